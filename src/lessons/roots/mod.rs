//! Chapter 9: root finding.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
