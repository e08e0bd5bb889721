//! Edits that keep a curve's shape. Each chooses new knots, and polar form does the rest.

use std::borrow::Cow;

use crate::engine::curve::{Curve, CurveError, Knots};
use crate::engine::vector::Point;

impl<P: Point> Curve<P> {
    /// Böhm's knot insertion: one more knot at `t`, and one more control point.
    ///
    /// A Bézier curve becomes a B-spline, as by [`Self::to_bspline`].
    pub fn insert_knot(&self, t: f64) -> Result<Self, CurveError> {
        let spline = self.as_bspline()?;
        let (knots, t) = (spline.knots(), spline.in_domain(t)?);
        if knots.breaks().iter().any(|knot| knot.t == t && knot.multiplicity >= self.degree()) {
            // Subdividing to get rid of a negative weight may have put the knot there just now.
            let is_new = self.is_bezier() && !self.domain().contains(&t);
            return if is_new { Ok(spline.into_owned()) } else { Err(CurveError::FullKnot(t)) };
        }
        let mut values = knots.values().to_vec();
        values.insert(values.partition_point(|&knot| knot <= t), t);
        spline.on_knots(knots.respaced(self.degree(), values)?)
    }

    /// Interval halving: a new knot in the middle of every span.
    pub fn halve(&self) -> Result<Self, CurveError> {
        let spline = self.as_bspline()?;
        let knots = spline.knots();
        let middles =
            knots.spans().map(|span| knots.span_domain(span)).filter_map(|[start, end]| {
                Some(0.5 * (start + end)).filter(|&middle| start < middle && middle < end)
            });
        let mut values: Vec<f64> = knots.values().iter().copied().chain(middles).collect();
        values.sort_by(f64::total_cmp);
        spline.on_knots(knots.respaced(self.degree(), values)?)
    }

    /// Degree elevation: one degree higher, and every knot repeated once more.
    pub fn elevate(&self) -> Result<Self, CurveError> {
        let (knots, degree) = (self.knots(), self.degree() + 1);
        let repeats = knots.values().chunk_by(|a, b| a == b);
        let mut values: Vec<f64> =
            repeats.flat_map(|equal| equal.iter().chain(&equal[..1])).copied().collect();
        if self.is_closed() {
            // The first and last value are one knot, the seam.
            values.pop();
        } else {
            let [start, end] = self.domain();
            values.truncate(values.partition_point(|&t| t < end) + degree);
            values.drain(..values.partition_point(|&t| t <= start) - degree);
        }
        self.on_knots(knots.respaced(degree, values)?)
    }

    /// The same shape over the same domain, travelled backward. A closed curve keeps its seam.
    pub fn reverse(&self) -> Result<Self, CurveError> {
        let mut controls: Vec<_> = self.controls().iter().rev().copied().collect();
        if self.is_closed() {
            controls.rotate_right(self.degree() % 2);
            let intervals = self.knots().intervals().into_iter().rev().collect();
            return self.rebuilt(controls, Knots::closed(self.degree(), intervals)?);
        }
        let [start, end] = self.domain();
        let mirrored =
            |&t: &f64| if t <= start { end + (start - t) } else { (start + (end - t)).min(end) };
        let values = self.knots().values().iter().rev().map(mirrored).collect();
        self.rebuilt(controls, Knots::open(self.degree(), values)?)
    }

    /// The parts before and after `t`, with their parameters unchanged.
    ///
    /// A closed curve gives one part: it opens at `t`, and runs on from there for one period.
    pub fn split(&self, t: f64) -> Result<Vec<Self>, CurveError> {
        let (t, [start, end]) = (self.in_domain(t)?, self.domain());
        if self.is_closed() {
            let t = if t == end { start } else { t };
            let opened = self.segment(t, t + end)?;
            // Both ends are one point, but were computed from different sides.
            let mut controls = opened.controls().to_vec();
            let last = controls.len() - 1;
            controls[last].point = controls[0].point;
            return Ok(vec![opened.with_controls(controls)?]);
        }
        if t == start || t == end {
            return Err(CurveError::AtEnd(t));
        }
        Ok(vec![self.segment(start, t)?, self.segment(t, end)?])
    }

    /// The part over `[from, to]`, with Bézier ends. On a closed curve it may cross the seam.
    pub(crate) fn segment(&self, from: f64, to: f64) -> Result<Self, CurveError> {
        let knots = self.knots();
        let inner = (knots.span_at(from) + 1..=knots.span_before(to)).map(|i| knots.knot(i));
        self.on_knots(Knots::clamped_around(self.degree(), [from, to], inner)?)
    }

    /// Bézier extraction: one Bézier curve for each span, over that span's parameters.
    pub fn bezier_pieces(&self) -> Result<Vec<Self>, CurveError> {
        let piece = |span| {
            let domain @ [from, to] = self.knots().span_domain(span);
            Self::bezier_over(self.segment(from, to)?.controls().to_vec(), domain)
        };
        self.knots().spans().map(piece).collect()
    }

    /// The same curve as a B-spline.
    ///
    /// A Bézier curve whose weights are not all positive is subdivided until they are. That fails
    /// if it passes through infinity.
    pub fn to_bspline(&self) -> Result<Self, CurveError> {
        if self.controls().iter().all(|control| control.mass() > 0.0) {
            return Self::spline(self.controls().to_vec(), self.knots().clone());
        }
        let pieces = self.spans().positive()?;
        let full_degree: Vec<_> =
            pieces.iter().map(|piece| piece.elevated_to(self.degree())).collect();
        Self::from_spans(&full_degree, false)
    }

    /// An open curve with Bézier ends and positive weights: its outer control points are its ends.
    pub(crate) fn clamped(&self) -> Result<Self, CurveError> {
        let [start, end] = self.domain();
        match self.is_bezier() {
            true if self.controls().iter().all(|control| control.mass() > 0.0) => Ok(self.clone()),
            true => self.to_bspline(),
            false => self.segment(start, end),
        }
    }

    /// [`Self::elevate`], as often as it takes. Needs positive weights.
    pub(crate) fn with_degree_at_least(&self, degree: usize) -> Result<Self, CurveError> {
        if degree > self.degree() && self.is_bezier() {
            return self.span(0).elevated_to(degree).to_bezier();
        }
        (self.degree()..degree).try_fold(self.clone(), |curve, _| curve.elevate())
    }

    fn as_bspline(&self) -> Result<Cow<'_, Self>, CurveError> {
        Ok(if self.is_bezier() { Cow::Owned(self.to_bspline()?) } else { Cow::Borrowed(self) })
    }

    /// As [`Self::in_domain`], but a closed curve repeats, and has its seam at 0.
    pub(crate) fn on_curve(&self, t: f64) -> Result<f64, CurveError> {
        if !(self.is_closed() && t.is_finite()) {
            return self.in_domain(t);
        }
        let period = self.domain()[1];
        Ok(self.in_domain(t.rem_euclid(period))? % period)
    }

    pub(crate) fn in_domain(&self, t: f64) -> Result<f64, CurveError> {
        self.knots().in_domain(t)
    }
}
