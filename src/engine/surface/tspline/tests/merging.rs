//! Two surfaces into one.

use super::*;
use crate::engine::progress::Progress;
use crate::engine::surface::Border;
use crate::engine::surface::Direction::{U, V};
use crate::engine::surface::tspline::Class;
use crate::engine::testing::{evenly, for_seeds};

const RIGHT: Border = Border { across: U, at_end: true };
const LEFT: Border = Border { across: U, at_end: false };

fn merged(a: &TSpline, b: &TSpline, [first, second]: [Border; 2], order: u8) -> TSpline {
    let merged = TSpline::merged(&a.clone().into(), first, &b.clone().into(), second, order);
    reread(&merged.unwrap()).unwrap()
}

/// Two sheets a little apart, with the intervals 1, 3, 2, 2 and 2, 1, 4, 1 along the gap.
fn neighbours() -> [TSpline; 2] {
    let across = clamped(4).knots(U).to_vec();
    let along = |inner: [f64; 3]| [&[0.0; 4][..], &inner, &[8.0; 4]].concat();
    let [a, b] = [[1.0, 4.0, 6.0], [2.0, 3.0, 7.0]].map(|inner| sheet([&across, &along(inner)]));
    let beside = b.controls().iter().map(|c| Control::plain(c.point + 62.0 * DVec3::X));
    [a, b.with_controls(beside.collect()).unwrap()]
}

#[test]
fn the_seam_gets_the_knots_of_both_and_lies_halfway() {
    let [a, b] = neighbours();
    let one = merged(&a, &b, [RIGHT, LEFT], 0);
    let intervals: Vec<f64> =
        one.knots(V)[3..11].windows(2).map(|pair| pair[1] - pair[0]).collect();
    assert_eq!(intervals, [1.0, 1.0, 1.0, 1.0, 2.0, 1.0, 1.0]);
    assert_eq!(one.places().len(), 2 * 6 * 7 + 10);
    assert_eq!(one.class(&Progress::default()), Ok(Class::Standard));
    let [one, a, b] = [&one, &a, &b].map(by_definition);
    for t in evenly([0.0, 8.0], 11) {
        assert_near(one(dvec2(4.0, t)), a(dvec2(4.0, t)).midpoint(b(dvec2(0.0, t))), 1e-12);
        assert_near(one(dvec2(3.0, t)), a(dvec2(3.0, t)), 1e-12);
        assert_near(one(dvec2(5.0, t)), b(dvec2(1.0, t)), 1e-12);
    }
}

#[test]
fn a_smooth_seam_is_a_single_knot_with_all_the_junctions() {
    let [a, b] = neighbours();
    let one = merged(&a, &b, [RIGHT, LEFT], 2);
    assert_eq!(one.knots(U).iter().filter(|&&knot| knot == 4.0).count(), 1);
    assert!(one.controls().iter().all(|control| control.weight() == 1.0));
    let junctions: Vec<_> =
        one.extensions().iter().map(|e| parameters(&one, one.places()[e.junction])[0]).collect();
    assert_eq!(junctions, [4.0; 6]);
    let scale = (one.domain()[0][1] - 4.0) / 4.0;
    let [one, a, b] = [&one, &a, &b].map(by_definition);
    for t in evenly([0.0, 8.0], 11) {
        assert_near(one(dvec2(1.0, t)), a(dvec2(1.0, t)), 1e-12);
        assert_near(one(dvec2(4.0 + 3.0 * scale, t)), b(dvec2(3.0, t)), 1e-12);
    }
}

#[test]
fn the_halves_of_a_surface_merge_into_it_however_they_are_turned() {
    let whole = clamped(4);
    let [left, right] = whole.to_nurbs().unwrap().split(U, 1.5).unwrap();
    let right = right.insert_knot(V, 0.7).unwrap();
    let backward = |surface: &Surface, along| surface.along(along, |row| row.reverse()).unwrap();
    let left = TSpline::from_nurbs(&left).unwrap();
    let turned = [
        (backward(&right, V), LEFT),
        (backward(&right, U), RIGHT),
        (right.transposed().unwrap(), Border { across: V, at_end: false }),
    ];
    for ((right, border), order) in turned.into_iter().zip([0, 2, 2]) {
        let one = merged(&left, &TSpline::from_nurbs(&right).unwrap(), [RIGHT, border], order);
        let (got, want) = (by_definition(&one), by_definition(&whole));
        grid(whole.domain(), 7).for_each(|at| assert_near(got(at), want(at), 1e-10));
    }
}

#[test]
fn any_two_borders_merge_and_the_far_one_stays() {
    for_seeds(12, |rng| {
        let [a, b] = [(); 2].map(|()| random_tspline(rng, 6));
        let borders = [(); 2]
            .map(|()| Border { across: Direction::BOTH[rng.usize(0..2)], at_end: rng.bool() });
        let one = merged(&a, &b, borders, 2 * rng.u8(0..2));
        let (axis, mut at) =
            (borders[0].across as usize, DVec2::from(a.domain().map(|[s, e]| 0.3 * s + 0.7 * e)));
        at[axis] = a.domain()[axis][usize::from(!borders[0].at_end)];
        assert_near(one.sample(at).unwrap().point, by_definition(&a)(at), 1e-10);
    });
    let sheet = clamped(1).into();
    assert_eq!(TSpline::merged(&sheet, RIGHT, &sheet, LEFT, 1), Err(TSplineError::Order(1)));
}
