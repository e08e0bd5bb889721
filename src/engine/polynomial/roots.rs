//! Real roots in `[0, 1]`, without leaving the Bernstein basis.
//!
//! A polynomial has no more roots than its coefficients have changes of sign. With one change,
//! the root is bracketed at once. With more, the roots of the derivative cut `[0, 1]` into
//! monotone stretches, each with one root at most. A multiple root is a root of the derivative
//! too, so it is found there, once and to full precision.

use super::bernstein::{Bernstein, Coefficients};
use super::horner::Horner;

/// Above this degree the highest derivatives are mostly rounding, and their roots can be lost.
const HIGH_DEGREE: usize = 16;

impl Bernstein<f64> {
    /// The distinct roots in `[0, 1]`, in order. The zero polynomial has none.
    ///
    /// An extremum counts as a root when its value is within the rounding error of zero.
    pub fn roots(&self) -> Coefficients<f64> {
        let mut roots = Coefficients::new();
        if self.coefficients().iter().all(|&c| c == 0.0) {
            return roots;
        }
        if self.first() == 0.0 {
            roots.push(0.0);
        }
        self.clone().deflated().inner_roots(&mut roots);
        if self.last() == 0.0 {
            roots.push(1.0);
        }
        roots.dedup();
        roots
    }

    /// Needs both end coefficients to be non-zero.
    fn inner_roots(&self, roots: &mut Coefficients<f64>) {
        let changes = self.sign_changes();
        if changes == 0 {
            return;
        }
        let horner = Horner::new(self);
        let mut previous = (0.0, self.first());
        let extrema = if changes == 1 { Coefficients::new() } else { self.differences().roots() };
        let inside = extrema.into_iter().filter(|&t| 0.0 < t && t < 1.0);
        let mut cuts: Coefficients<_> = inside.map(|t| (t, horner.value_or_zero(t))).collect();
        if changes > 1 && self.degree() > HIGH_DEGREE {
            // A lost pair of extrema would hide a pair of roots from every lower derivative in
            // turn.
            let even = (1..HIGH_DEGREE).map(|i| i as f64 / HIGH_DEGREE as f64);
            cuts.extend(even.map(|t| (t, horner.value_or_zero(t))).filter(|cut| cut.1 != 0.0));
            cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        for next in cuts.into_iter().chain([(1.0, self.last())]) {
            if next.1 == 0.0 {
                if previous.1 != 0.0 {
                    roots.push(next.0);
                }
            } else if previous.1 != 0.0 && (previous.1 < 0.0) != (next.1 < 0.0) {
                roots.push(horner.root_between(previous, next));
            }
            previous = next;
        }
    }

    /// No fewer than the roots inside `(0, 1)`, and more only by an even number.
    pub fn sign_changes(&self) -> usize {
        let signs = self.coefficients().iter().filter(|&&c| c != 0.0).map(|&c| c < 0.0);
        signs.clone().zip(signs.skip(1)).filter(|(a, b)| a != b).count()
    }

    /// How many derivatives vanish at `t`, counting the value: the order of a contact there.
    /// Each is judged against `tolerance` times its largest coefficient. `None` if all do.
    pub fn multiplicity(&self, t: f64, tolerance: f64) -> Option<usize> {
        let derivatives = std::iter::successors(Some(self.clone()), |p| Some(p.derivative()));
        derivatives.take(self.degree() + 1).position(|derivative| {
            let largest = derivative.coefficients().iter().fold(0.0, |most, c| c.abs().max(most));
            derivative.at(t).abs() > tolerance * largest
        })
    }

    /// The derivative without its factor n, which repeated would overflow.
    fn differences(&self) -> Self {
        self.coefficients().windows(2).map(|pair| pair[1] - pair[0]).collect()
    }
}

impl Horner {
    fn value_or_zero(&self, t: f64) -> f64 {
        let (value, _, error) = self.evaluate(t);
        if value.abs() <= error { 0.0 } else { value }
    }

    /// Newton's method, with bisection whenever it leaves the bracket or gains too little.
    fn root_between(&self, (mut low, at_low): (f64, f64), (mut high, at_high): (f64, f64)) -> f64 {
        let mut t = low + (high - low) * at_low / (at_low - at_high);
        let mut last_step = high - low;
        loop {
            let (value, slope, error) = self.evaluate(t);
            let newton = t - value / slope;
            if value.abs() <= error || !value.is_finite() {
                return if low <= newton && newton <= high { newton } else { t };
            }
            if (value < 0.0) == (at_low < 0.0) {
                low = t;
            } else {
                high = t;
            }
            let gains = low < newton && newton < high && (newton - t).abs() < 0.5 * last_step;
            let next = if gains { newton } else { 0.5 * (low + high) };
            if next <= low || next >= high {
                return next;
            }
            last_step = (next - t).abs();
            t = next;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::{assert_all_near, evenly, for_seeds};

    fn with_roots(roots: &[f64]) -> Bernstein<f64> {
        let factor = |root: f64| [-root, 1.0 - root].into_iter().collect::<Bernstein<f64>>();
        let one = [1.0].into_iter().collect();
        roots
            .iter()
            .fold(one, |all: Bernstein<f64>, &root| all.product(&factor(root), |a, b| a * b))
    }

    #[test]
    fn finds_the_roots_that_a_polynomial_was_built_from() {
        for_seeds(300, |rng| {
            let all: Vec<f64> = (-3..13)
                .map(|k| (rng.bool(), (f64::from(k) + 0.1 + 0.8 * rng.f64()) / 10.0))
                .filter_map(|(is_root, t)| is_root.then_some(t))
                .collect();
            let inside: Vec<f64> = all.iter().copied().filter(|t| (0.0..1.0).contains(t)).collect();
            assert_all_near(&with_roots(&all).roots(), &inside, 1e-10);
        });
    }

    #[test]
    fn a_multiple_root_is_reported_once_and_precisely() {
        assert_all_near(&with_roots(&[0.3, 0.3]).roots(), &[0.3], 1e-15);
        assert_all_near(&with_roots(&[0.2, 0.7, 0.7, 0.7]).roots(), &[0.2, 0.7], 1e-13);
        assert_all_near(&with_roots(&[0.0, 0.0, 0.5, 1.0]).roots(), &[0.0, 0.5, 1.0], 1e-15);
    }

    #[test]
    fn a_high_degree_loses_no_root() {
        for_seeds(60, |rng| {
            let (degree, waves) = (rng.i32(60..160), 5.0 + 15.0 * rng.f64());
            let wave = |i| (waves * f64::from(i) / f64::from(degree) + 1.0).sin();
            let polynomial: Bernstein<f64> = (0..=degree).map(wave).collect();
            let signs: Vec<bool> = evenly([0.0, 1.0], 40).map(|t| polynomial.at(t) < 0.0).collect();
            let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
            assert_eq!(polynomial.roots().len(), changes);
        });
    }

    #[test]
    fn close_roots_stay_apart() {
        let roots = [0.4, 0.400001];
        assert_all_near(&with_roots(&roots).roots(), &roots, 1e-10);
    }
}
