//! The point of a curve nearest to a given point.

use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::curve::{Span, Spans};
use crate::engine::vector::Point;

impl<P: Point> Span<P> {
    /// The local parameter nearest to `target`, and the distance.
    ///
    /// The nearest point is an end, or a root of the polynomial `(P − target)·P′`.
    pub fn nearest(&self, target: P) -> (f64, f64) {
        let quickly = PowerCubic::of(self).and_then(|cubic| cubic.nearest(target));
        quickly.unwrap_or_else(|| self.nearest_by_all_roots(target))
    }

    pub(crate) fn nearest_by_all_roots(&self, target: P) -> (f64, f64) {
        let centred = self.translated(-target);
        let feet = centred.numerator().product(&centred.heading(), P::inner).roots();
        let candidates = feet.into_iter().chain([0.0, 1.0]).map(|u| (u, centred.point(u).norm()));
        candidates
            .fold((0.0, f64::INFINITY), |best, next| if next.1 < best.1 { next } else { best })
    }
}

impl<P: Point> Spans<P> {
    /// The parameter nearest to `target`, and the distance.
    pub fn nearest(&self, target: P) -> (f64, f64) {
        // The joints give a first bound, which rules out most pieces by their boxes.
        let mut best = (self[0].domain[0], f64::INFINITY);
        for span in self.iter() {
            let distance = (span.start() - target).norm();
            if distance < best.1 {
                best = (span.domain[0], distance);
            }
        }
        for span in self.iter() {
            if !span.is_positive() || span.hull_bounds().distance(target) < best.1 {
                let (u, distance) = span.nearest(target);
                if distance < best.1 {
                    best = (span.parameter(u), distance);
                }
            }
        }
        best
    }
}
