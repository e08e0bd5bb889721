//! Splines through values at given parameters, and the knots on which they follow a function.

use std::iter::repeat_n;

use super::net::abscissae;
use crate::engine::curve::{CurveError, Knots};
use crate::engine::least_squares::LeastSquares;
use crate::engine::polynomial::Coefficients;
use crate::engine::vector::Vector;

/// Each span is checked at this many even steps.
pub const CHECKS: usize = 4;

/// The share of a tolerance that the error may take at the checks. The rest is for what lies
/// between them.
pub const CHECKED_SHARE: f64 = 0.6;

/// Beside an end or a crease, a site moves this near to it. The two then fix the tangent there, so
/// pieces that met smoothly still do. Nearer, rounding would show.
const HUG: f64 = 0.01;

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

    /// One site for each control point on knots from [`following`].
    pub fn to_follow(knots: &'a Knots) -> Self {
        let labels = knots.values().windows(knots.degree());
        let site = |(label, mean): (&[f64], f64)| match *label {
            [first, .., inner, last] if first == inner && inner < last => first.mix(mean, HUG),
            [first, inner, .., last] if first < inner && inner == last => last.mix(mean, HUG),
            _ => mean,
        };
        Self::new(knots, labels.zip(abscissae(knots)).map(site).collect())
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
            system.add(*span as usize, basis, value(site) - origin);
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

/// Knots with Bézier ends, of degree three or more, for a function of a spline on `knots` that has
/// `lost` continuous derivatives fewer than that spline.
pub fn following(knots: &Knots, lost: usize) -> Result<Knots, CurveError> {
    let (degree, breaks) = (knots.degree().max(3), knots.breaks());
    let more = degree - knots.degree() + lost;
    let inner = breaks[1..breaks.len() - 1].iter();
    let inner = inner.flat_map(|knot| repeat_n(knot.t, (knot.multiplicity + more).min(degree)));
    Knots::clamped_around(degree, knots.domain(), inner)
}

/// One more knot in the middle of each marked span. `None` if one is too short to have a middle.
pub fn halved(knots: &Knots, marked: &[bool]) -> Option<Knots> {
    let mut values = knots.values().to_vec();
    for (span, _) in knots.spans().zip(marked).filter(|(_, marked)| **marked) {
        let [start, end] = knots.span_domain(span);
        if start.mix(end, HUG * HUG) == start {
            return None;
        }
        values.push(start.midpoint(end));
    }
    values.sort_by(f64::total_cmp);
    Knots::open(knots.degree(), values).ok()
}
