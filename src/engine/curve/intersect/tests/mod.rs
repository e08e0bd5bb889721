mod agreement;
mod degenerate;
mod known_answers;
mod methods;
mod properties;

use glam::DVec2;

use super::{Intersections, Meeting};
use crate::engine::curve::{Control, Curve, Knots};
use crate::engine::testing::assert_all_near;

type Plane = Curve<DVec2>;

fn mapped(curve: &Plane, map: impl Fn(DVec2) -> DVec2) -> Plane {
    let moved = |control: &Control<DVec2>| Control { point: map(control.point), ..*control };
    curve.with_controls(curve.controls().iter().map(moved).collect()).unwrap()
}

/// Vertex `i` is at parameter `i`.
fn polyline(points: &[[f64; 2]]) -> Plane {
    let knots = Knots::clamped(1, points.len()).unwrap();
    Curve::bspline(points.iter().map(|&point| point.into()), knots).unwrap()
}

/// Vertex `i` is at parameter `i`.
fn polygon(points: &[[f64; 2]]) -> Plane {
    let knots = Knots::closed(1, vec![1.0; points.len()]).unwrap();
    Curve::bspline(points.iter().map(|&point| point.into()), knots).unwrap()
}

/// Expects these meetings as `[s, t]`, and these overlaps as `[s₀, s₁, t₀, t₁]`.
#[track_caller]
fn assert_found(found: &Intersections, points: &[[f64; 2]], overlaps: &[[f64; 4]], within: f64) {
    let counts = (found.points.len(), found.overlaps.len());
    assert_eq!(counts, (points.len(), overlaps.len()), "{found:?}");
    let got: Vec<_> = found.points.iter().flat_map(|point| [point.s, point.t]).collect();
    assert_all_near(&got, points.as_flattened(), within);
    let got: Vec<_> = found.overlaps.iter().flat_map(|one| [one.s, one.t].concat()).collect();
    assert_all_near(&got, overlaps.as_flattened(), within);
}
