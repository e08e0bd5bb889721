//! Measurements against dense sampling and closed forms.

use std::f64::consts::PI;

use glam::{DVec2, DVec3};

use crate::engine::bounds::Bounds;
use crate::engine::curve::{Curve, Knots};
use crate::engine::testing::*;
use crate::engine::vector::{Point, distance_to_segment};

/// Points along every span, its ends included.
fn dense<P: Point>(curve: &Curve<P>, per_span: usize) -> Vec<P> {
    curve
        .spans()
        .iter()
        .flat_map(|span| evenly([0.0, 1.0], per_span).map(|u| span.point(u)))
        .collect()
}

#[test]
fn derivatives_match_differences_and_the_hodograph() {
    for_seeds(80, |rng| {
        let curve: Curve<DVec3> = random_curve(rng);
        for piece in curve.hodograph().unwrap() {
            let (t, step) = (0.7 * piece.domain()[0] + 0.3 * piece.domain()[1], 1e-6);
            let [before, here, after] = [t - step, t, t + step].map(|t| curve.sample(t).unwrap());
            assert_near(here.derivative, (after.point - before.point) / (2.0 * step), 1e-6);
            assert_near(piece.sample(t).unwrap().point, here.derivative, 1e-10);
        }
    });
}

#[test]
fn bounds_nearest_and_length_match_dense_sampling() {
    for_seeds(40, |rng| {
        let curve: Curve<DVec2> = random_curve(rng);
        let points = dense(&curve, 4000);
        let (bounds, sampled) = (curve.bounds().unwrap(), Bounds::of(points.iter().copied()));
        assert!(bounds.grown(1e-12).encloses(&sampled) && sampled.grown(1e-4).encloses(&bounds));

        let target = random_points::<DVec2>(rng, 1)[0];
        let found = curve.sample(curve.nearest(target)).unwrap().point.distance(target);
        let least = points.iter().map(|point| point.distance(target)).fold(f64::MAX, f64::min);
        assert!(found <= least + 1e-12, "{found} against {least}");

        let chords: f64 = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        assert_near(curve.length(1e-9).unwrap(), chords, 1e-4);
    });
}

#[test]
fn length_is_exact_on_arcs_cusps_and_extreme_weights() {
    let corner = bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    let length = |weights: [f64; 3]| corner.with_weights(&weights).unwrap().length(1e-12).unwrap();
    assert_near(length([1.0, -1.0, 2.0]), 1.5 * PI, 1e-12);
    assert_near(length([1.0, 1e6, 2e12]), 0.5 * PI, 1e-12);
    // (t², t³) for t in [−1, 2] has a cusp at 0, and the length (4 + 9t²)^1.5 / 27 from there.
    let cusp = bezier(&[[1.0, -1.0], [-1.0, 2.0], [0.0, -4.0], [4.0, 8.0]]);
    assert_near(
        cusp.length(1e-12).unwrap(),
        (13f64.powf(1.5) + 40f64.powf(1.5) - 16.0) / 27.0,
        1e-12,
    );
    assert_eq!(cusp.sample(1.0 / 3.0).unwrap().curvature, None);
    assert_eq!(cusp.inflections(), [0.0; 0]);
}

#[test]
fn flattening_keeps_its_tolerance() {
    for_seeds(40, |rng| {
        let curve: Curve<DVec2> = random_curve(rng);
        let polyline = curve.flatten(0.05).unwrap();
        for point in dense(&curve, 60) {
            assert!(
                polyline
                    .windows(2)
                    .any(|line| distance_to_segment(point, line[0], line[1]) <= 0.05)
            );
        }
    });
}

#[test]
fn inflections_are_where_the_sampled_curvature_changes_sign() {
    for_seeds(60, |rng| {
        let degree = rng.usize(3..6);
        let curve: Curve<DVec2> = random_bezier(rng, degree);
        let turns_left: Vec<_> = evenly([0.0, 1.0], 2000)
            .map(|t| (t, curve.sample(t).unwrap().curvature.unwrap() > 0.0))
            .collect();
        let changes: Vec<f64> = turns_left
            .windows(2)
            .filter(|pair| pair[0].1 != pair[1].1)
            .map(|pair| pair[0].0)
            .collect();
        assert_all_near(&curve.inflections(), &changes, 1e-3);
    });
}

#[test]
fn a_smooth_knot_can_be_an_inflection_but_a_straight_curve_has_none() {
    let wave = [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0], [3.0, -1.0], [4.0, 0.0]].map(DVec2::from);
    let cubic = Curve::bspline(wave, Knots::clamped(3, 5).unwrap()).unwrap();
    assert_all_near(&cubic.inflections(), &[1.0], 1e-7);
    let quadratic =
        Curve::bspline([wave[0], wave[1], wave[3], wave[4]], Knots::clamped(2, 4).unwrap());
    assert_eq!(quadratic.unwrap().inflections(), [1.0]);
    assert_eq!(bezier(&[[0.1, 0.3], [0.7, 2.1], [0.8, 2.4], [1.9, 5.7]]).inflections(), [0.0; 0]);
}

#[test]
fn a_curve_through_infinity_falls_into_branches() {
    let hyperbola =
        bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]).with_weights(&[1.0, -2.0, 1.0]).unwrap();
    let reach = Bounds::of([DVec2::ZERO]).grown(50.0);
    let branches = hyperbola.spans().branches(&reach);
    assert_eq!(branches.len(), 3);
    for pair in branches.windows(2) {
        let (leaves, returns) =
            (pair[0].point(pair[0].domain()[1]), pair[1].point(pair[1].domain()[0]));
        assert_near(leaves.abs().max_element(), 50.0, 1e-9);
        assert!(leaves.dot(returns) < 0.0, "it comes back from the other side");
    }
}

#[test]
fn a_zero_weight_takes_its_point_out_of_the_curve() {
    let curve =
        bezier(&[[9.0, 9.0], [0.0, 0.0], [4.0, 0.0]]).with_weights(&[0.0, 1.0, 1.0]).unwrap();
    assert_eq!(curve.sample(0.0).unwrap().point, DVec2::ZERO);
    assert_near(curve.sample(0.5).unwrap().point, DVec2::new(4.0 / 3.0, 0.0), 1e-15);
}
