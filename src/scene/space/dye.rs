//! The numbers that a skin is coloured by.

use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::Measure;
use super::lens::round_up;
use crate::document::Id;
use crate::engine::surface::mesh::{PatchMesh, Vertex};
use crate::engine::surface::{AnySurface, Patch, Triangle};

/// Where curvature is infinite, it is shown as it is this share of the way into the patch.
const ASIDE: f64 = 0.02;

/// A map's range holds this share of the curved area, so a few sharp places do not bleach it.
const COVERED: f64 = 0.85;

/// A radius of curvature over this many times the model's size is flat.
const FLAT: f64 = 1e3;

/// Values this large can still be interpolated in single precision.
const LARGEST: f32 = 1e35;

/// The range is chosen from about this many vertices.
const POLLED: usize = 8192;

/// A function that is painted on one surface.
#[derive(Clone)]
pub struct Tint {
    pub id: Id,
    /// Changes when the function does.
    pub key: u64,
    /// The ranges of u and of v outside which it is zero.
    pub support: [[f64; 2]; 2],
    /// Of the surface's parameters, and its point there.
    pub value: Arc<dyn Fn(DVec2, DVec3) -> f64 + Send + Sync>,
    pub style: TintStyle,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TintStyle {
    /// From none of the accent at 0, to all of it at 1.
    Glow,
    /// A distance, on a ramp with a legend.
    Error { most: f64 },
}

#[derive(Clone, Copy)]
pub enum Dye<'a> {
    Curvature(Measure),
    Tint(&'a Tint),
}

/// Dyes with the same key give the same values.
#[derive(Clone, Copy, PartialEq)]
pub enum DyeKey {
    Curvature(Measure),
    Tint(u64),
}

impl Dye<'_> {
    pub fn key(self) -> DyeKey {
        match self {
            Self::Curvature(measure) => DyeKey::Curvature(measure),
            Self::Tint(tint) => DyeKey::Tint(tint.key),
        }
    }

    pub fn reaches(self, patch: &Patch) -> bool {
        let Self::Tint(tint) = self else { return true };
        tint.support
            .iter()
            .zip(patch.domain)
            .all(|(own, [start, end])| own[0] < end && start < own[1])
    }

    /// One for each vertex.
    pub fn values(self, surface: &AnySurface, mesh: &PatchMesh) -> Vec<f32> {
        let patch = &*mesh.patch;
        let value = |&Vertex { local, point, .. }: &Vertex| match self {
            Self::Curvature(measure) => [local, local.lerp(DVec2::splat(0.5), ASIDE)]
                .into_iter()
                .find_map(|at| patch.sample(at).bending)
                .map_or(0.0, |bending| measure.of(&bending)),
            Self::Tint(tint) => (tint.value)(parameters(surface, patch, local), point),
        };
        let finite =
            |value: f64| if value.is_nan() { 0.0 } else { (value as f32).clamp(-LARGEST, LARGEST) };
        mesh.vertices.iter().map(value).map(finite).collect()
    }
}

/// A surface's own parameters, at local ones of one of its patches.
pub fn parameters(surface: &AnySurface, patch: &Patch, local: DVec2) -> DVec2 {
    match surface {
        AnySurface::Triangle(_) => Triangle::from_square(local),
        _ => patch.parameter(local),
    }
}

/// A round magnitude that holds most of the values, each counted by the area that it stands for.
pub fn map_range(dyed: &[(&PatchMesh, &[f32])], measure: Measure, size: f64) -> f64 {
    let flat = (FLAT * size).powi(measure.unit_power());
    let stride = dyed.iter().map(|(_, values)| values.len()).sum::<usize>() / POLLED + 1;
    let weighted = dyed.iter().flat_map(|(mesh, values)| {
        let area = mesh.bounds.size().powi(2) / values.len() as f64;
        values.iter().map(move |value| (f64::from(value.abs()), area))
    });
    let mut polled: Vec<_> = weighted.step_by(stride).filter(|&(value, _)| value > flat).collect();
    polled.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut left = COVERED * polled.iter().map(|&(_, area)| area).sum::<f64>();
    let last = polled.into_iter().find(|&(_, area)| {
        left -= area;
        left <= 0.0
    });
    round_up(last.map_or(size.powi(measure.unit_power()), |(value, _)| value))
}
