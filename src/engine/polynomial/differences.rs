//! Difference tables, and forward differencing: even steps along a polynomial by additions alone.

use super::Coefficients;
use crate::engine::vector::Vector;

/// The values, then their differences, then the differences of those, down to a row of one.
pub fn difference_table<V: Vector>(values: &[V]) -> impl Iterator<Item = Coefficients<V>> + use<V> {
    let differences = |row: &Coefficients<V>| {
        Some(row.windows(2).map(|pair| pair[1] - pair[0]).collect::<Coefficients<V>>())
    };
    std::iter::successors(Some(Coefficients::from_slice(values)), differences).take(values.len())
}

/// One column of a difference table: `f(t)`, `Δ₁(t)`, … `Δₙ(t)`, of which the last is constant.
///
/// As an iterator it gives `f(t)`, `f(t + δ)`, `f(t + 2δ)` and so on without end.
#[derive(Clone, Debug, PartialEq)]
pub struct ForwardDifferences<V> {
    column: Coefficients<V>,
}

impl<V: Vector> ForwardDifferences<V> {
    /// For the polynomial of degree n with these n + 1 values at evenly spaced parameters.
    pub fn through(values: &[V]) -> Self {
        Self::from_column(difference_table(values).map(|row| row[0]))
    }

    pub fn from_column(column: impl IntoIterator<Item = V>) -> Self {
        Self { column: column.into_iter().collect() }
    }

    pub fn column(&self) -> &[V] {
        &self.column
    }

    /// Moves one column to the right: each entry gains the one below it.
    pub fn advance(&mut self) {
        for i in 1..self.column.len() {
            self.column[i - 1] = self.column[i - 1] + self.column[i];
        }
    }
}

impl<V: Vector> Iterator for ForwardDifferences<V> {
    type Item = V;

    fn next(&mut self) -> Option<V> {
        let value = self.column.first().copied();
        self.advance();
        value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn chapter_4_a_quartic_is_continued_from_five_values() {
        let values: Vec<f64> =
            ForwardDifferences::through(&[1.0, 3.0, 2.0, 5.0, 4.0]).take(8).collect();
        let table: Vec<Vec<f64>> = difference_table(&values).map(|row| row.to_vec()).collect();
        assert_eq!(table[0], [1.0, 3.0, 2.0, 5.0, 4.0, -24.0, -117.0, -328.0]);
        assert_eq!(table[1], [2.0, -1.0, 3.0, -1.0, -28.0, -93.0, -211.0]);
        assert_eq!(table[2], [-3.0, 4.0, -4.0, -27.0, -65.0, -118.0]);
        assert_eq!(table[3], [7.0, -8.0, -23.0, -38.0, -53.0]);
        assert_eq!(table[4], [-15.0; 4]);
        assert_eq!(table[5], [0.0; 3]);
    }

    #[test]
    fn chapter_4_the_missing_value_of_a_cubic_is_eight() {
        for x in [0.0, 8.0, 11.0] {
            let fourth = difference_table(&[1.0, 2.0, 4.0, x, 15.0]).last().unwrap();
            assert_eq!(fourth[..], [32.0 - 4.0 * x]);
        }
    }

    #[test]
    fn chapter_4_the_first_column_of_a_cubic() {
        let ([a0, a1, a2, a3], d) = ([2.0, -3.0, 5.0, 7.0], 0.25);
        let values = [0.0, d, 2.0 * d, 3.0 * d].map(|t| a0 + a1 * t + a2 * t * t + a3 * t * t * t);
        let (square, cube) = (a2 * d * d, a3 * d * d * d);
        assert_eq!(
            ForwardDifferences::through(&values).column(),
            [a0, a1 * d + square + cube, 2.0 * square + 6.0 * cube, 6.0 * cube]
        );
    }
}
