//! Why a piece of algebra has no answer.

use crate::engine::curve::CurveError;
use crate::engine::progress::Progress;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum AlgebraError {
    #[error(transparent)]
    Curve(#[from] CurveError),
    #[error("the degree is {found}, and the limit is {limit}")]
    Degree { found: usize, limit: usize },
    #[error(
        "written exactly, its numbers take {found} bits, and the limit at this degree is {limit}; \
         round those that are nearly zero"
    )]
    Bits { found: u64, limit: u64 },
    #[error("the curve has {0} pieces, and each has an equation of its own")]
    Pieces(usize),
    #[error("the curve is a single point")]
    Point,
    #[error("the whole curve lies at infinity")]
    AtInfinity,
    #[error("a double point lies too far away for a floating-point number")]
    TooFar,
    #[error("the two curves have a part in common, so they meet in endlessly many points")]
    CommonPart,
    #[error(
        "the determinant is lost in rounding: the curves coincide, or the first has a lower \
         degree than its polygon"
    )]
    LostInRounding,
}

/// Fails once the work has been cancelled. For loops that cannot tell how far they are.
pub(super) fn go_on(progress: &Progress) -> Result<(), AlgebraError> {
    Ok(progress.report(progress.share().into())?)
}

pub(super) fn check_degree(found: usize, limit: usize) -> Result<(), AlgebraError> {
    if found <= limit { Ok(()) } else { Err(AlgebraError::Degree { found, limit }) }
}
