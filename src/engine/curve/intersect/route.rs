//! A curve as a run of monotone pieces, which is how the careful search sees it.

use std::ops::Range;

use glam::DVec2;

use super::monotone::monotone_pieces;
use super::piece::{Beginning, Piece};
use crate::engine::curve::Spans;

#[derive(Clone, Debug)]
pub struct Route {
    pub pieces: Vec<Piece>,
    pub domain: [f64; 2],
    pub closed: bool,
    /// Where the pieces of each span start, and where those of the last one end.
    firsts: Vec<usize>,
}

impl Route {
    pub fn new(spans: &Spans<DVec2>) -> Self {
        let pieces = monotone_pieces(spans);
        let mut firsts = Vec::with_capacity(spans.len() + 1);
        for (index, piece) in pieces.iter().enumerate() {
            firsts.resize(piece.source + 1, index);
        }
        firsts.resize(spans.len() + 1, pieces.len());
        Self { pieces, domain: spans.domain(), closed: spans.is_closed(), firsts }
    }

    /// The pieces cut from a span. One that stands still may have none.
    pub fn pieces_of(&self, span: usize) -> Range<usize> {
        self.firsts[span]..self.firsts[span + 1]
    }

    /// The mileage of the whole curve.
    pub fn length(&self) -> f64 {
        self.pieces.last().map_or(0.0, |last| last.mileage[1])
    }

    /// The piece joined to the start (`end` 0) or to the end (`end` 1) of another.
    pub fn neighbour(&self, index: usize, end: usize) -> Option<usize> {
        let count = self.pieces.len();
        let after = (index + end) % count;
        let joined = self.pieces[after].begins != Beginning::Free;
        joined.then_some(if end == 0 { (index + count - 1) % count } else { after })
    }

    /// Whether this end of a piece is a knot, a cusp or an end of the curve. Polynomials that
    /// agree along a stretch agree for good, so only at such a corner can an overlap end.
    pub fn is_corner(&self, index: usize, end: usize) -> bool {
        let after = (index + end) % self.pieces.len();
        self.pieces[after].begins != Beginning::Cut
            || self.pieces[after].stands_still(0.0)
            || self.pieces[after - 1].stands_still(1.0)
    }

    /// The unit tangents at a place: two at a joint, none if the curve is one point.
    pub fn directions(&self, index: usize, u: f64) -> [Option<DVec2>; 2] {
        let end = [0.0, 1.0].iter().position(|&end| end == u);
        let beyond = end.and_then(|end| self.neighbour(index, end));
        [self.pieces[index].direction(u), beyond.and_then(|i| self.pieces[i].direction(1.0 - u))]
    }
}
