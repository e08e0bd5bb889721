//! A plane curve as it looks from one of its ends, or from one side of a knot.

use glam::DVec2;

use crate::engine::curve::{Curve, Span};
use crate::engine::vector::Point;

/// After this many halvings, what is left of a span is its start to rounding.
const MOST_HALVINGS: u32 = f64::MANTISSA_DIGITS;

/// One of a curve's two ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    Start,
    Finish,
}

impl End {
    pub(super) fn opposite(self) -> Self {
        if self == Self::Start { Self::Finish } else { Self::Start }
    }
}

/// All of it is for travel from the end into the curve.
#[derive(Clone, Copy, Debug)]
pub struct Side {
    pub point: DVec2,
    /// `None` for a single point.
    pub tangent: Option<DVec2>,
    /// `None` where it is infinite, as it mostly is behind a collapsed handle.
    pub curvature: Option<f64>,
    /// The first and second derivative by `t`.
    pub derivatives: [DVec2; 2],
    /// The first control point that is not on the end, and the distance to it.
    pub handle: (usize, f64),
    pub is_straight: bool,
    /// The span's size, the width of its domain, and the rounding in its control points.
    pub size: f64,
    pub width: f64,
    pub noise: f64,
}

impl Side {
    pub fn of(span: &Span<DVec2>, end: End) -> Self {
        let span = positive_start(if end == End::Start { span.clone() } else { span.reversed() });
        let ([_, first, second], width) = (span.jet(0.0), span.width());
        let (point, noise, tangent) = (span.start(), span.noise(), span.start_tangent());
        let mut legs = span.points().map(|control| control.distance(point)).enumerate();
        let handle = legs.find(|&(_, length)| length > noise).unwrap_or((1, 0.0));
        Self {
            point,
            tangent,
            curvature: tangent.and_then(|tangent| limiting_curvature(&span, tangent, handle)),
            derivatives: [first / width, second / (width * width)],
            handle,
            is_straight: span.is_straight(),
            size: span.hull_bounds().size(),
            width,
            noise,
        }
    }
}

/// A first part of the span with positive weights, unless it starts at infinity.
fn positive_start(mut span: Span<DVec2>) -> Span<DVec2> {
    if DVec2::unpack(span.net.first()).1 < 0.0 {
        span.net = span.net.map(|homogeneous| -homogeneous);
    }
    for _ in 0..MOST_HALVINGS {
        if span.is_positive() {
            break;
        }
        span = Span { net: span.net.split(0.5).0, domain: [0.0, 0.5 * span.width()] };
    }
    span
}

/// The span advances as `a·uᵏ` and leaves its tangent as `b·uᵐ`. So its curvature tends to
/// `2b / a²` if `m = 2k`, to zero if `m` is more, and to infinity if it is less.
fn limiting_curvature(span: &Span<DVec2>, tangent: DVec2, (k, leg): (usize, f64)) -> Option<f64> {
    let (start, noise) = (span.start(), span.noise());
    let is_aside = |to: DVec2| tangent.perp_dot(to).abs() > noise * (1.0 + to.length() / leg);
    let mut offsets = span.points().map(|point| point - start).enumerate();
    let Some((m, offset)) = offsets.find(|&(_, to)| is_aside(to)).filter(|&(m, _)| m <= 2 * k)
    else {
        return Some(0.0);
    };
    let weight = |i: usize| DVec2::unpack(span.net.coefficients()[i]).1;
    let binomial_step = |j: usize| (span.degree() - j) as f64 / (j + 1) as f64;
    let factor = |i: usize| weight(i) / weight(0) * (0..i).map(binomial_step).product::<f64>();
    let (a, b) = (factor(k) * leg, factor(m) * tangent.perp_dot(offset));
    Some(2.0 * b / (a * a)).filter(|curvature| m == 2 * k && curvature.is_finite())
}

impl Curve<DVec2> {
    /// For a closed curve, its seam. Not finite if the curve ends at infinity.
    pub(crate) fn end_point(&self, end: End) -> DVec2 {
        let [start, finish] = self.domain();
        match end {
            End::Start => self.span(self.knots().span_at(start)).start(),
            End::Finish => self.span(self.knots().span_before(finish)).end(),
        }
    }

    /// Spans that are single points are passed over.
    pub(super) fn side(&self, end: End) -> Side {
        let mut spans = self.knots().spans();
        let inward = || if end == End::Start { spans.next() } else { spans.next_back() };
        let mut sides = std::iter::from_fn(inward).map(|span| Side::of(&self.span(span), end));
        let outermost = sides.next().expect("a domain is never empty");
        if outermost.tangent.is_some() || !outermost.point.is_finite() {
            return outermost;
        }
        let moving = sides.find(|side| side.tangent.is_some());
        moving.map_or(outermost, |side| Side { derivatives: outermost.derivatives, ..side })
    }
}
