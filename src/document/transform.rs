//! Moving, turning and scaling objects, and changing their unit.

use glam::{DAffine2, DAffine3, DVec2, DVec3};

use super::space::lifted;

use super::{AnyCurve, Built, Cause, Derived, Image, Object, Shape, each_dimension};
use crate::engine::bounds::Bounds;
use crate::engine::curve::CurveError;
use crate::engine::lattice::Lattice;
use crate::engine::surface::Cage;

impl AnyCurve {
    /// Heights stay as they are.
    pub fn transformed(&self, map: &DAffine2) -> Result<Self, CurveError> {
        match self {
            Self::Plane(curve) => {
                curve.mapped(|point| map.transform_point2(point)).map(Self::Plane)
            }
            Self::Space(curve) => curve
                .mapped(|point| map.transform_point2(point.truncate()).extend(point.z))
                .map(Self::Space),
        }
    }
}

impl Shape {
    /// What a live object takes from its inputs stays with them. `with_inputs` says that they are
    /// transformed too.
    pub(super) fn transformed(&self, map: &DAffine2, with_inputs: bool) -> Result<Self, Cause> {
        let moved = |point: &mut DVec2| *point = map.transform_point2(*point);
        let mut shape = self.clone();
        match &mut shape {
            Self::Curve(curve) => *curve = curve.transformed(map)?,
            Self::Surface(_) | Self::Cage(_) | Self::Derived(Derived::Built(_)) => {
                shape = self.transformed_in_space(&lifted(map), with_inputs)?.unwrap_or(shape);
            }
            Self::Image(Image { corner, sides, .. }) => {
                moved(corner);
                *sides = sides.map(|side| map.transform_vector2(side));
            }
            Self::Lattice(lattice) => {
                let points = lattice.points().iter().map(|&point| map.transform_point2(point));
                *lattice = Lattice::new(lattice.bounds(), lattice.counts(), points.collect())?;
            }
            Self::Derived(Derived::Through(through)) => {
                through.points.iter_mut().for_each(moved);
                through
                    .tangents
                    .values_mut()
                    .for_each(|tangent| *tangent = map.transform_vector2(*tangent));
            }
            Self::Derived(Derived::Mirror(mirror)) => mirror.axis.iter_mut().for_each(moved),
            Self::Derived(Derived::Offset(offset)) if with_inputs => {
                // A reflection swaps left and right.
                let area = map.matrix2.determinant();
                offset.distance *= area.abs().sqrt().copysign(area);
            }
            Self::Derived(_) | Self::Unknown(_) => {}
        }
        shape.check().map(|()| shape)
    }
}

impl Object {
    /// With every length multiplied by `factor`, as when the unit changes.
    pub fn scaled(&self, factor: f64) -> Result<Self, Cause> {
        let times = |length: &mut Option<f64>| *length = length.map(|length| length * factor);
        let mut object = Self {
            shape: self.shape.transformed(&DAffine2::from_scale(DVec2::splat(factor)), true)?,
            ..self.clone()
        };
        times(&mut object.style.width);
        match (&mut object.shape, &self.shape) {
            (Shape::Curve(scaled), Shape::Curve(curve)) => {
                *scaled =
                    each_dimension!(curve, curve => curve.mapped(|point| point * factor)?.into())
            }
            (Shape::Surface(scaled), Shape::Surface(surface)) => {
                *scaled = surface.mapped(|point| point * factor)?
            }
            (Shape::Cage(scaled), Shape::Cage(cage)) => {
                let bounds =
                    Bounds::of([cage.bounds().min() * factor, cage.bounds().max() * factor]);
                let points = cage.points().iter().map(|point| point * factor).collect();
                *scaled = Cage::new(bounds, cage.counts(), points, cage.hold())?;
            }
            (Shape::Derived(Derived::Built(scaled)), Shape::Derived(Derived::Built(built))) => {
                *scaled = built.transformed(&DAffine3::from_scale(DVec3::splat(factor)));
                if let Built::Swept { tolerance, .. } = scaled {
                    times(tolerance);
                }
            }
            (Shape::Derived(Derived::Offset(offset)), _) => times(&mut offset.tolerance),
            (Shape::Derived(Derived::Deformed(deformed)), _) => times(&mut deformed.tolerance),
            (Shape::Lattice(lattice), _) => {
                let bounds =
                    Bounds::of([lattice.bounds().min() * factor, lattice.bounds().max() * factor]);
                *lattice = Lattice::new(bounds, lattice.counts(), lattice.points().into())?;
            }
            _ => {}
        }
        Ok(object)
    }
}
