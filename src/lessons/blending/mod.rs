//! Chapter 5: blending functions.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
