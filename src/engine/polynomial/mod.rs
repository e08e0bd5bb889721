//! Polynomials in the Bernstein and power bases, their differences and their roots.
//!
//! Start at [`bernstein`], which has de Casteljau's algorithm, and [`roots`]. Nearly every question
//! about a curve comes down to those two.

mod bernstein;
mod complex;
mod differences;
mod horner;
mod interpolation;
pub mod marching;
mod power;
mod roots;

pub use bernstein::{Bernstein, Coefficients, binomials, halves};
pub use differences::{ForwardDifferences, difference_table};
pub use interpolation::Nodes;
pub use power::Power;
