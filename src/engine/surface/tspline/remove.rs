//! Taking points and edges out of a T-mesh, and moving the nearby control points to make up for it.

use std::collections::BTreeSet;

use glam::{DVec3, DVec4};

use super::fit::Fit;
use super::grid::{Grid, Place, Segment, Side};
use super::mesh::Mesh;
use super::rectangle::{Rectangle, around};
use super::spline::{control_of, has_weight};
use super::tensor::{Expansion, Net, places_in};
use super::{Blend, TSpline, TSplineError, largest_gap};
use crate::engine::curve::{Control, CurveError};
use crate::engine::progress::Progress;
use crate::engine::surface::Direction;
use crate::engine::vector::Vector;

/// A residual this small, relative to the coordinates, is the rounding of a least-squares fit.
const EXACT: f64 = 1e-12;

/// How many of the points that follow a removed one are tried as points that it forced.
const MOST_FORCED: usize = 40;

/// A spline on a smaller mesh.
pub struct Refit {
    pub spline: TSpline,
    /// What that adds to the control points of the equal NURBS, where it adds anything.
    pub change: Option<Net<DVec4>>,
}

impl TSpline {
    /// The nearest spline without a vertex, and the largest distance found between the two.
    ///
    /// Where two lines cross at the vertex, one of them loses its two edges. If the shape can stay
    /// only when the rest of the refinement that made the vertex goes too, that goes too.
    pub fn without_vertex(&self, vertex: usize) -> Result<(Self, f64), TSplineError> {
        if vertex >= self.places().len() {
            return Err(CurveError::NoSuch { what: "vertex", index: vertex }.into());
        }
        if self.is_corner(vertex) {
            return Err(TSplineError::Corner(vertex));
        }
        self.removing(&[vertex], None, vertex)
    }

    /// As [`Self::without_vertex`], for an edge and those of its ends at which its line stops.
    pub fn without_edge(&self, edge: usize) -> Result<(Self, f64), TSplineError> {
        let ends =
            *self.edges().get(edge).ok_or(CurveError::NoSuch { what: "edge", index: edge })?;
        let (grid, segment) = (&self.mesh.grid, self.mesh.segment(ends));
        if grid.outermost(segment.along.other()).contains(&segment.line) {
            return Err(TSplineError::BoundaryEdge(edge));
        }
        let stops = |&end: &usize| !grid.runs_through(self.places()[end], segment.along);
        let loose: Vec<usize> = ends.into_iter().filter(stops).collect();
        self.removing(&loose, Some(segment), ends[0].max(ends[1]))
    }

    fn is_corner(&self, vertex: usize) -> bool {
        let (place, window) = (self.places()[vertex], self.mesh.window());
        (0..2).all(|axis| window[axis].contains(&place[axis]))
    }

    /// `newest` is the last in the list of the vertices that were pointed at.
    fn removing(
        &self,
        asked: &[usize],
        edge: Option<Segment>,
        newest: usize,
    ) -> Result<(Self, f64), TSplineError> {
        let size = self.homogeneous().into_iter().map(Vector::magnitude).fold(0.0, f64::max);
        let is_exact = |refit: &Refit| {
            let is_rounding = |net: &Net<DVec4>| {
                places_in(net.window).all(|place| net[place].magnitude() <= EXACT * size)
            };
            refit.change.as_ref().is_none_or(is_rounding)
        };
        let mut refits = self.refits_without(asked, edge)?;
        if !refits.iter().any(is_exact) {
            let undone =
                self.refinements_holding(newest).flat_map(|run| self.refits_without(&run, edge));
            refits.extend(undone.flatten().find(is_exact));
        }
        let patches = self.patches();
        let measured = |refit: Refit| {
            let spline = refit.spline.without_empty_lines()?.checked_for_gaps()?;
            let gap = largest_gap(&patches, &spline.patches_after(self, &patches));
            Ok((spline, gap))
        };
        let gap =
            |outcome: &Result<(Self, f64), _>| outcome.as_ref().map_or(f64::MAX, |found| found.1);
        let outcomes = refits.into_iter().map(measured);
        outcomes.min_by(|a, b| gap(a).total_cmp(&gap(b))).expect("there is always one refit")
    }

    /// The runs of vertices that could be a whole refinement with this one in its request, the
    /// shortest first. A refinement lists one or two points, and then those that it forced.
    fn refinements_holding(&self, vertex: usize) -> impl Iterator<Item = Vec<usize>> {
        let ends = (vertex..self.places().len()).take(MOST_FORCED + 1);
        let runs = ends.flat_map(move |end| {
            [vertex.saturating_sub(1), vertex].map(|start| (start..=end).collect())
        });
        runs.filter(|run: &Vec<usize>| !run.iter().any(|&vertex| self.is_corner(vertex)))
    }

    /// One for each direction that could give way where lines cross.
    pub(super) fn refits_without(
        &self,
        vertices: &[usize],
        edge: Option<Segment>,
    ) -> Result<Vec<Refit>, TSplineError> {
        let gone: BTreeSet<Place> = vertices.iter().map(|&vertex| self.places()[vertex]).collect();
        let mut grid = self.mesh.grid.clone();
        edge.into_iter().for_each(|edge| grid.set_edge(edge, false));
        let mut grids =
            Direction::BOTH.map(|gives_way| erased(grid.clone(), &gone, gives_way)).to_vec();
        grids.dedup();
        grids.iter().map(|grid| self.refitted(grid)).collect()
    }

    /// The nearest spline on what is left of the mesh. Only the control points move whose functions
    /// lie inside the rectangle around those that changed.
    pub(super) fn refitted(&self, grid: &Grid) -> Result<Refit, TSplineError> {
        let vertices = 0..self.places().len();
        let (kept, gone): (Vec<_>, Vec<_>) =
            vertices.partition(|&old| grid.has_vertex(self.places()[old]));
        let places = kept.iter().map(|&old| self.places()[old]).collect();
        let mesh = Mesh::drawn(self.mesh.knots.clone(), places, grid)?;
        let mut controls: Vec<_> = kept.iter().map(|&old| self.controls[old]).collect();

        let pairs = kept.iter().zip(&mesh.blends).map(|(&old, new)| [&self.mesh.blends[old], new]);
        let changed = pairs.filter(|[old, new]| old.knots != new.knots).flatten();
        let changed = changed.chain(gone.iter().map(|&old| &self.mesh.blends[old]));
        let Some(region) = changed.map(Blend::reach).reduce(around) else {
            return Ok(Refit { spline: Self::on(mesh, controls)?, change: None });
        };
        let (old, old_functions) = functions_inside(&self.mesh, region);
        let (free, functions) = functions_inside(&mesh, region);
        let windows = old_functions.iter().chain(&functions).map(|function| function.window);
        let window = windows.reduce(around).expect("the changed functions are inside");

        let coefficients: Vec<_> =
            old.iter().map(|&old| self.controls[old].homogeneous()).collect();
        let target = Net::sum(window, &old_functions, &coefficients);
        let homogeneous = |controls: &[Control<DVec3>]| -> Vec<DVec4> {
            free.iter().map(|&vertex| controls[vertex].homogeneous()).collect()
        };
        let fitted =
            Fit::new(&functions).best(&target, homogeneous(&controls), &Progress::default())?;
        // A weight has to be positive. Failing that, the points stay where they are.
        if fitted.iter().all(|new| has_weight(*new)) {
            free.iter().zip(&fitted).for_each(|(&vertex, &new)| controls[vertex] = control_of(new));
        }
        let reached = Net::sum(window, &functions, &homogeneous(&controls));
        let change = Net::from_fn(window, |place| reached[place] - target[place]);
        Ok(Refit { spline: Self::on(mesh, controls)?, change: Some(change) })
    }
}

/// The grid without some vertices. A line that ran through one stays if it still joins two others
/// and crosses nothing.
pub fn erased(mut grid: Grid, gone: &BTreeSet<Place>, gives_way: Direction) -> Grid {
    // Erases from a vertex that goes, as far as the next that stays.
    let unravel = |grid: &mut Grid, mut place: Place, along: Direction, side: Side| {
        while gone.contains(&place) && grid.has_edge(place, along, side) {
            grid.set_edge(grid.bay(place, along, side), false);
            place = grid.shoot(place, along, side);
        }
    };
    for along in [gives_way.other(), gives_way] {
        for &place in gone {
            let is_crossed = along == gives_way && grid.runs_through(place, along.other());
            if is_crossed || !grid.runs_through(place, along) {
                Side::BOTH.into_iter().for_each(|side| unravel(&mut grid, place, along, side));
            }
        }
    }
    gone.iter().for_each(|&place| grid.set_vertex(place, false));
    grid
}

fn functions_inside(mesh: &Mesh, region: Rectangle) -> (Vec<usize>, Vec<Expansion>) {
    let is_inside = |(_, blend): &(usize, &Blend)| around(region, blend.reach()) == region;
    let inside = mesh.blends.iter().enumerate().filter(is_inside);
    inside.map(|(vertex, blend)| (vertex, Expansion::of(blend, &mesh.knots))).unzip()
}
