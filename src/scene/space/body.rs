//! One surface as it is drawn. Its patches are packed in chunks, which are few enough to draw one
//! by one and small enough to pack again in every frame of a drag.

use std::sync::Arc;

use glam::DVec3;

use super::dye::{Dye, DyeKey};
use super::lines::{self, Lines};

use super::{Corner, Facets, Wires};
use crate::engine::bounds::Bounds;
use crate::engine::surface::AnySurface;
use crate::engine::surface::mesh::{Meshes, PatchMesh};
use crate::scene::Colour;

const FEWEST_PATCHES: usize = 16;
const MOST_CHUNKS: usize = 192;

/// Which lines to draw, with their colour and width.
pub type Ruling = (Lines, Colour, f32);

#[derive(Default)]
pub struct Body {
    pub meshes: Meshes,
    dye: Option<DyeKey>,
    domain: [[f64; 2]; 2],
    pub chunks: Vec<Chunk>,
}

pub struct Side {
    pub polyline: Vec<DVec3>,
    /// Its point at the middle parameter, which does not depend on the mesh.
    pub middle: DVec3,
}

pub struct Chunk {
    pieces: Vec<Piece>,
    pub facets: Arc<Facets>,
    pub bounds: Bounds<DVec3>,
    /// The sides of its patches that are on the surface's border.
    pub border: Vec<Side>,
    ruled: Vec<(Ruling, Arc<Wires>)>,
}

#[derive(Clone)]
struct Piece {
    mesh: Arc<PatchMesh>,
    dyed: Option<(DyeKey, Arc<[f32]>)>,
}

impl Body {
    /// Returns whether the shape changed.
    pub fn update(&mut self, surface: &AnySurface, meshes: Meshes, dye: Option<Dye>) -> bool {
        let has_changed = !Arc::ptr_eq(&self.meshes, &meshes);
        if has_changed || self.dye != dye.map(Dye::key) {
            let length = meshes.len().div_ceil(MOST_CHUNKS).next_power_of_two().max(FEWEST_PATCHES);
            let mut earlier = std::mem::take(&mut self.chunks).into_iter();
            let has_same_dye = self.dye == dye.map(Dye::key);
            let chunk = |meshes| match earlier.next() {
                Some(old)
                    if has_same_dye && old.is_of(meshes) && self.domain == surface.domain() =>
                {
                    old
                }
                old => Chunk::after(old, surface, meshes, dye),
            };
            self.chunks = meshes.chunks(length).map(chunk).collect();
        }
        (self.meshes, self.dye, self.domain) = (meshes, dye.map(Dye::key), surface.domain());
        has_changed
    }

    /// The meshes that have values, with them.
    pub fn dyed(&self) -> impl Iterator<Item = (&PatchMesh, &[f32])> {
        let pieces = self.chunks.iter().flat_map(|chunk| &chunk.pieces);
        pieces.filter_map(|piece| Some((&*piece.mesh, &*piece.dyed.as_ref()?.1)))
    }
}

fn border(meshes: &[Arc<PatchMesh>], whole: [[f64; 2]; 2]) -> Vec<Side> {
    let mut sides = Vec::new();
    for mesh in meshes {
        for (along, end) in lines::SIDES {
            if lines::is_outer(mesh, whole, along, end) {
                let middle = mesh.patch.isocurve(along, end as f64).point(0.5);
                sides.push(Side { polyline: lines::side(mesh, along, end), middle });
            }
        }
    }
    sides
}

impl Chunk {
    fn is_of(&self, meshes: &[Arc<PatchMesh>]) -> bool {
        self.pieces.iter().map(|piece| Arc::as_ptr(&piece.mesh)).eq(meshes.iter().map(Arc::as_ptr))
    }

    fn after(
        earlier: Option<Self>,
        surface: &AnySurface,
        meshes: &[Arc<PatchMesh>],
        dye: Option<Dye>,
    ) -> Self {
        let before = earlier.as_ref().map_or(&[][..], |chunk| &chunk.pieces);
        let dye_of = |k: usize| dye.filter(|dye| dye.reaches(&meshes[k].patch));
        let same_mesh = |k: usize| before.get(k).filter(|old| Arc::ptr_eq(&old.mesh, &meshes[k]));
        let same = |k: usize| {
            same_mesh(k).filter(|old| old.dyed.as_ref().map(|d| d.0) == dye_of(k).map(Dye::key))
        };
        let all = 0..meshes.len();
        let has_shape = earlier.as_ref().is_some_and(|chunk| chunk.is_of(meshes));
        let has_dye = has_shape && all.clone().all(|k| same(k).is_some());
        let fresh = |k: usize| Piece {
            mesh: meshes[k].clone(),
            dyed: dye_of(k).map(|dye| (dye.key(), dye.values(surface, &meshes[k]).into())),
        };
        let piece = |k: usize| same(k).cloned().unwrap_or_else(|| fresh(k));
        let pieces: Vec<_> = if has_dye { Vec::new() } else { all.map(piece).collect() };
        let border = border(meshes, surface.domain());
        match earlier {
            Some(chunk) if has_dye => Self { border, ..chunk },
            earlier => Self {
                facets: Arc::new(facets(&pieces)),
                bounds: meshes.iter().map(|mesh| mesh.bounds).fold(Bounds::empty(), Bounds::union),
                ruled: earlier.filter(|_| has_shape).map(|chunk| chunk.ruled).unwrap_or_default(),
                pieces,
                border,
            },
        }
    }

    /// One set of wires for each ruling.
    pub fn ruled(
        &mut self,
        rulings: &[Ruling],
        whole: [[f64; 2]; 2],
        tolerance: f64,
    ) -> impl Iterator<Item = Arc<Wires>> {
        let wires = |ruling @ (lines, colour, width): Ruling| {
            let kept = self.ruled.iter().find(|(old, _)| *old == ruling);
            kept.cloned().unwrap_or_else(|| {
                let mut segments = Vec::new();
                self.pieces
                    .iter()
                    .for_each(|p| lines.add(&p.mesh, whole, tolerance, &mut segments));
                (ruling, Arc::new(Wires { segments, colour, width, behind: 0.0 }))
            })
        };
        self.ruled = rulings.iter().copied().map(wires).collect();
        self.ruled.iter().map(|(_, wires)| wires.clone())
    }
}

fn facets(pieces: &[Piece]) -> Facets {
    let mut facets = Facets {
        corners: Vec::with_capacity(pieces.iter().map(|piece| piece.mesh.vertices.len()).sum()),
        triangles: Vec::with_capacity(pieces.iter().map(|piece| piece.mesh.triangles.len()).sum()),
    };
    for Piece { mesh, dyed } in pieces {
        let first = facets.corners.len() as u32;
        facets.triangles.extend(mesh.triangles.iter().map(|three| three.map(|k| first + k)));
        facets.corners.extend(mesh.vertices.iter().enumerate().map(|(k, vertex)| Corner {
            point: vertex.point,
            normal: vertex.normal.to_array().map(|part| part as f32),
            value: dyed.as_ref().map_or(0.0, |(_, values)| values[k]),
        }));
    }
    facets
}
