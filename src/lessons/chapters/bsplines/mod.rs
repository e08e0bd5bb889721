//! Chapter 6: B-splines.

mod functions;
mod knot_intervals;
mod knot_vectors;
mod polar;
mod shared;

use crate::lessons::board::Entry;

pub const FIGURES: &[Entry] = &[
    ("polar-form", polar::polar_form),
    ("polar-labels", knot_vectors::polar_labels),
    ("bezier-extraction", polar::extraction),
    ("multiple-knots", knot_vectors::multiple_knots),
    ("end-conditions", knot_vectors::end_conditions),
    ("knot-insertion", polar::insertion),
    ("de-boor", polar::de_boor),
    ("explicit-bspline", functions::explicit),
    ("symmetric-polynomials", functions::symmetric_polynomials),
    ("joining-beziers", knot_vectors::joining),
    ("knot-intervals", knot_intervals::cubic),
    ("interval-splitting", knot_intervals::splitting),
    ("interval-halving", knot_intervals::halving),
    ("quadratic-intervals", knot_intervals::quadratic),
    ("bspline-hodograph", knot_intervals::hodograph),
    ("bspline-elevation", knot_intervals::elevation),
    ("basis-functions", functions::basis),
    ("one-basis-function", functions::one_function),
    ("basis-refinement", functions::refinement),
    ("basis-recurrence", functions::recurrence),
];
