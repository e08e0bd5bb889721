//! What a T-spline is: a control point on each vertex of a T-mesh.

use std::sync::Arc;

use glam::{DVec3, DVec4};

use super::grid::{Side, moved};
use super::mesh::{DEGREE, Mesh};
use super::{Blend, Face, Place, Segment, TSplineError};
use crate::engine::curve::limits::{LARGEST_NUMBER, SMALLEST_WEIGHT, check_count};
use crate::engine::curve::{Control, CurveError};
use crate::engine::surface::nurbs::check_controls;
use crate::engine::surface::{Direction, SurfaceError};
use crate::engine::vector::Point;

/// Shares that add up to a weight of 1 miss it by no more than this, through rounding.
const WEIGHT_ROUNDING: f64 = 256.0 * f64::EPSILON;

/// The surface `Σ wᵢ·Pᵢ·Bᵢ / Σ wᵢ·Bᵢ`, where each `Bᵢ` takes its knots from the T-mesh.
#[derive(Clone, Debug, PartialEq)]
pub struct TSpline {
    pub(super) mesh: Arc<Mesh>,
    pub(super) controls: Vec<Control<DVec3>>,
}

impl TSpline {
    /// An edge is a pair of positions in `vertices`.
    pub fn new(
        knots: [Vec<f64>; 2],
        vertices: Vec<(Place, Control<DVec3>)>,
        edges: Vec<[usize; 2]>,
    ) -> Result<Self, TSplineError> {
        let (places, controls) = vertices.into_iter().unzip();
        Self::on(Mesh::new(knots, places, edges)?, controls)?.checked_for_gaps()
    }

    /// Leaves it to the caller to know that the surface has no gap, or to check that.
    pub(super) fn on(mesh: Mesh, controls: Vec<Control<DVec3>>) -> Result<Self, TSplineError> {
        for (vertex, (&control, &place)) in controls.iter().zip(&mesh.places).enumerate() {
            check_controls(&[control], |_| place)
                .map_err(|cause| TSplineError::Control(vertex, cause))?;
        }
        Ok(Self { mesh: Arc::new(mesh), controls })
    }

    /// Zero intervals can leave a place where every function is zero, or tear the surface.
    pub(super) fn checked_for_gaps(self) -> Result<Self, TSplineError> {
        if let Some(place) = self.mesh.uncovered() {
            return Err(TSplineError::Uncovered(place));
        }
        self.check_for_tears()?;
        Ok(self)
    }

    /// Only an inner knot that is repeated past the degree can leave a gap.
    pub(super) fn may_tear(&self) -> bool {
        self.mesh.knots.iter().zip(self.domain()).any(|(knots, [start, end])| {
            knots
                .windows(DEGREE + 1)
                .any(|run| run[0] == run[DEGREE] && start < run[0] && run[0] < end)
        })
    }

    /// A NURBS knows of gaps.
    fn check_for_tears(&self) -> Result<(), SurfaceError> {
        if self.may_tear() { self.to_nurbs().map(drop) } else { Ok(()) }
    }

    /// The same mesh with other points and weights.
    pub fn with_controls(&self, controls: Vec<Control<DVec3>>) -> Result<Self, SurfaceError> {
        check_count("control points", controls.len(), self.controls.len())?;
        check_controls(&controls, |vertex| self.mesh.places[vertex])?;
        let changed = Self { mesh: self.mesh.clone(), controls };
        changed.check_for_tears()?;
        Ok(changed)
    }

    /// The value of each knot line, those of the frame too.
    pub fn knots(&self, along: Direction) -> &[f64] {
        &self.mesh.knots[along as usize]
    }

    pub fn places(&self) -> &[Place] {
        &self.mesh.places
    }

    pub fn controls(&self) -> &[Control<DVec3>] {
        &self.controls
    }

    pub fn edges(&self) -> &[[usize; 2]] {
        &self.mesh.edges
    }

    /// Rectangles that tile the mesh, those of no area too. A face with an L-junction or a loose
    /// end in it comes as several.
    pub fn faces(&self) -> Vec<Face> {
        self.mesh.grid.faces(self.places())
    }

    pub fn segment(&self, edge: usize) -> Segment {
        self.mesh.segment(self.edges()[edge])
    }

    /// The edges, joined end to end into lines that are as long as they can be.
    pub fn lines(&self) -> Vec<Segment> {
        let grid = &self.mesh.grid;
        let line_from = |start: Place, along: Direction| {
            let goes_on = |place: Place, side| grid.has_edge(place, along, side);
            (goes_on(start, Side::After) && !goes_on(start, Side::Before)).then_some(())?;
            let step = |&place: &Place| {
                goes_on(place, Side::After).then(|| grid.shoot(place, along, Side::After))
            };
            Segment::between([start, std::iter::successors(Some(start), step).last()?])
        };
        let starts =
            self.places().iter().flat_map(|&place| Direction::BOTH.map(|way| (place, way)));
        starts.filter_map(|(start, along)| line_from(start, along)).collect()
    }

    pub fn parameters(&self, place: Place) -> glam::DVec2 {
        Direction::BOTH.map(|along| self.knots(along)[place[along as usize]]).into()
    }

    /// Whether one was made from the other by changing only points and weights.
    pub fn shares_mesh_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.mesh, &other.mesh)
    }

    pub fn blend(&self, vertex: usize) -> Blend {
        self.mesh.blends[vertex]
    }

    /// The range of s, and that of t.
    pub fn domain(&self) -> [[f64; 2]; 2] {
        self.mesh.tensor_knots.each_ref().map(|knots| knots.domain())
    }

    /// The same control points, with another interval between a knot line and the next. The lines
    /// after it move along.
    pub fn with_interval(
        &self,
        along: Direction,
        line: usize,
        length: f64,
    ) -> Result<Self, TSplineError> {
        let old = self.knots(along);
        if line >= old.len() - 1 {
            return Err(CurveError::NoSuch { what: "knot interval", index: line }.into());
        }
        if length < 0.0 {
            return Err(CurveError::NegativeInterval(line).into());
        }
        let later = old[line + 1..].iter().map(|knot| old[line] + length + (knot - old[line + 1]));
        let knots = old[..=line].iter().copied().chain(later).collect();
        self.relined(along, knots, |line| line)?.checked_for_gaps()
    }

    /// The same vertices and edges on other knot lines in one direction. `renumber` says what
    /// becomes of each line that carries a vertex.
    pub(super) fn relined(
        &self,
        along: Direction,
        values: Vec<f64>,
        renumber: impl Fn(usize) -> usize,
    ) -> Result<Self, TSplineError> {
        let mut knots = self.mesh.knots.clone();
        knots[along as usize] = values;
        let place = |&place: &Place| moved(place, along, renumber(place[along as usize]));
        let places = self.places().iter().map(place).collect();
        Self::on(Mesh::new(knots, places, self.edges().to_vec())?, self.controls.clone())
    }

    /// The same surface without the knot lines inside the domain that carry no vertex.
    pub(super) fn without_empty_lines(self) -> Result<Self, TSplineError> {
        Direction::BOTH.into_iter().try_fold(self, |spline, along| {
            let knots = spline.knots(along);
            let ends = (0..=DEGREE).flat_map(|line| [line, knots.len() - 1 - line]);
            let mut kept: Vec<_> =
                spline.places().iter().map(|place| place[along as usize]).chain(ends).collect();
            kept.sort_unstable();
            kept.dedup();
            let values = kept.iter().map(|&line| knots[line]).collect();
            spline.relined(along, values, |line| kept.partition_point(|&other| other < line))
        })
    }

    /// The edges whose intervals change with the one between a knot line and the next.
    pub fn tied_edges(&self, along: Direction, line: usize) -> Vec<usize> {
        let is_tied = |&edge: &usize| {
            let segment = self.mesh.segment(self.edges()[edge]);
            segment.along == along && (segment.range[0]..segment.range[1]).contains(&line)
        };
        (0..self.edges().len()).filter(is_tied).collect()
    }
}

/// The control point of a homogeneous one. A polynomial surface stays one, however sums round.
pub fn control_of(homogeneous: DVec4) -> Control<DVec3> {
    let is_plain = (homogeneous.w - 1.0).abs() <= WEIGHT_ROUNDING;
    Control::weighted(DVec3::project(homogeneous), if is_plain { 1.0 } else { homogeneous.w })
}

/// Whether a fitted point has weight enough to be a control point.
pub fn has_weight(homogeneous: DVec4) -> bool {
    homogeneous.w > (homogeneous.abs().max_element() / LARGEST_NUMBER).max(SMALLEST_WEIGHT)
}
