//! Handles that catch on exact places, which no hand could hit: a cusp, a parabola, a C² joint.

use glam::DVec2;

use super::{Ink, Sheet};
use crate::engine::vector::Vector;

/// A dozen pixels or so, in a figure that is about ten units across.
const REACH: f64 = 0.15;

/// The `target`, if the value is near it.
pub fn detent<V: Vector>(value: V, target: V) -> V {
    if (value - target).norm() < REACH { target } else { value }
}

/// Catches on whole coordinates.
pub fn near_grid(point: DVec2) -> DVec2 {
    detent(point, point.round())
}

impl Sheet {
    /// As [`Self::points`], catching on whole coordinates.
    pub fn grid_points(&mut self, name: &str, starts: &[[f64; 2]], ink: Ink) -> Vec<DVec2> {
        let point = |(i, &start)| self.confined(&format!("{name}_{i}"), start, near_grid, ink);
        starts.iter().enumerate().map(point).collect()
    }

    /// As [`Self::height`], catching on whole numbers.
    pub fn grid_height(
        &mut self,
        name: &str,
        x: f64,
        start: f64,
        range: [f64; 2],
        ink: Ink,
    ) -> f64 {
        let confine =
            |at: DVec2| DVec2::new(x, detent(at.y, at.y.round()).clamp(range[0], range[1]));
        self.confined(name, [x, start], confine, ink).y
    }
}
