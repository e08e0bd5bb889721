//! Making surfaces: from curves, by deforming others, and by joining one to another.
//!
//! In a surface made from curves, u runs along the curve and v along the way it is carried.
//!
//! `revolve`, `loft`, `coons` and `join` compute the control net directly, and are exact. A swept
//! or deformed surface is no spline of modest degree, so `sweep` and `deform` have one follow it to
//! a tolerance (`following`). `docs/surface-methods.md` has the accuracy and the limits of each.

mod align;
mod border;
mod cage;
mod compatible;
mod coons;
mod corners;
mod deform;
mod error;
mod field;
mod following;
mod frames;
mod interpolation;
mod join;
mod loft;
mod net;
mod primitives;
mod revolve;
mod sweep;
mod wall;

#[cfg(test)]
mod tests;

pub use border::Border;
pub use cage::{Cage, Hold};
pub use error::BuildError;
