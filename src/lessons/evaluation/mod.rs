//! Chapter 3: evaluation.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
