//! From a parameter that someone points at, to the knot lines that refinement draws on.

use std::ops::Range;

use glam::DVec2;

use super::grid::{Side, moved};
use super::mesh::DEGREE;
use super::refine::{Refinement, Step};
use super::{TSpline, TSplineError};
use crate::engine::curve::CurveError;
use crate::engine::surface::Direction;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Request {
    /// An edge through a point, across the face that holds it, on which one parameter is constant.
    SplitFace { at: DVec2, constant: Direction },
    /// A point on an edge, where the parameter that changes along the edge has the value `at`.
    OnEdge { edge: usize, at: f64 },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// Adds only what keeps the surface where it is.
    #[default]
    Plain,
    /// Also lengthens lines until the whole mesh is analysis-suitable.
    Suitable,
}

/// The old vertices keep their positions in the list. The requested ones follow, then the others.
#[derive(Clone, Debug, PartialEq)]
pub struct Refined {
    pub spline: TSpline,
    pub requested: Range<usize>,
    pub forced: Range<usize>,
}

impl Refined {
    /// The requested vertices and the forced ones.
    pub fn added(&self) -> Range<usize> {
        self.requested.start..self.forced.end
    }
}

impl TSpline {
    /// Local refinement: more control points, and the same shape at the same parameters.
    pub fn refined(
        &self,
        request: Request,
        mode: Mode,
        observe: &mut impl FnMut(Step),
    ) -> Result<Refined, TSplineError> {
        let (start, mut refinement);
        match request {
            Request::SplitFace { at, constant } => {
                let (at, along) = (self.in_domain(at)?, constant.other());
                let lines;
                (start, lines) = self.with_line(constant, at[constant as usize])?;
                let span = self.mesh.tensor_knots[along as usize].span_at(at[along as usize]);
                let place = |line: usize| moved([DEGREE + span as usize; 2], constant, line);
                let grid = &start.mesh.grid;
                if lines.clone().any(|line| grid.has_edge(place(line), along, Side::After)) {
                    return Err(TSplineError::AlreadyAnEdge(constant));
                }
                refinement = Refinement::new(&start, observe);
                refinement.request_edge(grid.bay_around(place(lines.start), along));
            }
            Request::OnEdge { edge, at } => {
                let missing = CurveError::NoSuch { what: "edge", index: edge };
                let segment = self.mesh.segment(*self.edges().get(edge).ok_or(missing)?);
                let at = self.mesh.tensor_knots[segment.along as usize].in_domain(at)?;
                let range = segment.range.map(|line| self.knots(segment.along)[line]);
                if at <= range[0] || range[1] <= at {
                    return Err(TSplineError::OffTheEdge { edge, at, range });
                }
                let lines;
                (start, lines) = self.with_line(segment.along, at)?;
                refinement = Refinement::new(&start, observe);
                refinement.request_point(segment.place(lines.start));
            }
        }
        let requested = self.controls.len()..refinement.places.len();
        if mode == Mode::Suitable {
            refinement.settle_suitably();
        }
        let spline = refinement.finish()?;
        Ok(Refined { forced: requested.end..spline.controls.len(), requested, spline })
    }

    /// The same spline with a knot line at a value in the domain, and the lines that have that
    /// value and can carry vertices. A new line is empty, so no ray stops at it.
    fn with_line(
        &self,
        along: Direction,
        value: f64,
    ) -> Result<(Self, Range<usize>), TSplineError> {
        let (knots, [first, last]) = (self.knots(along), self.mesh.grid.outermost(along));
        let line = knots.partition_point(|&knot| knot < value);
        if knots[line] == value {
            let end = knots.partition_point(|&knot| knot <= value);
            return Ok((self.clone(), line.max(first)..end.min(last + 1)));
        }
        let knots = [&knots[..line], &[value], &knots[line..]].concat();
        let spline = self.relined(along, knots, |old| old + usize::from(old >= line))?;
        Ok((spline, line..line + 1))
    }
}
