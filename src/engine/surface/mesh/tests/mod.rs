//! Slow, independent measures of a mesh, and the tests of this module.

mod grids;
mod promise;
mod reuse;
mod seams;

use std::collections::HashMap;
use std::sync::Arc;

use glam::{DMat2, DVec2, DVec3, dvec2};

use super::{Fineness, Mesher, Meshes, PatchMesh, Patches};
use crate::engine::surface::tests::grid;
use crate::engine::surface::{AnySurface, Patch, Surface};
use crate::engine::vector::distance_to_segment;

fn patches(surface: &Surface) -> Patches {
    AnySurface::from(surface.clone()).patches().into()
}

fn within(tolerance: f64) -> Fineness {
    Fineness { tolerance, least_steps: 1 }
}

fn meshed(surfaces: &[&Surface], tolerance: f64) -> Vec<Meshes> {
    let surfaces: Vec<Patches> = surfaces.iter().map(|surface| patches(surface)).collect();
    Mesher::default().update(&surfaces, within(tolerance)).unwrap()
}

fn each(meshes: &[Meshes]) -> impl Iterator<Item = &PatchMesh> {
    meshes.iter().flat_map(|surface| surface.iter()).map(Arc::as_ref)
}

fn corners(mesh: &PatchMesh) -> impl Iterator<Item = [DVec3; 3]> {
    mesh.triangles.iter().map(|triangle| triangle.map(|k| mesh.vertices[k as usize].point))
}

fn triangles(meshes: &[Meshes]) -> Vec<[DVec3; 3]> {
    each(meshes).flat_map(corners).collect()
}

/// What loose triangles make when equal corners are joined.
#[derive(Debug, PartialEq)]
pub struct Topology {
    /// Vertices less edges plus triangles. Each crack takes one off.
    pub euler: isize,
    pub is_closed: bool,
    /// No two triangles run through an edge the same way.
    pub is_oriented: bool,
}

impl Topology {
    pub const DISC: Self = Self { euler: 1, is_closed: false, is_oriented: true };
    pub const SPHERE: Self = Self { euler: 2, is_closed: true, is_oriented: true };
    pub const TORUS: Self = Self { euler: 0, is_closed: true, is_oriented: true };

    pub fn of(triangles: &[[DVec3; 3]]) -> Self {
        let (mut numbers, mut edges) = (HashMap::new(), HashMap::<_, [usize; 2]>::new());
        for triangle in triangles {
            let [a, b, c] = triangle.map(|point| {
                let next = numbers.len();
                *numbers.entry(point.to_array().map(|x| (x + 0.0).to_bits())).or_insert(next)
            });
            for (from, to) in [(a, b), (b, c), (c, a)] {
                edges.entry((from.min(to), from.max(to))).or_default()[usize::from(from < to)] += 1;
            }
        }
        Self {
            euler: (numbers.len() + triangles.len()) as isize - edges.len() as isize,
            is_closed: edges.values().all(|[back, forth]| back + forth == 2),
            is_oriented: edges.values().flatten().all(|&count| count <= 1),
        }
    }
}

pub fn volume(triangles: &[[DVec3; 3]]) -> f64 {
    let origin = triangles[0][0];
    let cone = |[a, b, c]: &[DVec3; 3]| (a - origin).dot((b - origin).cross(c - origin)) / 6.0;
    triangles.iter().map(cone).sum()
}

fn distance_to_triangle(point: DVec3, [a, b, c]: [DVec3; 3]) -> f64 {
    let (normal, sides) = ((b - a).cross(c - a).normalize(), [(a, b), (b, c), (c, a)]);
    if sides.iter().all(|&(from, to)| (to - from).cross(point - from).dot(normal) >= 0.0) {
        return (point - a).dot(normal).abs();
    }
    sides
        .map(|(from, to)| distance_to_segment(point, from, to))
        .into_iter()
        .fold(f64::MAX, f64::min)
}

/// No less than the true distance. Gauss–Newton steps, damped where they do not help.
fn distance_to_patch(point: DVec3, patch: &Patch, mut at: DVec2, steps: usize) -> f64 {
    let (mut jet, mut damping) = (patch.jet(at), 1e-6);
    for _ in 0..steps {
        let (u, v, gap) = (jet.u, jet.v, point - jet.point);
        let metric = DMat2::from_cols(dvec2(u.dot(u), u.dot(v)), dvec2(u.dot(v), v.dot(v)));
        let damped = metric + DMat2::IDENTITY * (damping * (u.dot(u) + v.dot(v)));
        let next = at + damped.inverse() * dvec2(u.dot(gap), v.dot(gap));
        let next = next.max(DVec2::ZERO).min(DVec2::ONE);
        match patch.jet(next) {
            nearer if nearer.point.distance(point) < gap.length() => {
                (at, jet, damping) = (next, nearer, damping / 4.0)
            }
            _ => damping *= 30.0,
        }
    }
    jet.point.distance(point)
}

/// The largest distance found from the mesh to the patch, or from the patch to the mesh.
fn error(mesh: &PatchMesh, tolerance: f64) -> f64 {
    let mut worst: f64 = 0.0;
    for triangle in &mesh.triangles {
        let [a, b, c] = triangle.map(|index| mesh.vertices[index as usize]);
        for [s, t, r] in [[0.5, 0.5, 0.0], [0.0, 0.5, 0.5], [0.5, 0.0, 0.5], [0.3, 0.3, 0.4]] {
            let point = s * a.point + t * b.point + r * c.point;
            let at = s * a.local + t * b.local + r * c.local;
            let mut distance = distance_to_patch(point, &mesh.patch, at, 0);
            for steps in [2, 40] {
                if distance > worst {
                    distance = distance_to_patch(point, &mesh.patch, at, steps);
                }
            }
            if distance > tolerance {
                // Weights can put the nearest point far from the one with the same parameters.
                let crowded = |at: DVec2| at.map(|t| t.powi(3) / (t.powi(3) + (1.0 - t).powi(3)));
                for at in grid([[0.0, 1.0]; 2], 12).map(crowded) {
                    distance = distance.min(distance_to_patch(point, &mesh.patch, at, 40));
                }
            }
            worst = worst.max(distance);
        }
    }
    for point in grid([[0.0, 1.0]; 2], 7).map(|at| mesh.patch.point(at)) {
        let is_near = |[a, b, c]: &[DVec3; 3]| {
            point.clamp(a.min(*b).min(*c), a.max(*b).max(*c)).distance(point) <= tolerance
        };
        let distances = corners(mesh).filter(is_near).map(|near| distance_to_triangle(point, near));
        worst = worst.max(distances.fold(f64::INFINITY, f64::min));
    }
    worst
}

/// Returns the share of the tolerance that the meshes use.
#[track_caller]
fn assert_promise(meshes: &[Meshes], tolerance: f64) -> f64 {
    let share = each(meshes).map(|mesh| error(mesh, tolerance)).fold(0.0, f64::max) / tolerance;
    assert!(share <= 1.0, "off by {share} tolerances");
    assert!(each(meshes).flat_map(|mesh| &mesh.vertices).all(|v| v.normal.is_normalized()));
    share
}
