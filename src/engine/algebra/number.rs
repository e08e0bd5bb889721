//! Whole numbers and fractions of any size.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

pub type Rational = num_rational::BigRational;

/// The fraction that a finite floating-point number is.
pub fn exact(number: f64) -> Rational {
    Rational::from_float(number).unwrap_or_default()
}

/// The nearest floating-point number to a quotient.
pub(super) fn quotient(above: &BigInt, below: &BigInt) -> f64 {
    Rational::new_raw(above.clone(), below.clone()).to_f64().unwrap_or(f64::NAN)
}

/// The greatest common divisor, which is zero only if all the numbers are.
pub(super) fn content<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut common = BigInt::zero();
    for number in numbers {
        if common.is_one() {
            break;
        }
        // The library's binary method is slow on numbers of unlike size, so divide once first.
        common = if common.is_zero() { number.abs() } else { (number % &common).gcd(&common) };
    }
    common
}

/// 0, 1, −1, 2, −2 and so on: candidates for a choice that fails only finitely often.
pub(super) fn small_integers() -> impl Iterator<Item = i64> + Clone {
    (1..).map(|k| if k % 2 == 0 { k / 2 } else { -(k / 2) })
}
