//! Tests of building, and the measures that they share.

mod cage;
mod coons;
mod join;
mod loft;
mod revolve;
mod sweep;
mod wall;

use glam::{DVec2, DVec3, dvec2};

use crate::engine::curve::{Curve, Ellipse, Knots};
use crate::engine::surface::patch::Jet;
use crate::engine::surface::{Direction, Surface};
use crate::engine::testing::evenly;

fn circle(centre: DVec3, axes: [DVec3; 2]) -> Curve<DVec3> {
    Ellipse { centre, axes }.whole().unwrap()
}

fn polyline(points: &[DVec3]) -> Curve<DVec3> {
    Curve::bspline(points.iter().copied(), Knots::clamped(1, points.len()).unwrap()).unwrap()
}

/// With derivatives by the surface's own parameters.
fn jet(surface: &Surface, at: DVec2) -> Jet {
    let patch = surface.patch(Direction::BOTH.map(|d| surface.knots(d).span_at(at[d as usize])));
    let (Jet { point, u, v, uu, uv, vv }, DVec2 { x, y }) =
        (patch.jet(patch.local(at)), patch.widths());
    Jet { point, u: u / x, v: v / y, uu: uu / x / x, uv: uv / x / y, vv: vv / y / y }
}

fn point(surface: &Surface, u: f64, v: f64) -> DVec3 {
    jet(surface, dvec2(u, v)).point
}

fn points(curve: &Curve<DVec3>, count: usize) -> impl Iterator<Item = DVec3> {
    let spans = curve.spans();
    evenly(curve.domain(), count).map(move |t| spans.point(t))
}

fn distance(curve: &Curve<DVec3>, point: DVec3) -> f64 {
    curve.spans().nearest(point).1
}

/// The points of a row of the net, with rows counted from the end if `row` is negative.
fn row(surface: &Surface, along: Direction, row: isize) -> Vec<DVec3> {
    let row = row.rem_euclid(surface.knots(along.other()).control_count() as isize) as usize;
    surface.row(along, row).map(|index| surface.controls()[index].point).collect()
}

fn is_pole(row: &[DVec3]) -> bool {
    row.iter().all(|&point| point == row[0])
}
