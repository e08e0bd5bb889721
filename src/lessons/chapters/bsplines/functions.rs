//! Spline functions and basis functions, drawn as graphs.

use super::shared::*;
use crate::engine::curve::Knots;
use crate::lessons::board::*;

const EIGHT_KNOTS: [f64; 8] = [0.0, 0.5, 1.0, 3.0, 5.0, 7.0, 7.5, 8.0];

/// Makes the canvas a graph with eight knots on its axis.
fn cubic_knots(board: &mut Board) -> Outcome<Knots> {
    board.axes([0.0, 8.0], [-0.5, 5.0]).name_axes("t", "y");
    Ok(Knots::open(3, knots_on(board, &EIGHT_KNOTS, [0.0, 8.0], -0.15))?)
}

/// Makes the canvas a graph with the five knots of one cubic basis function on its axis.
fn own_knots(board: &mut Board) -> Vec<f64> {
    board.axes([-0.5, 4.5], [-0.15, 1.1]).name_axes("t", "");
    knots_on(board, &[0.0, 1.0, 2.0, 3.0, 4.0], [-0.5, 4.5], -0.035)
}

fn function_name(own: &[f64]) -> String {
    format!("N[{}]", listed(own, ", "))
}

pub fn explicit(board: &mut Board) -> Outcome {
    let knots = cubic_knots(board)?;
    let mut heights = Vec::new();
    for (i, start) in [1.0, 3.5, 4.5, 1.0, 1.5, 4.0].into_iter().enumerate() {
        let x = knots.greville(i);
        heights.push(board.height(&format!("#y_{i}"), x, start, [-0.5, 5.0], Blue));
        board.relabel(label_of(&knots, i));
        board.segment([x, 0.0], [x, heights[i]], Blue.thin().dashed().faint());
    }
    let graph = Curve::explicit(&heights, knots)?;
    board.polyline(points_of(&graph), Blue.thin());
    coloured_spans(board, &graph);
    let knots = graph.knots();
    let row = |i| [label_of(knots, i), fixed(knots.greville(i), 2), fixed(heights[i], 2)];
    board.table("", (0..heights.len()).map(row)).head(["label", "x", "y"]);
    board.offer("B-spline", graph);
    Ok(())
}

pub fn symmetric_polynomials(board: &mut Board) -> Outcome {
    let dials = [("a_0", 0.5, 5.0), ("a_1", 3.3, 5.0), ("a_2", -0.96, 2.0), ("a_3", 0.08, 0.2)];
    let powers = dials.map(|(name, start, most)| board.number(name, start, [-most, most]));
    let knots = cubic_knots(board)?;
    let heights = knots.coefficients_of(&powers)?;
    let graph = Curve::explicit(&heights, knots)?;
    let span = &graph.spans()[0];
    board.curve(&span.segment(span.local(0.0), span.local(8.0)), Grey.thin().dashed());
    coloured_spans(board, &graph);
    derived_polygon(board, &graph, Orange);
    for (i, point) in points_of(&graph).into_iter().enumerate() {
        let arguments = listed(&graph.knots().label(i as isize), ", ");
        board.label(point, format!("p({arguments})"), Orange);
    }
    let arguments = listed(&graph.knots().label(2), ", ");
    board.readout(format!("p({arguments})"), num(heights[2])).ink(Orange);
    board.offer("B-spline", graph);
    Ok(())
}

pub fn basis(board: &mut Board) -> Outcome {
    let starts =
        [[0.0, 0.0], [0.5, 4.5], [3.5, 6.0], [5.0, 0.5], [8.5, 0.5], [9.0, 5.5], [12.0, 5.0]];
    board.frame([-0.5, -0.5], [12.5, 6.5]);
    let point = |(i, start)| board.point(&format!("P_{i}"), start, Ink::nth(i));
    let points: Vec<DVec2> = starts.into_iter().enumerate().map(point).collect();
    board.polyline(&points, Grey.thin());
    let graph = board.graph("Basis functions, and the knots", [0.0, 8.0], [0.0, 1.0]);
    let inner = knots_on(graph, &[2.0, 4.0, 6.0], [0.1, 7.9], 0.12);
    let full = [&[0.0; 4], &inner[..], &[8.0; 4]].concat();
    for (i, own) in full.windows(5).enumerate() {
        graph.curve(&Curve::basis_function(own, 1.0)?, Ink::nth(i));
    }
    let curve = Curve::bspline(points.clone(), Knots::open_full(3, &full)?)?;
    board.curve(&curve, Black);
    let spans = curve.spans();
    let t = board.bead("t", 3.4, [0.0, 8.0], |t| spans.point(t), Black);
    board.below(0).bead("t", 3.4, [0.0, 8.0], |t| [t, 1.0], Black);
    board.below(0).segment([t, 0.0], [t, 1.0], Black.thin().dashed());
    let shares = curve.shares(t);
    for &(i, share) in &shares {
        let ink = Ink::nth(i);
        board.segment(spans.point(t), points[i], Style { weight: 8.0 * share, ..ink.faint() });
        board.below(0).dot([t, share], ink);
        board.readout(format!("N_{i}(t)"), fixed(share, 3)).ink(ink);
    }
    board.readout("Sum", fixed(shares.iter().map(|(_, share)| share).sum(), 3));
    board.offer("B-spline", curve);
    Ok(())
}

pub fn one_function(board: &mut Board) -> Outcome {
    let own = own_knots(board);
    let graph = Curve::basis_function(&own, 1.0)?;
    derived_polygon(board, &graph, Blue);
    coloured_spans(board, &graph);
    let mut rows = Vec::new();
    for (span, piece) in graph.knots().spans().zip(graph.bezier_pieces()?) {
        derived_polygon(board, &piece, span_ink(span));
        let height = |point: DVec2| span_ink(span).text(fixed(point.y, 3));
        rows.push(points_of(&piece).into_iter().map(height).collect::<Vec<_>>());
    }
    let intervals: Vec<f64> = own.windows(2).map(|pair| pair[1] - pair[0]).collect();
    board.readout("Intervals", listed(&intervals, "  "));
    board.table("Bézier heights of each span", rows);
    board.offer(function_name(&own), graph);
    Ok(())
}

pub fn refinement(board: &mut Board) -> Outcome {
    let own = own_knots(board);
    let whole = Curve::basis_function(&own, 1.0)?;
    board.curve(&whole, Black.thick());
    let k = parameter(board, "k", [2.5, -0.1], [own[0] + 0.1, own[4] - 0.1], Pink);
    board.segment([k, -0.1], [k, whole.sample(k)?.point.y], Pink.thin().dashed());
    let index = points_of(&whole).iter().take_while(|point| point.y == 0.0).count();
    let finer = points_of(&whole.insert_knot(k)?);
    let mut six = own.clone();
    six.insert(own.partition_point(|&knot| knot <= k), k);
    board.formula(format!("{} =", function_name(&own)));
    for (i, (ink, name)) in [(Blue, "c"), (Orange, "d")].into_iter().enumerate() {
        let (five, share) = (&six[i..i + 5], finer[index + i].y);
        board.curve(&Curve::basis_function(five, 1.0)?, ink.thin().dashed());
        board
            .curve(&Curve::basis_function(five, share)?, ink)
            .label(format!("{name} = {}", num(share)));
        let term = ink.text(format!("{} · {}", num(share), function_name(five)));
        board.formula(format!("{}{term}", ["\\quad ", "+ "][i]));
    }
    Ok(())
}

pub fn recurrence(board: &mut Board) -> Outcome {
    let own = own_knots(board);
    let degree = board.steps_from(2, 4);
    board.caption(format!("degree {degree}"));
    let draw = |board: &mut Board, own: &[f64], style: Style| -> Outcome {
        match *own {
            [first, .., last] if first == last => {}
            [from, to] => _ = board.rectangle([from, 0.0], [to, 1.0], style),
            _ => _ = board.curve(&Curve::basis_function(own, 1.0)?, style),
        }
        Ok(())
    };
    if degree > 0 {
        // The two functions that make the first of this degree, each with its ramp.
        for (i, ink, heights) in [(0, Blue, [0.0, 1.0]), (1, Orange, [1.0, 0.0])] {
            draw(board, &own[i..=i + degree], ink.into())?;
            board.segment([own[i], heights[0]], [own[i + degree], heights[1]], ink.thin().dashed());
        }
    }
    for (i, knots) in own.windows(degree + 2).enumerate() {
        draw(board, knots, if i == 0 { Black.thick() } else { Grey.thin() })?;
    }

    let knots = Knots::clamped_around(3, [own[0], own[4]], own[1..4].iter().copied())?;
    let t = board.bead("t", 1.4, knots.domain(), |t| [t, -0.1], Pink);
    let (span, mut rows) = (knots.span_at(t), Vec::<Vec<f64>>::new());
    knots.basis_observed(span, t, |values| {
        let k = rows.len();
        let value = |i: usize| (i + k).checked_sub(span as usize).and_then(|i| values.get(i));
        rows.push((0..4 - k).map(|i| value(i).copied().unwrap_or(0.0)).collect());
    });
    board.segment([t, -0.1], [t, 1.0], Pink.thin().dashed());
    board.dot([t, rows[degree][0]], Pink).label(format!("N_0^{degree}(t)"));
    let cells = rows[..=degree].iter().map(|row| row.iter().map(|&value| fixed(value, 3)));
    let table = board.table("Values at t, a row for each degree", cells);
    table.head(["N_0", "N_1", "N_2", "N_3"]).light(degree, 0, Pink);
    if degree > 0 {
        table.light(degree - 1, 0, Blue).light(degree - 1, 1, Orange);
    }
    Ok(())
}
