//! Polynomials in the power basis, and conversion to and from the Bernstein basis.

use super::bernstein::binomials;
use super::{Bernstein, Coefficients, ForwardDifferences};
use crate::engine::vector::Vector;

/// `Σ pᵢ·tⁱ`, with the constant term first.
#[derive(Clone, Debug, PartialEq)]
pub struct Power<V> {
    coefficients: Coefficients<V>,
}

impl<V: Vector> FromIterator<V> for Power<V> {
    /// No coefficients at all give the zero polynomial.
    fn from_iter<I: IntoIterator<Item = V>>(coefficients: I) -> Self {
        let mut coefficients: Coefficients<V> = coefficients.into_iter().collect();
        if coefficients.is_empty() {
            coefficients.push(V::ZERO);
        }
        Self { coefficients }
    }
}

impl<V: Vector> Power<V> {
    pub fn coefficients(&self) -> &[V] {
        &self.coefficients
    }

    /// As written: the highest coefficient may be zero.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// Horner's algorithm: one multiplication and one addition for each degree.
    pub fn at(&self, t: f64) -> V {
        self.at_observed(t, |_| {})
    }

    /// [`Self::at`], showing `observe` each nested sum, from the highest coefficient to the value.
    pub fn at_observed(&self, t: f64, mut observe: impl FnMut(V)) -> V {
        let mut sum = self.coefficients[self.degree()];
        observe(sum);
        for &coefficient in self.coefficients.iter().rev().skip(1) {
            sum = sum * t + coefficient;
            observe(sum);
        }
        sum
    }

    /// Undoes [`Bernstein::to_power`]: the difference table is rebuilt from its left column, and
    /// its top row is the answer.
    pub fn to_bernstein(&self) -> Bernstein<V> {
        let scaled = self.coefficients.iter().zip(binomials(self.degree()));
        let column = ForwardDifferences::from_column(scaled.map(|(&p, binomial)| p / binomial));
        column.take(self.coefficients.len()).collect()
    }
}

impl<V: Vector> Bernstein<V> {
    /// Taylor's series at 0: `pᵢ` is `C(n, i)` times the first of the i-th differences.
    pub fn to_power(&self) -> Power<V> {
        let differences = ForwardDifferences::through(self.coefficients());
        let scaled = differences.column().iter().zip(binomials(self.degree()));
        scaled.map(|(&difference, binomial)| difference * binomial).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::polynomial::difference_table;
    use crate::engine::testing::{assert_all_near, assert_near, for_seeds};

    #[test]
    fn section_3_1_horner_nests_from_the_highest_coefficient() {
        let (cubic, mut sums) = (Power::from_iter([5.0, -1.0, 3.0, 2.0]), Vec::new());
        assert_eq!(cubic.at_observed(2.0, |sum| sums.push(sum)), 31.0);
        assert_eq!(sums, [2.0, 7.0, 13.0, 31.0]);
    }

    #[test]
    fn section_3_3_1_a_quartic_is_converted_by_its_difference_table() {
        let quartic = Bernstein::from_iter([1.0, 3.0, 4.0, 6.0, 8.0]);
        let table: Vec<f64> = difference_table(quartic.coefficients()).skip(1).flatten().collect();
        assert_eq!(table, [2.0, 1.0, 2.0, 2.0, -1.0, 1.0, 0.0, 2.0, -1.0, -3.0]);
        assert_eq!(quartic.to_power().coefficients(), [1.0, 8.0, -6.0, 8.0, -3.0]);
        assert_eq!(quartic.to_power().to_bernstein(), quartic);
    }

    #[test]
    fn section_3_3_2_conversion_agrees_with_the_closed_form_and_keeps_every_value() {
        for_seeds(100, |rng| {
            let bernstein: Bernstein<f64> = (0..rng.usize(1..9)).map(|_| rng.f64()).collect();
            let (power, t) = (bernstein.to_power(), rng.f64());
            for (i, outer) in binomials(bernstein.degree()).enumerate() {
                let terms = bernstein.coefficients().iter().zip(binomials(i)).enumerate();
                let sum: f64 = terms.map(|(k, (b, c))| b * c * (-1f64).powi((i - k) as i32)).sum();
                assert_near(power.coefficients()[i], outer * sum, 1e-12);
            }
            assert_near(power.at(t), bernstein.at(t), 1e-12);
            assert_all_near(power.to_bernstein().coefficients(), bernstein.coefficients(), 1e-12);
        });
    }
}
