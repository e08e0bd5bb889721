//! Choosing how finely to mesh, so that the view looks smooth and zooming seldom meshes again.

use std::sync::Arc;

use crate::engine::surface::mesh::{
    Fineness, MeshError, Mesher, Meshes, PatchMesh, Patches, culprits,
};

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
    /// Those that even the coarsest tolerance was too fine for, and the model's size at the time.
    refused: Vec<(Patches, MeshError, f64)>,
    last: Option<(Fineness, Vec<Result<Meshes, MeshError>>)>,
}

impl Meshing {
    /// The tolerance that is kept, and for each surface its meshes, or why it has none.
    pub fn update(
        &mut self,
        surfaces: Vec<Patches>,
        size: f64,
        pixel: f64,
        purpose: Purpose,
        steady: bool,
    ) -> (f64, Vec<Result<Meshes, MeshError>>) {
        self.take(surfaces, size);
        let followed = self.tolerance.follow(pixel, [FINEST * size, COARSEST * size], steady);
        loop {
            let is_wanted = |patches: &&Patches| self.refusal(patches).is_none();
            let wanted: Vec<_> = self.surfaces.iter().filter(is_wanted).cloned().collect();
            let patches = wanted.iter().map(|all| all.len()).sum();
            let (tolerance, least_steps) = (followed.max(self.floor), purpose.least_steps(patches));
            let fineness = Fineness { tolerance, least_steps };
            if let Some((_, meshes)) = self.last.as_ref().filter(|last| last.0 == fineness) {
                return (tolerance, meshes.clone());
            }
            let meshes = self.mesher.update(&wanted, fineness);
            let count = |all: &[Meshes]| all.iter().map(|one| triangle_count(one)).sum::<usize>();
            let most = MOST_TRIANGLES.max(PATCH_ALLOWANCE * patches);
            let is_too_fine =
                !wanted.is_empty() && !meshes.as_ref().is_ok_and(|all| count(all) <= most);
            if is_too_fine && tolerance < COARSEST * size {
                self.floor = RETREAT * tolerance;
            } else if is_too_fine && meshes.is_err() {
                let refusal = |(index, why): (usize, _)| (wanted[index].clone(), why, size);
                self.refused.extend(culprits(&wanted, fineness).into_iter().map(refusal));
                (self.floor, self.last) = (0.0, None);
            } else {
                let mut made = meshes.into_iter().flatten();
                let outcome =
                    |patches| self.refusal(patches).map(Err).or_else(|| made.next().map(Ok));
                self.last = Some((fineness, self.surfaces.iter().filter_map(outcome).collect()));
            }
        }
    }

    /// Forgets what no longer holds for these surfaces.
    fn take(&mut self, surfaces: Vec<Patches>, size: f64) {
        let has_same_count = surfaces.len() == self.surfaces.len();
        let mut pairs = surfaces.iter().zip(&self.surfaces);
        if has_same_count && pairs.all(|(now, before)| Arc::ptr_eq(now, before)) {
            return;
        }
        if !has_same_count || self.floor > RETREAT * COARSEST * size {
            self.floor = 0.0;
        }
        self.refused.retain(|(patches, _, size_then)| {
            let is_there = surfaces.iter().any(|now| Arc::ptr_eq(now, patches));
            is_there && has_same_count && size < RETREAT * size_then
        });
        (self.surfaces, self.last) = (surfaces, None);
    }

    fn refusal(&self, patches: &Patches) -> Option<MeshError> {
        let found = self.refused.iter().find(|(refused, ..)| Arc::ptr_eq(refused, patches));
        found.map(|(_, why, _)| why.clone())
    }
}

pub fn triangle_count(meshes: &[Arc<PatchMesh>]) -> usize {
    meshes.iter().map(|mesh| mesh.triangles.len()).sum()
}
