//! Conics, told apart by their points at infinity.

use crate::engine::analytic::{Conic, ConicKind, triangle_area};
use crate::engine::vector::along_segment;
use crate::lessons::board::*;

fn name_and_ink(kind: ConicKind) -> (&'static str, Ink) {
    match kind {
        ConicKind::Ellipse => ("ellipse", Green),
        ConicKind::Parabola => ("parabola", Purple),
        ConicKind::Hyperbola => ("hyperbola", Orange),
        ConicKind::LinePair => ("pair of lines", Black),
    }
}

pub fn implicit(board: &mut Board) -> Outcome {
    board.frame([-6.0, -4.0], [6.0, 6.0]);
    let starts = [[-4.0, 2.0], [-2.0, -1.0], [2.0, -1.0], [4.0, 2.0], [2.6, 4.0]];
    let points = board.grid_points("P", &starts, Blue);
    let probe = board.point("Q", [-1.5, 3.0], Black);
    let conic = Conic::through(std::array::from_fn(|i| points[i]))
        .ok_or("Many conics pass through these: two are one point, or four are on a line")?;
    let (name, ink) = name_and_ink(conic.kind());
    for asymptote in conic.asymptotes().into_iter().flatten() {
        board.line_of(asymptote, Grey.thin().dashed());
    }
    board.zero_set(move |at| conic.at(at), ink.thick());
    board.tag(points.iter().sum::<DVec2>() / 5.0, name, ink);

    board.readout("Kind", name).ink(ink);
    board.readout("b^2 − 4ac", fixed(conic.discriminant(), 3)).ink(ink);
    board.readout("F(Q)", fixed(conic.at(probe), 2));
    board.table("", [conic.coefficients().map(|c| fixed(c, 2))]).head("abcdef".chars());
    Ok(())
}

pub fn parametric(board: &mut Board) -> Outcome {
    board.frame([-6.0, -4.0], [6.0, 4.5]);
    let points = board.polygon("P", [[-3.0, 0.0], [0.5, 4.0], [3.0, 0.0]], Blue);
    let (middle, apex) = (points[0].midpoint(points[2]), points[1]);
    let share_of = |at| along_segment(at, middle, apex).clamp(0.05, 0.9);
    let on_median = |at| detent(middle.lerp(apex, share_of(at)), middle.midpoint(apex));
    let shoulder = board.confined("S", middle.lerp(apex, 0.34), on_median, Black);
    if triangle_area([points[0], apex, points[2]]) == 0.0 {
        return Err("The control points are on one line, and so is the curve".into());
    }
    board.segment(middle, apex, Grey.thin().dashed());

    let weight = share_of(shoulder) / (1.0 - share_of(shoulder));
    let curve = Curve::bezier(points)?.with_weights(&[1.0, weight, 1.0])?;
    let (kind, discriminant) = ConicKind::of_denominator([1.0, weight, 1.0]);
    let ((name, ink), arc) = (name_and_ink(kind), curve.span(0));
    board.curve(&arc.reparametrized(-1.0), ink.thin());
    board.curve(&arc, ink.thick());
    board.label(arc.point(0.8), name, ink);

    let (range, denominator) = ([-2.0, 3.0], arc.denominator());
    let graph = board.graph("The denominator W(t)", range, [-1.5, 3.0]);
    graph.name_axes("t", "").plot(range, |t| denominator.at(t), ink.thin());
    graph.plot([0.0, 1.0], |t| denominator.at(t), ink.thick());
    for root in denominator.segment(range[0], range[1]).roots() {
        graph.dot([range[0] + root * (range[1] - range[0]), 0.0], Black).label("at infinity");
    }
    board.readout("Kind", name).ink(ink);
    board.readout("d_1^2 − 4 d_0 d_2", fixed(discriminant, 3)).ink(ink);
    board.readout("Weight of P_1", fixed(weight, 3));
    board.offer("Conic", curve);
    Ok(())
}
