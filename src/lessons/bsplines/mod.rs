//! Chapter 6: B-splines.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
