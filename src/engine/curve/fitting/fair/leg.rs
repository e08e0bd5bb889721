//! One piece of a path as fairing measures it: by samples, before and after it moves.

use std::array::from_fn;

use crate::engine::curve::Span;
use crate::engine::vector::Point;

/// Enough to follow the curvature of a cubic, which has up to five extrema.
pub const STEPS: usize = 12;

/// A move along the curve changes no shape. It counts this much, so that anchors stay about where
/// they were put.
const SLIP: f64 = 0.15;

/// A piece that slows down can hide a sharp turn between two samples, or behind a tiny handle. To
/// halve its speed costs as much as a move by this share of its length.
const SLOWING: f64 = 0.05;

/// A piece as it was.
pub struct Leg<P> {
    pub start: P,
    /// From the start.
    pub trace: Trace<P>,
    pub weights: [f64; 4],
    pub length: f64,
}

/// The points, unit tangents and speeds of a piece, at even steps of its parameter.
pub struct Trace<P> {
    pub points: [P; STEPS + 1],
    tangents: [P; STEPS + 1],
    speeds: [f64; STEPS + 1],
}

impl<P: Point> Trace<P> {
    pub fn of(span: &Span<P>) -> Self {
        let jets: [_; STEPS + 1] = from_fn(|i| span.jet(i as f64 / STEPS as f64));
        Self {
            points: jets.map(|jet| jet[0]),
            tangents: jets.map(|jet| unit(jet[1])),
            speeds: jets.map(|jet| jet[1].norm()),
        }
    }

    /// Terms whose squares add up to `∫ ℓ⁶ κ′² ds` over the `span` that was traced.
    ///
    /// Between the ends, the curvature is the turn of the tangent from one sample to the next over
    /// their distance. That is exact on a circle, and no sharp turn can hide from it.
    pub fn unfairness(&self, span: &Span<P>, reaches: &[f64; STEPS + 1]) -> [P; STEPS + 1] {
        // The curvature, the direction and the length at the start, over each step, and at the end.
        let bends: [_; STEPS + 2] = from_fn(|i| match i.checked_sub(1) {
            None => (curvature(span, 0.0), self.tangents[0], 0.0),
            Some(STEPS) => (curvature(span, 1.0), self.tangents[STEPS], 0.0),
            Some(step) => {
                let (turn, chord) = (self.tangents[i] - self.tangents[step], self.chord(step));
                (turn / chord.norm(), unit(chord), chord.norm())
            }
        });
        from_fn(|i| {
            let ((early, arriving, before), (late, leaving, after)) = (bends[i], bends[i + 1]);
            // The change along the curve is only the turning of the normal.
            let change = across(late - early, unit(arriving + leaving));
            change * (reaches[i].powi(3) / (0.5 * (before + after)).sqrt())
        })
    }

    fn chord(&self, step: usize) -> P {
        self.points[step + 1] - self.points[step]
    }
}

impl<P: Point> Leg<P> {
    pub fn of(span: &Span<P>) -> Self {
        let trace = Trace::of(&span.translated(-span.start()));
        let length = (0..STEPS).map(|step| trace.chord(step).norm()).sum();
        let weights = from_fn(|i| P::unpack(span.net.coefficients()[i]).1);
        Self { start: span.start(), trace, weights, length }
    }

    /// How far each sample has moved, with its slip along the curve counting less. At a tip, where
    /// the curve turns back, a slip is a move like any other.
    pub fn moves(&self, new: &Trace<P>) -> [P; STEPS + 1] {
        from_fn(|i| {
            let (shift, tangent) = (new.points[i] - self.trace.points[i], self.trace.tangents[i]);
            let [before, after] =
                [i.saturating_sub(1), STEPS.min(i + 1)].map(|i| self.trace.tangents[i]);
            let slip = SLIP.max(0.5 * (after - before).norm());
            shift - tangent * ((1.0 - slip) * shift.inner(tangent))
        })
    }

    /// What each sample's loss of speed costs, as a length.
    pub fn slowings(&self, new: &Trace<P>) -> [f64; STEPS + 1] {
        from_fn(|i| {
            let ratio = self.trace.speeds[i] / new.speeds[i].max(f64::MIN_POSITIVE);
            SLOWING * self.length * (ratio - 1.0).max(0.0).powi(2)
        })
    }
}

/// The vector `κN`. Zero where the span stands still, as at a pinned handle of no length.
pub fn curvature<P: Point>(span: &Span<P>, u: f64) -> P {
    let [_, velocity, acceleration] = span.jet(u);
    if velocity == P::ZERO {
        return P::ZERO;
    }
    across(acceleration, unit(velocity)) / velocity.inner(velocity)
}

fn across<P: Point>(vector: P, direction: P) -> P {
    vector - direction * vector.inner(direction)
}

/// Zero stays zero.
fn unit<P: Point>(vector: P) -> P {
    vector / vector.norm().max(f64::MIN_POSITIVE)
}
