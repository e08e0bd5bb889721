use fastrand::Rng;
use glam::dvec3;

use super::*;
use crate::engine::bounds::Bounds;
use crate::engine::polynomial::Bernstein;
use crate::engine::surface::tests::{grid, random_on, random_surface};
use crate::engine::surface::{Border, Cage, Hold};
use crate::engine::testing::{assert_all_near, assert_near, for_seeds, random_curve};

fn shaken(cage: &Cage, rng: &mut Rng) -> Cage {
    let reach = 0.2 * cage.bounds().size();
    let shake = |&point: &DVec3| point + reach * (dvec3(rng.f64(), rng.f64(), rng.f64()) - 0.5);
    cage.with_points(cage.points().iter().map(shake).collect()).unwrap()
}

/// By de Casteljau's algorithm along x, y and z in turn.
fn image(cage: &Cage, point: DVec3) -> DVec3 {
    let local = (point - cage.bounds().min()) / cage.bounds().extent();
    let faces = cage.hold().map_or([[false; 2]; 3], |hold| hold.faces);
    if (0..3).any(|a| faces[a][0] && local[a] < 0.0 || faces[a][1] && local[a] > 1.0) {
        return point;
    }
    let collapse = |points: Vec<DVec3>, axis: usize| {
        let rows = points.chunks(cage.counts()[axis]);
        rows.map(|row| row.iter().copied().collect::<Bernstein<_>>().at(local[axis])).collect()
    };
    (0..3).fold(cage.points().to_vec(), collapse)[0]
}

fn assert_follows(cage: &Cage, surface: &Surface, tolerance: f64) -> Surface {
    let deformed = cage.deform_surface(surface, tolerance).unwrap();
    assert_eq!(deformed.domain(), surface.domain());
    for at in grid(surface.domain(), 11) {
        assert_near(jet(&deformed, at).point, image(cage, jet(surface, at).point), tolerance);
    }
    deformed
}

fn cube(low: f64, high: f64) -> Bounds<DVec3> {
    Bounds::of([DVec3::splat(low), DVec3::splat(high)])
}

#[test]
fn surfaces_and_curves_follow_within_the_tolerance() {
    for_seeds(8, |rng| {
        let cage = Cage::around(cube(0.0, 100.0), [(); 3].map(|()| rng.usize(2..5))).unwrap();
        let (surface, curve) = (random_surface(rng), random_curve::<DVec3>(rng));
        assert_eq!(cage.deform_surface(&surface, 0.1).as_ref(), Ok(&surface));
        let cage = shaken(&cage, rng);
        assert_follows(&cage, &surface, 0.1);
        let point = surface.controls()[0].point();
        assert_near(cage.map()(point), image(&cage, point), 1e-11);
        let deformed = cage.deform_curve(&curve, 0.01).unwrap();
        assert_eq!(deformed.is_closed(), curve.is_closed());
        for (got, source) in points(&deformed, 97).zip(points(&curve, 97)) {
            assert_near(got, image(&cage, source), 0.01);
        }
    });
}

#[test]
fn a_heavy_weight_hides_no_stretch_of_a_curve() {
    let cage = shaken(&Cage::around(cube(0.0, 1.0), [4; 3]).unwrap(), &mut Rng::with_seed(3));
    let line = polyline(&[DVec3::ZERO, DVec3::ONE]).with_weights(&[1.0, 1e6]).unwrap();
    let deformed = cage.deform_curve(&line, 1e-3).unwrap();
    let middle = deformed.sample(1.0 / (1.0 + 1e6)).unwrap().point;
    assert_near(middle, image(&cage, DVec3::splat(0.5)), 1e-3);
}

#[test]
fn poles_and_seams_stay_closed_and_smooth() {
    let cage = shaken(&Cage::around(cube(-2.0, 2.0), [3, 4, 3]).unwrap(), &mut Rng::with_seed(1));
    let ball = assert_follows(&cage, &Surface::sphere(2.0).unwrap(), 4e-3);
    assert!(is_pole(&row(&ball, Direction::V, 0)) && is_pole(&row(&ball, Direction::V, -1)));
    assert_eq!(row(&ball, Direction::U, 0), row(&ball, Direction::U, -1));
    let [start, end] = [0.0, 4.0].map(|v| ball.sample(dvec2(0.7, v)).unwrap().normal.unwrap());
    assert_near(start, end, 1e-3);

    let corners = [DVec3::X, DVec3::Y, DVec3::NEG_X, DVec3::NEG_Y];
    let ring =
        Curve::bspline(corners, Knots::closed(3, vec![0.1, 0.2, 0.3, 0.15]).unwrap()).unwrap();
    let tube = assert_follows(&cage, &Surface::extruded(&ring, DVec3::Z).unwrap(), 1e-3);
    assert_eq!(row(&tube, Direction::V, 0), row(&tube, Direction::V, -3));
}

#[test]
fn patches_that_shared_a_border_still_do() {
    for_seeds(4, |rng| {
        let whole = random_on(rng, [(); 2].map(|()| Knots::clamped(3, 4).unwrap()));
        let cage = shaken(&Cage::around(whole.net_bounds(), [4; 3]).unwrap(), rng);
        let [narrow, wide] = whole.split(Direction::U, 0.1).unwrap();
        let wide = wide.along(Direction::V, Curve::reverse).unwrap();
        let [narrow, wide] = [narrow, wide].map(|part| cage.deform_surface(&part, 0.1).unwrap());
        for v in evenly([0.0, 1.0], 13) {
            assert_near(point(&narrow, 0.1, v), point(&wide, 0.1, 1.0 - v), 1e-10);
        }
    });
}

#[test]
fn a_hold_keeps_as_many_derivatives_as_it_says() {
    let sheet = Surface::sheet(8.0, 1.0, [4, 4]).unwrap();
    let free =
        Cage::around(Bounds::of([dvec3(0.0, -1.0, -1.0), dvec3(5.0, 1.0, 1.0)]), [2; 3]).unwrap();
    let faces = free.faces_cutting(sheet.net_bounds());
    assert_eq!(faces, [[true, false], [false; 2], [false; 2]]);
    for order in 0..3 {
        let cage = free.with_hold(Some(Hold { order, faces })).unwrap();
        let cage = cage.with_points(cage.points().iter().map(|&p| p + DVec3::Z).collect()).unwrap();
        let bent = assert_follows(&cage, &sheet, 1e-6);
        // The height is (x / 5) to the power of order + 1, and x is 8u − 4.
        let [before, after] = [0.5 - 1e-9, 0.5 + 1e-9].map(|u| jet(&bent, dvec2(u, 0.3)));
        let jumps = [after.u - before.u, after.uu - before.uu].map(|jump| jump.z);
        assert_all_near(&jumps, &[[1.6, 0.0], [0.0, 5.12], [0.0, 0.0]][usize::from(order)], 1e-6);
        assert_near(point(&bent, 0.4, 0.3), point(&sheet, 0.4, 0.3), 1e-10);
    }
}

#[test]
fn a_small_held_cage_raises_a_bump_between_the_first_checks() {
    let hold = Hold { order: 1, faces: [[true; 2], [true; 2], [false; 2]] };
    let cage = Cage::around(Bounds::of([dvec3(6.0, 6.0, -5.0), dvec3(16.0, 16.0, 5.0)]), [2; 3]);
    let cage = cage.unwrap().with_hold(Some(hold)).unwrap();
    assert_eq!((cage.counts(), (0..50).filter(|&i| !cage.is_held(i)).count()), ([5, 5, 2], 2));
    let cage =
        cage.with_points(cage.points().iter().map(|&p| p + DVec3::Z * 64.0).collect()).unwrap();
    let bumped = assert_follows(&cage, &Surface::sheet(100.0, 100.0, [4, 4]).unwrap(), 0.1);
    assert_near(point(&bumped, 0.61, 0.61).z, 9.0, 0.1);
    assert!(points(&bumped.border(Border::ALL[1]).unwrap(), 9).all(|p| p.z.abs() < 1e-13));
}

#[test]
fn more_points_keep_the_map_and_a_new_box_keeps_the_moves() {
    let cage = shaken(&Cage::around(cube(0.0, 1.0), [2, 3, 4]).unwrap(), &mut Rng::with_seed(2));
    let (finer, probe) = (cage.resampled([5, 3, 6]).unwrap(), dvec3(0.2, 0.7, 1.1));
    assert_near(image(&finer, probe), image(&cage, probe), 1e-13);
    assert_all_near(finer.resampled([2, 3, 4]).unwrap().points(), cage.points(), 1e-13);
    let moved = cage.with_bounds(cube(5.0, 6.0)).unwrap();
    assert_near(image(&moved, probe + 5.0), image(&cage, probe) + 5.0, 1e-13);
    assert_eq!(cage.legs().len(), 12 + 16 + 18);
    let padded = Cage::around(Bounds::of([DVec3::ZERO, DVec3::X]), [2; 3]).unwrap();
    assert_eq!(padded.bounds().extent(), dvec3(1.0, 0.25, 0.25));
}
