//! One curve of a node, seen from above.

use std::borrow::Cow;
use std::sync::OnceLock;

use glam::DVec2;

use crate::document::AnyCurve;
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Curve, Indexed, Span, Spans};

/// A long curve is searched by the boxes around this many spans each.
const BLOCK: usize = 64;

/// A curve of no more spans than this is always taken whole.
const SHORT: usize = 4 * BLOCK;

pub struct Part {
    pub curve: Curve<DVec2>,
    pub spans: Spans<DVec2>,
    /// `None` for a curve that passes through infinity.
    pub bounds: Option<Bounds<DVec2>>,
    /// Empty for a short curve. A long one is a B-spline, and so stays in the hulls of its spans.
    blocks: Vec<Bounds<DVec2>>,
    indexed: OnceLock<Indexed>,
}

impl Part {
    /// The part that takes the place of an `earlier` one.
    pub(super) fn after(earlier: Option<&Self>, curve: &AnyCurve) -> Self {
        let curve = curve.plan().into_owned();
        let spans = curve.spans();
        let blocks = spans.chunks(BLOCK).filter(|_| spans.len() > SHORT).map(hull).collect();
        let indexed = earlier.and_then(|part| part.indexed.get());
        let indexed = indexed.map_or_else(OnceLock::new, |before| before.after(&spans).into());
        Self { bounds: spans.bounds().ok(), curve, spans, blocks, indexed }
    }

    pub fn indexed(&self) -> &Indexed {
        self.indexed.get_or_init(|| Indexed::new(&self.spans))
    }

    pub fn frame(&self) -> Bounds<DVec2> {
        self.bounds.unwrap_or_else(|| self.curve.control_bounds())
    }

    /// Whether it is a line, a polygon, a circle or an ellipse. Bending would spoil it, and its knot
    /// intervals only say how fast it is travelled.
    pub fn is_exact_shape(&self) -> bool {
        let curve = &self.curve;
        let is_double = || curve.knots().breaks().iter().all(|knot| knot.multiplicity == 2);
        curve.degree() == 1
            || curve.degree() == 2 && curve.is_closed() && curve.is_rational() && is_double()
    }

    /// Where the bead may go: a Bézier curve runs on past its ends.
    pub fn reach(&self) -> [f64; 2] {
        let [start, end] = self.curve.domain();
        let beyond = if self.curve.is_bezier() { end - start } else { 0.0 };
        [start - beyond, end + beyond]
    }

    /// The pieces of the curve between two parameters.
    pub fn between(&self, [from, to]: [f64; 2]) -> Vec<Span<DVec2>> {
        let rest = &self.spans[self.spans.partition_point(|span| span.domain[1] <= from)..];
        let touched = rest.iter().take_while(|span| span.domain[0] < to);
        touched
            .map(|span| span.segment(span.local(from).max(0.0), span.local(to).min(1.0)))
            .collect()
    }

    /// Unbroken stretches that hold every span that enters a region, and maybe more. Each comes
    /// with the position of its first span.
    pub fn stretches_in(&self, region: &Bounds<DVec2>) -> Vec<(usize, &[Span<DVec2>])> {
        if self.blocks.is_empty() {
            return vec![(0, &self.spans)];
        }
        let entering: Vec<usize> =
            (0..self.blocks.len()).filter(|&block| self.blocks[block].overlaps(region)).collect();
        let stretch = |blocks: &[usize]| {
            let start = BLOCK * blocks[0];
            (start, &self.spans[start..self.spans.len().min(start + BLOCK * blocks.len())])
        };
        entering.chunk_by(|a, b| a + 1 == *b).map(stretch).collect()
    }

    /// [`Self::stretches_in`], each as a curve.
    pub fn curves_in(
        &self,
        region: &Bounds<DVec2>,
    ) -> impl Iterator<Item = Cow<'_, Spans<DVec2>>> + use<'_> {
        self.stretches_in(region).into_iter().map(|(_, spans)| match spans.len() {
            all if all == self.spans.len() => Cow::Borrowed(&self.spans),
            _ => Cow::Owned(Spans::new(spans.to_vec(), false)),
        })
    }

    /// The parameter nearest to `target` and the distance, if that is within `reach`.
    pub fn nearest(&self, target: DVec2, reach: f64) -> Option<(f64, f64)> {
        self.bounds.is_none_or(|bounds| bounds.distance(target) <= reach).then_some(())?;
        let near = self.curves_in(&Bounds::of([target]).grown(reach));
        let found = near.map(|spans| spans.nearest(target)).filter(|found| found.1 <= reach);
        found.min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

pub(super) fn hull(spans: &[Span<DVec2>]) -> Bounds<DVec2> {
    spans.iter().map(Span::hull_bounds).fold(Bounds::empty(), Bounds::union)
}
