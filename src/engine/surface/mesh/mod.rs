//! Triangles for surfaces.

mod patch_mesh;

use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::Patch;
use crate::engine::curve::CurveError;
use crate::engine::curve::limits::check_tolerance;
pub use patch_mesh::{PatchMesh, Vertex};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fineness {
    pub tolerance: f64,
    /// Each way across a patch: 1 for export, a few for smooth shading and curvature maps.
    pub least_steps: usize,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum MeshError {
    #[error(transparent)]
    Tolerance(#[from] CurveError),
}

#[derive(Default)]
pub struct Mesher {
    fineness: Option<Fineness>,
    meshes: Vec<Arc<[Arc<PatchMesh>]>>,
}

impl Mesher {
    /// One mesh for each patch of each surface. What has not changed keeps its pointer.
    pub fn update(
        &mut self,
        surfaces: &[Arc<[Arc<Patch>]>],
        fineness: Fineness,
    ) -> Result<Vec<Arc<[Arc<PatchMesh>]>>, MeshError> {
        check_tolerance(fineness.tolerance, 0.0)?;
        if self.fineness.replace(fineness) != Some(fineness) {
            self.meshes.clear();
        }
        let surface = |(index, patches): (usize, &Arc<[Arc<Patch>]>)| {
            let earlier = self.meshes.get(index);
            let kept = |k: usize| earlier?.get(k).filter(|m| Arc::ptr_eq(&m.patch, &patches[k]));
            let mesh = |k: usize| kept(k).cloned().unwrap_or_else(|| grid(&patches[k], fineness));
            let all = 0..patches.len();
            let same = earlier
                .filter(|old| old.len() == all.len() && all.clone().all(|k| kept(k).is_some()));
            same.cloned().unwrap_or_else(|| all.map(mesh).collect())
        };
        self.meshes = surfaces.iter().enumerate().map(surface).collect();
        Ok(self.meshes.clone())
    }
}

fn grid(patch: &Arc<Patch>, fineness: Fineness) -> Arc<PatchMesh> {
    let steps = fineness.least_steps.clamp(8, 64) as u32;
    let vertex = |k: u32| {
        let local = DVec2::new((k / (steps + 1)).into(), (k % (steps + 1)).into()) / steps as f64;
        let sample = patch.sample(local);
        Vertex { point: sample.point, normal: sample.normal.unwrap_or(DVec3::Z), local }
    };
    let corners = (0..steps * steps).map(|k| k + k / steps);
    let cell = |k: u32| [[k, k + steps + 1, k + steps + 2], [k, k + steps + 2, k + 1]];
    let vertices = (0..(steps + 1).pow(2)).map(vertex).collect();
    Arc::new(PatchMesh::new(patch.clone(), vertices, corners.flat_map(cell).collect()))
}
