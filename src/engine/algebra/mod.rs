//! Algebraic geometry of plane curves. All but [`floating`] is exact, on integers of any size.

mod census;
mod double_points;
mod error;
mod floating;
mod gcd;
mod matrix;
mod number;
mod parametric;
mod polynomial;
mod resultant;
mod roots;
mod univariate;
mod zeros;

#[cfg(test)]
mod tests;

pub use census::Census;
pub use double_points::{DoubleKind, DoublePoint};
pub use error::AlgebraError;
pub use floating::ImplicitBezier;
pub use matrix::{Matrix, determinant};
pub use number::{Rational, exact};
pub use parametric::{ExactCurve, Triple};
pub use polynomial::{Monomial, Polynomial, Variable};
pub use univariate::Univariate;
