//! Choosing how finely to mesh, so that the view looks smooth and zooming seldom meshes again.

use std::sync::Arc;

use crate::engine::surface::Patch;
use crate::engine::surface::mesh::{Fineness, MeshError, Mesher, PatchMesh};

pub type Meshes = Arc<[Arc<PatchMesh>]>;
type Patches = Arc<[Arc<Patch>]>;

/// The tolerance that is aimed at, in pixels. One that is kept may be [`DRIFT`] times coarser,
/// and [`SURPLUS`] times finer, which costs less than meshing again.
const FLATNESS: f64 = 0.25;
const DRIFT: f64 = 2.2;
const SURPLUS: f64 = 5.0;

/// The range of the tolerance, as shares of the model's size.
const FINEST: f64 = 4e-5;
const COARSEST: f64 = 4e-3;

/// A mesh with more than this, and than the patches' own allowance, is made again coarser.
const MOST_TRIANGLES: usize = 600_000;
const PATCH_ALLOWANCE: usize = 8;
const RETREAT: f64 = 4.0;

/// What the vertices are needed for, besides the outline.
#[derive(Clone, Copy)]
pub enum Purpose {
    /// To show what the tolerance alone asks for.
    Triangles,
    Shading,
    /// Stripes and maps show every flaw in what is interpolated between vertices.
    Analysis,
}

impl Purpose {
    /// A power of two, so that a few more patches seldom change it.
    fn least_steps(self, patches: usize) -> usize {
        let (triangles, most) = match self {
            Self::Triangles => (0, 1),
            Self::Shading => (80_000, 16),
            Self::Analysis => (160_000, 64),
        };
        1 << (triangles / (2 * patches.max(1))).isqrt().clamp(1, most).ilog2()
    }
}

/// A tolerance that follows the size of a pixel in coarse steps.
#[derive(Default)]
pub struct Tolerance(Option<f64>);

impl Tolerance {
    pub fn follow(&mut self, pixel: f64, [least, most]: [f64; 2], steady: bool) -> f64 {
        let wanted = (FLATNESS * pixel).min(most).max(least);
        let holds = |kept: &f64| steady || (wanted / SURPLUS..wanted * DRIFT).contains(kept);
        *self.0.insert(self.0.filter(holds).unwrap_or_else(|| wanted.log2().round().exp2()))
    }
}

#[derive(Default)]
pub struct Meshing {
    mesher: Mesher,
    tolerance: Tolerance,
    /// A finer tolerance gave too many triangles for these surfaces.
    floor: f64,
    surfaces: Vec<Patches>,
    last: Option<(Fineness, Result<Vec<Meshes>, MeshError>)>,
}

impl Meshing {
    /// The meshes, and the tolerance that they keep.
    pub fn update(
        &mut self,
        surfaces: Vec<Patches>,
        size: f64,
        pixel: f64,
        purpose: Purpose,
        steady: bool,
    ) -> (f64, Result<Vec<Meshes>, MeshError>) {
        let pairs = surfaces.iter().zip(&self.surfaces);
        let kept = pairs.filter(|(now, before)| Arc::ptr_eq(now, before)).count();
        if kept < surfaces.len().max(self.surfaces.len()) {
            let has_failed = self.last.take().is_some_and(|(_, meshes)| meshes.is_err());
            let has_shrunk = self.floor > RETREAT * COARSEST * size;
            if has_failed || has_shrunk || surfaces.len() != self.surfaces.len() {
                self.floor = 0.0;
            }
        }
        self.surfaces = surfaces;
        let patches = self.surfaces.iter().map(|all| all.len()).sum();
        let (least_steps, most) =
            (purpose.least_steps(patches), MOST_TRIANGLES.max(PATCH_ALLOWANCE * patches));
        let followed = self.tolerance.follow(pixel, [FINEST * size, COARSEST * size], steady);
        loop {
            let fineness = Fineness { tolerance: followed.max(self.floor), least_steps };
            if let Some((_, meshes)) = self.last.as_ref().filter(|last| last.0 == fineness) {
                return (fineness.tolerance, meshes.clone());
            }
            let meshes = self.mesher.update(&self.surfaces, fineness);
            let count =
                |all: &Vec<Meshes>| all.iter().map(|one| triangle_count(one)).sum::<usize>();
            let is_too_fine = meshes.as_ref().map_or(true, |all| count(all) > most);
            if is_too_fine && fineness.tolerance < COARSEST * size {
                self.floor = RETREAT * fineness.tolerance;
            }
            self.last = Some((fineness, meshes));
        }
    }
}

pub fn triangle_count(meshes: &[Arc<PatchMesh>]) -> usize {
    meshes.iter().map(|mesh| mesh.triangles.len()).sum()
}
