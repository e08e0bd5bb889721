//! Polynomials in one variable with whole coefficients, for when only their roots matter.

use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::number::content;
use super::{Monomial, Polynomial, Rational, Variable};

/// The coefficients from the constant up. The last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Univariate(Vec<BigInt>);

impl Univariate {
    pub fn new(coefficients: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        let mut coefficients: Vec<BigInt> = coefficients.into_iter().map(Into::into).collect();
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    pub fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    pub fn coefficient(&self, power: usize) -> BigInt {
        self.0.get(power).cloned().unwrap_or_default()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(super) fn leading(&self) -> BigInt {
        self.coefficient(self.degree())
    }

    /// The length of the longest coefficient.
    pub(super) fn bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    pub fn written_in(&self, variable: Variable) -> Polynomial {
        let term =
            |(power, c): (usize, &BigInt)| (Monomial::default().with(variable, power), c.clone());
        Polynomial::whole(self.0.iter().enumerate().map(term))
    }

    pub(super) fn at(&self, t: &BigInt) -> BigInt {
        self.0.iter().rev().fold(BigInt::zero(), |sum, c| sum * t + c)
    }

    /// The root, if the degree is one.
    pub(super) fn linear_root(&self) -> Option<Rational> {
        (self.degree() == 1).then(|| Rational::new(-self.coefficient(0), self.leading()))
    }

    pub(super) fn scaled(&self, factor: &BigInt) -> Self {
        Self::new(self.0.iter().map(|c| c * factor))
    }

    pub(super) fn shrunk(&self, divisor: &BigInt) -> Self {
        Self::new(self.0.iter().map(|c| c / divisor))
    }

    /// The multiple with the smallest coefficients, the highest of them positive.
    pub(super) fn primitive(&self) -> Self {
        self.shrunk(&(content(self.0.iter().rev()) * self.leading().signum()))
    }

    pub(super) fn derivative(&self) -> Self {
        Self::new(self.0.iter().enumerate().skip(1).map(|(power, c)| c * power))
    }

    /// The powers from zero to `highest`.
    pub(super) fn powers(&self, highest: usize) -> Vec<Self> {
        let mut powers = vec![Self::new([1])];
        (0..highest).for_each(|i| powers.push(&powers[i] * self));
        powers
    }

    pub(super) fn power(&self, exponent: usize) -> Self {
        (0..exponent).fold(Self::new([1]), |product, _| &product * self)
    }

    /// `p(t + by)`, by Horner's rule repeated.
    pub(super) fn shifted(&self, by: &BigInt) -> Self {
        let mut c = self.0.clone();
        for done in 0..self.degree() {
            for i in (done..self.degree()).rev() {
                let (lower, upper) = c.split_at_mut(i + 1);
                if by.is_one() { lower[i] += &upper[0] } else { lower[i] += &upper[0] * by }
            }
        }
        Self(c)
    }

    /// `tⁿ·p(1/t)`.
    pub(super) fn reversed(&self, n: usize) -> Self {
        Self::new((0..=n).rev().map(|power| self.coefficient(power)))
    }

    /// The quotient, if it is whole and leaves no remainder.
    pub(super) fn divided(&self, divisor: &Self) -> Option<Self> {
        let (lead, lower) = divisor.0.split_last()?;
        let (mut rest, mut quotient) = (self.0.clone(), Vec::new());
        while rest.len() > lower.len() {
            let (scale, remainder) = rest.pop()?.div_rem(lead);
            if !remainder.is_zero() {
                return None;
            }
            rest.iter_mut().rev().zip(lower.iter().rev()).for_each(|(r, c)| *r -= c * &scale);
            quotient.push(scale);
        }
        rest.iter().all(Zero::is_zero).then(|| Self::new(quotient.into_iter().rev()))
    }

    /// The quotient by what is known to be a factor.
    pub(super) fn over(&self, factor: &Self) -> Self {
        let quotient = self.divided(factor);
        debug_assert!(quotient.is_some(), "{factor:?} does not divide {self:?}");
        quotient.unwrap_or_default()
    }

    /// For each multiplicity that occurs, the polynomial whose simple roots are the roots of that
    /// multiplicity.
    pub fn square_free_factors(&self) -> Vec<(Self, usize)> {
        let mut repeated = self.gcd(&self.derivative());
        let (mut factors, mut multiplicity) = (Vec::new(), 1);
        let mut distinct = if self.is_zero() { Self::default() } else { self.over(&repeated) };
        while distinct.degree() > 0 {
            let higher = distinct.gcd(&repeated);
            if higher.degree() < distinct.degree() {
                factors.push((distinct.over(&higher).primitive(), multiplicity));
            }
            (repeated, distinct, multiplicity) = (repeated.over(&higher), higher, multiplicity + 1);
        }
        factors
    }

    fn times(&self, other: &Self) -> Self {
        let mut sums = vec![BigInt::zero(); self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            sums[i..].iter_mut().zip(&other.0).for_each(|(sum, b)| *sum += a * b);
        }
        Self::new(sums)
    }

    fn zip(&self, other: &Self, join: impl Fn(BigInt, BigInt) -> BigInt) -> Self {
        let length = self.0.len().max(other.0.len());
        Self::new((0..length).map(|i| join(self.coefficient(i), other.coefficient(i))))
    }
}

impl Add for &Univariate {
    type Output = Univariate;

    fn add(self, other: Self) -> Univariate {
        self.zip(other, BigInt::add)
    }
}

impl Sub for &Univariate {
    type Output = Univariate;

    fn sub(self, other: Self) -> Univariate {
        self.zip(other, BigInt::sub)
    }
}

impl Mul for &Univariate {
    type Output = Univariate;

    fn mul(self, other: Self) -> Univariate {
        self.times(other)
    }
}
