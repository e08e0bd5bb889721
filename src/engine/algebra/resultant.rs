//! Resultants: what is zero exactly when two polynomials have a root in common.

use std::ops::Add;

use super::error::go_on;
use super::{AlgebraError, Matrix, Polynomial, Univariate, Variable, determinant};
use crate::engine::progress::Progress;

/// Bézout's symmetric matrix for two polynomials of a degree, given `aᵢbⱼ − aⱼbᵢ` for i > j.
///
/// Its determinant is their resultant. At a common root t it takes `(1, t, t², …)` to zero.
pub(super) fn bezout_matrix<T: Default + Add<Output = T>>(
    degree: usize,
    crossed: impl Fn(usize, usize) -> T,
) -> Matrix<T> {
    let entry = |i: usize, j: usize| {
        let lower = (i + j + 1).saturating_sub(degree)..=i.min(j);
        lower.fold(T::default(), |sum, k| sum + crossed(i + j + 1 - k, k))
    };
    (0..degree).map(|i| (0..degree).map(|j| entry(i, j)).collect()).collect()
}

/// [`bezout_matrix`] for two polynomials in `variable`, both taken to have the higher degree.
pub fn bezout_matrix_of(f: &Polynomial, g: &Polynomial, variable: Variable) -> Matrix<Polynomial> {
    let [mut a, mut b] = [f, g].map(|p| p.coefficients_in(variable));
    let length = a.len().max(b.len());
    a.resize(length, Polynomial::default());
    b.resize(length, Polynomial::default());
    bezout_matrix(length - 1, |i, j| &a[i] * &b[j] - &a[j] * &b[i])
}

/// The determinant of Sylvester's matrix, whose rows are the two lists of coefficients, shifted.
pub fn resultant(
    f: &Polynomial,
    g: &Polynomial,
    variable: Variable,
    progress: &Progress,
) -> Result<Polynomial, AlgebraError> {
    let size = f.degree_in(variable) + g.degree_in(variable);
    let mut matrix = Matrix::new();
    for polynomial in [f, g] {
        let mut row = polynomial.coefficients_in(variable);
        let count = size + 1 - row.len();
        row.reverse();
        row.resize(size, Polynomial::default());
        for _ in 0..count {
            matrix.push(row.clone());
            row.rotate_right(1);
        }
    }
    determinant(&matrix, progress)
}

/// What is zero where `f`, scaled to whole coefficients, has a double root in `variable`. For a
/// quadratic it is b² − 4ac.
pub fn discriminant(
    f: &Polynomial,
    variable: Variable,
    progress: &Progress,
) -> Result<Polynomial, AlgebraError> {
    let (f, degree) = (f.primitive(), f.degree_in(variable));
    let whole = resultant(&f, &f.derivative(variable), variable, progress)?;
    let quotient = whole.over_factor(&f.coefficients_in(variable)[degree]);
    Ok(if degree % 4 < 2 { quotient } else { -quotient })
}

/// A polynomial in y, from the constant up, whose coefficients are polynomials in x.
pub(super) type Nested = Vec<Univariate>;

/// The remainders of Euclid's algorithm, scaled so that they stay polynomials in x: the
/// subresultants, up to sign and by rising degree, and last the lower of the two given.
///
/// The first is the resultant, unless the two have a common factor. For any one x, the first
/// whose leading coefficient is not zero is the greatest common divisor there.
pub(super) fn subresultants(
    a: Nested,
    b: Nested,
    progress: &Progress,
) -> Result<Vec<Nested>, AlgebraError> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let lead = |p: &Nested| p[p.len() - 1].clone();
    let mut scale = lead(&b).power(a.len() - b.len());
    let mut next = pseudo_remainder(a, &b, progress)?;
    let mut chain = vec![b];
    while !next.is_empty() {
        let last = &chain[chain.len() - 1];
        let drop = last.len() - next.len();
        // Where the degree drops by more than one, the subresultant is a multiple of the remainder.
        let (above, below) = (lead(&next).power(drop - 1), scale.power(drop - 1));
        let regular: Nested = next.iter().map(|c| (c * &above).over(&below)).collect();
        next = if next.len() > 1 {
            let divisor = &scale.power(drop) * &lead(last);
            pseudo_remainder(last.clone(), &next, progress)?
                .iter()
                .map(|c| c.over(&divisor))
                .collect()
        } else {
            Nested::new()
        };
        scale = lead(&regular);
        chain.push(regular);
    }
    chain.reverse();
    Ok(chain)
}

/// The remainder of `a`, times the power of `b`'s leading coefficient that avoids all division.
fn pseudo_remainder(
    mut a: Nested,
    b: &Nested,
    progress: &Progress,
) -> Result<Nested, AlgebraError> {
    let Some((lead, lower)) = b.split_last() else { return Ok(a) };
    while a.len() > lower.len() {
        go_on(progress)?;
        let top = a.pop().unwrap_or_default();
        a.iter_mut().for_each(|c| *c = &*c * lead);
        a.iter_mut().rev().zip(lower.iter().rev()).for_each(|(c, d)| *c = &*c - &(d * &top));
    }
    while a.pop_if(|last| last.is_zero()).is_some() {}
    Ok(a)
}
