//! Undetermined coefficients: write down every term that an equation could have, and solve the
//! linear conditions on them.

use glam::{DVec2, DVec3};
use num_bigint::BigInt;
use num_integer::binomial;
use num_traits::Zero;

use super::Variable::{S, T, X, Y, Z};
use super::matrix::relations;
use super::{AlgebraError, Monomial, Polynomial, Rational, Variable, exact};
use crate::engine::progress::Progress;

/// Every monomial up to a degree.
pub(super) fn monomials(variables: &[Variable], degree: usize) -> Vec<Monomial> {
    let Some((&first, others)) = variables.split_first() else { return vec![Monomial::default()] };
    let with =
        |power| monomials(others, degree - power).into_iter().map(move |m| m.with(first, power));
    (0..=degree).flat_map(with).collect()
}

/// Independent equations of a degree whose `conditions` are all zero. The conditions are the
/// coefficients of a polynomial that depends linearly on the equation.
fn solve(
    variables: &[Variable],
    degree: usize,
    conditions: impl Fn(Monomial) -> Polynomial,
    progress: &Progress,
) -> Result<Vec<Polynomial>, AlgebraError> {
    let unknowns = monomials(variables, degree);
    let columns: Vec<Polynomial> = unknowns.iter().map(|&monomial| conditions(monomial)).collect();
    let equation =
        |factors: Vec<BigInt>| Polynomial::whole(unknowns.iter().copied().zip(factors)).primitive();
    Ok(relations(&columns, progress)?.into_iter().map(equation).collect())
}

/// Independent curves of a degree that pass through `simple`, and are singular at `double`.
pub fn curves_through(
    degree: usize,
    simple: &[[Rational; 2]],
    double: &[[Rational; 2]],
    progress: &Progress,
) -> Result<Vec<Polynomial>, AlgebraError> {
    let conditions = |monomial: Monomial| {
        let f = Polynomial::from(monomial);
        let slopes = [f.derivative(X), f.derivative(Y)];
        let values = simple.iter().chain(double).map(|point| f.at(point));
        let values =
            values.chain(double.iter().flat_map(|point| slopes.iter().map(|g| g.at(point))));
        // One power of t for each condition keeps them apart.
        values.fold(Polynomial::default(), |all, value| &all * &T.into() + value.into())
    };
    solve(&[X, Y], degree, conditions, progress)
}

pub fn exact_point(point: DVec2) -> [Rational; 2] {
    point.to_array().map(exact)
}

/// The equation of least degree of a rational Bézier patch, given as rows of points with weights.
///
/// For degrees m and n it has the degree 2·m·n, less one for each base point: a pair of parameters
/// at which x, y, z and w are all zero. Resultants vanish on those, but this method does not mind.
pub fn patch_equation(
    net: &[Vec<(DVec3, f64)>],
    progress: &Progress,
) -> Result<Polynomial, AlgebraError> {
    let (m, n) =
        (net.len().saturating_sub(1), net.first().map_or(0, |row| row.len().saturating_sub(1)));
    // In s/(1 − s) and t/(1 − t), the Bernstein polynomials are binomials times powers.
    let mut parts: [Polynomial; 4] = Default::default();
    for (i, row) in net.iter().enumerate() {
        for (j, &(point, weight)) in row.iter().enumerate() {
            let basis = Polynomial::from(Monomial::default().with(S, i).with(T, j));
            let scale = exact(weight) * BigInt::from(binomial(m, i) * binomial(n, j));
            for (part, coordinate) in parts.iter_mut().zip(point.extend(1.0).to_array()) {
                *part = std::mem::take(part) + &basis * &(exact(coordinate) * &scale).into();
            }
        }
    }
    if net.iter().flatten().all(|(_, weight)| weight.is_zero()) {
        return Err(AlgebraError::NoSurface);
    }
    for degree in 1..=2 * m * n {
        let substituted = |monomial: Monomial| {
            let powers = [X, Y, Z]
                .map(|v| monomial.power(v))
                .into_iter()
                .chain([degree - monomial.degree()]);
            let factors =
                parts.iter().zip(powers).flat_map(|(part, power)| std::iter::repeat_n(part, power));
            factors.fold(Polynomial::integer(1), |product, factor| &product * factor)
        };
        match solve(&[X, Y, Z], degree, substituted, progress)?.as_slice() {
            [] => {}
            [equation] => return Ok(equation.clone()),
            _ => break,
        }
    }
    Err(AlgebraError::NoSurface)
}
