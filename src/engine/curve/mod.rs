//! Bézier curves and B-splines.
//!
//! [`Curve`] is the form that people edit and files hold: control points, weights and knots.
//! [`Spans`] is the form that analysis works on: its Bézier pieces, on homogeneous points.

mod anchors;
mod area;
mod arm;
mod basis;
mod bezier;
mod blending;
mod bridge;
mod coarsen;
mod conic;
mod continuity;
mod contour;
mod control;
mod cubic_fit;
mod cubics;
mod cutting;
mod definition;
mod error;
mod evolute;
mod explicit;
mod extraction;
mod fitting;
mod flatten;
mod flatten_cubic;
mod inflection;
pub mod intersect;
mod join;
mod knots;
mod length;
mod length_cubic;
pub mod limits;
mod matching;
mod measure;
mod nearest;
mod nearest_cubic;
mod offset;
mod polar;
mod polygon;
mod power_cubic;
mod refine;
mod side;
mod spacing;
mod span;
mod spans;
mod splice;
mod tangent;

#[cfg(test)]
mod tests;

pub use anchors::{Anchor, AnchorKind};
pub use blending::Blending;
pub use conic::Ellipse;
pub use continuity::Joint;
pub use contour::contours;
pub use control::Control;
pub use cubic_fit::Map;
pub use definition::Curve;
pub use error::CurveError;
pub use fitting::{Data, Deviation, Parametrization};
pub use intersect::{Indexed, Intersections, Meeting, Overlap};
pub use knots::Knots;
pub use measure::Sample;
pub use side::End;
pub use spacing::Ends;
pub use span::Span;
pub use spans::Spans;
