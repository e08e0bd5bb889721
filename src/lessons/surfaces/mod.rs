//! Chapter 15: surfaces, T-splines.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
