//! Fragments of contact, and places on the two curves that have them.

use glam::DVec2;

use super::clipping::Touch;
use super::groups::Region;
use super::piece::Piece;
use super::route::Route;
use super::tolerance::Tolerance;
use crate::engine::bounds::Bounds;

/// The two curves of a query. Arrays of two hold something for each of them, in this order.
#[derive(Clone, Copy)]
pub struct Pair<'a> {
    pub curves: [&'a Route; 2],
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
    pub region: Region,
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
        self.at(spot, Piece::parameter).into()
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
}

impl Contact {
    pub fn new(pair: Pair, pieces: [usize; 2], touch: Touch) -> Self {
        let tolerance = pair.tolerance(pieces);
        let ends = [0, 1].map(|end| Spot { pieces, local: touch.ranges.map(|range| range[end]) });
        // Over a long curve, the rounding of the mileages themselves counts too.
        let longest = pair.curves[0].length().max(pair.curves[1].length());
        let margin = tolerance.release() + f64::EPSILON * longest;
        let bounds = Bounds::of(ends.map(|end| pair.mileages(end))).grown(margin);
        Self {
            region: Region { bounds, same_way: touch.same_way, margin },
            nearest: Spot { pieces, local: touch.nearest },
            gap: touch.gap,
            tolerance,
        }
    }

    /// Whether the curves meet here. Otherwise this only links the contacts around it.
    pub fn touches(&self) -> bool {
        self.gap <= self.tolerance.touch()
    }

    pub fn covers(&self, side: usize, mileage: f64) -> bool {
        (self.region.bounds.min()[side]..=self.region.bounds.max()[side]).contains(&mileage)
    }

    /// The corners of either curve that lie in this contact.
    pub fn corners(&self, pair: Pair) -> impl Iterator<Item = Spot> + Clone {
        let pieces = self.nearest.pieces;
        let is_corner = move |&(side, end): &(usize, usize)| {
            let mileage = pair.pieces(pieces)[side].mileage[end];
            self.covers(side, mileage) && pair.curves[side].is_corner(pieces[side], end)
        };
        let corners = [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().filter(is_corner);
        corners.map(move |(side, end)| pair.facing(pieces, side, end as f64))
    }
}
