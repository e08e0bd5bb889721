//! Why a curve cannot be made, or an operation cannot be done.

use super::limits::{LARGEST_NUMBER, MAX_DEGREE, SMALLEST_WEIGHT};

/// Why a curve cannot be made, or an operation cannot be done. Positions count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CurveError {
    #[error("the degree is {0}, but it has to be between 1 and {MAX_DEGREE}")]
    Degree(usize),
    #[error("the curve has {found} control points, but needs at least {needed}")]
    TooFewPoints { found: usize, needed: usize },
    #[error("there are {found} {what}, but there have to be {needed}")]
    Count { what: &'static str, found: usize, needed: usize },
    #[error("{what} {index} is not a number between −{LARGEST_NUMBER:e} and {LARGEST_NUMBER:e}")]
    OutOfRange { what: &'static str, index: usize },
    #[error("there is no {what} {index}")]
    NoSuch { what: &'static str, index: usize },
    #[error("knot {0} is smaller than the knot before it")]
    KnotsFall(usize),
    #[error("knot interval {0} is negative")]
    NegativeInterval(usize),
    #[error("the domain is empty: it needs a knot interval of some length")]
    EmptyDomain,
    #[error("weight {0} is not positive; only a Bézier curve can have such a weight")]
    WeightNotPositive(usize),
    #[error("weight {0} is not zero, yet nearer to zero than {SMALLEST_WEIGHT:e}")]
    WeightTooSmall(usize),
    #[error("every weight is zero, so no point of the curve is finite")]
    NoWeight,
    #[error(
        "the knot at {0} is repeated more often than the degree, and the curve has a gap there"
    )]
    Gap(f64),
    #[error("the parameter {t} is outside the domain, which runs from {} to {}", domain[0], domain[1])]
    OutsideDomain { t: f64, domain: [f64; 2] },
    #[error("t = {0} is an end of the curve")]
    AtEnd(f64),
    #[error("the knot at {0} is already repeated as often as the degree")]
    FullKnot(f64),
    #[error("the curve has no inner knot to remove")]
    NoInnerKnot,
    #[error("the curve passes through infinity at t = {0}")]
    Pole(f64),
    #[error("the curve is a single point, so it has no side to offset to")]
    SinglePoint,
    #[error(
        "the distance is {0:?}, but it has to be between −{LARGEST_NUMBER:e} and {LARGEST_NUMBER:e}"
    )]
    Distance(f64),
    #[error("a curve needs at least two different points")]
    NoExtent,
    #[error("the continuity asked for is G{0}, but it has to be G0, G1 or G2")]
    Continuity(u8),
    #[error("G{0} cannot be reached here: the handle it needs would be lost in rounding")]
    OutOfReach(u8),
    #[error("the curve is closed, so it has no end")]
    NoEnd,
    #[error("the curve is a single point, so it has no tangent")]
    NoTangent,
    #[error(
        "an end without a handle has infinite curvature; use G1, or give that anchor a handle first"
    )]
    NoCurvature,
    #[error("the curve has no joint inside it to smooth")]
    NoJoint,
    #[error("both sides of the corner at t = {0} are straight, so neither can bend")]
    StraightCorner(f64),
    #[error("the two ends touch, so there is no room for a blend")]
    EndsTouch,
    #[error("the bulge is {0}, but it has to be a positive number")]
    Bulge(f64),
    #[error("too many ends lie within {0} of each other; choose a smaller gap")]
    Crowded(f64),
    #[error("a side of the lattice has {found} points, but has to have {least} to {most}")]
    LatticeSide { found: usize, least: usize, most: usize },
    #[error("the lattice's rectangle has no area")]
    FlatLattice,
    #[error("{what} is {found}, but the limit is {most}")]
    Limit { what: &'static str, found: usize, most: usize },
    #[error("no curve was found that keeps the tolerance {0:e}; try a larger one")]
    NoFit(f64),
    #[error("the strength is {0}, but it has to be between 0 and 1")]
    Strength(f64),
    #[error("weight {0} is not positive, so the curve cannot be faired; make it a B-spline first")]
    CannotFair(usize),
    #[error("the work was cancelled")]
    Cancelled,
    #[error("the tolerance is {0}, but it has to be a positive number")]
    Tolerance(f64),
    #[error("the tolerance {asked:e} cannot be kept: the finest for this curve is {finest:.1e}")]
    ToleranceTooFine { asked: f64, finest: f64 },
}
