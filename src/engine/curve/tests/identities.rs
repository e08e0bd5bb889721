//! Edits that must not move a single point, checked against the defining sum of a NURBS.

use glam::{DVec2, DVec3};

use crate::engine::curve::{Curve, CurveError, Knots};
use crate::engine::testing::*;
use crate::engine::vector::{Point, Vector};

/// `Σ wᵢ·Pᵢ·Nᵢ / Σ wᵢ·Nᵢ`, with the basis by its recursive definition.
fn by_definition<P: Point>(curve: &Curve<P>, t: f64) -> P {
    fn basis(knots: &Knots, first: isize, degree: isize, t: f64) -> f64 {
        let knot = |k| knots.knot(first + k);
        if degree == 0 {
            let closes = t == knots.domain()[1] && !knots.is_closed();
            return f64::from(if closes {
                knot(0) < t && t <= knot(1)
            } else {
                knot(0) <= t && t < knot(1)
            });
        }
        let ramp = |from: f64, to: f64| if from == to { 0.0 } else { (t - from) / (to - from) };
        ramp(knot(0), knot(degree)) * basis(knots, first, degree - 1, t)
            + ramp(knot(degree + 1), knot(1)) * basis(knots, first + 1, degree - 1, t)
    }
    let (knots, p, n) = (curve.knots(), curve.degree() as isize, curve.controls().len() as isize);
    let slots = if curve.is_closed() { 0..2 * n + p + 1 } else { 0..n };
    let term = |slot| {
        curve.controls()[knots.control_in(slot)].homogeneous() * basis(knots, slot - p, p, t)
    };
    P::project(slots.map(term).fold(Vector::ZERO, |sum: P::Homogeneous, term| sum + term))
}

#[track_caller]
fn assert_part_of<P: Point>(part: &Curve<P>, whole: &Curve<P>) {
    for t in evenly(part.domain(), 23) {
        let within = if whole.is_closed() { t } else { t.min(whole.domain()[1]) };
        assert_near(part.sample(t).unwrap().point, by_definition(whole, within), 1e-10);
    }
}

fn inside<P: Point>(curve: &Curve<P>, share: f64) -> f64 {
    curve.domain()[0].mix(curve.domain()[1], 0.05 + 0.9 * share)
}

#[test]
fn refinement_moves_no_point() {
    for_seeds(150, |rng| {
        let curve: Curve<DVec3> = random_curve(rng);
        let t = inside(&curve, rng.f64());
        assert_part_of(&curve, &curve);
        for finer in [curve.insert_knot(t), curve.halve(), curve.elevate()] {
            let finer = finer.unwrap();
            assert_all_near(&finer.domain(), &curve.domain(), 1e-13);
            assert_eq!(finer.is_closed(), curve.is_closed());
            assert_eq!(finer.is_rational(), curve.is_rational());
            assert_part_of(&finer, &curve);
        }
        for part in curve.split(t).unwrap().iter().chain(&curve.bezier_pieces().unwrap()) {
            assert_part_of(part, &curve);
        }
    });
}

#[test]
fn insertion_leaves_distant_control_points_bit_for_bit() {
    for_seeds(60, |rng| {
        let curve: Curve<DVec2> = random_spline(rng, 3);
        let finer = curve.insert_knot(inside(&curve, rng.f64())).unwrap();
        let new = finer.controls().iter().filter(|control| !curve.controls().contains(control));
        assert!(new.count() <= 3);
    });
}

#[test]
fn reversal_visits_the_same_points_backward() {
    for_seeds(100, |rng| {
        let curve: Curve<DVec2> = random_curve(rng);
        let (reversed, [start, end]) = (curve.reverse().unwrap(), curve.domain());
        for t in evenly([start, end], 17) {
            assert_near(
                reversed.sample(start + (end - t)).unwrap().point,
                by_definition(&curve, t),
                1e-10,
            );
        }
    });
}

#[test]
fn removal_undoes_insertion() {
    for_seeds(150, |rng| {
        let degree = rng.usize(1..=6);
        let curve: Curve<DVec2> = random_spline(rng, degree);
        let t = inside(&curve, rng.f64());
        let (again, deviation) = curve.insert_knot(t).unwrap().remove_knot(t).unwrap();
        assert_eq!(again.controls().len(), curve.controls().len());
        assert!(deviation < 1e-9, "{deviation}");
        assert_part_of(&again, &curve);
    });
}

#[test]
fn removal_reports_how_far_the_curve_moved() {
    for_seeds(60, |rng| {
        let curve: Curve<DVec2> = random_spline(rng, 3);
        let (coarse, deviation) = curve.remove_knot(curve.knots().breaks()[1].t).unwrap();
        let moved = |t| by_definition(&curve, t).distance(coarse.sample(t).unwrap().point);
        let largest = evenly(curve.domain(), 500).map(moved).fold(0.0, f64::max);
        assert!((largest - deviation).abs() < 0.05 * deviation, "{largest} against {deviation}");
    });
}

#[test]
fn removing_a_corner_reports_how_far_it_was_cut() {
    let points = [[0.0, 0.0], [1.0, 0.0], [2.0, 3.0], [3.0, 0.0], [4.0, 0.0]].map(DVec2::from);
    let knots = Knots::clamped_around(2, [0.0, 2.0], [1.0; 2]).unwrap();
    assert_near(Curve::bspline(points, knots).unwrap().remove_knot(1.0).unwrap().1, 3.0, 1e-14);
}

#[test]
fn a_parameter_that_is_no_number_names_no_knot_and_no_polar_value() {
    let curve: Curve<DVec2> = random_spline(&mut fastrand::Rng::with_seed(0), 2);
    for t in [f64::NAN, f64::INFINITY] {
        assert!(matches!(curve.remove_knot(t), Err(CurveError::OutsideDomain { .. })));
        assert!(matches!(curve.polar_value(t, &[0.0; 2]), Err(CurveError::OutsideDomain { .. })));
        let refusal = CurveError::OutOfRange { what: "argument", index: 1 };
        assert_eq!(curve.polar_value(0.0, &[0.0, t]), Err(refusal));
    }
}

#[test]
fn the_knot_at_a_seam_can_be_removed() {
    let square = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]].map(DVec2::from);
    let curve = Curve::bspline(square, Knots::closed(3, vec![1.0; 4]).unwrap()).unwrap();
    // The second span of this starts at the inserted knot.
    let finer = curve.insert_knot(0.5).unwrap().with_seam_at(1).unwrap();
    let (again, deviation) = finer.remove_knot(0.0).unwrap();
    assert!(deviation < 1e-13);
    assert_near(again.sample(0.0).unwrap().point, curve.sample(1.0).unwrap().point, 1e-13);
}

#[test]
fn a_knot_repeated_past_the_degree_is_read_unless_the_curve_parts() {
    let knots = || Knots::open(1, vec![0.0, 1.0, 1.0, 2.0]).unwrap();
    let points = |y| [[0.0, 0.0], [1.0, 1.0], [1.0, y], [2.0, 0.0]].map(DVec2::from);
    assert_eq!(Curve::bspline(points(2.0), knots()), Err(CurveError::Gap(1.0)));
    let joined =
        Curve::bspline(points(1.0), knots()).unwrap().with_weights(&[1.0, 2.0, 5.0, 1.0]).unwrap();
    for finer in [joined.elevate(), joined.halve()] {
        assert_part_of(&finer.unwrap(), &joined);
    }
}

#[test]
fn negative_weights_are_subdivided_away_unless_the_curve_is_infinite() {
    let corner = bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    let three_quarters = corner.with_weights(&[1.0, -1.0, 2.0]).unwrap();
    assert_part_of(&three_quarters.insert_knot(0.5).unwrap(), &three_quarters);
    assert!(three_quarters.elevate().unwrap().controls()[2].is_at_infinity());
    let hyperbola = corner.with_weights(&[1.0, -2.0, 1.0]).unwrap();
    assert!(matches!(hyperbola.halve(), Err(CurveError::Pole(_))));
}

#[test]
fn joined_pieces_keep_their_shape() {
    for_seeds(60, |rng| {
        let curve: Curve<DVec2> = random_curve(rng);
        assert_part_of(&Curve::from_spans(&curve.spans(), curve.is_closed()).unwrap(), &curve);
    });
}

#[test]
fn lowering_undoes_elevation() {
    for_seeds(30, |rng| {
        let curve: Curve<DVec2> = random_bezier(rng, 4);
        assert_part_of(&curve.elevate().unwrap().lowered_to(4).unwrap(), &curve);
    });
}
