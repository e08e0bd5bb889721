//! Live surfaces. They store the ids of their curves, and are built anew when one changes.

use glam::{DAffine3, DVec3};

use super::{AnyCurve, Cause, Id, Input};
use crate::engine::bounds::Bounds;
use crate::engine::curve::Curve;
use crate::engine::curve::limits::{check_numbers, check_tolerance};
use crate::engine::surface::Surface;

/// Where no tolerance is given, a surface that cannot be exact keeps this share of its size.
pub const SURFACE_TOLERANCE: f64 = 1e-3;

#[derive(Clone, Debug, PartialEq)]
pub enum Built {
    Extruded {
        profile: Id,
        by: DVec3,
    },
    /// Counterclockwise, seen from the axis's second point.
    Revolved {
        profile: Id,
        axis: [DVec3; 2],
        degrees: f64,
        /// How thick it is toward the axis. Zero leaves it a sheet.
        wall: f64,
    },
    Lofted {
        sections: Vec<Id>,
        closed: bool,
    },
    /// With `square_up`, the profile is first centred on the rail and turned square to it.
    Swept {
        profile: Id,
        rail: Id,
        square_up: bool,
        tolerance: Option<f64>,
    },
    Coons {
        sides: Vec<Id>,
    },
}

impl Built {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Extruded { .. } => "extruded",
            Self::Revolved { .. } => "revolved",
            Self::Lofted { .. } => "lofted",
            Self::Swept { .. } => "swept",
            Self::Coons { .. } => "Coons",
        }
    }

    pub fn inputs(&self) -> Vec<&Id> {
        match self {
            Self::Extruded { profile, .. } | Self::Revolved { profile, .. } => vec![profile],
            Self::Swept { profile, rail, .. } => vec![profile, rail],
            Self::Lofted { sections: ids, .. } | Self::Coons { sides: ids } => ids.iter().collect(),
        }
    }

    pub fn inputs_mut(&mut self) -> Vec<&mut Id> {
        match self {
            Self::Extruded { profile, .. } | Self::Revolved { profile, .. } => vec![profile],
            Self::Swept { profile, rail, .. } => vec![profile, rail],
            Self::Lofted { sections: ids, .. } | Self::Coons { sides: ids } => {
                ids.iter_mut().collect()
            }
        }
    }

    pub fn check(&self) -> Result<(), Cause> {
        let in_range = |what, vectors: &[DVec3]| {
            check_numbers(what, vectors.iter().flat_map(DVec3::to_array)).map_err(Cause::from)
        };
        match *self {
            Self::Extruded { by, .. } => in_range("coordinate", &[by]),
            Self::Revolved { axis: [a, b], .. } if a == b => {
                Err(Cause::Invalid("the two points of the axis are the same"))
            }
            Self::Revolved { degrees, .. } if degrees == 0.0 || degrees.abs() > 360.0 => {
                Err(Cause::Invalid("the angle has to be between −360 and 360 degrees, and not 0"))
            }
            Self::Revolved { axis, wall, .. } => {
                in_range("coordinate", &axis).and(in_range("wall", &[DVec3::splat(wall)]))
            }
            Self::Swept { tolerance: Some(tolerance), .. } => Ok(check_tolerance(tolerance, 0.0)?),
            _ => Ok(()),
        }
    }

    /// It goes by the size of the profile, so that a thin tube on a long rail keeps its section.
    pub fn sweep_tolerance(profile: f64) -> f64 {
        SURFACE_TOLERANCE * profile
    }

    pub fn compute(&self, inputs: &[Input<'_>]) -> Result<Surface, Cause> {
        let only = |input: &Input<'_>| match input.curves {
            [curve] => Ok(curve.in_space()),
            curves => Err(Cause::NotOneCurve(curves.len())),
        };
        let curves: Vec<Curve<DVec3>> = inputs.iter().map(only).collect::<Result<_, _>>()?;
        Ok(match *self {
            Self::Extruded { by, .. } => Surface::extruded(&curves[0], by),
            Self::Revolved { axis, degrees, wall: 0.0, .. } => {
                Surface::revolved(&curves[0], axis, degrees)
            }
            Self::Revolved { axis, degrees, wall, .. } => {
                Surface::revolved(&curves[0].wall(axis, wall)?, axis, degrees)
            }
            Self::Lofted { closed, .. } => Surface::lofted(&curves, closed),
            Self::Swept { square_up, tolerance, .. } => {
                let usual = Self::sweep_tolerance(curves[0].bounds()?.size());
                Surface::swept(&curves[0], &curves[1], tolerance.unwrap_or(usual), square_up)
            }
            Self::Coons { .. } => Surface::coons(&curves),
        }?)
    }

    /// The tip of an extrusion, or the two points of an axis.
    pub fn grips(&self, inputs: &[Input<'_>]) -> Vec<DVec3> {
        match *self {
            Self::Extruded { by, .. } => middle(inputs).map(|foot| foot + by).into_iter().collect(),
            Self::Revolved { axis, .. } => axis.into(),
            _ => Vec::new(),
        }
    }

    pub(super) fn with_grips(&self, grips: &[DVec3], inputs: &[Input<'_>]) -> Self {
        let mut built = self.clone();
        match (&mut built, grips, middle(inputs)) {
            (Self::Extruded { by, .. }, &[tip], Some(foot)) => *by = tip - foot,
            (Self::Revolved { axis, .. }, &[a, b], _) => *axis = [a, b],
            _ => {}
        }
        built
    }

    /// What it becomes when its curves are transformed too.
    pub(super) fn transformed(&self, map: &DAffine3) -> Self {
        let mut built = self.clone();
        match &mut built {
            Self::Extruded { by, .. } => *by = map.transform_vector3(*by),
            Self::Revolved { axis, degrees, wall, .. } => {
                *wall *= map.transform_vector3((axis[1] - axis[0]).normalize()).length();
                *axis = axis.map(|point| map.transform_point3(point));
                *degrees *= map.matrix3.determinant().signum();
            }
            _ => {}
        }
        built
    }
}

fn middle(inputs: &[Input<'_>]) -> Option<DVec3> {
    let bounds = |curve: &AnyCurve| curve.in_space().control_bounds();
    inputs.first()?.curves.iter().map(bounds).reduce(Bounds::union).map(|bounds| bounds.centre())
}
