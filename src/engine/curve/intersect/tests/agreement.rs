//! The quick search against the careful one, above all where it has to know that it cannot tell.

use fastrand::Rng;

use super::*;
use crate::engine::curve::Indexed;
use crate::engine::curve::intersect::quick::{self, Kinship};
use crate::engine::curve::intersect::tolerance::Tolerance;
use crate::engine::testing::*;
use crate::engine::vector::Vector;

const SEEDS: u64 = 200;

/// Both ways of searching give the same meetings of the two curves, and of each with itself.
#[track_caller]
fn assert_agree(a: &Plane, b: &Plane) {
    for (first, second) in [(a, Some(b)), (a, None), (b, None)] {
        let (indexed, other) = (Indexed::from(first.spans()), second.map(|c| c.spans().into()));
        let want = indexed.intersections_observed(other.as_ref(), |_| {});
        let got = second.map_or_else(|| first.self_intersections(), |c| first.intersections(c));
        assert_eq!(got.overlaps, want.overlaps);
        assert_eq!(got.points.len(), want.points.len(), "{got:?} is not {want:?}");
        assert!(got.points.is_sorted_by_key(|meeting| meeting.s));

        let curves = [first, second.unwrap_or(first)];
        let bounds = curves[0].control_bounds().union(curves[1].control_bounds());
        let degree = curves[0].degree().max(curves[1].degree());
        let tolerance = Tolerance::of_rounding(degree, bounds.magnitude());
        for meeting in got.points.iter().filter(|meeting| !want.points.contains(meeting)) {
            // Rounding moves a narrow crossing along the curves, by up to a footprint.
            let apart = |to: &Meeting| (to.s - meeting.s).abs() + (to.t - meeting.t).abs();
            let twin = want.points.iter().min_by(|p, q| apart(p).total_cmp(&apart(q))).unwrap();
            assert_near(meeting.point, twin.point, tolerance.footprint(bounds.size()));
            assert_eq!(meeting.tangent, twin.tangent);
            for (curve, at, exact) in [(0, meeting.s, twin.s), (1, meeting.t, twin.t)] {
                let (spans, knots) = (curves[curve].spans(), curves[curve].knots().values());
                assert_near(spans.point(at), meeting.point, tolerance.touch());
                assert!(at == exact || !knots.contains(&exact), "{at} is not the knot {exact}");
            }
        }
    }
}

/// Half are cubics without weights, which have their own loops.
fn any_curve(rng: &mut Rng) -> Plane {
    let count = rng.usize(4..9);
    match rng.u8(..6) {
        0 => Curve::bezier(random_points(rng, 4)).unwrap(),
        1 => Curve::bspline(random_points(rng, count), Knots::clamped(3, count).unwrap()).unwrap(),
        2 => closed(3, random_points(rng, count - 1)),
        _ => random_curve(rng),
    }
}

fn closed(degree: usize, points: Vec<DVec2>) -> Plane {
    let knots = Knots::closed(degree, vec![1.0; points.len()]).unwrap();
    Curve::bspline(points, knots).unwrap()
}

/// Of either sign and any size from 1 down to below rounding.
fn slight(rng: &mut Rng) -> f64 {
    (rng.f64() - 0.5) * 10f64.powi(-rng.i32(0..18))
}

fn any_sample(rng: &mut Rng, curve: &Plane) -> (DVec2, DVec2) {
    let [start, end] = curve.domain();
    let sample = curve.sample(start.mix(end, rng.f64())).unwrap();
    (sample.point, sample.derivative.normalize())
}

fn any_knot_point(rng: &mut Rng, curve: &Plane) -> DVec2 {
    let spans = curve.spans();
    spans[rng.usize(..spans.len())].point(f64::from(rng.u8(..2)))
}

#[test]
fn the_quick_search_settles_random_spans() {
    for_seeds(SEEDS, |rng| {
        let [a, b] = [(); 2].map(|()| any_curve(rng).spans()[0].clone());
        let tolerance = Tolerance::of_rounding(5, 100.0);
        assert!(quick::search([&a, &b], Kinship::Strangers, tolerance, &mut |_| {}).is_ok());
        assert!(quick::search([&a, &a], Kinship::Same, tolerance, &mut |_| {}).is_ok());
    });
}

#[test]
fn on_random_curves_of_any_size_in_any_place() {
    for_seeds(SEEDS, |rng| {
        let [a, b] = [any_curve(rng), any_curve(rng)];
        assert_agree(&a, &b);
        assert_agree(&a.elevate().unwrap(), &b);
        let (shift, scale) = (10f64.powi(rng.i32(0..14)), 10f64.powi(rng.i32(-120..15)));
        let [a, b] = [a, b].map(|curve| mapped(&curve, |point| (point + shift) * scale));
        assert_agree(&a, &b);
    });
}

#[test]
fn on_curves_that_nearly_touch() {
    for_seeds(SEEDS, |rng| {
        let [a, b] = [any_curve(rng), any_curve(rng)];
        let ((p, along_a), (q, along_b)) = (any_sample(rng, &a), any_sample(rng, &b));
        let turn = DVec2::from_angle(along_b.angle_to(along_a) + slight(rng));
        let gap = along_a.perp() * slight(rng);
        assert_agree(&a, &mapped(&b, |point| p + gap + turn.rotate(point - q)));
    });
}

#[test]
fn on_meetings_near_ends_knots_and_seams() {
    for_seeds(SEEDS, |rng| {
        let [a, b] = [any_curve(rng), any_curve(rng)];
        let p = if rng.bool() { any_knot_point(rng, &a) } else { any_sample(rng, &a).0 };
        let (q, miss) = (any_knot_point(rng, &b), DVec2::new(slight(rng), slight(rng)));
        assert_agree(&a, &mapped(&b, |point| point - q + p + miss));
    });
}

#[test]
fn on_a_tiny_curve_beside_a_large_one() {
    for_seeds(SEEDS, |rng| {
        let [a, b] = [any_curve(rng), any_curve(rng)];
        let (p, scale) = (any_sample(rng, &a).0, slight(rng));
        assert_agree(&a, &mapped(&b, |point| p + (point - 50.0) * scale));
    });
}

#[test]
fn on_near_copies() {
    for_seeds(SEEDS / 4, |rng| {
        let (curve, shift) = (any_curve(rng), DVec2::new(slight(rng), slight(rng)));
        assert_agree(&curve, &mapped(&curve, |point| point + shift));
    });
}

/// Such curves halt, turn back, retrace themselves and meet at knots.
#[test]
fn on_control_points_from_a_coarse_grid() {
    for_seeds(SEEDS, |rng| {
        let [a, b] = [(); 2].map(|()| {
            let (degree, count) = (rng.usize(1..=3), rng.usize(4..9));
            let mut point = |_| DVec2::new(rng.u8(..3).into(), rng.u8(..3).into());
            let points: Vec<_> = (0..count).map(&mut point).collect();
            match rng.bool() {
                true => closed(degree, points),
                false => Curve::bspline(points, Knots::clamped(degree, count).unwrap()).unwrap(),
            }
        });
        assert_agree(&a, &b);
    });
}

#[test]
fn an_index_that_follows_an_edit_finds_what_a_new_one_finds() {
    for_seeds(SEEDS / 4, |rng| {
        let (degree, count) = (rng.usize(1..=3), rng.usize(4..16));
        // On a grid, some pairs of spans are in doubt.
        let point = |rng: &mut Rng| DVec2::new(rng.u8(..7).into(), rng.u8(..7).into());
        let mut points: Vec<_> = (0..count).map(|_| point(rng)).collect();
        let mut indexed = Indexed::from(closed(degree, points.clone()).spans());
        let mut is_closed = rng.bool();
        for _ in 0..8 {
            let moved = rng.usize(..points.len());
            match rng.u8(..8) {
                0 => is_closed = !is_closed,
                1 => points.push(point(rng)),
                _ => points[moved] = point(rng),
            }
            let open = || Knots::clamped(degree, points.len()).unwrap();
            let curve = match is_closed {
                true => closed(degree, points.clone()),
                false => Curve::bspline(points.clone(), open()).unwrap(),
            };
            indexed = indexed.after(&curve.spans());
            assert_eq!(indexed.self_intersections(), curve.self_intersections());
        }
    });
}
