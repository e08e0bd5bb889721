//! Chapter 2: Bézier curves.

use super::board::*;

pub const FIGURES: &[Entry] = &[("de-casteljau", de_casteljau)];

fn de_casteljau(board: &mut Board) -> Outcome {
    let points = board.polygon("P", [[0.0, 0.0], [1.0, 4.0], [6.0, 5.0], [8.0, 0.5]], Blue);
    let span = Span::polynomial(points, [0.0, 1.0]);
    board.curve(&span, Black);
    let t = board.bead("t", 0.4, [0.0, 1.0], |t| span.point(t), Orange);

    let mut levels: Vec<Vec<DVec2>> = Vec::new();
    span.net.split_observed(t, |level| levels.push(level.iter().map(|h| h.truncate()).collect()));
    let step = board.steps_from_last(levels.len() + 1);
    board.caption(if step == 0 { "the control polygon" } else { "cut each leg" });
    for (j, level) in (1..).zip(&levels[..step]) {
        board.polyline(level, Orange.thin());
        for (i, point) in level.iter().enumerate() {
            board.dot(point, Orange).label(format!("P_{i}^{j}"));
        }
    }
    board.readout("t", num(t));
    board.readout("P(t)", coordinates(span.point(t))).ink(Orange);
    board.offer("Bézier curve", span.to_bezier()?);
    Ok(())
}
