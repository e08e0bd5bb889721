//! A strip that holds one curve, and the part of another curve that can lie in it.

use glam::DVec2;

use crate::engine::curve::Span;
use crate::engine::hull::first_rise;

/// The points `P` with `min ≤ normal·P ≤ max`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FatLine {
    pub normal: DVec2,
    pub min: f64,
    pub max: f64,
}

impl FatLine {
    /// The strip parallel to the chord of a span with positive weights.
    pub fn along(span: &Span<DVec2>) -> Self {
        let normal = chord_direction(span).perp();
        let chord = normal.dot(span.start());
        let hull = Self::around(span, normal);
        // A polynomial curve gets only part of the way to its inner control points.
        let share = match *span.net.coefficients() {
            _ if !span.is_polynomial() => return hull,
            [_, _, _] => 1.0 / 2.0,
            [_, _, _, _] if is_s_shaped(span, normal) => 4.0 / 9.0,
            [_, _, _, _] => 3.0 / 4.0,
            _ => return hull,
        };
        let [min, max] = [hull.min, hull.max].map(|side| chord + share * (side - chord));
        Self { normal, min, max }
    }

    /// The strip at right angles to the chord.
    pub fn across(span: &Span<DVec2>) -> Self {
        Self::around(span, chord_direction(span))
    }

    fn around(span: &Span<DVec2>, normal: DVec2) -> Self {
        let levels = span.points().map(|point| normal.dot(point));
        let (min, max) = levels
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(min, max), d| (min.min(d), max.max(d)));
        Self { normal, min, max }
    }

    pub fn widened(self, margin: f64) -> Self {
        Self { min: self.min - margin, max: self.max + margin, ..self }
    }

    /// The local parameters outside which a span with positive weights is outside the strip.
    ///
    /// Its distance from either edge, times its denominator, is a polynomial whose coefficients
    /// are the weighted distances of the control points.
    pub fn clip(&self, span: &Span<DVec2>) -> Option<[f64; 2]> {
        let net = span.net.coefficients();
        let (lower, upper) = (self.normal.extend(-self.min), (-self.normal).extend(self.max));
        let above_lower = where_hull_is_positive(span.degree(), |i| lower.dot(net[i]))?;
        let below_upper = where_hull_is_positive(span.degree(), |i| upper.dot(net[i]))?;
        common(above_lower, below_upper)
    }
}

/// What two intervals share.
pub fn common(a: [f64; 2], b: [f64; 2]) -> Option<[f64; 2]> {
    Some([a[0].max(b[0]), a[1].min(b[1])]).filter(|[from, to]| from <= to)
}

/// Any direction serves where the chord has none.
fn chord_direction(span: &Span<DVec2>) -> DVec2 {
    (span.end() - span.start()).normalize_or(DVec2::X)
}

/// Whether a cubic's inner control points lie on opposite sides of its chord.
fn is_s_shaped(cubic: &Span<DVec2>, normal: DVec2) -> bool {
    let net = cubic.net.coefficients();
    let side = |i: usize| normal.dot((net[i] - net[0]).truncate()) > 0.0;
    side(1) != side(2)
}

/// The interval over which the convex hull of the points `(i / degree, value(i))` reaches zero
/// or more.
#[inline]
fn where_hull_is_positive(degree: usize, value: impl Fn(usize) -> f64) -> Option<[f64; 2]> {
    Some([first_rise(degree, &value)?, 1.0 - first_rise(degree, |i| value(degree - i))?])
}
