//! The rules of knot intervals, which the engine never uses, against what polar form gives.

use glam::DVec2;

use crate::engine::curve::{Curve, Knots};
use crate::engine::testing::*;

fn cut(a: DVec2, b: DVec2, p: f64, q: f64) -> DVec2 {
    (q * a + p * b) / (p + q)
}

#[track_caller]
fn assert_has(curve: &Curve<DVec2>, point: DVec2) {
    assert!(curve.controls().iter().any(|control| control.point.distance(point) < 1e-12));
}

#[test]
fn halving_cuts_the_legs_as_the_intervals_say() {
    for_seeds(20, |rng| {
        let p: Vec<DVec2> = random_points(rng, 5);
        let d: Vec<f64> = (0..5).map(|_| 0.2 + rng.f64()).collect();
        let halved = |degree| {
            let knots = Knots::closed(degree, d.clone()).unwrap();
            Curve::bspline(p.clone(), knots).unwrap().halve().unwrap()
        };
        assert_has(&halved(2), cut(p[1], p[2], d[1], d[1] + 2.0 * d[2]));
        assert_has(&halved(2), cut(p[1], p[2], 2.0 * d[1] + d[2], d[2]));
        let edge = |i: usize| cut(p[i], p[i + 1], d[i] + 2.0 * d[i - 1], d[i] + 2.0 * d[i + 1]);
        assert_has(&halved(3), edge(1));
        assert_has(&halved(3), cut(edge(1), edge(2), d[1], d[2]).midpoint(p[2]));
    });
}

#[test]
fn the_hodograph_of_a_spline_is_a_spline() {
    let points = [[0.0, 0.0], [0.0, 12.0], [12.0, 12.0], [12.0, 0.0]].map(DVec2::from);
    let knots = Knots::from_intervals(3, &[1.0, 1.0, 2.0, 1.0, 3.0]).unwrap();
    let hodograph = Curve::bspline(points, knots).unwrap().hodograph_spline().unwrap();
    let got: Vec<DVec2> = hodograph.controls().iter().map(|control| control.point).collect();
    assert_all_near(&got, &[[0.0, 9.0], [9.0, 0.0], [0.0, -6.0]].map(DVec2::from), 1e-14);

    for_seeds(40, |rng| {
        let degree = rng.usize(3..=5);
        let spline: Curve<DVec2> = random_spline(rng, degree);
        let spline = spline.with_weights(&vec![1.0; spline.controls().len()]).unwrap();
        let hodograph = spline.hodograph_spline().unwrap();
        for t in evenly(spline.domain(), 7) {
            let want = spline.sample(t).unwrap().derivative;
            assert_near(hodograph.sample(t).unwrap().point, want, 1e-10);
        }
    });
}
