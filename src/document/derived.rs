//! Live objects. They store their inputs and parameters, and their curves are computed.

use std::collections::BTreeMap;

use glam::{DAffine2, DVec2};

use super::{AnyCurve, Built, Cause, Geometry, Id, Input, SURFACE_TOLERANCE, Shape};
use crate::engine::curve::limits::{check_numbers, check_tolerance};
use crate::engine::curve::{Curve, CurveError, End, Parametrization};
use crate::engine::surface::{AnySurface, Cage};

/// Where no tolerance is given, it is this share of the size of the result.
const DEFAULT_TOLERANCE: f64 = 1e-4;

#[derive(Clone, Debug, PartialEq)]
pub enum Derived {
    Offset(Offset),
    Through(Through),
    Mirror(Mirror),
    Blend(Blend),
    Deformed(Deformed),
    Built(Built),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Offset {
    pub source: Id,
    /// Positive to the left of travel.
    pub distance: f64,
    pub tolerance: Option<f64>,
    pub trim: bool,
}

/// The cubic through points.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Through {
    pub points: Vec<DVec2>,
    pub closed: bool,
    pub parametrization: Parametrization,
    /// By point. Only the direction counts; the length is that of the handle.
    pub tangents: BTreeMap<usize, DVec2>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mirror {
    pub source: Id,
    /// Two points on the axis.
    pub axis: [DVec2; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Blend {
    pub ends: [(Id, End); 2],
    /// G0, G1 or G2.
    pub order: u8,
    pub bulge: [f64; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Deformed {
    pub source: Id,
    pub lattice: Id,
    pub tolerance: Option<f64>,
}

impl Derived {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Offset(_) => "offset",
            Self::Through(_) => "through points",
            Self::Mirror(_) => "mirror",
            Self::Blend(_) => "blend",
            Self::Deformed(_) => "deformed",
            Self::Built(built) => built.kind(),
        }
    }

    pub fn inputs(&self) -> Vec<&Id> {
        match self {
            Self::Through(_) => Vec::new(),
            Self::Offset(Offset { source, .. }) | Self::Mirror(Mirror { source, .. }) => {
                vec![source]
            }
            Self::Blend(blend) => blend.ends.iter().map(|(id, _)| id).collect(),
            Self::Built(built) => built.inputs(),
            Self::Deformed(Deformed { source, lattice, .. }) => vec![source, lattice],
        }
    }

    pub fn inputs_mut(&mut self) -> Vec<&mut Id> {
        match self {
            Self::Through(_) => Vec::new(),
            Self::Offset(Offset { source, .. }) | Self::Mirror(Mirror { source, .. }) => {
                vec![source]
            }
            Self::Blend(blend) => blend.ends.iter_mut().map(|(id, _)| id).collect(),
            Self::Built(built) => built.inputs_mut(),
            Self::Deformed(Deformed { source, lattice, .. }) => vec![source, lattice],
        }
    }

    /// Refuses parameters that no input could make good.
    pub fn check(&self) -> Result<(), Cause> {
        match self {
            Self::Offset(Offset { tolerance, .. }) | Self::Deformed(Deformed { tolerance, .. }) => {
                Ok(tolerance.map_or(Ok(()), |tolerance| check_tolerance(tolerance, 0.0))?)
            }
            Self::Through(through) => {
                check_numbers(
                    "a coordinate of point",
                    through.points.iter().map(|point| point.abs().max_element()),
                )?;
                match through.tangents.keys().find(|&&index| index >= through.points.len()) {
                    Some(&index) => Err(CurveError::NoSuch { what: "point", index }.into()),
                    None if through.points.len() < 2 => {
                        Err(CurveError::TooFewPoints { found: through.points.len(), needed: 2 }
                            .into())
                    }
                    None => Ok(()),
                }
            }
            Self::Mirror(Mirror { axis: [a, b], .. }) if a == b => {
                Err(Cause::Invalid("the two points of the axis are the same"))
            }
            Self::Blend(blend)
                if blend.order > 2 || blend.bulge.iter().any(|&bulge| bulge <= 0.0) =>
            {
                Err(Cause::Invalid("a blend's order is 0, 1 or 2, and its bulges are positive"))
            }
            Self::Built(built) => built.check(),
            Self::Mirror(_) | Self::Blend(_) => Ok(()),
        }
    }

    /// The result, given each of [`Self::inputs`].
    pub fn compute(&self, inputs: &[Input<'_>]) -> Result<Geometry, Cause> {
        if let (Self::Deformed(deformed), [source, Input { shape: Shape::Cage(cage), .. }]) =
            (self, inputs)
        {
            return deformed.in_space(source, cage);
        }
        if inputs.iter().any(|input| input.surface.is_some()) {
            return Err(Cause::Invalid("it is made from curves, but was given a surface"));
        }
        let curves: Vec<AnyCurve> = match self {
            Self::Built(built) => return Ok(AnySurface::from(built.compute(inputs)?).into()),
            Self::Offset(offset) => offset.compute(inputs[0].curves)?,
            Self::Through(Through { points, closed, parametrization, tangents }) => {
                let tangents: Vec<_> =
                    tangents.iter().map(|(&index, &tangent)| (index, tangent)).collect();
                vec![Curve::interpolate(points, *closed, *parametrization, &tangents)?.into()]
            }
            Self::Mirror(mirror) => {
                let mirrored = |curve: &AnyCurve| curve.transformed(&mirror.reflection());
                inputs[0].curves.iter().map(mirrored).collect::<Result<_, _>>()?
            }
            Self::Blend(Blend { ends, order, bulge }) => {
                let only = |input: &Input<'_>| match input.curves {
                    [curve] => plane(curve),
                    curves => Err(Cause::NotOneCurve(curves.len())),
                };
                let (from, to) = (only(&inputs[0])?, only(&inputs[1])?);
                vec![Curve::blend((&from, ends[0].1), (&to, ends[1].1), *order, *bulge)?.into()]
            }
            Self::Deformed(deformed) => {
                let Shape::Lattice(lattice) = inputs[1].shape else {
                    return Err(Cause::Invalid("its \"lattice\" is no lattice"));
                };
                let tolerance = deformed.tolerance_for(lattice.bounds().size());
                let image = |curve| Ok(lattice.deform(&plane(curve)?, tolerance)?.into());
                inputs[0].curves.iter().map(image).collect::<Result<_, Cause>>()?
            }
        };
        Ok(curves.into())
    }
}

fn plane(curve: &AnyCurve) -> Result<Curve<DVec2>, Cause> {
    if curve.is_plane() { Ok(curve.plan().into_owned()) } else { Err(Cause::NotPlane) }
}

impl Offset {
    /// The tolerance on a source of this size.
    pub fn tolerance_for(&self, size: f64) -> f64 {
        self.tolerance
            .unwrap_or((DEFAULT_TOLERANCE * size.max(self.distance.abs())).max(f64::MIN_POSITIVE))
    }

    pub fn compute(&self, source: &[AnyCurve]) -> Result<Vec<AnyCurve>, Cause> {
        let mut parts = Vec::new();
        for curve in source {
            let curve = plane(curve)?;
            let tolerance = self.tolerance_for(curve.bounds()?.size());
            let offset = match self.trim {
                true => curve.offset(self.distance, tolerance)?,
                false => curve.offset_untrimmed(self.distance, tolerance)?,
            };
            parts.extend(offset.into_iter().map(AnyCurve::Plane));
        }
        Ok(parts)
    }
}

impl Deformed {
    /// The tolerance in a lattice of this size.
    pub fn tolerance_for(&self, size: f64) -> f64 {
        self.tolerance.unwrap_or(DEFAULT_TOLERANCE * size)
    }

    pub fn tolerance_in(&self, cage: &Cage) -> f64 {
        self.tolerance.unwrap_or(SURFACE_TOLERANCE * cage.bounds().size())
    }

    fn in_space(&self, source: &Input<'_>, cage: &Cage) -> Result<Geometry, Cause> {
        let tolerance = self.tolerance_in(cage);
        if let Some(surface) = source.surface {
            let image = cage.deform_surface(surface.to_nurbs()?.as_ref(), tolerance)?;
            return Ok(AnySurface::from(image).into());
        }
        let image =
            |curve: &AnyCurve| cage.deform_curve(&curve.in_space(), tolerance).map(AnyCurve::from);
        Ok(source.curves.iter().map(image).collect::<Result<Vec<_>, _>>()?.into())
    }
}

impl Mirror {
    fn reflection(&self) -> DAffine2 {
        let along = (self.axis[1] - self.axis[0]).normalize();
        let image = |v: DVec2| 2.0 * v.dot(along) * along - v;
        DAffine2::from_cols(image(DVec2::X), image(DVec2::Y), self.axis[0] - image(self.axis[0]))
    }
}
