//! Giving a curve a new place, tangent and curvature at an end, or on one side of a knot.
//!
//! These depend on the first one, two and three control points from there: the *arm*. The curve is
//! first refined until the arm has no say in the next joint, and then only the arm moves.

use glam::DVec2;

use super::joint::Joint;
use super::side::{End, Side};
use crate::engine::curve::{Curve, CurveError};
use crate::engine::vector::Vector;

/// A collapsed handle is pulled out by this share of the way to the next control point.
const PULLED_OUT: f64 = 1.0 / 3.0;

/// The stretch of a curve that has its `end` at the knot `t`.
#[derive(Clone, Copy)]
pub struct Arm {
    pub t: f64,
    pub end: End,
}

/// What an arm is to have, for travel into it. `None` asks for nothing; a curvature needs a
/// tangent.
#[derive(Clone, Copy)]
pub struct Aim {
    pub point: Option<DVec2>,
    pub tangent: Option<DVec2>,
    pub curvature: Option<f64>,
}

impl Aim {
    fn order(&self) -> usize {
        usize::from(self.tangent.is_some()) + usize::from(self.curvature.is_some())
    }
}

impl Curve<DVec2> {
    /// The next joint keeps its tangent, and its curvature if it is G2. If the curve ends first,
    /// that end is kept to `far_order`. Needs positive weights.
    pub(super) fn aimed(&self, arm: Arm, aim: Aim, far_order: u8) -> Result<Self, CurveError> {
        let curve = self.with_room(arm, aim.order(), far_order)?;
        let (knots, degree) = (curve.knots(), curve.degree() as isize);
        let span = curve.first_span(arm);
        let (slot, knot, step) = match arm.end {
            End::Start => (span, span, 1),
            End::Finish => (span + degree, span + 1, -1),
        };
        let index = |i: isize| knots.control_in(slot + step * i);
        let mut controls = curve.controls().to_vec();
        let [origin, handle] = [0, 1].map(|i| controls[index(i)].point);
        let point = aim.point.unwrap_or(origin);
        controls[index(0)].point = point;
        let Some(tangent) = aim.tangent else { return curve.with_controls(controls) };

        let noise = curve.span(span).noise();
        let mut length = origin.distance(handle);
        if length <= noise {
            let beyond = (2..).map(index).take(controls.len() - 2);
            let mut reaches = beyond.map(|i| controls[i].point.distance(origin));
            length = PULLED_OUT * reaches.find(|&d| d > noise).ok_or(CurveError::NoTangent)?;
        }
        if let Some(curvature) = aim.curvature {
            // The curvature is `factor · height / length²`, with the third point's height above
            // the tangent.
            let [w0, w1, w2] = [0, 1, 2].map(|i| controls[index(i)].weight);
            let [t0, t1, t2] = [0, 1, 2].map(|i| knots.knot(knot + step * i));
            let factor =
                (1.0 - 1.0 / degree as f64) * (t1 - t0) / (t2 - t0) * (w0 / w1) * (w2 / w1);
            let third = controls[index(2)].point;
            // For a tight bend, a shorter handle does less harm than a third point far away.
            let highest = third.distance(origin).max(length);
            length = length.min((factor * highest / curvature.abs()).sqrt());
            // Nor should turning the tangent leave the third point behind the handle.
            let was_ahead = (third - origin).dot((handle - origin).normalize_or(tangent));
            let ahead = (third - point).dot(tangent).max(length.min(was_ahead));
            let height = curvature * length * length / factor;
            controls[index(2)].point = point + tangent * ahead + tangent.perp() * height;
        }
        controls[index(1)].point = point + tangent * length;
        curve.with_controls(controls)
    }

    /// The same shape, with a full knot at the arm and `order + 1` control points free to move.
    fn with_room(&self, arm: Arm, order: usize, far_order: u8) -> Result<Self, CurveError> {
        if self.degree() == 1 && order == 0 {
            // A line whose end moves should stay a line.
            return Ok(self.clone());
        }
        let mut curve = self.with_degree_at_least(order + 1)?;
        let knot = curve.knots().nearest_break(arm.t);
        for _ in knot.multiplicity..curve.degree() {
            curve = curve.insert_knot(curve.knots().nearest_break(arm.t).t)?;
        }
        let missing = curve.points_missing(arm, order, far_order);
        if curve.is_bezier() {
            return curve.with_degree_at_least(curve.degree() + missing);
        }
        let [from, to] = curve.knots().span_domain(curve.first_span(arm));
        (1..=missing).try_fold(curve, |curve, i| {
            curve.insert_knot(from.mix(to, i as f64 / (missing + 1) as f64))
        })
    }

    fn points_missing(&self, arm: Arm, order: usize, far_order: u8) -> usize {
        let mut ahead = self.knots().breaks();
        if arm.end == End::Finish {
            ahead.reverse();
        }
        let here = self.knots().nearest_break(arm.t).t;
        let passed = ahead.iter().position(|knot| knot.t == here).unwrap_or(0) + 1;
        if self.is_closed() {
            // The seam is listed at both ends.
            ahead.remove(0);
            ahead.rotate_left(passed - 1);
        } else {
            ahead.drain(..passed);
        }
        let smooth = ahead.iter().take_while(|knot| !self.may_kink(knot.multiplicity));
        let present = self.degree() + 1 + smooth.clone().map(|k| k.multiplicity).sum::<usize>();
        let Some(next) = ahead.get(smooth.count()) else { return 0 };

        let side = |end| self.side_at(Arm { t: next.t, end });
        let facing = side(arm.end.opposite());
        let own = self.side_at(arm);
        let kept = if !self.is_closed() && self.domain().contains(&next.t) {
            far_order
        } else if facing.point.distance(own.point) <= own.noise {
            // A loop: the next joint is the one being mended.
            order.max(1) as u8
        } else {
            let joint = Joint::between(&facing, &side(arm.end), self.control_bounds().size());
            joint.geometric.unwrap_or(0).max(1)
        };
        (order + 1 + facing.handle.0 + usize::from(kept)).saturating_sub(present)
    }

    pub(super) fn side_at(&self, arm: Arm) -> Side {
        Side::of(&self.span(self.first_span(arm)), arm.end)
    }

    /// Refining a closed curve rounds its knots afresh, so the arm's is looked up each time.
    fn first_span(&self, arm: Arm) -> isize {
        let (knots, [start, end]) = (self.knots(), self.domain());
        let t = knots.nearest_break(arm.t).t;
        match arm.end {
            End::Start => knots.span_at(if self.is_closed() && t == end { start } else { t }),
            End::Finish => knots.span_before(if self.is_closed() && t == start { end } else { t }),
        }
    }
}
