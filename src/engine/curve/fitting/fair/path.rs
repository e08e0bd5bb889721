//! Fairing a path, so that it keeps its anchors and can still be edited by them.
//!
//! Corners and straight pieces part it into [`Run`]s of curved pieces, and each is faired alone.

use super::leg::Leg;
use super::node::{Node, Play};
use super::run::Run;
use super::{LEAST_CORNER, Request};
use crate::engine::curve::fitting::corners::LEAST_KINK;
use crate::engine::curve::fitting::target::kink_between;
use crate::engine::curve::{Curve, CurveError, Span};
use crate::engine::vector::Point;

/// A handle starts from no less than this share of its piece. Without one, the curvature at its
/// anchor is mostly infinite.
const SHORTEST_HANDLE: f64 = 0.1;

/// An anchor may slide along this share of a straight piece, so its two ends never meet.
const SLIDING_SHARE: f64 = 0.45;

impl<P: Point> Curve<P> {
    /// Needs a curve that [`Self::is_path`].
    pub(super) fn fair_path(&self, request: &Request<'_>) -> Result<Self, CurveError> {
        let mut is_pinned = vec![false; self.controls().len()];
        request.pinned.iter().for_each(|&index| is_pinned[index] = true);
        let pieces: Vec<_> =
            self.knots().spans().map(|span| Piece::of(self, span, &is_pinned)).collect();
        let path = Path { pieces, closed: self.is_closed() };

        let (mut places, mut done) = (Vec::new(), 0.0);
        for members in path.runs() {
            let own = members.len() as f64 / path.pieces.len() as f64;
            let report = |share: f64| request.progress.report(done + own * share);
            let faired = path.run(&members).faired(request.reach(), &report)?;
            for (&member, points) in members.iter().zip(faired) {
                places.extend(path.pieces[member].indices.into_iter().zip(points));
            }
            done += own;
        }
        places.retain(|&(index, place)| !is_pinned[index] && place != self.controls()[index].point);
        self.with_path_points(&places, false)
    }
}

/// One cubic of a path. Arrays of two are for its start and its end.
struct Piece<P: Point> {
    span: Span<P>,
    /// Of its control points.
    indices: [usize; 4],
    is_straight: bool,
    tips: [Tip<P>; 2],
}

/// An anchor, and its handle on one piece.
#[derive(Clone, Copy)]
struct Tip<P> {
    point: P,
    /// The unit tangent along the path. `None` if the piece is a single point.
    direction: Option<P>,
    /// The handle's, or zero if it is collapsed.
    length: f64,
    is_anchor_pinned: bool,
    is_handle_pinned: bool,
}

impl<P: Point> Piece<P> {
    fn of(curve: &Curve<P>, span: isize, is_pinned: &[bool]) -> Self {
        let indices = [0, 1, 2, 3].map(|slot| curve.knots().control_in(span + slot));
        let span = curve.span(span);
        let tip = |anchor: usize, handle: usize, direction: Option<P>| {
            let [point, end] = [anchor, handle].map(|i| curve.controls()[indices[i]].point);
            let length = (end - point).norm();
            Tip {
                point,
                direction,
                length: if length > span.noise() { length } else { 0.0 },
                is_anchor_pinned: is_pinned[indices[anchor]],
                is_handle_pinned: is_pinned[indices[handle]],
            }
        };
        let arriving = span.reversed().start_tangent().map(|back| -back);
        let tips = [tip(0, 1, span.start_tangent()), tip(3, 2, arriving)];
        let is_point = tips.iter().any(|tip| tip.direction.is_none());
        Self { is_straight: is_point || span.is_straight(), span, indices, tips }
    }

    /// Whether the direction at an end has to stay.
    fn is_stiff(&self, end: usize) -> bool {
        self.is_straight || self.tips[end].is_handle_pinned
    }

    /// Whether `next` goes on from this piece smoothly, or with a kink that can be mended.
    fn flows_into(&self, next: &Self) -> bool {
        let has_direction = |piece: &Self, end: usize| {
            let Tip { direction, length, is_handle_pinned, .. } = piece.tips[end];
            direction.is_some() && (piece.is_straight || length > 0.0 || !is_handle_pinned)
        };
        let widest = if self.is_stiff(1) && next.is_stiff(0) { LEAST_KINK } else { LEAST_CORNER };
        has_direction(self, 1)
            && has_direction(next, 0)
            && kink_between(&self.span, &next.span) <= widest
    }
}

struct Path<P: Point> {
    pieces: Vec<Piece<P>>,
    closed: bool,
}

impl<P: Point> Path<P> {
    /// The piece that meets the start (`end` 0) or the end (`end` 1) of another without a corner.
    fn neighbour(&self, index: usize, end: usize) -> Option<usize> {
        let count = self.pieces.len();
        let after = (index + end) % count;
        let before = (after + count - 1) % count;
        let flows = self.pieces[before].flows_into(&self.pieces[after]);
        (flows && (self.closed || after > 0)).then_some([before, after][end])
    }

    /// The pieces of each run.
    fn runs(&self) -> Vec<Vec<usize>> {
        let is_curved = |&index: &usize| !self.pieces[index].is_straight;
        let curved: Vec<usize> = (0..self.pieces.len()).filter(is_curved).collect();
        let beside = |index: usize, end: usize| self.neighbour(index, end).filter(is_curved);
        let firsts = curved.iter().filter(|&&index| beside(index, 0).is_none());
        let run = |&first: &usize| std::iter::successors(Some(first), |&i| beside(i, 1)).collect();
        let runs: Vec<_> = firsts.map(run).collect();
        // Curved pieces of which none is the first go all the way round.
        if runs.is_empty() && !curved.is_empty() { vec![curved] } else { runs }
    }

    fn run(&self, members: &[usize]) -> Run<P> {
        let last = members[members.len() - 1];
        let legs: Vec<_> = members.iter().map(|&i| Leg::of(&self.pieces[i].span)).collect();
        let is_loop = self.neighbour(last, 1) == Some(members[0]);
        let node = |at: usize| {
            let before = at.checked_sub(1).or(is_loop.then_some(legs.len() - 1));
            let lengths = [before, Some(at)].map(|leg| Some(legs.get(leg?)?.length));
            let pieces = match members.get(at) {
                Some(&after) => [self.neighbour(after, 0), Some(after)],
                None => [Some(last), self.neighbour(last, 1)],
            };
            node(pieces.map(|index| Some(&self.pieces[index?])), lengths)
        };
        let nodes = (0..legs.len() + usize::from(!is_loop)).map(node).collect();
        Run { nodes, legs }
    }
}

/// The anchor between the pieces before and after it. At a corner or an end there is only one.
/// Those that are curved have `lengths`.
fn node<P: Point>(pieces: [Option<&Piece<P>>; 2], lengths: [Option<f64>; 2]) -> Node<P> {
    let tips = [0, 1].map(|side| Some(pieces[side]?.tips[1 - side]));
    let present = || tips.into_iter().flatten();
    let stiff = (0..2).find(|&side| pieces[side].is_some_and(|piece| piece.is_stiff(1 - side)));
    let heading = match stiff {
        Some(side) => tips[side].and_then(|tip| tip.direction).unwrap_or(P::ZERO),
        None => present().filter_map(|tip| tip.direction).fold(P::ZERO, |sum, one| sum + one),
    };
    let line = pieces.into_iter().flatten().find(|piece| piece.is_straight);
    let is_held = present().count() < 2
        || present().any(|tip| tip.is_anchor_pinned || tip.is_handle_pinned)
        || line.is_some_and(|line| line.tips.iter().any(|tip| tip.is_handle_pinned));
    let play = match line {
        _ if is_held => Play::Held,
        Some(line) => Play::Slides(SLIDING_SHARE * (line.span.end() - line.span.start()).norm()),
        None => Play::Free,
    };
    let may_stretch = tips.map(|tip| tip.is_some_and(|tip| !tip.is_handle_pinned));
    let handle = |side: usize| {
        let shortest = lengths[side].filter(|_| may_stretch[side]).unwrap_or(0.0) * SHORTEST_HANDLE;
        tips[side].map_or(0.0, |tip| tip.length.max(shortest))
    };
    Node {
        point: present().next().map_or(P::ZERO, |tip| tip.point),
        play,
        direction: heading / heading.norm(),
        may_turn: stiff.is_none(),
        lengths: [handle(0), handle(1)],
        may_stretch,
        is_flat: line.is_some(),
        size: lengths.into_iter().flatten().fold(f64::INFINITY, f64::min),
    }
}
