//! The point of a cubic nearest to a given point.
//!
//! The distance has a minimum where the quintic `(P − target)·P′` rises through zero. Halving its
//! Bernstein coefficients sets each such root apart, and the roots where it falls are never solved.

use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::polynomial::halves;
use crate::engine::vector::Point;

/// Roots that an interval this narrow does not part may be one multiple root, which Newton's
/// method would find to few digits.
const NARROWEST: f64 = 1.0 / 4096.0;

/// After a Newton step of this share of the root's interval, the next would be lost in rounding.
const LAST_STEP: f64 = 1e-9;

type Quintic = [f64; 6];

impl<P: Point> PowerCubic<P> {
    /// The parameter and the distance. `None` where roots crowd, or a product has overflowed.
    #[inline]
    pub fn nearest(&self, target: P) -> Option<(f64, f64)> {
        let centred = Self { start: self.start - target, end: self.end - target, ..*self };
        let (first, last) = (centred.start.inner(centred.start), centred.end.inner(centred.end));
        let mut best = if last < first { (1.0, last) } else { (0.0, first) };
        let quintic = centred.approach();
        if !(quintic.iter().sum::<f64>() + first + last).is_finite() {
            return None;
        }
        centred.search(quintic, [0.0, 1.0], &mut best)?;
        Some((best.0, best.1.sqrt()))
    }

    /// The Bernstein coefficients of `P·P′`, times ten.
    #[inline(always)]
    fn approach(&self) -> Quintic {
        let (v0, v1, v2) = (self.a, self.a + self.b, self.velocity(1.0));
        let (p0, p3) = (self.start, self.end);
        // The inner control points, times three.
        let (p1, p2) = (p0 * 3.0 + v0, p3 * 3.0 - v2);
        [
            10.0 * p0.inner(v0),
            4.0 * p0.inner(v1) + 2.0 * p1.inner(v0),
            p0.inner(v2) + 2.0 * p1.inner(v1) + p2.inner(v0),
            p3.inner(v0) + 2.0 * p2.inner(v1) + p1.inner(v2),
            4.0 * p3.inner(v1) + 2.0 * p2.inner(v2),
            10.0 * p3.inner(v2),
        ]
    }

    /// Lowers `best`, a parameter and a squared distance, by the minima inside a range.
    fn search(&self, quintic: Quintic, [from, to]: [f64; 2], best: &mut (f64, f64)) -> Option<()> {
        // One bit for each coefficient.
        let (mut negative, mut positive) = (0u32, 0u32);
        for (i, &c) in quintic.iter().enumerate() {
            negative |= u32::from(c < 0.0) << i;
            positive |= u32::from(c > 0.0) << i;
        }
        let all_before = |these: u32, those: u32| these.unbounded_shr(those.trailing_zeros()) == 0;
        if all_before(positive, negative) {
            return Some(());
        }
        if all_before(negative, positive) {
            // The control polygon crosses zero near the root.
            let after = positive.trailing_zeros() as usize;
            let (low, high) = (quintic[after - 1], quintic[after]);
            let share = 0.2 * (after as f64 - high / (high - low));
            self.consider(self.foot(from + (to - from) * share, [from, to]), best);
            return Some(());
        }
        if to - from < NARROWEST {
            return None;
        }
        let ([left, right], middle) = (halves(quintic), 0.5 * (from + to));
        if right[0] == 0.0 {
            // This root is inside neither half, and may be a multiple one.
            self.consider(middle, best);
        }
        self.search(left, [from, middle], best)?;
        self.search(right, [middle, to], best)
    }

    #[inline(always)]
    fn consider(&self, u: f64, best: &mut (f64, f64)) {
        let point = self.point(u);
        if point.inner(point) < best.1 {
            *best = (u, point.inner(point));
        }
    }

    /// Newton's method from `u`, with bisection whenever it leaves the bracket or gains too little.
    /// [`Bernstein::roots`](crate::engine::polynomial::Bernstein::roots) has a slower twin.
    #[inline(always)]
    fn foot(&self, mut u: f64, [mut low, mut high]: [f64; 2]) -> f64 {
        let (mut last_step, settled) = (2.0 * (high - low), LAST_STEP * (high - low));
        loop {
            let (point, velocity) = (self.point(u), self.velocity(u));
            let value = point.inner(velocity);
            let slope = velocity.inner(velocity) + point.inner(self.acceleration(u));
            let step = value / slope;
            if step.abs() <= settled && slope > 0.0 {
                return (u - step).clamp(low, high);
            }
            (low, high) = if value < 0.0 { (u, high) } else { (low, u) };
            let gains = low < u - step && u - step < high && step.abs() < 0.5 * last_step;
            let next = if gains { u - step } else { 0.5 * (low + high) };
            if high - low <= f64::EPSILON {
                return next;
            }
            last_step = (next - u).abs();
            u = next;
        }
    }
}
