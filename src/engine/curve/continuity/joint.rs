//! How smoothly two ends meet, and how smooth a curve is at its knots.

use glam::DVec2;

use super::side::{End, Side};
use crate::engine::curve::{Curve, CurveError};

/// Ends this near, relative to the curves' size, touch. A curve's own joints are held to the same.
const TOUCHING: f64 = 1e-9;

/// Tangents (in radians), curvatures and derivatives (relative) that differ by less agree. It is
/// far below what shows, and above what a file with nine digits loses.
const AGREEING: f64 = 1e-6;

/// The highest order of continuity that is measured or made.
pub(super) const HIGHEST_ORDER: u8 = 2;

/// Two ends, taken as one path that arrives by the first and leaves by the second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Joint {
    /// Midway between the ends.
    pub point: DVec2,
    pub gap: f64,
    /// In radians, from 0 where it is smooth to π where the path turns back.
    pub angle: f64,
    /// Never negative. `None` if a side has no finite curvature.
    pub curvature_jump: Option<f64>,
    /// G0 to G2, or `None` across a gap.
    pub geometric: Option<u8>,
    /// C0 to C2, and never above `geometric`: standing still does not make a corner smooth.
    pub parametric: Option<u8>,
}

impl Joint {
    /// `size` is that of the curves.
    pub(super) fn between(a: &Side, b: &Side, size: f64) -> Self {
        let (gap, noise) = (a.point.distance(b.point), a.noise + b.noise);
        let angle = a.tangent.zip(b.tangent).map(|(a, b)| a.perp_dot(b).abs().atan2(-a.dot(b)));
        // Both curvatures are for travel away from the joint, so equal ones have opposite signs.
        let curvatures = a.curvature.zip(b.curvature);
        let handle = a.handle.1.min(b.handle.1);
        let geometric = order_of([
            gap <= TOUCHING * size + noise,
            angle.is_some_and(|angle| angle <= AGREEING + noise / handle),
            curvatures.is_some_and(|(first, second)| {
                let scale = first.abs().max(second.abs()).max((a.size + b.size).recip());
                (first + second).abs() <= AGREEING * scale + noise / (handle * handle)
            }),
        ]);
        let agree = |first: DVec2, second: DVec2, order: i32| {
            let per_width = |length: f64, side: &Side| length / side.width.powi(order);
            let natural = per_width(a.size, a).min(per_width(b.size, b));
            let scale = first.length().max(second.length()).max(natural);
            first.distance(second) <= AGREEING * scale + per_width(noise, a) + per_width(noise, b)
        };
        let parametric = order_of([
            true,
            agree(-a.derivatives[0], b.derivatives[0], 1),
            agree(a.derivatives[1], b.derivatives[1], 2),
        ]);
        Self {
            point: a.point.midpoint(b.point),
            gap: if gap.is_nan() { f64::INFINITY } else { gap },
            angle: angle.filter(|angle| angle.is_finite()).unwrap_or(0.0),
            curvature_jump: curvatures.map(|(first, second)| (first + second).abs()),
            geometric,
            parametric: parametric.min(geometric),
        }
    }
}

/// The last order up to which every condition holds.
fn order_of(conditions: [bool; 3]) -> Option<u8> {
    (0..).zip(conditions).take_while(|&(_, holds)| holds).last().map(|(order, _)| order)
}

pub(super) fn check_order(order: u8) -> Result<(), CurveError> {
    if order <= HIGHEST_ORDER { Ok(()) } else { Err(CurveError::Continuity(order)) }
}

/// A knot at which the curve may be less than C2.
pub(super) struct InnerJoint {
    pub t: f64,
    pub joint: Joint,
    /// Before and after the knot, each with the parameter at which it begins. That is not `t` if
    /// spans that are single points lie between.
    pub sides: [(f64, Side); 2],
}

impl Curve<DVec2> {
    /// How this curve's `end` meets `other_end` of another.
    pub(crate) fn joint(&self, end: End, other: &Self, other_end: End) -> Joint {
        let size = self.control_bounds().size().max(other.control_bounds().size());
        Joint::between(&self.side(end), &other.side(other_end), size)
    }

    /// The joint at each knot that repeats often enough to allow less than C2, in order. A closed
    /// curve's seam is at 0.
    pub(crate) fn inner_joints(&self) -> Vec<(f64, Joint)> {
        self.joints_with_sides().into_iter().map(|inner| (inner.t, inner.joint)).collect()
    }

    pub(super) fn joints_with_sides(&self) -> Vec<InnerJoint> {
        let mut breaks = self.knots().breaks();
        breaks.pop();
        let inner = breaks.into_iter().enumerate().skip(usize::from(!self.is_closed()));
        let joints: Vec<_> = inner.filter(|(_, knot)| self.may_kink(knot.multiplicity)).collect();
        if joints.is_empty() {
            return Vec::new();
        }
        let (spans, size) = (self.spans(), self.control_bounds().size());
        let moving: Vec<usize> =
            (0..spans.len()).filter(|&i| spans[i].start_tangent().is_some()).collect();
        let side = |adjacent: usize, nearest_moving: Option<&usize>, end: End| {
            let span = &spans[*nearest_moving.unwrap_or(&adjacent)];
            let mut side = Side::of(span, end);
            if nearest_moving != Some(&adjacent) {
                side.derivatives = [DVec2::ZERO; 2];
            }
            (span.domain[end as usize], side)
        };
        let around = if self.is_closed() { moving.as_slice() } else { &[] };
        let joint = |index: usize, t: f64| {
            let (before, after) = moving.split_at(moving.partition_point(|&i| i < index));
            let previous = index.checked_sub(1).unwrap_or(spans.len() - 1);
            let sides = [
                side(previous, before.last().or(around.last()), End::Finish),
                side(index, after.first().or(around.first()), End::Start),
            ];
            InnerJoint { t, joint: Joint::between(&sides[0].1, &sides[1].1, size), sides }
        };
        let all = joints.into_iter().map(|(index, knot)| joint(index, knot.t));
        // With nothing but a single point to one side, a knot is an end in all but name.
        all.filter(|inner| inner.sides.iter().all(|(_, side)| side.tangent.is_some())).collect()
    }

    /// Whether a knot of this multiplicity allows less than C2.
    pub(super) fn may_kink(&self, multiplicity: usize) -> bool {
        multiplicity + usize::from(HIGHEST_ORDER) > self.degree()
    }
}
