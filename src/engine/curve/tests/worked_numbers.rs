//! The numbers of chapters 2 and 6 of Sederberg's *Computer Aided Geometric Design*, by section.
//! Where a section gives a formula or a figure only, the numbers were worked out from it.

use glam::DVec2;

use crate::engine::curve::{Curve, Knots};
use crate::engine::polynomial::Bernstein;
use crate::engine::testing::*;

const ARCH: [[f64; 2]; 4] = [[0.0, 0.0], [0.0, 12.0], [12.0, 12.0], [12.0, 0.0]];

#[track_caller]
fn assert_points(curve: &Curve<DVec2>, want: &[[f64; 2]]) {
    let got: Vec<DVec2> = curve.controls().iter().map(|control| control.point).collect();
    assert_all_near(&got, &want.iter().map(|&point| point.into()).collect::<Vec<_>>(), 1e-13);
}

fn conic() -> Curve<DVec2> {
    bezier(&[[0.0, 0.0], [4.0, 3.0], [0.0, 5.0]]).with_weights(&[1.0, 2.0, 4.0]).unwrap()
}

#[track_caller]
fn assert_on_unit_circle(curve: &Curve<DVec2>, centre: DVec2, curvature: f64) {
    for sample in evenly([0.0, 1.0], 16).map(|t| curve.sample(t).unwrap()) {
        assert_near(sample.point.distance(centre), 1.0, 1e-14);
        assert_near(sample.curvature.unwrap(), curvature, 1e-13);
    }
}

#[test]
fn section_2_3_de_casteljau_at_0_4() {
    let halves = bezier(&ARCH).split(0.4).unwrap();
    assert_points(&halves[0], &[[0.0, 0.0], [0.0, 4.8], [1.92, 7.68], [4.224, 8.64]]);
    assert_points(&halves[1], &[[4.224, 8.64], [7.68, 10.08], [12.0, 7.2], [12.0, 0.0]]);
}

#[test]
fn section_2_4_a_cubic_is_elevated_in_quarters() {
    let quartic = [[0.0, 0.0], [0.0, 9.0], [6.0, 12.0], [12.0, 9.0], [12.0, 0.0]];
    assert_points(&bezier(&ARCH).elevate().unwrap(), &quartic);
}

#[test]
fn section_2_7_the_hodograph_is_three_times_the_legs() {
    assert_points(
        &bezier(&ARCH).hodograph().unwrap()[0],
        &[[0.0, 36.0], [36.0, 0.0], [0.0, -36.0]],
    );
}

#[test]
fn section_2_9_derivative_and_curvature_at_the_end_of_a_conic() {
    let start = conic().sample(0.0).unwrap();
    assert_eq!(start.derivative, DVec2::new(16.0, 12.0));
    assert_near(start.curvature.unwrap(), 2.0 / 25.0, 1e-16);
}

#[test]
fn section_2_11_arcs_of_degree_two_three_and_five() {
    let (sin, cos) = 1f64.sin_cos();
    let arc = bezier(&[[cos, -sin], [1.0 / cos, 0.0], [cos, sin]])
        .with_weights(&[1.0, cos, 1.0])
        .unwrap();
    assert_on_unit_circle(&arc, DVec2::ZERO, 1.0);

    let cubic = arc.elevate().unwrap();
    let [end, handle] = [cubic.controls()[0], cubic.controls()[1]];
    assert_near(handle.weight, (1.0 + 2.0 * cos) / 3.0, 1e-15);
    assert_near(handle.point.distance(end.point), 2.0 * sin / (1.0 + 2.0 * cos), 1e-15);

    let whole = bezier(&[[0.0, 0.0], [4.0, 0.0], [2.0, 4.0], [-2.0, 4.0], [-4.0, 0.0], [0.0, 0.0]]);
    assert_on_unit_circle(
        &whole.with_weights(&[1.0, 0.2, 0.2, 0.2, 0.2, 1.0]).unwrap(),
        DVec2::Y,
        1.0,
    );
}

#[test]
fn section_2_12_reparametrization() {
    let (p, q) = (conic(), conic().with_domain(5.0, 9.0).unwrap());
    for (t, s) in [(0.0, 5.0), (0.5, 7.0), (1.0, 9.0)] {
        assert_eq!(p.sample(t).unwrap().point, q.sample(s).unwrap().point);
    }
    // Weights times 3ⁱ put t = 3u / (1 + 2u) at u.
    let scaled = p.with_weights(&[1.0, 6.0, 36.0]).unwrap();
    assert_near(scaled.sample(0.5).unwrap().point, p.sample(0.75).unwrap().point, 1e-15);

    // P(t) = (t² + t − 1, 2t² − t + 3) at t = 2s + 1 is (4s² + 6s + 1, 8s² + 6s + 4).
    let parabola = bezier(&[[-1.0, 3.0], [-0.5, 2.5], [1.0, 4.0]]);
    assert_points(&parabola.segment(1.0, 3.0).unwrap(), &[[1.0, 4.0], [4.0, 7.0], [11.0, 18.0]]);
}

#[test]
fn section_2_12_a_negative_weight_gives_the_rest_of_the_circle() {
    let corner = bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    assert_on_unit_circle(&corner.with_weights(&[1.0, 1.0, 2.0]).unwrap(), DVec2::ZERO, 1.0);
    assert_on_unit_circle(&corner.with_weights(&[1.0, -1.0, 2.0]).unwrap(), DVec2::ZERO, -1.0);
}

#[test]
fn section_2_15_the_integral_has_the_running_means_for_coefficients() {
    let integral: Bernstein<f64> = [0.0, 0.25, 1.0, 1.5, 3.0].into_iter().collect();
    assert_eq!(integral.derivative().coefficients(), [1.0, 3.0, 2.0, 6.0]);
    assert_eq!(Bernstein::from_iter([1.0, 3.0, 2.0, 6.0]).integral(), integral);
}

#[test]
fn section_6_1_polar_labels_name_the_control_points() {
    let points: Vec<DVec2> = random_points(&mut fastrand::Rng::with_seed(1), 6);
    let knots = Knots::open(3, (1..=8).map(f64::from).collect()).unwrap();
    let spline = Curve::bspline(points.clone(), knots).unwrap();
    assert_eq!(spline.domain(), [3.0, 6.0]);
    let polar = |t, arguments: [f64; 3]| spline.polar_value(t, &arguments).unwrap().point;
    assert_near(polar(3.5, [1.0, 2.0, 3.0]), points[0], 1e-12);
    assert_near(polar(4.5, [6.0, 4.0, 5.0]), points[3], 1e-12);
    assert_near(polar(5.5, [6.0, 7.0, 8.0]), points[5], 1e-12);
    assert_near(polar(4.5, [4.5; 3]), spline.sample(4.5).unwrap().point, 1e-12);
}

#[test]
fn section_6_1_1_subdivision_at_0_6_is_a_row_of_polar_values() {
    let (arch, t) = (bezier(&ARCH), 0.6);
    let labels = [[0.0, 0.0, 0.0], [0.0, 0.0, t], [0.0, t, t], [t, t, t]];
    let left = labels.map(|label| arch.polar_value(t, &label).unwrap().point.to_array());
    assert_points(&bezier(&left), &[[0.0, 0.0], [0.0, 7.2], [4.32, 10.08], [7.776, 8.64]]);
    assert_points(&arch.split(t).unwrap()[0], &left);
}

#[test]
fn section_6_13_knot_intervals() {
    let knots = Knots::from_intervals(3, &[1.0, 1.0, 2.0, 1.0, 3.0]).unwrap();
    let spline = Curve::bspline(ARCH.map(DVec2::from), knots).unwrap();
    let piece = [[1.0, 8.0], [3.0, 12.0], [9.0, 12.0], [11.0, 28.0 / 3.0]];
    assert_points(&spline.bezier_pieces().unwrap()[0], &piece);
    assert_near(spline.sample(1.0).unwrap().point, DVec2::new(6.0, 67.0 / 6.0), 1e-14);
    let finer = [[0.0, 0.0], [0.0, 9.0], [6.0, 12.0], [12.0, 10.0], [12.0, 0.0]];
    assert_points(&spline.insert_knot(1.0).unwrap(), &finer);
    assert_points(&spline.halve().unwrap(), &finer);

    let legs = [[0.0, 9.0], [9.0, 0.0], [0.0, -6.0]].map(DVec2::from);
    let hodograph =
        Curve::bspline(legs, Knots::from_intervals(2, &[1.0, 2.0, 1.0]).unwrap()).unwrap();
    assert_near(
        spline.sample(0.7).unwrap().derivative,
        hodograph.sample(0.7).unwrap().point,
        1e-14,
    );
}

#[test]
fn section_6_14_2_a_basis_function_splits_in_two() {
    // The middle one of seven control points has the basis function N[0, 1, 2, 3, 4].
    let bump = (0..7).map(|i| DVec2::new(0.0, f64::from(i == 3)));
    let knots = Knots::open(3, (-2..=6).map(f64::from).collect()).unwrap();
    let finer = Curve::bspline(bump, knots).unwrap().insert_knot(2.5).unwrap();
    let heights: Vec<f64> = finer.controls().iter().map(|control| control.point.y).collect();
    assert_all_near(&heights, &[0.0, 0.0, 0.0, 5.0 / 6.0, 0.5, 0.0, 0.0, 0.0], 1e-15);
}

#[test]
fn section_15_4_the_steps_for_a_tolerance() {
    let steps = |curve: Curve<DVec2>, tolerance: f64| {
        let span = curve.span(0);
        span.even_steps(tolerance, &span.hull_bounds())
    };
    assert_eq!(steps(bezier(&[[0.0, 0.0], [0.0, 12.0], [12.0, 12.0], [12.0, 0.0]]), 0.01), 36.0);
    let quarter = bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    assert_eq!(steps(quarter.with_weights(&[1.0, 0.5f64.sqrt(), 1.0]).unwrap(), 0.001), 23.0);
}
