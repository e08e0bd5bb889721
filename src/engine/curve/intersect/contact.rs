//! Fragments of contact between two curves, and which of them belong together.

use glam::DVec2;

use super::clipping::Touch;
use super::indexed::Indexed;
use super::piece::Piece;
use super::tolerance::Tolerance;
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;

/// The two curves of a query. Arrays of two hold something for each of them, in this order.
#[derive(Clone, Copy)]
pub struct Pair<'a> {
    pub curves: [&'a Indexed; 2],
    /// Whether a curve is being tried against itself.
    pub one_curve: bool,
}

/// A place on each curve: a piece, and a local parameter on it.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub pieces: [usize; 2],
    pub local: [f64; 2],
}

/// A touch between two pieces, placed on their curves.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    /// The mileages that it covers, with a margin: x on the first curve and y on the second.
    pub region: Bounds<DVec2>,
    pub nearest: Spot,
    pub gap: f64,
    pub tolerance: Tolerance,
}

impl<'a> Pair<'a> {
    pub fn pieces(self, indices: [usize; 2]) -> [&'a Piece; 2] {
        [0, 1].map(|k| &self.curves[k].pieces[indices[k]])
    }

    pub fn tolerance(self, indices: [usize; 2]) -> Tolerance {
        let [a, b] = self.pieces(indices);
        a.tolerance.at_least(b.tolerance.touch())
    }

    fn at<T>(self, spot: Spot, measure: impl Fn(&Piece, f64) -> T) -> [T; 2] {
        let [a, b] = self.pieces(spot.pieces);
        [measure(a, spot.local[0]), measure(b, spot.local[1])]
    }

    pub fn points(self, spot: Spot) -> [DVec2; 2] {
        self.at(spot, |piece, u| piece.span.point(u))
    }

    pub fn parameters(self, spot: Spot) -> DVec2 {
        self.at(spot, |piece, u| piece.span.parameter(u)).into()
    }

    pub fn mileages(self, spot: Spot) -> DVec2 {
        self.at(spot, Piece::mileage_at).into()
    }

    pub fn gap(self, spot: Spot) -> f64 {
        let [a, b] = self.points(spot);
        a.distance(b)
    }

    /// The place `u` on the piece of curve `side`, with what faces it on the other piece.
    pub fn facing(self, pieces: [usize; 2], side: usize, u: f64) -> Spot {
        let both = self.pieces(pieces);
        let mut local = [u; 2];
        local[1 - side] = both[1 - side].locate(both[side].span.point(u), self.tolerance(pieces));
        Spot { pieces, local }
    }

    /// Mileages this near are one place. Over a long curve, their own rounding counts too.
    pub fn margin(self, tolerance: Tolerance) -> f64 {
        tolerance.release() + f64::EPSILON * self.curves[0].length().max(self.curves[1].length())
    }
}

impl Contact {
    pub fn new(pair: Pair, pieces: [usize; 2], touch: Touch) -> Self {
        let tolerance = pair.tolerance(pieces);
        let ends = [0, 1].map(|end| Spot { pieces, local: touch.ranges.map(|range| range[end]) });
        Self {
            region: Bounds::of(ends.map(|end| pair.mileages(end))).grown(pair.margin(tolerance)),
            nearest: Spot { pieces, local: touch.nearest },
            gap: touch.gap,
            tolerance,
        }
    }

    /// Whether the curves meet here. Otherwise this only links the contacts around it.
    pub fn touches(&self) -> bool {
        self.gap <= self.tolerance.touch()
    }

    /// The corners of either curve that lie in this contact.
    pub fn corners(&self, pair: Pair) -> impl Iterator<Item = Spot> {
        let pieces = self.nearest.pieces;
        let is_corner = move |&(side, end): &(usize, usize)| {
            let mileage = pair.pieces(pieces)[side].mileage[end];
            (self.region.min()[side]..=self.region.max()[side]).contains(&mileage)
                && pair.curves[side].is_corner(pieces[side], end)
        };
        let corners = [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().filter(is_corner);
        corners.map(move |(side, end)| pair.facing(pieces, side, end as f64))
    }
}

/// Sorts the numbers below `count` into groups, joining those whose regions overlap. A number may
/// have several regions, or none: then it is in no group.
pub fn for_groups(count: usize, regions: &[(usize, Bounds<DVec2>)], visit: impl FnMut(&[usize])) {
    let mut leaders: Vec<usize> = (0..count).collect();
    BoxTree::new(regions.iter().map(|&(_, region)| region)).pairs(|i, j| {
        let [a, b] = [i, j].map(|k| leader(&mut leaders, regions[k].0));
        leaders[a.max(b)] = a.min(b);
    });
    // A leader comes before its followers, so one pass points them all straight at it.
    for member in 0..count {
        leaders[member] = leaders[leaders[member]];
    }
    let mut members: Vec<usize> = regions.iter().map(|&(member, _)| member).collect();
    members.sort_unstable_by_key(|&member| (leaders[member], member));
    members.dedup();
    members.chunk_by(|&a, &b| leaders[a] == leaders[b]).for_each(visit);
}

/// Union–find, halving each path that it walks.
fn leader(leaders: &mut [usize], mut member: usize) -> usize {
    while leaders[member] != member {
        leaders[member] = leaders[leaders[member]];
        member = leaders[member];
    }
    member
}
