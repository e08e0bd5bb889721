//! Removal and simplification.

use super::*;
use crate::engine::curve::CurveError;
use crate::engine::progress::Progress;
use crate::engine::surface::Direction::{U, V};
use crate::engine::surface::tspline::Step;
use crate::engine::testing::for_seeds;

fn measured_gap(a: &TSpline, b: &TSpline) -> f64 {
    let (at_a, at_b) = (by_definition(a), by_definition(b));
    grid(a.domain(), 24).map(|at| at_a(at).distance(at_b(at))).fold(0.0, f64::max)
}

fn simplified(spline: &TSpline, tolerance: f64) -> TSpline {
    TSpline::simplified(&spline.clone().into(), tolerance, &Progress::default()).unwrap()
}

fn reshaped(spline: &TSpline, control: impl Fn(DVec2) -> Control<DVec3>) -> TSpline {
    let greville =
        |vertex: usize| spline.blend(vertex).knots.map(|k| (k[1] + k[2] + k[3]) / 3.0).into();
    spline.with_controls((0..spline.places().len()).map(greville).map(control).collect()).unwrap()
}

#[test]
fn removing_the_edge_of_a_split_gives_the_grid_back() {
    let before = clamped(5);
    let after = split(&before, 2.5, 1.5, U).spline;
    let (undone, deviation) =
        after.without_edge(edge_between(&after, [2.5, 1.0], [2.5, 2.0])).unwrap();
    assert!(deviation < 1e-12);
    assert_eq!((undone.knots(U), undone.places()), (before.knots(U), before.places()));
    assert_eq!(undone.edges().len(), before.edges().len());
    for (got, want) in undone.controls().iter().zip(before.controls()) {
        assert_near(got.point(), want.point(), 1e-12);
        assert_eq!(got.weight(), 1.0);
    }
}

#[test]
fn undoing_any_refinement_is_exact() {
    for_seeds(12, |rng| {
        let plain = random_tspline(rng, 5);
        let shaken = plain.controls().iter().map(|c| Control { point: c.point + rng.f64(), ..*c });
        let before = plain.with_controls(shaken.collect()).unwrap();
        let Some(refined) = try_refining(&before, random_request(rng, &before), Mode::Plain) else {
            return;
        };
        let Some(vertex) = rng.choice(refined.requested) else { return };
        let (undone, deviation) = refined.spline.without_vertex(vertex).unwrap();
        assert!(deviation < 1e-9 && undone.places().len() < refined.spline.places().len());
        assert_same_shape(&undone, &before, 1e-9);
    });
}

#[test]
fn removing_a_sculpted_point_tells_how_far_the_surface_moved() {
    let refined = split(&clamped(4), 1.5, 1.5, U).spline;
    let (mut controls, vertex) = (refined.controls().to_vec(), vertex_at(&refined, [1.5, 2.0]));
    controls[vertex].point.z += 10.0;
    let sculpted = refined.with_controls(controls).unwrap();
    let (removed, deviation) = sculpted.without_vertex(vertex).unwrap();
    assert_eq!(removed.places().len(), sculpted.places().len() - 1);
    assert_near(deviation, measured_gap(&removed, &sculpted), 0.1 * deviation);
    // The neighbours make up for much of the bump.
    assert!(0.1 < deviation && deviation < 0.6 * measured_gap(&refined, &sculpted), "{deviation}");
}

#[test]
fn the_boundary_stays() {
    let spline = clamped(2);
    assert_eq!(spline.without_vertex(4), Err(TSplineError::Corner(4)));
    assert_eq!(spline.without_edge(0), Err(TSplineError::BoundaryEdge(0)));
    assert!(spline.without_vertex(25).is_err() && spline.without_edge(40).is_err());
    assert_eq!(spline.without_vertex(2).unwrap().0.places().len(), 24);
}

#[test]
fn a_sparse_mesh_beside_zero_intervals_still_refines_and_extracts() {
    let mut fillings = 0;
    // About one such sequence in a hundred leaves a point without weight.
    for seed in [99, 101, 138] {
        let rng = &mut Rng::with_seed(seed);
        let mut sparse = random_grid(rng);
        for _ in 0..4 {
            if let Ok((fewer, _)) = sparse.without_vertex(rng.usize(0..sparse.places().len())) {
                sparse = fewer;
            }
        }
        assert!(sparse.patches().iter().all(|patch| patch.net.iter().all(|point| point.w > 0.0)));
        let mut count = |step| fillings += usize::from(matches!(step, Step::Filled { .. }));
        let refined = (0..12).fold(sparse.clone(), |spline, _| {
            let refined = spline.refined(random_request(rng, &spline), Mode::Plain, &mut count);
            assert!(!matches!(refined, Err(TSplineError::Weightless(_))));
            refined.map_or(spline, |refined| refined.spline)
        });
        assert_same_shape(&refined, &sparse, 1e-10);
    }
    assert!(fillings > 0);
}

#[test]
fn simplifying_keeps_points_only_around_a_bump() {
    for (slope, far) in [(0.0, 0.0), (0.04, 1e5)] {
        let bumpy = reshaped(&clamped(13), |at| {
            let height = 0.02 * at.x * at.y + (-at.distance_squared(dvec2(4.0, 8.0))).exp();
            Control::weighted(at.extend(height) + far, 1.0 + slope * at.x)
        });
        let simple = simplified(&bumpy, 0.02);
        assert!(2 * simple.places().len() < bumpy.places().len(), "{}", simple.places().len());
        let gap = measured_gap(&reread(&simple).unwrap(), &bumpy);
        assert!(0.002 < gap && gap <= 0.02, "{gap}");
    }
}

#[test]
fn simplifying_finds_the_grid_under_refinements() {
    let coarse = clamped(3);
    let fine = split(&split(&coarse, 1.3, 1.6, U).spline, 0.4, 1.2, V).spline;
    let simple = simplified(&fine, 1e-7);
    assert_eq!(simple.mesh.knots, coarse.mesh.knots);
    assert_same_shape(&simple, &coarse, 1e-7);
}

#[test]
fn simplifying_keeps_its_promise_and_never_adds_points() {
    for_seeds(8, |rng| {
        let (spline, tolerance) = (random_tspline(rng, 4), [1e-20, 0.5, 4.0, 9.0][rng.usize(0..4)]);
        let simple = simplified(&spline, tolerance);
        assert!(simple.places().len() <= spline.places().len());
        assert!(measured_gap(&simple, &spline) <= tolerance);
    });
}

#[test]
fn a_higher_degree_is_simplified_within_the_tolerance() {
    for_seeds(3, |rng| {
        let knots = [(5, 6), (rng.usize(1..5), 5)]
            .map(|(degree, count)| Knots::clamped(degree, count).unwrap());
        let surface = random_on(rng, knots);
        let simple =
            TSpline::simplified(&surface.clone().into(), 1.0, &Progress::default()).unwrap();
        let simple = by_definition(&simple);
        grid(surface.domain(), 12)
            .for_each(|at| assert_near(simple(at), surface.sample(at).unwrap().point, 1.0));
    });
}

#[test]
fn simplifying_can_be_cancelled_and_needs_a_tolerance() {
    let (surface, progress) = (clamped(4).into(), Progress::default());
    assert_eq!(
        TSpline::simplified(&surface, 0.0, &progress),
        Err(CurveError::Tolerance(0.0).into())
    );
    progress.cancel();
    assert_eq!(TSpline::simplified(&surface, 0.1, &progress), Err(CurveError::Cancelled.into()));
}
