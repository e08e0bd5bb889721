//! Making continuity: matching an end, mending a kink, and blending between two ends.

use glam::DVec2;

use super::arm::{Aim, Arm};
use super::joint::{HIGHEST_ORDER, Joint, check_order};
use super::side::End;
use crate::engine::curve::{Curve, CurveError};
use crate::engine::vector::Vector;

/// A blend's third control point stands at most this share of the chord off the tangent, at a
/// bulge of 1. A tighter bend shortens the handle instead.
const HIGHEST_THIRD_POINT: f64 = 0.5;

impl Curve<DVec2> {
    /// This curve, with its `end` moved to meet `other_end` of another at G0, G1 or G2.
    ///
    /// `order + 1` control points move. If they would disturb the far end or the next joint, a
    /// Bézier curve is first elevated, and a B-spline gains knots.
    pub(crate) fn matched(
        &self,
        end: End,
        other: &Self,
        other_end: End,
        order: u8,
    ) -> Result<Self, CurveError> {
        let aim = other.continuation(other_end, order)?;
        if self.is_closed() {
            return Err(CurveError::NoEnd);
        }
        if self.joint(end, other, other_end).geometric >= Some(order) {
            return Ok(self.clone());
        }
        let arm = Arm { t: self.domain()[end as usize], end };
        let matched = self.clamped()?.aimed(arm, aim, HIGHEST_ORDER)?;
        check_reached(matched.joint(end, other, other_end), order)?;
        Ok(matched)
    }

    /// This curve, with the inner joint nearest to the parameter `t` made G1 or G2.
    ///
    /// The joint stays. A straight side dictates the tangent and the curvature; otherwise the two
    /// sides meet halfway.
    pub(crate) fn smoothed_at(&self, t: f64, order: u8) -> Result<Self, CurveError> {
        check_order(order)?;
        let (t, [_, period]) = (self.on_curve(t)?, self.domain());
        let away = |knot: f64| {
            let direct = (knot - t).abs();
            if self.is_closed() { direct.min(period - direct) } else { direct }
        };
        let joints = self.joints_with_sides().into_iter();
        let inner =
            joints.min_by(|a, b| away(a.t).total_cmp(&away(b.t))).ok_or(CurveError::NoJoint)?;
        if inner.joint.geometric >= Some(order) {
            return Ok(self.clone());
        }
        let [(arrival, before), (departure, after)] = inner.sides;
        let arms = [Arm { t: arrival, end: End::Finish }, Arm { t: departure, end: End::Start }];
        let (back, onward) = before.tangent.zip(after.tangent).ok_or(CurveError::NoTangent)?;
        let tangent = match (before.is_straight, after.is_straight) {
            (true, true) => return Err(CurveError::StraightCorner(inner.t)),
            (true, false) => -back,
            (false, true) => onward,
            (false, false) => {
                let turn = onward.perp_dot(-back).atan2(onward.dot(-back));
                DVec2::from_angle(0.5 * turn).rotate(onward)
            }
        };
        let bend = |curve: &Self, curvature: Option<f64>| {
            let sides = arms.into_iter().zip([(before, -1.0), (after, 1.0)]);
            let mut bending = sides.filter(|(_, (side, _))| !side.is_straight);
            bending.try_fold(curve.clone(), |curve, (arm, (_, sign))| {
                let curvature = curvature.map(|curvature| sign * curvature);
                curve.aimed(arm, Aim { point: None, tangent: Some(sign * tangent), curvature }, 1)
            })
        };
        let sides_of = |curve: &Self| arms.map(|arm| curve.side_at(arm));
        let mut smoothed = bend(self, None)?;
        if order == HIGHEST_ORDER {
            let [arriving, leaving] = sides_of(&smoothed).map(|side| side.curvature.unwrap_or(0.0));
            let is_flat = before.is_straight || after.is_straight;
            smoothed =
                bend(&smoothed, Some(if is_flat { 0.0 } else { 0.5 * (leaving - arriving) }))?;
        }
        let [before, after] = sides_of(&smoothed);
        check_reached(Joint::between(&before, &after, self.control_bounds().size()), order)?;
        Ok(smoothed)
    }

    /// The Bézier curve of degree `2·order + 1` that meets both ends at G0, G1 or G2.
    ///
    /// Each `bulge` scales the handle at its end. At 1, a cubic blend between two ends of a circle
    /// is the usual cubic for that arc.
    pub(crate) fn blend(
        from: (&Self, End),
        to: (&Self, End),
        order: u8,
        bulge: [f64; 2],
    ) -> Result<Self, CurveError> {
        if let Some(&bad) = bulge.iter().find(|bulge| !(bulge.is_finite() && **bulge > 0.0)) {
            return Err(CurveError::Bulge(bad));
        }
        let aims = [from.0.continuation(from.1, order)?, to.0.continuation(to.1, order)?];
        if from.0.joint(from.1, to.0, to.1).geometric.is_some() {
            return Err(CurveError::EndsTouch);
        }
        let (start, finish) = (from.0.end_point(from.1), to.0.end_point(to.1));
        let degree = f64::from(2 * order + 1);
        let first = blend_half(start, finish - start, aims[0], degree, bulge[0]);
        let second = blend_half(finish, start - finish, aims[1], degree, bulge[1]);
        let blend = Self::bezier(first.into_iter().chain(second.into_iter().rev()))?;
        check_reached(blend.joint(End::Start, from.0, from.1), order)?;
        check_reached(blend.joint(End::Finish, to.0, to.1), order)?;
        Ok(blend)
    }

    /// What a curve needs in order to go on from this one's `end`.
    fn continuation(&self, end: End, order: u8) -> Result<Aim, CurveError> {
        check_order(order)?;
        let (point, side) = (self.end_point(end), self.side(end));
        if !point.all_finite() {
            return Err(CurveError::Pole(self.domain()[end as usize]));
        }
        let tangent = (order >= 1).then(|| side.tangent.ok_or(CurveError::NoTangent));
        let curvature = (order >= 2).then(|| side.curvature.ok_or(CurveError::NoCurvature));
        Ok(Aim {
            point: Some(point),
            tangent: tangent.transpose()?.map(|inward| -inward),
            curvature: curvature.transpose()?.map(|inward| -inward),
        })
    }
}

/// Weights or curvatures of wildly different sizes can ask for more digits than there are.
fn check_reached(joint: Joint, order: u8) -> Result<(), CurveError> {
    if joint.geometric >= Some(order) { Ok(()) } else { Err(CurveError::OutOfReach(order)) }
}

/// The control points that one end of a blend decides, from that end on.
fn blend_half(point: DVec2, chord: DVec2, aim: Aim, degree: f64, bulge: f64) -> Vec<DVec2> {
    let Some(tangent) = aim.tangent else { return vec![point] };
    // An arc that leaves its chord at θ wants handles longer by 1 / cos²(θ/2).
    let cosine = tangent.dot(chord.normalize_or_zero()).max(0.0);
    let natural = chord.length() / degree * 2.0 / (1.0 + cosine);
    let Some(curvature) = aim.curvature else {
        return vec![point, point + tangent * (bulge * natural)];
    };
    let rise = curvature * degree / (degree - 1.0);
    let length = bulge * natural.min((HIGHEST_THIRD_POINT * chord.length() / rise.abs()).sqrt());
    let third = point + tangent * (2.0 * length) + tangent.perp() * (rise * length * length);
    vec![point, point + tangent * length, third]
}
