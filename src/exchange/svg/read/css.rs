//! The cascade: which declarations hold for an element.

use std::cell::Cell;
use std::collections::HashMap;

use roxmltree::Node;
use simplecss::{AttributeOperator, Declaration, DeclarationTokenizer, PseudoClass, Selector};

use super::omissions::{Omission, Omissions};
use super::tree::{place, tag};
use crate::document::limits::Limit;
use crate::exchange::Outcome;

/// Matching selectors can take exponential time. A file that needs more steps is refused.
const MOST_STEPS: usize = 20_000_000;

/// Reading this much text is about as much work as trying one selector.
const BYTES_A_STEP: usize = 16;

/// Matching recurses once for each part of a selector.
const LONGEST_SELECTOR: usize = 1000;

/// A rule takes a hundred times the memory of its text. Embedded fonts do not count.
const RULE_BYTES: Limit = Limit { most: 2 << 20, what: "bytes of style rules" };

/// An element's properties, by name.
pub type Properties<'a> = HashMap<&'a str, &'a str>;

#[derive(Default)]
pub struct Sheet<'a> {
    /// Each selector, with the position of its block.
    rules: Vec<(Selector<'a>, usize)>,
    blocks: Vec<Vec<Declaration<'a>>>,
    /// The positions of the rules that are only a class. A file may have thousands.
    by_class: HashMap<&'a str, Vec<usize>>,
    others: Vec<usize>,
    steps: Cell<usize>,
}

impl<'a> Sheet<'a> {
    pub fn of(root: Node<'a, 'a>, omissions: &mut Omissions) -> Outcome<Self> {
        let (mut sheet, mut bytes) = (Self::default(), 0);
        for style in root.descendants().filter(|&node| tag(node) == Some("style")) {
            let texts = style.children().filter(Node::is_text).filter_map(|text| text.text());
            for (selectors, block) in texts.flat_map(statements) {
                if selectors.starts_with("@font-face") {
                    continue;
                }
                bytes += 1 + selectors.len() + block.len();
                RULE_BYTES.check(bytes, || place(style))?;
                if !sheet.add(selectors, block) {
                    omissions.add(Omission::Rule, style);
                }
            }
        }
        Ok(sheet)
    }

    /// Returns whether all of the rule was understood.
    fn add(&mut self, selectors: &'a str, block: &'a str) -> bool {
        if selectors.starts_with('@') {
            return false;
        }
        let mut is_understood = true;
        for text in selectors.split(',').map(str::trim) {
            let Some(selector) =
                (text.len() <= LONGEST_SELECTOR).then(|| Selector::parse(text)).flatten()
            else {
                is_understood = false;
                continue;
            };
            let is_name =
                |name: &&str| name.chars().all(|c| c.is_alphanumeric() || "-_".contains(c));
            match text.strip_prefix('.').filter(is_name) {
                Some(class) => self.by_class.entry(class).or_default().push(self.rules.len()),
                None => self.others.push(self.rules.len()),
            }
            self.rules.push((selector, self.blocks.len()));
        }
        self.blocks.push(declarations(block).collect());
        is_understood
    }

    /// Attributes give way to rules, those to `style`, and all to what is `!important`.
    pub fn properties(&self, node: Node<'a, 'a>) -> Outcome<Properties<'a>> {
        let element = Element { node, steps: &self.steps };
        let classes = node.attribute("class").unwrap_or("").split_whitespace();
        let by_class = classes.filter_map(|class| self.by_class.get(class)).flatten();
        let matches = |&&rule: &&usize| element.spend(1) && self.rules[rule].0.matches(&element);
        let mut rules: Vec<usize> = by_class
            .chain(self.others.iter().filter(matches))
            .copied()
            .take_while(|&rule| {
                element.spend(
                    self.blocks[self.rules[rule].1]
                        .iter()
                        .map(|d| steps_for(d.value))
                        .sum::<usize>()
                        + 1,
                )
            })
            .collect();
        if !element.spend(0) {
            return Err(format!("{}: the style sheet takes too long to apply", place(node)).into());
        }
        rules.sort_by_key(|&rule| (self.rules[rule].0.specificity(), rule));
        let ruled = rules.iter().flat_map(|&rule| &self.blocks[self.rules[rule].1]).copied();
        let mut declared: Vec<_> =
            ruled.chain(declarations(node.attribute("style").unwrap_or(""))).collect();
        declared.sort_by_key(|declaration| declaration.important);
        let attributes = node.attributes().filter(|attribute| attribute.namespace().is_none());
        let all = attributes
            .map(|attribute| (attribute.name(), attribute.value().trim()))
            .chain(declared.iter().map(|declaration| (declaration.name, declaration.value)));
        let mut properties: Properties = all.collect();
        properties.retain(|_, value| !matches!(*value, "inherit" | ""));
        Ok(properties)
    }
}

fn steps_for(text: &str) -> usize {
    1 + text.len() / BYTES_A_STEP
}

/// One at a time, since the tokenizer stops at the first that it cannot read.
fn declarations(block: &str) -> impl Iterator<Item = Declaration<'_>> {
    block.split(';').flat_map(|text| DeclarationTokenizer::from(after_comments(text)))
}

fn after_comments(text: &str) -> &str {
    let mut text = text.trim_start();
    while let Some(comment) = text.strip_prefix("/*") {
        text = comment.split_once("*/").map_or("", |(_, after)| after).trim_start();
    }
    text
}

/// Each rule's selectors and block. The parser of whole sheets would not say what it skips.
fn statements(mut rest: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let text = after_comments(rest);
        let (selectors, after) = text.split_at(text.find(['{', ';'])?);
        let mut depth = 0;
        let end = after.find(|c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0
        });
        rest = end.map_or("", |end| &after[end + 1..]);
        Some((selectors, after.get(1..end.unwrap_or(after.len())).unwrap_or("")))
    })
}

#[derive(Clone, Copy)]
struct Element<'a, 'steps> {
    node: Node<'a, 'a>,
    steps: &'steps Cell<usize>,
}

impl Element<'_, '_> {
    /// Returns whether the work is still within its limit.
    fn spend(&self, steps: usize) -> bool {
        self.steps.set(self.steps.get() + steps);
        self.steps.get() <= MOST_STEPS
    }
}

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.node.parent_element().filter(|_| self.spend(1)).map(|node| Self { node, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.node.prev_sibling_element().map(|node| Self { node, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.node
            .attribute(name)
            .is_some_and(|value| self.spend(steps_for(value)) && operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
