//! The small lengths of one offset: what rounding blurs, and how the tolerance is spent.

use glam::DVec2;

use crate::engine::curve::limits::check_tolerance;
use crate::engine::curve::{CurveError, Spans};
use crate::engine::lanes::larger;

/// The finest tolerance, as a share of the curve's size or the distance, whichever is larger. It
/// takes some hundreds of pieces for each span.
const FINEST_SHARE: f64 = 1e-10;

/// Anything shorter counts as a point, for a product of several such lengths would underflow.
const SHORTEST_LENGTH: f64 = 1e-60;

/// The share of the tolerance that a fitted piece may use.
pub const FIT_SHARE: f64 = 0.85;

/// The share of the tolerance by which the end of a piece may move to meet its neighbour.
pub const SNAP_SHARE: f64 = 1.0 / 16.0;

/// The limits that floating point sets for one curve and one distance.
#[derive(Clone, Copy, Debug)]
pub struct Precision {
    /// How far rounding may have moved a control point.
    pub noise: f64,
    /// A point nearer to the curve than the distance by only this much is not trimmed. It is what
    /// keeps the middle of a slot that is exactly twice the distance wide.
    pub slack: f64,
    /// Where offsets meet at a grazing angle, the slack hides an overlap of this length.
    pub blur: f64,
    /// The curve's size or the distance, whichever is larger.
    pub scale: f64,
}

impl Precision {
    /// Needs spans with positive weights.
    pub fn new(spans: &Spans<DVec2>, distance: f64) -> Self {
        let (mut least, mut most, mut degree) = (DVec2::INFINITY, DVec2::NEG_INFINITY, 1);
        // A file may write the two sides of a joint separately, and not quite alike.
        let mut joint =
            if spans.is_closed() { spans[spans.len() - 1].end() } else { spans[0].start() };
        let mut gap_squared = 0.0;
        for span in spans.iter() {
            for point in span.points() {
                (least, most) = (least.min(point), most.max(point));
            }
            degree = degree.max(span.degree());
            gap_squared = larger(joint.distance_squared(span.start()), gap_squared);
            joint = span.end();
        }
        let (magnitude, size) = (least.abs().max(most.abs()).max_element(), least.distance(most));
        let noise = (4.0 * degree as f64 * f64::EPSILON * magnitude).max(SHORTEST_LENGTH);
        let slack = 4.0 * noise + 32.0 * f64::EPSILON * distance.abs() + gap_squared.sqrt();
        // A corner of angle θ overlaps by about d·θ, yet only to a depth of d·θ²/2.
        let blur = 4.0 * (slack * distance.abs().max(slack)).sqrt();
        Self { noise, slack, blur, scale: size.max(distance.abs()) }
    }

    pub fn finest_tolerance(&self) -> f64 {
        (FINEST_SHARE * self.scale).max(self.slack / SNAP_SHARE)
    }

    pub fn check(&self, tolerance: f64) -> Result<(), CurveError> {
        check_tolerance(tolerance, self.finest_tolerance())
    }
}
