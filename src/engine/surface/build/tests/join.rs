use glam::dvec3;

use super::*;
use crate::engine::curve::Control;
use crate::engine::surface::Border;
use crate::engine::surface::tests::random_surface;
use crate::engine::testing::{assert_near, for_seeds};

/// The point, and its first and second derivatives into the surface, at a share of a border.
fn leaving(surface: &Surface, border: Border, share: f64) -> [DVec3; 3] {
    let (across, domain) = (border.across as usize, surface.domain());
    let mut at =
        DVec2::splat(domain[1 - across][0] * (1.0 - share) + domain[1 - across][1] * share);
    at[across] = domain[across][usize::from(border.at_end)];
    let (jet, way) = (jet(surface, at), if border.at_end { -1.0 } else { 1.0 });
    [jet.point, [jet.u, jet.v][across] * way, [jet.uu, jet.vv][across]]
}

#[test]
fn continues_the_other_surface_and_keeps_its_far_border() {
    for_seeds(30, |rng| {
        let (surface, other, order) = (random_surface(rng), random_surface(rng), rng.u8(0..3));
        let [own, others] = [(); 2].map(|()| Border::ALL[rng.usize(..4)]);
        let joined = surface.joined_to(own, &other, others, order).unwrap();
        let start = leaving(&joined, own, 0.0)[0];
        let is_reversed = start.distance(leaving(&other, others, 0.0)[0]) > 1e-6;
        let mut pace = None;
        for share in [0.0, 0.37, 1.0] {
            let mine = leaving(&joined, own, share);
            let theirs = leaving(&other, others, if is_reversed { 1.0 - share } else { share });
            let pace = *pace.get_or_insert(mine[1].length() / theirs[1].length());
            for k in 0..=usize::from(order) {
                assert_near(mine[k], theirs[k] * (-pace).powi(k as i32), 1e-8);
            }
            let far = Border { at_end: !own.at_end, ..own };
            assert_near(leaving(&joined, far, share)[0], leaving(&surface, far, share)[0], 1e-10);
        }
    });
}

fn lifted(surface: &Surface, map: impl Fn(DVec3) -> DVec3) -> Surface {
    let controls = surface.controls().iter().map(|c| Control::weighted(map(c.point), c.weight));
    surface.with_controls(controls.collect()).unwrap()
}

#[test]
fn neighbouring_patches_find_their_borders_and_get_equal_derivatives() {
    let left = Surface::sheet(3.0, 3.0, [4, 4]).unwrap();
    let right = lifted(&left, |p| dvec3(4.0 + p.y, p.x, 1.0 + p.y));
    let [own, others] = right.nearest_borders(&left);
    assert_eq!([own, others], [Border::ALL[2], Border::ALL[1]]);
    let joined = right.joined_to(own, &left, others, 1).unwrap();
    assert_eq!(row(&joined, Direction::U, 0), row(&left, Direction::V, -1));
    assert_near(row(&joined, Direction::U, 1)[0], dvec3(2.5, -1.5, 0.0), 1e-14);
    assert_eq!(row(&joined, Direction::U, 2), row(&right, Direction::U, 2));
}

#[test]
fn tubes_with_different_seams_join_without_a_twist() {
    let lower = Surface::cylinder(1.0, 1.0, false).unwrap();
    let upper = lifted(&lower, |p| dvec3(0.6 * p.x + 0.8 * p.y, 0.8 * p.x - 0.6 * p.y, p.z + 1.5));
    let [own, others] = upper.nearest_borders(&lower);
    let joined = upper.joined_to(own, &lower, others, 1).unwrap();
    for v in evenly(joined.domain()[1], 9) {
        assert_near(point(&joined, 0.3, v).truncate().length(), 1.0, 2e-3);
    }
    assert_eq!(row(&joined, Direction::U, 0), row(&joined, Direction::U, -1));
}
