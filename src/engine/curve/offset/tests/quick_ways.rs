//! What is special to plain parts and to long curves, against the general way.

use fastrand::Rng;
use glam::DVec2;

use super::oracle::{Plane, checked_trimmed, checked_untrimmed};
use crate::engine::curve::offset::plain::Plain;
use crate::engine::curve::{Curve, Knots};
use crate::engine::testing::{assert_all_near, evenly, for_seeds, random_points};

/// Half of them are a cusp, nudged by anything from a hair to its own size.
fn cubic(rng: &mut Rng) -> Plane {
    let mut points: Vec<DVec2> = random_points(rng, 4);
    if rng.bool() {
        let nudge = 0.1f64.powf(5.0 * rng.f64());
        points[3] = points[3].lerp(points[0] + points[1] - points[2], 1.0 - nudge);
    }
    Curve::bezier(points).unwrap()
}

fn distance(rng: &mut Rng) -> f64 {
    10f64.powf(2.0 * rng.f64() - 0.5) * if rng.bool() { 1.0 } else { -1.0 }
}

#[test]
fn cubics_keep_the_tolerance_between_their_stations() {
    for_seeds(24, |rng| {
        let (curve, distance) = (cubic(rng), distance(rng));
        checked_untrimmed(&curve, distance, 0.1f64.powi(rng.i32(1..=4)), 50);
    });
}

#[test]
fn a_plain_part_has_the_cusps_of_a_general_one() {
    for_seeds(300, |rng| {
        let (curve, distance) = (Curve::bezier(random_points(rng, 4)).unwrap(), distance(rng));
        let general: Plane = curve.with_weights(&[1.0, 2.0, 4.0, 8.0]).unwrap();
        assert_all_near(&curve.offset_cusps(distance), &general.offset_cusps(distance), 1e-7);
    });
}

#[test]
fn nowhere_is_slower_than_the_slowest_places_and_the_ends() {
    for_seeds(500, |rng| {
        let plain = Plain::of(&cubic(rng).spans()[0]).unwrap();
        let (slow, speed) = (0.2 * plain.top_speed(), |u: f64| plain.cubic.velocity(u).length());
        let places = |range| plain.slowest(range).into_iter().flatten().chain(range);
        let least =
            plain.slow_range(slow).into_iter().flat_map(places).map(speed).fold(slow, f64::min);
        assert!(evenly([0.0, 1.0], 200).all(|u| speed(u) >= least - 1e-6 * slow));
    });
}

#[test]
fn a_curve_long_enough_for_threads_is_trimmed() {
    let point = |k: u16| DVec2::new(3.0 * f64::from(k), 0.0) + 12.0 * DVec2::from_angle(k.into());
    let coil = Curve::bspline((0..300).map(point), Knots::clamped(3, 300).unwrap()).unwrap();
    assert!(checked_trimmed(&coil, 2.0, 0.01, 1).len() > 40);
}
