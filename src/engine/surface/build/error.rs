//! Why a surface cannot be built.

use crate::engine::curve::CurveError;
use crate::engine::surface::SurfaceError;

/// Why a surface cannot be built. Positions count from 0, but messages count sections and sides
/// from 1, in the order in which they were given.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum BuildError {
    #[error(transparent)]
    Curve(#[from] CurveError),
    #[error(transparent)]
    Surface(#[from] SurfaceError),
    #[error("{what} {}: {cause}", index + 1)]
    Input { what: &'static str, index: usize, cause: CurveError },
    #[error("the {0} is {1}, but it has to be a positive number")]
    Size(&'static str, f64),
    #[error("the {0} is a single point; it needs some length")]
    NoLength(&'static str),
    #[error("the direction to extrude in has no length")]
    NoDirection,
    #[error("the axis needs two different points")]
    NoAxis,
    #[error("the angle is {0}°, but it has to be between −360° and 360°, and not 0°")]
    Angle(f64),
    #[error("the whole profile lies on the axis; move it away from the axis")]
    OnAxis,
    #[error("there can be no wall, since {0}")]
    NoWall(&'static str),
    #[error("this loft needs at least {needed} sections, but has {found}")]
    TooFewSections { found: usize, needed: usize },
    #[error("every section is a single point; at least one has to be a curve")]
    OnlyPoints,
    #[error("sections {} and {} are in the same place; move or remove one", .0 + 1, .1 + 1)]
    SameSections(usize, usize),
    #[error("the rail has a corner or a cusp at t = {0}; round it, or split the rail there")]
    RailCorner(f64),
    #[error("a patch takes two to four sides, or one closed curve, but there are {0} curves")]
    SideCount(usize),
    #[error("a single side has to be a closed curve; close it, or add more sides")]
    OpenOutline,
    #[error(
        "the ends of sides {} and {} are {gap:.3} apart; bring them together",
        sides[0] + 1,
        sides[1] + 1
    )]
    OpenCorner { sides: [usize; 2], gap: f64 },
    #[error("the cage's box has no volume")]
    FlatCage,
    #[error("holding C{order} takes more than {layers} layers of points along {axis}")]
    TooFewLayers { order: u8, layers: usize, axis: char },
    #[error("the continuity asked for is C{0}, but it has to be C0, C1 or C2")]
    Continuity(u8),
    #[error("the surface would need more than {0} control points")]
    TooLarge(usize),
    #[error("the tolerance {0:e} would take too many control points; choose a larger one")]
    TooFine(f64),
    #[error("the other surface's weights change too fast at its border to be continued")]
    SteepWeights,
}
