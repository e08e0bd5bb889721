//! Linear least squares by Givens rotations, one equation at a time.
//!
//! Only the triangular factor is kept, each row from its diagonal to its last non-zero, so a
//! banded system (every spline problem is one) takes time linear in its equations.

use super::vector::Vector;

/// An overdetermined system whose unknowns are vectors and whose coefficients are numbers.
pub struct LeastSquares<V> {
    rows: Vec<(Vec<f64>, V)>,
}

impl<V: Vector> LeastSquares<V> {
    pub fn new(unknowns: usize) -> Self {
        Self { rows: vec![(Vec::new(), V::ZERO); unknowns] }
    }

    /// Adds the equation `Σ coefficients[k]·x[first + k] ≈ target`.
    pub fn add(&mut self, first: usize, coefficients: &[f64], mut target: V) {
        let mut equation = coefficients.to_vec();
        for (skipped, (row, right)) in self.rows[first..].iter_mut().enumerate() {
            match equation.get(skipped) {
                None => return,
                Some(0.0) => continue,
                Some(_) => {}
            }
            let length = row.len().max(equation.len() - skipped);
            row.resize(length, 0.0);
            equation.resize(length + skipped, 0.0);
            let radius = row[0].hypot(equation[skipped]);
            let (cos, sin) = (row[0] / radius, equation[skipped] / radius);
            for (kept, new) in row.iter_mut().zip(&mut equation[skipped..]) {
                (*kept, *new) = (cos * *kept + sin * *new, cos * *new - sin * *kept);
            }
            (*right, target) = (*right * cos + target * sin, target * cos - *right * sin);
        }
    }

    /// The unknowns with the least squared residual. One that no equation mentions is zero.
    pub fn solve(&self) -> Vec<V> {
        let mut solution = vec![V::ZERO; self.rows.len()];
        for (i, (row, right)) in self.rows.iter().enumerate().rev() {
            if let [diagonal, rest @ ..] = row.as_slice() {
                let known = rest.iter().zip(&solution[i + 1..]);
                solution[i] = known.fold(*right, |sum, (&factor, &x)| sum - x * factor) / *diagonal;
            }
        }
        solution
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fits_a_cubic_to_five_values() {
        let mut system = LeastSquares::new(4);
        for (j, value) in [0.0, 1.0, 0.0, 1.0, 0.0].into_iter().enumerate() {
            let (t, s) = (j as f64 / 4.0, 1.0 - j as f64 / 4.0);
            system.add(0, &[s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t], value);
        }
        let exact = [4.0 / 35.0, 92.0 / 105.0, 92.0 / 105.0, 4.0 / 35.0];
        for (got, want) in system.solve().into_iter().zip(exact) {
            assert!((got - want).abs() < 1e-14, "{got} is not {want}");
        }
    }
}
