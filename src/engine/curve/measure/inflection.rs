//! Inflections: where a plane curve changes from turning one way to turning the other.

use glam::{DVec2, DVec3};

use crate::engine::curve::{Span, Spans};
use crate::engine::polynomial::Bernstein;
use crate::engine::vector::Vector;

/// Tangents that differ by less than this, in radians, make a smooth joint and not a corner.
const SMOOTH_ANGLE: f64 = 1e-6;

/// A stretch of one span that turns one way, or not at all.
struct Bend<'a> {
    span: &'a Span<DVec2>,
    range: [f64; 2],
    sign: f64,
}

impl Spans<DVec2> {
    /// The parameters at which the curvature changes sign, in order. A smooth knot can be one; a
    /// corner, a cusp, a pole or the end of a straight stretch is not.
    pub fn inflections(&self) -> Vec<f64> {
        let bends: Vec<Bend<'_>> = self.iter().flat_map(Span::bends).collect();
        let seam = bends.last().zip(bends.first()).filter(|_| self.is_closed());
        let neighbours = seam.into_iter().chain(bends.iter().zip(bends.iter().skip(1)));
        neighbours
            .filter(|(before, after)| before.sign * after.sign < 0.0)
            .filter(|(before, after)| {
                let (arriving, leaving) =
                    (before.span.jet(before.range[1])[1], after.span.jet(after.range[0])[1]);
                arriving.perp_dot(leaving).abs() < SMOOTH_ANGLE * arriving.dot(leaving)
            })
            .map(|(_, after)| after.span.parameter(after.range[0]))
            .collect()
    }
}

impl Span<DVec2> {
    /// `det(H, H′, H″)` of the homogeneous curve: the curvature times `w³·speed³`.
    pub fn turning(&self) -> Bernstein<f64> {
        let origin = self.points().find(|point| point.is_finite()).unwrap_or_default();
        let net = self.translated(-origin).net;
        let first = net.derivative();
        net.product(&first.product(&first.derivative(), DVec3::cross), DVec3::dot)
    }

    fn bends(&self) -> Vec<Bend<'_>> {
        let turning = self.turning();
        let mut cuts = vec![0.0];
        cuts.extend(turning.roots());
        cuts.push(1.0);
        let bend = |ends: &[f64]| {
            let middle = 0.5 * (ends[0] + ends[1]);
            let [point, first, second] = self.jet(middle);
            // On a straight span, rounding of the coordinates alone bends the curve this much.
            let rounding = 16.0 * (self.degree() as f64).powi(2) * f64::EPSILON * point.magnitude();
            let is_straight =
                first.perp_dot(second).abs() <= rounding * (first.length() + second.length());
            let sign = if is_straight { 0.0 } else { turning.at(middle).signum() };
            Bend { span: self, range: [ends[0], ends[1]], sign }
        };
        // A root that misses a knot only by rounding leaves a sliver, which would hide the change.
        cuts.windows(2).filter(|ends| ends[1] - ends[0] > f64::EPSILON.sqrt()).map(bend).collect()
    }
}
