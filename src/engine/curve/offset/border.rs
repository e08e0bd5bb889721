//! A first fit of the offset, to find where trimming may start and stop.
//!
//! The points too near to a curve make a band, whose border is made of the offsets on both sides
//! and the caps around the ends. An offset can enter the band only by crossing one of those.

use std::cell::OnceCell;
use std::f64::consts::PI;

use glam::DVec2;

use super::Source;
use super::bracket::root_between;
use super::corner::Corner;
use super::fit::fit;
use super::stretch::{Base, Stretch};
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::curve::{Indexed, Span, Spans};

/// A Bézier piece that follows a range of a stretch.
pub struct Piece<'a> {
    /// The position of the whole stretch in its list.
    pub owner: usize,
    /// Just the range that this piece follows.
    pub stretch: Stretch<'a>,
    pub span: Span<DVec2>,
    indexed: OnceCell<Indexed>,
}

impl Piece<'_> {
    /// The stretch's parameter beside `point`, or else that of its nearer end.
    pub fn locate(&self, point: DVec2, within: f64) -> f64 {
        let along = (self.span.end() - self.span.start()).normalize_or_zero();
        root_between(self.stretch.range, within, |u| (self.stretch.point(u) - point).dot(along))
    }

    /// Whether the two follow touching ranges of one part, on either side. Together they turn too
    /// little to cross.
    fn is_beside(&self, other: &Self) -> bool {
        let ([from, to], [start, end]) = (self.stretch.range, other.stretch.range);
        matches!((self.stretch.base, other.stretch.base), (Base::Part(a), Base::Part(b)) if std::ptr::eq(a, b))
            && from <= end
            && start <= to
    }

    /// Whether `other` goes on smoothly from this piece. Such a pair cannot cross either.
    fn leads_into(&self, other: &Self, within: f64) -> bool {
        self.span.end().distance(other.span.start()) <= within && {
            let arriving = self.stretch.station(self.stretch.range[1]).tangent;
            let leaving = other.stretch.station(other.stretch.range[0]).tangent;
            arriving.distance(leaving) * self.stretch.distance.abs() <= within
        }
    }

    fn crossings(&self, other: &Self, source: &Source) -> Vec<DVec2> {
        let within = source.precision.blur;
        if self.is_beside(other) || self.leads_into(other, within) || other.leads_into(self, within)
        {
            return Vec::new();
        }
        let found = self.indexed().intersections(other.indexed());
        let shared = found.overlaps.iter().flat_map(|overlap| overlap.s);
        let shared = shared.map(|s| self.span.point(self.span.local(s)));
        found.points.iter().map(|meeting| meeting.point).chain(shared).collect()
    }

    fn indexed(&self) -> &Indexed {
        self.indexed.get_or_init(|| Indexed::new(&Spans::new(vec![self.span.clone()], false)))
    }
}

/// The pieces of `stretches`, in order.
pub fn pieces<'a>(stretches: &[Stretch<'a>], source: &Source, tolerance: f64) -> Vec<Piece<'a>> {
    let (mut pieces, mut spans) = (Vec::with_capacity(2 * stretches.len()), Vec::new());
    for (owner, stretch) in stretches.iter().enumerate() {
        fit(stretch, tolerance, &source.precision, &mut spans);
        let piece = |span: Span<DVec2>| Piece {
            owner,
            stretch: stretch.over(span.domain),
            span,
            indexed: OnceCell::new(),
        };
        pieces.extend(spans.drain(..).map(piece));
    }
    pieces
}

/// The pieces of the offset that may survive, indexed by place.
pub struct Draft<'a> {
    pieces: Vec<Piece<'a>>,
    boxes: BoxTree,
    tolerance: f64,
}

impl<'a> Draft<'a> {
    pub fn new(pieces: Vec<Piece<'a>>, tolerance: f64) -> Self {
        let boxes = BoxTree::new(pieces.iter().map(|piece| piece.span.hull_bounds()));
        Self { pieces, boxes, tolerance }
    }

    /// Gives `visit` the stretch and the parameter of each place where the draft meets the border
    /// of the band.
    pub fn crossings(&self, source: &Source, mut visit: impl FnMut(usize, f64)) {
        let mut mark = |piece: &Piece<'_>, point| {
            visit(piece.owner, piece.locate(point, self.tolerance / 16.0));
        };
        self.boxes.pairs(|i, j| {
            let (a, b) = (&self.pieces[i], &self.pieces[j]);
            for point in a.crossings(b, source) {
                mark(a, point);
                mark(b, point);
            }
        });
        for other in pieces(&rest_of_border(source), source, self.tolerance) {
            self.boxes.overlapping(&other.span.hull_bounds(), |index| {
                let piece = &self.pieces[index];
                piece.crossings(&other, source).into_iter().for_each(|point| mark(piece, point));
            });
        }
    }

    /// Gives `visit` each other place at which the offset comes so near to the point `u` of stretch
    /// `owner` that the draft cannot tell whether they cross.
    pub fn grazes(&self, owner: usize, u: f64, point: DVec2, mut visit: impl FnMut(usize, f64)) {
        let near = self.doubt();
        self.boxes.overlapping(&Bounds::of([point]).grown(near), |index| {
            let piece = &self.pieces[index];
            let [from, to] = piece.stretch.range;
            if piece.owner != owner || !(from..=to).contains(&u) {
                let v = piece.locate(point, self.tolerance / 16.0);
                if from < v && v < to && piece.stretch.point(v).distance(point) <= 2.0 * near {
                    visit(piece.owner, v);
                }
            }
        });
    }

    /// The depth of a collision that two fitted pieces may hide.
    pub fn doubt(&self) -> f64 {
        2.0 * self.tolerance
    }
}

/// The offset on the other side, and the caps of an open curve.
fn rest_of_border(source: &Source) -> Vec<Stretch<'_>> {
    let mut border = source.stretches(-source.distance);
    border.retain(|stretch| !stretch.is_backward);
    if !source.closed {
        let (first, last) = (&source.parts[0], &source.parts[source.parts.len() - 1]);
        let turn = -PI * source.distance.signum();
        for (point, outward) in
            [(first.span.start(), -first.heading.first()), (last.span.end(), last.heading.last())]
        {
            let corner = Corner { point, arriving: outward.normalize(), turn };
            border.push(Stretch::around(corner, source.distance));
        }
    }
    border
}
