use fastrand::Rng;
use glam::DVec2;

use super::oracle::{Plane, checked_trimmed, checked_untrimmed, span_count, usual_tolerance};
use crate::engine::curve::{Control, Curve, Knots};
use crate::engine::testing::{evenly, for_seeds, random_bezier, random_curve, random_points};

fn random_distance(rng: &mut Rng) -> f64 {
    let size = 10f64.powf(2.5 * rng.f64() - 0.7);
    if rng.bool() { size } else { -size }
}

/// The curve turned, scaled, moved and perhaps reversed, with the distance that goes with that.
pub fn disguised(rng: &mut Rng, curve: &Plane, distance: f64) -> (Plane, f64) {
    let scale = 10f64.powi(rng.i32(-6..=6));
    let turn = DVec2::from_angle(7.0 * rng.f64()) * scale;
    let shift = DVec2::from_angle(7.0 * rng.f64()) * scale * 10f64.powi(rng.i32(0..=6));
    let moved = |c: &Control<DVec2>| Control { point: turn.rotate(c.point) + shift, ..*c };
    let curve = curve.with_controls(curve.controls().iter().map(moved).collect()).unwrap();
    if rng.bool() {
        (curve, distance * scale)
    } else {
        (curve.reverse().unwrap(), -distance * scale)
    }
}

/// On a coarse grid, points often coincide or line up: stops, cusps, retraced and touching spans.
pub fn on_a_grid(rng: &mut Rng) -> Option<Plane> {
    let degree = rng.usize(1..=4);
    let count = degree + rng.usize(1..6);
    let side = rng.u8(2..5);
    let mut coordinate = || 20.0 * f64::from(rng.u8(0..side));
    let points: Vec<_> = (0..count).map(|_| DVec2::new(coordinate(), coordinate())).collect();
    let moves = points.iter().any(|&point| point != points[0]);
    let knots = if rng.bool() {
        Knots::clamped(degree, count)
    } else {
        Knots::closed(degree, vec![1.0; count])
    };
    let curve = Curve::bspline(points, knots.unwrap()).unwrap();
    (moves && curve.bounds().unwrap().size() > 1.0).then_some(curve)
}

/// Its corners go once around a centre, so it does not cross itself.
pub fn star(rng: &mut Rng, degree: usize) -> Plane {
    let count = rng.usize(8..16);
    let corner = |k: usize| {
        let angle = std::f64::consts::TAU * k as f64 / count as f64;
        DVec2::from_angle(angle) * (10.0 + 50.0 * rng.f64())
    };
    let corners: Vec<_> = (0..count).map(corner).collect();
    Curve::bspline(corners, Knots::closed(degree, vec![1.0; count]).unwrap()).unwrap()
}

#[test]
fn any_curve_keeps_the_tolerance_and_uses_it() {
    for_seeds(40, |rng| {
        let (curve, distance) = (random_curve(rng), random_distance(rng));
        let (curve, distance) = disguised(rng, &curve, distance);
        let tolerance = usual_tolerance(&curve, distance);
        let (whole, missed) = checked_untrimmed(&curve, distance, tolerance, 5);
        assert!(missed > 0.1 || curve.degree() == 1, "only {missed} of the tolerance is used");
        assert!(span_count(&[whole]) <= 16 * curve.spans().len() + 8);
        checked_trimmed(&curve, distance, tolerance, 5);
    });
}

#[test]
fn degenerate_curves_keep_the_tolerance() {
    for_seeds(120, |rng| {
        let Some(curve) = on_a_grid(rng) else { return };
        let distance = 5.0 * f64::from(rng.u8(1..5));
        let (curve, distance) = disguised(rng, &curve, distance);
        let tolerance = usual_tolerance(&curve, distance);
        checked_untrimmed(&curve, distance, tolerance, 4);
        checked_trimmed(&curve, distance, tolerance, 4);
    });
}

#[test]
fn a_simple_outline_gives_closed_outlines() {
    for_seeds(60, |rng| {
        let degree = rng.usize(1..=3);
        let (curve, distance) = (star(rng, degree), random_distance(rng));
        let (curve, distance) = disguised(rng, &curve, distance);
        let outlines = checked_trimmed(&curve, distance, usual_tolerance(&curve, distance), 2);
        assert!(outlines.iter().all(Curve::is_closed));
    });
}

#[test]
fn there_is_a_cusp_wherever_the_radius_passes_the_distance() {
    for_seeds(300, |rng| {
        let degree = rng.usize(2..9);
        let (curve, distance): (Plane, _) =
            (random_bezier(rng, degree), 0.1 * random_distance(rng));
        let span = &curve.spans()[0];
        let is_tight = |u| distance * span.curvature(u).unwrap() > 1.0;
        let tight: Vec<bool> = evenly([0.0, 1.0], 1000).map(is_tight).collect();
        let changes = tight.windows(2).filter(|pair| pair[0] != pair[1]).count();
        // Sampling can miss a close pair.
        let cusps = curve.offset_cusps(distance).len();
        assert!(cusps == changes || cusps == changes + 2, "{cusps} cusps for {changes} changes");
    });
}

#[test]
fn an_island_stays_closed_until_it_vanishes() {
    for_seeds(12, |rng| {
        let degree = rng.usize(1..=3);
        let curve = star(rng, degree);
        let (mut some, mut none) = (1.0, 60.0);
        for _ in 0..30 {
            let distance = 0.5 * (some + none);
            let islands = curve.offset(distance, 0.01).unwrap();
            assert!(islands.iter().all(Curve::is_closed), "at {distance}");
            if islands.is_empty() { none = distance } else { some = distance }
        }
    });
}

#[test]
fn the_finest_tolerance_is_kept() {
    for_seeds(3, |rng| {
        let curve = Curve::bezier(random_points(rng, 4)).unwrap();
        let tolerance = 2e-8;
        checked_untrimmed(&curve, 10.0, tolerance, 3);
        checked_trimmed(&curve, 10.0, tolerance, 3);
    });
}
