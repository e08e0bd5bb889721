//! A rational plane curve, held exactly, and its implicit equation.

use glam::DVec2;
use num_bigint::BigInt;

use super::Variable::{T, X, Y};
use super::error::check_degree;
use super::number::{content, exact, small_integers};
use super::resultant::bezout_matrix;
use super::{AlgebraError, Matrix, Polynomial, Rational, Univariate, determinant};
use crate::engine::curve::Curve;
use crate::engine::progress::Progress;

/// The work of finding double points grows about as the eighth power of the degree.
pub const MAX_EXACT_DEGREE: usize = 12;

/// Three polynomials in t: a moving point `(x, y, w)`, or a moving line `a·x + b·y + c·w = 0`.
pub type Triple = [Univariate; 3];

/// The point `(x/w, y/w)` for every t. The three polynomials have no common factor.
#[derive(Clone, Debug, PartialEq)]
pub struct ExactCurve(pub(super) Triple);

impl ExactCurve {
    /// Divides out the common factor, whose roots are the base points.
    pub fn new(triple: Triple) -> Result<Self, AlgebraError> {
        if triple[2].is_zero() {
            return Err(AlgebraError::AtInfinity);
        }
        let curve = Self(reduced(&triple));
        if curve.degree() == 0 { Err(AlgebraError::Point) } else { Ok(curve) }
    }

    /// A curve of one piece, exactly as its binary numbers have it, with t running from 0 to 1.
    pub fn of(curve: &Curve<DVec2>) -> Result<Self, AlgebraError> {
        let (knots, degree) = (curve.knots(), curve.degree());
        let spans: Vec<isize> = knots.spans().collect();
        let [span] = spans[..] else { return Err(AlgebraError::Pieces(spans.len())) };
        check_degree(degree, MAX_EXACT_DEGREE)?;
        let controls = curve.controls_of(span).map(|control| {
            let scale = exact(if control.is_at_infinity() { 1.0 } else { control.weight() });
            let [x, y] = control.point().to_array().map(|c| exact(c) * &scale);
            [x, y, exact(control.mass())].map(Polynomial::from)
        });
        // De Boor's algorithm, with t left as a letter.
        let [start, end] = knots.span_domain(span).map(exact);
        let t = &Polynomial::from(end - &start) * &T.into() + start.into();
        let mut level: Vec<[Polynomial; 3]> = controls.collect();
        for length in (1..=degree).rev() {
            for i in 0..length {
                let last = span + 1 + i as isize;
                let [low, high] = [last - length as isize, last].map(|k| exact(knots.knot(k)));
                let share = &(t.clone() - low.clone().into()) * &(high - low).recip().into();
                level[i] = std::array::from_fn(|axis| {
                    let (from, to) = (level[i][axis].clone(), level[i + 1][axis].clone());
                    &(to - from.clone()) * &share + from
                });
            }
        }
        Self::new(Polynomial::univariates(&level[0], T))
    }

    pub fn triple(&self) -> &Triple {
        &self.0
    }

    pub fn degree(&self) -> usize {
        degree(&self.0)
    }

    pub(super) fn bits(&self) -> u64 {
        self.0.iter().map(Univariate::bits).max().unwrap_or(0)
    }

    /// The polynomial of least degree that is zero on the curve, with the smallest whole
    /// coefficients.
    pub fn implicit(&self, progress: &Progress) -> Result<Polynomial, AlgebraError> {
        Ok(determinant(&self.proper().matrix(), progress)?.primitive())
    }

    /// Bézout's matrix for `x(t) − x·w(t)` and `y(t) − y·w(t)`. Each entry is a line.
    pub fn matrix(&self) -> Matrix<Polynomial> {
        let coefficient = |i| self.0.each_ref().map(|p| Univariate::new([p.coefficient(i)]));
        bezout_matrix(self.degree(), |i, j| equation(&cross(&coefficient(i), &coefficient(j))))
    }

    /// The parameters that give the same point as `t`: the roots of a polynomial, and their number,
    /// which is more than its degree if infinity is among them.
    pub(super) fn fibre(&self, t: &BigInt) -> (Univariate, usize) {
        let crossed = cross(&self.0, &self.0.each_ref().map(|p| Univariate::new([p.at(t)])));
        let common = common_factor(&crossed);
        let count = common.degree() + self.degree() - degree(&crossed);
        (common, count)
    }

    /// The same curve traced once. By Lüroth's theorem, one that is traced k times is a curve of
    /// lower degree in `a(t)/b(t)`, where a and b give the k parameters of two ordinary points.
    pub fn proper(&self) -> Self {
        let attempt = |t: i64| {
            let (a, count) = self.fibre(&t.into());
            if count == 1 { Some(self.clone()) } else { self.in_terms_of(&a, t, count) }
        };
        small_integers().find_map(attempt).unwrap_or_else(|| self.clone())
    }

    /// `None` if the point at `root`, where `a` is zero, is not an ordinary one.
    fn in_terms_of(&self, a: &Univariate, root: i64, count: usize) -> Option<Self> {
        let (root, degree) = (BigInt::from(root), self.degree() / count);
        let mut others = small_integers().map(|t| self.fibre(&t.into()));
        let (b, _) = others.find(|(b, size)| *size <= count && b != a)?;
        let powers = b.powers(degree);
        let expand = |p: &Univariate| {
            // In Σ cᵢ·aⁱ·bⁿ⁻ⁱ only the first term is left at the root. Take it off, and divide by
            // a.
            let (mut rest, mut scale, mut sum) =
                (p.clone(), BigInt::from(1), Polynomial::default());
            for (i, power) in powers.iter().rev().enumerate() {
                let (above, below) = (rest.at(&root), power.at(&root));
                if below == BigInt::ZERO {
                    return None;
                }
                rest = (&rest.scaled(&below) - &power.scaled(&above)).divided(a)?;
                scale *= below;
                let term = Univariate::new([0, 1]).power(i).written_in(T);
                sum = sum + &term * &Rational::new(above, scale.clone()).into();
            }
            rest.is_zero().then_some(sum)
        };
        let [x, y, w] = self.0.each_ref().map(expand);
        Self::new(Polynomial::univariates(&[x?, y?, w?], T)).ok()
    }
}

/// The line through two points, or the point on two lines.
pub fn cross(a: &Triple, b: &Triple) -> Triple {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &(&a[i] * &b[j]) - &(&a[j] * &b[i]))
}

/// `a(t)·x + b(t)·y + c(t)`.
pub fn equation(line: &Triple) -> Polynomial {
    let [a, b, c] = line.each_ref().map(|p| p.written_in(T));
    &a * &X.into() + &b * &Y.into() + c
}

pub fn degree(triple: &Triple) -> usize {
    triple.iter().map(Univariate::degree).max().unwrap_or(0)
}

pub fn common_factor([x, y, w]: &Triple) -> Univariate {
    x.gcd(y).gcd(w)
}

/// The same moving point or line, without a common factor.
pub(super) fn reduced(triple: &Triple) -> Triple {
    let numbers = content(triple.iter().flat_map(Univariate::coefficients));
    let numbers = if triple[2].leading() < BigInt::ZERO { -numbers } else { numbers };
    let common = common_factor(triple).scaled(&numbers);
    triple.each_ref().map(|p| p.divided(&common).unwrap_or_default())
}

/// A moving point or line, stopped at `t`.
pub fn frozen(triple: &Triple, t: &Rational) -> Triple {
    let values = triple.each_ref().map(|p| p.written_in(T).substituted(&[(T, t.clone().into())]));
    Polynomial::univariates(&values, T)
}
