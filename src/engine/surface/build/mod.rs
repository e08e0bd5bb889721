//! Making surfaces: from curves, by deforming others, and by joining one to another.
//!
//! In a surface made from curves, u runs along the curve and v along the way it is carried.

mod align;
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

pub use cage::{Cage, Hold};
pub use error::BuildError;
pub use join::Border;
