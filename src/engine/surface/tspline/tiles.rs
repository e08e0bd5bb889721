//! The Bézier mesh: each face, cut by the knot lines of the functions over it. On an
//! analysis-suitable mesh those are the extensions of the T-junctions; on another there can be more.

use std::collections::HashMap;
use std::sync::Arc;

use super::Blend;
use super::mesh::{DEGREE, Mesh};
use super::rectangle::{Rectangle, around, bounds, common, corner};
use super::tensor::places_in;
use crate::engine::box_tree::BoxTree;

/// A rectangle that no knot line of any blending function passes through.
#[derive(Clone, Debug)]
pub struct Tile {
    pub domain: Rectangle,
    /// The vertices whose functions are not zero on it, in order.
    pub vertices: Arc<[usize]>,
    /// The face that it was cut from.
    face: Rectangle,
}

impl Mesh {
    pub fn tiles(&self) -> &[Tile] {
        self.tiles.get_or_init(|| self.tiled(|_| None))
    }

    /// [`Self::tiles`], cutting anew only the faces around the functions that an edit changed.
    pub fn tiles_after(&self, earlier: &Self) -> &[Tile] {
        self.tiles.get_or_init(|| {
            let vertices = 0..self.blends.len().max(earlier.blends.len());
            let pairs = vertices.map(|vertex| [self, earlier].map(|mesh| mesh.blends.get(vertex)));
            let changed = pairs.filter(|[new, old]| new.map(|b| &b.knots) != old.map(|b| &b.knots));
            let region = changed.flatten().flatten().map(Blend::reach).reduce(around);
            let faces = earlier.tiles().chunk_by(|a, b| a.face == b.face);
            let old: HashMap<_, _> = faces.map(|tiles| (corner(tiles[0].face), tiles)).collect();
            self.tiled(|face| {
                let is_clear = region.and_then(|region| common(region, face)).is_none();
                old.get(&corner(face)).copied().filter(|tiles| is_clear && tiles[0].face == face)
            })
        })
    }

    /// `known` gives the tiles of a face that need not be cut again.
    fn tiled<'a>(&self, known: impl Fn(Rectangle) -> Option<&'a [Tile]>) -> Vec<Tile> {
        let domain = self.tensor_knots.each_ref().map(|knots| knots.domain());
        let faces = self.grid.faces(&self.places).into_iter().filter_map(|face| {
            let face =
                common([0, 1].map(|axis| face[axis].map(|line| self.knots[axis][line])), domain)?;
            Some((face, known(face)))
        });
        let faces: Vec<_> = faces.collect();
        let uncut = faces.iter().filter(|(_, known)| known.is_none()).map(|&(face, _)| face);
        let near = self.having_a_say(uncut.reduce(around).unwrap_or(domain), 0..self.blends.len());
        let supports = BoxTree::new(near.iter().map(|&vertex| bounds(self.blends[vertex].reach())));
        let mut tiles = Vec::new();
        for (face, known) in faces {
            if let Some(known) = known {
                tiles.extend_from_slice(known);
                continue;
            }
            let mut vertices = Vec::new();
            supports.overlapping(&bounds(face), |found| vertices.push(near[found]));
            vertices.sort_unstable();
            self.cut_up(self.tile(face, face, &vertices), &mut tiles);
        }
        tiles
    }

    fn tile(&self, domain: Rectangle, face: Rectangle, candidates: &[usize]) -> Tile {
        Tile { domain, face, vertices: self.having_a_say(domain, candidates.iter().copied()) }
    }

    /// Those of some vertices whose functions are not zero on a rectangle.
    fn having_a_say(
        &self,
        domain: Rectangle,
        vertices: impl Iterator<Item = usize>,
    ) -> Arc<[usize]> {
        vertices.filter(|&vertex| common(self.blends[vertex].reach(), domain).is_some()).collect()
    }

    fn cut_up(&self, face: Tile, tiles: &mut Vec<Tile>) {
        let mut uncut = vec![face];
        while let Some(tile) = uncut.pop() {
            if let Some((axis, knot)) = self.best_cut(&tile) {
                uncut.extend(self.halves(&tile, axis, knot));
            } else if self.gives_every_weight(&tile) {
                tiles.push(tile);
            } else {
                let middle = tile.domain.map(|[start, end]| 0.5 * (start + end));
                let halves = self.halves(&tile, 0, middle[0]);
                tiles.extend(halves.iter().flat_map(|half| self.halves(half, 1, middle[1])));
            }
        }
    }

    fn halves(&self, tile: &Tile, axis: usize, knot: f64) -> [Tile; 2] {
        [0, 1].map(|end| {
            let mut half = tile.domain;
            half[axis][end] = knot;
            self.tile(half, tile.face, &tile.vertices)
        })
    }

    /// Beside a zero interval, a sparse mesh can leave an inner Bézier point without weight. Each
    /// quarter of such a tile has all its weights, from the function that is not zero at its corner.
    fn gives_every_weight(&self, tile: &Tile) -> bool {
        let blends = tile.vertices.iter().map(|&vertex| &self.blends[vertex]);
        let surrounds = |blend: &Blend| {
            blend
                .reach()
                .iter()
                .zip(tile.domain)
                .all(|(outer, inner)| outer[0] < inner[0] && inner[1] < outer[1])
        };
        blends.clone().any(surrounds) || {
            let shares: Vec<_> = blends.map(|blend| blend.bezier_shares(tile.domain)).collect();
            places_in([[0, DEGREE]; 2])
                .all(|[i, j]| shares.iter().any(|[s, t]| s[i] > 0.0 && t[j] > 0.0))
        }
    }

    /// Of the knot lines inside a rectangle, one that goes farthest across it: a line that stops
    /// partway may then end on it, and need not be carried on. Among equals, the most central.
    fn best_cut(&self, tile: &Tile) -> Option<(usize, f64)> {
        let length = |[start, end]: [f64; 2]| end - start;
        let mut best = ((0.0, 0.0), None);
        for blend in tile.vertices.iter().map(|&vertex| &self.blends[vertex]) {
            for (axis, across) in [(0, 1), (1, 0)] {
                let [start, end] = tile.domain[axis];
                for knot in blend.knots[axis].into_iter().filter(|&k| start < k && k < end) {
                    let covered = common(blend.reach(), tile.domain)?[across];
                    let share = length(covered) / length(tile.domain[across]);
                    let merit = (share, (knot - start).min(end - knot));
                    if merit > best.0 {
                        best = (merit, Some((axis, knot)));
                    }
                }
            }
        }
        best.1
    }
}
