//! What an object comes to, once whatever is live in it has been computed.

use super::{AnyCurve, Shape};
use crate::engine::surface::AnySurface;

/// Curves or a surface, or for a lattice or an image neither.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Geometry {
    pub curves: Vec<AnyCurve>,
    pub surface: Option<AnySurface>,
}

/// An object that another is computed from.
pub struct Input<'a> {
    pub shape: &'a Shape,
    pub curves: &'a [AnyCurve],
    pub surface: Option<&'a AnySurface>,
}

impl Geometry {
    /// Plain objects of the same shape.
    pub fn into_shapes(self) -> Vec<Shape> {
        self.curves.into_iter().map(Shape::from).chain(self.surface.map(Shape::Surface)).collect()
    }
}

impl From<Vec<AnyCurve>> for Geometry {
    fn from(curves: Vec<AnyCurve>) -> Self {
        Self { curves, surface: None }
    }
}

impl From<AnySurface> for Geometry {
    fn from(surface: AnySurface) -> Self {
        Self { curves: Vec::new(), surface: Some(surface) }
    }
}
