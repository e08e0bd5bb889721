use glam::{DQuat, dvec3};

use super::*;
use crate::engine::surface::tests::grid;
use crate::engine::surface::{BuildError, Triangle};
use crate::engine::testing::{assert_near, for_seeds, random_curve, random_points};

#[test]
fn a_sphere_bends_by_its_radius_at_its_poles_too() {
    let sphere = Surface::sphere(4.0).unwrap();
    for at in grid(sphere.domain(), 6) {
        let sample = sphere.sample(at).unwrap();
        assert_near(sample.normal.unwrap(), sample.point / 4.0, 1e-14);
        assert_near(sample.bending.unwrap().gaussian, 1.0 / 16.0, 1e-8);
        assert_near(sample.bending.unwrap().mean, -0.25, 1e-8);
    }
    assert!(is_pole(&row(&sphere, Direction::V, 0)) && is_pole(&row(&sphere, Direction::V, -1)));
}

#[test]
fn a_torus_has_the_curvatures_of_its_two_circles() {
    let torus = Surface::torus(5.0, 2.0).unwrap();
    for at in grid(torus.domain(), 7) {
        let sample = torus.sample(at).unwrap();
        let from_axis = sample.point.truncate().length();
        let around = (from_axis - 5.0) / (2.0 * from_axis);
        assert_near(sample.bending.unwrap().gaussian, around / 2.0, 1e-13);
        assert_near(sample.bending.unwrap().mean, -0.5 * (0.5 + around), 1e-13);
    }
}

#[test]
fn a_cylinder_faces_out_and_a_sheet_and_a_dome_face_up() {
    let can = Surface::cylinder(2.0, 5.0, true).unwrap();
    let normal = |u| can.sample(dvec2(u, 1.0)).unwrap().normal.unwrap();
    assert_eq!([0.5, 1.5, 2.5].map(normal), [DVec3::Z, DVec3::Y, DVec3::NEG_Z]);
    let sheet = Surface::sheet(6.0, 4.0, [6, 4]).unwrap().sample(dvec2(1.0, 0.25)).unwrap();
    assert_near(sheet.point, dvec3(-1.0, -1.0, 0.0), 1e-14);
    assert_eq!(sheet.normal, Some(DVec3::Z));
    let top = Triangle::dome(6.0).unwrap().sample(DVec2::splat(1.0 / 3.0)).unwrap();
    assert_near(top.point, DVec3::Z, 1e-14);
    assert_near(top.normal.unwrap(), DVec3::Z, 1e-14);
    assert_eq!(Surface::sphere(-1.0), Err(BuildError::Size("radius", -1.0)));
}

#[test]
fn any_curve_is_extruded_and_revolved_exactly() {
    for_seeds(30, |rng| {
        let (curve, degrees) = (random_curve::<DVec3>(rng), 720.0 * rng.f64() - 360.0);
        let [from, to] = random_points::<DVec3>(rng, 2)[..] else { unreachable!() };
        let wall = Surface::extruded(&curve, to).unwrap();
        let turned = Surface::revolved(&curve, [from, to], degrees).unwrap();
        let turn = |share: f64| {
            DQuat::from_axis_angle((to - from).normalize(), share * degrees.to_radians())
        };
        for (u, on_curve) in evenly(curve.domain(), 5).zip(points(&curve, 5)) {
            assert_near(point(&wall, u, 0.5), on_curve + 0.5 * to, 1e-11);
            let halfway = point(&turned, u, 0.5 * turned.domain()[1][1]);
            assert_near(halfway, from + turn(0.5) * (on_curve - from), 1e-11);
        }
    });
}

#[test]
fn poles_and_seams_are_exact_about_a_slanted_axis() {
    let axis = [dvec3(0.1, 0.2, 0.3), dvec3(1.7, -2.3, 0.9)];
    let profile = [axis[0].lerp(axis[1], 0.3), dvec3(3.0, 1.0, 2.0), dvec3(2.0, 0.0, 5.0)];
    let profile = Curve::bezier(profile).unwrap().with_weights(&[1.0, -0.3, 1.0]).unwrap();
    let turned = Surface::revolved(&profile, axis, 360.0).unwrap();
    assert!(is_pole(&row(&turned, Direction::V, 0)));
    assert_eq!(row(&turned, Direction::U, 0), row(&turned, Direction::U, -1));
    assert_eq!(Surface::revolved(&polyline(&axis), axis, 90.0), Err(BuildError::OnAxis));
    assert_eq!(Surface::revolved(&profile, [axis[0]; 2], 90.0), Err(BuildError::NoAxis));
}

#[test]
fn a_closed_curve_repeats_its_points_and_its_wall_faces_out() {
    let square = [DVec3::X, DVec3::Y, DVec3::NEG_X, DVec3::NEG_Y];
    let ring = Curve::bspline(square, Knots::closed(3, vec![1.0; 4]).unwrap()).unwrap();
    for by in [DVec3::Z, DVec3::NEG_Z] {
        let wall = Surface::extruded(&ring, by).unwrap();
        assert_eq!(wall.controls()[..6], wall.controls()[8..]);
        assert_near(wall.sample(DVec2::ZERO).unwrap().normal.unwrap(), DVec3::X, 1e-15);
    }
}
