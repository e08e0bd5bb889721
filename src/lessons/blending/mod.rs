//! Chapter 5: blending functions.

mod families;
mod properties;

use super::board::Entry;

pub const FIGURES: &[Entry] = &[
    ("blending-functions", properties::editable),
    ("variation-diminishing", properties::variation),
    ("timmer", families::timmer),
    ("ball", families::ball),
    ("overhauser", families::overhauser),
];

const UNIT: [f64; 2] = [0.0, 1.0];
