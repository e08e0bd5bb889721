//! Triangles for surfaces: within a tolerance, without cracks, and redone only where they change.
//!
//! A patch is cut into *tiles* that each take an even grid (`plan`, `steps`). Sides of tiles that
//! run along one curve are found (`quilt`, `side`) and given the very same vertices (`seam`). Then
//! each tile is filled (`triangulate`).

mod changes;
mod evaluate;
mod patch_mesh;
mod plan;
mod quilt;
mod seam;
mod side;
mod slots;
mod steps;
mod tile;
mod triangulate;

#[cfg(test)]
pub mod tests;

use std::sync::Arc;

use super::Patch;
use crate::engine::curve::CurveError;
use crate::engine::curve::limits::check_tolerance;
use changes::Changes;
pub use evaluate::Evaluator;
pub use patch_mesh::{PatchMesh, Vertex};
pub use plan::{hull, rounded_up};
use quilt::Quilt;
pub use steps::steps;
use tile::Tile;

/// In all the grids of a model. That is an STL file of 250 MB.
const MOST_TRIANGLES: usize = 5_000_000;

/// A model that has grown this many times is meshed anew, since its rounding has grown with it.
const OUTGROWN: f64 = 1024.0;

/// The patches of one surface.
pub type Patches = Arc<[Arc<Patch>]>;
/// One mesh for each of them.
pub type Meshes = Arc<[Arc<PatchMesh>]>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fineness {
    /// The largest distance from the mesh to the surface, and from the surface to the mesh.
    pub tolerance: f64,
    /// Each way across a patch: 1 for export, a few for smooth shading and curvature maps.
    pub least_steps: usize,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum MeshError {
    #[error(transparent)]
    Tolerance(#[from] CurveError),
    #[error(
        "the tolerance {asked:.1e} needs more than {MOST_TRIANGLES} triangles; {enough:e} would do"
    )]
    TooManyTriangles { asked: f64, enough: f64 },
    #[error(
        "the tolerance {asked:.1e} is lost in rounding at these coordinates; {enough:e} would do"
    )]
    Rounding { asked: f64, enough: f64 },
    #[error("{0} patches need more than {MOST_TRIANGLES} triangles at any tolerance")]
    TooManyPatches(usize),
}

impl MeshError {
    /// For a caller that kept back this much of its own tolerance.
    pub fn allowing(mut self, kept: f64) -> Self {
        if let Self::TooManyTriangles { asked, enough } | Self::Rounding { asked, enough } =
            &mut self
            && kept > 0.0
        {
            (*asked, *enough) = (*asked + kept, rounded_up(*enough + kept));
        }
        self
    }
}

/// After [`Mesher::update`] has refused a model: which surfaces to leave out, by their positions,
/// and why. The dearest goes, and after it as many as leave room for the rest.
pub fn culprits(surfaces: &[Patches], fineness: Fineness) -> Vec<(usize, MeshError)> {
    let model = hull(surfaces.iter().flat_map(|patches| patches.iter()).map(Arc::as_ref));
    let reach = plan::reach(&model, fineness.tolerance);
    let patches = |index: usize| surfaces[index].iter().map(Arc::as_ref).collect::<Vec<_>>();
    let cost = |index: usize| match plan::plan(&patches(index), fineness, reach, MOST_TRIANGLES) {
        Some(tiles) => tiles.iter().flatten().map(Tile::triangle_count).sum(),
        None => MOST_TRIANGLES + 1,
    };
    let mut costs: Vec<_> = (0..surfaces.len()).map(|index| (cost(index), index)).collect();
    costs.sort_unstable();
    let (mut room, mut culprits) = (MOST_TRIANGLES, Vec::new());
    for (rank, &(cost, index)) in costs.iter().enumerate() {
        if cost <= room && rank + 1 < costs.len() {
            room -= cost;
        } else {
            culprits.push((index, plan::refusal(&patches(index), fineness, room)));
        }
    }
    culprits
}

/// Meshes a model, and remembers it for the next time.
#[derive(Default)]
pub struct Mesher {
    fineness: Option<Fineness>,
    surfaces: Vec<Meshed>,
    quilt: Quilt,
}

struct Meshed {
    patches: Patches,
    /// The patches' numbers in the quilt.
    members: Vec<usize>,
    meshes: Meshes,
}

impl Mesher {
    /// One mesh for each patch of each surface. Where patches meet, their vertices are equal.
    ///
    /// A patch that is the same `Arc` as last time keeps its mesh, unless a neighbour has changed
    /// the vertices on its sides. A surface whose meshes are all kept keeps its slice. A refusal
    /// changes nothing.
    pub fn update(
        &mut self,
        surfaces: &[Patches],
        fineness: Fineness,
    ) -> Result<Vec<Meshes>, MeshError> {
        check_tolerance(fineness.tolerance, 0.0)?;
        let all = || surfaces.iter().flat_map(|patches| patches.iter()).map(Arc::as_ref);
        let refusal = || plan::refusal(&all().collect::<Vec<_>>(), fineness, MOST_TRIANGLES);
        let changes = Changes::between(&self.surfaces, surfaces);
        if self.can_take(surfaces, &changes, fineness) {
            self.apply(surfaces, changes, fineness).ok_or_else(refusal)?;
        } else {
            let quilt = Quilt::new(plan::reach(&hull(all()), fineness.tolerance));
            let mut anew = Self { fineness: Some(fineness), surfaces: Vec::new(), quilt };
            anew.apply(surfaces, Changes::between(&[], surfaces), fineness).ok_or_else(refusal)?;
            *self = anew;
        }
        Ok(self.surfaces.iter().map(|surface| surface.meshes.clone()).collect())
    }

    /// Whether anything that it remembers is still of use.
    fn can_take(&self, surfaces: &[Patches], changes: &Changes, fineness: Fineness) -> bool {
        let added = hull(changes.added.iter().map(|&[surface, k]| &*surfaces[surface][k]));
        self.fineness == Some(fineness)
            && changes.added.len() < surfaces.iter().map(|patches| patches.len()).sum()
            && plan::reach(&added, fineness.tolerance) <= OUTGROWN * self.quilt.reach()
    }

    /// `None`, with nothing done, if the tolerance cannot be kept.
    fn apply(
        &mut self,
        surfaces: &[Patches],
        mut changes: Changes,
        fineness: Fineness,
    ) -> Option<()> {
        let (added, quilt) = (std::mem::take(&mut changes.added), &mut self.quilt);
        let patches: Vec<_> = added.iter().map(|&[surface, k]| &*surfaces[surface][k]).collect();
        let room = MOST_TRIANGLES - quilt.triangle_count_without(&changes.removed);
        let tiles = plan::plan(&patches, fineness, quilt.reach(), room)?;
        let is_unchanged = added.is_empty() && changes.removed.is_empty();
        changes.removed.iter().for_each(|&member| quilt.remove(member));
        for (place @ [surface, k], tiles) in added.into_iter().zip(tiles) {
            changes.assign(place, quilt.add(&surfaces[surface][k], tiles));
        }
        if !is_unchanged {
            quilt.sew();
        }
        let mut before: Vec<_> = std::mem::take(&mut self.surfaces).into_iter().map(Some).collect();
        for ((patches, earlier), members) in
            surfaces.iter().zip(changes.earlier).zip(changes.members)
        {
            let old = earlier.and_then(|index| before[index].take());
            let (old_members, old_meshes) = old.map(|old| (old.members, old.meshes)).unzip();
            let is_untouched = is_unchanged && members.is_none();
            let members = members.or(old_members).unwrap_or_default();
            let current = || members.iter().map(|&member| quilt.mesh(member));
            let holds = |old: &Meshes| {
                is_untouched || old.iter().map(Arc::as_ptr).eq(current().map(Arc::as_ptr))
            };
            let meshes = old_meshes.filter(holds).unwrap_or_else(|| current().cloned().collect());
            self.surfaces.push(Meshed { patches: patches.clone(), members, meshes });
        }
        Some(())
    }
}
