//! Chapter 10: interpolation.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
