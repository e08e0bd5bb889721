//! Polynomials in Bernstein form, and their roots.

mod bernstein;
mod roots;

pub use bernstein::{Bernstein, Coefficients};
