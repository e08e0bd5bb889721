//! Surfaces.
//!
//! [`Surface`] (tensor product) and [`Triangle`] are forms that people edit and files hold, and
//! [`AnySurface`] is any of them. [`Patch`] is the form that analysis works on: one Bézier piece,
//! on homogeneous points.

mod any;
mod build;
mod curvature;
mod error;
pub mod mesh;
mod nurbs;
mod patch;
mod refine;
mod sample;
mod triangle;
pub mod tspline;

#[cfg(test)]
pub mod tests;

pub use any::{AnySurface, grid_legs};
pub use build::{Border, BuildError, Cage, Hold};
pub use curvature::{Corner, Implicit};
pub use error::SurfaceError;
pub use nurbs::{Direction, Surface};
pub use patch::Patch;
pub use sample::{Bending, SurfaceSample};
pub use triangle::{Triangle, legs as triangle_legs};
