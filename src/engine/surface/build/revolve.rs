//! Extruding and revolving. Each control point traces a line or an arc, so both are exact.

use glam::{DVec2, DVec3};

use super::BuildError;
use super::net::{ends_touch, is_point, noise, unrolled};
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Control, Curve, Ellipse, Knots};
use crate::engine::surface::{Direction, Surface};

impl Surface {
    /// What a curve passes over as it moves along a vector.
    pub(crate) fn extruded(curve: &Curve<DVec3>, by: DVec3) -> Result<Self, BuildError> {
        let profile = unrolled(curve)?;
        if is_point(&profile) {
            return Err(BuildError::NoLength("curve"));
        } else if by.length() <= noise(profile.control_bounds()) {
            return Err(BuildError::NoDirection);
        }
        let line = |point| vec![Control::plain(point), Control::plain(point + by)];
        let wall = Self::traced(&profile, &Knots::clamped(1, 2)?, line)?;
        if curve.is_closed() || ends_touch(&profile) {
            wall.facing_out(Direction::V)
        } else {
            Ok(wall)
        }
    }

    /// What a curve passes over as it turns about the line through two points. Seen from the
    /// second point, a positive angle turns anticlockwise.
    pub(crate) fn revolved(
        curve: &Curve<DVec3>,
        axis: [DVec3; 2],
        degrees: f64,
    ) -> Result<Self, BuildError> {
        let along = (axis[1] - axis[0]).try_normalize().ok_or(BuildError::NoAxis)?;
        if !(degrees != 0.0 && degrees.abs() <= 360.0) {
            return Err(BuildError::Angle(degrees));
        }
        let profile = unrolled(curve)?;
        let radius = |point: DVec3| (point - axis[0]).reject_from_normalized(along);
        let on_axis = noise(profile.control_bounds().union(Bounds::of(axis)));
        if is_point(&profile) {
            return Err(BuildError::NoLength("profile"));
        } else if profile.controls().iter().all(|c| radius(c.point).length() <= on_axis) {
            return Err(BuildError::OnAxis);
        }
        let pieces = Ellipse::circle(DVec2::ZERO, 1.0).arc(0.0, degrees.to_radians());
        let arc = Curve::from_spans(&pieces, false)?;
        let circle = |point: DVec3| {
            let out = Some(radius(point)).filter(|out| out.length() > on_axis).unwrap_or_default();
            // Measured from the point itself, so that a whole turn comes back to it bit for bit.
            let turned = |by: DVec2| point + out * (by.x - 1.0) + along.cross(out) * by.y;
            arc.controls().iter().map(|c| Control::weighted(turned(c.point), c.weight)).collect()
        };
        Self::traced(&profile, arc.knots(), circle)?.facing_out(Direction::V)
    }
}
