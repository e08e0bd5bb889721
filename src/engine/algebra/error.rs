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
    #[error("at character {place}: {cause}")]
    Typed { place: usize, cause: String },
    #[error("the polynomial is zero everywhere")]
    Zero,
    #[error("the polynomial is a number, and is zero nowhere")]
    Constant,
    #[error("the polynomial has a repeated factor; type each factor once")]
    RepeatedFactor,
    #[error("the curve falls into {0} curves, and no one parameter can trace them all")]
    Reducible(usize),
    #[error("a pencil of lines needs a point of multiplicity {0}, and this curve has none")]
    NoCentre(usize),
    #[error("no point with small fractions for coordinates was found on this conic")]
    NoRationalPoint,
    #[error("the patch has collapsed to a curve or a point")]
    NoSurface,
    #[error("the basis grows past the limit of {limit} {what}")]
    Grows { what: &'static str, limit: usize },
}

/// Fails once the work has been cancelled. For loops that cannot tell how far they are.
pub(super) fn go_on(progress: &Progress) -> Result<(), AlgebraError> {
    Ok(progress.report(progress.share().into())?)
}

pub(super) fn check_degree(found: usize, limit: usize) -> Result<(), AlgebraError> {
    if found <= limit { Ok(()) } else { Err(AlgebraError::Degree { found, limit }) }
}
