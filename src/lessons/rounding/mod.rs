//! Chapter 13: floating point.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
