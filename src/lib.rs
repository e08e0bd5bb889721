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
    use crate::engine::surface::mesh::{Evaluator, Vertex};
    use crate::{Curve, Point, Surface};

    /// A curve's Bézier pieces, which the editor keeps from frame to frame.
    pub struct Pieces<P: Point>(Spans<P>);

    impl<P: Point> Pieces<P> {
        pub fn of(curve: &Curve<P>) -> Self {
            Self(curve.spans())
        }

        /// Adds the vertices after the start.
        pub fn flatten(&self, tolerance: f64, points: &mut Vec<P>) {
            self.0.iter().for_each(|span| span.flatten_into(tolerance, None, points));
        }

        pub fn nearest(&self, target: P) -> (f64, f64) {
            self.0.nearest(target)
        }

        pub fn length(&self, tolerance: f64) -> Option<f64> {
            self.0.length_until(self.0.domain()[1], tolerance).ok()
        }

        pub fn points(&self, parameters: impl Iterator<Item = f64>) -> Vec<P> {
            self.0.points(parameters).collect()
        }
    }

    /// What the mesher does inside its tiles: for each patch in turn, adds the grid at the local
    /// parameters that `locals` gives for each of its two ranges.
    pub fn grids<I: Iterator<Item = f64>>(
        surface: &Surface,
        locals: impl Fn([f64; 2]) -> I,
        vertices: &mut Vec<Vertex>,
    ) {
        for patch in surface.spans().map(|spans| surface.patch(spans)) {
            let [us, vs] = patch.domain.map(&locals);
            Evaluator::new(&patch).grid(1, vs, us, vertices);
        }
    }
}
