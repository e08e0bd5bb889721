//! Counting knots, spans and control points, and finding them by parameter.
//!
//! Open and closed curves share one numbering, so that no algorithm needs to tell them apart.
//! Span `i` runs from `knot(i)` to `knot(i + 1)`, and the domain starts at `knot(0)`. The span is
//! shaped by the control points in *slots* `i ..= i + p`. Slot `j` holds the polar value
//! `P(knot(j − p + 1), …, knot(j))`. On a closed curve all three numberings go on for ever.

use std::ops::Range;

use super::Knots;
use crate::engine::curve::CurveError;
use crate::engine::polynomial::Coefficients;

/// A distinct knot in the domain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Break {
    pub t: f64,
    pub multiplicity: usize,
}

impl Knots {
    /// The position of `knot(0)` in the values, which is also that of span 0 in the intervals.
    pub(crate) fn lead(&self) -> usize {
        if self.is_closed() { 0 } else { self.degree - 1 }
    }

    /// Past the ends of an open knot vector, its last knots repeat.
    #[inline]
    pub(crate) fn knot(&self, i: isize) -> f64 {
        let last = self.values.len() as isize - 1;
        if !self.is_closed() {
            return self.values[(i + self.lead() as isize).clamp(0, last) as usize];
        }
        if (0..=last).contains(&i) {
            return self.values[i as usize];
        }
        // Knots that repeat the seam have to stay equal to it, however the sums round.
        let (period, turns) = (self.values[last as usize], i.div_euclid(last) as f64);
        let within = self.values[self.wrap(i)];
        if within == period { period * (turns + 1.0) } else { within + period * turns }
    }

    pub(super) fn wrap(&self, i: isize) -> usize {
        i.rem_euclid(self.control_count() as isize) as usize
    }

    /// The control point in a slot.
    #[inline]
    pub(crate) fn control_in(&self, slot: isize) -> usize {
        if self.is_closed() { self.wrap(slot - self.slot_of(0)) } else { slot as usize }
    }

    /// A slot that holds a control point.
    pub(crate) fn slot_of(&self, control: usize) -> isize {
        (control + if self.is_closed() { self.degree / 2 } else { 0 }) as isize
    }

    /// The arguments of the polar value in a slot.
    pub(crate) fn label(&self, slot: isize) -> Coefficients<f64> {
        (slot + 1 - self.degree as isize..=slot).map(|i| self.knot(i)).collect()
    }

    /// The spans of the domain, those of zero length too.
    pub(crate) fn all_spans(&self) -> Range<isize> {
        0..(self.control_count() - if self.is_closed() { 0 } else { self.degree }) as isize
    }

    /// The spans that have a length.
    pub(crate) fn spans(&self) -> impl DoubleEndedIterator<Item = isize> {
        self.all_spans().filter(|&span| self.knot(span) < self.knot(span + 1))
    }

    pub(crate) fn span_domain(&self, span: isize) -> [f64; 2] {
        [self.knot(span), self.knot(span + 1)]
    }

    /// The span that holds `t`; at a knot, the one that starts there. Past an open curve's domain,
    /// the nearest.
    pub(crate) fn span_at(&self, t: f64) -> isize {
        let [start, end] = self.domain();
        match self.is_closed() {
            true => self.last_span_where(|knot| knot <= t),
            false => self.last_span_where(|knot| knot <= t.max(start) && knot < end),
        }
    }

    /// As [`Self::span_at`], but at a knot the span that ends there.
    pub(crate) fn span_before(&self, t: f64) -> isize {
        let [start, end] = self.domain();
        match self.is_closed() {
            true => self.last_span_where(|knot| knot < t),
            false => self.last_span_where(|knot| knot < t.min(end) || knot <= start),
        }
    }

    fn last_span_where(&self, starts_early: impl Fn(f64) -> bool) -> isize {
        let Range { start: mut low, end: mut high } = self.all_spans();
        if self.is_closed() {
            // Far enough for the labels of a second turn around the curve.
            let margin = high + 2 * self.degree as isize;
            (low, high) = (low - margin, high + margin);
        }
        while high - low > 1 {
            let middle = (low + high) / 2;
            if starts_early(self.knot(middle)) { low = middle } else { high = middle }
        }
        low
    }

    /// The distinct knots of the domain, both ends included.
    pub(crate) fn breaks(&self) -> Vec<Break> {
        let all = if self.is_closed() {
            let count = self.control_count() as isize;
            -count..=2 * count
        } else {
            1 - self.degree as isize..=self.control_count() as isize - 1
        };
        let [start, end] = self.domain();
        let mut breaks: Vec<Break> = Vec::new();
        for t in all.map(|i| self.knot(i)).filter(|t| (start..=end).contains(t)) {
            match breaks.last_mut() {
                Some(last) if last.t == t => last.multiplicity += 1,
                _ => breaks.push(Break { t, multiplicity: 1 }),
            }
        }
        breaks
    }

    /// The one of [`Self::breaks`] that is nearest to `t`.
    pub(crate) fn nearest_break(&self, t: f64) -> Break {
        let nearer = |a: &Break, b: &Break| (a.t - t).abs().total_cmp(&(b.t - t).abs());
        self.breaks().into_iter().min_by(nearer).expect("a domain has two ends")
    }

    /// `t` if it is in the domain, or the knot that it misses only by rounding.
    pub(crate) fn in_domain(&self, t: f64) -> Result<f64, CurveError> {
        let (t, domain) = (self.snapped(t), self.domain());
        if (domain[0]..=domain[1]).contains(&t) {
            Ok(t)
        } else {
            Err(CurveError::OutsideDomain { t, domain })
        }
    }

    /// The knot that `t` misses only by rounding, or else `t`.
    pub(crate) fn snapped(&self, t: f64) -> f64 {
        let [start, end] = self.domain();
        let noise = 8.0 * f64::EPSILON * start.abs().max(end.abs());
        self.span_domain(self.span_at(t))
            .into_iter()
            .find(|knot| (knot - t).abs() <= noise)
            .unwrap_or(t)
    }
}
