//! Slow checks of an offset against its definition, by sampling.

use glam::DVec2;

use crate::engine::curve::{Curve, Span, Spans};
use crate::engine::testing::evenly;

pub type Plane = Curve<DVec2>;

pub fn usual_tolerance(curve: &Plane, distance: f64) -> f64 {
    1e-4 * curve.bounds().unwrap().size().max(distance.abs())
}

pub fn span_count(curves: &[Plane]) -> usize {
    curves.iter().map(|curve| curve.spans().len()).sum()
}

fn samples(curves: &[Spans<DVec2>], per_span: usize) -> impl Iterator<Item = DVec2> {
    curves.iter().flat_map(move |spans| places(spans, per_span)).map(|(span, u)| span.point(u))
}

fn distance_to(curves: &[Spans<DVec2>], point: DVec2) -> f64 {
    curves.iter().map(|spans| spans.nearest(point).1).fold(f64::INFINITY, f64::min)
}

/// `None` where the curve all but stops.
fn true_offset(span: &Span<DVec2>, u: f64, distance: f64) -> Option<DVec2> {
    let ([point, velocity, _], hull) = (span.jet(u), span.hull_bounds());
    let crawl = 1e-6 * hull.size() + 1e-9 * (hull.magnitude() + distance.abs());
    (velocity.length() > crawl).then(|| point + distance * velocity.normalize().perp())
}

fn places(spans: &[Span<DVec2>], per_span: usize) -> impl Iterator<Item = (&Span<DVec2>, f64)> {
    spans.iter().flat_map(move |span| evenly([0.0, 1.0], per_span).map(move |u| (span, u)))
}

/// The untrimmed offset, and the largest share of the tolerance by which it misses the true one.
#[track_caller]
pub fn checked_untrimmed(
    curve: &Plane,
    distance: f64,
    tolerance: f64,
    density: usize,
) -> (Plane, f64) {
    let result = curve.offset_untrimmed(distance, tolerance).unwrap().remove(0);
    assert_eq!(result.is_closed(), curve.is_closed());
    let (source, spans) = (curve.spans(), [result.spans()]);
    let mut missed: f64 = 0.0;
    for point in places(&source, 4 * density).filter_map(|(s, u)| true_offset(s, u, distance)) {
        missed = missed.max(distance_to(&spans, point) / tolerance);
        assert!(missed <= 1.0, "{point} is missed by {missed} tolerances");
    }
    for point in samples(&spans, density) {
        assert!(source.nearest(point).1 <= distance.abs() + tolerance, "{point} strays");
    }
    (result, missed)
}

/// The trimmed offset, once it is seen to keep its distance and to leave nothing out.
#[track_caller]
pub fn checked_trimmed(curve: &Plane, distance: f64, tolerance: f64, density: usize) -> Vec<Plane> {
    let result = curve.offset(distance, tolerance).unwrap();
    let (source, spans): (_, Vec<_>) = (curve.spans(), result.iter().map(Curve::spans).collect());
    for point in samples(&spans, density) {
        let error = (source.nearest(point).1 - distance.abs()) / tolerance;
        assert!(error.abs() <= 1.0, "at {point} the distance is off by {error} tolerances");
    }
    let rounding = 8.0 * f64::EPSILON * (source.bounds().unwrap().magnitude() + distance.abs());
    let is_clear = |point: &DVec2| source.nearest(*point).1 >= distance.abs() - rounding;
    for (span, u) in places(&source, 4 * density) {
        let kept = |u: f64| true_offset(span, u, distance).filter(is_clear);
        let Some(point) = kept(u) else { continue };
        // Single points are left out on purpose.
        let beside = [u - 1e-3, u + 1e-3].into_iter().filter(|u| (0.0..=1.0).contains(u));
        let is_alone = || beside.filter_map(kept).all(|other| other.distance(point) <= tolerance);
        assert!(distance_to(&spans, point) <= tolerance || is_alone(), "{point} is missing");
    }
    result
}
