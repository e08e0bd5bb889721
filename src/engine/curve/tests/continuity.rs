//! Measuring and making continuity.

use std::f64::consts::FRAC_PI_2;

use fastrand::Rng;
use glam::DVec2;

use crate::engine::curve::End::{Finish, Start};
use crate::engine::curve::{Curve, CurveError, Ellipse, End, Span};
use crate::engine::testing::{assert_near, bezier, for_seeds, random_curve, random_points};

/// A counterclockwise quarter of the unit circle, from (1, 0).
fn quarter() -> Curve<DVec2> {
    bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]).with_weights(&[1.0, 1.0, 2.0]).unwrap()
}

fn random_end(rng: &mut Rng) -> (Curve<DVec2>, End) {
    let open = std::iter::repeat_with(|| random_curve(rng)).find(|curve| !curve.is_closed());
    (open.unwrap(), if rng.bool() { Start } else { Finish })
}

/// Cubics with collapsed handles, lines and single points, as a drawing program writes them.
fn random_logo(rng: &mut Rng) -> Curve<DVec2> {
    let (count, closed) = (rng.usize(2..6), rng.bool());
    let mut points: Vec<DVec2> = random_points(rng, 3 * count + 1);
    if closed {
        points[3 * count] = points[0];
    }
    let mut spans = Vec::new();
    for p in points.windows(4).step_by(3) {
        let net = match rng.u8(0..7) {
            0 => vec![p[0], p[3]],
            1 => vec![p[0], p[0], p[3], p[3]],
            2 => vec![p[0], p[0], p[2], p[3]],
            3 => vec![p[0], p[1], p[3], p[3]],
            4 => vec![p[0], p[1], p[3]],
            _ => p.to_vec(),
        };
        spans.push(Span::polynomial(net, [0.0, 0.1 + rng.f64()]));
        if rng.u8(0..8) == 0 && p[3] != points[3 * count] {
            spans.push(Span::polynomial([p[3]; 2], [0.0, 1.0]));
        }
    }
    Curve::from_spans(&spans, closed).unwrap()
}

#[test]
fn a_joint_has_its_gap_angle_and_jump() {
    let tangent = bezier(&[[0.0, 1.0], [-5.0, 1.0]]);
    let joint = quarter().joint(Finish, &tangent, Start);
    assert_eq!((joint.geometric, joint.parametric), (Some(1), Some(0)));
    assert_near(joint.curvature_jump.unwrap(), 1.0, 1e-14);
    let apart = quarter().joint(Start, &bezier(&[[4.0, 4.0], [9.0, 4.0]]), Start);
    assert_eq!((apart.gap, apart.angle, apart.geometric), (5.0, FRAC_PI_2, None));
    let collapsed = bezier(&[[1.0, 0.0], [1.0, 0.0], [1.0, -2.0], [3.0, -3.0]]);
    let joint = quarter().joint(Start, &collapsed, Start);
    assert_eq!((joint.geometric, joint.curvature_jump), (Some(1), None));
}

#[test]
fn the_halves_of_a_curve_meet_smoothly_in_any_direction() {
    for_seeds(50, |rng| {
        let (curve, _) = random_end(rng);
        let [start, end] = curve.domain();
        let parts = curve.split(start + (end - start) * (0.1 + 0.8 * rng.f64())).unwrap();
        let backward = parts[1].reverse().unwrap();
        assert_eq!(parts[0].joint(Finish, &parts[1], Start).parametric, Some(2));
        assert_eq!(backward.joint(Finish, &parts[0], Finish).parametric, Some(2));
    });
}

#[test]
fn a_circle_is_g2_at_its_four_joints() {
    let joints = Ellipse::circle(DVec2::new(3.0, 1.0), 2.0).whole().unwrap().inner_joints();
    assert_eq!(joints.iter().map(|(_, joint)| joint.geometric).collect::<Vec<_>>(), [Some(2); 4]);
    assert!(quarter().inner_joints().is_empty());
}

#[test]
fn a_matched_end_meets_and_the_rest_stays() {
    for_seeds(200, |rng| {
        let ((curve, end), (other, other_end)) = (random_end(rng), random_end(rng));
        let order = rng.u8(0..3);
        let matched = curve.matched(end, &other, other_end, order).unwrap();
        assert!(matched.joint(end, &other, other_end).geometric >= Some(order));
        let far = curve.domain()[1 - end as usize];
        let (was, is) = (curve.sample(far).unwrap(), matched.sample(far).unwrap());
        assert_near(is.point, was.point, 1e-11);
        if curve.degree() > 1 || order > 0 {
            assert_near(is.derivative, was.derivative, 1e-9);
            assert_near(is.curvature.unwrap(), was.curvature.unwrap(), 1e-9);
        }
    });
}

#[test]
fn mending_a_kink_leaves_the_other_joints() {
    for_seeds(200, |rng| {
        let mut curve = if rng.bool() { random_logo(rng) } else { random_curve(rng) };
        for _ in 0..3 {
            let joints = curve.inner_joints();
            let Some(&(t, kink)) = rng.choice(&joints) else { return };
            let order = rng.u8(1..3);
            let mended = match curve.smoothed_at(t, order) {
                Err(CurveError::StraightCorner(_)) => continue,
                result => result.unwrap(),
            };
            let after = mended.inner_joints();
            for (t, was) in joints {
                let (_, is) = after.iter().find(|(knot, _)| (knot - t).abs() < 1e-12).unwrap();
                assert_near(is.point, was.point, 1e-11);
                if was.point.distance(kink.point) < 1e-11 {
                    assert!(is.geometric >= Some(order), "{is:?}");
                } else {
                    assert_near(is.angle, was.angle, 1e-9);
                    assert!(is.geometric >= was.geometric);
                }
            }
            for line in curve.spans().iter().filter(|span| span.is_straight()) {
                assert_near(mended.spans().point(line.parameter(0.3)), line.point(0.3), 1e-10);
            }
            curve = mended;
        }
    });
}

#[test]
fn a_kink_between_cubics_moves_two_handles() {
    let path = |points: [[f64; 2]; 7]| {
        let spans = [0, 3].map(|i| bezier(&points[i..i + 4]).spans()[0].clone());
        Curve::from_spans(&spans, false).unwrap()
    };
    let roof =
        [[-9.0, -9.0], [-8.0, -5.0], [-4.0, -3.0], [0.0; 2], [4.0, -3.0], [8.0, -5.0], [9.0; 2]];
    let mut round = roof;
    (round[2], round[4]) = ([-5.0, 0.0], [5.0, 0.0]);
    let mended = path(roof).smoothed_at(0.7, 1).unwrap();
    assert_eq!(mended.knots(), path(roof).knots());
    for (control, want) in mended.controls().iter().zip(round) {
        assert_near(control.point, want.into(), 1e-14);
    }
}

#[test]
fn a_blend_meets_both_ends() {
    for_seeds(100, |rng| {
        let ((a, a_end), (b, b_end), order) = (random_end(rng), random_end(rng), rng.u8(0..3));
        let blend = Curve::blend((&a, a_end), (&b, b_end), order, [0.2 + rng.f64(), 1.0]).unwrap();
        assert_eq!(blend.degree(), 2 * usize::from(order) + 1);
        assert!(a.joint(a_end, &blend, Start).geometric >= Some(order));
        assert!(blend.joint(Finish, &b, b_end).geometric >= Some(order));
    });
    let opposite = quarter().mapped(|point| -point).unwrap();
    let arc = Curve::blend((&quarter(), Finish), (&opposite, Start), 1, [1.0; 2]).unwrap();
    assert_near(arc.sample(0.5).unwrap().point.length(), 1.0, 1e-14);
}

#[test]
fn what_cannot_be_smoothed_is_refused() {
    let (arc, dot) = (quarter(), bezier(&[[7.0, 7.0]; 3]));
    let circle = Ellipse::circle(DVec2::ZERO, 1.0).whole().unwrap();
    assert_eq!(circle.matched(Start, &arc, Finish, 1), Err(CurveError::NoEnd));
    assert_eq!(arc.matched(Start, &dot, Start, 1), Err(CurveError::NoTangent));
    assert_eq!(dot.matched(Finish, &arc, Start, 2), Err(CurveError::NoTangent));
    assert_eq!(arc.matched(Start, &arc, Finish, 3), Err(CurveError::Continuity(3)));
    let extreme = arc.with_weights(&[1e-20, 1e20, 2.0]).unwrap();
    assert_eq!(extreme.matched(Start, &arc, Finish, 2), Err(CurveError::OutOfReach(2)));
    assert_eq!(arc.smoothed_at(0.5, 1), Err(CurveError::NoJoint));
    let blend = |bulge| Curve::blend((&arc, Start), (&circle, Start), 1, [1.0, bulge]);
    assert_eq!((blend(0.0), blend(1.0)), (Err(CurveError::Bulge(0.0)), Err(CurveError::EndsTouch)));
}
