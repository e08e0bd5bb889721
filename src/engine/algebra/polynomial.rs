//! Polynomials in several variables, with rational coefficients.

use std::collections::BTreeMap;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::number::{Rational, content};
use super::{AlgebraError, Monomial, Univariate, Variable};

/// Whole coefficients over one denominator, in lowest terms. A fraction for each coefficient
/// would spend most of its time on greatest common divisors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    numerators: BTreeMap<Monomial, BigInt>,
    denominator: BigInt,
}

impl Default for Polynomial {
    fn default() -> Self {
        Self { numerators: BTreeMap::new(), denominator: BigInt::one() }
    }
}

impl Polynomial {
    /// The sum of `terms`, over a positive denominator.
    pub(super) fn new(
        terms: impl IntoIterator<Item = (Monomial, BigInt)>,
        mut denominator: BigInt,
    ) -> Self {
        let mut numerators = BTreeMap::<Monomial, BigInt>::new();
        for (monomial, coefficient) in terms {
            *numerators.entry(monomial).or_default() += coefficient;
        }
        numerators.retain(|_, coefficient| !coefficient.is_zero());
        let common = content([&denominator].into_iter().chain(numerators.values()));
        if !common.is_one() {
            numerators.values_mut().for_each(|coefficient| *coefficient /= &common);
            denominator /= common;
        }
        Self { numerators, denominator }
    }

    pub(super) fn whole(terms: impl IntoIterator<Item = (Monomial, BigInt)>) -> Self {
        Self::new(terms, BigInt::one())
    }

    pub fn integer(number: impl Into<BigInt>) -> Self {
        Self::whole([(Monomial::default(), number.into())])
    }

    pub fn is_zero(&self) -> bool {
        self.numerators.is_empty()
    }

    /// The highest sum of powers in a term.
    pub fn degree(&self) -> usize {
        self.numerators.keys().map(|monomial| monomial.degree()).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: Variable) -> usize {
        self.numerators.keys().map(|monomial| monomial.power(variable)).max().unwrap_or(0)
    }

    /// The terms times their common denominator, from the lowest monomial to the highest.
    pub(super) fn numerators(&self) -> impl DoubleEndedIterator<Item = (Monomial, &BigInt)> {
        self.numerators.iter().map(|(&monomial, coefficient)| (monomial, coefficient))
    }

    pub(super) fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub(super) fn leading(&self) -> Option<(Monomial, &BigInt)> {
        self.numerators().next_back()
    }

    /// The terms, highest degree first.
    pub fn terms(&self) -> Vec<(Monomial, Rational)> {
        let fraction = |c: &BigInt| {
            let common = content([&self.denominator, c]);
            Rational::new_raw(c / &common, &self.denominator / &common)
        };
        let mut terms: Vec<_> = self.numerators().map(|(m, c)| (m, fraction(c))).collect();
        terms.sort_by_key(|&(monomial, _)| std::cmp::Reverse((monomial.degree(), monomial)));
        terms
    }

    /// The multiple with the smallest whole coefficients, whose first term is positive.
    pub fn primitive(&self) -> Self {
        let first = self.numerators().max_by_key(|&(monomial, _)| (monomial.degree(), monomial));
        let Some((_, first)) = first else { return Self::default() };
        let common = content(self.numerators.values()) * first.signum();
        Self::whole(self.numerators().map(|(monomial, c)| (monomial, c / &common)))
    }

    /// Changes or drops each term.
    pub(super) fn map(
        &self,
        change: impl Fn(Monomial, &BigInt) -> Option<(Monomial, BigInt)>,
    ) -> Self {
        Self::new(self.numerators().filter_map(|(m, c)| change(m, c)), self.denominator.clone())
    }

    /// The factor of each power of `variable`, from the power zero up.
    pub fn coefficients_in(&self, variable: Variable) -> Vec<Self> {
        let of = |power| {
            self.map(|m, c| (m.power(variable) == power).then(|| (m.with(variable, 0), c.clone())))
        };
        (0..=self.degree_in(variable)).map(of).collect()
    }

    pub fn derivative(&self, variable: Variable) -> Self {
        self.map(|m, c| {
            Some((m.with(variable, m.power(variable).checked_sub(1)?), c * m.power(variable)))
        })
    }

    /// The number that it is, if it has no variable.
    pub fn constant(&self) -> Option<Rational> {
        (self.degree() == 0).then(|| self.terms().pop().unwrap_or_default().1)
    }

    /// The value of a polynomial in x and y.
    pub fn at(&self, [x, y]: &[Rational; 2]) -> Rational {
        let values = [(Variable::X, x.clone().into()), (Variable::Y, y.clone().into())];
        self.substituted(&values).constant().unwrap_or_default()
    }

    /// The polynomial whose curve is this one's, moved by a vector.
    pub fn moved(&self, [x, y]: [Rational; 2]) -> Self {
        self.substituted(
            &[(Variable::X, x), (Variable::Y, y)].map(|(v, by)| (v, Self::from(v) - by.into())),
        )
    }

    /// Fails for a number, whose zeros are no curve.
    pub fn check_curve(&self) -> Result<(), AlgebraError> {
        match self.degree() {
            0 if self.is_zero() => Err(AlgebraError::Zero),
            0 => Err(AlgebraError::Constant),
            _ => Ok(()),
        }
    }

    /// The length of the longest number in it.
    pub(super) fn bits(&self) -> u64 {
        self.numerators.values().map(BigInt::bits).fold(self.denominator.bits(), u64::max)
    }

    /// Puts polynomials in the place of variables, all at once.
    pub fn substituted(&self, values: &[(Variable, Self)]) -> Self {
        let Some(((variable, value), others)) = values.split_first() else { return self.clone() };
        let horner = |sum: Self, next: &Self| &sum * value + next.substituted(others);
        self.coefficients_in(*variable).iter().rev().fold(Self::default(), horner)
    }

    /// The quotient by a polynomial that is known to be a factor. Both have whole coefficients,
    /// and so has the quotient.
    pub(super) fn over_factor(&self, factor: &Self) -> Self {
        let Some((top, lead)) = factor.leading() else { return Self::default() };
        let (mut rest, mut quotient) = (self.numerators.clone(), Vec::new());
        while let Some((monomial, coefficient)) = rest.pop_last() {
            let Some(shift) = monomial.over(top).filter(|_| !coefficient.is_zero()) else {
                continue;
            };
            let scale = coefficient / lead;
            for (lower, c) in factor.numerators().rev().skip(1) {
                *rest.entry(lower.zip(shift, u32::add)).or_default() -= c * &scale;
            }
            quotient.push((shift, scale));
        }
        Self::whole(quotient)
    }

    /// A polynomial in one variable, times its denominator.
    pub fn univariate(&self, variable: Variable) -> Univariate {
        let mut coefficients = vec![BigInt::zero(); self.degree_in(variable) + 1];
        self.numerators().for_each(|(monomial, c)| coefficients[monomial.power(variable)] += c);
        Univariate::new(coefficients)
    }

    /// Polynomials in one variable, all times the same number so that they are whole.
    pub(crate) fn univariates<const N: usize>(
        all: &[Self; N],
        variable: Variable,
    ) -> [Univariate; N] {
        let common = all.iter().fold(BigInt::one(), |common, p| common.lcm(&p.denominator));
        all.each_ref().map(|p| p.univariate(variable).scaled(&(&common / &p.denominator)))
    }

    /// `wⁿ·f(x/w, y/w)` for `f` of degree n in x and y, times the denominator of `f`.
    pub fn along(&self, [x, y, w]: &[Univariate; 3]) -> Univariate {
        let degree = self.degree();
        let (ys, ws) = (y.powers(degree), w.powers(degree));
        let mut rows = vec![Univariate::default(); degree + 1];
        for (monomial, c) in self.numerators() {
            let (i, j) = (monomial.power(Variable::X), monomial.power(Variable::Y));
            rows[i] = &rows[i] + &(&ys[j] * &ws[degree - i - j]).scaled(c);
        }
        rows.iter().rev().fold(Univariate::default(), |sum, row| &(&sum * x) + row)
    }
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Self {
        Self::whole([(monomial, BigInt::one())])
    }
}

impl From<Variable> for Polynomial {
    fn from(variable: Variable) -> Self {
        Monomial::default().with(variable, 1).into()
    }
}

impl From<Rational> for Polynomial {
    fn from(number: Rational) -> Self {
        let (above, below) = number.into_raw();
        Self::new([(Monomial::default(), above)], below)
    }
}

impl Add for Polynomial {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.denominator == other.denominator {
            return Self::new(
                self.numerators.into_iter().chain(other.numerators),
                self.denominator,
            );
        }
        let mine = self.numerators().map(|(monomial, c)| (monomial, c * &other.denominator));
        let theirs = other.numerators().map(|(monomial, c)| (monomial, c * &self.denominator));
        Self::new(mine.chain(theirs), &self.denominator * &other.denominator)
    }
}

impl Neg for Polynomial {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.numerators.values_mut().for_each(|c| *c = -std::mem::take(c));
        self
    }
}

impl Sub for Polynomial {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let products = self
            .numerators()
            .flat_map(|(m, a)| other.numerators().map(move |(n, b)| (m.zip(n, u32::add), a * b)));
        Polynomial::new(products, &self.denominator * &other.denominator)
    }
}
