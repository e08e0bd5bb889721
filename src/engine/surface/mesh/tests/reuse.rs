//! Only what has changed is meshed again.

use fastrand::Rng;

use super::*;
use crate::engine::curve::Knots;
use crate::engine::surface::tests::random_on;
use crate::engine::testing::for_seeds;

fn sheet(rng: &mut Rng, count: usize) -> AnySurface {
    random_on(rng, [(); 2].map(|()| Knots::clamped(2, count).unwrap())).into()
}

fn lifted(surface: &AnySurface, index: usize, height: f64) -> AnySurface {
    let mut controls = surface.controls().to_vec();
    controls[index].point.z += height;
    surface.with_controls(controls).unwrap()
}

#[test]
fn a_drag_keeps_the_meshes_that_it_does_not_touch() {
    let before = sheet(&mut Rng::with_seed(2), 9);
    let (old, sphere) = (Patches::from(before.patches()), patches(&Surface::sphere(1.0).unwrap()));
    let mut mesher = Mesher::default();
    let mut update =
        |surfaces: [&Patches; 2]| mesher.update(&surfaces.map(Arc::clone), within(2.0)).unwrap();
    let (first, again) = (update([&old, &sphere]), update([&sphere, &old]));
    assert!(Arc::ptr_eq(&first[0], &again[1]) && Arc::ptr_eq(&first[1], &again[0]));

    let new: Patches = lifted(&before, 4 * 9 + 4, 30.0).patches_after(&before, &old).into();
    let second = update([&new, &sphere]);
    assert!(Arc::ptr_eq(&first[1], &second[1]));
    for ((a, b), patch) in first[0].iter().zip(second[0].iter()).zip(new.iter()) {
        assert!(Arc::ptr_eq(&b.patch, patch));
        assert_eq!(Arc::ptr_eq(a, b), Arc::ptr_eq(&a.patch, patch) && a.vertices == b.vertices);
    }
    let redone = first[0].iter().zip(second[0].iter()).filter(|(a, b)| !Arc::ptr_eq(a, b));
    assert!((9..=9 + 12).contains(&redone.count()));
}

#[test]
fn many_changes_leave_as_many_triangles_as_a_fresh_start_and_no_cracks() {
    for_seeds(2, |rng| {
        let (mut surface, mut mesher) = (sheet(rng, 6), Mesher::default());
        let mut now: Patches = surface.patches().into();
        for _ in 0..8 {
            let moved = lifted(&surface, rng.usize(..36), 60.0 * (rng.f64() - 0.5));
            (now, surface) = (moved.patches_after(&surface, &now).into(), moved);
            // The patches also go from one surface to another.
            let (first, second) = now.split_at(rng.usize(..now.len()));
            let surfaces = [first.into(), second.into()];
            let all = triangles(&mesher.update(&surfaces, within(3.0)).unwrap());
            assert_eq!(Topology::of(&all), Topology::DISC);
            let fresh = Mesher::default().update(&surfaces, within(3.0)).unwrap();
            assert_eq!(all.len(), triangles(&fresh).len());
        }
    });
}

#[test]
fn a_neighbour_gives_points_to_a_side_and_takes_them_away() {
    let wall = [0.0, 1.0].map(|x| vec![DVec3::new(x, 0.0, 0.0), DVec3::new(x, 0.0, -1.0)]);
    let twisted = [0.0, 1.0].map(|x| vec![DVec3::new(x, 0.0, 0.0), DVec3::new(x, 1.0, x)]);
    let [wall, twisted] = [wall, twisted].map(|rows| patches(&Surface::bezier(&rows).unwrap()));
    let mut mesher = Mesher::default();
    let mut count =
        |surfaces: &[Patches]| mesher.update(surfaces, within(0.01)).unwrap()[0][0].triangles.len();
    let both = [wall, twisted];
    assert_eq!(count(&both[..1]), 2);
    assert!(count(&both) > 2);
    assert_eq!(count(&both[..1]), 2);
}

#[test]
fn a_surface_may_be_there_twice_and_a_refusal_forgets_nothing() {
    let sphere = patches(&Surface::sphere(1.0).unwrap());
    let (twice, mut mesher) = ([sphere.clone(), sphere], Mesher::default());
    let first = mesher.update(&twice, within(0.1)).unwrap();
    assert_eq!(Topology::of(&triangles(&first[1..])), Topology::SPHERE);
    assert!(mesher.update(&twice, Fineness { tolerance: 0.1, least_steps: usize::MAX }).is_err());
    assert!(Arc::ptr_eq(&mesher.update(&twice[..1], within(0.1)).unwrap()[0], &first[0]));
}
