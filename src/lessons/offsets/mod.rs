//! Chapter 8: offsets.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
