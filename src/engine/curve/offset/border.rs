//! Where trimming may start and stop.
//!
//! The points too near to a curve make a band, whose border is made of the offsets on both sides
//! and the caps around the ends. An offset can enter the band only by crossing one of those.

use std::cell::OnceCell;
use std::f64::consts::PI;

use glam::DVec2;

use super::Source;
use super::bracket::root_between;
use super::corner::Corner;
use super::fit::Fitted;
use super::precision::{Precision, SNAP_SHARE};
use super::stretch::{Base, Stretch};
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::curve::{Indexed, Span, Spans};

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
        pieces(kept).filter(|piece| piece.chord().length() > blur.min(snap)).collect();
    let mut marks = Vec::new();
    if own.is_empty() {
        return marks;
    }
    let boxes = BoxTree::new(own.iter().map(|piece| piece.span.hull_bounds()));
    boxes.pairs(|i, j| {
        for point in own[i].crossings(&own[j], blur.min(snap)) {
            marks.extend([own[i].mark(point, snap), own[j].mark(point, snap)]);
        }
    });
    let fit = |stretch| Fitted::new(stretch, tolerance, &source.precision);
    let rest: Vec<_> = rest_of_border(source).into_iter().map(fit).collect();
    for other in pieces(&rest) {
        boxes.overlapping(&other.span.hull_bounds(), |index| {
            let points = own[index].crossings(&other, blur.min(snap));
            marks.extend(points.into_iter().map(|point| own[index].mark(point, snap)));
        });
    }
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
    for piece in pieces(kept) {
        near.overlapping(&piece.span.hull_bounds(), |index| {
            let end = loose[index];
            if ends[piece.owner].iter().all(|own| own.distance(end) > precision.blur) {
                let mark = piece.mark(end, precision.slack);
                marks.extend(
                    (piece.stretch.point(mark.u).distance(end) <= tolerance).then_some(mark),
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
            [(first.span.start(), -first.heading.first()), (last.span.end(), last.heading.last())]
        {
            let corner = Corner { point, arriving: outward.normalize(), turn };
            border.push(Stretch::around(corner, source.distance));
        }
    }
    border
}

/// One Bézier piece of a fitted stretch. Its domain is the range of the stretch that it follows.
struct Piece<'a> {
    owner: usize,
    stretch: &'a Stretch<'a>,
    span: &'a Span<DVec2>,
    indexed: OnceCell<Indexed>,
}

fn pieces<'a>(list: &'a [Fitted<'a>]) -> impl Iterator<Item = Piece<'a>> {
    list.iter().enumerate().flat_map(|(owner, Fitted { stretch, spans })| {
        spans.iter().map(move |span| Piece { owner, stretch, span, indexed: OnceCell::new() })
    })
}

impl Piece<'_> {
    fn chord(&self) -> DVec2 {
        self.span.end() - self.span.start()
    }

    /// The place beside `point`, or else the nearer end.
    fn mark(&self, point: DVec2, within: f64) -> Mark {
        let along = self.chord().normalize_or_zero();
        let beyond = |u: f64| (self.stretch.point(u) - point).dot(along);
        Mark { owner: self.owner, u: root_between(self.span.domain, within, beyond) }
    }

    /// Without a joint at which the two are `touching`.
    fn crossings(&self, other: &Self, touching: f64) -> Vec<DVec2> {
        let is_apart = |a: &Self, b: &Self| a.leads_into(b, touching) || a.passes_by(b);
        if self.is_across_from(other) || is_apart(self, other) || is_apart(other, self) {
            return Vec::new();
        }
        let found = self.indexed().intersections(other.indexed());
        let shared = found.overlaps.iter().flat_map(|overlap| overlap.s);
        let shared = shared.map(|s| self.span.point(s));
        found.points.iter().map(|meeting| meeting.point).chain(shared).collect()
    }

    fn indexed(&self) -> &Indexed {
        let alone = || Spans::new(vec![Span { domain: [0.0, 1.0], ..self.span.clone() }], false);
        self.indexed.get_or_init(|| Indexed::new(&alone()))
    }

    /// Whether the two follow touching ranges of one part. Together they turn too little to cross.
    fn is_across_from(&self, other: &Self) -> bool {
        let (Base::Part(a), Base::Part(b)) = (self.stretch.base, other.stretch.base) else {
            return false;
        };
        let ([from, to], [start, end]) = (self.span.domain, other.span.domain);
        std::ptr::eq(a, b) && from <= end && start <= to
    }

    /// Whether `other` goes on from the end of this piece, and a line through the joint parts them.
    fn leads_into(&self, other: &Self, touching: f64) -> bool {
        self.span.end().distance(other.span.start()) <= touching && {
            let onward = self.chord().normalize_or_zero() + other.chord().normalize_or_zero();
            let parts = |axis| self.shadow(axis)[1] <= other.shadow(axis)[0] + 2.0 * touching;
            onward.try_normalize().is_some_and(parts)
        }
    }

    /// Whether `other` is wholly to one side of this piece.
    fn passes_by(&self, other: &Self) -> bool {
        let axis = self.chord().perp();
        let ([low, high], [from, to]) = (self.shadow(axis), other.shadow(axis));
        high < from || to < low
    }

    /// The least and the greatest component of the control points along `axis`.
    fn shadow(&self, axis: DVec2) -> [f64; 2] {
        let components = self.span.points().map(|point| point.dot(axis));
        components
            .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], x| [low.min(x), high.max(x)])
    }
}
