//! Surfaces.
//!
//! [`Surface`] (tensor product), [`Triangle`] and [`tspline::TSpline`] are the forms that people
//! edit and files hold, and [`AnySurface`] is any of them. [`Patch`] is the form that analysis works
//! on: one Bézier piece, on homogeneous points.
//!
//! Read `nurbs.rs` for the way from a control net to patches, `patch.rs` for points and
//! derivatives, and `sample.rs` for normals and curvatures. `build` makes surfaces, and `mesh`
//! turns them into triangles.

mod any;
mod build;
mod corner;
mod error;
pub mod extent;
mod implicit;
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
pub use corner::Corner;
pub use error::SurfaceError;
pub use implicit::Implicit;
pub use nurbs::{Direction, Surface};
pub use patch::Patch;
pub use sample::{Bending, SurfaceSample};
pub use triangle::{Triangle, legs as triangle_legs};
