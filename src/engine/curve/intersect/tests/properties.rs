//! Random curves, against dense polylines and against disguised copies of themselves.

use fastrand::Rng;

use super::*;
use crate::engine::testing::*;
use crate::engine::vector::Vector;

/// Where fine polylines cross at a clear angle, polished by Newton's method.
fn clear_crossings(a: &Plane, b: &Plane) -> Vec<DVec2> {
    let vertices = |curve: &Plane| -> Vec<_> {
        evenly(curve.domain(), 300).map(|t| (t, curve.sample(t).unwrap().point)).collect()
    };
    let straddles = |line: &[(f64, DVec2)], ends: &[(f64, DVec2)]| {
        let side = |i: usize| (line[1].1 - line[0].1).perp_dot(ends[i].1 - line[0].1);
        side(0) * side(1) < 0.0
    };
    let polished = |mut at: DVec2| {
        for _ in 0..8 {
            let (p, q) = (a.sample(at.x).ok()?, b.sample(at.y).ok()?);
            let (apart, turn) = (q.point - p.point, p.derivative.perp_dot(q.derivative));
            if apart.length() < 1e-11 {
                return (turn.abs() > 0.02 * p.derivative.norm() * q.derivative.norm())
                    .then_some(at);
            }
            at += DVec2::new(apart.perp_dot(q.derivative), apart.perp_dot(p.derivative)) / turn;
        }
        None
    };
    let inside = |curve: &Plane, t| curve.domain()[0] < t && t < curve.domain()[1];
    let (along_a, along_b) = (vertices(a), vertices(b));
    let pairs = along_a.windows(2).flat_map(|p| along_b.windows(2).map(move |q| (p, q)));
    pairs
        .filter(|(p, q)| straddles(p, q) && straddles(q, p))
        .filter_map(|(p, q)| polished(DVec2::new(p[0].0, q[0].0)))
        .filter(|at| inside(a, at.x) && inside(b, at.y))
        .collect()
}

fn assert_complete(a: &Plane, b: &Plane, found: &Intersections, expected: &[DVec2]) {
    assert_eq!(found.overlaps, []);
    assert!(found.points.is_sorted_by_key(|meeting| meeting.s));
    let got: Vec<_> = found.points.iter().map(|one| DVec2::new(one.s, one.t)).collect();
    for want in expected.iter().chain(&got) {
        assert_eq!(got.iter().filter(|at| at.distance(*want) < 1e-8).count(), 1, "{want}");
    }
    for meeting in &found.points {
        assert_near(a.sample(meeting.s).unwrap().point, meeting.point, 1e-11);
        assert_near(b.sample(meeting.t).unwrap().point, meeting.point, 1e-11);
    }
}

/// The same shape and parameters, written with other knots or another degree.
fn disguised(rng: &mut Rng, curve: &Plane) -> Plane {
    let [start, end] = curve.domain();
    let curve = if rng.bool() { curve.elevate().unwrap() } else { curve.clone() };
    if rng.bool() { curve.insert_knot(start.mix(end, rng.f64())).unwrap() } else { curve }
}

#[test]
fn finds_each_crossing_of_dense_polylines_once() {
    for_seeds(60, |rng| {
        let (a, b): (Plane, Plane) = (random_curve(rng), random_curve(rng));
        assert_complete(&a, &b, &a.intersections(&b), &clear_crossings(&a, &b));

        let mut loops = clear_crossings(&a, &a);
        loops.retain(|at| at.x + 1e-6 < at.y);
        let found = a.self_intersections();
        assert_complete(&a, &a, &found, &loops);
        assert!(found.points.iter().all(|meeting| meeting.s + 1e-6 < meeting.t));
    });
}

#[test]
fn neither_place_nor_size_nor_order_matters() {
    for_seeds(100, |rng| {
        let (a, b): (Plane, Plane) = (random_curve(rng), random_curve(rng));
        let mut expected: Vec<_> = b.intersections(&a).points.iter().map(|m| [m.t, m.s]).collect();
        expected.sort_by(|p, q| p[0].total_cmp(&q[0]));
        let turn = DVec2::from_angle(7.0 * rng.f64()) * 10f64.powi(rng.i32(-20..20));
        let [a, b] = [a, b].map(|c| mapped(&disguised(rng, &c), |p| turn.rotate(p + 1e9)));
        assert_found(&a.intersections(&b), &expected, &[], 1e-4);
    });
}

#[test]
fn a_copy_is_one_overlap() {
    for_seeds(100, |rng| {
        let curve: Plane = random_curve(rng);
        let ([start, end], copy) = (curve.domain(), disguised(rng, &curve));
        assert_found(&curve.intersections(&copy), &[], &[[start, end, start, end]], 1e-12);
        let reversed = copy.reverse().unwrap();
        assert_found(&curve.intersections(&reversed), &[], &[[start, end, end, start]], 1e-12);
    });
}

#[test]
fn parts_of_one_curve_overlap_where_their_domains_do() {
    for_seeds(100, |rng| {
        let curve: Plane = random_curve(rng);
        let [start, end] = curve.domain();
        let [from, to] = [0.1, 0.55].map(|least| start.mix(end, least + 0.35 * rng.f64()));
        let [first, second] = [[start, to], [from, end]]
            .map(|[from, to]| disguised(rng, &curve).segment(from, to).unwrap());
        let found = Intersections { points: Vec::new(), ..first.intersections(&second) };
        assert_found(&found, &[], &[[from, to, from, to]], 1e-10);
    });
}

#[test]
fn a_near_copy_crosses_where_the_curve_runs_along_the_shift_or_loops() {
    for_seeds(60, |rng| {
        let degree = rng.usize(2..=7);
        let curve: Plane = random_bezier(rng, degree);
        let shift = DVec2::from_angle(7.0 * rng.f64()) * 10f64.powi(-rng.i32(5..=8));
        let parallel = curve.spans()[0].heading().map(|tangent| tangent.perp_dot(shift)).roots();
        let loops = curve.self_intersections().points;
        let mut expected: Vec<_> = parallel.iter().map(|&t| [t, t]).collect();
        expected.extend(loops.iter().flat_map(|one| [[one.s, one.t], [one.t, one.s]]));
        expected.sort_by(|p, q| p[0].total_cmp(&q[0]));
        let copy = mapped(&disguised(rng, &curve), |point| point + shift);
        assert_found(&curve.intersections(&copy), &expected, &[], 1e-3);
    });
}
