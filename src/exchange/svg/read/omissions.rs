//! Counting what a file holds and a document cannot.

use std::collections::BTreeMap;

use roxmltree::Node;

use super::tree::place;

/// A note names the places of this many.
const PLACES_NAMED: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Omission {
    Broken,
    BrokenEnd,
    Text,
    Image,
    Unknown,
    Link,
    Empty,
    Clip,
    Mask,
    Filter,
    Marker,
    Gradient,
    Pattern,
    Dashes,
    Corners,
    Opacity,
    Value,
    Rule,
    LongName,
    Unpainted,
}

impl Omission {
    /// What happened, to one thing and to several.
    fn words(self) -> [&'static str; 3] {
        let (left, shown) = ("Left out", "Kept the shapes whole, and left out");
        match self {
            Self::Broken => [left, "broken element", "broken elements"],
            Self::BrokenEnd => ["Kept only the start of", "broken path", "broken paths"],
            Self::Text => [left, "text", "texts"],
            Self::Image => [left, "image", "images"],
            Self::Unknown => [left, "element of another kind", "elements of other kinds"],
            Self::Link => [left, "link to nothing in this file", "links to nothing in this file"],
            Self::Empty => [left, "shape of no size", "shapes of no size"],
            Self::Clip => [shown, "clipping path", "clipping paths"],
            Self::Mask => [shown, "mask", "masks"],
            Self::Filter => [left, "filter effect", "filter effects"],
            Self::Marker => ["Left out the markers of", "element", "elements"],
            Self::Gradient => ["Used one colour for", "gradient", "gradients"],
            Self::Pattern => [left, "pattern or missing paint", "patterns or missing paints"],
            Self::Dashes => ["Drew solid", "dashed stroke", "dashed strokes"],
            Self::Corners => ["Rounded the corners and ends of", "thick stroke", "thick strokes"],
            Self::Opacity => ["Left out the transparency of", "element", "elements"],
            Self::Value => ["Passed over", "unreadable value", "unreadable values"],
            Self::Rule => ["Passed over", "unsupported CSS rule", "unsupported CSS rules"],
            Self::LongName => ["Shortened", "long name", "long names"],
            Self::Unpainted => [
                "Kept",
                "shape with neither stroke nor fill",
                "shapes with neither stroke nor fill",
            ],
        }
    }
}

/// For each kind, the count and the first few places.
#[derive(Default)]
pub struct Omissions(BTreeMap<Omission, (usize, Vec<String>)>);

impl Omissions {
    pub fn add(&mut self, omission: Omission, node: Node) {
        self.explain(omission, node, "");
    }

    pub fn explain(&mut self, omission: Omission, node: Node, cause: &str) {
        let (count, places) = self.0.entry(omission).or_default();
        *count += 1;
        if places.len() < PLACES_NAMED {
            let cause = if cause.is_empty() { String::new() } else { format!(" ({cause})") };
            places.push(place(node) + &cause);
        }
    }

    pub fn notes(self) -> impl Iterator<Item = String> {
        self.0.into_iter().map(|(omission, (count, mut places))| {
            let [action, one, several] = omission.words();
            let things = if count == 1 { one } else { several };
            let more = if count > places.len() { " and others" } else { "" };
            places.dedup();
            format!("{action} {count} {things}: {}{more}.", places.join(", "))
        })
    }
}
