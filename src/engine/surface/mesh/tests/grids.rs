//! Four at a time and many threads, against one at a time.

use glam::DVec3;

use super::{Topology, meshed, triangles};
use crate::engine::curve::Knots;
use crate::engine::surface::mesh::Evaluator;
use crate::engine::surface::tests::{random_on, random_surface};
use crate::engine::testing::{assert_near, evenly, for_seeds};

#[test]
fn a_grid_has_the_points_and_normals_of_single_samples() {
    for_seeds(100, |rng| {
        let bicubic = [5, 6].map(|count| Knots::clamped(3, count).unwrap());
        let surface = if rng.bool() { random_on(rng, bicubic) } else { random_surface(rng) };
        let (scale, offset) = [(1.0, 0.0), (1e-20, 0.0), (1e20, 0.0), (1.0, 1e5)][rng.usize(0..4)];
        let mut patch = surface.patch(surface.spans().last().unwrap());
        for control in &mut patch.net {
            *control = (control.truncate() * scale + offset * control.w).extend(control.w);
        }
        let (axis, steps) = (rng.usize(0..2), [rng.usize(1..20), rng.usize(1..7)]);
        let ([along, across], mut vertices) = (steps.map(|n| evenly([0.0, 1.0], n)), Vec::new());
        Evaluator::new(&patch).grid(axis, along, across, &mut vertices);
        let places = evenly([0.0, 1.0], steps[1])
            .flat_map(|across| evenly([0.0, 1.0], steps[0]).map(move |along| [along, across]));
        assert!(vertices.iter().map(|v| [v.local[axis], v.local[1 - axis]]).eq(places));
        let rounding = 64.0 * f64::EPSILON * (100.0 + offset);
        for vertex in vertices {
            let sample = patch.sample(vertex.local);
            assert_near(vertex.point, sample.point, rounding * scale);
            assert_near::<DVec3>(vertex.normal, sample.normal.unwrap(), 10.0 * rounding);
        }
    });
}

#[test]
fn many_patches_get_the_same_mesh_without_cracks_on_any_number_of_threads() {
    let knots = [(); 2].map(|()| Knots::clamped(3, 21).unwrap());
    let surface = random_on(&mut fastrand::Rng::with_seed(1), knots);
    let [alone, shared] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| triangles(&meshed(&[&surface], 1.0)))
    });
    assert!(alone == shared);
    assert_eq!(Topology::of(&shared), Topology::DISC);
}
