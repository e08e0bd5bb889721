//! Polar form. Every control point is a polar value, so every change of knots that keeps the
//! shape comes down to one step: read off the polar values that the new knots name.

use super::limits::{check_count, check_numbers};
use super::{Control, Curve, CurveError, Knots};
use crate::engine::polynomial::Coefficients;
use crate::engine::vector::{Point, Vector};

impl Knots {
    /// De Boor's algorithm, with its own argument at each level, which makes it the polar form.
    /// `level` starts as the control points of the span, and `observe` sees each level below them.
    pub(crate) fn de_boor<V: Vector>(
        &self,
        span: isize,
        mut level: Coefficients<V>,
        arguments: &[f64],
        mut observe: impl FnMut(&[V]),
    ) -> V {
        for (&argument, length) in arguments.iter().zip((1..level.len()).rev()) {
            for i in 0..length {
                // Neighbours' labels differ in one knot. Slide that one to the argument.
                let last = span + 1 + i as isize;
                let (low, high) = (self.knot(last - length as isize), self.knot(last));
                level[i] = level[i].mix(level[i + 1], (argument - low) / (high - low));
            }
            observe(&level[..length]);
        }
        level[0]
    }
}

impl<P: Point> Curve<P> {
    /// The polar value `P(arguments)` of the piece that holds the parameter `t`.
    ///
    /// It takes as many arguments as the degree, in any order. With all of them equal to `t` it
    /// is the point on the curve; with neighbouring knots it is a control point.
    pub fn polar_value(&self, t: f64, arguments: &[f64]) -> Result<Control<P>, CurveError> {
        check_count("arguments", arguments.len(), self.degree())?;
        check_numbers("argument", arguments.iter().copied())?;
        if !t.is_finite() {
            return Err(CurveError::OutsideDomain { t, domain: self.domain() });
        }
        let span = self.knots().span_at(t);
        Ok(self.control_from(self.de_boor(span, arguments, |_| {}), span))
    }

    /// [`Knots::de_boor`] on the control points of a span.
    pub(crate) fn de_boor(
        &self,
        span: isize,
        arguments: &[f64],
        observe: impl FnMut(&[P::Homogeneous]),
    ) -> P::Homogeneous {
        let controls = self.controls_of(span).map(|c| c.homogeneous()).collect();
        self.knots().de_boor(span, controls, arguments, observe)
    }

    /// The control points that shape a span.
    pub(crate) fn controls_of(&self, span: isize) -> impl Iterator<Item = Control<P>> {
        (span..=span + self.degree() as isize)
            .map(|slot| self.controls()[self.knots().control_in(slot)])
    }

    /// The same shape on other knots, of this degree or one higher.
    ///
    /// Inside their domain, the new knots must leave the curve no smoother than it is.
    pub(crate) fn on_knots(&self, knots: Knots) -> Result<Self, CurveError> {
        let controls =
            (0..knots.control_count()).map(|index| self.control_for(&knots, index)).collect();
        self.rebuilt(controls, knots.settled())
    }

    fn control_for(&self, knots: &Knots, index: usize) -> Control<P> {
        let slot = knots.slot_of(index);
        let (label, support_end) = (knots.label(slot), knots.knot(slot + 1));
        if label.len() == self.degree() {
            let span = self.span_for(&label, support_end);
            let unchanged = self.control_labelled(&label, span);
            return unchanged.unwrap_or_else(|| self.control_from(self.polar(&label, span), span));
        }
        // One degree higher, a polar value is the mean of those with one argument left out.
        let (mut mean, mut done) = (P::Homogeneous::ZERO, 0);
        for equal in label.chunk_by(|a, b| a == b) {
            let mut shorter = label.clone();
            shorter.remove(done);
            let span = self.span_for(&shorter, support_end);
            if equal.len() == label.len()
                && let Some(unchanged) = self.control_labelled(&shorter, span)
            {
                return unchanged;
            }
            done += equal.len();
            mean = mean.mix(self.polar(&shorter, span), equal.len() as f64 / done as f64);
        }
        self.control_from(mean, self.span_for(&label, support_end))
    }

    /// A span in which a control point with this label has a say.
    pub(super) fn span_for(&self, label: &[f64], support_end: f64) -> isize {
        if label[0] < support_end {
            self.knots().span_at(label[0])
        } else {
            self.knots().span_before(label[0])
        }
    }

    /// The control point that already has this label, so that it stays bit for bit what it was.
    pub(super) fn control_labelled(&self, label: &[f64], span: isize) -> Option<Control<P>> {
        let (knots, degree) = (self.knots(), self.degree() as isize);
        let exists =
            |slot: &isize| self.is_closed() || (0..self.controls().len() as isize).contains(slot);
        // Zero intervals at an end leave control points that belong to no span.
        let beside = (span - degree..span).rev().chain(span + degree + 1..=span + 2 * degree);
        let matches = |&slot: &isize| {
            label.iter().rev().zip(0..).all(|(&t, back)| knots.knot(slot - back) == t)
        };
        let slot = (span..=span + degree).chain(beside).filter(exists).find(matches)?;
        Some(self.controls()[knots.control_in(slot)])
    }

    /// The polar value of a sorted label. Taking the arguments farthest from the span first
    /// makes every combination that matters a convex one.
    fn polar(&self, label: &[f64], span: isize) -> P::Homogeneous {
        let mut arguments = Coefficients::from_slice(label);
        let before = label.partition_point(|&t| t < self.knots().knot(span));
        arguments[before..].reverse();
        self.de_boor(span, &arguments, |_| {})
    }

    fn control_from(&self, homogeneous: P::Homogeneous, span: isize) -> Control<P> {
        // Only weights of both signs can cancel, and leave rounding noise in place of zero.
        let masses = || self.controls_of(span).map(|control| control.mass());
        let cancelling = masses().fold(0.0, f64::max).min(-masses().fold(0.0, f64::min));
        let noise = 4.0 * self.degree() as f64 * f64::EPSILON * cancelling;
        Control::from_homogeneous(
            homogeneous,
            noise,
            self.controls()[self.knots().control_in(span + 1)].point,
        )
    }
}
