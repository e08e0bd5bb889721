//! Determinants and null spaces without fractions, by Bareiss's elimination: each step divides
//! by the pivot of the step before, which leaves no remainder and keeps the entries small.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::Variable::S;
use super::error::go_on;
use super::number::content;
use super::{AlgebraError, Monomial, Polynomial, Rational};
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

/// Independent vectors that a symmetric matrix of numbers takes to zero.
pub fn null_space(
    matrix: &Matrix<Polynomial>,
    progress: &Progress,
) -> Result<Matrix<BigInt>, AlgebraError> {
    // One power of s for each entry keeps them apart.
    let packed = |column: &Vec<Polynomial>| {
        column.iter().fold(Polynomial::default(), |all, entry| &all * &S.into() + entry.clone())
    };
    relations(&matrix.iter().map(packed).collect::<Vec<_>>(), progress)
}

/// Independent lists of factors with which the polynomials add up to zero.
pub(super) fn relations(
    columns: &[Polynomial],
    progress: &Progress,
) -> Result<Matrix<BigInt>, AlgebraError> {
    let width = columns.len();
    let mut by_monomial = BTreeMap::<Monomial, Vec<BigInt>>::new();
    for (column, polynomial) in columns.iter().enumerate() {
        for (monomial, c) in polynomial.numerators() {
            by_monomial.entry(monomial).or_insert_with(|| vec![BigInt::ZERO; width])[column] =
                c.clone();
        }
    }
    let mut rows: Matrix<BigInt> = by_monomial.into_values().collect();
    let (mut pivots, mut free) = (Vec::<(usize, Vec<BigInt>)>::new(), Vec::new());
    let mut previous = BigInt::one();
    for column in 0..width {
        progress.report(column as f64 / width as f64)?;
        let Some(found) = rows.iter().position(|row| !row[column].is_zero()) else {
            free.push(column);
            continue;
        };
        let pivot = rows.swap_remove(found);
        for row in &mut rows {
            for k in (column..width).rev() {
                row[k] = (&row[k] * &pivot[column] - &row[column] * &pivot[k]) / &previous;
            }
        }
        previous = pivot[column].clone();
        pivots.push((column, pivot));
    }
    // The last pivot is a determinant, so by Cramer's rule substituting back stays whole.
    let relation = |chosen: usize| {
        let mut factors = vec![BigInt::ZERO; width];
        factors[chosen] = previous.clone();
        for (column, row) in pivots.iter().rev() {
            let rest: BigInt = (column + 1..width).map(|k| &row[k] * &factors[k]).sum();
            factors[*column] = -rest / &row[*column];
        }
        factors.iter_mut().zip(columns).for_each(|(factor, p)| *factor *= p.denominator());
        let common = content(&factors) * previous.signum();
        factors.iter().map(|factor| factor / &common).collect()
    };
    Ok(free.into_iter().map(relation).collect())
}
