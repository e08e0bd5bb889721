//! Chapter 1: vectors, lines, conics.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
