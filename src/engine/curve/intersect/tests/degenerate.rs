//! Curves that stand still, double back, or strain floating point.

use super::*;
use crate::engine::curve::Span;
use crate::engine::polynomial::Bernstein;
use crate::engine::testing::*;

#[test]
fn a_curve_that_is_one_point_meets_what_passes_through_it() {
    let point = bezier(&[[1.0, 1.0]; 4]);
    let arch = bezier(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]);
    assert_found(&point.intersections(&arch), &[[0.0, 0.5]], &[], 1e-15);
    assert_found(&point.intersections(&point), &[[0.0, 0.0]], &[], 0.0);
    assert_found(&point.intersections(&bezier(&[[0.0; 2]; 2])), &[], &[], 0.0);
    assert_found(&point.self_intersections(), &[], &[], 0.0);
    assert_found(&polygon(&[[0.0; 2]; 3]).self_intersections(), &[], &[], 0.0);
}

#[test]
fn spans_that_stand_still_add_nothing() {
    let [start, middle, end] = [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]];
    let halting = polyline(&[start, start, middle, middle, middle, end, end]);
    assert_found(&halting.self_intersections(), &[], &[], 0.0);
    assert_eq!(halting.intersections(&bezier(&[[1.0, 0.0], [1.0, 2.0]])).points.len(), 1);
    assert_found(&halting.intersections(&halting), &[], &[[0.0, 6.0, 0.0, 6.0]], 0.0);
    let reversed = halting.reverse().unwrap();
    assert_found(&halting.intersections(&reversed), &[], &[[0.0, 6.0, 6.0, 0.0]], 0.0);
}

#[test]
fn a_straight_curve_overlaps_itself_where_it_doubles_back() {
    // x = 8t − 6t² turns at t = 2/3, and is at its end, 2, when t = 1/3.
    let back = bezier(&[[0.0, 0.0], [4.0, 0.0], [2.0, 0.0]]);
    for_seeds(20, |rng| {
        let turn = DVec2::from_angle(7.0 * rng.f64());
        let [back, line] = [back.elevate().unwrap(), bezier(&[[0.0, 0.0], [4.0, 0.0]])]
            .map(|curve| mapped(&curve, |point| turn.rotate(point)));
        let (third, tip) = (1.0 / 3.0, 2.0 / 3.0);
        assert_found(&back.self_intersections(), &[], &[[third, tip, 1.0, tip]], 1e-12);
        let passes = [[0.0, tip, 0.0, tip], [tip, 1.0, tip, 0.5]];
        assert_found(&back.intersections(&line), &[], &passes, 1e-12);
    });
}

#[test]
fn a_near_copy_crosses_where_the_shift_is_tangent() {
    let arch = bezier(&[[0.0, 0.0], [0.0, 0.0], [0.5, 2.0], [1.0, 0.0]]);
    let turn = DVec2::from_angle(0.4);
    for exponent in 4..=17 {
        let shift = DVec2::X * 10f64.powi(-exponent);
        let [a, b] = [DVec2::ZERO, shift].map(|by| mapped(&arch, |point| turn.rotate(point + by)));
        let found = a.intersections(&b);
        match exponent {
            ..=11 => assert_found(&found, &[[2.0 / 3.0; 2]], &[], 1e-3),
            12..=14 => assert!((1..=2).contains(&(found.points.len() + found.overlaps.len()))),
            15.. => assert_found(&found, &[], &[[0.0, 1.0, 0.0, 1.0]], 0.0),
        }
    }
}

#[test]
fn extreme_weights_make_a_conic_its_control_polygon() {
    let line = bezier(&[[0.0, 1.0], [4.0, 1.0]]);
    for weight in [1e6, 1e12, 1e30] {
        let conic = bezier(&[[0.0, 0.0], [2.0, 2.0], [4.0, 0.0]]);
        let conic = conic.with_weights(&[1.0, weight, 1.0]).unwrap();
        assert_found(&conic.intersections(&line), &[[0.0, 0.25], [1.0, 0.75]], &[], 1e-6);
        assert_found(&conic.self_intersections(), &[], &[], 0.0);
        let copy = conic.elevate().unwrap();
        assert_found(&conic.intersections(&copy), &[], &[[0.0, 1.0, 0.0, 1.0]], 0.0);
    }
}

#[test]
fn a_joint_whose_sides_agree_only_roughly_is_still_one_place() {
    for slip in [-1e-10, 1e-10] {
        let points = [[0.0, 0.0], [1.0 + slip, 1.0], [1.0 - slip, 1.0], [2.0, 0.0]];
        let knots = Knots::open(1, vec![0.0, 1.0, 1.0, 2.0]).unwrap();
        let roof = Curve::bspline(points.map(DVec2::from), knots).unwrap();
        assert_found(&roof.self_intersections(), &[], &[], 0.0);
        let upright = bezier(&[[1.0, 0.0], [1.0, 2.0]]);
        assert_found(&roof.intersections(&upright), &[[1.0, 0.5]], &[], 1e-9);
    }
}

#[test]
fn the_highest_degree_changes_nothing() {
    let arch = bezier(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]);
    let raised = arch.spans()[0].elevated_to(100).to_bezier().unwrap();
    let line = bezier(&[[0.0, 0.75], [2.0, 0.75]]);
    assert_found(&raised.intersections(&line), &[[0.25, 0.25], [0.75, 0.75]], &[], 1e-13);
    assert_found(&raised.intersections(&arch), &[], &[[0.0, 1.0, 0.0, 1.0]], 0.0);
}

#[test]
fn every_two_passes_over_one_line_are_an_overlap() {
    let shuttle = polyline(&[[0.0, 0.0], [1.0, 2.0], [0.0, 0.0], [1.0, 2.0]]);
    let passes = [[0.0, 1.0, 2.0, 1.0], [0.0, 1.0, 2.0, 3.0], [1.0, 2.0, 3.0, 2.0]];
    assert_found(&shuttle.self_intersections(), &[], &passes, 0.0);
}

#[test]
fn a_factor_common_to_points_and_weights_changes_nothing() {
    let arch = bezier(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]);
    let line = bezier(&[[0.0, 0.75], [2.0, 0.75]]);
    for root in [0.0, 0.1, 0.4, 0.5] {
        let factor = Bernstein::from_iter([-root, 1.0 - root]);
        let net = arch.spans()[0].net.product(&factor, |point, scale| point * scale);
        let padded = Span::<DVec2> { net, domain: [0.0, 1.0] }.to_bezier().unwrap();
        assert_found(&padded.intersections(&line), &[[0.25, 0.25], [0.75, 0.75]], &[], 1e-13);
        assert_found(&padded.self_intersections(), &[], &[], 0.0);
        assert_found(&padded.intersections(&arch), &[], &[[0.0, 1.0, 0.0, 1.0]], 0.0);
    }
}
