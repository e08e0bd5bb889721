//! How many even steps keep a tolerance.

use super::hill;
use crate::engine::surface::mesh::steps;
use crate::engine::vector::distance_to_segment;
use crate::lessons::board::*;

/// More pieces than this could not be told apart on the canvas.
const MOST_SEGMENTS: f64 = 200.0;
const MOST_TRIANGLES: f64 = 4000.0;

pub fn curve(board: &mut Board) -> Outcome {
    let points = board.polygon("P", [[0.0, 0.0], [0.0, 6.0], [7.0, 6.0], [10.0, 0.5]], Blue);
    let weights = board.weights("w", &points, &[1.0; 4], [0.2, 5.0], Blue);
    let span = Curve::bezier(points)?.with_weights(&weights)?.span(0);
    board.curve(&span, Blue.thick());
    let normal = |t: f64| span.jet(t)[1].perp().normalize_or(DVec2::Y);
    let tolerance = board.slider("ε", 0.35, [0.005, 2.0], [span.point(0.5), normal(0.5)], Green);
    for side in [-tolerance, tolerance] {
        board.trace(UNIT, |t| span.point(t) + side * normal(t), Green.thin().dashed());
    }
    let count = span.even_steps(tolerance, &span.hull_bounds()).max(1.0);
    board.readout("ε", num(tolerance)).ink(Green);
    board.readout("Segments", count).ink(Orange);
    if count > MOST_SEGMENTS {
        return Err(format!("{count} segments are too many to draw").into());
    }
    let corners: Vec<DVec2> = (0..=count as usize).map(|i| span.point(i as f64 / count)).collect();
    board.polyline(&corners, Orange);
    board.dots(&corners, Orange);
    let gap = |t: f64| {
        let i = ((t * count) as usize).min(corners.len() - 2);
        distance_to_segment(span.point(t), corners[i], corners[i + 1])
    };
    let graph = board.graph("Distance from the curve to its segment", UNIT, [0.0, 1.1 * tolerance]);
    graph.line([0.0, tolerance], DVec2::X, Green.dashed());
    graph.plot(UNIT, gap, Orange);
    board.readout("Largest distance", num(largest(UNIT, gap))).ink(Orange);
    Ok(())
}

pub fn patch(board: &mut Board) -> Outcome {
    let tolerance = board.number("Tolerance ε", 0.12, [0.01, 0.5]);
    let patch = hill(board, [3, 2])?;
    let counts = DVec2::from(steps(&patch, tolerance, [1.0; 2], false));
    board.readout("Steps", format!("{} × {}", counts.x, counts.y)).ink(Orange);
    if 2.0 * counts.element_product() > MOST_TRIANGLES {
        return Err("these are too many triangles to draw".into());
    }
    let cells = (0..counts.x as u32).flat_map(|i| (0..counts.y as u32).map(move |j| [i, j]));
    let halves = [DVec2::X, DVec2::Y].map(|side| [DVec2::ZERO, side, DVec2::ONE]);
    let (mut triangles, mut gap) = (Vec::new(), 0.0f64);
    for (cell, half) in cells.flat_map(|cell| halves.map(|half| (cell, half))) {
        let at = half.map(|corner| (DVec2::from(cell.map(f64::from)) + corner) / counts);
        let corners = at.map(|at| patch.point(at));
        for (a, b) in [(0, 1), (1, 2), (2, 0)] {
            let middle = patch.point(at[a].midpoint(at[b]));
            gap = gap.max(middle.distance(corners[a].midpoint(corners[b])));
        }
        board.outline(corners, Orange.thin());
        triangles.push(corners);
    }
    board.readout("Triangles", triangles.len());
    board.readout("Largest gap, at an edge’s middle", num(gap));
    board.facets(triangles, Grey);
    Ok(())
}
