//! Exact ellipses, circles and their arcs, as rational quadratic pieces.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::DVec2;

use super::{Control, Curve, CurveError, Span};
use crate::engine::vector::Point;

/// An arc may pass a quarter turn by this share and still be one piece, so rounding adds none.
const QUARTER_SLACK: f64 = 1e-9;

/// `centre + axes[0]·cos θ + axes[1]·sin θ`. The axes need not be perpendicular, so the affine
/// image of an ellipse is simply the image of these three.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ellipse<P> {
    pub centre: P,
    pub axes: [P; 2],
}

impl<P: Point> Ellipse<P> {
    /// The arc from the angle `start` through `sweep`, which is held to one turn, in pieces of at
    /// most a quarter turn. Each has a unit domain.
    pub fn arc(&self, start: f64, sweep: f64) -> Vec<Span<P>> {
        let sweep = sweep.clamp(-TAU, TAU);
        let count = (sweep.abs() / FRAC_PI_2 - QUARTER_SLACK).ceil().max(1.0) as usize;
        let step = sweep / count as f64;
        let (weight, direction) =
            ((0.5 * step).cos(), |piece: usize| unit(start + step * piece as f64));
        let piece = |piece: usize| {
            let (from, to) = (direction(piece), direction(piece + 1));
            // The tangents at the two ends meet here.
            let corner = (from + to) / (1.0 + from.dot(to));
            let net = [(from, 1.0), (corner, weight), (to, 1.0)]
                .map(|(at, weight)| P::pack(self.point(at) * weight, weight));
            Span::new(net.into_iter().collect(), [piece as f64, piece as f64 + 1.0])
        };
        (0..count).map(piece).collect()
    }

    /// The whole ellipse, as a closed curve that starts at the end of the first axis.
    pub fn whole(&self) -> Result<Curve<P>, CurveError> {
        Curve::from_spans(&self.arc(0.0, TAU), true)
    }

    fn point(&self, on_unit_circle: DVec2) -> P {
        self.centre + self.axes[0] * on_unit_circle.x + self.axes[1] * on_unit_circle.y
    }
}

impl Ellipse<DVec2> {
    pub fn circle(centre: DVec2, radius: f64) -> Self {
        Self { centre, axes: [DVec2::X * radius, DVec2::Y * radius] }
    }
}

/// Exact at quarter turns, where the sine of a rounded π is not quite zero.
fn unit(angle: f64) -> DVec2 {
    DVec2::from_angle(angle).map(|x| if x.abs() < 4.0 * f64::EPSILON { 0.0 } else { x })
}

impl Curve<DVec2> {
    /// The circular arc from `start` to `end` that passes `via`. On one line, it is that line.
    pub(crate) fn arc_through(start: DVec2, via: DVec2, end: DVec2) -> Result<Self, CurveError> {
        // The chords turn by half of what the arc does.
        let half_sweep = (via - start).angle_to(end - via);
        if !half_sweep.is_finite() || half_sweep.sin().abs() < f64::EPSILON.sqrt() {
            return Self::bezier([start, end]);
        }
        let centre = start.midpoint(end) + 0.5 * (end - start).perp() / half_sweep.tan();
        let circle = Ellipse { centre, axes: [start - centre, (start - centre).perp()] };
        let arc = Self::from_spans(&circle.arc(0.0, 2.0 * half_sweep), false)?;
        let ends = [(0, start), (arc.controls().len() - 1, end)];
        arc.with_changed(ends.map(|(index, point)| {
            (index, move |control: &mut Control<DVec2>| control.point = point)
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::{assert_near, evenly, for_seeds, random_points};

    #[test]
    fn a_circle_has_its_radius_and_its_length() {
        let circle = Ellipse::circle(DVec2::new(3.0, 4.0), 2.0).whole().unwrap();
        assert_near(circle.length(1e-13).unwrap(), 2.0 * TAU, 1e-12);
        assert_eq!(circle.sample(1.0).unwrap().point, DVec2::new(3.0, 6.0));
    }

    #[test]
    fn an_arc_through_three_points_has_the_curvature_of_their_triangle() {
        for_seeds(50, |rng| {
            let [a, b, c] = random_points::<DVec2>(rng, 3)[..] else { unreachable!() };
            let arc = Curve::arc_through(a, b, c).unwrap();
            let curvature =
                2.0 * (b - a).perp_dot(c - b) / (a.distance(b) * b.distance(c) * c.distance(a));
            assert_near(arc.sample(arc.nearest(b)).unwrap().point, b, 1e-9);
            for t in evenly(arc.domain(), 7) {
                assert_near(arc.sample(t).unwrap().curvature.unwrap(), curvature, 1e-12);
            }
        });
    }
}
