//! Where a rational curve passes twice.
//!
//! Two parameters with the same point are the roots of a quadratic `t² − u·t + v`, which is real
//! even when they are not. Divide x(t), y(t) and w(t) by it: the point is the same at both roots
//! if the three remainders are proportional. That is two equations in u and v.

use glam::DVec2;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::Variable::{X, Y};
use super::error::go_on;
use super::number::{quotient, small_integers};
use super::resultant::subresultants;
use super::roots::Root;
use super::zeros::{Zeros, common_zeros, sheared};
use super::{AlgebraError, ExactCurve, Polynomial, Triple, Univariate};
use crate::engine::progress::Progress;

/// The longest coefficient allowed, times the cube of the degree. Past this the search takes more
/// than some seconds. It admits numbers of 600 bits at degree ten, and all numbers for a cubic.
const WORK_LIMIT: u64 = 600_000;

/// Binary places kept beyond the length of the curve's own numbers.
const SPARE_PLACES: u64 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DoubleKind {
    /// Two real parameters: the curve crosses or touches itself.
    Crunode,
    /// One parameter twice: the curve stands still.
    Cusp,
    /// Two complex parameters: a real point on its own.
    Acnode,
}

impl DoubleKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Crunode => "crunode",
            Self::Cusp => "cusp",
            Self::Acnode => "acnode",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DoublePoint {
    pub point: DVec2,
    pub kind: DoubleKind,
}

impl ExactCurve {
    /// The real, finite singular points, from left to right. One that more than two parameters
    /// reach is listed once, with the first kind that any two of them have.
    pub fn double_points(&self, progress: &Progress) -> Result<Vec<DoublePoint>, AlgebraError> {
        let (found, limit) = (self.bits(), WORK_LIMIT / self.degree().pow(3) as u64);
        if found > limit {
            return Err(AlgebraError::Bits { found, limit });
        }
        let curve = self.proper().with_no_double_point_at_the_end();
        if curve.degree() < 3 {
            return Ok(Vec::new());
        }
        let [x, y, w] = curve.0.each_ref().map(remainder);
        let proportional = |p: &[Polynomial; 2]| &p[1] * &w[0] - &p[0] * &w[1];
        let Zeros { clusters, shear } =
            common_zeros(&proportional(&x), &proportional(&y), progress)?;
        // Any two roots of w pass the test too, and lie at infinity.
        let infinite = if curve.0[2].degree() < 2 {
            Univariate::new([1])
        } else {
            subresultants(sheared(&w[0], shear), sheared(&w[1], shear), progress)?[0][0].clone()
        };
        let discriminant = &Polynomial::from(Y) * &Y.into() - &Polynomial::integer(4) * &X.into();
        let mut all = Vec::new();
        for cluster in clusters {
            let [_, finite] = cluster.split(&infinite);
            let spread = [discriminant.along(&finite.point)];
            for (part, is_cusp) in finite.split(&spread[0]).iter().zip([true, false]) {
                for mut root in part.roots.isolate() {
                    go_on(progress)?;
                    let kind = match is_cusp {
                        true => DoubleKind::Cusp,
                        false if root.values(&spread, 1)[0].is_positive() => DoubleKind::Crunode,
                        false => DoubleKind::Acnode,
                    };
                    all.push(DoublePoint { point: curve.place(&mut root, &part.point)?, kind });
                }
            }
        }
        let key = |double: &DoublePoint| (double.point.to_array(), double.kind);
        all.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
        all.dedup_by_key(|double| double.point);
        Ok(all)
    }

    /// No quadratic has the root t = ∞, so that parameter is given to an ordinary point, unless its
    /// own point is at infinity. Needs a curve that is traced once.
    fn with_no_double_point_at_the_end(self) -> Self {
        let degree = self.degree();
        let inverted =
            |t: i64| Self(self.0.each_ref().map(|p| p.shifted(&t.into()).reversed(degree)));
        if self.0[2].degree() < degree || inverted(0).fibre(&BigInt::ZERO).1 == 1 {
            return self;
        }
        inverted(small_integers().find(|&t| self.fibre(&t.into()).1 == 1).unwrap_or(0))
    }

    /// The point that belongs to a quadratic, worked out ever more finely until it stays put.
    fn place(&self, root: &mut Root, quadratic: &Triple) -> Result<DVec2, AlgebraError> {
        let grid = self.bits() + SPARE_PLACES;
        let mut attempt = |places: u64| {
            let [v, u, scale] = root.values(quadratic, places);
            let [v, u] = [v, u].map(|above| (above << places) / &scale);
            let [x, y, w] = self.0.each_ref().map(|p| {
                let horner = |[low, high]: [BigInt; 2], (i, power): (usize, u64)| {
                    [
                        (p.coefficient(i) << (places * power)) - &high * &v,
                        high * &u + (low << places),
                    ]
                };
                (0..=self.degree()).rev().zip(1..).fold([BigInt::ZERO; 2], horner)
            });
            let along_w = |p: &[BigInt; 2]| &p[0] * &w[0] + &p[1] * &w[1];
            let below = along_w(&w);
            let nearest = |p| ((along_w(p) << (grid + 1)) + &below).div_floor(&(&below * 2));
            (!below.is_zero()).then(|| [&x, &y].map(nearest))
        };
        let (mut spare, mut before) = (SPARE_PLACES, None::<[BigInt; 2]>);
        loop {
            let now = attempt(grid + spare);
            if let (Some(now), Some(before)) = (&now, &before)
                && now.iter().zip(before).all(|(a, b)| (a - b).bits() <= 1)
            {
                let point =
                    DVec2::from(now.each_ref().map(|c| quotient(c, &(BigInt::one() << grid))));
                return if point.is_finite() { Ok(point) } else { Err(AlgebraError::TooFar) };
            }
            (spare, before) = (2 * spare, now);
        }
    }
}

/// The two coefficients of what is left after dividing by `t² − u·t + v`, with v written as x and
/// u as y.
fn remainder(p: &Univariate) -> [Polynomial; 2] {
    let horner = |[low, high]: [Polynomial; 2], c: &BigInt| {
        [Polynomial::integer(c.clone()) - &high * &X.into(), &high * &Y.into() + low]
    };
    p.coefficients().iter().rev().fold(Default::default(), horner)
}
