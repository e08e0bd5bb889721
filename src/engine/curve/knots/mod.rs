//! Knots and knot intervals: two views of how a curve's parameter is divided.
//!
//! This file makes and checks them. [`numbering`] says how every algorithm counts knots, spans and
//! control points, [`basis`] has the B-spline basis functions, and [`spacing`] the edits.

mod basis;
mod numbering;
mod spacing;

use crate::engine::curve::CurveError;
use crate::engine::curve::limits::{check_degree, check_numbers};

pub use spacing::Ends;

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
    pub(crate) fn of_pieces(degree: usize, pieces: usize) -> Self {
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
    pub(crate) fn settled(mut self) -> Self {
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
