//! Giving a surface of revolution a wall, so that it encloses a solid.
//!
//! The offset of such a surface is the revolved offset of its profile. So all is done in the
//! profile's plane, with x the distance from the axis and y the height along it.

use glam::{DVec2, DVec3, dvec2};

use super::BuildError;
use super::net::{ends_touch, opened};
use crate::engine::curve::{Curve, End};

/// The wall's thickness is kept to this share of itself.
const THICKNESS_TOLERANCE: f64 = 1e-3;

/// A point this near to the axis or to the profile's plane, as a share of the profile's size, was
/// meant to be on it.
const MEANT_TO_TOUCH: f64 = 1e-6;

impl Curve<DVec3> {
    /// The section of a wall on this profile: toward the axis, or away from it if `thickness` is
    /// negative. It is closed, unless it starts and ends on the axis.
    pub(crate) fn wall(&self, axis: [DVec3; 2], thickness: f64) -> Result<Self, BuildError> {
        let up = (axis[1] - axis[0]).try_normalize().ok_or(BuildError::NoAxis)?;
        let profile = opened(self)?;
        let slack = MEANT_TO_TOUCH * profile.control_bounds().size();
        let radii = || profile.controls().iter().map(|c| (c.point - axis[0]).reject_from(up));
        let widest = radii().max_by(|a, b| a.length().total_cmp(&b.length()));
        let out = widest.filter(|r| r.length() > slack).ok_or(BuildError::OnAxis)?.normalize();
        if radii().any(|radius| radius.dot(up.cross(out)).abs() > slack) {
            return Err(BuildError::NoWall("the profile is not in one plane with the axis"));
        } else if ends_touch(&profile) {
            return Err(BuildError::NoWall(IS_SOLID));
        }
        let flat =
            |point: DVec3| DVec3::new((point - axis[0]).dot(out), (point - axis[0]).dot(up), 0.0);
        let section = section(&profile.mapped(flat)?.resized(), thickness, slack)?;
        Ok(section.resized::<DVec3>().mapped(|point| axis[0] + point.x * out + point.y * up)?)
    }
}

const IS_SOLID: &str = "the profile encloses a solid already";
const NO_ROOM: &str = "the profile leaves no room for one so thick";

fn section(profile: &Curve<DVec2>, thickness: f64, slack: f64) -> Result<Curve<DVec2>, BuildError> {
    let is_on_axis = |end| profile.end_point(end).x.abs() <= slack;
    let (profile, has_floor) = match [End::Start, End::Finish].map(is_on_axis) {
        [true, true] => return Err(BuildError::NoWall(IS_SOLID)),
        [false, true] => (profile.reverse()?, true),
        [has_floor, false] => (profile.clone(), has_floor),
    };
    // The area between the profile and the axis is positive if the axis is to its left.
    let strips = profile.controls().windows(2).map(|leg| (leg[0].point, leg[1].point));
    let area: f64 = strips.map(|(a, b)| (a.x + b.x) * (b.y - a.y)).sum();
    let distance = if area < 0.0 { -thickness } else { thickness };
    let inner = match has_floor {
        true => offset_to_axis(&profile, distance)?,
        false => only_offset(&profile, distance)?,
    };
    if inner.bounds()?.min().x < -slack.max(THICKNESS_TOLERANCE * thickness.abs()) {
        return Err(BuildError::NoWall(NO_ROOM));
    }
    let rim = Curve::bezier([profile.end_point(End::Finish), inner.end_point(End::Finish)])?;
    let foot = Curve::bezier([inner.end_point(End::Start), profile.end_point(End::Start)])?;
    let mut chain = vec![profile, rim.clamped()?, inner.reverse()?.clamped()?];
    if !has_floor {
        chain.push(foot.clamped()?);
    }
    Ok(Curve::spliced(&chain, !has_floor)?)
}

/// Trimming parts the offset in two where the wall would close a neck.
fn only_offset(curve: &Curve<DVec2>, distance: f64) -> Result<Curve<DVec2>, BuildError> {
    let parts = curve.offset(distance, THICKNESS_TOLERANCE * distance.abs())?;
    let [offset] = parts.try_into().map_err(|_| BuildError::NoWall(NO_ROOM))?;
    if offset.is_closed() { Err(BuildError::NoWall(NO_ROOM)) } else { Ok(offset) }
}

/// A profile that starts on the axis is offset together with its mirror image, so that the wall
/// meets the axis rightly at any angle.
fn offset_to_axis(profile: &Curve<DVec2>, distance: f64) -> Result<Curve<DVec2>, BuildError> {
    let image = profile.mapped(|point| dvec2(-point.x, point.y))?.reverse()?;
    let whole = only_offset(&Curve::spliced(&[image, profile.clone()], false)?, distance)?;
    let reach = whole.control_bounds().grown(distance.abs());
    let axis = Curve::bezier([reach.min(), reach.max()].map(|corner| corner * DVec2::Y))?;
    let [ref crossing] = whole.intersections(&axis).points[..] else {
        return Err(BuildError::NoWall(NO_ROOM));
    };
    let half = whole.cut_around(whole.domain()[0], &[crossing.s])?.kept.pop();
    let half = half.ok_or(BuildError::NoWall(NO_ROOM))?.clamped()?;
    Ok(half.with_ends_at([crossing.point * DVec2::Y, half.end_point(End::Finish)])?)
}
