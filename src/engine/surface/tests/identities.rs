use std::sync::Arc;

use fastrand::Rng;
use glam::{DVec2, DVec3, DVec4, dvec2, dvec3};

use super::{grid, random_on, random_surface};
use crate::engine::curve::{Control, Knots};
use crate::engine::surface::{AnySurface, Direction, Surface, SurfaceError, Triangle, triangle};
use crate::engine::testing::{assert_near, for_seeds, random_points};
use crate::engine::vector::{Point, Vector};

/// `Σ wPNN / Σ wNN`, by the recurrence of the basis functions.
fn by_definition(surface: &Surface, at: DVec2) -> DVec3 {
    let [along_u, along_v] = Direction::BOTH.map(|along| {
        let (knots, t) = (surface.knots(along), at[along as usize]);
        knots.rational_basis(knots.span_at(t), t, |_| 1.0)
    });
    let terms =
        along_u.iter().flat_map(|&(i, a)| along_v.iter().map(move |&(j, b)| ([i, j], a * b)));
    let term = |(place, share)| surface.controls()[surface.index_of(place)].homogeneous() * share;
    DVec3::project(terms.map::<DVec4, _>(term).sum())
}

fn somewhere(rng: &mut Rng, domain: [[f64; 2]; 2]) -> DVec2 {
    domain.map(|[start, end]| start.mix(end, 0.05 + 0.9 * rng.f64())).into()
}

#[test]
fn refinement_moves_no_point() {
    for_seeds(25, |rng| {
        let surface = random_surface(rng);
        let (along, cut) = (Direction::BOTH[rng.usize(0..2)], somewhere(rng, surface.domain()));
        let t = cut[along as usize];
        let mut others = vec![surface.clone(), surface.clamped().unwrap()];
        others.extend([surface.insert_knot(along, t).unwrap(), surface.elevate(along).unwrap()]);
        others.extend(surface.split(along, t).unwrap());
        others.extend(surface.bezier_pieces().unwrap().into_iter().step_by(5));
        for other in others {
            for at in grid(other.domain(), 3) {
                assert_near(other.sample(at).unwrap().point, by_definition(&surface, at), 1e-11);
            }
        }
    });
}

#[test]
fn normals_and_curvatures_agree_with_differences() {
    for_seeds(40, |rng| {
        let surface = random_surface(rng).bezier_pieces().unwrap().swap_remove(0);
        let (at, h) = (somewhere(rng, surface.domain()), 1e-5);
        let sample = |step: DVec2| surface.sample(at + h * step).unwrap();
        let (here, bending) = (sample(DVec2::ZERO), sample(DVec2::ZERO).bending.unwrap());
        for (axis, step) in [DVec2::X, DVec2::Y].into_iter().enumerate() {
            let (ahead, behind) = (sample(step), sample(-step));
            let tangent = (ahead.point - behind.point) / (2.0 * h);
            assert_near(here.derivatives[axis], tangent, 1e-6);
            // Weingarten: the normal turns against each principal direction by its curvature.
            let turn = (ahead.normal.unwrap() - behind.normal.unwrap()) / (2.0 * h);
            let part = |k: usize| {
                -bending.principal[k] * tangent.dot(bending.directions[k]) * bending.directions[k]
            };
            assert_near(turn, part(0) + part(1), 1e-6);
        }
        assert_near(bending.gaussian, bending.principal[0] * bending.principal[1], 1e-14);
    });
}

#[test]
fn de_casteljau_ends_at_the_point() {
    for_seeds(20, |rng| {
        let (patch, at) = (random_surface(rng).patch([0, 0]), dvec2(rng.f64(), rng.f64()));
        let levels = patch.levels(at);
        assert_eq!(levels.len(), patch.degree[0].max(patch.degree[1]));
        assert_near(DVec3::project(levels[levels.len() - 1].net[0]), patch.point(at), 1e-12);
    });
}

#[test]
fn a_patch_narrowed_both_ways_keeps_its_point_and_tangents() {
    for_seeds(30, |rng| {
        let surface = random_surface(rng);
        let (patch, at) =
            (surface.patch(surface.spans().next().unwrap()), dvec2(rng.f64(), rng.f64()));
        let cell = patch.narrowed(Direction::U, at.x).narrowed(Direction::V, at.y);
        let (got, want) = (cell.jet(at), patch.jet(at));
        assert_eq!(cell.degree, [1, 1]);
        assert_near(got.point, want.point, 1e-11);
        assert_near(got.u * patch.degree[0] as f64, want.u, 1e-10);
        assert_near(got.v * patch.degree[1] as f64, want.v, 1e-10);
    });
}

#[test]
fn a_torus_patch_has_the_worked_corner_curvatures() {
    let profile = [(3.0, 0.0, 1.0), (3.0, 1.0, 1.0), (2.0, 1.0, 2.0)];
    let turn = [(1.0, 0.0, 1.0), (1.0, 1.0, 1.0), (0.0, 1.0, 2.0)];
    let points = turn.map(|(x, y, _)| profile.map(|(r, z, _)| dvec3(r * x, r * y, z)).to_vec());
    let weights = turn.map(|(.., a)| profile.map(|(.., b)| a * b).to_vec());
    let patch = Surface::bezier(&points).unwrap().with_weights(&weights).unwrap();
    let corner = patch.sample(DVec2::ZERO).unwrap();
    assert_eq!(corner.normal, Some(DVec3::X));
    assert_near(corner.bending.unwrap().gaussian, 1.0 / 3.0, 1e-15);
    assert_near(corner.bending.unwrap().mean, -2.0 / 3.0, 1e-15);
}

#[test]
fn a_pole_has_the_limit_of_its_normals_and_a_cone_no_curvature() {
    let revolved = |profile: &[(f64, f64, f64)]| {
        let turn = [(1.0, 0.0, 1.0), (1.0, 1.0, 1.0), (0.0, 1.0, 2.0)];
        let points =
            turn.map(|(x, y, _)| profile.iter().map(|(r, z, _)| dvec3(r * x, r * y, *z)).collect());
        let weights = turn.map(|(.., a)| profile.iter().map(|(.., b)| a * b).collect());
        let surface = Surface::bezier(&points).unwrap().with_weights(&weights).unwrap();
        surface.sample(dvec2(0.5, 1.0)).unwrap()
    };
    let pole = revolved(&[(5.0, 0.0, 1.0), (5.0, 5.0, 1.0), (0.0, 5.0, 2.0)]);
    assert_near(pole.normal.unwrap(), DVec3::Z, 1e-14);
    assert_near(pole.bending.unwrap().mean, -0.2, 1e-9);
    let tip = revolved(&[(1.0, 0.0, 1.0), (0.0, 1.0, 1.0)]);
    assert_near(tip.normal.unwrap(), dvec3(0.6, 0.8, 1.0).normalize(), 1e-14);
    assert_eq!(tip.bending, None);
}

#[test]
fn a_moved_point_redoes_only_its_patches() {
    let knots = [(); 2].map(|()| Knots::clamped(3, 12).unwrap());
    let before = AnySurface::from(random_on(&mut Rng::with_seed(1), knots));
    let mut controls = before.controls().to_vec();
    controls[5 * 12 + 6].point.z += 1.0;
    let (after, old) = (before.with_controls(controls).unwrap(), before.patches());
    let new = after.patches_after(&before, &old);
    assert_eq!(new, after.patches());
    assert_eq!(new.iter().zip(&old).filter(|(a, b)| !Arc::ptr_eq(a, b)).count(), 16);
}

#[test]
fn errors_name_the_point() {
    let rows = |z: f64| [vec![DVec3::ZERO; 2], vec![DVec3::X, dvec3(0.0, 0.0, z)]];
    assert_eq!(Surface::bezier(&rows(f64::NAN)), Err(SurfaceError::Point([1, 1])));
    let weighted =
        Surface::bezier(&rows(1.0)).unwrap().with_weights(&[vec![1.0, 0.0], vec![1.0; 2]]);
    assert_eq!(weighted, Err(SurfaceError::Weight([0, 1])));
}

fn random_triangle(rng: &mut Rng) -> Triangle {
    let degree = rng.usize(1..=5);
    let points = random_points::<DVec3>(rng, triangle::places(degree).count());
    let controls = points.into_iter().map(|point| Control::weighted(point, 0.5 + rng.f64()));
    Triangle::new(degree, controls.collect()).unwrap()
}

fn triangle_by_definition(patch: &Triangle, at: DVec2) -> DVec3 {
    let power = |base: f64, n: usize| base.powi(n as i32) / (1..=n).product::<usize>() as f64;
    let term = |([i, j], control): ([usize; 2], &Control<DVec3>)| {
        let rest = power(1.0 - at.x - at.y, patch.degree() - i - j);
        control.homogeneous() * power(at.x, i) * power(at.y, j) * rest
    };
    DVec3::project(triangle::places(patch.degree()).zip(patch.controls()).map(term).sum())
}

#[test]
fn a_triangle_agrees_with_its_defining_sum() {
    for_seeds(60, |rng| {
        let patch = random_triangle(rng);
        let [at, cut] = [(); 2].map(|()| Triangle::from_square(somewhere(rng, [[0.0, 1.0]; 2])));
        let (point, sample) = (|at| triangle_by_definition(&patch, at), patch.sample(at).unwrap());
        assert_near(sample.point, point(at), 1e-11);
        assert_near(DVec3::project(patch.levels(at).pop().unwrap()[0][0]), point(at), 1e-11);
        assert_near(patch.elevate().unwrap().sample(at).unwrap().point, point(at), 1e-11);
        for (partial, step) in sample.derivatives.into_iter().zip([DVec2::X, DVec2::Y]) {
            assert_near(partial, (point(at + 1e-6 * step) - point(at - 1e-6 * step)) / 2e-6, 1e-6);
        }
        let corners =
            [[cut, DVec2::Y, DVec2::ZERO], [DVec2::X, cut, DVec2::ZERO], [DVec2::X, DVec2::Y, cut]];
        for (part, [u, v, w]) in patch.subdivide(cut).unwrap().iter().zip(corners) {
            let whole = at.x * u + at.y * v + (1.0 - at.x - at.y) * w;
            assert_near(part.sample(at).unwrap().point, point(whole), 1e-11);
        }
    });
}
