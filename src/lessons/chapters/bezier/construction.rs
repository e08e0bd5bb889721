//! New control points for the same curve: subdivision and degree elevation.

use super::{ARCH, control_polygon};
use crate::lessons::board::*;
use crate::lessons::chapters::levels;

pub fn de_casteljau(board: &mut Board) -> Outcome {
    let degree = board.whole("Degree", 3, [2, 5]);
    let starts: &[[f64; 2]] = match degree {
        2 => &[[0.0, 0.0], [3.0, 5.0], [8.0, 0.5]],
        3 => &ARCH,
        4 => &[[1.0, 0.0], [0.0, 3.5], [4.0, 5.0], [8.0, 4.0], [7.5, 0.0]],
        _ => &[[2.0, 0.0], [0.0, 2.0], [2.0, 5.0], [6.0, 5.0], [8.0, 2.5], [6.5, 0.0]],
    };
    // Saved lectures know the cubic's handles by their plain names.
    if degree != 3 {
        board.variant(degree);
    }
    board.frame([-0.5, -0.5], [8.5, 5.0]);
    let points = board.polygon("P", starts.iter().copied(), Blue);
    let (span, reach) = (Span::polynomial(points, UNIT), [-0.25, 1.25]);
    board.curve(&span.segment(reach[0], reach[1]), Grey.thin().dashed());
    board.curve(&span, Black);
    board.end_variant();
    let t = board.bead("t", 0.4, reach, |t| span.point(t), Orange);
    board.relabel("");

    let step = board.steps_from(degree, degree + 2);
    let mut rows = levels(&span.numerator(), t);
    rows.insert(0, span.points().collect());
    if step > degree {
        board.caption(
            "the outer points control the \\green{part before} and the \\purple{part after}",
        );
        for (part, ink) in span.split(t).iter().zip([Green, Purple]) {
            board.curve(part, ink.thick());
            control_polygon(board, part, ink);
        }
        for (j, row) in rows.iter().enumerate().take(degree).skip(1) {
            board.label(row[0], format!("P_0^{j}"), Green);
            board.label(row[degree - j], format!("P_{}^{j}", degree - j), Purple);
        }
        board.label(span.point(t), format!("P_0^{degree}"), Orange);
    } else {
        board.caption(match step {
            0 => "the control polygon".into(),
            _ if step == degree => "the last cut is on the curve".into(),
            _ => format!("level {step} cuts each of {} legs", degree + 1 - step),
        });
        for j in 1..=step {
            show_level(board, [&rows[j - 1], &rows[j]], j, j == step, degree <= 3);
        }
    }
    board.readout("t", fixed(t, 3));
    board.readout("P(t)", coordinates(span.point(t))).ink(Orange);
    board.offer("Bézier curve", span.to_bezier()?);
    Ok(())
}

/// Level `j` of the construction, which cuts the legs of the one before.
fn show_level(
    board: &mut Board,
    [before, level]: [&[DVec2]; 2],
    j: usize,
    is_newest: bool,
    names_all: bool,
) {
    board.polyline(level, if is_newest { Orange.into() } else { Orange.thin() });
    for (i, (&point, leg)) in level.iter().zip(before.windows(2)).enumerate() {
        // For a t outside 0 to 1, the cut is on the leg's extension.
        for (end, other) in [(leg[0], leg[1]), (leg[1], leg[0])] {
            if (point - end).dot(other - end) < 0.0 {
                board.segment(end, point, Grey.thin().dashed());
            }
        }
        let dot = board.dot(point, if is_newest { Orange.thick() } else { Orange.into() });
        if is_newest || names_all {
            dot.label(format!("P_{i}^{j}"));
        }
    }
    if let [last] = level {
        board.ring(last, Style { weight: 4.0, ..Orange.into() });
    }
}

pub fn subdivision(board: &mut Board) -> Outcome {
    let points = board.polygon("P", ARCH, Blue);
    let whole = Span::polynomial(points, UNIT);
    board.curve(&whole, Black);
    let step = board.steps_from(1, 6);
    let mut parts = vec![whole.clone()];
    for _ in 0..step {
        parts = parts.iter().flat_map(|part| part.split(0.5)).collect();
    }
    board.caption(if step == 0 { "one curve".into() } else { format!("{} curves", parts.len()) });
    for (part, &ink) in parts.iter().zip([Orange, Green].iter().cycle()) {
        board.region(part.points(), ink);
        control_polygon(board, part, ink);
    }
    show_furthest(board, &whole, parts.iter().flat_map(Span::points).collect())
}

pub fn elevation(board: &mut Board) -> Outcome {
    const DEGREES: [usize; 9] = [3, 4, 5, 6, 7, 8, 16, 32, 64];
    let span = Span::polynomial(board.polygon("P", ARCH, Blue), UNIT);
    board.curve(&span, Black);
    let step = board.steps_from(1, DEGREES.len());
    board.caption(format!("degree {}", DEGREES[step]));
    for &earlier in DEGREES.iter().take(step).skip(1) {
        board.polyline(span.elevated_to(earlier).points(), Grey.thin().faint());
    }
    let raised = span.elevated_to(DEGREES[step]);
    control_polygon(board, &raised, Orange);
    if (1..=3).contains(&step) {
        for (i, point) in raised.points().enumerate().take(raised.degree()).skip(1) {
            board.label(point, format!("α = {i}/{}", raised.degree()), Orange);
        }
    }
    board.offer("Elevated curve", raised.to_bezier()?);
    show_furthest(board, &span, raised.points().collect())
}

fn show_furthest(board: &mut Board, curve: &Span<DVec2>, points: Vec<DVec2>) -> Outcome {
    let furthest = curve.to_bezier()?.deviation_from_points(&points);
    board.segment(furthest.on_curve, furthest.on_target, Purple.thick());
    board.readout("Widest gap", fixed(furthest.distance, 4)).ink(Purple);
    Ok(())
}

pub fn in_space(board: &mut Board) -> Outcome {
    let starts = [[0.0, 0.0, 0.5], [5.0, -1.0, 1.5], [5.0, 4.0, 3.5], [0.0, 3.0, 4.5]];
    let span = Span::polynomial(board.polygon3("P", starts, Blue), UNIT);
    let shadow = Span::polynomial(span.points().map(|point| point.with_z(0.0)), UNIT);
    board.curve(&shadow, Grey).label("shadow");
    board.polyline(shadow.points(), Grey.thin().faint());
    board.curve(&span, Black.thick());
    let t = board.bead("P(t)", 0.45, UNIT, |t| span.point(t), Orange);
    board.segment(span.point(t), shadow.point(t), Grey.thin().dashed());
    board.dot(shadow.point(t), Grey);

    let levels = levels(&span.numerator(), t);
    board.facets([levels[0].clone()], Orange.faint());
    for level in &levels[..2] {
        board.polyline(level, Orange.thin());
        board.dots(level, Orange);
    }
    board.readout("t", fixed(t, 3));
    board.readout("P(t)", coordinates(span.point(t))).ink(Orange);
    board.offer("Space curve", span.to_bezier()?);
    Ok(())
}
