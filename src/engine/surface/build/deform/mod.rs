//! The image of a curve or a surface under a cage.
//!
//! The exact image of a bicubic patch in a cubic cage has degree 27 each way. So a spline of low
//! degree interpolates it, on knots that are halved where it strays. The spline takes on the
//! input's weights, which makes it exact wherever the cage's map is affine.

mod curve;
mod surface;

use glam::{DVec3, DVec4};

use super::field::Field;
use super::following::FINEST;
use super::net::noise;
use super::{BuildError, Cage};
use crate::engine::bounds::Bounds;
use crate::engine::curve::Control;
use crate::engine::curve::limits::check_tolerance;
use crate::engine::vector::Point;

impl Cage {
    /// The deformation itself, point by point.
    pub fn map(&self) -> impl Fn(DVec3) -> DVec3 + use<> {
        let field = Field::of(self, self.bounds());
        move |point| field.as_ref().map_or(point, |field| point + field.at(point - field.origin))
    }

    fn field(&self, bounds: Bounds<DVec3>, tolerance: f64) -> Result<Option<Field>, BuildError> {
        check_tolerance(tolerance, FINEST * bounds.size() + noise(bounds))?;
        Ok(Field::of(self, bounds))
    }
}

fn moved(field: &Field, h: DVec4) -> DVec4 {
    h + (field.at(DVec3::project(h)) * h.w).extend(0.0)
}

fn control(field: &Field, h: DVec4, is_rational: bool) -> Control<DVec3> {
    Control::weighted(field.origin + DVec3::project(h), if is_rational { h.w } else { 1.0 })
}
