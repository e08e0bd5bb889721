//! Patches that touch have the same vertices there.

use std::f64::consts::TAU;

use fastrand::Rng;
use glam::dvec3;

use super::*;
use crate::engine::curve::{Control, Knots};
use crate::engine::surface::Direction::{self, U, V};
use crate::engine::surface::tests::{random_on, random_surface};
use crate::engine::testing::for_seeds;
use crate::engine::vector::Vector;

fn somewhere(rng: &mut Rng, surface: &Surface, along: Direction) -> f64 {
    let [start, end] = surface.knots(along).domain();
    start.mix(end, 0.1 + 0.8 * rng.f64())
}

#[test]
fn neighbours_with_other_knots_degrees_and_junctions_join() {
    for_seeds(8, |rng| {
        let whole = random_surface(rng);
        let [left, right] = whole.split(U, somewhere(rng, &whole, U)).unwrap();
        let left = left.insert_knot(V, somewhere(rng, &left, V)).unwrap().elevate(V).unwrap();
        let [low, high] = right.split(V, somewhere(rng, &right, V)).unwrap();
        let meshes = meshed(&[&left, &low, &high], 1.0);
        assert_eq!(Topology::of(&triangles(&meshes)), Topology::DISC);
    });
}

#[test]
fn neighbours_that_travel_their_edge_backward_at_another_pace_join() {
    for_seeds(3, |rng| {
        let whole =
            random_on(rng, [3, 2].map(|degree| Knots::clamped(degree, degree + 1).unwrap()));
        let [left, right] = whole.split(U, 0.4).unwrap();
        // Weights in geometric progression change the pace and move no point.
        let mut controls = right.controls().to_vec();
        for (index, control) in controls.iter_mut().enumerate() {
            let weight = control.mass() * 3f64.powi(index as i32 % 3);
            *control = Control::weighted(control.point, weight);
        }
        controls.reverse();
        let meshes = meshed(&[&left, &right.with_controls(controls).unwrap()], 1.0);
        assert_eq!(Topology::of(&triangles(&meshes)), Topology::DISC);
        assert_promise(&meshes, 1.0);
    });
}

#[test]
fn patches_of_one_surface_join_at_t_junctions() {
    for_seeds(3, |rng| {
        let whole = random_on(rng, [(); 2].map(|()| Knots::clamped(3, 4).unwrap()));
        let mut faces = vec![whole];
        for _ in 0..12 {
            let (face, along) =
                (faces.swap_remove(rng.usize(..faces.len())), [U, V][rng.usize(..2)]);
            faces.extend(face.split(along, somewhere(rng, &face, along)).unwrap());
        }
        let all: Patches = faces.iter().map(|face| patches(face)[0].clone()).collect();
        let meshes = Mesher::default().update(&[all], within(0.5)).unwrap();
        assert_eq!(Topology::of(&triangles(&meshes)), Topology::DISC);
        assert_promise(&meshes, 0.5);
    });
}

#[test]
fn a_seam_that_agrees_only_to_rounding_closes() {
    let point = |i: usize, j: usize| {
        let [(sin, cos), (up, out)] = [i % 5, j % 5].map(|k| (TAU * k as f64 / 5.0).sin_cos());
        dvec3((3.0 + out) * cos, (3.0 + out) * sin, up) + 1e5 / 3.0
    };
    let rows: Vec<Vec<_>> = (0..8).map(|i| (0..8).map(|j| point(i, j)).collect()).collect();
    let intervals: Vec<f64> = (0..9).map(|k| 0.1 + 0.07 * (k % 5) as f64).collect();
    let knots = [(); 2].map(|()| Knots::from_intervals(3, &intervals).unwrap());
    let meshes = meshed(&[&Surface::bspline(&rows, knots).unwrap()], 0.05);
    assert_eq!(Topology::of(&triangles(&meshes)), Topology::TORUS);
}

#[test]
fn one_patch_joins_itself() {
    let outline = [[0.0, 0.0], [3.0, 2.0], [-3.0, 2.0], [0.0, 0.0]];
    let rows = outline.map(|[x, y]| vec![dvec3(x, y, 0.0), dvec3(x, y, 1.0)]);
    let meshes = meshed(&[&Surface::bezier(&rows).unwrap()], 0.02);
    assert_eq!(Topology::of(&triangles(&meshes)), Topology { euler: 0, ..Topology::DISC });
}

#[test]
fn a_span_too_thin_to_see_leaves_no_crack() {
    for_seeds(12, |rng| {
        let surface = random_on(rng, [(); 2].map(|()| Knots::clamped(2, 3).unwrap()));
        let width = 10f64.powi(-rng.i32(4..12));
        let cut = surface.insert_knot(U, 0.5).unwrap().insert_knot(U, 0.5 + width).unwrap();
        assert_eq!(Topology::of(&triangles(&meshed(&[&cut], 0.5))), Topology::DISC);
    });
}

#[test]
fn a_straight_corner_keeps_both_its_sides() {
    let [a, b, c] = [0.0, 1.0, 2.0].map(|x| dvec3(x, 0.0, 0.0));
    for rows in [[vec![b, a], vec![c, DVec3::Y]], [vec![a, DVec3::Y], vec![b, c]]] {
        let all = triangles(&meshed(&[&Surface::bezier(&rows).unwrap()], 0.1));
        assert_eq!(Topology::of(&all), Topology::DISC);
        assert!(all.iter().flatten().any(|&corner| corner == b));
    }
}
