use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

use glam::dvec3;

use super::*;
use crate::engine::surface::BuildError;
use crate::engine::testing::assert_near;

const AXIS: [DVec3; 2] = [DVec3::ZERO, DVec3::Z];

fn upright(corners: &[[f64; 2]]) -> Curve<DVec3> {
    polyline(&corners.iter().map(|&[radius, z]| dvec3(0.0, radius, z)).collect::<Vec<_>>())
}

/// Of the revolved wall, as a sum of frustums.
fn volume(profile: &Curve<DVec3>, thickness: f64) -> f64 {
    let section = profile.wall(AXIS, thickness).unwrap();
    let spans = section.spans();
    let rings = spans.iter().flat_map(|span| evenly([0.0, 1.0], 400).map(|u| span.point(u)));
    let rings: Vec<_> = rings.map(|point| (point.truncate().length(), point.z)).collect();
    let frustum = |[(a, low), (b, high)]: [(f64, f64); 2]| (a * a + a * b + b * b) * (high - low);
    rings.windows(2).map(|two| PI / 3.0 * frustum([two[0], two[1]])).sum::<f64>().abs()
}

#[test]
fn walls_have_the_volumes_of_a_cup_a_pipe_a_funnel_and_a_bowl() {
    let cup = upright(&[[0.0, 0.0], [5.0, 0.0], [5.0, 10.0]]);
    let pipe = upright(&[[5.0, 0.0], [5.0, 10.0]]);
    // Between a cone and the one inside it, whose tip is √2 higher, up to a rim square to both.
    let funnel = upright(&[[0.0, 0.0], [6.0, 6.0]]);
    let (rim, rise) = (6.0 - 0.5 * SQRT_2, 0.5 * SQRT_2);
    let in_funnel = (216.0 + (36.0 + 6.0 * rim + rim * rim) * rise - rim.powi(3)) / 3.0;
    let quarter = Ellipse { centre: DVec3::ZERO, axes: [-5.0 * DVec3::Z, 5.0 * DVec3::X] };
    let bowl = Curve::from_spans(&quarter.arc(0.0, FRAC_PI_2), false).unwrap();
    let cases = [
        (&cup, 1.0, 250.0 - 16.0 * 9.0),
        (&pipe, 1.0, 250.0 - 160.0),
        (&pipe, -1.0, 360.0 - 250.0),
        (&funnel, 1.0, in_funnel),
        (&bowl, 1.0, (125.0 - 64.0) * 2.0 / 3.0),
        (&bowl, -1.0, (216.0 - 125.0) * 2.0 / 3.0),
    ];
    for (profile, thickness, over_pi) in cases {
        for profile in [profile.clone(), profile.reverse().unwrap()] {
            assert_near(volume(&profile, thickness), PI * over_pi, 1e-3);
        }
    }
}

#[test]
fn a_wall_is_refused_where_there_is_no_room_or_no_need() {
    let vase = upright(&[[0.0, 0.0], [9.0, 0.0], [9.0, 10.0], [1.0, 14.0], [9.0, 20.0]]);
    assert!(vase.wall(AXIS, 0.5).is_ok());
    let double_cone = upright(&[[0.0, 0.0], [5.0, 5.0], [0.0, 10.0]]);
    let skew = polyline(&[dvec3(5.0, 0.0, 0.0), dvec3(0.0, 5.0, 9.0)]);
    for profile in [vase, upright(&[[1.0, 0.0], [1.0, 9.0]]), double_cone, skew] {
        assert!(matches!(profile.wall(AXIS, 2.0), Err(BuildError::NoWall(_))), "{profile:?}");
    }
}
