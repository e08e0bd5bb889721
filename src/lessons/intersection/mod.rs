//! Chapter 7: intersection.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
