//! Bézier curves and B-splines.
//!
//! [`Curve`] is the form that people edit and files hold: control points, weights and knots.
//! [`Spans`] is the form that analysis works on: its Bézier pieces, on homogeneous points.

mod basis;
mod coarsen;
mod conic;
mod control;
mod cubic_fit;
mod cubics;
mod definition;
mod error;
mod fitting;
mod flatten;
mod inflection;
pub mod intersect;
mod join;
mod knots;
mod length;
pub mod limits;
mod measure;
mod nearest;
mod offset;
mod polar;
mod polygon;
mod refine;
mod spacing;
mod span;
mod spans;
mod tangent;

#[cfg(test)]
mod tests;

pub use conic::Ellipse;
pub use control::Control;
pub use definition::Curve;
pub use error::CurveError;
pub use fitting::Parametrization;
pub use intersect::{Indexed, Intersections, Meeting, Overlap};
pub use knots::Knots;
pub use measure::Sample;
pub use spacing::Ends;
pub use span::Span;
pub use spans::Spans;
