//! Enclosed area, by Green's theorem: half the integral of `P × P′`.

use glam::DVec2;

use crate::engine::curve::{Curve, CurveError, Span};
use crate::engine::quadrature::integral;

/// Quadrature of a rational span ends at this share of its size squared, just above rounding.
const QUADRATURE_ERROR: f64 = 1e-14;

impl Curve<DVec2> {
    /// The signed area, positive counterclockwise. An open curve is closed by its chord, and each
    /// region counts as often as the curve winds around it.
    pub(crate) fn area(&self) -> Result<f64, CurveError> {
        let spans = self.spans().positive()?;
        // Seen from the start, the closing chord sweeps nothing.
        let origin = spans[0].start();
        let swept = |span: Span<DVec2>| {
            let triangle = 0.5 * (span.start() - origin).perp_dot(span.end() - span.start());
            triangle + span.translated(-span.start()).swept_area()
        };
        Ok(spans.iter().flat_map(Span::evenly_paced).map(swept).sum())
    }
}

impl Span<DVec2> {
    /// The area that the line from the origin sweeps.
    fn swept_area(&self) -> f64 {
        if !self.is_polynomial() {
            let tolerance = QUADRATURE_ERROR * self.hull_bounds().size().powi(2);
            return self.swept_between(0.0, 1.0, tolerance);
        }
        let rate = self.net.map(|h| h.truncate() / h.z).product(&self.heading(), DVec2::perp_dot);
        0.5 * rate.integral().last()
    }

    fn swept_between(&self, from: f64, to: f64, tolerance: f64) -> f64 {
        let rate = |u: f64| {
            let [point, velocity, _] = self.jet(u);
            0.5 * point.perp_dot(velocity)
        };
        let middle = 0.5 * (from + to);
        let halves = integral([from, middle], rate) + integral([middle, to], rate);
        if (halves - integral([from, to], rate)).abs() > tolerance {
            self.swept_between(from, middle, tolerance) + self.swept_between(middle, to, tolerance)
        } else {
            halves
        }
    }
}
