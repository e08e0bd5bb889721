//! Chapter 1: vectors, lines, conics.

mod conics;
mod lines;
mod products;

use crate::lessons::board::Entry;

pub const FIGURES: &[Entry] = &[
    ("vector-sum", products::sum),
    ("dot-product", products::dot),
    ("cross-product", products::cross),
    ("rotation", products::rotation),
    ("parametric-line", lines::parametric),
    ("signed-distance", lines::implicit),
    ("implicit-conic", conics::implicit),
    ("parametric-conic", conics::parametric),
];
