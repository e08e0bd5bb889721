//! Why a surface cannot be made, or an operation cannot be done.

use super::Direction;
use crate::engine::curve::CurveError;
use crate::engine::curve::limits::{LARGEST_NUMBER, SMALLEST_WEIGHT};

/// Why a surface cannot be made, or an operation cannot be done. Positions count from 0.
///
/// Its message names the cause. The variants that are documented here are those that a program can
/// act on, and the only ones that later releases keep.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SurfaceError {
    #[doc(hidden)]
    #[error(transparent)]
    Curve(#[from] CurveError),
    /// Something is wrong with the knots, or with a parameter, in one direction.
    #[error("along {0}: {1}")]
    Along(Direction, CurveError),
    #[doc(hidden)]
    #[error("row {row} has {found} entries, but has to have {needed}")]
    Row { row: usize, found: usize, needed: usize },
    #[doc(hidden)]
    #[error(
        "a coordinate of point {0:?} is not between −{LARGEST_NUMBER:e} and {LARGEST_NUMBER:e}"
    )]
    Point([usize; 2]),
    #[doc(hidden)]
    #[error("weight {0:?} has to be above 0: between {SMALLEST_WEIGHT:.0e} and {LARGEST_NUMBER:e}")]
    Weight([usize; 2]),
    #[doc(hidden)]
    #[error("a surface takes open knots; close it by repeating control points")]
    ClosedKnots,
    #[doc(hidden)]
    #[error("({0}, {1}) is outside the triangle, where u, v and 1 − u − v are not negative")]
    OutsideTriangle(f64, f64),
}
