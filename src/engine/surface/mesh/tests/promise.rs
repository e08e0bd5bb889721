//! The tolerance is kept, and used.

use std::f64::consts::PI;

use glam::{DVec3, dvec2, dvec3};

use super::*;
use crate::engine::curve::Knots;
use crate::engine::surface::mesh::{MeshError, plan};
use crate::engine::surface::tests::{random_on, random_surface};
use crate::engine::testing::{assert_near, for_seeds};

#[test]
fn random_sheets_keep_the_tolerance_without_cracks() {
    for_seeds(4, |rng| {
        let meshes = meshed(&[&random_surface(rng)], 1.0);
        assert!(assert_promise(&meshes, 1.0) > 0.2);
        assert_eq!(Topology::of(&triangles(&meshes)), Topology::DISC);
    });
}

#[test]
fn a_sphere_is_closed_and_its_normals_are_radial_even_at_the_poles() {
    let meshes = meshed(&[&Surface::sphere(2.0).unwrap()], 0.02);
    let all = triangles(&meshes);
    assert_eq!(Topology::of(&all), Topology::SPHERE);
    assert!((1.98f64.powi(3)..8.0).contains(&(volume(&all) / (4.0 / 3.0 * PI))));
    assert!(assert_promise(&meshes, 0.02) > 0.4);
    for vertex in each(&meshes).flat_map(|mesh| &mesh.vertices) {
        assert_near(vertex.normal, vertex.point / 2.0, 1e-12);
    }
}

#[test]
fn a_torus_is_closed_and_has_its_volume() {
    let meshes = meshed(&[&Surface::torus(3.0, 1.0).unwrap()], 0.04);
    let all = triangles(&meshes);
    assert_eq!(Topology::of(&all), Topology::TORUS);
    // The area is 12π², and the mesh stays within the tolerance of it.
    assert_near(volume(&all), 6.0 * PI * PI, 0.04 * 12.0 * PI * PI);
    assert!(assert_promise(&meshes, 0.04) > 0.4);
}

#[test]
fn a_cylinder_and_its_caps_are_divided_only_around() {
    let meshes = meshed(&[&Surface::cylinder(1.0, 5.0, true).unwrap()], 5e-4);
    let all = triangles(&meshes);
    assert_eq!(Topology::of(&all), Topology::SPHERE);
    // A polygon needs 100 sides for this tolerance, and each side takes four triangles.
    assert!((400..=520).contains(&all.len()), "{}", all.len());
    assert_promise(&meshes, 5e-4);
}

#[test]
fn a_flat_patch_is_two_triangles_however_uneven_its_net() {
    let places = [0.0, 0.1, 0.2, 3.0];
    let rows = places.map(|x| places.map(|y| dvec3(x, y, 0.3 * x - y)).to_vec());
    assert_eq!(triangles(&meshed(&[&Surface::bezier(&rows).unwrap()], 1e-6)).len(), 2);
}

#[test]
fn a_flat_patch_with_a_curved_side_follows_it() {
    let mut rows = [0.0, 1.0, 2.0].map(|x| vec![dvec3(x, 0.0, 0.0), dvec3(x, 2.0, 0.0)]);
    rows[1][0].y = 1.0;
    assert!(assert_promise(&meshed(&[&Surface::bezier(&rows).unwrap()], 0.01), 0.01) > 0.3);
}

#[test]
fn a_heavy_weight_refines_only_where_it_bends() {
    let knots = [(); 2].map(|()| Knots::clamped(2, 3).unwrap());
    let mut weights = vec![vec![1.0; 3]; 3];
    weights[1][1] = 300.0;
    let surface = random_on(&mut fastrand::Rng::with_seed(1), knots).with_weights(&weights);
    let meshes = meshed(&[&surface.unwrap()], 2.0);
    assert_promise(&meshes, 2.0);
    let all = triangles(&meshes);
    assert_eq!(Topology::of(&all), Topology::DISC);
    assert!(all.len() < 2000, "{}", all.len());
}

#[test]
fn least_steps_divide_a_flat_patch() {
    let sheet = patches(&Surface::sheet(2.0, 2.0, [4, 4]).unwrap());
    let meshes = Mesher::default().update(&[sheet], Fineness { tolerance: 1.0, least_steps: 3 });
    assert_eq!(triangles(&meshes.unwrap()).len(), 18);
}

#[test]
fn a_tolerance_that_cannot_be_kept_is_refused_with_one_that_can() {
    let sphere = patches(&Surface::sphere(1.0).unwrap());
    let update = |patches: &Patches, tolerance| {
        Mesher::default().update(std::slice::from_ref(patches), within(tolerance))
    };
    assert!(matches!(update(&sphere, f64::NAN), Err(MeshError::Tolerance(_))));
    let (all, room) = (sphere.iter().map(Arc::as_ref).collect::<Vec<_>>(), 5000);
    let refusal = plan::refusal(&all, within(1e-10), room);
    let MeshError::TooManyTriangles { enough, .. } = refusal else { panic!("{refusal}") };
    assert!((room / 3..=room).contains(&triangles(&update(&sphere, enough).unwrap()).len()));

    let far = AnySurface::from(Surface::sheet(1.0, 1.0, [2, 2]).unwrap());
    let far: Patches = far.mapped(|point| point + 1e12).unwrap().patches().into();
    let Err(MeshError::Rounding { enough, .. }) = update(&far, 1e-6) else { panic!() };
    assert_eq!(triangles(&update(&far, enough).unwrap()).len(), 2);
}

#[test]
fn a_ray_finds_the_nearest_point_ahead() {
    let meshes = meshed(&[&Surface::sheet(2.0, 4.0, [2, 2]).unwrap()], 0.1);
    let (along, local) = meshes[0][0].hit(dvec3(0.5, -1.0, 6.0), -2.0 * DVec3::Z).unwrap();
    assert_near(along, 3.0, 1e-15);
    assert_near(local, dvec2(0.75, 0.25), 1e-15);
    assert_eq!(meshes[0][0].hit(dvec3(0.5, -1.0, 6.0), DVec3::Z), None);
    assert_eq!(meshes[0][0].hit(dvec3(1.5, -1.0, 6.0), DVec3::NEG_Z), None);
}
