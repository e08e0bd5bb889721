//! How many even steps keep a patch's triangles within a tolerance.
//!
//! On a grid of m by n steps, the triangles stray by at most `(Mᵤᵤ/m² + 2Mᵤᵥ/mn + Mᵥᵥ/n²) / 8`, where
//! each M bounds a second derivative. The second differences of the control net give such bounds.
//!
//! The steps hold for *any* triangles that have their corners on the patch, cover it, and each fit
//! in a box of one step by one step. That is what lets a side take more points than the grid has.

use glam::{DVec3, DVec4};

use crate::engine::bounds::Bounds;
use crate::engine::polynomial::Bernstein;
use crate::engine::surface::{Direction, Patch};
use crate::engine::vector::{Point, distance_to_segment};

/// Counting this share of the twist as bending, when the grid's proportions are chosen, costs few
/// triangles and keeps those of a ruled patch from becoming needles.
const TWIST_AS_BEND: f64 = 0.125;

/// Weights whose ratios agree to this differ by rounding alone.
const SAME_RATIO: f64 = 256.0 * f64::EPSILON;

/// The steps along u and along v. They are whole numbers, but may be too large for an integer.
///
/// With `is_twist_free`, the patch [`has_scaled_sections`].
pub fn steps(patch: &Patch, tolerance: f64, least: [f64; 2], is_twist_free: bool) -> [f64; 2] {
    let hull = patch.hull_bounds();
    if hull.size() <= tolerance {
        return least;
    }
    let scale = (8.0 * tolerance).recip();
    let [along_u, twist, along_v] = match is_twist_free {
        true => [worst_row(patch, Direction::U), 0.0, worst_row(patch, Direction::V)],
        false => second_derivatives(patch, &hull),
    }
    .map(|bound| scale * bound);
    let steps = fewest_steps(along_u, twist, along_v, least);
    if steps != least && is_flat(patch, tolerance) { least } else { steps }
}

/// Bounds for `uu`, `uv` and `vv`, from the second differences of the net.
fn second_derivatives(patch: &Patch, hull: &Bounds<DVec3>) -> [f64; 3] {
    let ([m, n], net) = (patch.degree, &patch.net);
    let lightest = lightest(net);
    // By the strides of its two first differences.
    let largest = |[first, second]: [usize; 2], rows: usize, columns: usize| {
        let places = (0..rows).flat_map(|i| (0..columns).map(move |j| i * (n + 1) + j));
        let difference =
            |k: usize| (net[k + first + second] - net[k + first]) - (net[k + second] - net[k]);
        longest(places.map(difference), hull) / lightest
    };
    [
        (m * (m - 1)) as f64 * largest([n + 1; 2], m - 1, n + 1),
        (m * n) as f64 * largest([n + 1, 1], m, n),
        (n * (n - 1)) as f64 * largest([1; 2], m + 1, n - 1),
    ]
}

/// The same bound for the rows along a direction, each taken as a curve on its own. Where the
/// weights are products, it holds for every isocurve.
fn worst_row(patch: &Patch, along: Direction) -> f64 {
    let bound = |row: Bernstein<DVec4>| {
        let hull = Bounds::of(row.coefficients().iter().map(|&control| DVec3::project(control)));
        let (first, second) = row.split(0.5);
        let lightest = lightest(first.coefficients()).min(lightest(second.coefficients()));
        longest(row.derivative().derivative().coefficients().iter().copied(), &hull) / lightest
    };
    patch.rows(along).map(bound).fold(0.0, f64::max)
}

fn lightest(net: &[DVec4]) -> f64 {
    net.iter().map(|control| control.w).fold(f64::INFINITY, f64::min)
}

/// The greatest length of a homogeneous difference, with the origin anywhere in `hull`.
fn longest(differences: impl Iterator<Item = DVec4>, hull: &Bounds<DVec3>) -> f64 {
    let (centre, half) = (hull.centre(), 0.5 * hull.extent());
    let farthest = |d: DVec4| (d.truncate() - centre * d.w).abs() + half * d.w.abs();
    differences.map(|d| farthest(d).length_squared()).fold(0.0, f64::max).sqrt()
}

/// Few steps `[m, n]` with `a/m² + 2b/mn + c/n² ≤ 1`.
fn fewest_steps(a: f64, b: f64, c: f64, least: [f64; 2]) -> [f64; 2] {
    let given = |other: f64, other_bend: f64, bend: f64| {
        let (room, twist) = (1.0 - other_bend / (other * other), b / other);
        ((twist + (twist * twist + bend * room).sqrt()) / room).ceil()
    };
    let [bend_u, bend_v] = [a, c].map(|bend| bend + TWIST_AS_BEND * b);
    let twist = if b > 0.0 { b * (bend_u / bend_v).sqrt() } else { 0.0 };
    let m = (2.0 * (bend_u + twist)).sqrt().ceil().max(least[0]);
    let n = given(m, a, c).max(least[1]);
    // Rounding `n` up has left room.
    [given(n, c, a).min(m).max(least[0]), n]
}

/// Whether the patch is a convex quadrilateral to within the tolerance, however it is parametrized.
/// The patch and its triangles then both lie near the quadrilateral, and both cover it.
fn is_flat(patch: &Patch, tolerance: f64) -> bool {
    let (last, n) = (patch.net.len() - 1, patch.degree[1]);
    let corners = [0, last - n, last, n].map(|k| DVec3::project(patch.net[k]));
    let [a, b, c, d] = corners;
    let Some(normal) = (c - a).cross(d - b).try_normalize() else { return false };
    let heights = patch.points().map(|point| (point - a).dot(normal));
    let thickness = heights.clone().fold(0.0, f64::max) - heights.fold(0.0, f64::min);
    let margin = 0.5 * (tolerance - thickness);
    let chords = [[a, b], [b, c], [c, d], [d, a]];
    let is_near = |point, [from, to]: [DVec3; 2]| distance_to_segment(point, from, to) <= margin;
    let is_left = |point: DVec3, [from, to]: [DVec3; 2]| {
        point == to || (to - from).cross(point - from).dot(normal) >= 0.0
    };
    let is_inside = |point| chords.iter().all(|&chord| is_left(point, chord));
    let fits = |(k, point): (usize, DVec3)| {
        let is_on = [k % (n + 1) == 0, k >= last - n, k % (n + 1) == n, k <= n];
        chords.iter().zip(is_on).all(|(&chord, is_on)| !is_on || is_near(point, chord))
            && (is_inside(point) || chords.iter().any(|&chord| is_near(point, chord)))
    };
    margin >= 0.0 && corners.into_iter().all(is_inside) && patch.points().enumerate().all(fits)
}

/// Whether the patch is `A(v) + r(v)·C(u)` with `r ≥ 0`, or the same with u and v exchanged, to
/// within `slack`. Cones, discs and surfaces of revolution are.
///
/// Twist then costs nothing. A point of a triangle, `Σ λᵢ·S(uᵢ, vᵢ)`, is compared with the surface
/// where u is the mean of the `uᵢ` weighted by `λᵢ·r(vᵢ)`, and only the two bends remain.
pub fn has_scaled_sections(patch: &Patch, slack: f64) -> bool {
    let columns = patch.degree[1] + 1;
    let is_product = |(k, control): (usize, &DVec4)| {
        let product = patch.net[k - k % columns].w * patch.net[k % columns].w;
        (control.w * patch.net[0].w - product).abs() <= SAME_RATIO * product
    };
    let are_scaled = |along: Direction| {
        let [length, count] = [along, along.other()].map(|way| patch.degree[way as usize] + 1);
        let [step, between] = if along == Direction::U { [columns, 1] } else { [1, columns] };
        let point = |row: usize, k: usize| DVec3::project(patch.net[row * between + k * step]);
        let arm = |row: usize, k: usize| point(row, k) - point(row, 0);
        let inner = |a, b| (1..length).map(|k| arm(a, k).dot(arm(b, k))).sum::<f64>();
        let squares = (0..count).map(|row| (row, inner(row, row)));
        let (widest, square) = squares.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        (0..count).all(|row| {
            let scale = (inner(row, widest) / square).max(0.0);
            (1..length).all(|k| arm(row, k).distance(scale * arm(widest, k)) <= slack)
        })
    };
    patch.net.iter().enumerate().all(is_product) && Direction::BOTH.into_iter().any(are_scaled)
}
