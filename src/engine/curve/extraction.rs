//! Bézier extraction: the polar values `P(a, …, a, b, …, b)` of each span `[a, b]`.

use std::array::from_fn;

use super::{Curve, Knots, Span, Spans};
use crate::engine::polynomial::{Bernstein, Coefficients};
use crate::engine::vector::{Point, Vector};

impl Knots {
    /// The Bézier net of one span, from its control points.
    pub(crate) fn bezier_net<V: Vector>(
        &self,
        span: isize,
        controls: impl Iterator<Item = V>,
    ) -> Coefficients<V> {
        let (mut net, degree): (Coefficients<V>, _) = (controls.collect(), self.degree() as isize);
        if [self.knot(span + 1 - degree), self.knot(span + degree)] != self.span_domain(span) {
            let mut spare = Coefficients::from_slice(&net);
            extract(&self.label(span), &self.label(span + degree), &mut net, &mut spare);
        }
        net
    }

    /// [`Self::bezier_net`] for any number of rows on one span. `ORDER` is the degree plus one.
    #[inline]
    pub(crate) fn extraction<const ORDER: usize>(&self, span: isize) -> Extraction<ORDER> {
        let knots_from = |first: isize| from_fn(|i| self.knot(first + i as isize));
        Extraction { before: knots_from(span + 1 - ORDER as isize), after: knots_from(span + 1) }
    }
}

/// The knots up to the start of a span, and those from its end on. The outermost two have no say.
pub(crate) struct Extraction<const ORDER: usize> {
    before: [f64; ORDER],
    after: [f64; ORDER],
}

impl<const ORDER: usize> Extraction<ORDER> {
    #[inline(always)]
    pub fn net<V: Vector>(&self, mut net: [V; ORDER]) -> [V; ORDER] {
        let mut spare = net;
        extract(&self.before[1..], &self.after[..ORDER - 1], &mut net, &mut spare);
        net
    }
}

/// Turns `net` from control points into Bézier points. `spare` starts as a copy of it.
///
/// Each end is found by de Boor's algorithm there. The span next door takes the same steps to
/// their joint, so the two agree to the last bit.
#[inline(always)]
fn extract<V: Vector>(before: &[f64], after: &[f64], net: &mut [V], spare: &mut [V]) {
    let p = net.len() - 1;
    let (a, b) = (before[p - 1], after[0]);
    for level in 1..p {
        for i in 0..p - level {
            net[i] = slide(net[i], net[i + 1], before[i + level - 1], a, after[i]);
            let j = p - i;
            spare[j] = slide(spare[j - 1], spare[j], before[j - 1], b, after[j - level]);
        }
    }
    // The two points at each end are done. Those between still have later knots in their labels.
    for level in 1..p {
        for i in (level + 1..p - 1).rev() {
            net[i] = slide(net[i - 1], net[i], a, b, after[i - level]);
        }
    }
    (net[p - 1], net[p]) = (spare[p - 1], spare[p]);
}

/// Of two polar values that differ in one argument, `low` or `high`, the one with `t` there.
#[inline(always)]
fn slide<V: Vector>(from: V, to: V, low: f64, t: f64, high: f64) -> V {
    // This is `mix`, without the branch that uneven knots would leave the processor to guess.
    let share = (t - low) / (high - low);
    let (nearer, rest) = std::hint::select_unpredictable(share < 0.5, (&from, 0u8), (&to, 1));
    *nearer + (to - from) * (share - f64::from(rest))
}

impl<P: Point> Curve<P> {
    /// The Bézier piece of one span.
    pub(crate) fn span(&self, span: isize) -> Span<P> {
        let controls = self.controls_of(span).map(|c| c.homogeneous());
        Span::new(self.knots().bezier_net(span, controls).into(), self.knots().span_domain(span))
    }

    /// The Bézier pieces, in the form that analysis works on.
    pub(crate) fn spans(&self) -> Spans<P> {
        let pieces = match self.degree() {
            _ if self.is_bezier() => vec![self.only_piece()],
            1 => self.spline_pieces::<2>(),
            2 => self.spline_pieces::<3>(),
            3 => self.spline_pieces::<4>(),
            4 => self.spline_pieces::<5>(),
            5 => self.spline_pieces::<6>(),
            _ => self.knots().spans().map(|span| self.span(span)).collect(),
        };
        Spans::new(pieces, self.is_closed())
    }

    /// A Bézier curve's. The usual cubic has no factor to divide out, and is copied in one step.
    #[inline(always)]
    fn only_piece(&self) -> Span<P> {
        match self.controls() {
            [a, b, c, d] if a.mass() != 0.0 && d.mass() != 0.0 => {
                let net = [a.homogeneous(), b.homogeneous(), c.homogeneous(), d.homogeneous()];
                Span { net: Bernstein::of_few(net), domain: self.domain() }
            }
            _ => self.span(0),
        }
    }

    /// From one span to the next, only one knot and one control point are new.
    fn spline_pieces<const ORDER: usize>(&self) -> Vec<Span<P>> {
        let knots = self.knots();
        let control = |slot: isize| self.controls()[knots.control_in(slot)].homogeneous();
        let mut around = knots.extraction::<ORDER>(-1);
        let mut controls: [_; ORDER] = from_fn(|i| control(i.max(1) as isize - 1));
        let mut pieces = Vec::with_capacity(knots.all_spans().len());
        for span in knots.all_spans() {
            shift(&mut around.before, around.after[0]);
            shift(&mut around.after, knots.knot(span + ORDER as isize));
            shift(&mut controls, control(span + ORDER as isize - 1));
            let domain = [around.before[ORDER - 1], around.after[0]];
            if domain[0] < domain[1] {
                pieces.push(Span { net: Bernstein::of_few(around.net(controls)), domain });
            }
        }
        pieces
    }
}

#[inline(always)]
fn shift<T: Copy, const N: usize>(window: &mut [T; N], next: T) {
    *window = from_fn(|i| if i + 1 < N { window[i + 1] } else { next });
}
