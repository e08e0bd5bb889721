//! Chapter 10: interpolation.

mod error_bounds;
mod methods;

use crate::lessons::board::*;

pub const FIGURES: &[Entry] = &[
    ("undetermined-coefficients", methods::undetermined_coefficients),
    ("lagrange", methods::lagrange),
    ("newton-interpolation", methods::newton),
    ("neville", methods::neville),
    ("interpolation-error", error_bounds::bound),
    ("chebyshev-nodes", error_bounds::chebyshev),
    ("points-and-normals", methods::normals),
];
