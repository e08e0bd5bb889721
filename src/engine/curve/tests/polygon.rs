//! Edits that change the shape do what they say, and leave a well-formed curve.

use glam::DVec2;

use crate::engine::curve::{Curve, Ends, Knots};
use crate::engine::testing::*;
use crate::engine::vector::Vector;

#[test]
fn pulling_moves_the_point_exactly_and_the_polygon_least() {
    for_seeds(60, |rng| {
        let curve: Curve<DVec2> = random_curve(rng);
        let (t, by) = (curve.domain()[0].mix(curve.domain()[1], rng.f64()), DVec2::new(3.0, -4.0));
        let pulled = curve.pulled(t, by).unwrap();
        assert_near(pulled.sample(t).unwrap().point, curve.sample(t).unwrap().point + by, 1e-11);
        // Moving every control point with a say by the same amount would do too, but is no less.
        let moves = pulled.controls().iter().zip(curve.controls());
        let effort: f64 = moves.map(|(a, b)| a.point.distance_squared(b.point)).sum();
        assert!(effort <= 25.0 * (curve.degree() + 1) as f64 + 1e-9);
    });
}

#[test]
fn any_point_can_be_added_or_deleted_and_any_ends_chosen() {
    for_seeds(200, |rng| {
        let curve: Curve<DVec2> = random_curve(rng);
        let count = curve.controls().len();
        let index = rng.usize(0..=count);
        let more = curve.with_point(index, DVec2::ONE).unwrap();
        assert_eq!(more.controls()[index].point, DVec2::ONE);
        assert_eq!(more.without_points(&[index]).unwrap().controls(), curve.controls());
        let all_but_two: Vec<usize> = (2..count).collect();
        assert_eq!(curve.without_points(&all_but_two).unwrap().controls(), &curve.controls()[..2]);
        for ends in [Ends::Bezier, Ends::Floating, Ends::Closed] {
            let changed = curve.with_ends(ends).unwrap();
            assert_eq!(changed.controls(), curve.controls());
            assert!(
                changed.knots().ends() == ends || (curve.degree(), ends) == (1, Ends::Floating)
            );
        }
    });
}

#[test]
fn a_curve_whose_ends_touch_closes_in_place() {
    for_seeds(40, |rng| {
        let degree = rng.usize(1..5);
        let ring = Curve::bspline(
            random_points::<DVec2>(rng, 6),
            Knots::even(degree, 6, Ends::Closed).unwrap(),
        )
        .unwrap();
        let again = ring.split(0.0).unwrap()[0].with_ends(Ends::Closed).unwrap();
        for t in evenly([0.0, 6.0], 20) {
            assert_near(again.sample(t).unwrap().point, ring.sample(t).unwrap().point, 1e-12);
        }
    });
}

#[test]
fn a_dragged_knot_stops_at_its_neighbour_and_peels_off_again() {
    let knots = Knots::clamped(2, 5).unwrap();
    let double = knots.with_knot_moved(1.0, 9.0).unwrap();
    assert_eq!(double.values(), [0.0, 0.0, 2.0, 2.0, 3.0, 3.0]);
    let apart = double.with_knot_moved(2.0, 2.5).unwrap();
    assert_eq!(apart.values(), [0.0, 0.0, 2.0, 2.5, 3.0, 3.0]);
    let longer = apart.with_knot_moved(3.0, 4.0).unwrap();
    assert_eq!(longer.values(), [0.0, 0.0, 2.0, 2.5, 4.0, 4.0]);
}
