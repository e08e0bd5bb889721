use std::f64::consts::{FRAC_1_SQRT_2, PI};

use glam::DVec2;

use super::oracle::{Plane, checked_trimmed, checked_untrimmed, span_count};
use super::properties::disguised;
use crate::engine::curve::{Curve, CurveError, Knots};
use crate::engine::testing::{assert_all_near, assert_near, bezier, evenly, for_seeds};

const TOLERANCE: f64 = 1e-3;

fn polygon(corners: &[[f64; 2]]) -> Plane {
    let knots = Knots::closed(1, vec![1.0; corners.len()]).unwrap();
    Curve::bspline(corners.iter().map(|&corner| corner.into()), knots).unwrap()
}

/// A rectangle with rounded corners, counterclockwise around the origin.
fn rounded([x, y]: [f64; 2], r: f64) -> Plane {
    let quarter = [[x, 0.0], [x, y - r], [x, y], [x - r, y]].map(DVec2::from);
    let other = [[0.0, y], [r - x, y], [-x, y], [-x, y - r]].map(DVec2::from);
    let half = quarter.into_iter().chain(other);
    let knots = Knots::closed(2, [1.0, 0.0].repeat(8)).unwrap();
    let curve = Curve::bspline(half.clone().chain(half.map(|point| -point)), knots).unwrap();
    curve.with_weights(&[1.0, 1.0, FRAC_1_SQRT_2, 1.0].repeat(4)).unwrap()
}

fn points(curve: &Plane) -> Vec<DVec2> {
    curve.controls().iter().map(|control| control.point()).collect()
}

fn length(curves: &[Plane]) -> f64 {
    curves.iter().map(|curve| curve.length(1e-12).unwrap()).sum()
}

#[test]
fn a_line_moves_to_the_left_and_stays_a_line() {
    let uneven = bezier(&[[0.0, 0.0], [0.0, 0.0], [9.0, 12.0], [12.0, 16.0]]);
    let offset = uneven.offset(5.0, TOLERANCE).unwrap();
    assert_all_near(&points(&offset[0]), &[[-4.0, 3.0], [8.0, 19.0]].map(DVec2::from), 1e-14);
}

#[test]
fn a_rectangle_has_sharp_corners_inside_and_exact_arcs_outside() {
    let rectangle = polygon(&[[0.0, 0.0], [30.0, 0.0], [30.0, 20.0], [0.0, 20.0]]);
    let inside = rectangle.offset(3.0, TOLERANCE).unwrap();
    let corners = [[3.0, 3.0], [27.0, 3.0], [27.0, 17.0], [3.0, 17.0]].map(DVec2::from);
    assert_all_near(&points(&inside[0]), &corners, 1e-13);
    let outside = rectangle.offset(-3.0, TOLERANCE).unwrap();
    assert!(inside[0].is_closed() && outside[0].is_closed() && span_count(&outside) == 8);
    assert_near(length(&outside), 100.0 + 6.0 * PI, 1e-10);
    assert_eq!(rectangle.offset_cusps(3.0).len(), 8);
}

#[test]
fn a_circle_stays_a_circle_until_it_vanishes() {
    let circle = rounded([4.0, 4.0], 4.0);
    for (distance, radius) in [(-2.0, 6.0), (3.0, 1.0), (3.9999, 0.0001)] {
        let offset = circle.offset(distance, TOLERANCE).unwrap();
        assert!(offset.len() == 1 && offset[0].is_closed() && span_count(&offset) == 4);
        for t in evenly(offset[0].domain(), 17) {
            assert_near(offset[0].sample(t).unwrap().point.length(), radius, 1e-13);
        }
    }
    assert_near(length(&circle.offset_untrimmed(7.0, TOLERANCE).unwrap()), 6.0 * PI, 1e-10);
    for_seeds(20, |rng| {
        for distance in [4.0, 4.001, 9.0] {
            let (circle, distance) = disguised(rng, &circle, distance);
            assert_eq!(circle.offset(distance, TOLERANCE * distance.abs()), Ok(vec![]));
            assert!(circle.offset_cusps(distance).is_empty());
        }
    });
}

#[test]
fn a_slot_twice_the_distance_wide_leaves_its_middle_line() {
    let rectangle = polygon(&[[-10.0, -2.0], [10.0, -2.0], [10.0, 2.0], [-10.0, 2.0]]);
    for slot in [rectangle, rounded([10.0, 2.0], 2.0), rounded([10.0, 2.0], 0.5)] {
        for_seeds(20, |rng| {
            let (slot, distance) = disguised(rng, &slot, 2.0);
            let offset = slot.offset(distance, TOLERANCE * distance.abs()).unwrap();
            assert!(offset.len() == 1 && offset[0].is_closed(), "{offset:?}");
            assert_near(length(&offset) / distance.abs(), 16.0, TOLERANCE);
        });
    }
}

#[test]
fn a_slot_a_hair_too_narrow_leaves_only_its_niche() {
    let top = 4.0 - 1e-10;
    let roof = [[40.0, top], [23.0, top], [23.0, 6.0], [17.0, 6.0], [17.0, top], [0.0, top]];
    let slot = polygon(&[&[[0.0, 0.0], [40.0, 0.0]], &roof[..]].concat());
    let offset = checked_trimmed(&slot, 2.0, TOLERANCE, 4);
    assert!(offset.len() == 1 && offset[0].is_closed());
    assert_near(offset[0].bounds().unwrap().extent(), DVec2::new(6.0, 2.0), TOLERANCE);
}

#[test]
fn a_narrow_neck_parts_an_outline_in_two() {
    let half = [[0.0, -1.0], [4.0, -6.0], [12.0, 0.0], [4.0, 6.0]];
    let waisted = polygon(&[half, half.map(|[x, y]| [-x, -y])].concat());
    for (distance, count) in [(0.9, 1), (1.0, 1), (1.0 + 1e-7, 2), (2.0, 2), (5.0, 0)] {
        let offset = checked_trimmed(&waisted, distance, TOLERANCE, 6);
        assert!(offset.len() == count && offset.iter().all(Curve::is_closed), "at {distance}");
    }
}

#[test]
fn the_disc_around_an_end_cuts_a_gap() {
    let corners = [[-10.0, 0.0], [10.0, 0.0], [10.0, 30.0], [0.0, 30.0], [0.0, 8.0]];
    let hook = Curve::bspline(corners.map(DVec2::from), Knots::clamped(1, 5).unwrap()).unwrap();
    // The end is 3 above the offset of the first leg, so its disc cuts a chord of 2·4.
    let offset = checked_trimmed(&hook, 5.0, TOLERANCE, 6);
    assert_all_near(&points(&offset[0]), &[[-10.0, 5.0], [-4.0, 5.0]].map(DVec2::from), 1e-12);
    assert_near(points(&offset[1])[0], DVec2::new(4.0, 5.0), 1e-12);
}

#[test]
fn a_parabola_has_cusps_and_a_corner_where_theory_puts_them() {
    // y = x² has the radius (1 + 4x²)^(3/2) / 2, which is 4 at x² = 3/4. Its evolute is
    // (−4x³, 1/2 + 3x²), and its offset crosses the axis at y = d² + 1/4.
    let parabola = bezier(&[[-5.0, 25.0], [0.0, -25.0], [5.0, 25.0]]);
    let x = 4.0 * 0.75f64.powf(1.5);
    assert_all_near(&parabola.offset_cusps(4.0), &[[x, 2.75], [-x, 2.75]].map(DVec2::from), 1e-9);
    let offset = checked_trimmed(&parabola, 4.0, TOLERANCE, 6);
    assert_eq!(offset.len(), 1);
    assert_near(offset[0].bounds().unwrap().min().y, 16.25, 1e-9);
    for distance in [0.5, 0.5 + 1e-9, 0.500_01, 0.501, 0.51] {
        assert_eq!(checked_trimmed(&parabola, distance, TOLERANCE, 6).len(), 1);
    }
    assert!(parabola.offset_cusps(0.5).is_empty());
}

#[test]
fn a_curve_that_doubles_back_gets_a_cap_on_either_side() {
    let out_and_back = bezier(&[[0.0, 0.0], [20.0, 0.0], [0.0, 0.0]]);
    for_seeds(20, |rng| {
        let side = if rng.bool() { 2.0 } else { -2.0 };
        let (curve, distance) = disguised(rng, &out_and_back, side);
        let offset = checked_trimmed(&curve, distance, TOLERANCE * distance.abs(), 4);
        assert_eq!((offset.len(), span_count(&offset)), (1, 4));
        assert_near(length(&offset) / distance.abs(), 10.0 + PI, 1e-6);
    });
}

#[test]
fn a_cusp_is_capped_on_its_outside_only() {
    // (t³, −t²), with its tip at the origin, pointing up.
    let cusp = bezier(&[[-3.0, -3.0], [3.0, 1.0], [-3.0, 1.0], [3.0, -3.0]]);
    let top = |distance: f64| {
        let offset = checked_trimmed(&cusp, distance, TOLERANCE, 6);
        assert_eq!(offset.len(), 1);
        offset[0].bounds().unwrap().max().y
    };
    assert_near(top(0.5), 0.5, 1e-12);
    assert!(top(-0.5) < -1.0);
}

#[test]
fn near_cusps_of_every_sharpness_take_few_spans() {
    for exponent in 1..16 {
        for (nudge, distance) in [(1.0, 0.5), (1.0, -0.5), (-1.0, 0.5), (-1.0, -0.5)] {
            let x = 3.0 + nudge * 0.1f64.powi(exponent);
            let curve = bezier(&[[-3.0, -3.0], [x, 1.0], [-x, 1.0], [3.0, -3.0]]);
            assert!(span_count(&[checked_untrimmed(&curve, distance, TOLERANCE, 4).0]) <= 20);
            checked_trimmed(&curve, distance, TOLERANCE, 4);
        }
    }
}

#[test]
fn negative_and_extreme_weights_are_offset() {
    let corner = bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    let three_quarters = corner.with_weights(&[1.0, -FRAC_1_SQRT_2, 1.0]).unwrap();
    assert_near(length(&three_quarters.offset(1.0, TOLERANCE).unwrap()), 3.0 * PI, 1e-10);
    for weights in [[1.0, 1e9, 1.0], [1e-12, 1.0, 1e12], [1.0, 1e-9, 1.0], [1.0, 0.0, 1.0]] {
        for distance in [0.2, -0.2] {
            let offset =
                checked_trimmed(&corner.with_weights(&weights).unwrap(), distance, TOLERANCE, 6);
            assert_eq!(offset.len(), 1);
        }
    }
}

#[test]
fn what_cannot_be_offset_is_refused() {
    let arch = bezier(&[[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]]);
    assert_eq!(arch.offset(0.0, TOLERANCE), Ok(vec![arch.clone()]));
    for distance in [f64::NAN, f64::INFINITY, -1e300] {
        assert!(matches!(arch.offset(distance, TOLERANCE), Err(CurveError::Distance(_))));
        assert!(arch.offset_cusps(distance).is_empty());
    }
    for tolerance in [0.0, -1.0, f64::NAN] {
        assert!(matches!(arch.offset(1.0, tolerance), Err(CurveError::Tolerance(_))));
    }
    assert!(matches!(arch.offset_untrimmed(1.0, 1e-13), Err(CurveError::ToleranceTooFine { .. })));
    let hyperbola = arch.with_weights(&[1.0, -2.0, 1.0]).unwrap();
    assert!(matches!(hyperbola.offset(1.0, TOLERANCE), Err(CurveError::Pole(_))));
    assert_eq!(bezier(&[[3.0, 4.0]; 4]).offset(1.0, TOLERANCE), Err(CurveError::SinglePoint));
}
