//! A curve as its list of Bézier pieces.

use std::ops::Deref;

use super::{CurveError, Span};
use crate::engine::bounds::Bounds;
use crate::engine::vector::Point;

/// Subdivision drops what is too narrow to halve. That has to be a mere sliver of the domain.
const LEAST_KEPT: f64 = 0.999_999;

/// A curve's pieces, in order of their parameters. It derefs to their slice.
#[derive(Clone, Debug, PartialEq)]
pub struct Spans<P: Point> {
    pieces: Vec<Span<P>>,
    closed: bool,
}

impl<P: Point> Deref for Spans<P> {
    type Target = [Span<P>];

    fn deref(&self) -> &[Span<P>] {
        &self.pieces
    }
}

impl<P: Point> Spans<P> {
    /// Needs one piece or more, each starting where the one before ends.
    pub fn new(pieces: Vec<Span<P>>, closed: bool) -> Self {
        debug_assert!(!pieces.is_empty());
        Self { pieces, closed }
    }

    pub fn is_closed(&self) -> bool {
        self.closed
    }

    pub fn domain(&self) -> [f64; 2] {
        [self[0].domain[0], self[self.len() - 1].domain[1]]
    }

    /// The piece that holds `t`, with the local parameter. At a knot, the piece that starts there.
    pub fn locate(&self, t: f64) -> (&Span<P>, f64) {
        let span = &self[self.index_at(t)];
        (span, span.local(t))
    }

    fn index_at(&self, t: f64) -> usize {
        self.partition_point(|span| span.domain[0] <= t).saturating_sub(1)
    }

    pub fn point(&self, t: f64) -> P {
        let (span, u) = self.locate(t);
        span.point(u)
    }

    /// [`Self::point`] at many parameters, to within rounding. It is quickest when they rise.
    pub fn points(&self, parameters: impl IntoIterator<Item = f64>) -> impl Iterator<Item = P> {
        let mut index = 0;
        let holds = |index: usize, t: f64| {
            self.get(index).is_some_and(|span| span.domain[0] <= t && t < span.domain[1])
        };
        parameters.into_iter().map(move |t| {
            if !holds(index, t) {
                index = if holds(index + 1, t) { index + 1 } else { self.index_at(t) };
            }
            self[index].quick_point(self[index].local(t))
        })
    }

    /// The first parameter at which the curve is at infinity.
    pub fn pole(&self) -> Option<f64> {
        let mut suspects = self.iter().filter(|span| !span.is_positive());
        suspects.find_map(|span| span.poles().first().map(|&u| span.parameter(u)))
    }

    /// The same curve in pieces whose weights are all positive.
    pub fn positive(&self) -> Result<Self, CurveError> {
        if let Some(t) = self.pole() {
            return Err(CurveError::Pole(t));
        }
        let mut pieces = Vec::with_capacity(self.len());
        for span in self.iter() {
            let before = pieces.len();
            span.clone().push_positive(&mut pieces);
            let kept: f64 = pieces[before..].iter().map(Span::width).sum();
            if pieces.len() == before || kept < LEAST_KEPT * span.width() {
                return Err(CurveError::NarrowDomain);
            }
        }
        Ok(Self::new(pieces, self.closed))
    }

    /// Unbroken runs of pieces with positive weights. A finite curve is one run, whole. A curve
    /// through infinity gives its branches, as far as they lie within `reach`.
    pub fn branches(&self, reach: &Bounds<P>) -> Vec<Self> {
        if let Ok(whole) = self.positive() {
            return vec![whole];
        }
        let pieces: Vec<_> = self.iter().flat_map(|span| span.clipped(reach)).collect();
        let runs = pieces.chunk_by(|a, b| a.domain[1] == b.domain[0]);
        runs.map(|run| Self::new(run.to_vec(), false)).collect()
    }

    /// The smallest box around the curve itself, from its ends and its turning points.
    pub fn bounds(&self) -> Result<Bounds<P>, CurveError> {
        if let Some(t) = self.pole() {
            return Err(CurveError::Pole(t));
        }
        let mut bounds = Bounds::of(self.iter().flat_map(|span| [span.start(), span.end()]));
        for span in self.iter() {
            if !(span.is_positive() && bounds.encloses(&span.hull_bounds())) {
                bounds =
                    bounds.union(Bounds::of(span.extrema().into_iter().map(|u| span.point(u))));
            }
        }
        Ok(bounds)
    }
}
