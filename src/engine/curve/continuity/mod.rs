//! Geometric and parametric continuity of plane curves, measured and made.
//!
//! A [`side`] is the point, tangent and curvature at one end of a span, and a [`joint`] compares
//! two sides. [`matching`] decides what a side should have, and an [`arm`] of control points moves
//! to give it that.

mod arm;
mod joint;
mod matching;
mod side;

pub use joint::Joint;
pub use side::End;
