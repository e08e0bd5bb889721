//! Which way a span sets out, even from a standstill.

use super::Span;
use crate::engine::bounds::Bounds;
use crate::engine::vector::{Point, along_segment, distance_to_segment};

/// The relative error that extraction, elevation and a transform or two leave in a control point.
pub(super) const ROUNDING: f64 = 64.0 * f64::EPSILON;

impl<P: Point> Span<P> {
    /// The same piece over the same domain, travelled backward.
    pub fn reversed(&self) -> Self {
        Self { net: self.net.reversed(), domain: self.domain }
    }

    /// Control points this near each other differ only by rounding.
    pub fn noise(&self) -> f64 {
        let finite = self.points().filter(|point| point.all_finite());
        ROUNDING * Bounds::of(finite).magnitude()
    }

    /// The unit tangent at the start, or its limit if the handle is collapsed. `None` if the span
    /// is a single point. Needs positive weights.
    pub fn start_tangent(&self) -> Option<P> {
        let (start, noise) = (self.start(), self.noise());
        let leg = self.points().map(|point| point - start).find(|leg| leg.norm() > noise)?;
        Some(leg / leg.norm())
    }

    /// Whether the span runs along its chord without turning back. Needs positive weights.
    pub fn is_straight(&self) -> bool {
        let (start, end, noise) = (self.start(), self.end(), self.noise());
        let along = self.points().map(|p| along_segment(p, start, end) * (end - start).norm());
        self.points().all(|point| distance_to_segment(point, start, end) <= noise)
            && along.clone().zip(along.skip(1)).all(|(before, after)| before <= after + noise)
    }
}
