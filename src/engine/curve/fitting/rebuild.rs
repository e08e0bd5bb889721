//! The nearest curve of a given degree and number of control points.

use super::samples::{breaks, correct, densify, ends, knots_at, respace, solve, worst};
use super::target::{Outline, Target};
use crate::engine::curve::limits::check_degree;
use crate::engine::curve::{Curve, CurveError};
use crate::engine::progress::Progress;
use crate::engine::vector::{Point, Vector};

/// More would take minutes.
const MOST_CONTROLS: usize = 10_000;

/// Above this, least squares throws the control points far from the curve.
const MOST_DEGREE: usize = 20;

/// Later rounds gain a few per cent.
const ROUNDS: usize = 16;

/// There is no tolerance to scale the correction of parameters, so this share of a span does.
const EXPECTED_ERROR: f64 = 0.05;

/// An error below this share of the expected one is rounding, and no guide for the knots.
const EXACT: f64 = 1e-10;

/// The parameter is about the length, so the usual speed is 1. A fit that starts or ends slower
/// than this copies a collapsed handle, and the least miss there bends it into a hook.
const STALLED: f64 = 0.5;

impl<P: Point> Curve<P> {
    /// A polynomial B-spline near this curve, with `count` control points and simple knots. It is
    /// closed if this is, and otherwise has the same ends.
    pub(crate) fn rebuild(
        &self,
        count: usize,
        degree: usize,
        progress: &Progress,
    ) -> Result<Self, CurveError> {
        check_request(count, degree, self.is_closed())?;
        let mut outline = Outline::new(self, 0.0)?;
        let length = outline.polyline().length();
        let spans = if self.is_closed() { count } else { count - degree };
        outline.tolerance = EXPECTED_ERROR * length / spans as f64;
        let per_span = (2 * degree + 2) as f64;
        let mut starts = vec![outline.samples(0..=outline.polyline().link_count())];
        if self.knots().spans().count() <= spans {
            // With knots to spare, the curve's own parameters may give it back exactly.
            starts.push(outline.at_own_pace(length / spans as f64 / (per_span + 1.0)));
        }
        let (mut best, rounds) = (None, ROUNDS * starts.len());
        let mut least = (true, f64::INFINITY);
        for (attempt, mut samples) in starts.into_iter().enumerate() {
            let held = ends(&samples, self.is_closed());
            let mut spaced: Vec<_> =
                (0..=spans).map(|i| 0.0.mix(length, i as f64 / spans as f64)).collect();
            for round in 0..ROUNDS {
                progress.report((attempt * ROUNDS + round) as f64 / rounds as f64)?;
                let knots = knots_at(&spaced, degree, self.is_closed())?;
                densify(&mut samples, &outline, &knots, per_span);
                let curve = solve(&samples, &knots, &held)?;
                let errors = correct(&mut samples, &curve);
                let rank = (worst(&errors) >= EXACT && stalls(&curve), worst(&errors));
                if rank < least {
                    (best, least) = (Some(curve), rank);
                }
                // The knots move ever more cautiously, so that they settle.
                spaced = respace(breaks(&knots), &errors, spans, (degree + 1 + round) as f64);
                if least.1 < EXACT || spaced.windows(2).any(|pair| pair[0] >= pair[1]) {
                    break;
                }
            }
        }
        best.ok_or(CurveError::NoExtent)
    }
}

fn stalls<P: Point>(curve: &Curve<P>) -> bool {
    let is_slow = |t| curve.sample(t).is_ok_and(|end| end.derivative.norm() < STALLED);
    !curve.is_closed() && curve.domain().into_iter().any(is_slow)
}

fn check_request(count: usize, degree: usize, closed: bool) -> Result<(), CurveError> {
    let limits = [
        ("the degree", degree, MOST_DEGREE),
        ("the number of control points", count, MOST_CONTROLS),
    ];
    if let Some((what, found, most)) = limits.into_iter().find(|(_, found, most)| found > most) {
        return Err(CurveError::Limit { what, found, most });
    }
    check_degree(degree)?;
    let needed = if closed { 3 } else { degree + 1 };
    if count < needed { Err(CurveError::TooFewPoints { found: count, needed }) } else { Ok(()) }
}
