//! A curve prepared once for many queries.

use std::sync::OnceLock;

use glam::DVec2;

use super::clipping::Step;
use super::contact::Pair;
use super::monotone::gap_after;
use super::net::{Cubic, Net};
use super::piece::Piece;
use super::quick::{self, Doubt, Kinship};
use super::route::Route;
use super::span_tree::SpanTree;
use super::tolerance::Tolerance;
use super::{Intersections, Meeting, careful};
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Span, Spans};

/// A curve's spans, and the tree of their boxes.
#[derive(Clone, Debug)]
pub struct Indexed {
    spans: Spans<DVec2>,
    tree: SpanTree,
    /// No piece of the curve has a wider one.
    tolerance: Tolerance,
    /// Most curves never need the careful search.
    route: OnceLock<Route>,
    /// What the quick search makes of the curve against itself.
    own: OnceLock<Vec<Finding>>,
}

/// Something that the quick search has to say about a pair of spans.
#[derive(Clone, Copy, Debug)]
struct Finding {
    spans: [usize; 2],
    /// `None` if the pair is in doubt.
    crossing: Option<Meeting>,
}

impl From<Spans<DVec2>> for Indexed {
    #[inline]
    fn from(spans: Spans<DVec2>) -> Self {
        let route = OnceLock::new();
        let (mut degree, mut blur) = (0, 0.0_f64);
        let tree = SpanTree::new(spans.iter().enumerate().map(|(index, span)| {
            (degree, blur) = (degree.max(span.degree()), blur.max(gap_after(&spans, index)));
            hull(span).unwrap_or_else(|| {
                let route = route.get_or_init(|| Route::new(&spans));
                let pieces = route.pieces[route.pieces_of(index)].iter();
                blur = pieces.clone().map(|piece| piece.tolerance.touch()).fold(blur, f64::max);
                pieces.map(Piece::bounds).fold(Bounds::empty(), Bounds::union)
            })
        }));
        let tolerance = Tolerance::of_rounding(degree, tree.bounds().magnitude()).at_least(blur);
        Self { spans, tree, tolerance, route, own: OnceLock::new() }
    }
}

impl Indexed {
    pub fn new(spans: &Spans<DVec2>) -> Self {
        spans.clone().into()
    }

    /// The index of the same curve after an edit. Of the search for its self-intersections, only
    /// the part that involves a changed span is done again.
    pub fn after(&self, spans: &Spans<DVec2>) -> Self {
        let new = Self::new(spans);
        let terms = |one: &Self| (one.spans.len(), one.spans.is_closed(), one.tolerance);
        let Some(known) = self.own.get().filter(|_| terms(self) == terms(&new)) else { return new };

        let is_kept: Vec<bool> = self.spans.iter().zip(&spans[..]).map(|(a, b)| a == b).collect();
        let changed: Vec<usize> = (0..spans.len()).filter(|&span| !is_kept[span]).collect();
        let mut own = known.clone();
        own.retain(|finding| finding.spans.iter().all(|&span| is_kept[span]));
        new.tree.pairs_with(&new.tree.of_some(&changed), new.reach(&new), |[i, k]| {
            let j = changed[k];
            if i <= j || is_kept[i] {
                new.sift_own([i.min(j), i.max(j)], &mut own);
            }
        });
        Self { own: own.into(), ..new }
    }

    /// Curves whose bounds do not overlap do not meet.
    pub fn bounds(&self) -> Bounds<DVec2> {
        self.tree.bounds().grown(self.tolerance.release())
    }

    pub fn intersections(&self, other: &Self) -> Intersections {
        let tolerance = self.tolerance.at_least(other.tolerance.touch());
        let mut findings = Vec::new();
        self.near_spans(Some(other), |[i, j]| {
            let spans = [&self.spans[i], &other.spans[j]];
            record([i, j], &mut findings, |found| {
                quick::search(spans, Kinship::Strangers, tolerance, found)
            });
        });
        self.settle(Some(other), &findings)
    }

    pub fn self_intersections(&self) -> Intersections {
        let findings = self.own.get_or_init(|| {
            let mut findings = Vec::new();
            self.near_spans(None, |pair| self.sift_own(pair, &mut findings));
            findings
        });
        self.settle(None, findings)
    }

    /// The meetings with `other`, or else with itself, by the careful search alone. It shows
    /// `observe` each clip.
    pub fn intersections_observed<'a>(
        &self,
        other: impl Into<Option<&'a Self>>,
        observe: impl FnMut(Step),
    ) -> Intersections {
        let (other, mut all) = (other.into(), Vec::new());
        self.near_spans(other, |pair| all.push(pair));
        all.sort_unstable();
        careful::search(self.pair(other), &all, observe)
    }

    /// Spans whose boxes are farther apart are not in contact.
    fn reach(&self, other: &Self) -> f64 {
        self.tolerance.release() + other.tolerance.release()
    }

    fn near_spans(&self, other: Option<&Self>, visit: impl FnMut([usize; 2])) {
        match other {
            Some(other) => self.tree.pairs_with(&other.tree, self.reach(other), visit),
            None => self.tree.pairs(self.reach(self), visit),
        }
    }

    /// Needs `i ≤ j`.
    fn sift_own(&self, [i, j]: [usize; 2], findings: &mut Vec<Finding>) {
        let across_seam = self.spans.is_closed() && [i, j] == [0, self.spans.len() - 1];
        let (a, b, tolerance) = (&self.spans[i], &self.spans[j], self.tolerance);
        record([i, j], findings, |found| match (j - i, across_seam) {
            (0, false) => quick::search([a, a], Kinship::Same, tolerance, found),
            (1, false) => quick::search([a, b], Kinship::Joined, tolerance, found),
            (_, false) => quick::search([a, b], Kinship::Strangers, tolerance, found),
            // A closed curve of one or two spans joins them at both ends.
            (0 | 1, true) => Err(Doubt),
            (_, true) => quick::search([b, a], Kinship::Joined, tolerance, &mut |meeting| {
                found(Meeting { s: meeting.t, t: meeting.s, ..meeting });
            }),
        });
    }

    /// Completes the quick search with the careful one.
    ///
    /// No contact reaches the edge of a pair of spans that the quick search has settled, but for
    /// their joint. So no meeting is found by both.
    fn settle(&self, other: Option<&Self>, findings: &[Finding]) -> Intersections {
        let doubts = findings.iter().filter(|finding| finding.crossing.is_none());
        let mut doubtful: Vec<_> = doubts.map(|finding| finding.spans).collect();
        let mut found = Intersections::default();
        if !doubtful.is_empty() {
            doubtful.sort_unstable();
            found = careful::search(self.pair(other), &doubtful, |_| {});
            if !found.overlaps.is_empty() && doubtful.len() < findings.len() {
                // A crossing is no meeting if it is one of an overlap with itself.
                return self.intersections_observed(other, |_| {});
            }
        }
        found.points.extend(findings.iter().filter_map(|finding| finding.crossing));
        found.points.sort_unstable_by(Meeting::by_parameters);
        found
    }

    fn pair<'a>(&'a self, other: Option<&'a Self>) -> Pair<'a> {
        let route = |curve: &'a Self| curve.route.get_or_init(|| Route::new(&curve.spans));
        Pair { curves: [self, other.unwrap_or(self)].map(route), one_curve: other.is_none() }
    }
}

/// Adds all the crossings that `search` finds in a pair of spans, or else its doubt alone.
fn record(
    spans: [usize; 2],
    findings: &mut Vec<Finding>,
    search: impl FnOnce(&mut dyn FnMut(Meeting)) -> Result<(), Doubt>,
) {
    let before = findings.len();
    if search(&mut |meeting| findings.push(Finding { spans, crossing: Some(meeting) })).is_err() {
        findings.truncate(before);
        findings.push(Finding { spans, crossing: None });
    }
}

/// The box around the control points, if that holds the span.
#[inline]
fn hull(span: &Span<DVec2>) -> Option<Bounds<DVec2>> {
    match Cubic::of(span, DVec2::ZERO) {
        Some(cubic) => Some(Bounds::of(cubic.controls().iter().copied())),
        None => span.is_positive().then(|| span.hull_bounds()),
    }
}
