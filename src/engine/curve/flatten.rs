//! Flattening: a polyline that stays within a tolerance of the curve.

use super::Span;
use crate::engine::bounds::Bounds;
use crate::engine::vector::Point;

/// A span that needs more even steps than this is halved first, so the steps adapt to its bends.
const MOST_EVEN_STEPS: f64 = 24.0;

impl<P: Point> Span<P> {
    /// Gives `emit` the local parameter and place of each vertex after the start. Needs positive
    /// weights.
    ///
    /// Stretches that lie outside `view` become single lines, which stay outside it.
    pub fn flatten(&self, tolerance: f64, view: Option<&Bounds<P>>, emit: &mut impl FnMut(f64, P)) {
        // Below the rounding error of a halving, halving would gain nothing and never end.
        let resolution = 8.0 * self.degree() as f64 * f64::EPSILON * self.hull_bounds().magnitude();
        self.flatten_part([0.0, 1.0], tolerance.max(resolution).max(f64::MIN_POSITIVE), view, emit);
    }

    fn flatten_part(
        &self,
        [from, to]: [f64; 2],
        tolerance: f64,
        view: Option<&Bounds<P>>,
        emit: &mut impl FnMut(f64, P),
    ) {
        let hull = self.hull_bounds();
        // Nor does halving help a span that has overflowed, as a hodograph may.
        let has_overflowed = !(hull.size().is_finite() && self.is_positive());
        let is_moot = has_overflowed
            || hull.size() <= tolerance
            || view.is_some_and(|view| !view.overlaps(&hull));
        let steps = if is_moot { 1.0 } else { self.even_steps(tolerance, &hull) };
        if steps > MOST_EVEN_STEPS {
            let ([left, right], middle) = (self.split(0.5), 0.5 * (from + to));
            left.flatten_part([from, middle], tolerance, view, emit);
            return right.flatten_part([middle, to], tolerance, view, emit);
        }
        for u in (1..steps as usize).map(|step| step as f64 / steps) {
            emit(from + (to - from) * u, self.point(u));
        }
        emit(to, self.end());
    }

    /// How many even steps keep the tolerance. A chord over a step δ strays by at most δ²/8 times
    /// the second derivative, which the net's second differences bound.
    pub fn even_steps(&self, tolerance: f64, hull: &Bounds<P>) -> f64 {
        let (centre, radius) = (hull.centre(), 0.5 * hull.size());
        let bend = self.net.coefficients().windows(3).map(|three| {
            let (weighted, weight) = P::unpack((three[2] - three[1]) - (three[1] - three[0]));
            (weighted - centre * weight).norm() + (radius - tolerance).max(0.0) * weight.abs()
        });
        let (n, lightest) = (self.degree() as f64, self.weights().fold(f64::INFINITY, f64::min));
        (n * (n - 1.0) * bend.fold(0.0, f64::max) / (8.0 * lightest * tolerance)).sqrt().ceil()
    }
}
