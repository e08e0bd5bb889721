//! Moving lines, after Sederberg, Saito, Qi and Klimaszewski, and Cox, Sederberg and Chen.
//!
//! A moving line *follows* a curve if at every t it passes through the curve's point.

use num_bigint::BigInt;

use super::Variable::T;
use super::matrix::relations;
use super::parametric::{cross, degree, reduced};
use super::{AlgebraError, ExactCurve, Polynomial, Rational, Triple, Univariate};
use crate::engine::progress::Progress;

impl ExactCurve {
    /// Independent moving lines of at most a degree that follow the curve.
    fn followers(&self, degree: usize, progress: &Progress) -> Result<Vec<Triple>, AlgebraError> {
        let powers = Univariate::new([0, 1]).powers(degree);
        let columns: Vec<Polynomial> = powers
            .iter()
            .flat_map(|power| self.0.each_ref().map(|p| (p * power).written_in(T)))
            .collect();
        let line = |factors: Vec<BigInt>| {
            [0, 1, 2].map(|axis| Univariate::new(factors.iter().skip(axis).step_by(3).cloned()))
        };
        Ok(relations(&columns, progress)?.into_iter().map(line).collect())
    }

    /// The μ-basis: a follower of the least degree μ, and another of degree n − μ. They cross at
    /// the curve's point, and every other follower is a combination of them.
    pub fn mu_basis(&self, progress: &Progress) -> Result<[Triple; 2], AlgebraError> {
        for mu in 0..=self.degree() / 2 {
            if let Some(p) = self.followers(mu, progress)?.into_iter().next() {
                let is_new = |q: &Triple| cross(&p, q).iter().any(|part| !part.is_zero());
                let q = self.followers(self.degree() - mu, progress)?.into_iter().find(is_new);
                return Ok([p, q.ok_or(AlgebraError::Point)?]);
            }
        }
        Err(AlgebraError::Point)
    }

    /// The line through this curve's point and another moving point, and how many base points were
    /// divided out: parameters at which the two points are one.
    pub fn joined_to(&self, other: &Triple) -> (Triple, usize) {
        let line = reduced(&cross(&self.0, other));
        let lost = self.degree() + degree(other) - degree(&line);
        (line, lost)
    }

    /// The tangent as a moving line. Its degree is the curve's class.
    pub fn tangent(&self) -> Triple {
        reduced(&cross(&self.0, &self.0.each_ref().map(Univariate::derivative)))
    }

    /// The curve of the poles of the tangents: the line `a·x + b·y = 1` becomes the point (a, b).
    pub fn reciprocal(&self) -> Result<Self, AlgebraError> {
        let [a, b, c] = self.tangent();
        Self::new([a, b, c.scaled(&BigInt::from(-1))])
    }
}

/// The point about which a moving line of degree one turns.
pub fn axis(pencil: &Triple) -> Triple {
    let [start, change] =
        [0, 1].map(|i| pencil.each_ref().map(|p| Univariate::new([p.coefficient(i)])));
    cross(&start, &change)
}

/// A point of the plane, as a moving point that stands still.
pub fn fixed_point([x, y]: [Rational; 2]) -> Triple {
    Polynomial::univariates(&[x.into(), y.into(), Polynomial::integer(1)], T)
}

/// The ordinary coordinates of a point that stands still, unless it is at infinity.
pub fn place_of([x, y, w]: &Triple) -> Option<[Rational; 2]> {
    (!w.is_zero()).then(|| [x, y].map(|p| Rational::new(p.coefficient(0), w.coefficient(0))))
}
