//! The shapes that a figure can hand to the editor.

use glam::{DVec2, DVec3};

use crate::document::{AnyCurve, Shape};
use crate::engine::curve::Curve;
use crate::engine::surface::{AnySurface, Surface};

pub trait Offer {
    fn into_shape(self) -> Shape;
}

impl Offer for Shape {
    fn into_shape(self) -> Shape {
        self
    }
}

impl Offer for Curve<DVec2> {
    fn into_shape(self) -> Shape {
        AnyCurve::from(self).into()
    }
}

impl Offer for Curve<DVec3> {
    fn into_shape(self) -> Shape {
        AnyCurve::from(self).into()
    }
}

impl Offer for AnySurface {
    fn into_shape(self) -> Shape {
        Shape::Surface(self)
    }
}

impl Offer for Surface {
    fn into_shape(self) -> Shape {
        Shape::Surface(self.into())
    }
}
