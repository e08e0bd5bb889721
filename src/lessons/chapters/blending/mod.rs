//! Chapter 5: blending functions.

mod families;
mod properties;

use crate::lessons::board::Entry;

pub const FIGURES: &[Entry] = &[
    ("blending-functions", properties::editable),
    ("variation-diminishing", properties::variation),
    ("timmer", families::timmer),
    ("ball", families::ball),
    ("overhauser", families::overhauser),
];
