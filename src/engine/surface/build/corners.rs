//! Where a curve's tangent jumps.

use glam::DVec3;

use crate::engine::curve::{Curve, Span};

/// A smaller turn at a joint is the rounding in a file, and no corner that anyone drew.
const LEAST_CORNER: f64 = 0.5_f64.to_radians();

/// The parameter of each corner of a curve with positive weights, and the angle that it turns by.
pub fn corners(curve: &Curve<DVec3>) -> Vec<(f64, f64)> {
    let spans = curve.spans();
    let moving: Vec<_> = spans.iter().filter_map(|span| Some((span, tangents(span)?))).collect();
    let turn = |index: usize| {
        let (_, [_, arriving]) = moving[(index + moving.len() - 1) % moving.len()];
        let (span, [leaving, _]) = moving[index];
        (span.domain[0], angle(arriving, leaving))
    };
    let joints = usize::from(!curve.is_closed())..moving.len();
    joints.map(turn).filter(|&(_, angle)| angle > LEAST_CORNER).collect()
}

/// The unit tangents at both ends. `None` if the span is a single point.
pub fn tangents(span: &Span<DVec3>) -> Option<[DVec3; 2]> {
    Some([span.start_tangent()?, -span.reversed().start_tangent()?])
}

/// Unlike the arc cosine, this keeps its digits for small angles.
pub fn angle(from: DVec3, to: DVec3) -> f64 {
    from.cross(to).length().atan2(from.dot(to))
}
