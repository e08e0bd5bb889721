//! Chapter 17: moving lines.

mod followers;
mod pencils;
mod tangents;

use crate::lessons::board::Entry;

pub const FIGURES: &[Entry] = &[
    ("points-and-lines", pencils::points_and_lines),
    ("two-pencils", pencils::two_pencils),
    ("moving-line", followers::moving_line),
    ("axial-line", followers::axial_line),
    ("mu-basis", followers::mu_basis),
    ("envelope", tangents::envelope),
    ("reciprocal-curve", tangents::reciprocal),
];
