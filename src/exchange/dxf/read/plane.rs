//! The object coordinate system: the plane in which an arc, a polyline or a block is drawn.

use glam::{DAffine3, DMat3, DVec2, DVec3};

use super::record::Record;
use crate::exchange::Outcome;

/// The format's own bound on a normal that counts as near the z axis.
const NEAR_Z: f64 = 1.0 / 64.0;

/// The extrusion direction. Some programs write zero for the usual one.
pub fn normal(record: &Record) -> Outcome<DVec3> {
    Ok(record.point_or_zero(210)?.try_normalize().unwrap_or(DVec3::Z))
}

/// From the entity's plane to the world, by the format's "arbitrary axis algorithm".
pub fn to_world(record: &Record) -> Outcome<DAffine3> {
    let z = normal(record)?;
    let up = if z.truncate().abs().max_element() < NEAR_Z { DVec3::Y } else { DVec3::Z };
    let x = up.cross(z).normalize();
    Ok(DAffine3::from_mat3(DMat3::from_cols(x, z.cross(x), z)))
}

/// A turn about z, exact at right angles.
pub fn turn(degrees: f64) -> DAffine3 {
    let x = DVec2::from_angle((degrees % 360.0).to_radians());
    let x = if degrees % 90.0 == 0.0 { x.round() } else { x };
    DAffine3::from_mat3(DMat3::from_cols(x.extend(0.0), x.perp().extend(0.0), DVec3::Z))
}
