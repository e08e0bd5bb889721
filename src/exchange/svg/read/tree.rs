//! The XML tree and the links within it, checked to be of a size that can be walked.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use roxmltree::{Document, Node, NodeId, ParsingOptions};

use crate::document::limits::{ENTITIES, Limit, VALUES, line_at};
use crate::exchange::Outcome;
use crate::exchange::svg::SVG;

const XLINK: &str = "http://www.w3.org/1999/xlink";

/// How deep groups and `use` may nest. The walk recurses, and has to fit on a thread's stack.
const DEEPEST: usize = 100;

/// How many bytes entities may add to a file, and likewise the copies that `use` makes.
const LARGEST_EXPANSION: usize = 64 << 20;

/// A node counts as this many bytes besides its attributes, so that empty ones add up too.
const NODE_BYTES: usize = 64;

/// The parser searches the list of entities at each reference.
const MOST_ENTITIES: usize = 10_000;

/// The parser lets one reference lead to this many more.
const MOST_INNER_REFERENCES: usize = 256;

const TAGS: Limit = Limit { what: "tags", ..ENTITIES };

/// The parser copies all that are in scope for each element that declares one.
const PREFIXES: Limit = Limit { most: 64, what: "namespace prefixes" };

/// Text from a clipboard may have a zero after it, or blank lines before its XML declaration.
/// Those lines move behind the declaration, so that the others keep their numbers.
pub fn tidied(text: &str) -> Cow<'_, str> {
    let text = text.trim_end_matches('\0');
    let (blank, rest) = text.split_at(text.len() - text.trim_start().len());
    match rest.split_once("?>").filter(|_| !blank.is_empty() && rest.starts_with("<?xml")) {
        Some((declaration, body)) => [declaration, "?>", blank, body].concat().into(),
        None => text.into(),
    }
}

pub fn parse(text: &str) -> Outcome<Document<'_>> {
    TAGS.check_marks(text, b"<")?;
    // Attributes, and the declarations of styles.
    VALUES.check_marks(text, b"=;")?;
    check_prefixes(text)?;
    check_entities(text)?;
    // Text may follow each tag, and entities may hold more tags.
    let nodes_limit = 2 * TAGS.most as u32;
    let options = ParsingOptions { allow_dtd: true, nodes_limit, ..ParsingOptions::default() };
    Document::parse_with_options(text, options)
        .map_err(|error| format!("it is not well-formed XML: {error}").into())
}

fn check_prefixes(text: &str) -> Outcome<()> {
    let mut prefixes = HashSet::new();
    for (at, start) in text.match_indices("xmlns:") {
        prefixes.insert(text[at + start.len()..].split(['=', ':']).next());
        PREFIXES.check(prefixes.len(), || line_at(text, at))?;
    }
    Ok(())
}

fn check_entities(text: &str) -> Outcome<()> {
    let (mut rest, mut count, mut longest, mut copies) = (text, 0, 0, 1);
    while let Some((_, declaration)) = rest.split_once("<!ENTITY") {
        let Some(start) = declaration.find(['"', '\'']) else { break };
        let (quote, quoted) = declaration[start..].split_at(1);
        let Some((value, after)) = quoted.split_once(quote) else { break };
        if value.contains('&') {
            copies = MOST_INNER_REFERENCES;
        }
        (rest, count, longest) = (after, count + 1, longest.max(value.len()));
    }
    let expansion = longest.saturating_mul(copies).saturating_mul(text.matches('&').count());
    if count > MOST_ENTITIES || expansion > LARGEST_EXPANSION {
        let megabytes = LARGEST_EXPANSION >> 20;
        return Err(format!(
            "its DOCTYPE has over {MOST_ENTITIES} entities, or they could add over {megabytes} MB"
        )
        .into());
    }
    Ok(())
}

/// The name of an SVG element. Files typed by hand often name no namespace.
pub fn tag<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    let name = node.tag_name();
    (node.is_element() && name.namespace().is_none_or(|space| space == SVG)).then(|| name.name())
}

/// It counts the lines before the node, so it is for messages only.
pub fn place(node: Node) -> String {
    let line = node.document().text_pos_at(node.range().start).row;
    format!("<{}> on line {line}", node.tag_name().name())
}

pub struct Tree<'a> {
    pub root: Node<'a, 'a>,
    by_id: HashMap<&'a str, Node<'a, 'a>>,
}

/// What a node comes to once each `use` is replaced by a copy.
#[derive(Clone, Copy)]
struct Expanded {
    bytes: usize,
    height: usize,
}

impl<'a> Tree<'a> {
    pub fn new(xml: &'a Document<'a>) -> Outcome<Self> {
        let root = xml.root_element();
        if tag(root) != Some("svg") {
            return Err(format!("it starts with {}, and not with SVG's <svg>", place(root)).into());
        }
        // Of two elements with one id, the first counts.
        let by_id = root.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node)));
        let tree = Self { root, by_id: by_id.collect() };
        let allowed = root.descendants().map(own_bytes).sum::<usize>() + LARGEST_EXPANSION;
        tree.expand(root, 0, allowed, &mut HashMap::new())?;
        Ok(tree)
    }

    pub fn get(&self, id: &str) -> Option<Node<'a, 'a>> {
        self.by_id.get(id).copied()
    }

    /// The element of this file that the node's `href` names.
    pub fn target(&self, node: Node) -> Option<Node<'a, 'a>> {
        let link = node.attribute("href").or(node.attribute((XLINK, "href")))?;
        self.get(link.trim().strip_prefix('#')?)
    }

    /// Measures without copying. `known` holds `None` for the nodes that are being measured.
    fn expand(
        &self,
        node: Node<'a, 'a>,
        depth: usize,
        allowed: usize,
        known: &mut HashMap<NodeId, Option<Expanded>>,
    ) -> Outcome<Expanded> {
        let refuse = |cause: String| Err(format!("{}: {cause}", place(node)).into());
        let seen = known.get(&node.id()).copied();
        if depth + seen.flatten().map_or(0, |expanded| expanded.height) > DEEPEST {
            return refuse(format!("groups and <use> are nested more than {DEEPEST} deep"));
        }
        match seen {
            Some(Some(expanded)) => return Ok(expanded),
            Some(None) => return refuse("through <use>, it contains itself".into()),
            None => known.insert(node.id(), None),
        };
        let inside = match tag(node) {
            Some("use") => Vec::from_iter(self.target(node)),
            Some("svg" | "g" | "a" | "switch" | "symbol") => node.children().collect(),
            _ => Vec::new(),
        };
        let bytes = own_bytes(node) + node.children().count();
        let mut whole = Expanded { bytes, height: 0 };
        for part in inside.into_iter().filter(Node::is_element) {
            let Expanded { bytes, height } = self.expand(part, depth + 1, allowed, known)?;
            whole = Expanded { bytes: whole.bytes + bytes, height: whole.height.max(height + 1) };
            if whole.bytes > allowed {
                let megabytes = LARGEST_EXPANSION >> 20;
                return refuse(format!("the copies that <use> makes come to over {megabytes} MB"));
            }
        }
        known.insert(node.id(), Some(whole));
        Ok(whole)
    }
}

fn own_bytes(node: Node) -> usize {
    NODE_BYTES + node.attributes().map(|attribute| 1 + attribute.value().len()).sum::<usize>()
}
