use glam::dvec3;

use super::*;
use crate::engine::curve::Control;
use crate::engine::surface::tests::grid;
use crate::engine::surface::{Border, BuildError};
use crate::engine::testing::{assert_near, for_seeds, random_curve, random_points};

#[test]
fn is_the_sum_of_two_ruled_surfaces_less_the_bilinear_one() {
    // z = x² + y³ + xy is its own Coons patch.
    let along_x =
        |y: f64| [(0.0, 0.0), (0.5, 0.5 * y), (1.0, 1.0 + y)].map(|(x, z)| dvec3(x, y, z + y));
    let along_y =
        |x: f64| [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|y: f64| dvec3(x, y, x + x * y + y.floor()));
    let [a, b] = [0.0, 1.0].map(|y| Curve::bezier(along_x(y)).unwrap());
    let [c, d] = [0.0, 1.0].map(|x| Curve::bezier(along_y(x)).unwrap());
    let patch = Surface::coons(&[a, b.insert_knot(0.3).unwrap(), d.reverse().unwrap(), c]).unwrap();
    for at @ DVec2 { x, y } in grid(patch.domain(), 5) {
        assert_near(jet(&patch, at).point, at.extend(x * x + y * y * y + x * y), 1e-14);
    }
}

#[test]
fn has_its_sides_for_borders_in_any_order_and_direction() {
    for_seeds(20, |rng| {
        let count = rng.usize(2..=4);
        let corners = random_points::<DVec3>(rng, count);
        let side = |k: usize| {
            let open = random_curve::<DVec3>(rng).clamped().unwrap();
            let mut controls: Vec<Control<DVec3>> = open.controls().to_vec();
            controls[0].point = corners[k];
            controls.last_mut().unwrap().point = corners[(k + 1) % count];
            let side = open.with_controls(controls).unwrap();
            if rng.bool() { side.reverse().unwrap() } else { side }
        };
        let mut sides: Vec<_> = (0..count).map(side).collect();
        rng.shuffle(&mut sides);
        let patch = Surface::coons(&sides).unwrap();
        let borders = Border::ALL.map(|border| patch.border(border).unwrap());
        for on_side in sides.iter().flat_map(|side| points(side, 3)) {
            assert!(borders.iter().any(|border| distance(border, on_side) < 1e-8));
        }
    });
}

#[test]
fn a_closed_curve_is_cut_at_its_corners_or_in_quarters() {
    let disc = Surface::coons(&[circle(DVec3::Z, [DVec3::X, DVec3::Y])]).unwrap();
    assert_near(point(&disc, 0.5, 0.5), DVec3::Z, 1e-15);
    assert_near(point(&disc, 0.3, 1.0).distance(DVec3::Z), 1.0, 1e-15);
    let wedge = Surface::coons(&[polyline(&[DVec3::X, DVec3::Y, DVec3::Z, DVec3::X])]).unwrap();
    assert_eq!(wedge.counts(), [2, 2]);
    assert_eq!(row(&wedge, Direction::U, -1), [DVec3::Z; 2]);
}

#[test]
fn a_small_gap_closes_at_its_middle_and_a_wide_one_is_named() {
    let sides = |gap: f64| {
        let ends =
            [[DVec3::ZERO, DVec3::X], [DVec3::Y, DVec3::ZERO], [DVec3::X, dvec3(0.0, 1.0, gap)]];
        ends.map(|ends| polyline(&ends))
    };
    assert_eq!(point(&Surface::coons(&sides(0.1)).unwrap(), 0.0, 1.0), dvec3(0.0, 1.0, 0.05));
    assert_eq!(
        Surface::coons(&sides(0.5)),
        Err(BuildError::OpenCorner { sides: [1, 2], gap: 0.5 })
    );
}
