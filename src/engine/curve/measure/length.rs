//! Arc length, by adaptive Gauss–Legendre quadrature of the speed. Plane cubics have a shorter way.

use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::curve::{CurveError, Span, Spans};
use crate::engine::quadrature::integral;
use crate::engine::vector::Point;

/// Weights further apart than this can rush through a stretch that lies between two nodes.
const TRUSTED_WEIGHT_RATIO: f64 = 8.0;

impl<P: Point> Spans<P> {
    /// The length from the start to the parameter `until`, within about `tolerance`.
    pub fn length_until(&self, until: f64, tolerance: f64) -> Result<f64, CurveError> {
        let (mut length, mut others) = (0.0, Vec::new());
        for span in self.iter().take_while(|span| span.domain[0] < until) {
            let end = span.local(until).min(1.0);
            match PowerCubic::of(span).and_then(|cubic| cubic.plane_length(end)) {
                Some(part) => length += part,
                None => others.push(span.segment(0.0, end)),
            }
        }
        if !others.is_empty() {
            length += Self::new(others, false).length_by_halving(tolerance)?;
        }
        Ok(length)
    }

    pub(crate) fn length_by_halving(&self, tolerance: f64) -> Result<f64, CurveError> {
        // The speed has a kink at a cusp, and every cusp is a turning point of the coordinates.
        let positive = self.positive()?;
        let smooth: Vec<_> =
            positive.iter().flat_map(|span| span.cut_at(&span.extrema())).collect();
        let share = tolerance / smooth.len() as f64;
        Ok(smooth
            .iter()
            .map(|span| span.translated(-span.start()))
            .map(|span| span.length(span.quadrature(), share))
            .sum())
    }
}

impl<P: Point> Span<P> {
    fn length(&self, estimate: f64, tolerance: f64) -> f64 {
        let halves = self.split(0.5);
        let parts = [halves[0].quadrature(), halves[1].quadrature()];
        let [lightest, heaviest] = self.weight_range();
        let noise = 64.0 * self.degree() as f64 * f64::EPSILON * self.hull_bounds().magnitude();
        let disagrees = (parts[0] + parts[1] - estimate).abs() > tolerance.max(noise);
        if disagrees || heaviest > TRUSTED_WEIGHT_RATIO * lightest {
            halves[0].length(parts[0], 0.5 * tolerance)
                + halves[1].length(parts[1], 0.5 * tolerance)
        } else {
            parts[0] + parts[1]
        }
    }

    fn quadrature(&self) -> f64 {
        integral([0.0, 1.0], |u| self.jet(u)[1].norm())
    }
}
