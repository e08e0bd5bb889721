//! The analytic geometry that comes before curves: vectors, rotations, lines and conics.

mod conic;
mod line;
mod rotation;
mod vectors;

pub use conic::{Conic, ConicKind};
pub use line::Line;
pub use rotation::Rotation;
pub use vectors::{angle_between, projection, triangle_area};
