//! Filling tiles with triangles: a grid inside, and strips between it and the sides.

use std::sync::Arc;

use super::evaluate::Evaluator;
use super::tile::Tile;
use super::{PatchMesh, Vertex};
use crate::engine::surface::Patch;
use crate::engine::vector::Vector;

/// A triangle no higher than this share of its coordinates has only rounding for an area.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

pub fn triangulate<'a>(
    patch: &Arc<Patch>,
    tiles: impl Iterator<Item = &'a Tile> + Clone,
) -> PatchMesh {
    let on_sides = |tile: &Tile| tile.sides.iter().map(|side| side.stations.len()).sum::<usize>();
    let inside = |tile: &Tile| (tile.steps[0] - 1) * (tile.steps[1] - 1);
    let rim: usize = tiles.clone().map(on_sides).sum();
    let inner: usize = tiles.clone().map(inside).sum();
    let mut filler = Filler {
        evaluator: Evaluator::new(patch),
        vertices: Vec::with_capacity(rim + inner),
        triangles: Vec::with_capacity(rim + 2 * inner),
        has_lost_one: false,
    };
    tiles.for_each(|tile| filler.fill(tile));
    PatchMesh::new(patch.clone(), filler.vertices, filler.triangles)
}

/// Vertices in a row, by their positions.
#[derive(Clone, Copy)]
struct Row {
    first: usize,
    stride: usize,
    count: usize,
}

impl Row {
    fn at(&self, index: usize) -> usize {
        self.first + index * self.stride
    }
}

struct Filler<'a> {
    evaluator: Evaluator<'a>,
    vertices: Vec<Vertex>,
    triangles: Vec<[u32; 3]>,
    /// Whether a triangle was left out whose corners are three different points of a line.
    has_lost_one: bool,
}

impl Filler<'_> {
    fn fill(&mut self, tile: &Tile) {
        let sides = [0, 1, 2, 3].map(|index| self.side(tile, index));
        // A tile that is one step wide is a single strip, unless its ends have been given points.
        let is_strip = |&axis: &usize| sides[2 - 2 * axis..][..2].iter().all(|end| end.count == 2);
        if let Some(axis) = (0..2).find(is_strip) {
            let before = self.triangles.len();
            self.has_lost_one = false;
            self.zip(axis, sides[2 * axis], sides[2 * axis + 1]);
            // A straight corner has to be reached from inside, or its sides would be left open.
            if !self.has_lost_one {
                return;
            }
            self.triangles.truncate(before);
        }
        let [rows, columns] = tile.steps.map(|steps| steps.max(2) - 1);
        let first = self.grid(tile, [rows, columns]);
        let along_u = |j: usize| Row { first: first + j, stride: columns, count: rows };
        let along_v = |i: usize| Row { first: first + i * columns, stride: 1, count: columns };
        self.zip(0, sides[0], along_u(0));
        self.zip(0, along_u(columns - 1), sides[1]);
        self.zip(1, sides[2], along_v(0));
        self.zip(1, along_v(rows - 1), sides[3]);
    }

    fn side(&mut self, tile: &Tile, index: usize) -> Row {
        let (axis, stations, first) = (index / 2, &tile.sides[index].stations, self.vertices.len());
        let parameters = stations.iter().map(|station| tile.local(axis, station.at));
        let at = tile.ranges[1 - axis][index % 2];
        self.evaluator.grid(axis, parameters, [at], &mut self.vertices);
        for (vertex, station) in self.vertices[first..].iter_mut().zip(stations) {
            vertex.point = station.point;
        }
        Row { first, stride: 1, count: stations.len() }
    }

    /// The inner vertices and the cells between them. Returns the position of the first.
    fn grid(&mut self, tile: &Tile, counts @ [rows, columns]: [usize; 2]) -> usize {
        let first = self.vertices.len();
        let parameters = |axis: usize| {
            let steps = counts[axis] + 1;
            (1..steps).map(move |step| tile.local(axis, step as f64 / steps as f64))
        };
        self.evaluator.grid(1, parameters(1), parameters(0), &mut self.vertices);
        for row in (0..rows - 1).map(|i| first + i * columns) {
            for a in row..row + columns - 1 {
                let [b, c, d] = [a + columns, a + columns + 1, a + 1];
                let point = |index: usize| self.vertices[index].point;
                // The shorter diagonal gives the plumper triangles.
                if point(a).distance_squared(point(c)) <= point(b).distance_squared(point(d)) {
                    self.triangle([a, b, c]);
                    self.triangle([a, c, d]);
                } else {
                    self.triangle([a, b, d]);
                    self.triangle([b, c, d]);
                }
            }
        }
        first
    }

    /// The strip between two rows along an axis, of which `low` has the lesser other parameter.
    ///
    /// Taking the vertices in the order of their parameters keeps each triangle within one step.
    fn zip(&mut self, axis: usize, low: Row, high: Row) {
        let (mut i, mut j) = (0, 0);
        while i + 1 < low.count || j + 1 < high.count {
            let next = |row: Row, index: usize| match index + 1 < row.count {
                true => self.vertices[row.at(index + 1)].local[axis],
                false => f64::INFINITY,
            };
            let (a, c) = (low.at(i), high.at(j));
            let b = if next(low, i) <= next(high, j) {
                i += 1;
                low.at(i)
            } else {
                j += 1;
                high.at(j)
            };
            self.triangle(if axis == 0 { [a, b, c] } else { [c, b, a] });
        }
    }

    /// Leaves out one without area, as each step along a pole gives.
    #[inline]
    fn triangle(&mut self, [i, j, k]: [usize; 3]) {
        let (a, b, c) = (self.vertices[i].point, self.vertices[j].point, self.vertices[k].point);
        let (ab, ac) = (b - a, c - a);
        let lost = ROUNDING * ROUNDING * a.inner(a) * (ab.length_squared() + ac.length_squared());
        if ab.cross(ac).length_squared() > lost {
            self.triangles.push([i as u32, j as u32, k as u32]);
        } else {
            self.has_lost_one |= a != b && b != c && c != a;
        }
    }
}
