use std::f64::consts::TAU;

use glam::{DQuat, dvec3};

use super::*;
use crate::engine::surface::BuildError;
use crate::engine::surface::build::loft::{paired_up, stations};
use crate::engine::surface::tests::grid;
use crate::engine::testing::{assert_near, for_seeds, random_curve};

fn ring(height: f64, radius: f64, start: f64, way: f64) -> Curve<DVec3> {
    let first = DVec2::from_angle(start) * radius;
    circle(DVec3::Z * height, [first.extend(0.0), first.perp().extend(0.0) * way])
}

#[test]
fn passes_through_sections_of_any_kind() {
    for_seeds(25, |rng| {
        let (count, closed) = (rng.usize(3..7), rng.bool());
        let sections: Vec<Curve<DVec3>> = (0..count).map(|_| random_curve(rng)).collect();
        let loft = Surface::lofted(&sections, closed).unwrap();
        let paired = paired_up(&sections).unwrap();
        let stations = stations(&paired, closed).unwrap();
        for (section, v) in sections.iter().zip(stations) {
            for u in evenly(loft.domain()[0], 4) {
                assert_near(distance(section, point(&loft, u, v)), 0.0, 1e-8);
            }
        }
    });
}

#[test]
fn circles_drawn_any_way_round_make_an_untwisted_tube() {
    let sections = [ring(0.0, 1.0, 0.0, -1.0), ring(2.0, 1.0, 2.2, 1.0), ring(3.0, 1.0, 4.0, -1.0)];
    let tube = Surface::lofted(&sections, false).unwrap();
    for at in grid(tube.domain(), 9) {
        let sample = tube.sample(at).unwrap();
        assert_near(sample.point.truncate().length(), 1.0, 2e-3);
        assert_near(sample.normal.unwrap(), sample.point.with_z(0.0), 0.02);
    }
    assert_eq!(row(&tube, Direction::V, 0), row(&tube, Direction::V, -1));
}

#[test]
fn three_circles_around_an_axis_close_into_a_ring() {
    let section = |k: u8, way: f64| {
        let out = DQuat::from_rotation_z(TAU * f64::from(k) / 3.0) * DVec3::X;
        circle(out * 10.0, if way > 0.0 { [out, DVec3::Z] } else { [DVec3::Z, out] })
    };
    let torus =
        Surface::lofted(&[section(0, 1.0), section(1, -1.0), section(2, 1.0)], true).unwrap();
    for at in grid(torus.domain(), 7) {
        assert_near(jet(&torus, at).v.z, 0.0, 1e-12);
    }
    let [start, end] = torus.domain()[1].map(|v| jet(&torus, dvec2(0.3, v)));
    assert_near(start.vv, end.vv, 1e-10);
}

#[test]
fn a_point_and_a_circle_make_a_cone() {
    let tip = Curve::bezier([DVec3::Z * 2.0; 2]).unwrap();
    let cone = Surface::lofted(&[tip.clone(), ring(0.0, 1.0, 0.0, 1.0)], false).unwrap();
    assert!(is_pole(&row(&cone, Direction::U, 0)));
    for at in grid(cone.domain(), 5) {
        assert_near(jet(&cone, at).point.truncate().length(), at.y, 1e-14);
    }
    assert_eq!(Surface::lofted(&[tip.clone(), tip], false), Err(BuildError::OnlyPoints));
}

#[test]
fn nearly_equal_knots_become_one_and_wild_weights_stay_positive() {
    let section = |(k, weight): (u8, f64)| {
        let (y, knot) = (f64::from(k), 0.4 + 1e-8 * f64::from(k));
        let points = [(0.0, 0.0), (1.0, 2.0), (2.0, 2.0), (3.0, 0.0)].map(|(x, z)| dvec3(x, y, z));
        let curve = Curve::bspline(points, Knots::clamped_around(2, [0.0, 1.0], [knot]).unwrap());
        curve.unwrap().with_weights(&[1.0, weight, 1.0, 1.0]).unwrap()
    };
    let sections: Vec<_> = (0..).zip([1.0, 0.01, 0.01, 1.0, 0.01]).map(section).collect();
    let loft = Surface::lofted(&sections, false).unwrap();
    assert_eq!(loft.counts()[0], 4);
    assert!(loft.controls().iter().all(|c| c.weight >= 0.01 && (0.0..=4.0).contains(&c.point.y)));
    let twice = [sections[0].clone(), sections[1].clone(), sections[1].reverse().unwrap()];
    assert_eq!(Surface::lofted(&twice, false), Err(BuildError::SameSections(1, 2)));
}
