//! Paths. Splines are tested with the other fits.

use fastrand::Rng;
use glam::{DVec2, DVec3, dvec2};

use crate::engine::curve::{Anchor, AnchorKind, Curve, CurveError, Ellipse, Sample};
use crate::engine::progress::Progress;
use crate::engine::testing::{assert_near, evenly, for_seeds, random_points};
use crate::engine::vector::Point;

type Plane = Curve<DVec2>;

/// As the pen draws it: each anchor's place, and how far its handle was dragged.
fn drawn(anchors: &[[f64; 4]], closed: bool) -> Plane {
    let anchor = |&[x, y, dx, dy]: &[f64; 4]| {
        let (point, drag) = (dvec2(x, y), dvec2(dx, dy));
        Anchor { before: point - drag, point, after: point + drag }
    };
    Curve::path(&anchors.iter().map(anchor).collect::<Vec<_>>(), closed).unwrap()
}

fn wave() -> Plane {
    let anchors = [
        [0.0, 0.0, 0.0, 0.0],
        [30.0, 22.0, 14.0, 2.0],
        [70.0, 5.0, 9.0, -8.0],
        [110.0, -15.0, 22.0, 3.0],
        [150.0, 20.0, 5.0, 10.0],
    ];
    drawn(&anchors, false)
}

/// An uneven loop round the origin.
fn blob(rng: &mut Rng, count: usize) -> Plane {
    let step = std::f64::consts::TAU / count as f64;
    let mut anchor = |i: usize| {
        let outward = DVec2::from_angle(step * i as f64);
        let point = outward * (45.0 + 10.0 * rng.f64());
        let along = DVec2::from_angle(0.4 * (rng.f64() - 0.5)).rotate(outward.perp());
        let drag = along * (step * (10.0 + 12.0 * rng.f64()));
        [point.x, point.y, drag.x, drag.y]
    };
    drawn(&(0..count).map(&mut anchor).collect::<Vec<_>>(), true)
}

/// A straight piece along the x axis, a cubic with level handles up to `end`, and a straight piece
/// from there in the direction `onward`.
fn between_lines(end: DVec2, onward: DVec2) -> Plane {
    let anchors = [
        Anchor::corner(dvec2(-50.0, 0.0)),
        Anchor { after: dvec2(5.5, 0.0), ..Anchor::corner(DVec2::ZERO) },
        Anchor { before: end - 5.5 * onward, ..Anchor::corner(end) },
        Anchor::corner(end + 50.0 * onward),
    ];
    Curve::path(&anchors, false).unwrap()
}

fn faired<P: Point>(path: &Curve<P>, strength: f64, pinned: &[usize]) -> Curve<P> {
    let faired = path.fair(strength, pinned, &Progress::default()).unwrap();
    assert_eq!(faired.knots(), path.knots());
    faired
}

fn orders(path: &Plane) -> Vec<u8> {
    path.inner_joints().iter().map(|(_, joint)| joint.geometric.unwrap()).collect()
}

/// `∫ κ′² ds` by many samples. A step in the curvature makes it large.
fn energy(path: &Plane) -> f64 {
    let samples: Vec<_> = evenly(path.domain(), 500).map(|t| path.sample(t).unwrap()).collect();
    let change = |pair: &[Sample<DVec2>]| {
        Some(
            (pair[1].curvature? - pair[0].curvature?).powi(2)
                / pair[0].point.distance(pair[1].point),
        )
    };
    samples.windows(2).filter_map(change).sum()
}

#[test]
fn smooth_anchors_become_g2_and_more_strength_is_fairer() {
    let path = wave();
    assert_eq!(orders(&path), [1; 3]);
    let results = [0.01, 0.2, 0.5, 1.0].map(|strength| faired(&path, strength, &[]));
    for result in &results {
        assert_eq!(orders(result), [2; 3]);
        assert!([3, 6, 9].iter().all(|&i| result.anchor(i).kind() != AnchorKind::Corner));
        assert!([0, 12].iter().all(|&i| result.controls()[i] == path.controls()[i]));
    }
    let energies = results.each_ref().map(energy);
    assert!(energies.is_sorted_by(|a, b| a > b), "{energies:?}");
    assert!(energies[2] < 0.01 * energy(&path), "{energies:?}");
    let deviations = results.map(|result| result.deviation_from(&path).distance);
    let size = path.control_bounds().size();
    assert!(deviations[0] < 0.005 * size && deviations[2] < 0.02 * size, "{deviations:?}");
}

#[test]
fn a_closed_path_becomes_g2_all_the_way_round() {
    for_seeds(4, |rng| {
        let count = rng.usize(2..7);
        let path = blob(rng, count);
        let result = faired(&path, 0.5, &[]);
        assert_eq!(orders(&result), vec![2; count]);
        assert!(energy(&result) < 0.25 * energy(&path));
    });
}

#[test]
fn fairing_hides_no_spike_between_its_samples() {
    for_seeds(8, |rng| {
        let mut anchor = |i: i32| {
            let [x, y, dx, dy] = [20.0, 40.0, 15.0, 24.0].map(|most| most * rng.f64());
            [30.0 * f64::from(i) + x, y, 3.0 + dx, dy - 12.0]
        };
        let path = drawn(&[0, 1, 2].map(&mut anchor), false);
        let result = faired(&path, 0.5, &[]);
        assert_eq!(orders(&result), [2]);
        assert!(energy(&result) < energy(&path));
    });
}

#[test]
fn corners_and_pins_of_a_path_stay() {
    let heart = [
        [0.0, 0.0, 0.0, 0.0],
        [40.0, 45.0, 2.0, 18.0],
        [20.0, 70.0, -12.0, 0.0],
        [0.0, 50.0, 0.0, 0.0],
        [-25.0, 68.0, -14.0, -3.0],
        [-38.0, 40.0, 6.0, -15.0],
    ];
    let path = drawn(&heart, true);
    let index = |place: [f64; 2]| path.controls().iter().position(|c| c.point == place.into());
    let pinned = [[40.0, 45.0], [-39.0, 65.0]].map(|place| index(place).unwrap());
    let result = faired(&path, 0.7, &pinned);
    assert_eq!(orders(&result), [0, 2, 2, 0, 2, 2]);
    assert!(pinned.iter().all(|&i| result.controls()[i] == path.controls()[i]));
    for t in [0.0, 3.0] {
        assert_eq!(result.sample(t).unwrap().point, path.sample(t).unwrap().point);
    }
}

#[test]
fn straight_pieces_stay_straight_and_a_bend_eases_into_them() {
    let path = between_lines(dvec2(10.0, 10.0), DVec2::Y);
    let result = faired(&path, 0.5, &[]);
    assert_eq!(orders(&result), [2, 2]);
    assert!(result.controls()[..4].iter().all(|control| control.point.y == 0.0));
    assert!(result.controls()[6..].iter().all(|control| control.point.x == 10.0));
    // Only with both handles where the lines cross does a cubic leave them without curvature.
    [4, 5].iter().for_each(|&i| assert_near(result.controls()[i].point, dvec2(10.0, 0.0), 1e-6));
    // Had the anchors not slid, the middle would have moved from 10·(√2 − 1) to 10·√2/8 from there.
    let unslid = 10.0 * (7.0 / 8.0 * std::f64::consts::SQRT_2 - 1.0);
    assert!(result.deviation_from(&path).distance < 0.5 * unslid);
}

#[test]
fn a_step_that_cannot_go_is_left_and_costs_no_shape() {
    for (end, onward) in [(dvec2(15.0, 8.0), DVec2::X), (dvec2(0.0, 8.0), dvec2(-0.99, 0.1))] {
        let path = between_lines(end, onward);
        let result = faired(&path, 0.5, &[]);
        assert!(orders(&result).contains(&1) && !orders(&result).contains(&0));
        assert!(result.deviation_from(&path).distance < 1.5);
    }
}

#[test]
fn a_round_path_stays_round() {
    let circle = Ellipse::circle(DVec2::ZERO, 5.0).whole().unwrap().elevate().unwrap();
    assert!(circle.is_path() && faired(&circle, 1.0, &[]).deviation_from(&circle).distance < 1e-9);
}

#[test]
fn a_path_is_faired_alike_at_any_size_and_place_and_in_space() {
    let (plane, far) = (faired(&wave(), 0.5, &[]), DVec3::splat(1e3));
    let lift = |p: DVec3| far + DVec3::new(0.6 * p.x, p.y, 0.8 * p.x) * 1e-3;
    let lifted = faired(&wave().resized().mapped(lift).unwrap(), 0.5, &[]);
    for (got, flat) in lifted.controls().iter().zip(plane.controls()) {
        assert_near(got.point, lift(flat.point.extend(0.0)), 1e-4);
    }
}

#[test]
fn a_scribble_comes_back_a_path_and_the_work_can_be_cancelled() {
    for_seeds(6, |rng| {
        let points: Vec<DVec2> = random_points(rng, 4);
        let mut anchor = |point: &DVec2| {
            let drag = f64::from(rng.u8(0..3)) * 40.0 * dvec2(rng.f64() - 0.5, rng.f64() - 0.5);
            [point.x, point.y, drag.x, drag.y]
        };
        let path = drawn(&points.iter().map(&mut anchor).collect::<Vec<_>>(), rng.bool());
        let result = faired(&path, rng.f64(), &[2]);
        assert_eq!(result.controls()[2], path.controls()[2]);
        assert!(result.deviation_from(&path).distance < 0.15 * path.control_bounds().size());
    });
    let progress = Progress::default();
    progress.cancel();
    assert_eq!(wave().fair(0.5, &[], &progress), Err(CurveError::Cancelled));
}
