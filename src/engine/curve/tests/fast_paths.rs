//! The shorter ways with cubics, against the general ones and against dense sampling.

use fastrand::Rng;
use glam::{DVec2, DVec3};

use crate::engine::curve::{Curve, Span, Spans};
use crate::engine::testing::*;
use crate::engine::vector::{Point, distance_to_segment};

/// A line, quadratic or cubic of an awkward shape, size and place.
fn awkward<P: Point>(rng: &mut Rng) -> Span<P> {
    let mut p: Vec<P> = random_points(rng, 4);
    let slightly = 10f64.powi(-rng.i32(0..18));
    let nudge = random_points::<P>(rng, 1)[0] * slightly;
    match rng.u8(0..10) {
        0 => p[1] = p[0] + nudge,
        1 => (p[1], p[2]) = (p[0], p[3]),
        2 => (p[1], p[2]) = (p[3], p[3] + nudge),
        // Straight, and perhaps doubling back.
        3 => {
            p = (0..4).map(|_| p[0].mix(p[1], rng.f64())).collect();
            p[2] = p[2] + nudge;
        }
        // A cusp, anywhere along it.
        4 | 5 => {
            p[3] = p[0] + p[1] - p[2] + nudge;
            let whole = Span::polynomial(p, [0.0, 1.0]);
            p = whole.segment(0.4 * rng.f64() * f64::from(rng.bool()), 1.0).points().collect();
        }
        6 => p.truncate(rng.usize(2..4)),
        // All but a quadratic.
        7 => p[3] = p[0] + (p[2] - p[1]) * 3.0 + nudge,
        _ => {}
    }
    let (scale, offset) =
        [(1.0, 0.0), (1.0, 0.0), (1e-30, 0.0), (1e25, 0.0), (1.0, 1e9)][rng.usize(0..5)];
    Span::polynomial(p.into_iter().map(|p| p * scale + P::from_fn(|_| offset)), [0.0, 1.0])
}

fn rounding<P: Point>(span: &Span<P>) -> f64 {
    32.0 * f64::EPSILON * span.hull_bounds().magnitude()
}

fn keeps_its_tolerance<P: Point>(rng: &mut Rng) {
    let span: Span<P> = awkward(rng);
    let tolerance = span.hull_bounds().size() * 10f64.powf(-1.0 - 4.5 * rng.f64());
    let (mut vertices, mut points) = (vec![(0.0, span.start())], vec![span.start()]);
    span.flatten(tolerance, None, &mut |u, point| vertices.push((u, point)));
    span.flatten_into(tolerance, None, &mut points);
    assert!(vertices.iter().map(|vertex| vertex.1).eq(points));
    assert_eq!(vertices.last(), Some(&(1.0, span.end())));
    for line in vertices.windows(2) {
        let ((from, start), (to, end)) = (line[0], line[1]);
        assert!(from < to);
        assert_near(end, span.point(to), rounding(&span));
        for u in evenly([from, to], 6) {
            let error = distance_to_segment(span.point(u), start, end);
            assert!(error <= tolerance + rounding(&span), "{} tolerances", error / tolerance);
        }
    }
}

#[test]
fn each_line_is_within_the_tolerance_of_its_own_stretch() {
    for_seeds(600, keeps_its_tolerance::<DVec2>);
    for_seeds(300, keeps_its_tolerance::<DVec3>);
}

#[test]
fn a_straight_cubic_takes_few_lines_however_it_speeds_up() {
    let straight = bezier(&[[0.0, 0.0], [1.0, 2.0], [2.0, 4.0], [100.0, 200.0]]);
    assert!(straight.flatten(0.01).unwrap().len() < 12);
}

fn is_as_near_as_by_all_roots<P: Point>(rng: &mut Rng) {
    let span: Span<P> = awkward(rng);
    let away = (random_points::<P>(rng, 1)[0] - P::from_fn(|_| 50.0)) * span.hull_bounds().size();
    let reach = [0.0, 1e-12, 1e-6, 1e-2, 1e3][rng.usize(0..5)];
    let target = span.point([0.0, 0.5, 1.0, rng.f64(), rng.f64()][rng.usize(0..5)]) + away * reach;
    let (u, distance) = span.nearest(target);
    let rounding = rounding(&span) + 8.0 * f64::EPSILON * distance;
    assert_near((span.point(u) - target).norm(), distance, rounding);
    let general = span.nearest_by_all_roots(target).1;
    assert!((0.0..=1.0).contains(&u) && distance <= general + rounding, "{distance} > {general}");
}

#[test]
fn the_nearest_point_of_a_cubic_is_as_near_as_by_all_roots() {
    for_seeds(4000, is_as_near_as_by_all_roots::<DVec2>);
    for_seeds(1000, is_as_near_as_by_all_roots::<DVec3>);
}

#[test]
fn the_length_of_a_plane_cubic_is_that_found_by_halving() {
    for_seeds(600, |rng| {
        let span: Span<DVec2> = awkward(rng);
        let (end, size) = (if rng.bool() { 1.0 } else { rng.f64() }, span.hull_bounds().size());
        let part = span.translated(-span.start()).segment(0.0, end);
        // The estimate can overlook a near cusp, unless the pieces shrink toward it.
        let around =
            |u: f64| (1..9).flat_map(move |k| [-1.0, 1.0].map(|way| u + way / 8f64.powi(k)));
        let mut cuts: Vec<_> =
            part.extrema().into_iter().chain([0.0, 1.0]).flat_map(around).collect();
        cuts.sort_by(f64::total_cmp);
        let halving =
            Spans::new(part.cut_at(&cuts), false).length_by_halving(1e-15 * size).unwrap();
        let length = Spans::new(vec![span], false).length_until(end, size).unwrap();
        assert_near(length, halving, 1e-13 * size);
    });
}

#[test]
fn a_cubic_that_is_one_point_has_no_length_and_one_line() {
    let (dot, place) = (bezier(&[[3.0, 4.0]; 4]), DVec2::new(3.0, 4.0));
    assert_eq!(dot.length(1e-9), Ok(0.0));
    assert_eq!(dot.flatten(0.1), Ok(vec![place; 2]));
    assert_eq!(dot.spans().nearest(DVec2::ZERO), (0.0, 5.0));
}

#[test]
fn extraction_gives_the_polar_values_and_joints_that_agree_to_the_last_bit() {
    for_seeds(200, |rng| {
        let degree = [3, rng.usize(1..8)][rng.usize(0..2)];
        let curve: Curve<DVec3> = random_spline(rng, degree);
        let spans = curve.spans();
        assert_eq!(spans.len(), curve.knots().spans().count());
        for (span, index) in spans.iter().zip(curve.knots().spans()) {
            assert_eq!(*span, curve.span(index));
            for (i, &control) in span.net.coefficients().iter().enumerate() {
                let label: Vec<_> = (0..degree).map(|k| span.domain[usize::from(k < i)]).collect();
                assert_near(control, curve.de_boor(index, &label, |_| {}), 1e-12);
            }
        }
        spans.windows(2).for_each(|pair| assert_eq!(pair[0].end(), pair[1].start()));
    });
}

#[test]
fn many_points_are_those_found_one_by_one_in_any_order() {
    for_seeds(100, |rng| {
        let spans = random_curve::<DVec3>(rng).spans();
        let mut parameters: Vec<f64> = evenly(spans.domain(), 40).collect();
        parameters.extend(spans.iter().flat_map(|span| span.domain));
        if rng.bool() {
            rng.shuffle(&mut parameters);
        }
        let one_by_one: Vec<_> = parameters.iter().map(|&t| spans.point(t)).collect();
        assert_all_near(&spans.points(parameters).collect::<Vec<_>>(), &one_by_one, 1e-12);
    });
}
