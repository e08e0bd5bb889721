//! Chapter 17: moving lines.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
