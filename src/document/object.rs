//! The things that a document holds.

use std::borrow::Cow;
use std::sync::Arc;

use glam::{DVec2, DVec3};
use serde_json::{Map, Value};

use super::{Cause, Derived, Geometry, Input, Style};
use crate::engine::curve::limits::check_numbers;
use crate::engine::curve::{Curve, Knots};
use crate::engine::lattice::Lattice;
use crate::engine::surface::{AnySurface, Cage, Surface};

/// Names an object, uniquely in its document.
pub type Id = Arc<str>;

#[derive(Clone, Debug, PartialEq)]
pub struct Object {
    pub id: Id,
    pub name: Option<String>,
    pub hidden: bool,
    pub locked: bool,
    /// The name of one of the document's layers.
    pub layer: Option<Arc<str>>,
    pub style: Style,
    pub shape: Shape,
    /// Fields that this release does not know. They are written back as they came.
    pub unknown: Map<String, Value>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Curve(AnyCurve),
    Surface(AnySurface),
    Derived(Derived),
    /// What deformed objects are deformed by.
    Lattice(Lattice),
    /// A lattice in space.
    Cage(Cage),
    Image(Image),
    /// An object of a type that this release does not know. Its fields are all in `unknown`.
    Unknown(String),
}

/// A picture to trace over. It is kept in the document, and left out of exports.
#[derive(Clone, Debug, PartialEq)]
pub struct Image {
    /// The bytes of a PNG or JPEG file.
    pub file: Arc<[u8]>,
    /// The bottom left.
    pub corner: DVec2,
    /// Along the bottom, and up the left.
    pub sides: [DVec2; 2],
    pub opacity: f64,
}

impl Image {
    pub const USUAL_OPACITY: f64 = 0.5;

    /// Counterclockwise, from the bottom left.
    pub fn corners(&self) -> [DVec2; 4] {
        let [across, up] = self.sides;
        [DVec2::ZERO, across, across + up, up].map(|side| self.corner + side)
    }
}

impl Shape {
    /// What it comes to, given the object's inputs.
    pub fn geometry(&self, inputs: &[Input<'_>]) -> Result<Geometry, Cause> {
        match self {
            Self::Curve(curve) => Ok(vec![curve.clone()].into()),
            Self::Surface(surface) => Ok(surface.clone().into()),
            Self::Derived(derived) => derived.compute(inputs),
            Self::Lattice(_) | Self::Cage(_) | Self::Image(_) => Ok(Geometry::default()),
            Self::Unknown(kind) => Err(Cause::UnknownType(kind.clone())),
        }
    }

    /// Curves, surfaces and lattices check themselves when they are made.
    pub fn check(&self) -> Result<(), Cause> {
        match self {
            Self::Derived(derived) => derived.check(),
            Self::Image(image) => Ok(check_numbers(
                "a coordinate of corner",
                image.corners().map(|corner| corner.abs().max_element()),
            )?),
            _ => Ok(()),
        }
    }
}

/// A curve with two coordinates or with three.
#[derive(Clone, Debug, PartialEq)]
pub enum AnyCurve {
    Plane(Curve<DVec2>),
    Space(Curve<DVec3>),
}

/// Evaluates one generic expression for whichever curve an [`AnyCurve`] holds.
macro_rules! each_dimension {
    ($any:expr, $curve:ident => $body:expr) => {
        match $any {
            $crate::document::AnyCurve::Plane($curve) => $body,
            $crate::document::AnyCurve::Space($curve) => $body,
        }
    };
}
pub(crate) use each_dimension;

impl Object {
    pub fn new(id: Id, shape: impl Into<Shape>) -> Self {
        Self {
            id,
            name: None,
            hidden: false,
            locked: false,
            layer: None,
            style: Style::default(),
            shape: shape.into(),
            unknown: Map::new(),
        }
    }

    /// What people call it.
    pub fn title(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.id)
    }

    pub fn curve(&self) -> Option<&AnyCurve> {
        match &self.shape {
            Shape::Curve(curve) => Some(curve),
            _ => None,
        }
    }

    pub fn surface(&self) -> Option<&AnySurface> {
        match &self.shape {
            Shape::Surface(surface) => Some(surface),
            _ => None,
        }
    }

    /// The objects that this one is computed from.
    pub fn inputs(&self) -> Vec<&Id> {
        match &self.shape {
            Shape::Derived(derived) => derived.inputs(),
            _ => Vec::new(),
        }
    }

    /// The kind of object, in a word or two.
    pub fn kind(&self) -> &str {
        match &self.shape {
            Shape::Curve(curve) => {
                each_dimension!(curve, curve => match (curve.is_bezier(), curve.is_rational()) {
                    (true, _) => "Bézier",
                    (false, false) => "B-spline",
                    (false, true) => "NURBS",
                })
            }
            Shape::Surface(AnySurface::Tensor(surface)) if surface.is_bezier() => "patch",
            Shape::Surface(AnySurface::Tensor(_)) => "surface",
            Shape::Surface(AnySurface::Triangle(_)) => "triangle",
            Shape::Surface(AnySurface::TSpline(_)) => "T-spline",
            Shape::Derived(derived) => derived.kind(),
            Shape::Lattice(_) | Shape::Cage(_) => "lattice",
            Shape::Image(_) => "image",
            Shape::Unknown(kind) => kind,
        }
    }
}

impl AnyCurve {
    pub fn knots(&self) -> &Knots {
        each_dimension!(self, curve => curve.knots())
    }

    /// The curve seen from above.
    pub fn plan(&self) -> Cow<'_, Curve<DVec2>> {
        match self {
            Self::Plane(curve) => Cow::Borrowed(curve),
            Self::Space(curve) => Cow::Owned(curve.resized()),
        }
    }

    /// Whether it lies in the plane z = 0, however many coordinates it is written with.
    pub fn is_plane(&self) -> bool {
        match self {
            Self::Plane(_) => true,
            Self::Space(curve) => curve.controls().iter().all(|control| control.point().z == 0.0),
        }
    }
}

impl From<Curve<DVec2>> for AnyCurve {
    fn from(curve: Curve<DVec2>) -> Self {
        Self::Plane(curve)
    }
}

impl From<Curve<DVec3>> for AnyCurve {
    fn from(curve: Curve<DVec3>) -> Self {
        Self::Space(curve)
    }
}

impl<C: Into<AnyCurve>> From<C> for Shape {
    fn from(curve: C) -> Self {
        Self::Curve(curve.into())
    }
}

impl From<Derived> for Shape {
    fn from(derived: Derived) -> Self {
        Self::Derived(derived)
    }
}

impl From<Surface> for Shape {
    fn from(surface: Surface) -> Self {
        Self::Surface(surface.into())
    }
}
