//! A rectangle of a patch that takes one even grid.

use glam::{DVec2, DVec3, dvec3};

use super::side::Side;
use crate::engine::bounds::Bounds;
use crate::engine::curve::Span;
use crate::engine::surface::Patch;
use crate::engine::vector::Vector;

/// The axes of a view from no special direction, in which things that are lined up along x, y or
/// z do not hide each other. Neither is longer than 1.
const ASKEW: [DVec3; 2] = [dvec3(0.89, 0.0, 0.43), dvec3(0.0, 0.93, 0.31)];

pub struct Tile {
    /// In the patch's local parameters.
    pub ranges: [[f64; 2]; 2],
    pub steps: [usize; 2],
    /// Those along u, at the first v and at the last; then those along v.
    pub sides: [Side; 4],
}

impl Tile {
    /// `shape` is the part of the patch over `ranges`.
    pub fn new(shape: &Patch, ranges: [[f64; 2]; 2], steps: [usize; 2]) -> Self {
        let [p, q] = shape.degree;
        let side = |axis: usize, first: usize| {
            let controls = shape.net[first..].iter().step_by([q + 1, 1][axis]);
            let net = controls.take(shape.degree[axis] + 1).copied().collect();
            Side::new(Span::new(net, shape.domain[axis]), steps[axis])
        };
        Self { ranges, steps, sides: [side(0, 0), side(0, q), side(1, 0), side(1, p * (q + 1))] }
    }

    /// Before neighbours add points to its sides.
    pub fn triangle_count(&self) -> usize {
        2 * self.steps[0] * self.steps[1]
    }

    /// The patch's local parameter, a share of the way along an axis of the tile.
    pub fn local(&self, axis: usize, share: f64) -> f64 {
        self.ranges[axis][0].mix(self.ranges[axis][1], share)
    }

    pub fn corners(&self) -> [DVec3; 4] {
        let ([a, b], [c, d]) = (self.sides[0].ends, self.sides[1].ends);
        [a, b, c, d]
    }

    pub fn set_corners(&mut self, [a, b, c, d]: [DVec3; 4]) {
        for (side, ends) in self.sides.iter_mut().zip([[a, b], [c, d], [a, c], [b, d]]) {
            side.ends = ends;
        }
    }

    /// A plane box around the sides. Those of tiles that touch overlap.
    pub fn shadow(&self, reach: f64) -> Bounds<DVec2> {
        let points = self.sides.iter().flat_map(|side| side.curve.points());
        Bounds::of(points.map(|point| ASKEW.map(|axis| axis.dot(point)).into())).grown(reach)
    }
}
