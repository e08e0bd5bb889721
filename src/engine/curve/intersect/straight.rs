//! Where clipping ends: two parts so short that their chords can stand in for them.

use glam::DVec2;

use super::clipping::Touch;
use super::fat_line::common;
use super::tolerance::Tolerance;
use crate::engine::curve::Span;
use crate::engine::vector::{Point, Vector, along_segment};

type Chord = [DVec2; 2];

/// Whether a span runs along its chord, and at an even pace.
pub fn is_straight(span: &Span<DVec2>, tolerance: Tolerance) -> bool {
    let (start, weight) = (span.start(), span.net.first().z);
    let chord = span.end() - start;
    let step = chord / span.degree().max(1) as f64;
    span.net.coefficients().iter().enumerate().skip(1).all(|(i, &control)| {
        let astray = (DVec2::project(control) - start - step * i as f64).abs();
        let hurried = chord.abs() * (control.z / weight - 1.0).abs();
        (astray + hurried).max_element() <= tolerance.negligible()
    })
}

pub fn touch(parts: &[Span<DVec2>; 2], tolerance: Tolerance) -> Option<Touch> {
    let [a, b] = parts.each_ref().map(|part| [part.start(), part.end()]);
    let ranges = [within(a, b, tolerance.release())?, within(b, a, tolerance.release())?];
    let gap = |[u, v]: [f64; 2]| a[0].mix(a[1], u).distance(b[0].mix(b[1], v));
    let foot = |point, [start, end]: Chord| along_segment(point, start, end);
    let at_an_end = || {
        let ends = [
            [0.0, foot(a[0], b)],
            [1.0, foot(a[1], b)],
            [foot(b[0], a), 0.0],
            [foot(b[1], a), 1.0],
        ];
        ends.into_iter().fold(ends[0], |best, next| if gap(next) < gap(best) { next } else { best })
    };
    // Taking v from the point keeps the two together, even where a shallow crossing blurs u.
    let crossing = crossing(a, b).map(|u| [u, foot(a[0].mix(a[1], u), b)]);
    let nearest = crossing.filter(|&[_, v]| 0.0 < v && v < 1.0).unwrap_or_else(at_an_end);
    let same_way = (a[1] - a[0]).dot(b[1] - b[0]) >= 0.0;
    Some(Touch { ranges, same_way, nearest, gap: gap(nearest) })
}

/// Where chord `a` crosses the line through `b`.
fn crossing(a: Chord, b: Chord) -> Option<f64> {
    let [before, after] = a.map(|end| (b[1] - b[0]).perp_dot(end - b[0]));
    Some(before / (before - after)).filter(|u| (0.0..=1.0).contains(u))
}

/// The part of chord `a` inside the rectangle that surrounds `b` by `margin`.
fn within(a: Chord, b: Chord, margin: f64) -> Option<[f64; 2]> {
    let along = (b[1] - b[0]).normalize_or(DVec2::X);
    let between = |axis: DVec2, min: f64, max: f64| {
        let [start, end] = a.map(|point| axis.dot(point - b[0]));
        if start == end {
            return (min..=max).contains(&start).then_some([0.0, 1.0]);
        }
        let [u, v] = [min, max].map(|level| (level - start) / (end - start));
        common([u.min(v), u.max(v)], [0.0, 1.0])
    };
    let beside = between(along, -margin, along.dot(b[1] - b[0]) + margin)?;
    common(beside, between(along.perp(), -margin, margin)?)
}
