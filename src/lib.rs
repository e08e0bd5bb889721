//! Curves and surfaces for computer aided geometric design, and the documents of the Loftsman editor.

// Much of the crate serves the window alone.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]
#![forbid(unsafe_code)]

#[cfg(feature = "gui")]
mod app;
mod cli;
mod document;
mod engine;
mod exchange;
mod lessons;
mod scene;

pub use document::{Document, FileError};
pub use engine::bounds::Bounds;
pub use engine::curve::{
    Control, Curve, CurveError, Intersections, Knots, Meeting, Overlap, Sample,
};
pub use engine::surface::{Bending, Direction, Surface, SurfaceError, SurfaceSample};
pub use engine::vector::Point;
pub use glam::{DVec2, DVec3};

/// What the binary and the benchmarks need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "gui")]
    pub use crate::app::App;
    pub use crate::cli::main;

    use crate::engine::curve::Spans;
    use crate::{Curve, Point};

    /// A curve's Bézier pieces, which the editor keeps from frame to frame.
    pub struct Pieces<P: Point>(Spans<P>);

    impl<P: Point> Pieces<P> {
        pub fn of(curve: &Curve<P>) -> Self {
            Self(curve.spans())
        }

        /// Gives `emit` each vertex after the start, with its parameter within its piece.
        pub fn flatten(&self, tolerance: f64, mut emit: impl FnMut(f64, P)) {
            self.0.iter().for_each(|span| span.flatten(tolerance, None, &mut emit));
        }
    }
}
