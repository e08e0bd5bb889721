//! A tensor-product surface is a curve of curves. Whatever keeps a curve's shape and is linear in
//! its homogeneous points keeps a surface's, when it is done to every row.

use glam::DVec3;

use super::{Direction, Surface, SurfaceError};
use crate::engine::curve::{Control, Curve, CurveError};

impl Surface {
    /// The rows of the control net that run along a direction, as B-splines.
    pub(crate) fn curves(&self, along: Direction) -> Result<Vec<Curve<DVec3>>, SurfaceError> {
        let curve = |row: usize| {
            let controls = self.row(along, row).map(|index| self.controls()[index]);
            Curve::spline(controls.collect(), self.knots(along).clone())
                .map_err(|cause| SurfaceError::Along(along, cause))
        };
        (0..self.knots(along.other()).control_count()).map(curve).collect()
    }

    /// The positions of the control points in one row that runs along a direction.
    pub(crate) fn row(&self, along: Direction, row: usize) -> impl Iterator<Item = usize> {
        (0..self.knots(along).control_count()).map(move |step| match along {
            Direction::U => self.index_of([step, row]),
            Direction::V => self.index_of([row, step]),
        })
    }

    /// The surface whose rows are `change` of this one's. They all have to get the same knots.
    pub(crate) fn along(
        &self,
        along: Direction,
        change: impl Fn(&Curve<DVec3>) -> Result<Curve<DVec3>, CurveError>,
    ) -> Result<Self, SurfaceError> {
        let rows: Result<Vec<_>, _> = self.curves(along)?.iter().map(change).collect();
        let rows = rows.map_err(|cause| SurfaceError::Along(along, cause))?;
        let controls = rows.iter().flat_map(Curve::controls).copied().collect();
        let knots = [self.knots(along.other()).clone(), rows[0].knots().clone()];
        let along_v = Self::new(controls, knots)?;
        if along == Direction::V { Ok(along_v) } else { along_v.transposed() }
    }

    /// The same shape with u and v exchanged, which turns its normal around.
    pub(crate) fn transposed(&self) -> Result<Self, SurfaceError> {
        let columns = (0..self.counts()[1]).flat_map(|column| self.row(Direction::U, column));
        let controls: Vec<Control<DVec3>> = columns.map(|index| self.controls()[index]).collect();
        Self::new(controls, [Direction::V, Direction::U].map(|along| self.knots(along).clone()))
    }

    /// One more knot at `t`, and one more row of control points. The shape stays.
    pub fn insert_knot(&self, along: Direction, t: f64) -> Result<Self, SurfaceError> {
        self.along(along, |row| row.insert_knot(t))
    }

    /// Takes out the inner knot nearest to `t`, once. Returns the surface, and how far the row that
    /// moved most did. With equal weights, no point of the surface moves farther.
    pub(crate) fn remove_knot(
        &self,
        along: Direction,
        t: f64,
    ) -> Result<(Self, f64), SurfaceError> {
        let largest = std::cell::Cell::new(0.0_f64);
        let surface = self.along(along, |row| {
            let (row, deviation) = row.remove_knot(t)?;
            largest.set(largest.get().max(deviation));
            Ok(row)
        })?;
        Ok((surface, largest.get()))
    }

    /// One degree higher along a direction. The shape stays.
    pub fn elevate(&self, along: Direction) -> Result<Self, SurfaceError> {
        self.along(along, Curve::elevate)
    }

    /// The parts before and after `t`, with their parameters unchanged.
    pub fn split(&self, along: Direction, t: f64) -> Result<[Self; 2], SurfaceError> {
        let part = |part: usize| self.along(along, |row| Ok(row.split(t)?.swap_remove(part)));
        Ok([part(0)?, part(1)?])
    }

    /// The same shape with Bézier ends, so that the outer rows of the net are its borders.
    pub(crate) fn clamped(&self) -> Result<Self, SurfaceError> {
        Direction::BOTH.into_iter().try_fold(self.clone(), |surface, along| {
            let [start, end] = surface.knots(along).domain();
            surface.along(along, |row| row.segment(start, end))
        })
    }

    /// Bézier extraction: one surface for each patch, over that patch's parameters, with v
    /// running fastest.
    pub fn bezier_pieces(&self) -> Result<Vec<Self>, SurfaceError> {
        self.spans().map(|spans| self.patch(spans).to_surface()).collect()
    }
}
