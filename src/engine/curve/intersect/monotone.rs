//! Cutting a curve into monotone pieces with tame weights.

use glam::{DVec2, DVec3};

use super::piece::{Beginning, Piece};
use super::tolerance::Tolerance;
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Span, Spans};
use crate::engine::polynomial::Coefficients;
use crate::engine::vector::{Point, Vector};

/// A curve through infinity is followed this many times the size of its control polygon. Not much
/// farther out, rounding can no longer tell a hyperbola from its asymptote.
const HORIZON: f64 = 1e6;

/// Weights that differ by more crowd most of a span's shape into a sliver of its parameters.
const WEIGHT_RATIO: f64 = 8.0;

pub fn monotone_pieces(spans: &Spans<DVec2>) -> Vec<Piece> {
    let magnitude = spans.iter().map(magnitude).fold(0.0, f64::max);
    let pieces = Vec::with_capacity(4 * spans.len());
    let mut cutter = Cutter { pieces, source: 0, next: Beginning::Cut };
    let mut gap_before = gap_after(spans, spans.len() - 1);
    for (index, span) in spans.iter().enumerate() {
        // The two sides of a joint may have been written separately, and agree only roughly.
        let gap = gap_after(spans, index);
        let tolerance = Tolerance::of_rounding(span.degree(), magnitude);
        let tolerance = tolerance.at_least(gap.max(gap_before));
        gap_before = gap;

        cutter.source = index;
        cutter.begin(if index == 0 && !spans.is_closed() {
            Beginning::Free
        } else {
            Beginning::Knot
        });
        if span.is_positive() {
            cutter.add_positive(span, &|_| Some(tolerance));
        } else {
            cutter.add_signed(span, tolerance);
        }
    }
    cutter.pieces
}

struct Cutter {
    pieces: Vec<Piece>,
    source: usize,
    next: Beginning,
}

impl Cutter {
    fn begin(&mut self, beginning: Beginning) {
        self.next = self.next.max(beginning);
    }

    fn add_signed(&mut self, span: &Span<DVec2>, tolerance: Tolerance) {
        let mut parts = Vec::new();
        if span.poles().is_empty() {
            span.clone().push_positive(&mut parts);
        } else {
            parts = span.clipped(&horizon(span));
        }
        let blur = |part: &Span<DVec2>| Some(tolerance.at_least(cancellation(span, part)?.touch()));
        let mut reached = span.domain[0];
        for part in &parts {
            if part.domain[0] != reached {
                self.begin(Beginning::Free);
            }
            reached = part.domain[1];
            self.add_positive(part, &blur);
        }
    }

    /// `blur` gives each part's tolerance, or `None` for one to leave out.
    fn add_positive(
        &mut self,
        span: &Span<DVec2>,
        blur: &impl Fn(&Span<DVec2>) -> Option<Tolerance>,
    ) {
        let [lightest, heaviest] = span.weight_range();
        if heaviest > WEIGHT_RATIO * lightest {
            span.split(0.5).iter().for_each(|half| self.add_positive(half, blur));
            return;
        }
        let Some(tolerance) = blur(span) else { return };
        let magnitude = span.start().magnitude().max(span.end().magnitude());
        let own = Tolerance::of_rounding(span.degree(), magnitude);
        let tolerance = tolerance.at_least(own.touch());
        let (mut rest, mut from) = (span.clone(), 0.0);
        for to in turning_points(span, tolerance) {
            let [done, left] = rest.split((to - from) / (1.0 - from));
            self.add_monotone(done, tolerance);
            (rest, from) = (left, to);
        }
        self.add_monotone(rest, tolerance);
    }

    fn add_monotone(&mut self, span: Span<DVec2>, tolerance: Tolerance) {
        let ends = [span.start(), span.end()];
        let (mut domain, mut start) = (span.domain, 0.0);
        if let Some(last) = self.pieces.last_mut() {
            if ends.iter().all(|end| end.distance(last.ends[1]) <= tolerance.touch()) {
                // The curve stands still, at a place that the last piece already has.
                last.domain[1] = domain[1];
                return;
            }
            start = last.mileage[1];
            if self.next == Beginning::Free {
                start += last.ends[1].distance(ends[0]);
            }
        }
        // A curve that starts by standing still has kept that point in case it was all.
        if let [first] = &self.pieces[..]
            && first.chord().norm() <= first.tolerance.touch()
            && self.next != Beginning::Free
        {
            (domain[0], start, self.next) = (first.domain[0], 0.0, first.begins);
            self.pieces.clear();
        }
        let mileage = [start, start + (ends[1] - ends[0]).abs().element_sum()];
        let begins = std::mem::replace(&mut self.next, Beginning::Cut);
        self.pieces.push(Piece {
            span,
            source: self.source,
            ends,
            tolerance,
            mileage,
            begins,
            domain,
        });
    }
}

/// The extrema, without those that would cut off a mere point. At a cusp, x and y both turn.
fn turning_points(span: &Span<DVec2>, tolerance: Tolerance) -> Coefficients<f64> {
    let mut cuts = span.extrema();
    let mut last = span.start();
    cuts.retain(|&mut u| {
        let point = span.point(u);
        let moved = u < 1.0 && point.distance(last) > tolerance.touch();
        if moved {
            last = point;
        }
        moved
    });
    if last.distance(span.end()) <= tolerance.touch() {
        cuts.pop();
    }
    cuts
}

/// How far the end of a span is from the start of the next.
#[inline]
pub fn gap_after(spans: &Spans<DVec2>, index: usize) -> f64 {
    let next = spans.get(index + 1).or(spans.first().filter(|_| spans.is_closed()));
    let gap = next.map(|next| next.start().distance(spans[index].end()));
    gap.filter(|gap| gap.is_finite()).unwrap_or(0.0)
}

/// Whether the weights are positive, and not far apart.
pub fn is_tame(span: &Span<DVec2>) -> bool {
    let [lightest, heaviest] = span.weight_range();
    span.is_positive() && heaviest <= WEIGHT_RATIO * lightest
}

/// The largest coordinate, with a far control point counting only as much as it weighs.
fn magnitude(span: &Span<DVec2>) -> f64 {
    let weighted = span.net.coefficients().iter().map(|h| h.truncate().magnitude());
    weighted.fold(0.0, f64::max) / span.weight_range()[1]
}

fn horizon(span: &Span<DVec2>) -> Bounds<DVec2> {
    let heavier = |a: DVec3, &b: &DVec3| if b.z.abs() > a.z.abs() { b } else { a };
    let centre = DVec2::project(span.net.coefficients().iter().fold(DVec3::ZERO, heavier));
    let blur = Tolerance::of_rounding(span.degree(), centre.magnitude());
    Bounds::of([centre]).grown(HORIZON * magnitude(&span.translated(-centre)) + blur.touch())
}

/// The blur of a `part` whose weights are what is left when those of the `whole` nearly cancel.
/// `None` if nothing but rounding is left.
///
/// An error in the weight moves a point along its ray from the origin. Only the share of that
/// across the curve counts, which goes with the distance of the curve's chord from the origin.
fn cancellation(whole: &Span<DVec2>, part: &Span<DVec2>) -> Option<Tolerance> {
    let absolute = whole.net.map(DVec3::abs);
    let [first, last] = part.domain.map(|t| absolute.at(whole.local(t)));
    let uncancelled = (first / part.net.first().z).max(last / part.net.last().z);
    let rounding = |magnitude| Tolerance::of_rounding(whole.degree(), magnitude);
    let lever = (part.end() - part.start()).normalize_or_zero().perp_dot(part.start()).abs();
    (rounding(uncancelled.z).touch() < 1.0)
        .then(|| rounding(uncancelled.truncate().magnitude().max(lever * uncancelled.z)))
}
