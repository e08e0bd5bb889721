//! Determinants and null spaces without fractions, by Bareiss's elimination: each step divides
//! by the pivot of the step before, which leaves no remainder and keeps the entries small.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::error::go_on;
use super::{AlgebraError, Polynomial, Rational};
use crate::engine::progress::Progress;

pub type Matrix<T> = Vec<Vec<T>>;

/// The determinant of a square matrix.
pub fn determinant(
    matrix: &Matrix<Polynomial>,
    progress: &Progress,
) -> Result<Polynomial, AlgebraError> {
    let common = matrix.iter().flatten().fold(BigInt::one(), |all, p| all.lcm(p.denominator()));
    let mut scale = Rational::new(BigInt::one(), common.pow(matrix.len() as u32));
    let common = Polynomial::integer(common);
    let mut rows: Matrix<Polynomial> =
        matrix.iter().map(|row| row.iter().map(|entry| entry * &common).collect()).collect();
    let mut previous = Polynomial::integer(1);
    while !rows.is_empty() {
        let Some(found) = rows.iter().position(|row| !row[0].is_zero()) else {
            return Ok(Polynomial::default());
        };
        if found % 2 == 1 {
            scale = -scale;
        }
        let mut pivot = rows.remove(found);
        for row in &mut rows {
            go_on(progress)?;
            let crossed =
                |k: usize| (&row[k] * &pivot[0] - &row[0] * &pivot[k]).over_factor(&previous);
            *row = (1..pivot.len()).map(crossed).collect();
        }
        previous = pivot.swap_remove(0);
    }
    Ok(&previous * &scale.into())
}
