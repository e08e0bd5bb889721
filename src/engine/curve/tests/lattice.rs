//! Free-form deformation of curves.

use fastrand::Rng;
use glam::{DVec2, dvec2};

use crate::engine::bounds::Bounds;
use crate::engine::curve::{CurveError, Ellipse, Map, Span};
use crate::engine::lattice::Lattice;
use crate::engine::polynomial::Bernstein;
use crate::engine::testing::{
    assert_all_near, assert_near, bezier, evenly, for_seeds, random_curve, random_points,
};

fn square(side: f64) -> Bounds<DVec2> {
    Bounds::of([DVec2::ZERO, DVec2::splat(side)])
}

fn random_lattice(rng: &mut Rng) -> Lattice {
    let even = Lattice::around(square(100.0), [rng.usize(2..=8), rng.usize(2..=8)]).unwrap();
    let moves = random_points::<DVec2>(rng, even.points().len());
    let points = even.points().iter().zip(moves).map(|(&point, by)| point + 0.5 * by);
    Lattice::new(even.bounds(), even.counts(), points.collect()).unwrap()
}

/// De Casteljau along each row, and then up the column of results.
fn image(lattice: &Lattice, point: DVec2) -> DVec2 {
    let local = (point - lattice.bounds().min()) / lattice.bounds().extent();
    let on_row = |row: &[DVec2]| row.iter().copied().collect::<Bernstein<_>>().at(local.x);
    lattice.points().chunks(lattice.counts()[0]).map(on_row).collect::<Bernstein<_>>().at(local.y)
}

#[test]
fn an_even_lattice_moves_nothing() {
    let cubic = bezier(&[[0.0, 0.0], [0.0, 0.0], [5.0, 4.0], [3.0, -1.0]]);
    let same = Lattice::around(square(2.0), [4, 3]).unwrap().deform(&cubic, 1e-6).unwrap();
    let points = |spans: &[Span<DVec2>]| spans[0].points().collect::<Vec<_>>();
    assert_all_near(&points(&same.spans()), &points(&cubic.spans()), 1e-12);
}

#[test]
fn a_flat_box_is_padded_and_bad_lattices_are_refused() {
    let flat = Bounds::of([DVec2::ZERO, DVec2::new(8.0, 0.0)]);
    assert_eq!(Lattice::around(flat, [2, 2]).unwrap().bounds().extent(), DVec2::new(8.0, 2.0));
    assert!(Lattice::around(square(0.0), [2, 8]).is_ok());
    assert_eq!(Lattice::new(flat, [2, 2], vec![DVec2::ZERO; 4]), Err(CurveError::FlatLattice));
    assert!(Lattice::around(flat, [9, 2]).is_err());
    assert!(Lattice::around(Bounds::empty(), [2, 2]).is_err());
    assert!(Lattice::new(square(1.0), [2, 2], vec![DVec2::NAN; 4]).is_err());
}

#[test]
fn resampling_keeps_the_map() {
    for_seeds(20, |rng| {
        let (lattice, point) = (random_lattice(rng), random_points(rng, 1)[0]);
        let finer = lattice.resampled([8, 8]).unwrap();
        assert_near(finer.carry(point, DVec2::X)[0], image(&lattice, point), 1e-11);
        assert_all_near(
            finer.resampled(lattice.counts()).unwrap().points(),
            lattice.points(),
            1e-10,
        );
    });
}

#[test]
fn a_deformed_circle_is_closed_and_smooth() {
    let circle = Ellipse::circle(DVec2::splat(50.0), 50.0).whole().unwrap();
    let deformed = random_lattice(&mut Rng::with_seed(1)).deform(&circle, 0.01).unwrap();
    assert!(deformed.is_closed() && deformed.degree() == 3);
    assert!(deformed.inner_joints().iter().all(|(_, joint)| joint.geometric >= Some(1)));
}

#[test]
fn a_deformed_curve_keeps_the_tolerance() {
    for_seeds(15, |rng| {
        let (lattice, curve) = (random_lattice(rng), random_curve(rng));
        let tolerance = 10f64.powf(-3.0 * rng.f64());
        let deformed = lattice.deform(&curve, tolerance).unwrap().spans();
        for t in evenly(curve.domain(), 60) {
            let exact = image(&lattice, curve.sample(t).unwrap().point);
            assert_near(deformed.point(deformed.nearest(exact).0), exact, tolerance);
        }
    });
}

#[test]
fn a_deformed_line_is_a_bezier_curve_of_the_two_degrees_together() {
    for_seeds(30, |rng| {
        let bounds = Bounds::of([dvec2(10.0, 20.0), dvec2(90.0, 70.0)]);
        let lattice = Lattice::new(bounds, [4, 3], random_points(rng, 12)).unwrap();
        let (ends, u): (Vec<DVec2>, f64) = (random_points(rng, 2), rng.f64());
        let (from, to) = (ends[0], ends[1]);
        for (to, degree) in [(to, 5), (to.with_y(from.y), 3), (to.with_x(from.x), 2)] {
            let image = lattice.image_of_line(from, to);
            assert_eq!(image.degree(), degree);
            assert_near(image.at(u), lattice.image(from.lerp(to, u)), 1e-10);
        }
    });
}
