//! Joining Bézier pieces into one B-spline, with knots of full multiplicity.

use std::iter::repeat_n;

use crate::engine::curve::{Control, Curve, CurveError, Knots, Span};
use crate::engine::vector::Point;

impl<P: Point> Curve<P> {
    /// The B-spline through pieces with positive weights, each starting where the last one ends.
    ///
    /// Its degree is the highest of theirs. Each span is as long as its piece's domain, and an open
    /// curve starts at the first piece's parameter.
    pub(crate) fn from_spans(spans: &[Span<P>], closed: bool) -> Result<Self, CurveError> {
        let first = spans.first().ok_or(CurveError::EmptyDomain)?;
        let degree = spans.iter().map(Span::degree).fold(1, usize::max);
        let mut controls = vec![Control::plain(first.start())];
        for span in spans.iter().map(|span| span.elevated_to(degree)) {
            // Scaling all of a piece's weights changes nothing, so the joint can have one weight.
            let (joint, own) = (controls[controls.len() - 1].weight, P::unpack(span.net.first()).1);
            let scaled =
                |(point, weight): (P, f64)| Control::weighted(point, joint * (weight / own));
            controls.extend(span.points().zip(span.weights()).skip(1).map(scaled));
        }
        if closed {
            return Self::closed_from(controls, spans, degree);
        }
        let mut knots: Vec<f64> = vec![first.domain[0]; degree];
        for span in spans {
            let start = knots[knots.len() - 1];
            let end = if start == span.domain[0] { span.domain[1] } else { start + span.width() };
            knots.extend(repeat_n(end, degree));
        }
        Self::spline(controls, Knots::open(degree, knots)?)
    }

    fn closed_from(
        mut controls: Vec<Control<P>>,
        spans: &[Span<P>],
        degree: usize,
    ) -> Result<Self, CurveError> {
        // Multiplying weight i by bⁱ only reparametrizes a piece. That makes the seam's weights
        // agree.
        let last_piece = controls.len() - 1 - degree;
        let base = controls[controls.len() - 1].weight.recip().powf(1.0 / degree as f64);
        for (control, i) in controls[last_piece..].iter_mut().zip(0..) {
            control.weight *= base.powi(i);
        }
        controls.pop();
        controls.rotate_left(degree / 2);
        let intervals = spans
            .iter()
            .flat_map(|span| std::iter::once(span.width()).chain(repeat_n(0.0, degree - 1)));
        Self::spline(controls, Knots::closed(degree, intervals.collect())?)
    }
}
