//! How a node is held in space, and how far it reaches there.

use glam::DVec3;

use super::{Node, given};
use crate::document::{AnyCurve, Shape};
use crate::engine::bounds::Bounds;
use crate::engine::surface::{Direction, extent};

/// With more patches than this, the net is a good enough measure of a surface.
const SNUG_NET: usize = 1000;

impl Node {
    pub fn space_grips(&self) -> &[DVec3] {
        self.space_grips.get_or_init(|| self.object.shape.space_grips(&given(&self.inputs)))
    }

    /// Whether a grip is one of a lattice's that cannot move.
    pub fn is_held(&self, grip: usize) -> bool {
        matches!(&self.object.shape, Shape::Cage(cage) if grip < cage.points().len() && cage.is_held(grip))
    }

    pub fn space_legs(&self) -> Vec<[usize; 2]> {
        // Only a curve's control points can be at infinity.
        if let Shape::Surface(surface) = &self.object.shape {
            return surface.legs();
        }
        let is_finite = |leg: &[usize; 2]| {
            leg.iter().all(|&end| self.space_grips().get(end).is_some_and(|grip| grip.is_finite()))
        };
        self.object.shape.space_legs().into_iter().filter(is_finite).collect()
    }

    /// Around the curves, or the surface, or else the grips.
    pub fn space_bounds(&self) -> Bounds<DVec3> {
        let of_curve = |curve: &AnyCurve| {
            let curve = curve.in_space();
            curve.bounds().unwrap_or_else(|_| curve.control_bounds())
        };
        *self.space_bounds.get_or_init(|| match self.curves.is_empty() {
            true => match self.surface.as_ref().filter(|_| self.patches.len() > SNUG_NET) {
                Some(surface) => Bounds::of(surface.controls().iter().map(|c| c.point())),
                None if self.patches.is_empty() => Bounds::of(self.outline()),
                None => extent::bounds_of(self.patches.iter().map(|patch| &**patch)),
            },
            false => self.curves.iter().map(of_curve).fold(Bounds::empty(), Bounds::union),
        })
    }

    /// Points on the object, enough to tell how far it reaches.
    pub fn outline(&self) -> Vec<DVec3> {
        let shares = |steps: u32| (0..=steps).map(move |step| f64::from(step) / f64::from(steps));
        let mut points = Vec::new();
        for curve in self.curves.iter().map(AnyCurve::in_space) {
            match curve.spans().positive() {
                Ok(spans) => {
                    points.extend(spans.iter().flat_map(|span| shares(8).map(|u| span.point(u))))
                }
                Err(_) => {
                    points.extend([curve.control_bounds().min(), curve.control_bounds().max()])
                }
            }
        }
        for patch in self.patches.iter() {
            // Where patches are many, their corners are enough.
            if self.patches.len() > 100 {
                points.extend(patch.corners());
                continue;
            }
            for curve in shares(6).map(|v| patch.isocurve(Direction::U, v)) {
                points.extend(shares(6).map(|u| curve.point(u)));
            }
        }
        if points.is_empty() { self.space_grips().into() } else { points }
    }
}
