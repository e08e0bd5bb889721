//! Finding the lines, circles and ellipses in a curve's Bézier pieces, which need positive weights.

use std::f64::consts::{PI, TAU};

use glam::{DMat2, DVec2};

use crate::engine::bounds::Bounds;
use crate::engine::curve::{Ellipse, Span};
use crate::engine::vector::{Point, along_segment, distance_to_segment};
use crate::exchange::dxf::bulge::Segment;

/// A curve is a simpler shape if it is this near to one, relative to its size: far above the
/// rounding that edits leave, and far below what anyone draws on purpose.
const SAME_SHAPE: f64 = 1e-10;

/// A centre more sizes away than this would cost the arc its last digits.
const FARTHEST_CENTRE: f64 = 1e4;

/// CAD programs refuse a thinner ellipse.
const THINNEST_ELLIPSE: f64 = 1e-6;

/// How far a curve with these bounds may be from a shape, and still be it.
pub fn noise<P: Point>(bounds: Bounds<P>) -> f64 {
    SAME_SHAPE * bounds.size() + 32.0 * f64::EPSILON * bounds.magnitude()
}

/// Whether the control points lie on the chord, in order.
pub fn is_straight<P: Point>(span: &Span<P>, noise: f64) -> bool {
    let (start, end) = (span.start(), span.end());
    let slack = noise / (end - start).norm().max(noise).max(f64::MIN_POSITIVE);
    let along = span.points().map(|point| along_segment(point, start, end));
    span.points().all(|point| distance_to_segment(point, start, end) <= noise)
        && along.clone().zip(along.skip(1)).all(|(before, after)| before <= after + slack)
}

/// The lines and circular arcs of a curve that has nothing else.
pub fn segments(spans: &[Span<DVec2>], noise: f64) -> Option<Vec<Segment>> {
    let mut chain: Vec<Segment> = Vec::new();
    for span in spans {
        let next = segment(span, noise)?;
        match chain.last_mut() {
            _ if next.start == next.end => {}
            Some(last) if continues(last, &next, noise) => {
                let bulge = (0.25 * (last.sweep() + next.sweep())).tan();
                *last = Segment { start: last.start, end: next.end, bulge };
            }
            _ => chain.push(next),
        }
    }
    Some(chain)
}

/// Arcs of one circle join up to a half turn. Past that, a chord tells less and less about them.
fn continues(last: &Segment, next: &Segment, noise: f64) -> bool {
    last.bulge * next.bulge > 0.0
        && (last.sweep() + next.sweep()).abs() <= PI * (1.0 + SAME_SHAPE)
        && last.centre().distance(next.centre()) <= noise
}

fn segment(span: &Span<DVec2>, noise: f64) -> Option<Segment> {
    let (start, end) = (span.start(), span.end());
    if is_straight(span, noise) {
        return Some(Segment { start, end, bulge: 0.0 });
    }
    let conic = Conic::of(span)?;
    let half_sweep = (conic.corner - start).angle_to(end - start);
    let arc = Segment { start, end, bulge: (0.5 * half_sweep).tan() };
    (start != end && arc.shoulder().distance(conic.shoulder()) <= noise).then_some(arc)
}

/// A quadratic piece in standard form: its end weights are 1.
struct Conic {
    ends: [DVec2; 2],
    corner: DVec2,
    weight: f64,
}

impl Conic {
    fn of(span: &Span<DVec2>) -> Option<Self> {
        let &[first, middle, last] = span.net.coefficients() else { return None };
        Some(Self {
            ends: [span.start(), span.end()],
            corner: DVec2::project(middle),
            weight: middle.z / (first.z * last.z).sqrt(),
        })
    }

    fn middle(&self) -> DVec2 {
        self.ends[0].midpoint(self.ends[1])
    }

    fn shoulder(&self) -> DVec2 {
        self.middle().lerp(self.corner, self.weight / (1.0 + self.weight))
    }

    /// The weight of an elliptic arc is the cosine of half its sweep.
    fn arc(&self) -> Option<Arc> {
        let sine_squared = Some(1.0 - self.weight * self.weight).filter(|&it| it > 0.0)?;
        let outward = (self.corner - self.middle()) * (self.weight / sine_squared);
        let across = 0.5 * (self.ends[1] - self.ends[0]) / sine_squared.sqrt();
        let centre = self.middle() - outward * self.weight;
        let half = self.weight.acos();
        Some(Arc {
            ellipse: Ellipse { centre, axes: [outward, across] },
            start: -half,
            sweep: 2.0 * half,
        })
    }
}

/// A part of an ellipse. A whole one has a sweep of exactly one turn.
pub struct Arc {
    pub ellipse: Ellipse<DVec2>,
    pub start: f64,
    pub sweep: f64,
}

impl Arc {
    /// The one arc that all the pieces make: counterclockwise, with the major axis first.
    pub fn of(spans: &[Span<DVec2>], size: f64, noise: f64) -> Option<Self> {
        let mut arcs = spans.iter().map(|span| Conic::of(span)?.arc());
        let mut whole = arcs.next()??;
        let (radius, [first, second]) = (whole.principal().radii()[0], whole.ellipse.axes);
        let to_circle = Some(DMat2::from_cols(first, second)).filter(|it| it.determinant() != 0.0);
        let to_circle = to_circle?.inverse();
        for arc in arcs {
            // On the same ellipse, run the same way, the axes are a turned copy of the first's.
            let Self { ellipse: Ellipse { centre, axes }, sweep, .. } = arc?;
            let turned = (to_circle * axes[0]).try_normalize()?;
            let expected = [turned, turned.perp()].map(|on| first * on.x + second * on.y);
            let pairs =
                [(centre, whole.ellipse.centre), (axes[0], expected[0]), (axes[1], expected[1])];
            if !pairs.iter().all(|(found, expected)| found.distance(*expected) <= noise) {
                return None;
            }
            whole.sweep += sweep;
        }
        if (whole.sweep - TAU).abs() * radius <= noise {
            whole.sweep = TAU;
        }
        let whole = whole.principal();
        let is_sound =
            radius <= FARTHEST_CENTRE * size && whole.radii()[1] >= THINNEST_ELLIPSE * radius;
        (is_sound && whole.sweep <= TAU).then_some(whole)
    }

    pub fn radii(&self) -> [f64; 2] {
        self.ellipse.axes.map(DVec2::length)
    }

    fn principal(&self) -> Self {
        let Ellipse { centre, axes: [a, b] } = self.ellipse;
        let angle = 0.5 * (2.0 * a.dot(b)).atan2(a.length_squared() - b.length_squared());
        let (sin, cos) = angle.sin_cos();
        let (major, minor, start) = (a * cos + b * sin, b * cos - a * sin, self.start - angle);
        let (minor, start) = match major.perp_dot(minor) > 0.0 {
            true => (minor, start),
            false => (-minor, -start - self.sweep),
        };
        Self { ellipse: Ellipse { centre, axes: [major, minor] }, start, sweep: self.sweep }
    }
}
