//! The drawings that are built into the program.

use std::path::Path;

use glam::DVec2;

use super::editor::Editor;
use crate::document::{FileError, Opened};
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::Request;

pub struct Example {
    pub title: &'static str,
    pub about: &'static str,
    text: &'static str,
    /// A step that is taken on opening, so that it can be replayed or undone.
    pub first_step: Option<fn(&mut Editor)>,
}

macro_rules! example {
    ($file:literal, $title:literal, $about:literal) => {
        Example {
            title: $title,
            about: $about,
            text: include_str!(concat!("../../assets/examples/", $file)),
            first_step: None,
        }
    };
}

/// A first start opens the first.
pub const EXAMPLES: [Example; 14] = [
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
    example!(
        "hull.json",
        "Dinghy hull",
        "A hull lofted from its sections. Click a section, and drag its points."
    ),
    example!("urn.json", "Vase", "One profile, revolved. Drag its points."),
    example!(
        "teapot.json",
        "Teapot",
        "A revolved body and lid, a swept handle and a lofted spout. Click a curve, and drag its points."
    ),
    Example {
        first_step: Some(|editor| split(editor, [1.5, 1.5], Direction::V)),
        ..example!(
            "junction.json",
            "A first T-junction",
            "One face has been split. Replay shows how, and a click on a point shows its rays."
        )
    },
    Example {
        first_step: Some(|editor| split(editor, [3.5, 2.5], Direction::V)),
        ..example!(
            "forced.json",
            "Forced points",
            "The last split needed points that nobody asked for. Replay shows why."
        )
    },
    example!(
        "relief.json",
        "Relief",
        "A T-spline with points only where it has detail. Switch off Net to see it bare."
    ),
    Example {
        first_step: Some(|editor| {
            _ = editor.merge_surfaces(2).map_err(|error| editor.complain(error))
        }),
        ..example!(
            "gap.json",
            "A gap closed",
            "Two surfaces with different knots have been merged. Undo shows the gap."
        )
    },
];

/// How many of the examples are drawings in the plane. They come first.
pub const DRAWINGS: usize = 7;
/// Where the T-splines begin. They come last.
pub const TSPLINES: usize = 10;

fn split(editor: &mut Editor, at: [f64; 2], constant: Direction) {
    editor.refine(Request::SplitFace { at: DVec2::from(at), constant });
}

impl Example {
    pub fn open(&self) -> Result<Opened, FileError> {
        Opened::from_bytes(self.text.as_bytes(), Path::new(self.title))
    }
}
