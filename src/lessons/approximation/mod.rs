//! Chapter 11: approximation.

use super::board::*;

pub const FIGURES: &[Entry] = &[];
