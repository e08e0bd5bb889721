//! Recognising a Bézier piece as a line, a quadratic, a cubic or an elliptical arc.
//!
//! All pieces of a B-spline have one degree, so a line or an arc among cubics has been elevated.

use glam::{DVec2, DVec3};

use super::Segment;
use crate::engine::curve::Span;

/// Control points that agree to this share of their coordinates differ only by rounding.
const ROUNDING: f64 = 1e-13;

/// The cosine of half the widest arc. Near half a turn, the ends hardly fix the centre.
const WIDEST_ARC: f64 = 0.5;

/// An ellipse thinner than this, or an arc of fewer radians, is too nearly a parabola for a
/// reader to find it from its radii.
const FLATTEST_ARC: f64 = 1e-4;

/// The piece itself, if the format can hold it.
pub fn segments(span: &Span<DVec2>, has_conics: bool, tolerance: f64) -> Option<Vec<Segment>> {
    if let Some(line) = line(span, tolerance) {
        return Some(vec![line]);
    }
    let (slack, even) = (slack(span, tolerance), with_even_ends(span));
    let polynomial = Span::polynomial(span.points(), span.domain);
    if agree(&polynomial, &even, slack) {
        return match lowered(&polynomial, 2, slack).filter(|_| has_conics) {
            Some(lower) => Some(vec![Segment::Quadratic([lower.points().nth(1)?, span.end()])]),
            None => Some(vec![cubic(&lowered(&polynomial, 3, slack)?)]),
        };
    }
    let conic = || lowered(span, 2, slack).or_else(|| lowered(&even, 2, slack));
    arcs(&has_conics.then(conic)??)
}

/// A piece is its chord if its control points lie along that in order.
pub fn line(span: &Span<DVec2>, tolerance: f64) -> Option<Segment> {
    let (start, slack) = (span.start(), slack(span, tolerance));
    let along = (span.end() - start).normalize_or(DVec2::X);
    let is_straight = span.points().all(|point| along.perp_dot(point - start).abs() <= slack);
    let advances =
        span.points().zip(span.points().skip(1)).all(|(a, b)| along.dot(b - a) >= -slack);
    (is_straight && advances).then(|| Segment::Line(span.end()))
}

/// For a polynomial piece of degree three at most.
pub fn cubic(span: &Span<DVec2>) -> Segment {
    let points: Vec<DVec2> = span.elevated_to(3).points().collect();
    Segment::Cubic([points[1], points[2], points[3]])
}

fn slack(span: &Span<DVec2>, tolerance: f64) -> f64 {
    (ROUNDING * span.hull_bounds().magnitude()).min(tolerance)
}

/// The same shape with both end weights 1. Multiplying weight i by bⁱ only reparametrizes.
fn with_even_ends(span: &Span<DVec2>) -> Span<DVec2> {
    let (first, last) = (span.net.first().z, span.net.last().z);
    let base = (first / last).powf(1.0 / span.degree() as f64);
    let net = span.net.coefficients().iter().zip(0..).map(|(&c, i)| c * base.powi(i) / first);
    Span::new(net.collect(), span.domain)
}

fn agree(a: &Span<DVec2>, b: &Span<DVec2>, slack: f64) -> bool {
    let size = a.hull_bounds().size();
    a.points().zip(b.points()).all(|(a, b)| a.distance(b) <= slack)
        && a.weights().zip(b.weights()).all(|(a, b)| (a / b - 1.0).abs() * size <= slack)
}

/// The quadratic or cubic with the piece's ends and end derivatives, if it is the piece.
fn lowered(span: &Span<DVec2>, degree: usize, slack: f64) -> Option<Span<DVec2>> {
    let (net, n) = (span.net.coefficients(), span.degree());
    if n <= degree {
        return Some(span.elevated_to(degree));
    }
    let handle = |end: DVec3, next: DVec3| end + (next - end) * (n as f64 / degree as f64);
    let handles = [handle(net[0], net[1]), handle(net[n], net[n - 1])];
    let net = [net[0]].into_iter().chain(handles.into_iter().take(degree - 1)).chain([net[n]]);
    let lower = Span::new(net.collect(), span.domain);
    agree(span, &lower.elevated_to(n), slack).then_some(lower)
}

/// A rational quadratic with even ends is an ellipse if its middle weight is below 1. That weight
/// is then the cosine of half the sweep.
fn arcs(conic: &Span<DVec2>) -> Option<Vec<Segment>> {
    let even = with_even_ends(conic);
    let cosine = even.weights().nth(1).filter(|weight| weight.abs() < 1.0)?;
    if cosine < WIDEST_ARC {
        let [first, second] = even.split(0.5);
        return Some([arcs(&first)?, arcs(&second)?].concat());
    }
    let (start, corner, end) = (conic.start(), conic.points().nth(1)?, conic.end());
    let sine = (1.0 - cosine * cosine).sqrt();
    // Conjugate radii: to the middle of the arc, and along its chord.
    let u = (corner - start.midpoint(end)) * cosine / (sine * sine);
    let v = (end - start) / (2.0 * sine);
    let turn = 0.5 * (2.0 * u.dot(v)).atan2(u.length_squared() - v.length_squared());
    let major = u * turn.cos() + v * turn.sin();
    let radii = DVec2::new(major.length(), u.perp_dot(v).abs() / major.length());
    // Some cutters take an arc as a circle only if its two radii are the same number.
    let noise = ROUNDING * conic.hull_bounds().magnitude() / (sine * sine);
    let (radii, angle) = match radii.x - radii.y <= noise {
        true => (DVec2::splat(v.length()), 0.0),
        false => (radii, major.to_angle()),
    };
    (sine > FLATTEST_ARC && radii.y > FLATTEST_ARC * radii.x)
        .then(|| vec![Segment::Arc { radii, angle, turns_left: u.perp_dot(v) > 0.0, end }])
}
