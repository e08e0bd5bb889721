//! All points, complex ones too, at which two polynomials in x and y are zero.
//!
//! The resultant by y has a root for the x of each. If no two points have the same x, the root's
//! multiplicity is that of the point, and a subresultant gives its y. A shear makes that so.

use num_bigint::BigInt;

use super::Variable::{X, Y};
use super::number::small_integers;
use super::resultant::{Nested, subresultants};
use super::{AlgebraError, Polynomial, Univariate};
use crate::engine::progress::Progress;

/// One point for each root of a polynomial. This holds irrational and complex points exactly.
#[derive(Clone, Debug)]
pub(super) struct Cluster {
    /// It has no multiple root.
    pub roots: Univariate,
    /// Homogeneous coordinates as polynomials in the root. A point is real if its root is.
    pub point: [Univariate; 3],
    /// How many intersections each of the points counts for.
    pub multiplicity: usize,
}

impl Cluster {
    /// The points at whose roots `test` is zero, and the others.
    pub fn split(&self, test: &Univariate) -> [Self; 2] {
        let zero = self.roots.gcd(test);
        let others = self.roots.over(&zero);
        [zero, others].map(|roots| Self { roots, point: self.point.clone(), ..*self })
    }
}

pub(super) struct Zeros {
    pub clusters: Vec<Cluster>,
    /// The root that stands for a point is `x − shear·y`.
    pub shear: i64,
}

/// Needs two polynomials that are not zero.
pub(super) fn common_zeros(
    f: &Polynomial,
    g: &Polynomial,
    progress: &Progress,
) -> Result<Zeros, AlgebraError> {
    for shear in small_integers() {
        let (a, b) = (sheared(f, shear), sheared(g, shear));
        // With constant leading coefficients, no point escapes upward to infinity.
        if a.len() > f.degree() && b.len() > g.degree() {
            let chain = subresultants(a, b, progress)?;
            if let Some(clusters) = clusters(&chain, shear)? {
                return Ok(Zeros { clusters, shear });
            }
        }
    }
    Err(AlgebraError::CommonPart)
}

/// `f(x + shear·y, y)`, times its denominator.
pub(super) fn sheared(f: &Polynomial, shear: i64) -> Nested {
    let x = Polynomial::from(X) + &Polynomial::integer(shear) * &Y.into();
    let whole = f.primitive().substituted(&[(X, x)]);
    whole.coefficients_in(Y).iter().map(|c| c.univariate(X)).collect()
}

/// `None` if two points share a root.
fn clusters(chain: &[Nested], shear: i64) -> Result<Option<Vec<Cluster>>, AlgebraError> {
    let [resultant] = chain[0].as_slice() else { return Err(AlgebraError::CommonPart) };
    let mut clusters = Vec::new();
    for (mut left, multiplicity) in resultant.square_free_factors() {
        for divisor in &chain[1..] {
            let degree = divisor.len() - 1;
            let later = left.gcd(&divisor[degree]);
            let roots = std::mem::replace(&mut left, later).over(&left);
            if roots.degree() == 0 {
                continue;
            }
            // The divisor has to be a power of w·Y − y, which its two highest terms then give.
            let w = divisor[degree].scaled(&degree.into());
            let y = divisor[degree - 1].scaled(&BigInt::from(-1));
            let fits = |i: usize| {
                let lower = (&divisor[i] * &w).scaled(&(degree - i).into());
                let upper = (&divisor[i + 1] * &y).scaled(&(i + 1).into());
                (&lower + &upper).divided(&roots).is_some()
            };
            if !(0..degree - 1).all(fits) {
                return Ok(None);
            }
            let x = &(&w * &Univariate::new([0, 1])) + &y.scaled(&shear.into());
            clusters.push(Cluster { roots, point: [x, y, w], multiplicity });
        }
    }
    Ok(Some(clusters))
}
