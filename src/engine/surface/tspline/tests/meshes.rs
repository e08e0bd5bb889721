//! Validity, evaluation, Bézier extraction and conversion.

use std::sync::Arc;

use super::*;
use crate::engine::surface::Direction::{U, V};
use crate::engine::surface::tests::random_surface;
use crate::engine::surface::tspline::largest_gap;
use crate::engine::testing::for_seeds;

type Vertices = Vec<(Place, Control<DVec3>)>;

fn refusal(spline: &TSpline, damage: impl Fn(&mut Vertices, &mut Vec<[usize; 2]>)) -> TSplineError {
    let mut vertices = spline.places().iter().copied().zip(spline.controls().to_vec()).collect();
    let mut edges = spline.edges().to_vec();
    damage(&mut vertices, &mut edges);
    TSpline::new(spline.mesh.knots.clone(), vertices, edges).unwrap_err()
}

#[test]
fn names_the_broken_rule() {
    use TSplineError::*;
    let patch = clamped(1);
    assert!(matches!(refusal(&patch, |v, _| v[5].0 = [1, 3]), OffTheMesh { vertex: 5, .. }));
    assert_eq!(refusal(&patch, |v, _| v[5].0 = [2, 3]), SamePlace(1, 5, [2, 3]));
    assert!(matches!(refusal(&patch, |v, _| v[7].1.weight = 0.0), Control(7, _)));
    assert_eq!(refusal(&patch, |_, e| e[3][1] = 16), NoSuchEnd { edge: 3, vertex: 16 });
    assert!(matches!(refusal(&patch, |_, e| e.push([0, 5])), Slanted { edge: 24, .. }));
    assert!(matches!(refusal(&patch, |_, e| e.push([6, 6])), Slanted { edge: 24, .. }));
    assert_eq!(refusal(&patch, |_, e| e.push([0, 2])), PassesVertex { edge: 24, place: [2, 3] });
    assert_eq!(refusal(&patch, |_, e| e.push([1, 0])), RepeatedEdge(24));
    assert_eq!(refusal(&patch, |_, e| e.retain(|&e| e != [1, 2])), OpenBoundary([[2, 3], [2, 4]]));
    let crossed = refusal(&patch, |vertices, edges| {
        vertices[5] = vertices[15];
        vertices.pop();
        *edges = vec![[1, 9], [4, 6]];
    });
    assert_eq!(crossed, EdgesCross { edge: 1, place: [3, 3] });
}

#[test]
fn refuses_a_mesh_that_leaves_the_surface_undefined() {
    let only_corners = refusal(&clamped(1), |vertices, edges| {
        *vertices = [0, 3, 12, 15].map(|corner| vertices[corner]).into();
        *edges = vec![[0, 1], [0, 2], [1, 3], [2, 3]];
    });
    assert_eq!(only_corners, TSplineError::Uncovered([2, 2]));
}

#[test]
fn patches_tile_the_domain_and_follow_the_definition() {
    for_seeds(12, |rng| {
        let refined = random_tspline(rng, 14);
        let shaken = |c: &Control<DVec3>| Control::weighted(c.point + rng.f64(), 0.5 + rng.f64());
        let spline =
            refined.with_controls(refined.controls().iter().map(shaken).collect()).unwrap();
        let (exact, nurbs) = (by_definition(&spline), spline.to_nurbs().unwrap());
        assert_eq!(nurbs.controls().len(), spline.nurbs_count());
        let mut area = 0.0;
        for patch in spline.patches() {
            let local = dvec2(rng.f64(), rng.f64());
            assert_near(patch.point(local), exact(patch.parameter(local)), 1e-11);
            area += patch.widths().element_product();
        }
        assert_near(area, spline.domain().map(|[start, end]| end - start).iter().product(), 1e-11);
        for at in grid(spline.domain(), 4) {
            let (got, want) = (spline.sample(at).unwrap(), nurbs.sample(at).unwrap());
            assert_near(want.point, exact(at), 1e-11);
            assert_near(got.point, want.point, 1e-11);
            assert_near(got.derivatives[0], want.derivatives[0], 1e-7);
        }
    });
}

#[test]
fn a_split_cuts_only_the_patches_under_its_extensions() {
    let before = clamped(9);
    let after = split(&before, 4.5, 4.5, U).spline;
    assert_eq!((after.faces().len(), after.patches().len()), (11 * 11 + 1, 9 * 9 + 5));
    assert_eq!((after.controls().len(), after.nurbs_count()), (12 * 12 + 2, 13 * 12));
}

#[test]
fn keeps_the_patches_that_a_change_does_not_touch() {
    let before = clamped(9);
    let (old, vertex) = (before.patches(), vertex_at(&before, [4.0, 4.0]));
    let mut controls = before.controls().to_vec();
    controls[vertex].point.z += 9.0;
    let (moved, refined) = (before.with_controls(controls).unwrap(), split(&before, 4.5, 4.5, U));
    for (after, redone, gap) in [(moved, 4 * 4, 4.0), (refined.spline, 7 * 5 + 5, 0.0)] {
        let new = after.patches_after(&before, &old);
        assert_eq!(new, reread(&after).unwrap().patches());
        let is_new = |patch: &&Arc<_>| !old.iter().any(|other| Arc::ptr_eq(patch, other));
        assert_eq!(new.iter().filter(is_new).count(), redone);
        assert_near(largest_gap(&old, &new), gap, 1e-12);
    }
    assert_near(before.blend(vertex).at(dvec2(4.0, 5.0)), 2.0 / 3.0 / 6.0, 1e-15);
    assert_eq!(before.blend(12 * 12 - 1).at(dvec2(9.0, 9.0)), 1.0);
}

#[test]
fn patches_after_a_refinement_are_those_made_afresh() {
    for_seeds(20, |rng| {
        let before = random_tspline(rng, 10);
        let Some(after) = try_refining(&before, random_request(rng, &before), Mode::Plain) else {
            return;
        };
        let patches = after.spline.patches_after(&before, &before.patches());
        assert_eq!(patches, reread(&after.spline).unwrap().patches());
    });
}

#[test]
fn any_nurbs_up_to_degree_three_converts_exactly() {
    for_seeds(25, |rng| {
        let surface = random_surface(rng);
        match TSpline::from_nurbs(&surface) {
            Ok(spline) => {
                let exact = by_definition(&reread(&spline).unwrap());
                for at in grid(surface.domain(), 5) {
                    assert_near(exact(at), surface.sample(at).unwrap().point, 1e-11);
                }
            }
            Err(error) => assert!(matches!(error, TSplineError::Degree(_, 4)), "{error}"),
        }
    });
}

#[test]
fn an_interval_changes_with_those_tied_to_it() {
    let spline = split(&clamped(3), 1.5, 1.5, U).spline;
    let changed = spline.with_interval(U, 4, 2.0).unwrap();
    assert_eq!(changed.knots(U), [0.0, 0.0, 0.0, 0.0, 1.0, 3.0, 3.5, 4.5, 4.5, 4.5, 4.5]);
    assert_eq!((changed.knots(V), changed.controls()), (spline.knots(V), spline.controls()));
    let length = |spline: &TSpline, edge: usize| {
        let [a, b] = spline.edges()[edge].map(|end| parameters(spline, spline.places()[end])[0]);
        b - a
    };
    let longer = (0..spline.edges().len()).filter(|&e| length(&changed, e) != length(&spline, e));
    assert_eq!(spline.tied_edges(U, 4), longer.collect::<Vec<_>>());
    assert!([-1.0, f64::NAN].iter().all(|&length| spline.with_interval(U, 4, length).is_err()));
    assert!(spline.with_interval(U, 10, 1.0).is_err());
}

#[test]
fn lines_hold_every_edge_once_and_nothing_else() {
    assert_eq!(split(&clamped(9), 4.5, 4.5, U).spline.lines().len(), 2 * 12 + 1);
    for_seeds(20, |rng| {
        let spline = random_tspline(rng, 12);
        let (lines, edges) = (spline.lines(), (0..spline.edges().len()).map(|k| spline.segment(k)));
        assert!(edges.clone().all(|edge| lines.iter().filter(|l| l.covers(edge)).count() == 1));
        let length = |[start, end]: [usize; 2]| end - start;
        let total: usize = edges.map(|edge| length(edge.range)).sum();
        assert_eq!(lines.iter().map(|line| length(line.range)).sum::<usize>(), total);
    });
}
