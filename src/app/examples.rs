//! The drawings that are built into the program.

use std::path::Path;

use crate::document::{FileError, Opened};

pub struct Example {
    pub title: &'static str,
    pub about: &'static str,
    text: &'static str,
}

macro_rules! example {
    ($file:literal, $title:literal, $about:literal) => {
        Example {
            title: $title,
            about: $about,
            text: include_str!(concat!("../../assets/examples/", $file)),
        }
    };
}

/// A first start opens the first.
pub const EXAMPLES: [Example; 7] = [
    example!(
        "swan.json",
        "Swan",
        "One fair B-spline, with its comb, its offset and the waterline that it crosses."
    ),
    example!("sloop.json", "Sloop", "A sheer line, a keel and two sails, drawn in metres."),
    example!(
        "violin.json",
        "Violin",
        "An outline with corners, and its purfling as a live offset."
    ),
    example!(
        "knot.json",
        "Ribbon knot",
        "A closed B-spline that crosses itself, between two trimmed offsets."
    ),
    example!("vase.json", "Amphora", "A profile whose curvature is worth a look."),
    example!(
        "casteljau.json",
        "De Casteljau",
        "A Bézier curve of degree five, with its construction and hodograph."
    ),
    example!(
        "conics.json",
        "Conics",
        "One control polygon and five weights, one of them through infinity."
    ),
];

impl Example {
    pub fn open(&self) -> Result<Opened, FileError> {
        Opened::from_bytes(self.text.as_bytes(), Path::new(self.title))
    }
}
