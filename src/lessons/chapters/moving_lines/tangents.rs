//! A curve as the family of its tangents.

use crate::engine::algebra::{DoubleKind, DoublePoint, ExactCurve, degree, moving};
use crate::lessons::board::*;
use crate::lessons::chapters::exact::*;

pub fn envelope(board: &mut Board) -> Outcome {
    board.frame([-1.0, -1.0], [10.0, 7.0]);
    let starts = [[0.0, 0.0], [1.0, 6.0], [9.0, 7.0], [7.0, 0.0]];
    let curve = Curve::bezier(snapped_polygon(board, "P", &starts, 2.0, Blue))?;
    let span = curve.span(0);
    let t = board.bead("t", 0.3, UNIT, |t| span.point(t), Pink);
    let count = board.whole("Lines", 40, [2, 100]);
    let tangent = ExactCurve::of(&curve)?.tangent();
    fan(board, moving(&tangent), count as u32 - 1, Orange);
    if board.switch("The curve", false) {
        board.curve(&curve, Black.thick());
    }
    board.line_of(moving(&tangent)(t), Pink);
    board.formula(format!("L(t) = {}", column(&tangent))).ink(Pink);
    board.readout("Class: the degree of L", degree(&tangent));
    board.offer("Bézier curve", curve);
    Ok(())
}

pub fn reciprocal(board: &mut Board) -> Outcome {
    let poses = [
        ("Inflection", [[-1.25, -0.5], [-1.0, 2.0], [0.25, 0.25], [1.75, 0.75]]),
        ("Loop", [[-1.5, -1.75], [5.0, 2.0], [-5.0, 2.0], [1.5, -1.75]]),
    ];
    let starts = example(board, &poses);
    let reach = starts.iter().fold(2.5, |reach: f64, &[x, _]| reach.max(x));
    board.frame([-reach, -0.6 * reach], [reach, 2.5]);
    let curve = Curve::bezier(snapped_polygon(board, "P", &starts, 8.0, Blue))?;
    let span = curve.span(0);
    let t = board.bead("t", 0.2, UNIT, |t| span.point(t), Green);
    board.circle(DVec2::ZERO, 1.0, Grey.thin().dashed());
    board.curve(&curve, Blue.thick());
    let exact = ExactCurve::of(&curve)?;
    let reciprocal =
        exact.reciprocal().map_err(|_| "A straight line has one tangent, and so one pole.")?;
    board.curve(&exact.halves(), Blue.thin().faint());
    let pole = path(reciprocal.triple());
    board.curve(&reciprocal.halves(), Orange.thin().faint());
    board.trace(UNIT, &pole, Orange.thick());
    board.line_of(pole(t).extend(-1.0), Green.thin());
    board.dot(pole(t), Green.thick()).label("pole");

    // The origin is the pole of the line at infinity.
    let has_a_line =
        |double: &DoublePoint| double.kind != DoubleKind::Acnode && double.point != DVec2::ZERO;
    let progress = board.progress();
    for double in [&exact, &reciprocal].map(|curve| curve.double_points(&progress)) {
        for double in double?.into_iter().filter(has_a_line) {
            let tangent = if double.kind == DoubleKind::Cusp {
                "tangent at an inflection"
            } else {
                "double tangent"
            };
            board.dot(double.point, Pink.thick()).label(double.kind.name());
            board.line_of(double.point.extend(-1.0), Pink.thin().dashed()).label(tangent);
        }
    }
    board.readout("Degree of the curve", exact.degree()).ink(Blue);
    board.readout("Degree of its reciprocal", reciprocal.degree()).ink(Orange);
    board.offer("Bézier curve", curve);
    Ok(())
}
