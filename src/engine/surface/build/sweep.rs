//! Sweeping. The rail and the three axes of its frame are followed by splines, and each control
//! point of the profile keeps its coordinates in that frame.

use glam::{DMat3, DVec3, DVec4};

use super::BuildError;
use super::corners::corners;
use super::following::{CHECKED_SHARE, FINEST, follow, knots_after, paced_for};
use super::frames::{Frame, Frames};
use super::net::{is_point, looped, noise, unrolled};
use crate::engine::curve::limits::check_tolerance;
use crate::engine::curve::{Control, Curve, Spans};
use crate::engine::surface::{Direction, Surface};
use crate::engine::vector::Point;

/// The share of the tolerance that goes to the error in the frames themselves.
const FRAME_SHARE: f64 = 0.1;

/// A kink in the rail of more than this, in radians, is a corner even under a coarse tolerance.
const WIDEST_KINK: f64 = 0.01;

/// Directions whose sine is less than this count as parallel when a profile is stood up.
const PARALLEL: f64 = 1e-6;

impl Surface {
    /// What a profile passes over as it rides along a rail without turning about it, within
    /// `tolerance`. It sets out from where it lies: from the nearer end, or on a closed rail from
    /// the nearest point.
    ///
    /// With `square_up`, it is first stood upright across the rail's own start.
    pub(crate) fn swept(
        profile: &Curve<DVec3>,
        rail: &Curve<DVec3>,
        tolerance: f64,
        square_up: bool,
    ) -> Result<Self, BuildError> {
        let (section, is_tube) = (unrolled(profile)?, looped(profile)?.is_closed());
        // An open rail whose ends meet smoothly is as good as closed.
        let ring = Some(looped(rail)?).filter(|ring| corners(ring).is_empty());
        let path = ring.map_or_else(|| rail.to_bspline(), Ok)?;
        if is_point(&section) {
            return Err(BuildError::NoLength("profile"));
        }
        let (outline, all) =
            (section.bounds()?, section.control_bounds().union(path.control_bounds()));
        check_tolerance(tolerance, FINEST * all.size() + noise(all) / FRAME_SHARE)?;
        // From the rail's start, so that its distance from the origin costs no digits.
        let (spans, [start, end]) = (path.spans(), path.domain());
        let origin = spans[0].start();
        let spans = spans.iter().map(|span| span.translated(-origin)).collect();
        let spans = Spans::new(spans, path.is_closed());
        let centre = outline.centre() - origin;
        let departure = match (square_up, path.is_closed()) {
            (true, _) => start,
            (false, true) => spans.nearest(centre).0,
            (false, false) if spans.point(end).distance(centre) < centre.length() => end,
            (false, false) => start,
        };
        let base = if square_up { outline.centre() } else { origin + spans.point(departure) };
        let reach = section.controls().iter().map(|c| c.point.distance(base)).fold(0.0, f64::max);
        let accuracy = (FRAME_SHARE * tolerance / reach).min(WIDEST_KINK);
        let frames = Frames::along(&spans, accuracy)?;
        let first = frames.at(departure);
        let into_frame = match square_up {
            true => standing_up(&section, first.tangent),
            false => DMat3::from_quat(first.rotation.inverse()),
        };
        let local = |point: DVec3| into_frame * (point - base);
        let arms: Vec<DVec3> =
            section.controls().iter().map(|control| local(control.point)).collect();

        // With the rail's own weights, a sweep along a circle is exact.
        let motion = |t: f64| {
            let ((span, u), Frame { point, rotation, .. }) = (spans.locate(t), frames.at(t));
            let [x, y, z] = DVec3::AXES.map(|axis| (rotation * axis).extend(0.0));
            let weight = span.net.at(u).w;
            [x, y, z, point.extend(1.0)].map(|part| part * weight)
        };
        // The profile lies in the hull of its control points, so it errs no more than they do.
        let near = |got, wanted| {
            let error = |&arm: &DVec3| carry(got, arm).distance(carry(wanted, arm));
            arms.iter().map(error).all(|error| error <= CHECKED_SHARE * tolerance)
        };
        // The frame is made from the tangent, so it is one order less smooth than the rail.
        let knots = paced_for(&knots_after(path.knots(), 1)?, &spans);
        let followed = knots.and_then(|knots| follow(knots, motion, near));
        let (knots, parts) = followed.ok_or(BuildError::TooFine(tolerance))?;
        let trace = |point: DVec3| {
            let control = |row: usize| {
                let frame = parts.each_ref().map(|part| part[row]);
                let weight = if path.is_rational() { frame[3].w } else { 1.0 };
                Control::weighted(origin + carry(frame, local(point)), weight)
            };
            (0..knots.control_count()).map(control).collect()
        };
        let sweep = Self::traced(&section, &knots, trace)?;
        if is_tube || path.is_closed() { sweep.facing_out(Direction::U) } else { Ok(sweep) }
    }
}

/// The place of an arm in a frame of three axes and an origin, all times a weight.
fn carry([x, y, z, origin]: [DVec4; 4], arm: DVec3) -> DVec3 {
    DVec3::project(origin + x * arm.x + y * arm.y + z * arm.z)
}

/// The rotation that turns a profile's plane square to a tangent, and keeps its top on top.
fn standing_up(profile: &Curve<DVec3>, tangent: DVec3) -> DMat3 {
    let bounds = profile.control_bounds();
    let arms = || {
        profile.controls().iter().map(|c| (c.point - profile.controls()[0].point) / bounds.size())
    };
    let longer = |a: DVec3, b: DVec3| if b.length_squared() > a.length_squared() { b } else { a };
    let long = arms().fold(DVec3::ZERO, longer).normalize();
    let normal = arms().map(|arm| arm.cross(long)).fold(DVec3::ZERO, longer);
    // A straight profile lies in many planes. Take the most level.
    let normal = if normal.length() > PARALLEL { normal.normalize() } else { top(long) };
    // The side of the plane that faces forward must not depend on the order of the points.
    let facing =
        [normal.dot(tangent), -normal.z, normal.y].into_iter().find(|x| x.abs() > PARALLEL);
    let normal = normal * facing.unwrap_or(-normal.x).signum();
    let frame =
        |forward: DVec3| DMat3::from_cols(forward, top(forward), forward.cross(top(forward)));
    frame(tangent) * frame(normal).transpose()
}

/// Which way is up in the plane square to a unit vector. On the page, that is y.
fn top(normal: DVec3) -> DVec3 {
    let up = if normal.truncate().length() > PARALLEL { DVec3::Z } else { DVec3::Y };
    up.reject_from_normalized(normal).normalize()
}
