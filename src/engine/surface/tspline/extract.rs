//! Bézier extraction: the rectangles on which the surface is one polynomial, and their patches.

use std::collections::HashMap;
use std::sync::Arc;

use glam::{DVec2, DVec4};

use super::blend::polar_value;
use super::mesh::{DEGREE, Mesh};
use super::tensor::places_in;
use super::{Blend, TSpline};
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::surface::{Direction, Patch, SurfaceError, SurfaceSample};

/// The range of s, and that of t.
pub type Rectangle = [[f64; 2]; 2];

/// A rectangle that no knot line of any blending function passes through.
#[derive(Debug)]
pub struct Tile {
    domain: Rectangle,
    /// The vertices whose functions are not zero on it, in order.
    vertices: Vec<usize>,
}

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
        let tiles = self.mesh.tiles().iter();
        if Arc::ptr_eq(&self.mesh, &earlier.mesh) {
            return tiles
                .enumerate()
                .map(|(index, tile)| patch(tile, patches.get(index)))
                .collect();
        }
        let corner = |tile: &Tile| tile.domain.map(|range| range[0].to_bits());
        let old: HashMap<_, _> =
            earlier.mesh.tiles().iter().zip(patches).map(|old| (corner(old.0), old)).collect();
        let twin = |tile: &Tile| {
            let &(twin, patch) = old.get(&corner(tile))?;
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
        for &vertex in &tile.vertices {
            let [in_s, in_t] = bezier_shares(&self.mesh.blends[vertex], tile.domain);
            let control = self.controls[vertex].homogeneous();
            for (row, s) in net.chunks_mut(DEGREE + 1).zip(in_s) {
                row.iter_mut().zip(in_t).for_each(|(point, t)| *point += control * (s * t));
            }
        }
        Patch::new([DEGREE; 2], net, tile.domain)
    }
}

impl Mesh {
    /// Each face, cut by the knot lines of the functions over it. On an analysis-suitable mesh
    /// those are the extensions of the T-junctions; on another there can be more.
    fn tiles(&self) -> &[Tile] {
        self.tiles.get_or_init(|| {
            let supports = BoxTree::new(self.blends.iter().map(|blend| bounds(reach(blend))));
            let whole = self.tensor_knots.each_ref().map(|knots| knots.domain());
            let mut tiles = Vec::new();
            for face in self.grid.faces(&self.places) {
                let face = [0, 1].map(|axis| face[axis].map(|line| self.knots[axis][line]));
                let Some(domain) = common(face, whole) else { continue };
                let mut vertices = Vec::new();
                supports.overlapping(&bounds(domain), |vertex| vertices.push(vertex));
                vertices.sort_unstable();
                self.cut_up(self.tile(domain, &vertices), &mut tiles);
            }
            tiles
        })
    }

    fn tile(&self, domain: Rectangle, candidates: &[usize]) -> Tile {
        let has_a_say = |&vertex: &usize| common(reach(&self.blends[vertex]), domain).is_some();
        Tile { domain, vertices: candidates.iter().copied().filter(has_a_say).collect() }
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
            self.tile(half, &tile.vertices)
        })
    }

    /// Beside a zero interval, a sparse mesh can leave an inner Bézier point without weight. Each
    /// quarter of such a tile has all its weights, from the function that is not zero at its corner.
    fn gives_every_weight(&self, tile: &Tile) -> bool {
        let blends = tile.vertices.iter().map(|&vertex| &self.blends[vertex]);
        let surrounds = |blend: &Blend| {
            reach(blend)
                .iter()
                .zip(tile.domain)
                .all(|(outer, inner)| outer[0] < inner[0] && inner[1] < outer[1])
        };
        blends.clone().any(surrounds) || {
            let shares: Vec<_> = blends.map(|blend| bezier_shares(blend, tile.domain)).collect();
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
                    let covered = common(reach(blend), tile.domain)?[across];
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

/// The Bézier coefficients of a function's two factors, over a tile.
fn bezier_shares(blend: &Blend, domain: Rectangle) -> [[f64; DEGREE + 1]; 2] {
    [0, 1].map(|axis| {
        let [a, b] = domain[axis];
        [[a, a, a], [a, a, b], [a, b, b], [b, b, b]]
            .map(|label| polar_value(blend.knots[axis], a, label))
    })
}

/// The rectangle outside which a function is zero.
pub fn reach(blend: &Blend) -> Rectangle {
    blend.knots.map(|knots| [knots[0], knots[4]])
}

/// The part of two rectangles that they share, if it has an area.
pub fn common(a: Rectangle, b: Rectangle) -> Option<Rectangle> {
    let shared = [0, 1].map(|axis| [a[axis][0].max(b[axis][0]), a[axis][1].min(b[axis][1])]);
    shared.iter().all(|[start, end]| start < end).then_some(shared)
}

pub fn bounds([s, t]: Rectangle) -> Bounds<DVec2> {
    Bounds::of([DVec2::new(s[0], t[0]), DVec2::new(s[1], t[1])])
}
