//! Chapter 10: interpolation.

mod error;
mod methods;

use super::board::*;

pub const FIGURES: &[Entry] = &[
    ("undetermined-coefficients", methods::undetermined_coefficients),
    ("lagrange", methods::lagrange),
    ("newton-interpolation", methods::newton),
    ("neville", methods::neville),
    ("interpolation-error", error::bound),
    ("chebyshev-nodes", error::chebyshev),
    ("points-and-normals", methods::normals),
];
