//! The XML tree, and the links within it.

use std::collections::HashMap;

use roxmltree::{Document, Node};

use crate::document::limits::line_at;
use crate::exchange::Outcome;
use crate::exchange::svg::SVG;

const XLINK: &str = "http://www.w3.org/1999/xlink";

pub const GROUPS: [&str; 4] = ["svg", "g", "a", "switch"];
pub const SHAPES: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

/// The name of an SVG element. Files typed by hand often name no namespace.
pub fn tag<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    let name = node.tag_name();
    (node.is_element() && name.namespace().is_none_or(|space| space == SVG)).then(|| name.name())
}

/// It counts the lines before the node, so it is for messages only.
pub fn place(node: Node) -> String {
    let line = line_at(node.document().input_text(), node.range().start);
    format!("<{}> on {line}", node.tag_name().name())
}

pub struct Tree<'a> {
    pub root: Node<'a, 'a>,
    by_id: HashMap<&'a str, Node<'a, 'a>>,
}

impl<'a> Tree<'a> {
    pub fn new(xml: &'a Document<'a>) -> Outcome<Self> {
        let root = xml.root_element();
        if tag(root) != Some("svg") {
            return Err(format!("it starts with {}, and not with SVG's <svg>", place(root)).into());
        }
        // Of two elements with one id, the first counts.
        let by_id = root.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node)));
        Ok(Self { root, by_id: by_id.collect() })
    }

    pub fn get(&self, id: &str) -> Option<Node<'a, 'a>> {
        self.by_id.get(id).copied()
    }

    /// The element of this file that the node's `href` names.
    pub fn target(&self, node: Node) -> Option<Node<'a, 'a>> {
        let link = node.attribute("href").or(node.attribute((XLINK, "href")))?;
        self.get(link.trim().strip_prefix('#')?)
    }
}
