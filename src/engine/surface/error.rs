//! Why a surface cannot be made, or an operation cannot be done.

use super::Direction;
use crate::engine::curve::CurveError;
use crate::engine::curve::limits::{LARGEST_NUMBER, SMALLEST_WEIGHT};

/// Why a surface cannot be made, or an operation cannot be done. Positions count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SurfaceError {
    #[error(transparent)]
    Curve(#[from] CurveError),
    #[error("along {0}: {1}")]
    Along(Direction, CurveError),
    #[error("row {row} has {found} entries, but has to have {needed}")]
    Row { row: usize, found: usize, needed: usize },
    #[error(
        "a coordinate of point {0:?} is not between −{LARGEST_NUMBER:e} and {LARGEST_NUMBER:e}"
    )]
    Point([usize; 2]),
    #[error("weight {0:?} is not between {SMALLEST_WEIGHT:e} and {LARGEST_NUMBER:e}")]
    Weight([usize; 2]),
    #[error("a surface takes open knots; close it by repeating control points")]
    ClosedKnots,
    #[error("({0}, {1}) is outside the triangle, where u, v and 1 − u − v are not negative")]
    OutsideTriangle(f64, f64),
}
