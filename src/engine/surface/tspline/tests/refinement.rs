//! Local refinement, its steps, and the kinds of mesh that it makes.

use std::collections::BTreeMap;

use super::*;
use crate::engine::progress::Progress;
use crate::engine::surface::Direction::{U, V};
use crate::engine::surface::tspline::mesh::Mesh;
use crate::engine::surface::tspline::{Blend, Class, Segment, Step};
use crate::engine::testing::{assert_all_near, for_seeds};

fn class(spline: &TSpline) -> Class {
    spline.class(&Progress::default()).unwrap()
}

fn with_point(spline: &TSpline, ends: [[f64; 2]; 2], at: f64) -> Refined {
    let request = Request::OnEdge { edge: edge_between(spline, ends[0], ends[1]), at };
    spline.refined(request, Mode::Plain, &mut |_| {}).unwrap()
}

#[test]
fn a_function_splits_in_two() {
    let knots = vec![0.0, 1.0, 2.0, 2.5, 3.0, 4.0];
    let blend = Blend::new([[0, 1, 2, 4, 5]; 2], &[knots.clone(), knots]);
    let (halves, shares) = blend.split(U, 3, 2.5);
    assert_all_near(&shares, &[5.0 / 6.0, 0.5], 1e-15);
    assert_eq!(
        halves.map(|half| half.knots[0]),
        [[0.0, 1.0, 2.0, 2.5, 3.0], [1.0, 2.0, 2.5, 3.0, 4.0]]
    );
    for at in grid([[0.0, 4.0]; 2], 9) {
        assert_near(
            shares[0] * halves[0].at(at) + shares[1] * halves[1].at(at),
            blend.at(at),
            1e-15,
        );
    }
}

#[test]
fn two_points_around_a_corner_force_a_third() {
    let knots: Vec<f64> = (-2..10).map(f64::from).collect();
    let uniform = sheet([&knots, &knots]);
    let first = with_point(&uniform, [[2.0, 3.0], [3.0, 3.0]], 2.5).spline;
    assert_eq!((first.controls().len(), class(&first)), (65, Class::Standard));

    let Refined { spline, requested, forced } = with_point(&first, [[3.0, 2.0], [3.0, 3.0]], 2.5);
    assert_eq!((requested, forced), (65..66, 66..67));
    assert_eq!(vertex_at(&spline, [2.5, 2.5]), 66);
    let weights = [[2.5, 2.5], [2.5, 3.0], [3.0, 2.5], [3.0, 3.0]]
        .map(|at| spline.controls()[vertex_at(&spline, at)].weight());
    assert_all_near(&weights, &[0.75, 11.0 / 12.0, 11.0 / 12.0, 35.0 / 36.0], 1e-15);
    assert_same_shape(&spline, &uniform, 1e-12);
    let unweighted: Vec<_> = spline.controls().iter().map(|c| Control::plain(c.point)).collect();
    assert_eq!(class(&spline), Class::SemiStandard);
    assert_eq!(class(&spline.with_controls(unweighted.clone()).unwrap()), Class::SemiStandard);
    assert!(!spline.crossings().is_empty());

    let edges = spline.edges().iter().copied().filter(|edge| !edge.contains(&66)).collect();
    let mesh = Mesh::new(spline.mesh.knots.clone(), spline.places()[..66].to_vec(), edges).unwrap();
    assert_eq!(class(&TSpline::on(mesh, unweighted[..66].to_vec()).unwrap()), Class::NonStandard);
}

#[test]
fn a_quartered_face_with_a_longer_row_is_analysis_suitable() {
    let mut spline = clamped(4);
    for s in [0.5, 1.5, 2.5] {
        spline = split(&spline, s, 1.5, V).spline;
    }
    let mut steps = Vec::new();
    for t in [1.25, 1.75] {
        let request = Request::SplitFace { at: dvec2(1.5, t), constant: U };
        let refined = spline.refined(request, Mode::Plain, &mut |step| steps.push(step));
        spline = refined.unwrap().spline;
    }
    assert_eq!((spline.controls().len(), class(&spline)), (56, Class::Standard));
    assert!(spline.controls().iter().all(|control| control.weight() == 1.0));
    assert!(spline.crossings().is_empty());
    assert!(steps.iter().any(|step| matches!(step, Step::Split { blend, along: U, shares, .. }
        if blend.knots[0] == [0.0, 0.0, 1.0, 2.0, 3.0] && *shares == [0.75, 0.5])));
}

#[test]
fn extensions_reach_two_bays_on_and_one_back() {
    let upright = split(&clamped(9), 4.5, 4.5, U).spline;
    let ends = |segment: Segment| segment.ends().map(|end| parameters(&upright, end));
    let parts: Vec<_> = upright.extensions().iter().map(|e| [ends(e.face), ends(e.edge)]).collect();
    assert_eq!(parts[0], [[[4.5, 2.0], [4.5, 4.0]], [[4.5, 4.0], [4.5, 5.0]]]);
    assert_eq!(parts.len(), 2);
    let row = split(&clamped(9), 2.5, 6.5, V).spline;
    let both = split(&row, 4.5, 4.5, U).spline;
    assert!(both.crossings().iter().any(|&crossing| parameters(&both, crossing) == [4.5, 6.5]));
    assert!(split(&upright, 2.5, 7.5, V).spline.crossings().is_empty());
}

#[test]
fn refuses_what_is_there_already_or_outside() {
    let spline = clamped(3);
    let refusal = |request| spline.refined(request, Mode::Plain, &mut |_| {}).unwrap_err();
    for s in [0.0, 1.0, 1.0 + f64::EPSILON, 3.0] {
        let request = Request::SplitFace { at: dvec2(s, 0.5), constant: U };
        assert_eq!(refusal(request), TSplineError::AlreadyAnEdge(U));
    }
    for at in [dvec2(3.5, 0.5), dvec2(0.5, f64::NAN)] {
        assert!(matches!(
            refusal(Request::SplitFace { at, constant: U }),
            TSplineError::Surface(_)
        ));
    }
    assert!(matches!(
        refusal(Request::OnEdge { edge: 0, at: 0.0 }),
        TSplineError::OffTheEdge { .. }
    ));
    assert!(matches!(refusal(Request::OnEdge { edge: 999, at: 0.5 }), TSplineError::Curve(_)));
}

#[test]
fn long_sequences_keep_the_surface_and_a_valid_mesh() {
    for_seeds(14, |rng| {
        let original = random_grid(rng);
        let mut spline = original.clone();
        for _ in 0..30 {
            let mode = if rng.u8(0..8) == 0 { Mode::Suitable } else { Mode::Plain };
            let request = random_request(rng, &spline);
            let Some(refined) = try_refining(&spline, request, mode) else { continue };
            assert!(mode == Mode::Plain || refined.spline.crossings().is_empty());
            spline = refined.spline;
        }
        assert_same_shape(&reread(&spline).unwrap(), &original, 1e-10);
        assert_ne!(class(&spline), Class::NonStandard);
    });
}

#[test]
fn replaying_the_steps_gives_the_result() {
    for_seeds(25, |rng| {
        let before = random_tspline(rng, 8);
        let (mode, mut steps) = ([Mode::Plain, Mode::Suitable][rng.usize(0..2)], Vec::new());
        let refined =
            before.refined(random_request(rng, &before), mode, &mut |step| steps.push(step));
        let Ok(Refined { spline: after, .. }) = refined else { return };
        let old_places = after.places()[..before.places().len()].to_vec();
        let start =
            Mesh::new(after.mesh.knots.clone(), old_places, before.edges().to_vec()).unwrap();
        let (mut grid, mut places) = (start.grid, start.places);
        let mut terms: BTreeMap<_, _> =
            start.blends.iter().map(|blend| blend.lines).zip(before.homogeneous()).collect();
        for step in steps {
            step.points().iter().for_each(|&point| grid.set_vertex(point, true));
            places.extend(step.points());
            step.edge().into_iter().for_each(|edge| grid.set_edge(edge, true));
            if let Step::Split { blend, halves, shares, .. } = step {
                let whole = terms.remove(&blend.lines).unwrap();
                for (half, share) in halves.iter().zip(shares) {
                    *terms.entry(half.lines).or_default() += whole * share;
                }
            }
        }
        assert_eq!(Mesh::drawn(start.knots, places, &grid).unwrap(), *after.mesh);
        for (vertex, control) in after.controls().iter().enumerate() {
            assert_near(terms[&after.blend(vertex).lines], control.homogeneous(), 1e-11);
        }
    });
}

#[test]
fn control_points_away_from_a_split_stay_bit_for_bit() {
    let plain = clamped(9);
    let weighted =
        plain.controls().iter().map(|c| Control::weighted(c.point, 1.3 + c.point.z / 7.0));
    let before = plain.with_controls(weighted.collect()).unwrap();
    let after = split(&before, 4.5, 4.5, U).spline;
    let changed = before.controls().iter().zip(after.controls()).filter(|(old, new)| old != new);
    assert_eq!(changed.count(), 4);
}
