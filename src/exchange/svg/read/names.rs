//! Ids, labels and the names of layers, as drawing programs write them.

use std::collections::{HashMap, HashSet};

use roxmltree::Node;

use super::tree::{Tree, tag};
use crate::document::Id;
use crate::exchange::svg::INKSCAPE;

const AFFINITY: &str = "http://www.serif.com/";

/// Ids that programs make up for a group: one of these, and a number.
const MADE_UP: [&str; 6] = ["", "g", "XMLID_", "surface", "page", "figure_"];

#[derive(Default)]
pub struct Ids {
    taken: HashSet<Id>,
    /// The last number that each stem was given.
    counts: HashMap<String, usize>,
}

impl Ids {
    /// `stem`, then `stem-2` and so on. It takes no id that an element other than `node` has.
    pub fn fresh(&mut self, stem: &str, node: Node, tree: &Tree) -> Id {
        let count = self.counts.entry(stem.to_owned()).or_default();
        loop {
            *count += 1;
            let id = if *count == 1 { Id::from(stem) } else { format!("{stem}-{count}").into() };
            if tree.get(&id).is_none_or(|owner| owner.id() == node.id())
                && self.taken.insert(id.clone())
            {
                return id;
            }
        }
    }
}

/// What the designer called an element.
pub fn label<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    let title = || node.children().find(|&child| tag(child) == Some("title"))?.text();
    node.attribute((INKSCAPE, "label"))
        .or(node.attribute("data-name"))
        .or(node.attribute((AFFINITY, "id")))
        .or(node.attribute("aria-label"))
        .or_else(|| title().map(str::trim))
        .filter(|label| !label.is_empty())
}

pub fn is_inkscape_layer(node: Node) -> bool {
    node.attribute((INKSCAPE, "groupmode")) == Some("layer")
}

/// The name of the layer that a group stands for. Illustrator marks its layers only by putting
/// them at the top, which `is_top` tells.
pub fn layer(group: Node, is_top: bool) -> Option<String> {
    let id = group.attribute("id");
    if is_inkscape_layer(group) {
        return Some(label(group).or(id).unwrap_or("Layer").into());
    }
    let is_chosen = |id: &&str| {
        !MADE_UP.contains(&id.trim_end_matches('_').trim_end_matches(|c: char| c.is_ascii_digit()))
    };
    is_top.then(|| label(group).map(Into::into).or(id.filter(is_chosen).map(unescaped)))?
}

/// In an id, Illustrator writes a space as `_`, and other characters in hexadecimal as `_x2F_`.
fn unescaped(id: &str) -> String {
    let (mut name, mut rest) = (String::new(), id);
    while let Some((before, after)) = rest.split_once('_') {
        let escape = after.strip_prefix('x').and_then(|code| {
            let (code, after) = code.split_once('_')?;
            Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, after))
        });
        let (character, after) = escape.unwrap_or((' ', after));
        name.extend(before.chars().chain([character]));
        rest = after;
    }
    name + rest
}
