//! Chapter 18: genus.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
