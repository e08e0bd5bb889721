//! New curves from old ones.
//!
//! - [`refine`] keeps the shape: knot insertion, degree elevation, splitting. Start there.
//!   [`coarsen`] goes back, as nearly as it can.
//! - [`polygon`] changes control points, and [`anchors`] does so for a path of cubic pieces. A
//!   [`bridge`] keeps a path's shape where an anchor goes.
//! - [`join`] makes one curve of Bézier pieces, and [`splice`] of whole curves. [`contour`] finds
//!   which loose curves belong together, and [`trim`] takes a stretch out.

mod anchors;
mod bridge;
mod coarsen;
mod contour;
mod join;
mod polygon;
mod refine;
mod splice;
mod trim;

pub use anchors::{Anchor, AnchorKind};
pub use contour::contours;
