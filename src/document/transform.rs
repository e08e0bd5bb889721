//! Moving, turning and scaling objects, and changing their unit.

use std::collections::HashSet;
use std::sync::Arc;

use glam::{DAffine2, DAffine3, DVec2, DVec3};

use super::space::lifted;
use super::{
    AnyCurve, Built, Cause, Derived, Document, Id, Image, Object, ObjectError, Shape, Units,
    each_dimension,
};
use crate::engine::bounds::Bounds;
use crate::engine::curve::CurveError;
use crate::engine::lattice::Lattice;
use crate::engine::surface::Cage;

/// A rotation scales by no more than this rounding, and should leave a stroke's width round.
const ONLY_TURNED: f64 = 8.0 * f64::EPSILON;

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

impl Document {
    /// An offset of a hidden curve stands for that curve, and can go nowhere without it.
    pub(crate) fn with_hidden_sources(&self, ids: &[Id]) -> Vec<Id> {
        let hidden_source = |id: &Id| match &self.get(id)?.shape {
            Shape::Derived(Derived::Offset(offset)) => self
                .get(&offset.source)
                .filter(|source| source.hidden && !source.locked)
                .map(|source| source.id.clone()),
            _ => None,
        };
        let mut seen = HashSet::new();
        let all = ids.iter().flat_map(|id| std::iter::successors(Some(id.clone()), &hidden_source));
        all.filter(|id| seen.insert(id.clone())).collect()
    }

    pub(super) fn transform(&mut self, ids: &[Id], map: &DAffine2) -> Result<(), ObjectError> {
        let ids = &self.with_hidden_sources(ids);
        let moving: HashSet<&Id> = ids.iter().collect();
        let growth = map.matrix2.determinant().abs().sqrt();
        for id in ids {
            let object = self.object(id)?;
            let with_inputs = object.inputs().iter().all(|input| moving.contains(input));
            let shape = object.shape.transformed(map, with_inputs).map_err(|cause| cause.of(id))?;
            let object = self.object_mut(id)?;
            object.shape = shape;
            if with_inputs && (growth - 1.0).abs() > ONLY_TURNED {
                object.style.width = object.style.width.map(|width| width * growth);
            }
        }
        Ok(())
    }

    pub(super) fn transform_in_space(
        &mut self,
        ids: &[Id],
        map: &DAffine3,
        notes: &mut Vec<String>,
    ) -> Result<(), ObjectError> {
        let (moving, before): (HashSet<&Id>, _) = (ids.iter().collect(), self.clone());
        let mut baked = Vec::new();
        for id in ids {
            let object = before.object(id)?;
            let with_inputs = object.inputs().iter().all(|input| moving.contains(input));
            let moved = |shape: &Shape| {
                shape.transformed_in_space(map, with_inputs).map_err(|cause| cause.of(id))
            };
            let shapes = match moved(&object.shape)? {
                Some(shape) => vec![shape],
                None if matches!(object.shape, Shape::Derived(_)) => {
                    baked.push(object);
                    let plain = before.geometry(id)?.into_shapes();
                    plain
                        .iter()
                        .filter_map(|shape| moved(shape).transpose())
                        .collect::<Result<_, _>>()?
                }
                None => return Err(Cause::Invalid("it cannot leave the plane z = 0").of(id)),
            };
            self.replace(id, shapes)?;
        }
        notes.extend(baked.first().map(|first| {
            let more = if baked.len() > 1 {
                format!(" and {} more", baked.len() - 1)
            } else {
                String::new()
            };
            format!(
                "Live curves stay in the plane, so \"{}\"{more} got control points instead.",
                first.title()
            )
        }));
        Ok(())
    }

    pub(crate) fn converted_to(&self, units: Units) -> Result<Self, ObjectError> {
        let (factor, mut document) = (self.units.millimetres() / units.millimetres(), self.clone());
        if units != self.units {
            let scaled = |object: &Arc<Object>| {
                object.scaled(factor).map(Arc::new).map_err(|cause| cause.of(&object.id))
            };
            document.units = units;
            document.set_objects(self.objects().iter().map(scaled).collect::<Result<_, _>>()?)?;
        }
        Ok(document)
    }
}
