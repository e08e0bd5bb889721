//! The four borders of a surface, which are the edges of a face that is not trimmed.

use glam::DVec3;

use crate::engine::bounds::Bounds;
use crate::engine::curve::{Control, Curve, Spans};
use crate::engine::surface::{Direction, Surface, SurfaceError};

/// Edges are often fitted to their faces, and stay within this share of the face's size.
const ON_BORDER: f64 = 1e-5;

/// A face with more edges than this is taken to be trimmed, without a look.
pub const MOST_EDGES: usize = 32;

/// An edge is looked at in about this many of its spans, if it has more.
const PROBED_SPANS: usize = 8;

/// Where in a span. The inner share is uneven, to miss the points of symmetry.
const PROBES: [f64; 3] = [0.0, 0.43, 1.0];

/// Ratios of weights that agree to this are one ratio that was rounded twice.
const SAME_RATIO: f64 = 1e-12;

pub fn net_bounds(surface: &Surface) -> Bounds<DVec3> {
    Bounds::of(surface.controls().iter().map(Control::point))
}

/// The first and last row that run along a direction. With Bézier ends, they are borders.
pub fn outer_rows(surface: &Surface, along: Direction) -> Result<[Curve<DVec3>; 2], SurfaceError> {
    let row = |row: usize| {
        let controls = surface.row(along, row).map(|index| surface.controls()[index]);
        Curve::spline(controls.collect(), surface.knots(along).clone())
    };
    Ok([row(0)?, row(surface.counts()[along.other() as usize] - 1)?])
}

/// Whether two rows on the same knots are one curve: the same points, and weights in proportion.
pub fn coincide(a: &[Control<DVec3>], b: &[Control<DVec3>], slack: f64) -> bool {
    let ratio = a[0].weight / b[0].weight;
    a.iter().zip(b).all(|(a, b)| {
        a.point.distance(b.point) <= slack
            && (a.weight / b.weight - ratio).abs() <= SAME_RATIO * ratio
    })
}

/// Whether a surface with Bézier ends returns to its start along a direction.
pub fn is_closed(surface: &Surface, along: Direction) -> Result<bool, SurfaceError> {
    let [first, last] = outer_rows(surface, along.other())?;
    Ok(coincide(first.controls(), last.controls(), super::resolution(net_bounds(surface))))
}

/// Whether every edge runs along a border, so that the face is the whole surface.
pub fn are_natural(surface: &Surface, edges: &[Curve<DVec3>]) -> bool {
    let degrees = edges.iter().map(Curve::degree).chain(surface.degree());
    if edges.len() > MOST_EDGES || degrees.max() > Some(super::USUAL_DEGREE) {
        // Finding out would not be cheap.
        return false;
    }
    let borders = || -> Result<Vec<Spans<DVec3>>, SurfaceError> {
        let clamped = super::spline::with_bezier_ends(surface)?;
        let rows = [outer_rows(&clamped, Direction::U)?, outer_rows(&clamped, Direction::V)?];
        Ok(rows.iter().flatten().map(Curve::spans).collect())
    };
    let Ok(borders) = borders() else { return false };
    let slack = ON_BORDER * net_bounds(surface).size();
    let is_on_border = |point: DVec3| borders.iter().any(|border| border.nearest(point).1 <= slack);
    let follows_borders = |edge: &Curve<DVec3>| {
        let step = edge.knots().spans().count().div_ceil(PROBED_SPANS);
        let spans = edge.knots().spans().step_by(step).map(|span| edge.span(span));
        spans.flat_map(|span| PROBES.map(|at| span.point(at))).all(is_on_border)
    };
    edges.iter().all(follows_borders)
}
