//! Chapter 12: interval curves.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
