//! Which face to split, which way, and on which knot line.

use glam::DVec3;

use super::target::{Target, neighbourhood};
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::grid::{Face, Grid, Place, moved};
use crate::engine::surface::tspline::mesh::DEGREE;
use crate::engine::surface::tspline::tensor::{Net, places_in};

/// For each direction, the inner knot lines that the surface needs, in order. Each has its depth in
/// a repeated halving of them all. Taking the shallowest makes the splits of neighbours line up.
pub struct KnotLines([Vec<(usize, usize)>; 2]);

impl KnotLines {
    pub fn of(target: &Target) -> Self {
        Self(Direction::BOTH.map(|along| {
            let knots = &target.knots[along as usize];
            let is_needed = |&line: &usize| {
                knots[line] == knots[line - 1] || !target.can_do_without(along, line)
            };
            let needed: Vec<usize> =
                (DEGREE + 1..knots.len() - 1 - DEGREE).filter(is_needed).collect();
            let values: Vec<_> = needed.chunk_by(|&a, &b| knots[a] == knots[b]).collect();
            // A repeated knot is one line at first, and the others come after it. A fourth would
            // let the fit tear.
            let ranked = values.iter().enumerate().flat_map(|(k, equal)| {
                equal.iter().take(DEGREE).copied().zip(depth(k, values.len())..)
            });
            ranked.collect()
        }))
    }

    /// Those strictly inside a face.
    fn inside(&self, face: Face, along: Direction) -> &[(usize, usize)] {
        let (all, [first, last]) = (&self.0[along as usize], face[along as usize]);
        &all[all.partition_point(|&(line, _)| line <= first)
            ..all.partition_point(|&(line, _)| line < last)]
    }
}

/// How often a list has to be halved before an item is in the middle.
fn depth(item: usize, count: usize) -> usize {
    let middle = count / 2;
    match item.cmp(&middle) {
        std::cmp::Ordering::Less => 1 + depth(item, middle),
        std::cmp::Ordering::Equal => 0,
        std::cmp::Ordering::Greater => 1 + depth(item - middle - 1, count - middle - 1),
    }
}

/// Chooses where to split. A *cell* is the square between a place and the next lines each way.
pub struct Chooser<'a> {
    pub grid: &'a Grid,
    pub lines: &'a KnotLines,
    pub residual: &'a Net<DVec3>,
}

impl Chooser<'_> {
    /// The coarsest of the nearest faces that can be split, with a cell of it.
    pub fn face_near(&self, place: Place) -> Option<(Place, Face)> {
        let window = self.residual.window;
        let coarseness = |(_, face): &(Place, Face)| {
            Direction::BOTH.map(|along| self.lines.inside(*face, along).len()).iter().sum::<usize>()
        };
        let everywhere = window[0][1].max(window[1][1]).ilog2() + 1;
        (0..=everywhere).map(|doublings| 1 << doublings).find_map(|radius| {
            let cells = places_in(
                neighbourhood(place, radius, window).map(|[first, last]| [first, last - 1]),
            );
            let faces = cells.map(|cell| (cell, self.grid.face_around(cell)));
            faces.max_by_key(coarseness).filter(|face| coarseness(face) > 0)
        })
    }

    /// A place on the edge that is to split a face, and the direction of that edge. The parameter
    /// gets the knot along which the face is long and the residual changes much.
    pub fn split_of(&self, cell: Place, face: Face) -> (Place, Direction) {
        let merit = |&along: &Direction| {
            let axis = along as usize;
            let steps = places_in(face).filter(|place| place[axis] < face[axis][1]);
            let change = |place: Place| {
                self.residual[place].distance(self.residual[moved(place, along, place[axis] + 1)])
            };
            let (total, count) = steps
                .map(change)
                .fold((0.0, 0.0), |(total, count), change| (total + change, count + 1.0));
            total / count * ((face[axis][1] - face[axis][0]) as f64).powi(2)
        };
        let possible =
            Direction::BOTH.into_iter().filter(|&along| !self.lines.inside(face, along).is_empty());
        let constant =
            possible.max_by(|a, b| merit(a).total_cmp(&merit(b))).expect("it can be split");
        let &(line, _) = self
            .lines
            .inside(face, constant)
            .iter()
            .min_by_key(|(_, depth)| depth)
            .expect("it has a line");
        (moved(cell, constant, line), constant.other())
    }
}
