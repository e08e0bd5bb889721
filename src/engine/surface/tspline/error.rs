//! Why a T-spline cannot be made, or an operation cannot be done.

use super::Place;
use super::mesh::MOST_PLACES;
use crate::engine::curve::CurveError;
use crate::engine::surface::{Direction, SurfaceError};

/// Positions count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum TSplineError {
    #[error(transparent)]
    Curve(#[from] CurveError),
    #[error(transparent)]
    Surface(#[from] SurfaceError),
    #[error("the knots in {}: {}", letter(.0), .1)]
    Knots(Direction, CurveError),
    #[error("there are {} knots in {}, but a T-spline needs at least 8", .1, letter(.0))]
    TooFewKnots(Direction, usize),
    #[error("the knot lines cross in {0} places, but the limit is {MOST_PLACES}")]
    TooLarge(usize),
    #[error(
        "vertex {vertex} is at {place:?}, but has to be between [2, 2] and {last:?}: the first two \
         and last two knots carry no vertices"
    )]
    OffTheMesh { vertex: usize, place: Place, last: Place },
    #[error("vertices {0} and {1} are both at {2:?}, but a place holds only one")]
    SamePlace(usize, usize, Place),
    #[error("vertex {0}: {1}")]
    Control(usize, SurfaceError),
    #[error("edge {edge} ends at vertex {vertex}, but there is no such vertex")]
    NoSuchEnd { edge: usize, vertex: usize },
    #[error("edge {edge} joins {:?} to {:?}, but has to run along one row or column", ends[0], ends[1])]
    Slanted { edge: usize, ends: [Place; 2] },
    #[error("edge {edge} passes over the vertex at {place:?}, but has to join neighbours")]
    PassesVertex { edge: usize, place: Place },
    #[error("edge {edge} crosses another at {place:?}, but edges may meet only at a vertex")]
    EdgesCross { edge: usize, place: Place },
    #[error("edge {0} repeats an earlier one, but two vertices are joined only once")]
    RepeatedEdge(usize),
    #[error("no edge joins {:?} to {:?}, but the outermost lines have to be all edges", .0[0], .0[1])]
    OpenBoundary([Place; 2]),
    #[error(
        "no blending function has a say at {0:?}, so the surface is not defined there; a line \
         beside a zero interval needs more vertices"
    )]
    Uncovered(Place),
    #[error(
        "the degree along {0} is {1}, but a T-spline is bicubic; simplify it to a tolerance instead"
    )]
    Degree(Direction, usize),
    #[error("a bicubic surface within that tolerance would take too many points; try a larger one")]
    TooFine,
    #[error("an edge of constant {} already runs through that point", letter(.0))]
    AlreadyAnEdge(Direction),
    #[error("{at} is not inside edge {edge}, which runs from {} to {}", range[0], range[1])]
    OffTheEdge { edge: usize, at: f64, range: [f64; 2] },
    #[error("the point at {0:?} would have no weight; refine a little farther from the crease")]
    Weightless(Place),
    #[error("vertex {0} is a corner of the mesh, which has to stay a rectangle")]
    Corner(usize),
    #[error("edge {0} is on the boundary, and the outermost lines have to be all edges")]
    BoundaryEdge(usize),
    #[error("the continuity asked for is C{0}, but a merge is C0 or C2")]
    Order(u8),
}

fn letter(direction: &Direction) -> char {
    ['s', 't'][*direction as usize]
}
