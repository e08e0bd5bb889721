//! Bézier extraction: on each tile, the sum of the functions over it as one patch.

use std::collections::HashMap;
use std::sync::Arc;

use glam::{DVec2, DVec4};

use super::TSpline;
use super::mesh::DEGREE;
use super::rectangle::corner;
use super::tiles::Tile;
use crate::engine::surface::{Direction, Patch, SurfaceError, SurfaceSample};

impl TSpline {
    /// The Bézier patches. Their domains tile the whole one, and meet in T-junctions.
    pub fn patches(&self) -> Vec<Arc<Patch>> {
        self.mesh.tiles().iter().map(|tile| Arc::new(self.patch(tile))).collect()
    }

    /// [`Self::patches`], given those of an earlier state. One that is made of the same functions
    /// and control points as before is the very same one.
    pub fn patches_after(&self, earlier: &Self, patches: &[Arc<Patch>]) -> Vec<Arc<Patch>> {
        let is_unchanged = |(vertex, control): (usize, _)| {
            earlier.controls.get(vertex) == Some(control)
                && earlier.mesh.blends[vertex].knots == self.mesh.blends[vertex].knots
        };
        let unchanged: Vec<bool> = self.controls.iter().enumerate().map(is_unchanged).collect();
        let patch = |tile: &Tile, old: Option<&Arc<Patch>>| match old {
            Some(old) if tile.vertices.iter().all(|&vertex| unchanged[vertex]) => old.clone(),
            _ => Arc::new(self.patch(tile)),
        };
        let tiles = self.mesh.tiles_after(&earlier.mesh).iter();
        if Arc::ptr_eq(&self.mesh, &earlier.mesh) {
            return tiles
                .enumerate()
                .map(|(index, tile)| patch(tile, patches.get(index)))
                .collect();
        }
        let old: HashMap<_, _> = earlier
            .mesh
            .tiles()
            .iter()
            .zip(patches)
            .map(|old| (corner(old.0.domain), old))
            .collect();
        let twin = |tile: &Tile| {
            let &(twin, patch) = old.get(&corner(tile.domain))?;
            (twin.domain == tile.domain && twin.vertices == tile.vertices).then_some(patch)
        };
        tiles.map(|tile| patch(tile, twin(tile))).collect()
    }

    /// The point at (s, t), with its normal and curvatures. At a knot, the patch that starts there
    /// is taken.
    pub fn sample(&self, at: DVec2) -> Result<SurfaceSample, SurfaceError> {
        let (at, domain) = (self.in_domain(at)?, self.domain());
        let holds = |tile: &&Tile| {
            (0..2).all(|axis| {
                let [start, end] = tile.domain[axis];
                start <= at[axis] && (at[axis] < end || end == domain[axis][1])
            })
        };
        let patch =
            self.patch(self.mesh.tiles().iter().find(holds).expect("tiles fill the domain"));
        Ok(patch.sample(patch.local(at)))
    }

    /// `at` if it is in the domain, moved onto any knot line that it misses only by rounding.
    pub(super) fn in_domain(&self, at: DVec2) -> Result<DVec2, SurfaceError> {
        let inside = |along: Direction| {
            let inside = self.mesh.tensor_knots[along as usize].in_domain(at[along as usize]);
            inside.map_err(|cause| SurfaceError::Along(along, cause))
        };
        Ok(DVec2::new(inside(Direction::U)?, inside(Direction::V)?))
    }

    fn patch(&self, tile: &Tile) -> Patch {
        let mut net = vec![DVec4::ZERO; (DEGREE + 1) * (DEGREE + 1)];
        for &vertex in tile.vertices.iter() {
            let [in_s, in_t] = self.mesh.blends[vertex].bezier_shares(tile.domain);
            let control = self.controls[vertex].homogeneous();
            for (row, s) in net.chunks_mut(DEGREE + 1).zip(in_s) {
                row.iter_mut().zip(in_t).for_each(|(point, t)| *point += control * (s * t));
            }
        }
        Patch::new([DEGREE; 2], net, tile.domain)
    }
}
