//! A curve prepared once for many queries.

use glam::DVec2;

use super::clipping::{Step, find_touches};
use super::contact::{Contact, Pair};
use super::cutting::monotone_pieces;
use super::piece::{Beginning, Piece};
use super::{Intersections, meetings, overlaps};
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::curve::Spans;

/// A curve's monotone pieces, and the tree of their boxes.
#[derive(Clone, Debug)]
pub struct Indexed {
    pub(super) pieces: Vec<Piece>,
    pub(super) domain: [f64; 2],
    pub(super) closed: bool,
    tree: BoxTree,
}

impl Indexed {
    pub fn new(spans: &Spans<DVec2>) -> Self {
        let pieces = monotone_pieces(spans);
        let blurred = |piece: &Piece| Bounds::of(piece.ends).grown(piece.tolerance.release());
        let tree = BoxTree::new(pieces.iter().map(blurred));
        Self { pieces, domain: spans.domain(), closed: spans.is_closed(), tree }
    }

    /// Curves whose bounds do not overlap do not meet.
    pub fn bounds(&self) -> Bounds<DVec2> {
        self.tree.bounds()
    }

    pub fn intersections(&self, other: &Self) -> Intersections {
        self.intersections_observed(other, |_| {})
    }

    /// [`Self::intersections`], showing `observe` each clip.
    pub fn intersections_observed(
        &self,
        other: &Self,
        mut observe: impl FnMut(Step),
    ) -> Intersections {
        let pair = Pair { curves: [self, other], one_curve: false };
        let mut contacts = Vec::new();
        self.tree.pairs_with(&other.tree, |i, j| search(pair, [i, j], &mut observe, &mut contacts));
        report(pair, &contacts)
    }

    pub fn self_intersections(&self) -> Intersections {
        let pair = Pair { curves: [self, self], one_curve: true };
        let mut contacts = Vec::new();
        self.tree.pairs(|i, j| {
            let same_way = (self.pieces[i].chord() * self.pieces[j].chord()).min_element() >= 0.0;
            // Neighbours that are monotone together share only their joint.
            if !(same_way && self.neighbour(i, 1) == Some(j)) {
                search(pair, [i, j], &mut |_| {}, &mut contacts);
            }
        });
        report(pair, &contacts)
    }

    /// The mileage of the whole curve.
    pub(super) fn length(&self) -> f64 {
        self.pieces.last().map_or(0.0, |last| last.mileage[1])
    }

    /// The piece joined to the start (`end` 0) or to the end (`end` 1) of another.
    pub(super) fn neighbour(&self, index: usize, end: usize) -> Option<usize> {
        let count = self.pieces.len();
        let after = (index + end) % count;
        let joined = self.pieces[after].begins != Beginning::Free;
        joined.then_some(if end == 0 { (index + count - 1) % count } else { after })
    }

    /// Whether this end of a piece is a knot, a cusp or an end of the curve. Polynomials that
    /// agree along a stretch agree for good, so only at such a corner can an overlap end.
    pub(super) fn is_corner(&self, index: usize, end: usize) -> bool {
        let after = (index + end) % self.pieces.len();
        self.pieces[after].begins != Beginning::Cut
            || self.pieces[after].stands_still(0.0)
            || self.pieces[after - 1].stands_still(1.0)
    }

    /// The unit tangents at a place: two at a joint, none if the curve is one point.
    pub(super) fn directions(&self, index: usize, u: f64) -> [Option<DVec2>; 2] {
        let end = [0.0, 1.0].iter().position(|&end| end == u);
        let beyond = end.and_then(|end| self.neighbour(index, end));
        [self.pieces[index].direction(u), beyond.and_then(|i| self.pieces[i].direction(1.0 - u))]
    }
}

fn search(
    pair: Pair,
    pieces: [usize; 2],
    observe: &mut impl FnMut(Step),
    contacts: &mut Vec<Contact>,
) {
    let spans = pair.pieces(pieces).map(|piece| &piece.span);
    find_touches(spans, pair.tolerance(pieces), observe, &mut |touch| {
        contacts.push(Contact::new(pair, pieces, touch));
    });
}

fn report(pair: Pair, contacts: &[Contact]) -> Intersections {
    if contacts.is_empty() {
        return Intersections::default();
    }
    let (overlaps, covered) = overlaps::find(pair, contacts);
    Intersections { points: meetings::find(pair, contacts, covered), overlaps }
}
