//! Chaining curves into contours, and the area inside.

use std::f64::consts::PI;

use glam::{DVec2, DVec3};

use crate::engine::curve::{Curve, CurveError, Ellipse, contours};
use crate::engine::testing::{assert_near, bezier, evenly, for_seeds, random_curve};

fn lines(ends: &[[f64; 4]]) -> Vec<Curve<DVec2>> {
    ends.iter().map(|&[x0, y0, x1, y1]| bezier(&[[x0, y0], [x1, y1]])).collect()
}

fn members(curves: &[Curve<DVec2>], gap: f64) -> Vec<Vec<usize>> {
    contours(curves, gap).unwrap().into_iter().map(|contour| contour.members).collect()
}

#[test]
fn areas_of_known_shapes() {
    let circle = Ellipse::circle(DVec2::new(1e3, -7.0), 2.0).whole().unwrap();
    assert_near(circle.area().unwrap(), 4.0 * PI, 1e-11);
    let arch = bezier(&[[0.0, 0.0], [1.0, 2.0], [3.0, 0.0]]);
    assert_near(arch.area().unwrap(), -2.0, 1e-15);
    assert_near(arch.with_weights(&[1.0, 1e25, 1.0]).unwrap().area().unwrap(), -3.0, 1e-12);
    let corner = bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    let three_quarters = corner.with_weights(&[1.0, -1.0, 2.0]).unwrap();
    assert_near(three_quarters.area().unwrap(), -0.75 * PI - 0.5, 1e-13);
}

#[test]
fn a_triangle_closes_across_its_gaps() {
    let sides = lines(&[
        [0.0, 0.0, 4.0, 0.01],
        [9.0, 9.0, 8.0, 8.0],
        [0.0, 0.0, 0.0, 3.0],
        [4.0, -0.01, 0.0, 3.0],
    ]);
    let found = contours(&sides, 0.03).unwrap();
    assert_eq!((&found[0].members, &found[1].curve), (&vec![0, 3, 2], &sides[1]));
    assert!(found[0].curve.is_closed());
    assert_near(found[0].curve.area().unwrap(), 6.0, 1e-14);
    assert_eq!(members(&sides, 0.0), [vec![3, 2, 0], vec![1]]);
}

#[test]
fn the_smoothest_of_three_ends_goes_on() {
    let fork = lines(&[[-1.0, 0.0, 0.0, 0.0], [0.0, 0.0, 0.0, 1.0], [1.0, 0.1, 0.001, 0.0]]);
    assert_eq!(members(&fork, 0.01), [vec![0, 2], vec![1]]);
}

#[test]
fn pieces_shorter_than_the_gap_are_neither_skipped_nor_closed() {
    let jog = lines(&[[-9.0, 0.0, 0.0, 0.0], [0.0, 0.1, 9.0, 0.1], [0.0, 0.0, 0.0, 0.1]]);
    assert_eq!(members(&jog, 0.5), [[0, 2, 1]]);
    assert_eq!(contours(&jog[2..], 0.5).unwrap()[0].curve, jog[2]);
    assert!(!contours(&jog, 50.0).unwrap()[0].curve.is_closed());
}

#[test]
fn too_many_ends_in_one_place_are_refused() {
    let heap = lines(&[[0.0, 0.0, 1.0, 0.0]; 1600]);
    assert_eq!(contours(&heap, 2.0), Err(CurveError::Crowded(2.0)));
}

#[test]
fn shuffled_parts_join_into_the_curve_they_came_from() {
    for_seeds(60, |rng| {
        let curve: Curve<DVec3> = random_curve(rng);
        let cuts: Vec<f64> = evenly(curve.domain(), rng.usize(1..5)).collect();
        let mut parts: Vec<_> =
            cuts.windows(2).map(|c| curve.segment(c[0], c[1]).unwrap()).collect();
        let points: usize = parts.iter().map(|part| part.controls().len() - 1).sum();
        for part in parts.iter_mut().filter(|_| rng.bool()) {
            *part = part.reverse().unwrap();
        }
        rng.shuffle(&mut parts);
        let [joined] = &contours(&parts, 1e-9).unwrap()[..] else { panic!("not one contour") };
        assert_eq!(joined.curve.is_closed(), curve.is_closed());
        assert_eq!(joined.curve.controls().len(), points + usize::from(!curve.is_closed()));
        assert_near(joined.curve.length(1e-8).unwrap(), curve.length(1e-8).unwrap(), 1e-7);
    });
}

#[test]
fn a_line_and_an_arc_make_a_segment_of_a_circle() {
    let arc = bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]).with_weights(&[3.0, 3.0, 6.0]).unwrap();
    let joined = contours(&[arc, bezier(&[[1.0, 0.0], [0.0, 1.0]])], 0.0).unwrap();
    assert!(joined[0].curve.is_closed());
    assert_near(joined[0].curve.area().unwrap(), 0.25 * PI - 0.5, 1e-14);
}
