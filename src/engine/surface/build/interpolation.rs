//! Splines through values at given parameters.

use crate::engine::curve::Knots;
use crate::engine::least_squares::LeastSquares;
use crate::engine::polynomial::Coefficients;
use crate::engine::vector::{Vector, mean};

/// Each span is checked at this many even steps.
pub const CHECKS: usize = 4;

/// Beside an end or a crease, a site lies only this share of a span from it. That fixes the tangent
/// there, so pieces that met smoothly still do. Nearer, rounding would show.
const HUG: f64 = 0.003;

/// Parameters, each with the say that the control points on some knots have there.
pub struct Sites<'a> {
    knots: &'a Knots,
    pub at: Vec<f64>,
    bases: Vec<(isize, Coefficients<f64>)>,
}

impl<'a> Sites<'a> {
    pub fn new(knots: &'a Knots, at: Vec<f64>) -> Self {
        let basis = |&t: &f64| (knots.span_at(t), knots.basis(knots.span_at(t), t));
        Self { knots, bases: at.iter().map(basis).collect(), at }
    }

    /// One site for each control point: its Greville abscissa, or nearer to an end or a crease.
    pub fn to_follow(knots: &'a Knots) -> Self {
        let site = |control: usize| {
            let label = knots.label(knots.slot_of(control));
            let t = match *label {
                [first, .., inner, last] if first == inner => first.mix(last, HUG),
                [first, inner, .., last] if inner == last => last.mix(first, HUG),
                _ => mean(&label),
            };
            if knots.is_closed() { t.rem_euclid(knots.domain()[1]) } else { t }
        };
        let mut at: Vec<f64> = (0..knots.control_count()).map(site).collect();
        at.sort_by(f64::total_cmp);
        Self::new(knots, at)
    }

    /// The checks of span `k` are those from `k · CHECKS` to `(k + 1) · CHECKS`.
    pub fn to_check(knots: &'a Knots) -> Self {
        let steps = |[start, end]: [f64; 2]| {
            (0..CHECKS).map(move |step| start.mix(end, step as f64 / CHECKS as f64))
        };
        let inner = knots.spans().flat_map(|span| steps(knots.span_domain(span)));
        Self::new(knots, inner.chain([knots.domain()[1]]).collect())
    }

    /// The control values of the spline that has `value(k)` at site `k`.
    pub fn solve<V: Vector>(&self, value: impl Fn(usize) -> V) -> Vec<V> {
        let (count, closed) = (self.knots.control_count(), self.knots.is_closed());
        let mut system = LeastSquares::cyclic(count, if closed { self.knots.degree() } else { 0 });
        // Measured from the first value, so that a constant comes back bit for bit.
        let origin = value(0);
        for (site, (span, basis)) in self.bases.iter().enumerate() {
            system.add(*span as usize % count, basis, value(site) - origin);
        }
        let mut controls: Vec<V> = system.solve().into_iter().map(|x| x + origin).collect();
        controls.rotate_left(self.knots.slot_of(0) as usize);
        controls
    }

    /// The value at a site of the spline with these control values.
    pub fn value<V: Vector>(&self, site: usize, control: impl Fn(usize) -> V) -> V {
        let (span, basis) = &self.bases[site];
        let terms = basis.iter().zip(*span..);
        terms
            .fold(V::ZERO, |sum, (&share, slot)| sum + control(self.knots.control_in(slot)) * share)
    }
}
