//! Bicubic T-splines: surfaces whose rows of control points may stop partway.
//!
//! Everything about the mesh is said in *index space*, by the numbers of the knot lines and not by
//! their values, so that a zero interval is no special case. `Direction::U` is s, and `V` is t.
//!
//! A *place* is where two knot lines cross. A *ray* runs from a vertex along its row or column, and
//! takes a knot at each vertex or edge that it meets. A *bay* is the way from one such to the next.
//!
//! Read `grid.rs` for the rays, `blend.rs` for the functions that they define, and `refine.rs` for
//! local refinement. `docs/tspline-methods.md` has the guarantees and the limits.

mod blend;
mod class;
mod convert;
mod error;
mod extract;
mod fit;
mod gap;
mod grid;
mod merge;
mod mesh;
mod rectangle;
mod refine;
mod remove;
mod request;
mod simplify;
mod spline;
mod suitable;
mod tensor;
mod tiles;

#[cfg(test)]
mod tests;

pub use blend::Blend;
pub use class::Class;
pub use error::TSplineError;
pub use gap::largest_gap;
pub use grid::{FRAME, Face, Place, Segment, moved};
pub use refine::Step;
pub use request::{Mode, Refined, Request};
pub use spline::TSpline;
pub use suitable::Extension;
