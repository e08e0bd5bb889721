//! Chapter 12: interval Bézier curves.

mod curves;
mod functions;

use crate::lessons::board::*;

pub const FIGURES: &[Entry] = &[
    ("interval-polynomial", functions::polynomial),
    ("interval-affine-map", curves::affine_map),
    ("interval-de-casteljau", curves::de_casteljau),
    ("interval-error-growth", curves::error_growth),
    ("interval-envelope", curves::envelope),
    ("interval-hodograph", curves::hodograph),
    ("enclosing-a-function", functions::sine),
    ("enclosing-an-arc", curves::arc),
];
