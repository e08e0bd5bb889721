//! A node's length, area and radius. The first two are worked out once, when first asked for.

use glam::DVec2;

use super::Node;
use crate::document::each_dimension;
use crate::engine::curve::{Span, Spans};
use crate::scene::Part;

/// Lengths are measured to this share of the curve's size, which is past the digits shown.
const LENGTH_TOLERANCE: f64 = 1e-8;

/// Points whose distances from a centre agree to this share are on one circle.
const ROUND: f64 = 1e-9;

impl Node {
    /// The centre and radius, if this is a whole circle with control points of its own.
    pub fn circle(&self) -> Option<(DVec2, f64)> {
        let part = self.editable().filter(|part| part.curve.is_closed() && self.is_plane())?;
        let (centre, radius) = (self.bounds.centre(), 0.5 * self.bounds.extent().x);
        let is_on = |point: DVec2| (point.distance(centre) - radius).abs() < ROUND * radius;
        // Five points settle a conic.
        let is_arc = |span: &Span<DVec2>| {
            [0.0, 0.25, 0.5, 0.75, 1.0].into_iter().all(|u| is_on(span.point(u)))
        };
        (part.curve.degree() == 2 && part.spans.iter().all(is_arc)).then_some((centre, radius))
    }

    /// The length of the first curve from its start to `t`. `None` if it is infinite.
    pub fn length_until(&self, t: f64) -> Option<f64> {
        let (any, tolerance) = (self.curves.first()?, LENGTH_TOLERANCE * self.bounds.size());
        let knots = any.knots();
        let within = |span: isize, until: f64| {
            each_dimension!(any, curve => {
                Spans::new(vec![curve.span(span)], false).length_until(until, tolerance).ok()
            })
        };
        let lengths = self.lengths.get_or_init(|| {
            let mut sum = Some(0.0);
            let before = |span| {
                let [start, end] = knots.span_domain(span);
                let next = if start < end {
                    sum.zip(within(span, end)).map(|(sum, length)| sum + length)
                } else {
                    sum
                };
                std::mem::replace(&mut sum, next)
            };
            knots.all_spans().map(before).collect()
        });
        let span = knots.span_before(t).clamp(0, lengths.len() as isize - 1);
        Some(lengths[span as usize]? + if t > knots.domain()[0] { within(span, t)? } else { 0.0 })
    }

    /// The area inside the curves, if each comes back to its start. It is positive
    /// counterclockwise, so one that runs the other way is a hole.
    pub fn area(&self) -> Option<f64> {
        let inside = |part: &Part| {
            let [start, end] = part.curve.domain().map(|t| part.spans.point(t));
            (part.curve.is_closed() || start == end).then(|| part.curve.area().ok())?
        };
        *self.area.get_or_init(|| {
            self.parts.iter().map(inside).sum::<Option<f64>>().filter(|_| self.is_plane())
        })
    }
}
