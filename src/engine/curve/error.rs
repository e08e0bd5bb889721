//! Why a curve cannot be made, or an operation cannot be done.

use super::limits::{LARGEST_NUMBER, MAX_DEGREE, SMALLEST_WEIGHT};

/// Why a curve cannot be made, or an operation cannot be done. Positions count from 0.
///
/// Its message names the cause. The variants that are documented here are those that a program can
/// act on, and the only ones that later releases keep.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CurveError {
    #[doc(hidden)]
    #[error("the degree is {0}, but it has to be between 1 and {MAX_DEGREE}")]
    Degree(usize),
    #[doc(hidden)]
    #[error("the curve has {found} control points, but needs at least {needed}")]
    TooFewPoints { found: usize, needed: usize },
    #[doc(hidden)]
    #[error("there are {found} {what}, but there have to be {needed}")]
    Count { what: &'static str, found: usize, needed: usize },
    #[doc(hidden)]
    #[error("{what} {index} is not a number between −{LARGEST_NUMBER:e} and {LARGEST_NUMBER:e}")]
    OutOfRange { what: &'static str, index: usize },
    #[doc(hidden)]
    #[error("there is no {what} {index}")]
    NoSuch { what: &'static str, index: usize },
    #[doc(hidden)]
    #[error("knot {0} is smaller than the knot before it")]
    KnotsFall(usize),
    #[doc(hidden)]
    #[error("knot interval {0} is negative")]
    NegativeInterval(usize),
    #[doc(hidden)]
    #[error("the domain is empty: it needs a knot interval of some length")]
    EmptyDomain,
    #[doc(hidden)]
    #[error("the domain is too narrow for the size of its ends, so the curve cannot be subdivided")]
    NarrowDomain,
    #[doc(hidden)]
    #[error("the weight of point {0} is not positive; only a Bézier curve can have such a weight")]
    WeightNotPositive(usize),
    #[doc(hidden)]
    #[error("weight {0} is not zero, yet nearer to zero than {SMALLEST_WEIGHT:e}")]
    WeightTooSmall(usize),
    #[doc(hidden)]
    #[error("every weight is zero, so no point of the curve is finite")]
    NoWeight,
    #[doc(hidden)]
    #[error(
        "the knot at {0} is repeated more often than the degree, and the curve has a gap there"
    )]
    Gap(f64),
    /// The curve has no point at this parameter.
    #[error("the parameter {t} is outside the domain, which runs from {} to {}", domain[0], domain[1])]
    OutsideDomain {
        /// The parameter.
        t: f64,
        /// The least and the greatest that the curve has.
        domain: [f64; 2],
    },
    #[doc(hidden)]
    #[error("t = {0} is an end of the curve")]
    AtEnd(f64),
    #[doc(hidden)]
    #[error("the knot at {0} is already repeated as often as the degree")]
    FullKnot(f64),
    #[doc(hidden)]
    #[error("the curve has no inner knot to remove")]
    NoInnerKnot,
    /// The curve passes through infinity at this parameter.
    #[error("the curve passes through infinity at t = {0}")]
    Pole(f64),
    /// The curve has no direction anywhere.
    #[error("the curve is a single point, so it has no side to offset to")]
    SinglePoint,
    #[doc(hidden)]
    #[error(
        "the distance is {0:?}, but it has to be between −{LARGEST_NUMBER:e} and {LARGEST_NUMBER:e}"
    )]
    Distance(f64),
    #[doc(hidden)]
    #[error("a curve needs at least two different points")]
    NoExtent,
    #[doc(hidden)]
    #[error("the continuity asked for is G{0}, but it has to be G0, G1 or G2")]
    Continuity(u8),
    #[doc(hidden)]
    #[error("G{0} cannot be reached here: the handle it needs would be lost in rounding")]
    OutOfReach(u8),
    #[doc(hidden)]
    #[error("the curve is closed, so it has no end")]
    NoEnd,
    #[doc(hidden)]
    #[error("the curve is a single point, so it has no tangent")]
    NoTangent,
    #[doc(hidden)]
    #[error(
        "an end without a handle has infinite curvature; use G1, or give that anchor a handle first"
    )]
    NoCurvature,
    #[doc(hidden)]
    #[error("the curve has no joint inside it to smooth")]
    NoJoint,
    #[doc(hidden)]
    #[error("both sides of the corner at t = {0} are straight, so neither can bend")]
    StraightCorner(f64),
    #[doc(hidden)]
    #[error("the two ends touch, so there is no room for a blend")]
    EndsTouch,
    #[doc(hidden)]
    #[error("the bulge is {0}, but it has to be a positive number")]
    Bulge(f64),
    #[doc(hidden)]
    #[error("too many ends lie within {0} of each other; choose a smaller gap")]
    Crowded(f64),
    #[doc(hidden)]
    #[error("a side of the lattice has {found} points, but has to have {least} to {most}")]
    LatticeSide { found: usize, least: usize, most: usize },
    #[doc(hidden)]
    #[error("the lattice's rectangle has no area")]
    FlatLattice,
    #[doc(hidden)]
    #[error("{what} is {found}, but the limit is {most}")]
    Limit { what: &'static str, found: usize, most: usize },
    #[doc(hidden)]
    #[error("no curve was found that keeps the tolerance {0:e}; try a larger one")]
    NoFit(f64),
    #[doc(hidden)]
    #[error("the strength is {0}, but it has to be between 0 and 1")]
    Strength(f64),
    #[doc(hidden)]
    #[error("weight {0} is not positive, so the curve cannot be faired; make it a B-spline first")]
    CannotFair(usize),
    #[doc(hidden)]
    #[error("the work was cancelled")]
    Cancelled,
    #[doc(hidden)]
    #[error("the tolerance is {0}, but it has to be a positive number")]
    Tolerance(f64),
    /// Rounding is larger than the tolerance.
    #[error("the tolerance {asked:e} cannot be kept: the finest for this curve is {finest:.1e}")]
    ToleranceTooFine {
        /// The tolerance.
        asked: f64,
        /// The least that can be kept.
        finest: f64,
    },
}
