//! How far a surface reaches, by branch and bound.
//!
//! A patch lies in the hull of its net and passes through its corners. So one whose net reaches no
//! further than the furthest corner yet is done with, and any other is halved.

use glam::DVec3;

use super::{Direction, Patch};
use crate::engine::bounds::Bounds;

/// The box is right to this share of its size, which is past the digits that are shown.
const TOLERANCE: f64 = 1e-7;

/// After so many halvings for one side of the box, the nets' hulls stand in, which are larger.
const MOST_HALVINGS: usize = 2000;

/// The box around patches with positive weights.
pub fn bounds_of<'a>(patches: impl Iterator<Item = &'a Patch> + Clone) -> Bounds<DVec3> {
    let corners = Bounds::of(patches.clone().flat_map(Patch::corners));
    let hull = patches.clone().map(Patch::hull_bounds).fold(corners, Bounds::union);
    let side = |sign: f64, start: DVec3| {
        DVec3::from_array([0, 1, 2].map(|axis| {
            let mut search = Search {
                toward: sign * DVec3::AXES[axis],
                furthest: sign * start[axis],
                tolerance: TOLERANCE * hull.size() + 16.0 * f64::EPSILON * hull.magnitude(),
                halvings: 0,
            };
            patches.clone().for_each(|patch| search.visit(patch));
            sign * search.furthest
        }))
    };
    if corners.is_empty() {
        corners
    } else {
        Bounds::of([side(-1.0, corners.min()), side(1.0, corners.max())])
    }
}

struct Search {
    toward: DVec3,
    furthest: f64,
    tolerance: f64,
    halvings: usize,
}

impl Search {
    fn reach(&self, points: impl IntoIterator<Item = DVec3>) -> f64 {
        points.into_iter().map(|point| point.dot(self.toward)).fold(self.furthest, f64::max)
    }

    fn visit(&mut self, patch: &Patch) {
        self.furthest = self.reach(patch.corners());
        let bound = self.reach(patch.points());
        if bound <= self.furthest + self.tolerance {
            return;
        } else if self.halvings == MOST_HALVINGS {
            return self.furthest = bound;
        }
        self.halvings += 1;
        // Halving along a ridge would gain nothing, so it is done across the sharper bend.
        let heights: Vec<f64> = patch.points().map(|point| point.dot(self.toward)).collect();
        let columns = patch.degree[1] + 1;
        let bend = |stride: usize, heights: &[f64]| {
            let middles = stride..heights.len().saturating_sub(stride);
            middles
                .map(|i| (heights[i - stride] - 2.0 * heights[i] + heights[i + stride]).abs())
                .fold(0.0, f64::max)
        };
        let along_v = heights.chunks(columns).map(|row| bend(1, row)).fold(0.0, f64::max);
        let along = if bend(columns, &heights) > along_v { Direction::U } else { Direction::V };
        let mut halves = [0, 1]
            .map(|half| patch.with_rows(along, |row| <[_; 2]>::from(row.split(0.5))[half].clone()));
        if self.reach(halves[0].points()) < self.reach(halves[1].points()) {
            halves.reverse();
        }
        halves.iter().for_each(|half| self.visit(half));
    }
}

#[cfg(test)]
mod tests {
    use glam::{DQuat, dvec3};

    use super::*;
    use crate::engine::surface::{AnySurface, Surface};
    use crate::engine::testing::{assert_near, for_seeds};

    #[test]
    fn a_tilted_torus_reaches_as_far_as_its_ring_and_its_tube() {
        for_seeds(10, |rng| {
            let axis = dvec3(rng.f64(), rng.f64(), 1.0).normalize();
            let turn = DQuat::from_rotation_arc(DVec3::Z, axis);
            let torus = AnySurface::from(Surface::torus(5.0, 2.0).unwrap());
            let patches = torus.mapped(|point| turn * point).unwrap().patches();
            let bounds = bounds_of(patches.iter().map(|patch| &**patch));
            let reach = axis.map(|cosine| 5.0 * (1.0 - cosine * cosine).sqrt() + 2.0);
            assert_near(bounds.max(), reach, 1e-5);
            assert_near(bounds.min(), -reach, 1e-5);
        });
    }
}
