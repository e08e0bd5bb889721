//! Three cubics from industry, each beside the Bézier curve that it equals or competes with.

use crate::engine::curve::Blending;
use crate::engine::hull::convex_hull;
use crate::lessons::board::*;

fn graph_functions(board: &mut Board, blending: &Blending, t: f64) {
    let graph = board.graph("The blending functions", UNIT, [-0.15, 1.0]).name_axes("t", "");
    graph.line([t, 0.0], [0.0, 1.0], Grey.thin().dashed());
    for (i, named_at) in [0.08, 0.3, 0.7, 0.92].into_iter().enumerate() {
        let ink = [Blue, Teal, Purple, Brown][i];
        graph.plot(UNIT, |t| blending.at(i, t), ink);
        graph.label([named_at, blending.at(i, named_at)], format!("f_{i}"), ink);
        graph.dot([t, blending.at(i, t)], ink);
    }
    let values = (0..4).map(|i| fixed(blending.at(i, t), 3));
    board.table("", [values]).head((0..4).map(|i| format!("f_{i}")));
}

/// The curve with a bead on it, its own Bézier polygon, and its blending functions.
fn show(board: &mut Board, blending: &Blending, points: &[DVec2]) -> Outcome {
    let curve = blending.curve(points);
    board.curve(&Curve::bezier(points.iter().copied())?, Grey.dashed());
    if board.switch("Its Bézier polygon", false) {
        board.polyline(curve.points(), Green.thin());
        board.dots(curve.points(), Green);
    }
    board.curve(&curve, Black.thick());
    let t = board.bead("t", 0.25, UNIT, |t| curve.point(t), Black);
    graph_functions(board, blending, t);
    board.offer("As a Bézier curve", curve.to_bezier()?);
    Ok(())
}

pub fn timmer(board: &mut Board) -> Outcome {
    board.frame([0.0, 0.0], [8.5, 5.5]);
    let points = board.polygon("P", [[0.0, 0.0], [0.5, 3.0], [3.0, 5.2], [8.5, 0.0]], Blue);
    board.region(convex_hull(points.clone()), Blue.faint());
    show(board, &Blending::timmer(), &points)?;
    board.dot(points[1].midpoint(points[2]), Orange.thick()).label("t = 0.5");
    Ok(())
}

pub fn ball(board: &mut Board) -> Outcome {
    board.frame([0.0, 0.0], [8.5, 5.5]);
    let points = board.polygon("P", [[0.0, 0.0], [1.5, 5.5], [7.0, 5.0], [8.5, 0.0]], Blue);
    show(board, &Blending::ball(), &points)?;
    let parabola = Curve::bezier([points[0], points[1].midpoint(points[2]), points[3]])?;
    board.curve(&parabola, Orange);
    board.dot(parabola.controls()[1].point, Orange);
    Ok(())
}

pub fn overhauser(board: &mut Board) -> Outcome {
    let starts =
        [[0.0, 1.0], [1.5, 4.0], [4.5, 4.5], [5.5, 1.0], [8.5, 0.5], [10.0, 3.5], [12.5, 4.0]];
    let points = board.points("P", starts, Blue);
    board.polyline(&points, Blue.thin().faint());
    let blending = Blending::overhauser();
    let chain = blending.chain(&points);
    board.curve(&chain, Black);
    let step = board.steps(chain.len());
    board.caption(format!("from P_{} to P_{}", step + 1, step + 2));
    let piece = &chain[step];
    board.curve(piece, Orange.thick());
    for (i, end) in [(step + 1, 0.0), (step + 2, 1.0)] {
        let [at, velocity, _] = piece.jet(end);
        board.segment(points[i - 1], points[i + 1], Green.thin().dashed());
        board.arrow(at, at + velocity, Green);
    }
    let t = board.bead("t", 0.4, UNIT, |t| piece.point(t), Orange);
    graph_functions(board, &blending, t);
    board.offer("Overhauser curve", Curve::from_spans(&chain, false)?);
    Ok(())
}
