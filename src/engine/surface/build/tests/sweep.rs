use glam::{DQuat, dvec3};

use super::*;
use crate::engine::surface::BuildError;
use crate::engine::surface::tests::grid;
use crate::engine::testing::{assert_near, for_seeds, random_points};

/// The rotation-minimising frame at even steps, by many least rotations from tangent to tangent.
fn slow_frames(rail: &Curve<DVec3>, count: usize) -> Vec<DQuat> {
    let (spans, fine) = (rail.spans(), 200);
    let tangent = |t: f64| spans.locate(t).0.jet(spans.locate(t).1)[1].normalize();
    let tangents: Vec<DVec3> = evenly(rail.domain(), count * fine).map(tangent).collect();
    let turns = tangents.windows(2).scan(DQuat::IDENTITY, |frame, pair| {
        *frame = DQuat::from_vec4(pair[0].cross(pair[1]).extend(1.0 + pair[0].dot(pair[1])))
            .normalize()
            * *frame;
        Some(*frame)
    });
    [DQuat::IDENTITY].into_iter().chain(turns).step_by(fine).collect()
}

#[test]
fn keeps_its_tolerance_along_rails_in_space() {
    for_seeds(6, |rng| {
        let ahead = random_points::<DVec3>(rng, 6)
            .into_iter()
            .zip(0..)
            .map(|(p, k)| p + DVec3::X * f64::from(60 * k));
        let rail = Curve::bspline(ahead, Knots::clamped(rng.usize(2..6), 6).unwrap()).unwrap();
        let (start, tolerance) = (rail.controls()[0].point, 0.1f64.powi(rng.i32(1..4)));
        let arms = [dvec3(1.0, 8.0, 0.0), dvec3(0.0, -3.0, 9.0)];
        let ribbon =
            Surface::swept(&polyline(&arms.map(|arm| start + arm)), &rail, tolerance, false)
                .unwrap();
        let stations = evenly(rail.domain(), 37).zip(points(&rail, 37));
        for ((v, on_rail), frame) in stations.zip(slow_frames(&rail, 37)) {
            assert_near(point(&ribbon, 0.0, v), on_rail + frame * arms[0], tolerance);
            assert_near(point(&ribbon, 1.0, v), on_rail + frame * arms[1], tolerance);
        }
    });
}

#[test]
fn a_circle_drawn_flat_beside_a_circle_makes_a_torus() {
    let rail = circle(DVec3::ZERO, [DVec3::X * 5.0, DVec3::Y * 5.0]);
    let profile = circle(dvec3(20.0, 7.0, 0.0), [DVec3::X, DVec3::Y]);
    let torus = Surface::swept(&profile, &rail, 1e-4, true).unwrap();
    for at in grid(torus.domain(), 7) {
        let sample = torus.sample(at).unwrap();
        let middle = sample.point.with_z(0.0).normalize() * 5.0;
        assert_near(sample.normal.unwrap(), sample.point - middle, 1e-9);
    }
}

#[test]
fn up_on_the_page_becomes_up_in_space() {
    let profile = polyline(&[dvec3(-1.0, -1.0, 0.0), dvec3(0.0, 1.0, 0.0), dvec3(1.0, -1.0, 0.0)]);
    let roof =
        Surface::swept(&profile, &polyline(&[DVec3::ZERO, dvec3(3.0, 4.0, 0.0)]), 1e-3, true);
    assert_near(point(&roof.unwrap(), 1.0, 1.0), dvec3(3.0, 4.0, 1.0), 1e-12);
}

#[test]
fn sets_out_from_the_nearer_end_even_at_a_standstill() {
    let rail =
        Curve::bezier([DVec3::ZERO, DVec3::X * 9.0, dvec3(9.0, 9.0, 0.0), dvec3(9.0, 9.0, 0.0)]);
    let profile = polyline(&[dvec3(8.0, 9.0, 0.0), dvec3(9.0, 9.0, 1.0)]);
    let ribbon = Surface::swept(&profile, &rail.unwrap(), 1e-3, false).unwrap();
    assert_near(point(&ribbon, 0.0, 1.0), dvec3(8.0, 9.0, 0.0), 1e-12);
    assert_near(point(&ribbon, 0.0, 0.0), DVec3::Y, 1e-6);
}

#[test]
fn a_closed_rail_spreads_its_twist_and_closes_smoothly() {
    let corners = [[9, 0, 0], [5, 8, 7], [-6, 7, -4], [-9, -2, 6], [0, -9, 1]];
    let corners = corners.map(|corner| DVec3::from(corner.map(f64::from)));
    let rail = Curve::bspline(corners, Knots::closed(3, vec![1.0; 5]).unwrap()).unwrap();
    let (start, frames) = (rail.sample(0.0).unwrap(), slow_frames(&rail, 10));
    let arm = start.derivative.normalize().any_orthonormal_vector();
    let ribbon =
        Surface::swept(&polyline(&[start.point, start.point + arm]), &rail, 1e-4, false).unwrap();
    let (twist, length) = ((frames[10] * arm).angle_between(arm), rail.length(1e-9).unwrap());
    assert!(twist > 0.05, "{twist}");
    for (v, frame) in evenly([0.0, 5.0], 10).zip(frames) {
        let carried = 2.0 * (point(&ribbon, 0.5, v) - rail.sample(v).unwrap().point);
        let share = rail.spans().length_until(v, 1e-9).unwrap() / length;
        assert_near(carried.distance(frame * arm), 2.0 * (0.5 * share * twist).sin(), 2e-4);
    }
    assert_eq!(row(&ribbon, Direction::U, 1), row(&ribbon, Direction::U, -1));
}

#[test]
fn corners_and_cusps_are_refused_by_their_place() {
    let profile = polyline(&[DVec3::ZERO, DVec3::Z]);
    let bent = polyline(&[DVec3::ZERO, DVec3::X, DVec3::ONE]);
    assert_eq!(Surface::swept(&profile, &bent, 1e-3, false), Err(BuildError::RailCorner(1.0)));
    let cusp = Curve::bezier([DVec3::ZERO, dvec3(1.0, 1.0, 0.0), DVec3::Y, DVec3::X]).unwrap();
    let refusal = Surface::swept(&profile, &cusp.segment(0.0, 0.9).unwrap(), 1e-3, false);
    assert!(
        matches!(refusal, Err(BuildError::RailCorner(t)) if (t - 0.5).abs() < 1e-4),
        "{refusal:?}"
    );
}
