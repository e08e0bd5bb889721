//! Knots and knot intervals: two views of how a curve's parameter is divided.
//!
//! Open and closed curves share one numbering, so that no algorithm needs to tell them apart.
//! Span `i` runs from `knot(i)` to `knot(i + 1)`, and the domain starts at `knot(0)`. The span is
//! shaped by the control points in *slots* `i ..= i + p`. Slot `j` holds the polar value
//! `P(knot(j − p + 1), …, knot(j))`. On a closed curve all three numberings go on for ever.

use std::ops::Range;

use super::CurveError;
use super::limits::{check_degree, check_numbers};
use crate::engine::polynomial::Coefficients;

/// A degree and a knot vector.
#[derive(Clone, Debug, PartialEq)]
pub struct Knots {
    degree: usize,
    /// Open: the short knot vector. Closed: the running sums of the intervals, from 0.
    values: Vec<f64>,
    form: Form,
}

#[derive(Clone, Debug, PartialEq)]
enum Form {
    /// The two outermost knots never matter. They are kept only to be written back.
    Open { outermost: Option<[f64; 2]> },
    /// Sums round, so the intervals are kept as given.
    Closed { intervals: Vec<f64> },
}

/// A distinct knot in the domain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Break {
    pub t: f64,
    pub multiplicity: usize,
}

impl Knots {
    /// An open knot vector in its short form: `n + degree − 1` knots for `n` control points,
    /// without the two outermost knots that never matter.
    pub fn open(degree: usize, knots: Vec<f64>) -> Result<Self, CurveError> {
        check_degree(degree)?;
        check_rising(&knots)?;
        if knots.len() < 2 * degree {
            let found = (knots.len() + 1).saturating_sub(degree);
            return Err(CurveError::TooFewPoints { found, needed: degree + 1 });
        }
        Self { degree, values: knots, form: Form::Open { outermost: None } }.with_a_domain()
    }

    /// An open knot vector in its full form: `n + degree + 1` knots for `n` control points.
    pub fn open_full(degree: usize, knots: &[f64]) -> Result<Self, CurveError> {
        check_rising(knots)?;
        let [first, short @ .., last] = knots else { return Err(CurveError::EmptyDomain) };
        let form = Form::Open { outermost: Some([*first, *last]) };
        Ok(Self { form, ..Self::open(degree, short.to_vec())? })
    }

    /// An open knot vector from the `n + degree − 2` differences of its short form. The domain
    /// starts at 0.
    pub fn from_intervals(degree: usize, intervals: &[f64]) -> Result<Self, CurveError> {
        check_degree(degree)?;
        check_intervals(intervals)?;
        let (before, after) = intervals.split_at((degree - 1).min(intervals.len()));
        let mut knots: Vec<f64> = sums(before.iter().rev()).skip(1).map(|sum| 0.0 - sum).collect();
        knots.reverse();
        knots.extend(sums(after));
        Self::open(degree, knots)
    }

    /// The knots of a closed curve, from one interval for each control point. The domain runs from
    /// 0 to their sum.
    ///
    /// For odd degree, interval `i` belongs to the leg from point `i` to point `i + 1`; for even
    /// degree, to point `i`.
    pub fn closed(degree: usize, intervals: Vec<f64>) -> Result<Self, CurveError> {
        check_degree(degree)?;
        check_intervals(&intervals)?;
        if intervals.len() < 2 {
            return Err(CurveError::TooFewPoints { found: intervals.len(), needed: 2 });
        }
        let values = sums(&intervals).collect();
        Self { degree, values, form: Form::Closed { intervals } }.with_a_domain()
    }

    /// Unit intervals with Bézier ends, for `count` control points.
    pub fn clamped(degree: usize, count: usize) -> Result<Self, CurveError> {
        check_degree(degree)?;
        let last = count.saturating_sub(degree);
        let knot = |k: usize| (k + 1).saturating_sub(degree).min(last) as f64;
        Self::open(degree, (0..count + degree - 1).map(knot).collect())
    }

    /// Bézier ends at `start` and `end`, with the `inner` knots between them.
    pub(crate) fn clamped_around(
        degree: usize,
        [start, end]: [f64; 2],
        inner: impl IntoIterator<Item = f64>,
    ) -> Result<Self, CurveError> {
        check_degree(degree)?;
        let repeated = |t| std::iter::repeat_n(t, degree);
        Self::open(degree, repeated(start).chain(inner).chain(repeated(end)).collect())
    }

    /// Unit intervals for one or more Bézier pieces end to end. Needs a degree within the limits.
    pub(super) fn of_pieces(degree: usize, pieces: usize) -> Self {
        let (mut joint, mut repeats) = (0.0, 0);
        let knot = |_| {
            (joint, repeats) =
                if repeats < degree { (joint, repeats + 1) } else { (joint + 1.0, 1) };
            joint
        };
        let values = (0..degree * (pieces + 1)).map(knot).collect();
        Self { degree, values, form: Form::Open { outermost: None } }
    }

    /// Other `values`, open or closed as these are.
    ///
    /// A closed result holds the values exactly, so that polar labels can be compared. Make it
    /// [`Self::settled`] before keeping it.
    pub(crate) fn respaced(&self, degree: usize, values: Vec<f64>) -> Result<Self, CurveError> {
        let Form::Closed { intervals: old } = &self.form else { return Self::open(degree, values) };
        let interval = |ends: &[f64]| {
            let span = self.span_at(ends[0]);
            if self.span_domain(span) == ends { old[self.wrap(span)] } else { ends[1] - ends[0] }
        };
        let closed = Self::closed(degree, values.windows(2).map(interval).collect())?;
        Ok(Self { values, ..closed })
    }

    /// The knots that reading these back from a file would give.
    pub(super) fn settled(mut self) -> Self {
        if let Form::Closed { intervals } = &self.form {
            self.values = sums(intervals).collect();
        }
        self
    }

    fn with_a_domain(self) -> Result<Self, CurveError> {
        let [start, end] = self.domain();
        if start < end { Ok(self) } else { Err(CurveError::EmptyDomain) }
    }

    /// The degree of the curve's pieces.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Whether the knots repeat, as those of a closed curve do.
    pub fn is_closed(&self) -> bool {
        matches!(self.form, Form::Closed { .. })
    }

    /// The first and last parameter of the curve.
    pub fn domain(&self) -> [f64; 2] {
        [self.knot(0), self.knot(self.all_spans().end)]
    }

    /// The short knot vector of an open curve. For a closed one, the knots from 0 to the period.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The differences of neighbouring [`Self::values`].
    pub fn intervals(&self) -> Vec<f64> {
        match &self.form {
            Form::Closed { intervals } => intervals.clone(),
            Form::Open { .. } => self.values.windows(2).map(|pair| pair[1] - pair[0]).collect(),
        }
    }

    /// How many control points these knots are for.
    pub fn control_count(&self) -> usize {
        if self.is_closed() { self.values.len() - 1 } else { self.values.len() + 1 - self.degree }
    }

    pub(crate) fn outermost(&self) -> Option<[f64; 2]> {
        match self.form {
            Form::Open { outermost } => outermost,
            Form::Closed { .. } => None,
        }
    }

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

    fn wrap(&self, i: isize) -> usize {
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
    pub(super) fn nearest_break(&self, t: f64) -> Break {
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

/// Zero, then the running sums.
fn sums<'a>(intervals: impl IntoIterator<Item = &'a f64>) -> impl Iterator<Item = f64> {
    std::iter::once(&0.0).chain(intervals).scan(0.0, |sum, interval| {
        *sum += interval;
        Some(*sum)
    })
}

fn check_rising(knots: &[f64]) -> Result<(), CurveError> {
    check_numbers("knot", knots.iter().copied())?;
    match knots.windows(2).position(|pair| pair[1] < pair[0]) {
        Some(index) => Err(CurveError::KnotsFall(index + 1)),
        None => Ok(()),
    }
}

fn check_intervals(intervals: &[f64]) -> Result<(), CurveError> {
    check_numbers("knot interval", intervals.iter().copied())?;
    match intervals.iter().position(|&interval| interval < 0.0) {
        Some(index) => Err(CurveError::NegativeInterval(index)),
        None => Ok(()),
    }
}
