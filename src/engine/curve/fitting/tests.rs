use std::f64::consts::TAU;

use fastrand::Rng;
use glam::{DVec2, DVec3, dvec2};

use super::Parametrization;
use crate::engine::curve::{Curve, CurveError, Ends, Knots};
use crate::engine::progress::Progress;
use crate::engine::testing::{assert_near, bezier, evenly, for_seeds, random_curve, random_points};
use crate::engine::vector::{Point, distance_to_segment};

fn ring(count: usize, radius: impl Fn(f64) -> f64) -> Vec<DVec2> {
    evenly([0.0, TAU], count).take(count).map(|a| DVec2::from_angle(a) * radius(a)).collect()
}

fn shaken(rng: &mut Rng, points: &[DVec2], by: f64) -> Vec<DVec2> {
    points.iter().map(|point| point + by * (2.0 * dvec2(rng.f64(), rng.f64()) - 1.0)).collect()
}

fn spline(points: &[DVec2], degree: usize, ends: Ends) -> Curve<DVec2> {
    Curve::bspline(points.to_vec(), Knots::even(degree, points.len(), ends).unwrap()).unwrap()
}

/// A NACA 0012 section of chord 1, from the trailing edge round the nose and back.
fn airfoil(count: usize) -> Vec<DVec2> {
    let point = |angle: f64| {
        let x = (1.0 + angle.cos()) / 2.0;
        let rest = x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1015)));
        dvec2(x, 0.6 * (0.2969 * x.sqrt() - rest) * (TAU / 2.0 - angle).signum())
    };
    evenly([0.0, TAU], count).map(point).collect()
}

/// A quarter turn apart, with the weights of an exact circle.
fn circle(radius: f64) -> Curve<DVec2> {
    let quarter = |a: DVec2| {
        let arc = Curve::bezier([a, a + a.perp(), a.perp()].map(|point| point * radius)).unwrap();
        arc.with_weights(&[1.0, 0.5_f64.sqrt(), 1.0]).unwrap().span(0)
    };
    Curve::from_spans(&[DVec2::X, DVec2::Y, -DVec2::X, -DVec2::Y].map(quarter), true).unwrap()
}

fn traced<P: Point>(curve: &Curve<P>, count: usize) -> Vec<P> {
    let spans = curve.spans();
    evenly(curve.domain(), count).map(|t| spans.point(t)).collect()
}

/// The furthest that a point is from a polyline, by trying every line.
fn furthest<P: Point>(points: &[P], polyline: &[P]) -> f64 {
    let distance = |&point: &P| {
        let each = polyline.windows(2).map(|line| distance_to_segment(point, line[0], line[1]));
        each.fold(f64::INFINITY, f64::min)
    };
    points.iter().map(distance).fold(0.0, f64::max)
}

fn corners(curve: &Curve<DVec2>) -> Vec<DVec2> {
    let breaks = curve.knots().breaks();
    let inner = breaks[usize::from(!curve.is_closed())..breaks.len() - 1].iter();
    inner.filter(|knot| knot.multiplicity == 3).map(|knot| curve.spans().point(knot.t)).collect()
}

/// How far the curvature rises and falls in all.
fn unfairness(curve: &Curve<DVec2>) -> f64 {
    let curvature = |t| curve.sample(t).unwrap().curvature.unwrap();
    let comb: Vec<f64> = evenly(curve.domain(), 400).map(curvature).collect();
    comb.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum()
}

#[test]
fn a_fit_keeps_its_tolerance_and_uses_it() {
    for_seeds(4, |rng| {
        let closed = rng.bool();
        let points = shaken(rng, &ring(120, |a| 30.0 + 5.0 * (3.0 * a).cos()), 0.03);
        let curve = Curve::fit(&points, closed, 0.2, &Progress::default()).unwrap();
        let error = curve.deviation_from_points(&points).distance;
        assert!((0.07..=0.2).contains(&error), "{error}");
        assert!(curve.controls().len() <= 21, "{}", curve.controls().len());
        assert_eq!(curve.is_closed(), closed);
        if !closed {
            assert_eq!(traced(&curve, 1), [points[0], points[119]]);
        }
    });
}

#[test]
fn scattered_points_are_fitted_to_any_tolerance() {
    for_seeds(12, |rng| {
        let (count, tolerance) = (rng.usize(2..9), 10_f64.powi(rng.i32(-6..2)));
        let points = random_points::<DVec3>(rng, count);
        let curve = Curve::fit(&points, rng.bool(), tolerance, &Progress::default()).unwrap();
        assert!(curve.deviation_from_points(&points).distance <= tolerance);
    });
}

#[test]
fn noise_wider_than_the_spacing_costs_no_control_points() {
    let wave: Vec<_> = evenly([0.0, 6.0], 400).map(|x| dvec2(x, x.sin())).collect();
    let points = shaken(&mut Rng::with_seed(3), &wave, 0.05);
    let fit =
        |points, tolerance| Curve::fit(points, false, tolerance, &Progress::default()).unwrap();
    assert!(fit(&points, 0.12).controls().len() <= 7);
    assert!(fit(&points[..30], 0.005).deviation_from_points(&points[..30]).distance <= 0.005);
}

#[test]
fn a_fine_fit_needs_no_more_control_points_than_points() {
    let points = ring(15, |a| 30.0 + 3.0 * (2.0 * a).cos() + 2.0 * (5.0 * a).sin());
    for closed in [false, true] {
        let curve = Curve::fit(&points, closed, 1e-6, &Progress::default()).unwrap();
        assert!(curve.controls().len() <= 15, "{}", curve.controls().len());
        assert!(curve.deviation_from_points(&points).distance <= 1e-6);
    }
}

#[test]
fn a_fit_does_not_swing_out_along_a_straight_side() {
    let end =
        |x: f64| evenly([-1.5, 1.5], 12).map(move |a| dvec2(x * (10.0 + a.cos()), x * a.sin()));
    let slot: Vec<_> = end(1.0).chain(end(-1.0)).collect();
    let curve = Curve::fit(&slot, false, 0.01, &Progress::default()).unwrap();
    assert!(furthest(&traced(&curve, 200), &slot) < 0.04);
}

#[test]
fn a_fit_refuses_what_it_cannot_do() {
    let (points, progress) = (airfoil(20), Progress::default());
    let fit = |points: &[DVec2], tolerance| Curve::fit(points, false, tolerance, &progress);
    assert_eq!(fit(&points, -1.0), Err(CurveError::Tolerance(-1.0)));
    assert!(matches!(fit(&points, 1e-14), Err(CurveError::ToleranceTooFine { .. })));
    assert!(matches!(fit(&[DVec2::X, DVec2::NAN], 1.0), Err(CurveError::OutOfRange { .. })));
    assert_eq!(fit(&[], 1.0), Err(CurveError::NoExtent));
    progress.cancel();
    assert_eq!(fit(&points, 0.01), Err(CurveError::Cancelled));
}

#[test]
fn a_stroke_keeps_its_corners_and_invents_none() {
    let down = (0..100).map(|i| dvec2(0.4 * f64::from(i), -f64::from(i)));
    let up = (0..100).map(|i| dvec2(40.0 + f64::from(i), -100.0 + 0.7 * f64::from(i)));
    let tick: Vec<_> = down.chain(up).map(DVec2::round).collect();
    let curve = Curve::fit_stroke(&tick, 2.0).unwrap();
    assert_eq!((corners(&curve).len(), curve.controls().len()), (1, 7));
    assert_near(corners(&curve)[0], dvec2(40.0, -100.0), 1.5);

    let round: Vec<_> = ring(200, |_| 25.0).into_iter().map(DVec2::round).collect();
    let curve = Curve::fit_stroke(&round, 2.0).unwrap();
    assert!(corners(&curve).is_empty() && curve.deviation_from_points(&round).distance <= 2.0);
}

#[test]
fn a_dense_polyline_is_refitted_smooth_but_for_its_corners() {
    let half_disc: Vec<_> = evenly([0.0, TAU / 2.0], 60).map(DVec2::from_angle).collect();
    let curve = spline(&half_disc, 1, Ends::Closed).refit(0.003, &Progress::default()).unwrap();
    assert!(curve.is_closed() && curve.controls().len() <= 9, "{}", curve.controls().len());
    assert_eq!(corners(&curve).len(), 2);
    assert!(furthest(&half_disc, &curve.flatten(1e-5).unwrap()) <= 0.003);
}

#[test]
fn a_refit_is_within_its_tolerance_both_ways() {
    for_seeds(6, |rng| {
        let curve = random_curve::<DVec2>(rng);
        let fitted = curve.refit(0.5, &Progress::default()).unwrap();
        assert_eq!((fitted.degree(), fitted.is_closed()), (3, curve.is_closed()));
        for (a, b) in [(&curve, &fitted), (&fitted, &curve)] {
            assert!(furthest(&traced(a, 60), &b.flatten(0.01).unwrap()) <= 0.51);
        }
    });
}

#[test]
fn a_rebuild_has_the_count_and_degree_asked_for() {
    let progress = Progress::default();
    for (count, degree, error) in [(12, 1, 0.03), (12, 2, 2e-3), (12, 3, 3e-4), (8, 5, 1e-4)] {
        let rebuilt = circle(1.0).rebuild(count, degree, &progress).unwrap();
        assert_eq!((rebuilt.controls().len(), rebuilt.degree()), (count, degree));
        traced(&rebuilt, 50).iter().for_each(|point| assert_near(point.length(), 1.0, error));
    }
    let arch = bezier(&[[0.0, 0.0], [0.0, 3.0], [1.0, 2.0], [5.0, 0.0]]);
    assert!(arch.rebuild(6, 3, &progress).unwrap().deviation_from(&arch).distance < 1e-10);
    assert_eq!(
        arch.rebuild(3, 3, &progress),
        Err(CurveError::TooFewPoints { found: 3, needed: 4 })
    );
}

#[test]
fn a_rebuilt_path_with_collapsed_handles_has_no_hook_at_its_ends() {
    let points = [
        [20.0, 35.5],
        [20.0, 35.5],
        [37.5, 85.5],
        [57.5, 85.5],
        [77.5, 85.5],
        [87.5, 23.0],
        [107.5, 23.0],
        [127.5, 23.0],
        [165.0, 60.5],
        [165.0, 60.5],
    ];
    let knots = crate::engine::curve::Knots::open(3, [0.0, 1.0, 2.0, 3.0].map(|t| [t; 3]).concat());
    let path = Curve::bspline(points.map(DVec2::from), knots.unwrap()).unwrap();
    for count in 7..16 {
        let rebuilt = path.rebuild(count, 3, &Progress::default()).unwrap();
        let ways = [dvec2(17.5, 50.0), dvec2(37.5, 37.5)];
        for (t, way) in rebuilt.domain().into_iter().zip(ways) {
            let end = rebuilt.sample(t).unwrap();
            assert!(end.derivative.angle_to(way).abs() < 0.3, "{count}: {end:?}");
            assert!(end.curvature.unwrap().abs() < 0.1, "{count}: {end:?}");
        }
    }
}

#[test]
fn deviation_is_the_larger_of_both_ways() {
    let line = bezier(&[[0.0, 0.0], [3.0, 0.0]]);
    // y = 9t(1 − t)², which peaks at t = 1/3.
    let hump = bezier(&[[0.0, 0.0], [1.0, 3.0], [2.0, 0.0], [3.0, 0.0]]);
    let found = line.deviation_from(&hump);
    assert_near(found.distance, 4.0 / 3.0, 1e-10);
    assert_near(found.on_curve, DVec2::X, 1e-5);
    assert_near(hump.deviation_from(&line).on_curve, dvec2(1.0, 4.0 / 3.0), 1e-5);
    assert_near(circle(2.0).deviation_from(&circle(2.5)).distance, 0.5, 1e-12);
    let found = circle(2.0).deviation_from_points(&[dvec2(1.0, 1.0), dvec2(3.0, 4.0)]);
    assert_near(found.on_curve, dvec2(1.2, 1.6), 1e-12);
}

#[test]
fn fairing_leaves_a_circle_where_it_is() {
    for round in [circle(5.0), spline(&ring(9, |_| 5.0), 3, Ends::Closed)] {
        assert!(
            round.fair(1.0, &[], &Progress::default()).unwrap().deviation_from(&round).distance
                < 1e-9
        );
    }
}

#[test]
fn fairing_smooths_an_airfoil_and_keeps_its_nose() {
    let through = |points: &[DVec2]| Curve::interpolate(points, false, Parametrization::Chord, &[]);
    let clean = through(&airfoil(60)).unwrap();
    let rough = through(&shaken(&mut Rng::with_seed(1), &airfoil(60), 2e-4)).unwrap();
    assert_eq!(rough.fair(0.0, &[], &Progress::default()).unwrap(), rough);
    assert!(unfairness(&rough) > 1.4 * unfairness(&clean));
    let faired = rough.fair(0.5, &[], &Progress::default()).unwrap();
    assert!(unfairness(&faired) < 1.05 * unfairness(&clean));
    assert!(faired.deviation_from(&clean).distance < 1e-3);
}

#[test]
fn fairing_holds_ends_corners_and_pins() {
    let side = |i: i32| dvec2(f64::from(i), f64::from(i.abs()));
    let points = shaken(&mut Rng::with_seed(2), &(-10..=10).map(side).collect::<Vec<_>>(), 0.1);
    let faired = spline(&points, 1, Ends::Bezier).fair(1.0, &[4], &Progress::default()).unwrap();
    let stayed: Vec<_> = (0..21).filter(|&i| faired.controls()[i].point() == points[i]).collect();
    assert_eq!(stayed, [0, 4, 10, 20]);
    for_seeds(30, |rng| {
        let curve = random_curve::<DVec3>(rng);
        let faired = curve.fair(rng.f64(), &[1], &Progress::default()).unwrap();
        assert_eq!((faired.knots(), faired.controls()[1]), (curve.knots(), curve.controls()[1]));
        assert!(curve.is_closed() || traced(&faired, 1) == traced(&curve, 1));
    });
}

#[test]
fn more_strength_gives_a_smoother_comb_up_to_the_ends() {
    let wave: Vec<_> = evenly([0.0, 10.0], 30).map(|x| dvec2(x, (0.6 * x).sin())).collect();
    let rough = spline(&shaken(&mut Rng::with_seed(4), &wave, 0.1), 3, Ends::Bezier);
    let combs = [0.0, 0.1, 0.3, 0.6, 1.0]
        .map(|s| unfairness(&rough.fair(s, &[], &Progress::default()).unwrap()));
    assert!(combs.is_sorted_by(|a, b| a > b), "{combs:?}");
    // That of the clean wave is about 4 × 0.6².
    assert!(combs[2] < 1.5, "{combs:?}");
}

#[test]
fn fairing_mends_a_small_kink() {
    let left = bezier(&[[0.0, 0.0], [1.0, 1.0], [2.0, 1.5], [3.0, 1.5]]);
    let right = bezier(&[[3.0, 1.5], [4.0, 1.35], [5.0, 1.0], [6.0, 0.0]]);
    let kinked = Curve::from_spans(&[left.span(0), right.span(0)], false).unwrap();
    for pinned in [&[][..], &[3], &[2, 3]] {
        let faired = kinked.fair(0.5, pinned, &Progress::default()).unwrap();
        let [a, b, c] = [2, 3, 4].map(|i| faired.controls()[i].point());
        assert_near((b - a).perp_dot(c - b), 0.0, 1e-12);
    }
}
