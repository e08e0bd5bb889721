//! Chapter 18: the genus and parametrization of implicit curves.

mod meetings;
mod rational;
mod singular;

use crate::lessons::board::Entry;

pub const FIGURES: &[Entry] = &[
    ("genus", singular::genus),
    ("double-points", singular::double_points),
    ("implicit-intersections", meetings::intersections),
    ("discriminant", meetings::vertical_tangents),
    ("pencil-parametrization", rational::pencil),
    ("cubic-from-conditions", rational::conditions),
];

/// Opposite corners of the view in which typed curves are shown.
const VIEW: [[f64; 2]; 2] = [[-3.0, -2.2], [3.0, 2.2]];
