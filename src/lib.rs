//! Curves and surfaces for computer aided geometric design, and the documents of the Loftsman editor.
//!
//! A [`Curve`] is a Bézier curve or a B-spline, and a [`Surface`] a tensor-product one. Both may be
//! rational. Constructors check their input, and operations return new values.
//!
//! ```
//! use loftsman::{Curve, DVec2, Knots};
//!
//! let points = [[0.0, 0.0], [10.0, 20.0], [30.0, 25.0], [50.0, 5.0], [60.0, 15.0]];
//! let sheer = Curve::bspline(points.map(DVec2::from), Knots::clamped(3, 5)?)?;
//! let waterline = Curve::bezier([DVec2::new(0.0, 10.0), DVec2::new(30.0, 10.0)])?;
//! let bow = sheer.intersections(&waterline).points[0].point;
//! assert!((bow.y - 10.0).abs() < 1e-12);
//!
//! let plank = &sheer.offset(-2.0, 0.001)?[0];
//! let nearest = plank.sample(plank.nearest(bow))?.point;
//! assert!((nearest.distance(bow) - 2.0).abs() <= 0.001);
//! # Ok::<(), loftsman::CurveError>(())
//! ```
//!
//! A [`Document`] is a file of the editor:
//!
//! ```
//! let swan = loftsman::Document::open("assets/examples/swan.json")?;
//! assert!(swan.plane_curve("body").is_some_and(|body| body.degree() == 3));
//! # Ok::<(), loftsman::FileError>(())
//! ```
//!
//! With `default-features = false` the window is left out. What is documented here keeps working
//! in every later release.

// Much of the crate serves the window alone.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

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
#[doc(no_inline)]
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
