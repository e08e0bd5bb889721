//! Chapter 15: tensor-product surfaces and T-splines.

mod curvature;
mod patches;
mod refinement;
mod splines;
mod tessellation;
mod tmesh;

use std::sync::Arc;

use crate::engine::surface::{Patch, Surface, grid_legs};
use crate::lessons::board::*;

pub const FIGURES: &[Entry] = &[
    ("bezier-patch", patches::isocurves),
    ("patch-de-casteljau", patches::de_casteljau),
    ("patch-tangents", patches::tangents),
    ("tessellating-a-curve", tessellation::curve),
    ("tessellating-a-patch", tessellation::patch),
    ("joining-patches", splines::join),
    ("nurbs-surface", splines::nurbs),
    ("t-spline-simplification", splines::simplification),
    ("t-spline-merging", splines::merging),
    ("t-spline-knots", tmesh::knots),
    ("blending-function-refinement", refinement::blending_function),
    ("t-spline-local-refinement", refinement::local),
    ("t-spline-to-b-spline", tmesh::conversion),
    ("fast-patch-evaluation", patches::fast_evaluation),
    ("corner-curvature", curvature::tensor),
    ("triangle-curvature", curvature::triangle),
    ("implicit-curvature", curvature::implicit),
];

const SQUARE: [[f64; 2]; 2] = [UNIT; 2];

/// A Bézier patch with a hill in it, whose control points are handles.
fn hill(board: &mut Board, degree: [usize; 2]) -> Outcome<Patch> {
    let start = |i: usize, j: usize| {
        let at = dvec2(i as f64 / degree[0] as f64, j as f64 / degree[1] as f64);
        let arch = 4.0 * at * (1.0 - at);
        dvec3(8.0 * at.x - 4.0, 6.0 * at.y - 3.0, 2.0 * arch.x + 1.2 * arch.y + at.y)
    };
    let net = board.net3("#P", degree.map(|n| n + 1), start, Blue);
    for [i, j] in [[0, 0], [degree[0], 0], degree] {
        board.label(net[i][j], format!("P_{{{i}{j}}}"), Blue);
    }
    let corner = dvec3(-1.5, -4.2, 0.0);
    for (name, axis) in [("s", DVec3::X), ("t", DVec3::Y)] {
        board.arrow(corner, corner + 1.2 * axis, Grey.thin()).label(name);
    }
    let surface = Surface::bezier(&net)?;
    let patch = surface.patch([0, 0]);
    board.seen_from(30.0, 40.0);
    board.offer("patch", surface);
    Ok(patch)
}

/// A net that is not dragged, row by row.
fn net(sheet: &mut Sheet, points: &[DVec3], counts: [usize; 2], style: impl Into<Style>) {
    let style = style.into();
    for [a, b] in grid_legs(counts) {
        sheet.segment(points[a], points[b], style);
    }
    sheet.dots(points, style);
}

/// Shades patches as one surface over their common domain.
fn shade(sheet: &mut Sheet, domain: [[f64; 2]; 2], patches: &[Arc<Patch>], ink: Ink) {
    sheet.surface(domain, |at| point_on(patches, at), ink);
}

fn point_on(patches: &[Arc<Patch>], at: DVec2) -> DVec3 {
    let holds = |[start, end]: [f64; 2], t: f64| start <= t && t <= end;
    let own =
        patches.iter().find(|patch| holds(patch.domain[0], at.x) && holds(patch.domain[1], at.y));
    own.map_or(DVec3::ZERO, |patch| patch.point(patch.local(at)))
}
