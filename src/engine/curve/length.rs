//! Arc length, by adaptive Gauss–Legendre quadrature of the speed. Plane cubics have a shorter way.

use super::power_cubic::PowerCubic;
use super::{CurveError, Span, Spans};
use crate::engine::vector::Point;

/// The positive nodes of the 8-point rule on `[−1, 1]`, with their weights.
pub(super) const GAUSS: [(f64, f64); 4] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_27),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_48),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_26),
];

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

    pub(super) fn length_by_halving(&self, tolerance: f64) -> Result<f64, CurveError> {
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
        let (lightest, heaviest) =
            self.weights().fold((f64::INFINITY, 0.0), |(low, high), w| (w.min(low), w.max(high)));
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
        let speed = |x: f64| self.jet(0.5 + 0.5 * x)[1].norm();
        GAUSS.iter().map(|&(x, weight)| 0.5 * weight * (speed(-x) + speed(x))).sum()
    }
}
