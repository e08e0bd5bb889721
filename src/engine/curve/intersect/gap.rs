//! Spans that run side by side: tangencies, overlaps and near copies.
//!
//! A fat line is as thick as its curve is bent, so to part two curves 10⁻¹² apart, clipping would
//! cut them into a million bits. But seen along a common axis both are graphs of functions, and
//! in the difference of those the shared bend cancels. That gap is small and smooth, so one
//! polynomial matches it to within rounding, and the roots of that polynomial tell all.

use glam::DVec2;

use super::chebyshev::Chebyshev;
use super::clipping::Touch;
use super::fat_line::common;
use super::piece::reaching;
use super::tolerance::Tolerance;
use crate::engine::curve::Span;
use crate::engine::polynomial::Bernstein;
use crate::engine::vector::Vector;

/// Up to this slope, the gap at right angles to the axis is the distance to within an eighth.
const STEEPEST: f64 = 0.5;

/// The interpolant's error is an estimate, and is trusted only with this much to spare.
const SAFETY: f64 = 4.0;

/// All touches of two parts. `None` if they are too bent to tell, and have to be halved.
pub fn touches(parts: &[Span<DVec2>; 2], tolerance: Tolerance) -> Option<Vec<Touch>> {
    let [chord_a, chord_b] = parts.each_ref().map(|part| part.end() - part.start());
    let longer = if chord_a.norm() >= chord_b.norm() { chord_a } else { chord_b };
    let (origin, axis) = (parts[0].start(), longer.try_normalize()?);
    let a = Graph::new(&parts[0], origin, axis, tolerance)?;
    let b = Graph::new(&parts[1], origin, axis, tolerance)?;
    let [from, to] = common(a.extent(), b.extent())?.map(|x| a.parameter_at(x));

    // The gap is a function of `a`'s parameter, in which it stays smooth where a copy of `a`
    // stands still. `along` runs from 0 to 1 over the stretch that lies beside `b`.
    let facing = |along: f64| {
        let u = from.mix(to, along);
        let point = a.span.point(u);
        let v = b.parameter_at(point.x);
        ([u, v], point.y - b.span.point(v).y)
    };
    let gap = Chebyshev::interpolating(|along| facing(along).1);
    let [least, most] = gap.absolute_range();
    if least - SAFETY * gap.error() > tolerance.release() {
        return Some(Vec::new());
    }
    if gap.error() > tolerance.negligible() {
        return None;
    }

    let touch = |[first, last]: [f64; 2], nearest: f64| {
        let ([u0, v0], [u1, v1], (nearest, gap)) =
            (facing(first).0, facing(last).0, facing(nearest));
        let ranges = [[u0.min(u1), u0.max(u1)], [v0.min(v1), v0.max(v1)]];
        Touch { ranges, same_way: a.sense == b.sense, nearest, gap: gap.abs() }
    };
    if most <= tolerance.touch() {
        return Some(vec![touch([0.0, 1.0], 0.5)]);
    }
    let gap = gap.to_bernstein();
    let stretches = stretches_within(&gap, tolerance.release());
    Some(stretches.into_iter().map(|stretch| touch(stretch, nearest_zero(&gap, stretch))).collect())
}

/// A span in a frame in which its y is a function of its x, with a gentle slope.
struct Graph {
    span: Span<DVec2>,
    /// 1 if x rises along it, and −1 if it falls.
    sense: f64,
}

impl Graph {
    fn new(span: &Span<DVec2>, origin: DVec2, axis: DVec2, tolerance: Tolerance) -> Option<Self> {
        let net = span.net.map(|homogeneous| {
            let weighted = homogeneous.truncate() - origin * homogeneous.z;
            DVec2::new(axis.dot(weighted), axis.perp_dot(weighted)).extend(homogeneous.z)
        });
        let span = Span::<DVec2> { net, domain: span.domain };
        let sense = (span.end().x - span.start().x).signum();
        // Every tangent is a positive combination of the legs of the control polygon.
        let gentle = span.points().zip(span.points().skip(1)).all(|(from, to)| {
            let leg = to - from;
            leg.y.abs() <= STEEPEST * sense * leg.x || leg.magnitude() <= tolerance.negligible()
        });
        gentle.then_some(Self { span, sense })
    }

    fn extent(&self) -> [f64; 2] {
        let (start, end) = (self.span.start().x, self.span.end().x);
        [start.min(end), start.max(end)]
    }

    fn parameter_at(&self, x: f64) -> f64 {
        reaching(&self.span, DVec2::X * self.sense, x * self.sense)
    }
}

/// The intervals on which `|gap| ≤ limit`.
fn stretches_within(gap: &Bernstein<f64>, limit: f64) -> Vec<[f64; 2]> {
    let mut cuts = vec![0.0, 1.0];
    for edge in [-limit, limit] {
        cuts.extend(gap.map(|value| value - edge).roots());
    }
    cuts.sort_by(f64::total_cmp);
    let between = cuts.windows(2).map(|pair| [pair[0], pair[1]]);
    between.filter(|&[from, to]| gap.at(from.mix(to, 0.5)).abs() <= limit).collect()
}

/// Where on an interval `|gap|` is least.
fn nearest_zero(gap: &Bernstein<f64>, [from, to]: [f64; 2]) -> f64 {
    let candidates = gap.roots().into_iter().chain(gap.derivative().roots());
    let inside = candidates.filter(|along| (from..=to).contains(along)).chain([to]);
    inside
        .fold(from, |best, next| if gap.at(next).abs() < gap.at(best).abs() { next } else { best })
}
