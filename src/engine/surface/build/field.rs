//! How far a cage moves each point of space.

use glam::DVec3;

use super::Cage;
use crate::engine::bounds::Bounds;
use crate::engine::curve::Spans;
use crate::engine::lattice::basis;
use crate::engine::vector::Vector;

/// Its points are measured from the cage's least corner, so that distance from the origin costs no
/// digits.
pub struct Field {
    pub origin: DVec3,
    /// What lies beyond no held face.
    pub free: Bounds<DVec3>,
    /// How many derivatives are continuous across a held face.
    pub order: usize,
    extent: DVec3,
    counts: [usize; 3],
    moves: Vec<DVec3>,
    longest_move: f64,
}

impl Field {
    /// `None` if the cage moves nothing in this box.
    pub fn of(cage: &Cage, bounds: Bounds<DVec3>) -> Option<Self> {
        let (origin, extent, moves) = (cage.bounds().min(), cage.bounds().extent(), cage.moves());
        let (order, faces) =
            cage.hold().map_or((0, [[false; 2]; 3]), |h| (h.order.into(), h.faces));
        let free = Bounds::of([
            DVec3::from_fn(|axis| if faces[axis][0] { 0.0 } else { f64::NEG_INFINITY }),
            DVec3::from_fn(|axis| if faces[axis][1] { extent[axis] } else { f64::INFINITY }),
        ]);
        let longest_move = moves.iter().map(|by| by.length()).fold(0.0, f64::max);
        let is_reached = free.overlaps(&Bounds::of([bounds.min() - origin, bounds.max() - origin]));
        let field =
            Self { origin, free, order, extent, counts: cage.counts(), moves, longest_move };
        (is_reached && longest_move > 0.0).then_some(field)
    }

    pub fn at(&self, point: DVec3) -> DVec3 {
        if !self.free.contains(point) {
            return DVec3::ZERO;
        }
        let (local, [columns, rows, _]) = (point / self.extent, self.counts);
        let [x, y, z] = [0, 1, 2].map(|axis| basis(self.counts[axis], local[axis]));
        let row = |row: &[DVec3]| row.iter().zip(&x).map(|(&by, x)| by * x.0).sum::<DVec3>();
        let layer = |layer: &[DVec3]| {
            layer.chunks(columns).zip(&y).map(|(r, y)| row(r) * y.0).sum::<DVec3>()
        };
        self.moves.chunks(columns * rows).zip(&z).map(|(l, z)| layer(l) * z.0).sum()
    }

    /// The parameters at which a curve passes through a held face.
    pub fn crossings(&self, curve: &Spans<DVec3>) -> Vec<f64> {
        let mut crossings = Vec::new();
        for span in curve.iter().filter(|span| self.is_straddled_by(span.hull_bounds())) {
            let around = span.hull_bounds().grown(span.hull_bounds().size());
            let free =
                Bounds::of([self.free.min().max(around.min()), self.free.max().min(around.max())]);
            crossings.extend(span.clipped(&free).iter().flat_map(|inside| inside.domain));
        }
        // Where one piece ends and the next starts, the curve stays inside.
        crossings.chunk_by(|a, b| a == b).filter(|run| run.len() == 1).map(|run| run[0]).collect()
    }

    /// Whether a held face passes through a box.
    pub fn is_straddled_by(&self, bounds: Bounds<DVec3>) -> bool {
        self.free.overlaps(&bounds) && !self.free.encloses(&bounds)
    }

    /// About how far something can move unseen, between points this far apart on a path that sags
    /// this far from the lines between them. It may dip through a held face, or step over the cage.
    pub fn unseen(&self, step: DVec3, sag: DVec3) -> f64 {
        let along = |axis: usize| {
            let layer = self.extent[axis] / (self.counts[axis] - 1) as f64;
            match [self.free.min(), self.free.max()].map(|corner| corner[axis].is_finite()) {
                [false, false] => 0.0,
                [true, true] if step[axis] > layer => 1.0,
                _ => (sag[axis] / layer).powi(self.order as i32 + 1),
            }
        };
        self.longest_move * (0..3).map(along).fold(0.0, f64::max)
    }
}
