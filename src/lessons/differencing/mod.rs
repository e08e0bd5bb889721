//! Chapter 4: forward differencing.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
