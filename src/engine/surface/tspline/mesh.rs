//! A valid T-mesh, and what follows from it whatever the control points are.

use std::collections::HashMap;
use std::sync::OnceLock;

use super::grid::{FRAME, Grid, Place, Segment, Side};
use super::tiles::Tile;
use super::{Blend, TSplineError};
use crate::engine::curve::Knots;
use crate::engine::surface::Direction;

/// The grid holds a mark for each crossing of knot lines, and the equal NURBS a control point.
pub const MOST_PLACES: usize = 2048 * 2048;

pub const DEGREE: usize = 3;

#[derive(Debug)]
pub struct Mesh {
    pub knots: [Vec<f64>; 2],
    pub places: Vec<Place>,
    pub edges: Vec<[usize; 2]>,
    /// The same knots, as the equal NURBS has them.
    pub tensor_knots: [Knots; 2],
    pub grid: Grid,
    /// One for each vertex.
    pub blends: Vec<Blend>,
    pub tiles: OnceLock<Vec<Tile>>,
}

impl PartialEq for Mesh {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.knots == other.knots
                && self.places == other.places
                && self.edges == other.edges)
    }
}

impl Mesh {
    /// Opposite sides of a face span the same knot lines, so their intervals cannot fail to agree.
    /// Nor is a ray ever in doubt, so vertices that face each other need not be joined, and a vertex
    /// may have any number of edges.
    pub fn new(
        knots: [Vec<f64>; 2],
        places: Vec<Place>,
        edges: Vec<[usize; 2]>,
    ) -> Result<Self, TSplineError> {
        let tensor_knots =
            [checked_knots(&knots, Direction::U)?, checked_knots(&knots, Direction::V)?];
        let mut grid = blank_grid(&knots)?;
        draw_vertices(&mut grid, &places)?;
        for (edge, &ends) in edges.iter().enumerate() {
            draw_edge(&mut grid, &places, edge, ends)?;
        }
        check_boundary(&grid)?;
        let blends = places.iter().map(|&place| Blend::new(grid.lines(place), &knots)).collect();
        Ok(Self { knots, places, edges, tensor_knots, grid, blends, tiles: OnceLock::new() })
    }

    /// The mesh that is drawn on a grid, with its vertices in this order.
    pub fn drawn(
        knots: [Vec<f64>; 2],
        places: Vec<Place>,
        grid: &Grid,
    ) -> Result<Self, TSplineError> {
        let vertices: HashMap<Place, usize> = places.iter().copied().zip(0..).collect();
        let mut edges = Vec::with_capacity(2 * places.len());
        for (vertex, &place) in places.iter().enumerate() {
            for along in Direction::BOTH {
                if grid.has_edge(place, along, Side::After) {
                    edges.push([vertex, vertices[&grid.shoot(place, along, Side::After)]]);
                }
            }
        }
        Self::new(knots, places, edges)
    }

    pub fn segment(&self, ends: [usize; 2]) -> Segment {
        Segment::between(ends.map(|end| self.places[end])).expect("an edge is not slanted")
    }
}

fn checked_knots(knots: &[Vec<f64>; 2], along: Direction) -> Result<Knots, TSplineError> {
    match &knots[along as usize] {
        few if few.len() < 2 * (DEGREE + 1) => Err(TSplineError::TooFewKnots(along, few.len())),
        knots => Knots::open_full(DEGREE, knots).map_err(|cause| TSplineError::Knots(along, cause)),
    }
}

pub fn blank_grid(knots: &[Vec<f64>; 2]) -> Result<Grid, TSplineError> {
    match knots[0].len().saturating_mul(knots[1].len()) {
        places if places > MOST_PLACES => Err(TSplineError::TooLarge(places)),
        _ => Ok(Grid::blank(knots.each_ref().map(Vec::len))),
    }
}

fn draw_vertices(grid: &mut Grid, places: &[Place]) -> Result<(), TSplineError> {
    let last = Direction::BOTH.map(|along| grid.outermost(along)[1]);
    for (vertex, &place) in places.iter().enumerate() {
        if !(0..2).all(|axis| (FRAME..=last[axis]).contains(&place[axis])) {
            return Err(TSplineError::OffTheMesh { vertex, place, last });
        }
        if grid.has_vertex(place) {
            let earlier = places.iter().take_while(|&&other| other != place).count();
            return Err(TSplineError::SamePlace(earlier, vertex, place));
        }
        grid.set_vertex(place, true);
    }
    Ok(())
}

fn draw_edge(
    grid: &mut Grid,
    places: &[Place],
    edge: usize,
    ends: [usize; 2],
) -> Result<(), TSplineError> {
    if let Some(vertex) = ends.into_iter().find(|&end| end >= places.len()) {
        return Err(TSplineError::NoSuchEnd { edge, vertex });
    }
    let ends = ends.map(|end| places[end]);
    let Some(segment) = Segment::between(ends) else {
        return Err(TSplineError::Slanted { edge, ends });
    };
    let [start, end] = segment.ends();
    match grid.shoot(start, segment.along, Side::After) {
        place if place != end && grid.has_vertex(place) => {
            Err(TSplineError::PassesVertex { edge, place })
        }
        place if place != end => Err(TSplineError::EdgesCross { edge, place }),
        _ if grid.has_edge(start, segment.along, Side::After) => {
            Err(TSplineError::RepeatedEdge(edge))
        }
        _ => {
            grid.set_edge(segment, true);
            Ok(())
        }
    }
}

fn check_boundary(grid: &Grid) -> Result<(), TSplineError> {
    for along in Direction::BOTH {
        for line in grid.outermost(along.other()) {
            let side = Segment { along, line, range: grid.outermost(along) };
            if let Some(gap) = side.steps().find(|&at| !grid.has_edge(at, along, Side::After)) {
                return Err(TSplineError::OpenBoundary(grid.bay(gap, along, Side::After).ends()));
            }
        }
    }
    Ok(())
}
