//! Slow checks of an offset against its definition, by sampling.

use glam::DVec2;

use crate::engine::bounds::Bounds;
use crate::engine::curve::{Curve, Spans};
use crate::engine::testing::evenly;

pub type Plane = Curve<DVec2>;

pub fn usual_tolerance(curve: &Plane, distance: f64) -> f64 {
    1e-4 * curve.bounds().unwrap().size().max(distance.abs())
}

pub fn span_count(curves: &[Plane]) -> usize {
    curves.iter().map(|curve| curve.spans().len()).sum()
}

fn samples(curves: &[Spans<DVec2>], per_span: usize) -> impl Iterator<Item = DVec2> {
    let spans = curves.iter().flat_map(|spans| spans.iter());
    spans.flat_map(move |span| evenly([0.0, 1.0], per_span).map(|u| span.point(u)))
}

fn distance_to(curves: &[Spans<DVec2>], point: DVec2) -> f64 {
    curves.iter().map(|spans| spans.nearest(point).1).fold(f64::INFINITY, f64::min)
}

/// Points of the true offset, except where the curve all but stops.
fn true_offset(spans: &Spans<DVec2>, distance: f64, per_span: usize) -> Vec<DVec2> {
    let bounds = spans.bounds().unwrap();
    let crawl = 1e-6 * bounds.size() + 1e-9 * bounds.magnitude();
    let jets = spans.iter().flat_map(|span| evenly([0.0, 1.0], per_span).map(|u| span.jet(u)));
    jets.filter(|[_, velocity, _]| velocity.length() > crawl)
        .map(|[point, velocity, _]| point + distance * velocity.normalize().perp())
        .collect()
}

/// The largest distance from the true offset to the untrimmed result, in tolerances.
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
    let misses =
        true_offset(&source, distance, 4 * density).into_iter().map(|p| distance_to(&spans, p));
    let missed = misses.fold(0.0, f64::max) / tolerance;
    assert!(missed <= 1.0, "the true offset is {missed} tolerances away");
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
    let mut kept = true_offset(&source, distance, 4 * density);
    kept.retain(|&point| source.nearest(point).1 >= distance.abs() - rounding);
    kept.retain(|&point| distance_to(&spans, point) > tolerance);
    // Single points are left out on purpose.
    let is_alone = |&point: &DVec2| {
        let around = evenly([0.0, std::f64::consts::TAU], 8).map(DVec2::from_angle);
        around.map(|step| source.nearest(point + step * tolerance).1).all(|d| d < distance.abs())
    };
    assert!(kept.iter().all(is_alone), "missing around {:?}", Bounds::of(kept));
    result
}
