//! The real roots of a polynomial with whole coefficients, none missed and to any precision.

use num_bigint::{BigInt, Sign};
use num_traits::{One, Signed, Zero};

use super::Univariate;
use super::number::quotient;

/// Enough binary places for a floating-point number that is not very near zero.
const DRAWING_PLACES: u64 = 96;

/// The only root of a polynomial in `(cell, cell + 1]·2^exponent`.
#[derive(Clone, Debug)]
pub(super) struct Root {
    polynomial: Univariate,
    cell: BigInt,
    exponent: i64,
    /// The polynomial's sign just below the root.
    below: Sign,
    /// How many bits the next guess tries to gain.
    stride: i64,
}

impl Univariate {
    /// The distinct real roots with their multiplicities, in order.
    pub fn real_roots(&self) -> Vec<(f64, usize)> {
        let mut all = Vec::new();
        for (factor, multiplicity) in self.square_free_factors() {
            all.extend(factor.isolate().iter_mut().map(|root| (root.value(), multiplicity)));
        }
        all.sort_by(|a, b| a.0.total_cmp(&b.0));
        all
    }

    /// Halves intervals until Descartes' rule of signs finds one root or none in each. Needs a
    /// polynomial without multiple roots.
    pub(super) fn isolate(&self) -> Vec<Root> {
        let (degree, mut roots) = (self.degree(), Vec::new());
        if degree == 0 {
            return roots;
        }
        // Each interval comes with the polynomial that has its part stretched over [0, 1].
        let reach = self.root_bound();
        let right = self.stretched(reach);
        let mut pending = vec![
            (right.shifted(&-BigInt::one()), -BigInt::one(), reach),
            (right, BigInt::zero(), reach),
        ];
        while let Some((local, cell, exponent)) = pending.pop() {
            let bernstein = local.reversed(degree).shifted(&BigInt::one());
            let signs = bernstein.coefficients().iter().map(BigInt::sign);
            let mut signs: Vec<Sign> = signs.filter(|&sign| sign != Sign::NoSign).collect();
            signs.dedup();
            let at_the_end = usize::from(bernstein.coefficient(0).is_zero());
            match signs.len() - 1 + at_the_end {
                0 => {}
                1 => {
                    let below = signs[signs.len() - 1];
                    roots.push(Root { polynomial: self.clone(), cell, exponent, below, stride: 2 });
                }
                _ => {
                    let left = local.stretched(-1);
                    pending.push((left.shifted(&BigInt::one()), &cell * 2 + 1, exponent - 1));
                    pending.push((left, cell * 2, exponent - 1));
                }
            }
        }
        roots
    }

    /// A power of two beyond every root, by Fujiwara's bound.
    fn root_bound(&self) -> i64 {
        let lead = self.leading().bits() as i64;
        let lower = self.coefficients().iter().rev().zip(0..).skip(1);
        lower.map(|(c, below)| (c.bits() as i64 - lead + 1) / below + 2).fold(0, i64::max)
    }

    /// `p(2^exponent·t)`, times the power of two that keeps it whole.
    fn stretched(&self, exponent: i64) -> Self {
        let lift = self.lift(exponent);
        Self::new(self.coefficients().iter().zip(0..).map(|(c, i)| c << (lift + exponent * i)))
    }

    fn lift(&self, exponent: i64) -> i64 {
        (-exponent).max(0) * self.degree() as i64
    }
}

impl Root {
    /// Guesses by the secant which of 2^stride parts holds the root. The stride doubles while the
    /// guesses are right, and a wrong one falls back on halving: Abbott's quadratic refinement.
    fn narrow(&mut self) {
        let fine = self.polynomial.stretched(self.exponent - self.stride);
        let (start, parts) = (&self.cell << self.stride, BigInt::one() << self.stride);
        let is_below = |part: &BigInt| {
            part.is_zero() || (*part < parts && fine.at(&(&start + part)).sign() == self.below)
        };
        let (low, high) = (fine.at(&start).abs(), fine.at(&(&start + &parts)).abs());
        let guess = (&low << self.stride) / (low + high + 1);
        if is_below(&guess) && !is_below(&(&guess + 1)) {
            (self.cell, self.exponent) = (start + guess, self.exponent - self.stride);
            self.stride *= 2;
        } else {
            let upper = is_below(&(&parts >> 1));
            (self.cell, self.exponent) = (&self.cell * 2 + u8::from(upper), self.exponent - 1);
            self.stride = (self.stride / 2).max(2);
        }
    }

    /// The values at the root, all times one positive number. None is off by more than
    /// 2^−places of the last, which must not be zero there.
    pub fn values<const N: usize>(&mut self, all: &[Univariate; N], places: u64) -> [BigInt; N] {
        loop {
            let lift = all.iter().map(|p| p.lift(self.exponent)).max().unwrap_or(0);
            let value = |p: &Univariate| {
                p.stretched(self.exponent).at(&self.cell) << (lift - p.lift(self.exponent))
            };
            let error = all.iter().map(|p| self.change_bits(p)).max().unwrap_or(0) + lift;
            let last = value(&all[N - 1]);
            let lacking = error + places as i64 + 1 - last.bits() as i64;
            if lacking <= 0 && !last.is_zero() {
                return all.each_ref().map(value);
            }
            let wanted = self.exponent - lacking.max(1);
            while self.exponent > wanted {
                self.stride = self.stride.min(self.exponent - wanted + 1);
                self.narrow();
            }
        }
    }

    /// A power of two that bounds how much a polynomial changes across the interval.
    fn change_bits(&self, polynomial: &Univariate) -> i64 {
        let reach = self.cell.bits() as i64 + self.exponent;
        let terms = polynomial.coefficients().iter().skip(1).zip(0..);
        let largest = terms.map(|(c, power)| c.bits() as i64 + power * reach).max().unwrap_or(0);
        largest + 2 * i64::from((polynomial.degree() + 1).ilog2() + 1) + self.exponent
    }

    pub fn value(&mut self) -> f64 {
        let [t, _] =
            self.point(&[Univariate::new([0, 1]), Univariate::default(), Univariate::new([1])]);
        t
    }

    /// `(x/w, y/w)` at the root, where `w` must not be zero.
    pub fn point(&mut self, homogeneous: &[Univariate; 3]) -> [f64; 2] {
        let [x, y, w] = self.values(homogeneous, DRAWING_PLACES + 2);
        // Dividing toward zero drops the error, so that a coordinate of zero comes out as zero.
        [x, y].map(|above| {
            quotient(&((above << DRAWING_PLACES) / &w), &(BigInt::one() << DRAWING_PLACES))
        })
    }
}
