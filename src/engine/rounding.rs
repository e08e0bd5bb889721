//! Floating point with as few bits as one likes, and what it does to a polynomial, measured
//! against exact arithmetic.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::algebra;
use super::polynomial::{Bernstein, Power};
use super::vector::Vector;

/// A number with a short significand. Every operation rounds to the nearest such number. It is a
/// [`Vector`], so the engine's own algorithms run on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rounded {
    value: f64,
    bits: u32,
}

impl Rounded {
    pub fn new(value: f64, bits: u32) -> Self {
        let spacing = spacing(value, bits);
        let value =
            if spacing > 0.0 { (value / spacing).round_ties_even() * spacing } else { value };
        Self { value, bits }
    }

    pub fn value(self) -> f64 {
        self.value
    }
}

/// The gap between numbers of so many bits, from `value` away from zero.
pub fn spacing(value: f64, bits: u32) -> f64 {
    // Infinity has every bit of the exponent set, and no other.
    let leading_bit = f64::from_bits(value.to_bits() & f64::INFINITY.to_bits());
    leading_bit * 0.5f64.powi(bits as i32 - 1)
}

impl Add for Rounded {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.value + other.value, self.bits.min(other.bits))
    }
}

impl Neg for Rounded {
    type Output = Self;

    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl Sub for Rounded {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul<f64> for Rounded {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.value * factor, self.bits)
    }
}

impl Div<f64> for Rounded {
    type Output = Self;

    fn div(self, divisor: f64) -> Self {
        Self::new(self.value / divisor, self.bits)
    }
}

impl Vector for Rounded {
    const ZERO: Self = Self { value: 0.0, bits: f64::MANTISSA_DIGITS };
    const DIMENSION: usize = 1;

    fn from_fn(coordinate: impl Fn(usize) -> f64) -> Self {
        Self { value: coordinate(0), ..Self::ZERO }
    }

    fn coordinate(self, _axis: usize) -> f64 {
        self.value
    }

    fn inner(self, other: Self) -> f64 {
        self.value * other.value
    }
}

/// `∏ (t − rootᵢ)`, exactly and in both bases. Each coefficient is found exactly, then rounded.
pub struct Trial {
    roots: Vec<BigRational>,
    power: Power<Rounded>,
    bernstein: Bernstein<Rounded>,
}

/// A polynomial at one parameter. The pairs are for Horner's rule on the powers, and de Casteljau's
/// algorithm on the Bernstein coefficients.
pub struct Evaluation {
    pub exact: f64,
    pub computed: [f64; 2],
    pub errors: [f64; 2],
}

impl Trial {
    /// A root that is not finite counts as zero.
    pub fn new(roots: &[f64], bits: u32) -> Self {
        let roots: Vec<_> = roots.iter().map(|&root| algebra::exact(root)).collect();
        let rounded = |exact: &BigRational| Rounded::new(nearest(exact), bits);
        let power = expanded(&roots, |_| BigRational::one());
        // t − r is −r·(1 − t) + (1 − r)·t, which gives the coefficients times their binomials.
        let scaled = expanded(&roots, |root| BigRational::one() - root);
        let binomials = num_integer::IterBinomial::new(BigInt::from(roots.len()));
        let bernstein = scaled.iter().zip(binomials).map(|(c, binomial)| rounded(&(c / binomial)));
        Self { power: power.iter().map(rounded).collect(), bernstein: bernstein.collect(), roots }
    }

    pub fn at(&self, t: f64) -> Evaluation {
        let (at, one) = (algebra::exact(t), BigRational::one());
        let exact =
            self.roots.iter().map(|root| difference(&at, root)).fold(one, |a, b| {
                BigRational::new_raw(a.numer() * b.numer(), a.denom() * b.denom())
            });
        let computed = [self.power.at(t).value, self.bernstein.at(t).value];
        let errors =
            computed.map(|value| nearest(&difference(&algebra::exact(value), &exact)).abs());
        Evaluation { exact: nearest(&exact), computed, errors }
    }

    /// The condition number `Σ |cᵢ·φᵢ(t)|` in each basis, for `t` in `[0, 1]`: how far the value
    /// can move for each unit of relative error in the coefficients.
    pub fn conditions(&self, t: f64) -> [f64; 2] {
        let power: Power<f64> = self.power.coefficients().iter().map(|c| c.value.abs()).collect();
        [power.at(t), self.bernstein.map(|c| c.value.abs()).at(t)]
    }
}

/// The coefficients of `∏ (lead(root)·x − root)`, from the constant on.
fn expanded(roots: &[BigRational], lead: impl Fn(&BigRational) -> BigRational) -> Vec<BigRational> {
    roots.iter().fold(vec![BigRational::one()], |before, root| {
        let (mut after, lead) = (vec![BigRational::zero(); before.len() + 1], lead(root));
        for (i, coefficient) in before.iter().enumerate() {
            after[i] -= coefficient * root;
            after[i + 1] += coefficient * &lead;
        }
        after
    })
}

/// Not in lowest terms: finding those would take most of the time.
fn difference(a: &BigRational, b: &BigRational) -> BigRational {
    BigRational::new_raw(a.numer() * b.denom() - b.numer() * a.denom(), a.denom() * b.denom())
}

fn nearest(exact: &BigRational) -> f64 {
    exact.to_f64().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::{evenly, for_seeds};

    #[test]
    fn twenty_four_bits_are_single_precision() {
        for_seeds(200, |rng| {
            let [a, b, c] = [(); 3].map(|()| 100.0 * rng.f32() - 50.0);
            let [x, y] = [a, b].map(|value| Rounded::new(value.into(), 24));
            assert_eq!(((x - y) * f64::from(c) + x).value(), f64::from((a - b) * c + a));
        });
        assert_eq!([0.0, 9.0, 11.0].map(|x| Rounded::new(x, 3).value()), [0.0, 8.0, 12.0]);
    }

    #[test]
    fn short_numbers_are_evaluated_without_error() {
        let at = Trial::new(&[0.25, 0.5], 24).at(0.75);
        assert_eq!((at.exact, at.computed, at.errors), (0.125, [0.125; 2], [0.0; 2]));
    }

    #[test]
    fn the_bernstein_basis_is_better_conditioned_and_errs_less() {
        let roots: Vec<f64> = evenly([0.1, 0.9], 9).collect();
        for bits in [24, 53] {
            let (trial, mut worst) = (Trial::new(&roots, bits), [0.0f64; 2]);
            for t in evenly([0.05, 0.95], 30) {
                let (errors, conditions) = (trial.at(t).errors, trial.conditions(t));
                assert!(conditions[1] <= conditions[0]);
                assert!(errors[0] <= 21.0 * conditions[0] * 0.5f64.powi(bits as i32));
                worst = [0, 1].map(|basis| worst[basis].max(errors[basis]));
            }
            assert!(0.0 < worst[1] && 1000.0 * worst[1] < worst[0]);
        }
    }
}
