//! Algebraic geometry of plane curves. All but [`floating`] is exact, on integers of any size.
//!
//! - The arithmetic: [`polynomial`] and [`univariate`], with [`gcd`], [`roots`] and [`matrix`].
//! - From a [`parametric`] curve to its equation, by a [`resultant`]. Start there.
//!   [`moving_lines`], [`undetermined`] coefficients and [`groebner`] bases are other ways.
//! - And back, by a [`pencil`] of lines, for some curves whose [`genus`] is zero.
//! - The common [`zeros`] of two equations give a [`census`] of intersections, and a curve's
//!   [`double_points`].

mod census;
mod double_points;
mod error;
mod floating;
mod gcd;
mod genus;
mod groebner;
mod matrix;
mod monomial;
mod moving_lines;
mod number;
mod parametric;
mod parse;
mod pencil;
mod plotting;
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
pub use monomial::{Monomial, Variable};
pub use moving_lines::{axis, fixed_point, place_of};
pub use number::{Rational, exact};
pub use parametric::{ExactCurve, Triple, degree, equation, frozen};
pub use pencil::Pencil;
pub use plotting::moving;
pub use polynomial::Polynomial;
pub use resultant::{bezout_matrix_of, discriminant, resultant};
pub use undetermined::{curves_through, exact_point, patch_equation};
pub use univariate::Univariate;
