//! The questions that a curve answers. Each hands its Bézier pieces to one algorithm.
//!
//! [`flatten`], [`length`] and [`nearest`] work on any span: read those first. Each has a twin,
//! named `_cubic`, that is kept for its speed on polynomials up to degree three.

mod area;
mod flatten;
mod flatten_cubic;
mod inflection;
mod length;
mod length_cubic;
mod nearest;
mod nearest_cubic;

use glam::DVec2;

use crate::engine::bounds::Bounds;
use crate::engine::curve::limits::check_tolerance;
use crate::engine::curve::{Curve, CurveError, Knots, Span};
use crate::engine::vector::Point;

/// Flattening finer than this share of a curve's coordinates would take millions of lines a span.
const FINEST_FLATTENING: f64 = 1e-12;

/// A curve at one parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample<P> {
    /// The point on the curve.
    pub point: P,
    /// The first derivative by the parameter.
    pub derivative: P,
    /// In the plane it is signed, positive turning left. `None` where the derivative is zero.
    pub curvature: Option<f64>,
}

impl<P: Point> Curve<P> {
    /// The point, derivative and curvature at `t`. At a knot, those of the span that starts there.
    ///
    /// A Bézier curve goes on past the ends of its domain, and a closed curve repeats.
    pub fn sample(&self, t: f64) -> Result<Sample<P>, CurveError> {
        let t = match (self.is_bezier(), self.is_closed()) {
            (true, _) if t.is_finite() => t,
            (_, true) if t.is_finite() => self.knots().snapped(t.rem_euclid(self.domain()[1])),
            _ => self.in_domain(t)?,
        };
        let span = self.span(self.knots().span_at(t));
        let u = span.local(t);
        let [point, first, _] = span.jet(u);
        if !(point.all_finite() && first.all_finite()) {
            return Err(CurveError::Pole(t));
        }
        Ok(Sample { point, derivative: first / span.width(), curvature: span.curvature(u) })
    }

    pub(crate) fn homogeneous_at(&self, t: f64) -> P::Homogeneous {
        let span = self.span(self.knots().span_at(t));
        span.net.at(span.local(t))
    }

    /// The hodograph: the derivative as a curve, one Bézier piece for each span.
    pub fn hodograph(&self) -> Result<Vec<Self>, CurveError> {
        self.spans().iter().map(|span| Span::to_bezier(&span.hodograph())).collect()
    }

    /// The hodograph of a polynomial B-spline as one B-spline: a degree lower, on the same knots
    /// less one at each end. Each control point is a leg divided by the mean interval under it.
    ///
    /// Fails for degree one, and at a corner, where the hodograph has a gap.
    pub(crate) fn hodograph_spline(&self) -> Result<Self, CurveError> {
        debug_assert!(!self.is_rational());
        let (knots, degree) = (self.knots(), self.degree());
        let (values, count) = (knots.values(), self.controls().len());
        let lower = match self.is_closed() {
            true => Knots::closed(degree - 1, knots.intervals())?,
            false => Knots::open(degree - 1, values[1..values.len() - 1].to_vec())?,
        };
        let point = |slot| self.controls()[knots.control_in(slot)].point;
        let velocity = |index| {
            let slot = lower.slot_of(index);
            let width = knots.knot(slot + 1) - knots.knot(slot + 1 - degree as isize);
            // A leg with no interval under it has no say anywhere.
            let rate = if width > 0.0 { degree as f64 / width } else { 0.0 };
            (point(slot + 1) - point(slot)) * rate
        };
        let points: Vec<P> = (0..count - usize::from(!self.is_closed())).map(velocity).collect();
        Self::bspline(points, lower)
    }

    /// The arc length. `tolerance` is the error allowed in it, down to the rounding of the
    /// coordinates.
    pub fn length(&self, tolerance: f64) -> Result<f64, CurveError> {
        check_tolerance(tolerance, 0.0)?;
        self.spans().length_until(self.domain()[1], tolerance)
    }

    /// The parameter of the point nearest to `target`.
    pub fn nearest(&self, target: P) -> f64 {
        self.spans().nearest(target).0
    }

    /// The smallest box that holds the curve.
    pub fn bounds(&self) -> Result<Bounds<P>, CurveError> {
        self.spans().bounds()
    }

    /// A polyline whose vertices lie on the curve and whose lines stay within `tolerance` of it.
    pub fn flatten(&self, tolerance: f64) -> Result<Vec<P>, CurveError> {
        let spans = self.spans().positive()?;
        check_tolerance(tolerance, FINEST_FLATTENING * spans.bounds()?.magnitude())?;
        let mut polyline = vec![spans[0].start()];
        for span in spans.iter() {
            span.flatten_into(tolerance, None, &mut polyline);
        }
        Ok(polyline)
    }
}

impl Curve<DVec2> {
    /// The parameters at which the curve, without a corner, changes the way it turns.
    pub fn inflections(&self) -> Vec<f64> {
        self.spans().inflections()
    }
}
