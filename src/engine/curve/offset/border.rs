//! Where trimming may start and stop.
//!
//! The points too near to a curve make a band, whose border is made of the offsets on both sides
//! and the caps around the ends. An offset can enter the band only by crossing one of those.

use std::f64::consts::PI;
use std::sync::OnceLock;

use glam::DVec2;

use super::Source;
use super::bracket::root_between;
use super::corner::Corner;
use super::fit::{Fitted, fit};
use super::piece::Piece;
use super::precision::{Precision, SNAP_SHARE};
use super::stretch::{Base, Stretch};
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::curve::{Indexed, Spans};
use crate::engine::lanes::{larger, smaller};
use crate::engine::threads::in_chunks;

/// A place on one stretch of a list.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub owner: usize,
    pub u: f64,
}

/// The places at which `kept` crosses itself or the rest of the border, to about `tolerance`.
pub fn crossings(kept: &[Fitted<'_>], source: &Source, tolerance: f64) -> Vec<Mark> {
    let (blur, snap) = (source.precision.blur, SNAP_SHARE * tolerance);
    // Thousands of specks can meet in the centre of a polygon, and they bound nothing.
    let own: Vec<_> =
        edges(kept).filter(|edge| edge.piece.chord().length() > blur.min(snap)).collect();
    if own.is_empty() {
        return Vec::new();
    }
    let boxes = BoxTree::new(own.iter().map(|edge| edge.piece.hull_bounds()));
    let mut marks = in_chunks(&own, |first, chunk| {
        let mut marks = Vec::new();
        for (edge, index) in chunk.iter().zip(first..) {
            boxes.overlapping(&edge.piece.hull_bounds(), |other| {
                if index < other {
                    for point in edge.crossings(&own[other], blur.min(snap)) {
                        marks.extend([edge.mark(point, snap), own[other].mark(point, snap)]);
                    }
                }
            });
        }
        marks
    });
    marks.extend(in_chunks(&rest_of_border(source), |_, stretches| {
        let mut marks = Vec::new();
        for piece in &fit(stretches, tolerance, &source.precision) {
            let other = Edge::new(piece.owner, &stretches[piece.owner], piece);
            boxes.overlapping(&piece.hull_bounds(), |index| {
                let points = own[index].crossings(&other, blur.min(snap));
                marks.extend(points.into_iter().map(|point| own[index].mark(point, snap)));
            });
        }
        marks
    }));
    marks
}

/// The places at which one of `kept` ends on another, with nothing going on from it. Their fitted
/// pieces may just miss each other there.
pub fn loose_ends(kept: &[Fitted<'_>], precision: &Precision, tolerance: f64) -> Vec<Mark> {
    let ends: Vec<_> = kept.iter().map(|fitted| fitted.stretch.ends()).collect();
    let mut loose = Vec::new();
    for (before, after) in ends.iter().zip(ends.iter().cycle().skip(1)) {
        if before[1].distance(after[0]) > precision.blur {
            loose.extend([before[1], after[0]]);
        }
    }
    let near = BoxTree::new(loose.iter().map(|&end| Bounds::of([end]).grown(tolerance)));
    let mut marks = Vec::new();
    for edge in edges(kept) {
        near.overlapping(&edge.piece.hull_bounds(), |index| {
            let end = loose[index];
            if ends[edge.owner].iter().all(|own| own.distance(end) > precision.blur) {
                let mark = edge.mark(end, precision.slack);
                marks.extend(
                    (edge.stretch.point(mark.u).distance(end) <= tolerance).then_some(mark),
                );
            }
        });
    }
    marks
}

/// The offset on the other side, and the caps of an open curve.
fn rest_of_border(source: &Source) -> Vec<Stretch<'_>> {
    let mut border = source.stretches(-source.distance);
    border.retain(|stretch| !stretch.is_backward);
    if !source.closed {
        let (first, last) = (&source.parts[0], &source.parts[source.parts.len() - 1]);
        let turn = -PI * source.distance.signum();
        for (point, outward) in
            [(first.point(0.0), -first.heading(0.0)), (last.point(1.0), last.heading(1.0))]
        {
            let corner = Corner { point, arriving: outward.normalize(), turn };
            border.push(Stretch::around(corner, source.distance));
        }
    }
    border
}

/// One Bézier piece of the border, with the stretch that it follows.
struct Edge<'a> {
    owner: usize,
    stretch: &'a Stretch<'a>,
    piece: &'a Piece,
    indexed: OnceLock<Box<Indexed>>,
}

fn edges<'a>(list: &'a [Fitted<'a>]) -> impl Iterator<Item = Edge<'a>> {
    list.iter().enumerate().flat_map(|(owner, Fitted { stretch, pieces })| {
        pieces.iter().map(move |piece| Edge::new(owner, stretch, piece))
    })
}

impl<'a> Edge<'a> {
    fn new(owner: usize, stretch: &'a Stretch<'a>, piece: &'a Piece) -> Self {
        Self { owner, stretch, piece, indexed: OnceLock::new() }
    }

    /// The place beside `point`, or else the nearer end.
    fn mark(&self, point: DVec2, within: f64) -> Mark {
        let along = self.piece.chord().normalize_or_zero();
        let beyond = |u: f64| (self.stretch.point(u) - point).dot(along);
        Mark { owner: self.owner, u: root_between(self.piece.range, within, beyond) }
    }

    /// Without a joint at which the two are `touching`.
    fn crossings(&self, other: &Self, touching: f64) -> Vec<DVec2> {
        let is_apart = |a: &Self, b: &Self| a.leads_into(b, touching) || a.passes_by(b);
        if self.is_across_from(other) || is_apart(self, other) || is_apart(other, self) {
            return Vec::new();
        }
        let found = self.indexed().intersections(other.indexed());
        let shared = found.overlaps.iter().flat_map(|overlap| overlap.s);
        let shared = shared.map(|s| self.piece.span().point(s));
        found.points.iter().map(|meeting| meeting.point).chain(shared).collect()
    }

    fn indexed(&self) -> &Indexed {
        let alone = || Spans::new(vec![self.piece.span()], false);
        self.indexed.get_or_init(|| Box::new(Indexed::new(&alone())))
    }

    /// Whether the two follow touching ranges of one part. Together they turn too little to cross.
    fn is_across_from(&self, other: &Self) -> bool {
        let (Base::Part(a), Base::Part(b)) = (self.stretch.base, other.stretch.base) else {
            return false;
        };
        let ([from, to], [start, end]) = (self.piece.range, other.piece.range);
        std::ptr::eq(a, b) && from <= end && start <= to
    }

    /// Whether `other` goes on from the end of this piece, and a line through the joint parts them.
    fn leads_into(&self, other: &Self, touching: f64) -> bool {
        self.piece.end().distance_squared(other.piece.start()) <= touching * touching && {
            let onward =
                self.piece.chord().normalize_or_zero() + other.piece.chord().normalize_or_zero();
            let parts = |axis| self.shadow(axis)[1] <= other.shadow(axis)[0] + 2.0 * touching;
            onward.try_normalize().is_some_and(parts)
        }
    }

    /// Whether `other` is wholly to one side of this piece.
    fn passes_by(&self, other: &Self) -> bool {
        let axis = self.piece.chord().perp();
        let ([low, high], [from, to]) = (self.shadow(axis), other.shadow(axis));
        high < from || to < low
    }

    /// The least and the greatest component of the control points along `axis`.
    fn shadow(&self, axis: DVec2) -> [f64; 2] {
        let [a, b, c, d] = self.piece.points.map(|point| point.dot(axis));
        [smaller(smaller(a, b), smaller(c, d)), larger(larger(a, b), larger(c, d))]
    }
}
