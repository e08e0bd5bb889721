//! Sweeping. The rail and the three axes of its frame are followed by splines, and each control
//! point of the profile keeps its coordinates in that frame.

use glam::{DMat3, DVec3, DVec4};

use super::BuildError;
use super::frames::{Frame, Frames};
use super::interpolation::{CHECKED_SHARE, CHECKS, Sites, following, halved};
use super::net::{is_point, noise, opened, unrolled};
use crate::engine::bounds::Bounds;
use crate::engine::curve::limits::check_tolerance;
use crate::engine::curve::{Control, Curve, Knots, Spans};
use crate::engine::surface::{Direction, Surface};
use crate::engine::vector::Point;

/// The share of the tolerance that goes to the error in the frames themselves.
const FRAME_SHARE: f64 = 0.1;

/// A kink in the rail of more than this, in radians, is a corner even under a coarse tolerance.
const WIDEST_KINK: f64 = 0.01;

/// Finer than this share of the size, a sweep would take many thousands of rows.
const FINEST: f64 = 1e-10;

/// The most rows that are added to those that the rail's own knots bring.
const MOST_ADDED_ROWS: usize = 4096;

/// Directions whose sine is less than this count as parallel when a profile is stood up.
const PARALLEL: f64 = 1e-6;

/// The control values of the frame's three axes and of its origin, all times the rail's weight.
type Motion = [Vec<DVec4>; 4];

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
        let (is_tube, section, path) = (profile.is_closed(), unrolled(profile)?, opened(rail)?);
        if is_point(&section) {
            return Err(BuildError::NoLength("profile"));
        }
        let (outline, all) =
            (section.bounds()?, section.control_bounds().union(path.control_bounds()));
        check_tolerance(tolerance, FINEST * all.size() + noise(all) / FRAME_SHARE)?;
        // From the rail's start, so that its distance from the origin costs no digits.
        let (origin, [start, end]) = (path.controls()[0].point, path.domain());
        let spans =
            Spans::new(path.spans().iter().map(|span| span.translated(-origin)).collect(), false);
        let gap = spans.point(end).length();
        let centre = outline.centre() - origin;
        let departure = match (square_up, rail.is_closed()) {
            (true, _) => start,
            (false, true) => spans.nearest(centre).0,
            (false, false) if spans.point(end).distance(centre) < centre.length() => end,
            (false, false) => start,
        };
        let base = if square_up { outline.centre() } else { origin + spans.point(departure) };
        let reach = section.controls().iter().map(|c| c.point.distance(base)).fold(0.0, f64::max);
        let accuracy = (FRAME_SHARE * tolerance / reach).min(WIDEST_KINK);
        // An open rail whose ends meet smoothly is as good as closed.
        let (frames, is_ring) =
            match (gap <= noise(all)).then(|| Frames::along(&spans, true, accuracy)) {
                Some(ring) if ring.is_ok() || rail.is_closed() => (ring?, true),
                _ => (Frames::along(&spans, false, accuracy)?, false),
            };
        let first = frames.at(departure);
        let into_frame = match square_up {
            true => standing_up(&section, first.tangent),
            false => DMat3::from_quat(first.rotation.inverse()),
        };
        let local = |point: DVec3| into_frame * (point - base);
        let arms: Vec<DVec3> =
            section.controls().iter().map(|control| local(control.point)).collect();

        let (knots, mut motion) =
            follow(&frames, &spans, following(path.knots(), 1)?, &arms, tolerance)?;
        let count = knots.control_count();
        if is_ring {
            let rescale = motion[3][count - 1].w / motion[3][0].w;
            motion.iter_mut().for_each(|values| values[count - 1] = values[0] * rescale);
        }
        let trace = |point: DVec3| {
            let at = |row: usize| {
                let place = if is_ring && row == count - 1 { 0 } else { row };
                let carried = carry(motion.each_ref().map(|values| values[place]), local(point));
                Control::weighted(origin + carried, motion[3][row].w)
            };
            (0..count).map(at).collect()
        };
        let sweep = Self::traced(&section, knots, trace)?;
        if is_tube || is_ring { sweep.facing_out(Direction::U) } else { Ok(sweep) }
    }
}

fn carry([x, y, z, origin]: [DVec4; 4], arm: DVec3) -> DVec3 {
    DVec3::project(origin + x * arm.x + y * arm.y + z * arm.z)
}

/// Halves spans until the splines carry every arm as the frames do. The profile lies in the hull
/// of its control points, so it errs no more than they do.
fn follow(
    frames: &Frames,
    rail: &Spans<DVec3>,
    mut knots: Knots,
    arms: &[DVec3],
    tolerance: f64,
) -> Result<(Knots, Motion), BuildError> {
    let most = knots.control_count() + MOST_ADDED_ROWS;
    // With the rail's own weights, a sweep along a circle is exact.
    let weighted = |&t: &f64| {
        let ((span, u), Frame { point, rotation, .. }) = (rail.locate(t), frames.at(t));
        let [x, y, z] = DVec3::AXES.map(|axis| (rotation * axis).extend(0.0));
        let weight = span.net.at(u).w;
        [x, y, z, point.extend(1.0)].map(|part| part * weight)
    };
    loop {
        let (sites, checks) = (Sites::to_follow(&knots), Sites::to_check(&knots));
        let values: Vec<_> = sites.at.iter().map(weighted).collect();
        let motion: Motion = std::array::from_fn(|part| sites.solve(|site| values[site][part]));
        let strays = |(check, t): (usize, &f64)| {
            let (got, wanted) =
                (motion.each_ref().map(|part| checks.value(check, |i| part[i])), weighted(t));
            let near = |&arm: &DVec3| {
                carry(got, arm).distance(carry(wanted, arm)) <= CHECKED_SHARE * tolerance
            };
            !arms.iter().all(near)
        };
        let strays: Vec<bool> = checks.at.iter().enumerate().map(strays).collect();
        let marked: Vec<bool> =
            strays.windows(CHECKS + 1).step_by(CHECKS).map(|span| span.contains(&true)).collect();
        if !marked.contains(&true) {
            return Ok((knots, motion));
        }
        let finer = halved(&knots, &marked).filter(|finer| finer.control_count() <= most);
        knots = finer.ok_or(BuildError::TooFine(tolerance))?;
    }
}

/// The rotation that turns a profile's plane square to a tangent, and keeps its top on top.
fn standing_up(profile: &Curve<DVec3>, tangent: DVec3) -> DMat3 {
    let bounds: Bounds<DVec3> = profile.control_bounds();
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
