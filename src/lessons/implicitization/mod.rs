//! Chapter 16: implicitization.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
