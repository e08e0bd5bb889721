//! What the constructors accept.

use super::CurveError;
use crate::engine::vector::Vector;

/// Analysis multiplies up to four polynomials of a curve's degree, and their binomials must fit.
pub const MAX_DEGREE: usize = 100;

/// Products of several coordinates, weights and binomials must not overflow.
pub const LARGEST_NUMBER: f64 = 1e30;

/// Nor may products of several weights underflow.
pub const SMALLEST_WEIGHT: f64 = 1.0 / LARGEST_NUMBER;

pub fn check_degree(degree: usize) -> Result<(), CurveError> {
    if (1..=MAX_DEGREE).contains(&degree) { Ok(()) } else { Err(CurveError::Degree(degree)) }
}

pub fn check_count(what: &'static str, found: usize, needed: usize) -> Result<(), CurveError> {
    if found == needed { Ok(()) } else { Err(CurveError::Count { what, found, needed }) }
}

pub fn check_numbers(
    what: &'static str,
    numbers: impl IntoIterator<Item = f64>,
) -> Result<(), CurveError> {
    match numbers.into_iter().position(|x| x.is_nan() || x.abs() > LARGEST_NUMBER) {
        Some(index) => Err(CurveError::OutOfRange { what, index }),
        None => Ok(()),
    }
}

/// [`check_numbers`] for every coordinate. The position in the error is that of the point.
pub fn check_points<V: Vector>(
    what: &'static str,
    points: impl IntoIterator<Item = V>,
) -> Result<(), CurveError> {
    // The largest coordinate alone would pass over one that is not a number.
    let magnitude = |point: V| if point.all_finite() { point.magnitude() } else { f64::NAN };
    check_numbers(what, points.into_iter().map(magnitude))
}

/// Accepts a tolerance that is a positive number no finer than `finest`.
pub fn check_tolerance(asked: f64, finest: f64) -> Result<(), CurveError> {
    if !(asked.is_finite() && asked > 0.0) {
        Err(CurveError::Tolerance(asked))
    } else if asked < finest {
        Err(CurveError::ToleranceTooFine { asked, finest })
    } else {
        Ok(())
    }
}
