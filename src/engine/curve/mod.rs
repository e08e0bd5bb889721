//! Bézier curves and B-splines.
//!
//! [`Curve`] is the form that people edit and files hold: control points, weights and [`knots`].
//! [`Spans`] is the form that analysis works on: its Bézier pieces, on homogeneous points.
//!
//! Read [`definition`], then [`polar`], on which every change of knots rests, then [`extraction`],
//! which leads from the first form to the second, and [`span`]. Each folder builds on those:
//!
//! | folder | holds |
//! | --- | --- |
//! | [`edit`] | knot insertion and removal, edits of control points, joining, trimming |
//! | [`measure`] | length, area, nearest points, inflections, flattening |
//! | [`continuity`] | how smoothly two ends meet, and making them do so |
//! | [`intersect`], [`offset`] | where plane curves meet, and the curve at a distance |
//! | [`fitting`] | curves through or near points, and simpler or fairer curves |
//! | [`cubics`] | any curve, or its image under a map, as cubic pieces |
//! | [`textbook`] | what only the lessons use |

mod conic;
mod continuity;
mod control;
mod cubics;
mod definition;
mod edit;
mod error;
mod extraction;
mod fitting;
pub mod intersect;
mod knots;
pub mod limits;
mod measure;
mod offset;
mod polar;
mod power_cubic;
mod span;
mod spans;
mod tangent;
mod textbook;

#[cfg(test)]
mod tests;

pub use conic::Ellipse;
pub use continuity::{End, Joint};
pub use control::Control;
pub use cubics::Map;
pub use definition::Curve;
pub use edit::{Anchor, AnchorKind, contours};
pub use error::CurveError;
pub use fitting::{Data, Deviation, Parametrization};
pub use intersect::{Indexed, Intersections, Meeting, Overlap};
pub use knots::{Ends, Knots};
pub use measure::Sample;
pub use span::Span;
pub use spans::Spans;
pub use textbook::Blending;
