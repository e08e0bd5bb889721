//! Polar form, and the three constructions that follow from it.

use super::shared::*;
use crate::engine::curve::Knots;
use crate::lessons::board::*;

/// The levels of de Boor's algorithm on one span, below its control points.
fn levels(curve: &Spline, span: isize, arguments: &[f64]) -> Vec<Vec<DVec2>> {
    let mut levels = Vec::new();
    curve.de_boor(span, arguments, |level| {
        levels.push(level.iter().map(|point| point.truncate()).collect());
    });
    levels
}

pub fn polar_form(board: &mut Board) -> Outcome {
    let starts = [[0.0, 0.0], [1.5, 6.0], [8.5, 6.5], [11.0, 0.0]];
    let curve = dragged(board, &starts, Knots::clamped(3, 4)?, true)?;
    board.frame([-1.0, -0.3], [12.0, 6.8]).curve(&curve, Black);
    let ruler = ruler(board, "Arguments", [-0.2, 1.2]);
    ruler.segment([0.0, 0.0], [1.0, 0.0], Black);
    let [a, b, c] = [("a", 0.2), ("b", 0.5), ("c", 0.7)]
        .map(|(name, start)| parameter(ruler, name, [start, 0.0], [-0.2, 1.2], Pink));
    ruler.tag([0.0, -0.05], "0", Grey);
    ruler.tag([1.0, -0.05], "1", Grey);

    let mut orders = vec![([a, b, c], ["a", "b", "c"], Orange)];
    if board.switch("Also in the order c, b, a", true) {
        orders.push(([c, b, a], ["c", "b", "a"], Green));
    }
    for (arguments, names, ink) in orders {
        let levels = levels(&curve, 0, &arguments);
        for level in &levels[..2] {
            board.polyline(level, ink.thin());
            board.dots(level, ink);
        }
        for (point, end) in levels[1].iter().zip(0..).filter(|_| ink == Orange) {
            board.label(point, format!("P({}, {}, {end})", names[0], names[1]), ink);
        }
        board.readout(format!("P({})", names.join(", ")), coordinates(levels[2][0])).ink(ink);
    }
    board.dot(curve.polar_value(0.0, &[a, b, c])?.point(), Pink.thick()).label("P(a, b, c)");
    board.offer("Bézier curve", curve.span(0).to_bezier()?);
    Ok(())
}

pub fn extraction(board: &mut Board) -> Outcome {
    let step = board.steps_from(2, 4);
    let curve = floating_cubic(board, EVEN_KNOTS)?;
    board.caption(
        ["the B-spline", "cut the legs", "join the cuts, and cut again", "the Bézier curves"][step],
    );
    coloured_with_ruler(board, &curve);
    let knots = curve.knots();
    let mut named: Vec<[f64; 3]> = Vec::new();
    for (span, piece) in knots.spans().zip(curve.bezier_pieces()?) {
        let [before, a, b, after] = [-1, 0, 1, 2].map(|i| knots.knot(span + i));
        let at = |label: [f64; 3]| curve.polar_value(a, &label).map(|control| control.point());
        let (cuts, joints) =
            ([[before, a, a], [a, a, b], [a, b, b], [b, b, after]], [[a; 3], [b; 3]]);
        let shown: &[[f64; 3]] = [&[][..], &cuts, &joints, &[]][step];
        if step == 2 {
            for pair in cuts.chunks(2) {
                let ends = [at(pair[0])?, at(pair[1])?];
                board.polyline(ends, Orange.thin());
                board.dots(ends, Orange);
            }
        }
        for &label in shown {
            if !named.contains(&label) {
                named.push(label);
                let ink = if step == 1 { Orange } else { Black };
                board.dot(at(label)?, ink).label(polar_label(&label));
            }
        }
        if step == 3 {
            derived_polygon(board, &piece, span_ink(span));
        }
        board.offer(format!("Piece from {} to {}", num(a), num(b)), piece);
    }
    board.readout("Bézier curves", knots.spans().count());
    Ok(())
}

pub fn insertion(board: &mut Board) -> Outcome {
    let times = board.steps_from(1, 4);
    let curve = floating_cubic(board, EVEN_KNOTS)?;
    board.caption(["the B-spline", "insert t", "insert t again", "and a third time"][times]);
    board.curve(&curve, Black);
    let t = parameter(board.below(0), "t", [4.5, 0.3], curve.domain(), Orange);
    board.below(0).segment([t, 0.0], [t, 0.3], Orange.thin());

    let present = curve.knots().values().iter().filter(|&&knot| knot == t).count();
    let room = curve.degree().saturating_sub(present);
    let inserted =
        |times: usize| (0..times).try_fold(curve.clone(), |curve, _| curve.insert_knot(t));
    let (finer, before) =
        (inserted(times.min(room))?, inserted(times.min(room).saturating_sub(1))?);
    // Only the latest points are named, since they crowd together.
    for i in new_points(board, &curve, &finer) {
        let point = finer.controls()[i].point();
        if !points_of(&before).contains(&point) {
            board.label(point, label_of(finer.knots(), i), Orange);
        }
    }
    let written =
        |&knot: &f64| if knot == t && times > 0 { Orange.text(num(knot)) } else { num(knot) };
    board.readout("Knots", Vec::from_iter(finer.knots().values().iter().map(written)).join("  "));
    board.readout("Control points", finer.controls().len());
    board.offer("B-spline", finer);
    Ok(())
}

pub fn de_boor(board: &mut Board) -> Outcome {
    let step = board.steps_from_last(4);
    let curve = floating_cubic(board, [0.0, 1.0, 2.0, 3.0, 6.0, 7.0, 8.0, 9.0])?;
    board.curve(&curve, Black);
    let (knots, spans) = (curve.knots(), curve.spans());
    let t = board.bead("t", 4.4, curve.domain(), |t| spans.point(t), Pink);
    board.below(0).bead("t", 4.4, curve.domain(), |t| [t, 0.0], Pink);
    let span = knots.span_at(t);
    let controls: Vec<DVec2> = curve.controls_of(span).map(|control| control.point()).collect();
    board.polyline(&controls, Blue.halo());
    board.caption(
        ["the four points of the span", "one t", "two of t", "the point P(t, t, t)"][step],
    );

    // An entry keeps the knots that its two parents share.
    let arguments = |level: usize, i: usize| {
        let kept = knots.label(span + i as isize);
        let (before, after) = kept[level..].split_at(kept[level..].partition_point(|&k| k <= t));
        let names = |knots: &[f64]| knots.iter().map(|&knot| num(knot)).collect::<Vec<_>>();
        [names(before), vec!["t".to_owned(); level], names(after)].concat().join(", ")
    };
    let inks = [Blue, Orange, Green, Pink];
    for (level, points) in (1..=step).zip(levels(&curve, span, &[t; 3])) {
        board.polyline(&points, inks[level].thin());
        board.dots(&points, inks[level]);
        for (i, point) in points.iter().enumerate().filter(|_| level < 3) {
            board.label(point, format!("P({})", arguments(level, i)), inks[level]);
        }
    }
    let row = |level: usize| (0..4 - level).map(move |i| inks[level].text(arguments(level, i)));
    board.table("Arguments", (0..=step).map(row));
    board.readout("t", num(t));
    board.readout("P(t)", coordinates(spans.point(t))).ink(Pink);
    board.offer("B-spline", curve);
    Ok(())
}
