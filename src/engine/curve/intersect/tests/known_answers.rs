//! Worked numbers, and figures whose meetings follow from their formulas.

use super::*;
use crate::engine::curve::intersect::fat_line::FatLine;
use crate::engine::curve::{Indexed, Span};
use crate::engine::polynomial::Bernstein;
use crate::engine::testing::*;

/// A cubic whose control points are evenly spaced in x, at these heights.
fn cubic(heights: [f64; 4], weights: [f64; 4]) -> Span<DVec2> {
    let curve = bezier(&[0, 1, 2, 3].map(|i| [i as f64, heights[i]]));
    curve.with_weights(&weights).unwrap().spans()[0].clone()
}

/// The graph of the polynomial with these roots, over `[0, 1]`.
fn graph_with_roots(roots: &[f64]) -> Plane {
    let factors = roots.iter().map(|root| Bernstein::from_iter([-root, 1.0 - root]));
    let heights = factors.reduce(|all, factor| all.product(&factor, |a, b| a * b)).unwrap();
    let xs = evenly([0.0, 1.0], roots.len());
    Curve::bezier(xs.zip(heights.coefficients()).map(|(x, &y)| DVec2::new(x, y))).unwrap()
}

#[test]
fn a_polynomial_cubic_has_a_thinner_fat_line_than_its_hull() {
    let sides = |heights, weights| {
        let fat_line = FatLine::along(&cubic(heights, weights));
        [fat_line.min, fat_line.max]
    };
    assert_all_near(&sides([0.0, 2.0, 1.0, 0.0], [1.0; 4]), &[0.0, 1.5], 1e-15);
    assert_all_near(&sides([0.0, 2.0, -1.0, 0.0], [1.0; 4]), &[-4.0 / 9.0, 8.0 / 9.0], 1e-15);
    assert_all_near(&sides([0.0, 2.0, 1.0, 0.0], [1.0, 3.0, 3.0, 1.0]), &[0.0, 2.0], 1e-15);
}

#[test]
fn a_clip_keeps_where_the_hull_of_the_distances_is_in_the_strip() {
    let strip = FatLine { normal: DVec2::Y, min: -2.0, max: 1.0 };
    let kept = |weights| strip.clip(&cubic([-5.0, -1.0, 2.0, 3.0], weights)).unwrap();
    assert_all_near(&kept([1.0; 4]), &[0.25, 0.75], 1e-15);
    assert_all_near(&kept([1.0, 2.0, 2.0, 1.0]), &[2.0 / 11.0, 7.0 / 9.0], 1e-15);
    assert_eq!(strip.clip(&cubic([2.0, 5.0, 1.5, 3.0], [1.0; 4])), None);
}

#[test]
fn two_rational_cubics_cross_nine_times() {
    let weighted = |points| bezier(points).with_weights(&[1.0, 2.0, 2.0, 1.0]).unwrap();
    let p = weighted(&[[4.0, 1.0], [5.0, 6.0], [5.0, 0.0], [6.0, 4.0]]);
    let q = weighted(&[[7.0, 4.0], [1.0, 2.0], [9.0, 2.0], [3.0, 4.0]]);
    let s = [0.0369, 0.0888, 0.1330, 0.3490, 0.5339, 0.5944, 0.8463, 0.9219, 0.9389];
    let t = [0.9823, 0.4212, 0.1098, 0.0622, 0.6828, 0.8610, 0.9343, 0.3997, 0.1785];
    let expected: Vec<_> = s.into_iter().zip(t).map(Into::into).collect();
    assert_found(&q.intersections(&p), &expected, &[], 5e-5);
}

#[test]
fn an_observer_sees_a_crossing_found_in_a_few_clips() {
    let rising = Indexed::new(&bezier(&[[0.0, 0.0], [2.0, 1.0], [3.0, 4.0]]).spans());
    let falling = Indexed::new(&bezier(&[[0.0, 3.0], [1.0, 1.0], [4.0, 0.0]]).spans());
    let mut shares = Vec::new();
    let found = rising.intersections_observed(&falling, |step| {
        assert!(step.held.points().chain(step.clipped.points()).all(DVec2::is_finite));
        shares.extend(step.kept.map(|[from, to]| to - from));
    });
    assert_eq!(found.points.len(), 1);
    assert!(shares.len() <= 10 && shares.iter().product::<f64>() < 1e-12, "{shares:?}");
}

#[test]
fn a_tangency_of_any_order_is_one_meeting() {
    for_seeds(60, |rng| {
        let (order, root) = (rng.usize(2..=8), 0.2 + 0.6 * rng.f64());
        let turn = if rng.bool() { DVec2::X } else { DVec2::from_angle(7.0 * rng.f64()) };
        let [graph, axis] = [graph_with_roots(&vec![root; order]), bezier(&[[0.0; 2], [1.0, 0.0]])]
            .map(|curve| if rng.bool() { curve.insert_knot(root).unwrap() } else { curve })
            .map(|curve| mapped(&curve, |point| turn.rotate(point)));
        let found = graph.intersections(&axis);
        assert_found(&found, &[[root; 2]], &[], f64::EPSILON.powf(1.0 / order as f64));
        assert!(found.points[0].tangent);
    });
}

#[test]
fn close_crossings_stay_apart() {
    let roots = [0.3, 0.300002, 0.8];
    let found = graph_with_roots(&roots).intersections(&bezier(&[[0.0; 2], [1.0, 0.0]]));
    assert_found(&found, &roots.map(|root| [root; 2]), &[], 1e-9);
    assert!(found.points.iter().all(|point| !point.tangent));
}

#[test]
fn a_meeting_at_knots_or_seams_is_reported_once_and_exactly() {
    let square = polygon(&[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]]);
    let diagonal = polyline(&[[-1.0, -1.0], [0.0, 0.0], [2.0, 2.0], [3.0, 3.0]]);
    assert_found(&square.intersections(&diagonal), &[[0.0, 1.0], [2.0, 2.0]], &[], 0.0);
    let opposite = mapped(&square, |point| -point);
    assert_found(&square.intersections(&opposite), &[[0.0, 0.0]], &[], 0.0);

    let eight = polygon(&[[0.0, 0.0], [1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]]);
    assert_found(&eight.self_intersections(), &[[0.0, 2.5]], &[], 0.0);
}

#[test]
fn touching_ends_meet_but_a_seam_does_not() {
    let corners = [[0.0, 0.0], [3.0, 1.0], [1.0, 2.0], [0.0, 0.0]];
    assert_found(&polygon(&corners[..3]).self_intersections(), &[], &[], 0.0);
    assert_found(&polyline(&corners).self_intersections(), &[[0.0, 3.0]], &[], 0.0);
}

#[test]
fn a_loop_is_a_meeting_however_small_and_a_cusp_is_none() {
    // (x² − r², x³ − r²x) for x in [−1, 1] crosses itself at x = ±r.
    let looped = |r: f64| {
        let (y, z) = (1.0 - r * r, 1.0 + r * r / 3.0);
        bezier(&[[y, -y], [y - 4.0 / 3.0, z], [y - 4.0 / 3.0, -z], [y, y]])
    };
    for r in [0.5, 1e-2, 1e-4] {
        assert_found(&looped(r).self_intersections(), &[[0.5 - r / 2.0, 0.5 + r / 2.0]], &[], 1e-7);
    }
    for_seeds(30, |rng| {
        let turn = DVec2::from_angle(7.0 * rng.f64());
        let [cusp, line] = [looped(0.0), bezier(&[[-1.0, 0.0], [1.0, 0.0]])]
            .map(|curve| mapped(&curve, |point| turn.rotate(point) + 5.0));
        assert_found(&cusp.self_intersections(), &[], &[], 0.0);
        let found = cusp.intersections(&line);
        assert_found(&found, &[[0.5, 0.5]], &[], 1e-12);
        assert!(found.points[0].tangent);
    });
}

#[test]
fn an_overlap_runs_on_across_seams() {
    let square = polygon(&[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]]);
    let corner = polyline(&[[0.0, 1.0], [0.0, 0.0], [1.0, 0.0], [1.0, 4.0]]);
    assert_found(&square.intersections(&corner), &[[2.5, 2.5]], &[[3.5, 4.5, 0.0, 2.0]], 1e-15);
    assert_found(&corner.intersections(&square), &[[2.5, 2.5]], &[[0.0, 2.0, 3.5, 4.5]], 1e-15);
    let turned = polygon(&[[2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [0.0, 0.0]]);
    assert_found(&square.intersections(&turned), &[], &[[0.0, 4.0, 3.0, 7.0]], 0.0);

    let bow = polygon(&[[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]]);
    let turned = polygon(&[[2.0, 0.0], [0.0, 2.0], [0.0, 0.0], [2.0, 2.0]]);
    assert_found(&bow.intersections(&turned), &[], &[[0.0, 4.0, 2.0, 6.0]], 0.0);

    let there = [[1.0, 0.0], [2.0, 0.0], [1.0, 1.0], [0.0, 0.0]];
    let twice = polygon(&[&there[..], &[[2.0, 0.0], [1.0, -1.0], [0.0, 0.0]]].concat());
    assert_found(&twice.self_intersections(), &[], &[[3.0, 4.0, 6.0, 8.0]], 0.0);
}

#[test]
fn curves_through_infinity_meet_on_every_branch() {
    // (x, 1/x) with x = 2t − 1.
    let hyperbola = bezier(&[[-1.0, -1.0], [0.0, 0.0], [1.0, 1.0]]);
    let direction = Control { point: DVec2::new(-1.0, 1.0), weight: 0.0, at_infinity: true };
    let [start, end] = [(0, -1.0), (2, 1.0)]
        .map(|(index, weight)| Control::weighted(hyperbola.controls()[index].point, weight));
    let hyperbola = hyperbola.with_controls(vec![start, direction, end]).unwrap();
    let line = bezier(&[[-1.0, -4.0], [1.0, 4.0]]);
    assert_found(&hyperbola.intersections(&line), &[[0.25, 0.25], [0.75, 0.75]], &[], 1e-14);
    assert_found(&hyperbola.self_intersections(), &[], &[], 0.0);
    let asymptote = bezier(&[[0.0, -1e5], [0.0, 1e5]]);
    assert_found(&hyperbola.intersections(&asymptote), &[], &[], 0.0);
    let [near, beside] =
        [0.0, 1e-9].map(|y| bezier(&[[0.0, y], [1.0, y]]).with_weights(&[1.0, -1.0]).unwrap());
    assert_found(&near.intersections(&beside), &[], &[], 0.0);
    let branches = [[0.0, 0.5, 0.0, 0.5], [0.5, 1.0, 0.5, 1.0]];
    assert_found(&hyperbola.intersections(&hyperbola.elevate().unwrap()), &[], &branches, 1e-6);
}

#[test]
fn a_negative_weight_gives_the_rest_of_the_circle() {
    let corner = bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    let [quarter, rest] = [1.0, -1.0].map(|w| corner.with_weights(&[1.0, w, 2.0]).unwrap());
    assert_found(&quarter.intersections(&rest), &[[0.0, 0.0], [1.0, 1.0]], &[], 0.0);
    let found = rest.intersections(&bezier(&[[-0.6, -2.0], [-0.6, 2.0]])).points;
    let points: Vec<_> = found.iter().map(|meeting| meeting.point).collect();
    assert_all_near(&points, &[DVec2::new(-0.6, -0.8), DVec2::new(-0.6, 0.8)], 1e-14);
}
