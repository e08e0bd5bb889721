//! Edits of the knots alone: intervals, single knots and end conditions.

use super::Knots;
use crate::engine::curve::CurveError;

/// What a curve does at the ends of its control polygon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ends {
    /// It starts and stops at the end points: the outer intervals are zero.
    Bezier,
    /// It stops short of them.
    Floating,
    /// It has none.
    Closed,
}

impl Knots {
    /// Unit intervals for `count` control points.
    pub(crate) fn even(degree: usize, count: usize, ends: Ends) -> Result<Self, CurveError> {
        if ends != Ends::Closed && count <= degree {
            return Err(CurveError::TooFewPoints { found: count, needed: degree + 1 });
        }
        match ends {
            Ends::Bezier => Self::clamped(degree, count),
            Ends::Floating => Self::from_intervals(degree, &vec![1.0; count + degree - 2]),
            Ends::Closed => Self::closed(degree, vec![1.0; count]),
        }
    }

    pub(crate) fn ends(&self) -> Ends {
        let outer = [self.values()[0], self.values()[self.values().len() - 1]];
        match (self.is_closed(), outer == self.domain()) {
            (true, _) => Ends::Closed,
            (false, true) => Ends::Bezier,
            (false, false) => Ends::Floating,
        }
    }

    /// Whether these are the knots of one Bézier piece.
    pub(crate) fn is_bezier(&self) -> bool {
        self.ends() == Ends::Bezier && self.all_spans().len() == 1
    }

    /// The interval that sits on the leg that starts at a control point, or for even degree on
    /// the point itself.
    pub(crate) fn interval_on(&self, control: usize) -> usize {
        control + self.lead() / 2
    }

    /// Each leg, or each point, keeps its interval as far as the new ends allow.
    pub(crate) fn with_ends(&self, ends: Ends) -> Result<Self, CurveError> {
        let (degree, count) = (self.degree(), self.control_count());
        let (intervals, usual) = (self.intervals(), self.usual_interval());
        let inside = self.lead()..self.lead() + self.all_spans().len();
        let on = |control: usize| {
            let index = self.interval_on(control);
            if inside.contains(&index) { intervals[index] } else { usual }
        };
        if ends == Ends::Closed {
            return Self::closed(degree, (0..count).map(on).collect());
        }
        let outer = std::iter::repeat_n(if ends == Ends::Bezier { 0.0 } else { usual }, degree - 1);
        let inner = (0..count.saturating_sub(degree)).map(|span| on(span + degree / 2));
        let knots = Self::from_intervals(
            degree,
            &outer.clone().chain(inner).chain(outer).collect::<Vec<_>>(),
        )?;
        knots.starting_at(self.domain()[0])
    }

    /// The mean length of the spans.
    pub(crate) fn mean_interval(&self) -> f64 {
        let [start, end] = self.domain();
        (end - start) / self.spans().count() as f64
    }

    /// [`Self::mean_interval`], to two digits.
    fn usual_interval(&self) -> f64 {
        format!("{:.1e}", self.mean_interval()).parse().unwrap_or(self.mean_interval())
    }

    fn starting_at(&self, start: f64) -> Result<Self, CurveError> {
        Self::open(self.degree(), self.values().iter().map(|knot| knot + start).collect())
    }

    /// The domain keeps its start.
    fn with_intervals(&self, intervals: Vec<f64>) -> Result<Self, CurveError> {
        if self.is_closed() {
            return Self::closed(self.degree(), intervals);
        }
        Self::from_intervals(self.degree(), &intervals)?.starting_at(self.domain()[0])
    }

    pub(crate) fn with_interval(&self, index: usize, length: f64) -> Result<Self, CurveError> {
        let mut intervals = self.intervals();
        *intervals.get_mut(index).ok_or(CurveError::NoSuch { what: "knot interval", index })? =
            length;
        self.with_intervals(intervals)
    }

    /// One more span, for a new control point at this position.
    pub(crate) fn with_span_near(&self, control: usize) -> Result<Self, CurveError> {
        let mut intervals = self.intervals();
        let index =
            self.interval_on(control).clamp(self.lead(), self.lead() + self.all_spans().len());
        intervals.insert(index, self.usual_interval());
        self.with_intervals(intervals)
    }

    pub(crate) fn without_span_near(&self, control: usize) -> Result<Self, CurveError> {
        let mut intervals = self.intervals();
        intervals.remove(
            self.interval_on(control).clamp(self.lead(), self.lead() + self.all_spans().len() - 1),
        );
        self.with_intervals(intervals)
    }

    /// Moves a knot toward `t`, as far as its neighbour. Of a multiple knot one repetition moves,
    /// but a Bézier end moves whole. The start of a closed curve stays at 0.
    pub(crate) fn with_knot_moved(&self, knot: f64, t: f64) -> Result<Self, CurveError> {
        let mut values = self.values().to_vec();
        let mut moving =
            values.partition_point(|&v| v < knot)..values.partition_point(|&v| v <= knot);
        if moving.is_empty() {
            return Err(CurveError::NoInnerKnot);
        }
        let whole = if self.is_closed() { 1 } else { self.degree() };
        let is_whole_end = self.domain().contains(&knot) && moving.len() <= whole;
        if !is_whole_end {
            moving =
                if t < knot { moving.start..moving.start + 1 } else { moving.end - 1..moving.end };
        }
        if self.is_closed() && moving.start == 0 {
            return Ok(self.clone());
        }
        let low = moving.start.checked_sub(1).map_or(f64::MIN, |before| values[before]);
        let high = values.get(moving.end).copied().unwrap_or(f64::MAX);
        values[moving].fill(t.clamp(low, high));
        Ok(self.respaced(self.degree(), values)?.settled())
    }
}
