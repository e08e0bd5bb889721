//! Algebraic geometry of plane curves. All but [`floating`] is exact, on integers of any size.

mod census;
mod double_points;
mod error;
mod floating;
mod gcd;
mod genus;
mod groebner;
mod matrix;
mod moving_lines;
mod number;
mod parametric;
mod parse;
mod pencil;
mod polynomial;
mod resultant;
mod roots;
mod show;
mod undetermined;
mod univariate;
mod zeros;

#[cfg(test)]
mod tests;

pub use census::Census;
pub use double_points::{DoubleKind, DoublePoint};
pub use error::AlgebraError;
pub use floating::ImplicitBezier;
pub use genus::{Anatomy, Singular, tangent_discriminant};
pub use groebner::groebner_basis;
pub use matrix::{Matrix, determinant, null_space};
pub use moving_lines::{axis, fixed_point, place_of};
pub use number::{Rational, exact};
pub use parametric::{ExactCurve, Triple, degree, equation, frozen};
pub use pencil::Pencil;
pub use polynomial::{Monomial, Polynomial, Variable};
pub use resultant::{bezout_matrix_of, discriminant, resultant};
pub use show::moving;
pub use undetermined::{curves_through, exact_point, patch_equation};
pub use univariate::Univariate;
