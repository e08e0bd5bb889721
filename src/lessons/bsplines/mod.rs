//! Chapter 6: B-splines.

mod functions;
mod intervals;
mod parts;
mod polar;
mod vectors;

use super::board::Entry;

pub const FIGURES: &[Entry] = &[
    ("polar-form", polar::polar_form),
    ("polar-labels", vectors::polar_labels),
    ("bezier-extraction", polar::extraction),
    ("multiple-knots", vectors::multiple_knots),
    ("end-conditions", vectors::end_conditions),
    ("knot-insertion", polar::insertion),
    ("de-boor", polar::de_boor),
    ("explicit-bspline", functions::explicit),
    ("symmetric-polynomials", functions::symmetric_polynomials),
    ("joining-beziers", vectors::joining),
    ("knot-intervals", intervals::cubic),
    ("interval-splitting", intervals::splitting),
    ("interval-halving", intervals::halving),
    ("quadratic-intervals", intervals::quadratic),
    ("bspline-hodograph", intervals::hodograph),
    ("bspline-elevation", intervals::elevation),
    ("basis-functions", functions::basis),
    ("one-basis-function", functions::one_function),
    ("basis-refinement", functions::refinement),
    ("basis-recurrence", functions::recurrence),
];
