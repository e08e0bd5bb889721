//! The greatest common divisor of two polynomials, by Brown's modular method.
//!
//! Over the integers, Euclid's algorithm makes enormous coefficients on the way to a small answer.
//! Modulo a prime nothing grows. So run it modulo one prime after another, and piece the answer
//! together with the Chinese remainder theorem.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::Univariate;
use super::number::content;

impl Univariate {
    /// The common factor of highest degree, with the smallest whole coefficients.
    pub fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return (self + other).primitive();
        }
        // The divisor's leading coefficient divides this, which fixes the scale of its images.
        let mut lead = None;
        let (mut known, mut modulus) = (Vec::<BigInt>::new(), BigInt::one());
        for prime in Prime::all() {
            let [a, b] = [self, other].map(|p| p.coefficients().iter().map(|c| prime.residue(c)));
            let (a, b): (Vec<u64>, Vec<u64>) = (a.collect(), b.collect());
            if a.last() == Some(&0) || b.last() == Some(&0) {
                continue;
            }
            let image = prime.euclid(a, b);
            if image.len() == 1 {
                break;
            }
            // A few primes see a common factor that is not there. The lowest degree is the true
            // one.
            if known.is_empty() || image.len() < known.len() {
                (known, modulus) = (vec![BigInt::zero(); image.len()], BigInt::one());
            } else if image.len() > known.len() {
                continue;
            }
            let lead = lead.get_or_insert_with(|| content(&[self.leading(), other.leading()]));
            let changed = prime.combine(&mut known, &modulus, &image, lead);
            modulus *= prime.0;
            if !changed {
                let divisor = Self::new(known.clone()).primitive();
                if self.divided(&divisor).is_some() && other.divided(&divisor).is_some() {
                    return divisor;
                }
            }
        }
        Self::new([1])
    }
}

/// Below 2³¹, so that a product of two residues and a sum of two such products fit a word.
#[derive(Clone, Copy)]
struct Prime(u64);

impl Prime {
    fn all() -> impl Iterator<Item = Self> {
        // Miller and Rabin's test with these bases is right for every number of 32 bits. For a
        // number that is 3 modulo 4 it takes one power each.
        let is_prime = |n: &Self| {
            [2, 7, 61].iter().all(|&base| [1, n.0 - 1].contains(&n.power(base, n.0 / 2)))
        };
        (1 << 20..1 << 29).rev().map(|k| Self(4 * k + 3)).filter(is_prime)
    }

    fn residue(self, number: &BigInt) -> u64 {
        number.mod_floor(&self.0.into()).to_u64().unwrap_or(0)
    }

    fn power(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |result, bit| {
            let squared = result * result % self.0;
            if exponent >> bit & 1 == 1 { squared * base % self.0 } else { squared }
        })
    }

    fn inverse(self, number: u64) -> u64 {
        self.power(number, self.0 - 2)
    }

    /// The common divisor whose leading coefficient is one.
    fn euclid(self, mut a: Vec<u64>, mut b: Vec<u64>) -> Vec<u64> {
        while let Some(&lead) = b.last() {
            let inverse = self.inverse(lead);
            b.iter_mut().for_each(|c| *c = *c * inverse % self.0);
            while a.len() >= b.len() {
                let scale = self.0 - a[a.len() - 1];
                for (c, d) in a.iter_mut().rev().zip(b.iter().rev()) {
                    *c = (*c + scale * d) % self.0;
                }
                while a.pop_if(|last| *last == 0).is_some() {}
            }
            std::mem::swap(&mut a, &mut b);
        }
        a
    }

    /// Adds the smallest multiples of `modulus` that make `known` agree with `image` times `lead`.
    /// Tells whether any was needed.
    fn combine(self, known: &mut [BigInt], modulus: &BigInt, image: &[u64], lead: &BigInt) -> bool {
        let (inverse, lead) = (self.inverse(self.residue(modulus)), self.residue(lead));
        let mut changed = false;
        for (c, wanted) in known.iter_mut().zip(image) {
            let steps = (wanted * lead + self.0 - self.residue(c)) % self.0 * inverse % self.0;
            changed |= steps != 0;
            *c += modulus * (steps as i64 - if steps > self.0 / 2 { self.0 as i64 } else { 0 });
        }
        changed
    }
}
