//! Horner's algorithm in the Bernstein basis: evaluation in linear time.

use super::bernstein::{Bernstein, Coefficients, binomials};
use crate::engine::vector::Vector;

/// Coefficients times their binomials.
pub(super) struct Horner(Coefficients<f64>);

impl Horner {
    pub(super) fn new(polynomial: &Bernstein<f64>) -> Self {
        let scales = binomials(polynomial.degree());
        Self(polynomial.coefficients().iter().zip(scales).map(|(c, scale)| c * scale).collect())
    }

    /// The value, the slope, and a bound on the value's rounding error.
    pub(super) fn evaluate(&self, t: f64) -> (f64, f64, f64) {
        self.evaluate_observed(t, |_| {})
    }

    #[inline]
    fn evaluate_observed(&self, t: f64, mut observe: impl FnMut(f64)) -> (f64, f64, f64) {
        let s = 1.0 - t;
        let (mut value, mut slope, mut absolute) = (self.0[0], 0.0, self.0[0].abs());
        let mut power = 1.0;
        observe(value);
        for (i, &c) in self.0.iter().enumerate().skip(1) {
            slope = slope * s - value + c * i as f64 * power;
            power *= t;
            value = value * s + c * power;
            absolute = absolute * s + c.abs() * power;
            observe(value);
        }
        (value, slope, absolute * f64::EPSILON * self.0.len() as f64)
    }
}

impl Bernstein<f64> {
    /// The nested sums of Horner's algorithm, from the first coefficient to the value at `t`.
    pub fn nested_sums(&self, t: f64) -> Coefficients<f64> {
        let mut sums = Coefficients::new();
        Horner::new(self).evaluate_observed(t, |sum| sums.push(sum));
        sums
    }
}

impl<V: Vector> Bernstein<V> {
    /// [`Self::at`] in linear time.
    pub fn by_horner(&self, t: f64) -> V {
        V::from_fn(|axis| Horner::new(&self.map(|c| c.coordinate(axis))).evaluate(t).0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn section_3_2_the_nested_sums_end_in_the_value() {
        let cubic = Bernstein::from_iter([4.0, 8.0, -16.0, 32.0]);
        assert_eq!(cubic.nested_sums(0.25)[..], [4.0, 9.0, 3.75, 3.3125]);
        assert_eq!(cubic.at(0.25), 3.3125);
    }
}
