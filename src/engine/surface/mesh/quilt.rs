//! All the tiles of a model, and which of their sides meet.

use std::sync::Arc;

use glam::DVec2;

use super::side::{Overlap, SideId};
use super::slots::Slots;
use super::tile::Tile;
use super::triangulate::triangulate;
use super::{PatchMesh, seam};
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::surface::Patch;
use crate::engine::threads;

/// Patches are added and removed, and then [`Self::sew`] brings the meshes up to date.
#[derive(Default)]
pub struct Quilt {
    /// Points this near are one.
    reach: f64,
    members: Slots<Member>,
    tiles: Slots<Placed>,
    /// By the slots of the tiles. They lie apart from those because every change reads them all.
    shadows: Vec<Bounds<DVec2>>,
    /// The tiles that have yet to meet their neighbours.
    loose: Vec<usize>,
    /// The sides whose overlaps have changed.
    stale: Vec<SideId>,
    triangle_count: usize,
}

struct Member {
    /// Without triangles until it is sewn.
    mesh: Arc<PatchMesh>,
    tiles: Vec<usize>,
}

struct Placed {
    tile: Box<Tile>,
    member: usize,
    is_loose: bool,
}

impl Quilt {
    pub fn new(reach: f64) -> Self {
        Self { reach, ..Self::default() }
    }

    pub fn reach(&self) -> f64 {
        self.reach
    }

    pub fn mesh(&self, member: usize) -> &Arc<PatchMesh> {
        &self.members[member].mesh
    }

    /// As planned, once these members are gone.
    pub fn triangle_count_without(&self, members: &[usize]) -> usize {
        let tiles = members.iter().flat_map(|&member| &self.members[member].tiles);
        self.triangle_count - tiles.map(|&slot| self.tile(slot).triangle_count()).sum::<usize>()
    }

    /// Returns the number that the patch goes by.
    pub fn add(&mut self, patch: &Arc<Patch>, tiles: Vec<Tile>) -> usize {
        let mesh = Arc::new(PatchMesh::new(patch.clone(), Vec::new(), Vec::new()));
        let member = self.members.insert(Member { mesh, tiles: Vec::new() });
        for tile in tiles {
            self.triangle_count += tile.triangle_count();
            let shadow = tile.shadow(self.reach);
            let slot = self.tiles.insert(Placed { tile: Box::new(tile), member, is_loose: true });
            self.shadows.resize(self.shadows.len().max(slot + 1), Bounds::empty());
            self.shadows[slot] = shadow;
            self.members[member].tiles.push(slot);
            self.loose.push(slot);
            self.stale.extend((0..4).map(|side| (slot, side)));
        }
        member
    }

    pub fn remove(&mut self, member: usize) {
        for slot in self.members.remove(member).tiles {
            let tile = self.tiles.remove(slot).tile;
            self.triangle_count -= tile.triangle_count();
            self.shadows[slot] = Bounds::empty();
            for overlap in tile.sides.iter().flat_map(|side| &side.overlaps) {
                if let Some(neighbour) = self.tiles.get_mut(overlap.mate.0) {
                    neighbour.tile.sides[overlap.mate.1].overlaps.retain(|o| o.mate.0 != slot);
                    self.stale.push(overlap.mate);
                }
            }
        }
    }

    /// Meshes the new patches, and the old ones whose sides now have other vertices.
    pub fn sew(&mut self) {
        self.introduce_loose_tiles();
        let (stale, mut changed) = (self.take_stale_sides(), Vec::new());
        let find = |(slot, side): SideId| &self.tile(slot).sides[side];
        let stations = threads::map(&stale, |&side| seam::stations(find(side), find, self.reach));
        for ((slot, side), stations) in stale.into_iter().zip(stations) {
            let placed = &mut self.tiles[slot];
            if placed.tile.sides[side].stations != stations {
                placed.tile.sides[side].stations = stations;
                changed.push(placed.member);
            }
        }
        changed.sort_unstable();
        changed.dedup();
        let meshes = threads::map(&changed, |&member| {
            let Member { mesh, tiles } = &self.members[member];
            Arc::new(triangulate(&mesh.patch, tiles.iter().map(|&slot| self.tile(slot))))
        });
        for (member, mesh) in changed.into_iter().zip(meshes) {
            self.members[member].mesh = mesh;
        }
    }

    fn tile(&self, slot: usize) -> &Tile {
        &self.tiles[slot].tile
    }

    fn introduce_loose_tiles(&mut self) {
        let loose = std::mem::take(&mut self.loose);
        let tree = BoxTree::new(loose.iter().map(|&slot| self.shadows[slot]));
        let (around, mut near) = (tree.bounds(), vec![Vec::new(); loose.len()]);
        for (slot, shadow) in self.shadows.iter().enumerate() {
            if shadow.overlaps(&around) {
                tree.overlapping(shadow, |index| near[index].push(slot));
            }
        }
        let mut loose: Vec<_> = loose.into_iter().zip(near).collect();
        for (slot, near) in &mut loose {
            near.retain(|&other| !self.tiles[other].is_loose);
            self.share_corners(*slot, near);
            self.tiles[*slot].is_loose = false;
        }
        let found = threads::map(&loose, |(slot, near)| self.find_overlaps(*slot, near));
        for (own @ (slot, side), overlap) in found.into_iter().flatten() {
            let mate @ (other, other_side) = overlap.mate;
            self.tiles[other].tile.sides[other_side].overlaps.push(overlap.mirrored(own));
            self.tiles[slot].tile.sides[side].overlaps.push(overlap);
            self.stale.push(mate);
        }
    }

    /// Moves each corner onto one within reach that was there before.
    fn share_corners(&mut self, slot: usize, near: &[usize]) {
        let mut corners = self.tile(slot).corners();
        for index in 0..corners.len() {
            let others = near.iter().flat_map(|&other| self.tile(other).corners());
            let (own, mut earlier) =
                (corners[index], others.chain(corners.into_iter().take(index)));
            let same = earlier.find(|other| other.distance_squared(own) <= self.reach.powi(2));
            corners[index] = same.unwrap_or(own);
        }
        self.tiles[slot].tile.set_corners(corners);
    }

    /// Of a tile's sides with those of the tiles that are near, and with each other.
    fn find_overlaps(&self, slot: usize, near: &[usize]) -> Vec<(SideId, Overlap)> {
        let mut found = Vec::new();
        for &other in near.iter().chain([&slot]) {
            for (side, own) in self.tile(slot).sides.iter().enumerate() {
                let others = &self.tile(other).sides[..if other == slot { side } else { 4 }];
                for (other_side, other_one) in others.iter().enumerate() {
                    for overlap in own.overlaps_with(other_one, (other, other_side), self.reach) {
                        found.push(((slot, side), overlap));
                    }
                }
            }
        }
        found
    }

    /// The sides whose vertices may have changed, with their junctions brought up to date.
    fn take_stale_sides(&mut self) -> Vec<SideId> {
        let mut stale = Vec::new();
        for (slot, index) in std::mem::take(&mut self.stale) {
            let Some(placed) = self.tiles.get_mut(slot) else { continue };
            let side = &mut placed.tile.sides[index];
            stale.push((slot, index));
            if side.renew_junctions() {
                stale.extend(side.overlaps.iter().map(|overlap| overlap.mate));
            }
        }
        stale.sort_unstable();
        stale.dedup();
        stale
    }
}
