//! Chapter 14: deformation.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
