//! Polynomials in the Bernstein and power bases, their differences and their roots.

mod bernstein;
mod complex;
mod differences;
mod horner;
mod interpolation;
pub mod marching;
mod power;
mod roots;

pub use bernstein::{Bernstein, Coefficients, binomials};
pub use differences::{ForwardDifferences, difference_table};
pub use interpolation::Nodes;
pub use power::Power;
