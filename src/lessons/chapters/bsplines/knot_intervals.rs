//! Knot intervals, on closed curves: each leg or each point has one, and there are no ends.

use super::shared::*;
use crate::engine::curve::Knots;
use crate::lessons::board::*;

const POINTS: [[f64; 2]; 5] = [[1.5, 0.0], [0.0, 5.0], [5.0, 8.0], [10.5, 5.5], [8.5, 0.0]];
const INTERVALS: [f64; 5] = [1.0, 2.0, 1.0, 2.0, 1.0];

/// How far outside the polygon an interval is written: clear of a handle, or of the curve.
const ASIDE: [f64; 2] = [0.8, 0.3];

/// Where interval `i` sits: on a leg for odd degree, and on a point for even.
fn seat(points: &[DVec2], degree: usize, i: usize) -> DVec2 {
    points[i].midpoint(points[(i + degree % 2) % points.len()])
}

/// A closed spline whose intervals are rings to pull.
fn with_rings(
    board: &mut Board,
    starts: [[f64; 2]; 5],
    degree: usize,
    ink: impl Fn(isize) -> Ink,
) -> Outcome<Spline> {
    let points = board.points("#P", starts, Blue);
    legs(board, &points, true, Blue.thin());
    let centre = points.iter().sum::<DVec2>() / points.len() as f64;
    let mut intervals = Vec::new();
    for (i, start) in INTERVALS.into_iter().enumerate() {
        let (at, ink) = (seat(&points, degree, i), ink(i as isize));
        let interval = tenths(board.weight(&format!("#d_{i}"), at, start, [0.0, 6.0], ink));
        let outward = (at - centre).normalize_or_zero();
        board.tag(at + ASIDE[degree % 2] * outward, num(interval), ink);
        intervals.push(interval);
    }
    Ok(Curve::bspline(points, Knots::closed(degree, intervals)?)?)
}

fn ringed(board: &mut Board, degree: usize, ink: impl Fn(isize) -> Ink) -> Outcome<Spline> {
    board.frame([-1.0, -0.8], [11.5, 9.0]);
    with_rings(board, POINTS, degree, ink)
}

fn cubic_or_quadratic(board: &mut Board) -> usize {
    3 - board.choice("Degree", &["Cubic", "Quadratic"])
}

/// Writes the intervals that `is_shown` picks beside a computed polygon.
fn write_intervals(board: &mut Board, curve: &Spline, is_shown: impl Fn(isize) -> bool) {
    let points = points_of(curve);
    for (i, interval) in curve.knots().intervals().into_iter().enumerate() {
        if is_shown(i as isize) {
            board.label(seat(&points, curve.degree(), i), digits(interval, 3), Orange);
        }
    }
}

fn spans_and_seats(board: &mut Board, degree: usize) -> Outcome {
    let curve = ringed(board, degree, span_ink)?;
    coloured_spans(board, &curve);
    if board.switch("Bézier points", true) {
        for (span, piece) in curve.knots().spans().zip(curve.bezier_pieces()?) {
            let points = points_of(&piece);
            board.polyline(&points, span_ink(span).thin());
            board.dots(&points[1..degree], span_ink(span));
            board.dots([points[0], points[degree]], Black);
        }
    }
    board.readout("Intervals", listed(&curve.knots().intervals(), "  "));
    board.readout("Knots", format!("… {} …", listed(curve.knots().values(), "  ")));
    board.offer("B-spline", curve);
    Ok(())
}

pub fn cubic(board: &mut Board) -> Outcome {
    spans_and_seats(board, 3)
}

pub fn quadratic(board: &mut Board) -> Outcome {
    spans_and_seats(board, 2)
}

pub fn splitting(board: &mut Board) -> Outcome {
    let degree = cubic_or_quadratic(board);
    let curve = ringed(board, degree, |_| Blue)?;
    board.curve(&curve, Black);
    let spans = curve.spans();
    let t = tenths(board.bead("#t", 1.6, curve.domain(), |t| spans.point(t), Orange));
    let finer = curve.insert_knot(t)?;
    new_points(board, &curve, &finer);
    let after = finer.knots().span_at(finer.knots().snapped(t));
    let count = finer.controls().len() as isize;
    let halves = [after - 1, after].map(|span| span.rem_euclid(count));
    write_intervals(board, &finer, |span| halves.contains(&span));
    let [a, b] = halves.map(|span| finer.knots().intervals()[span as usize]);
    board.readout("d = a + b", format!("{} = {}", num(a + b), Orange.text(listed(&[a, b], " + "))));
    board.offer("B-spline", finer);
    Ok(())
}

pub fn halving(board: &mut Board) -> Outcome {
    let degree = cubic_or_quadratic(board);
    let rounds = board.steps_from(1, 5);
    board.caption(if rounds == 0 { "the B-spline" } else { "halve every interval" });
    let curve = ringed(board, degree, |_| Blue)?;
    board.curve(&curve, Black);
    let finer = (0..rounds).try_fold(curve, |curve, _| curve.halve())?;
    if rounds > 0 {
        derived_polygon(board, &finer, Orange);
        write_intervals(board, &finer, |_| rounds == 1);
    }
    let spans = finer.spans();
    let astray = points_of(&finer).into_iter().map(|point| spans.nearest(point).1);
    board.readout("Control points", finer.controls().len());
    board.readout("Farthest from the curve", digits(astray.fold(0.0, f64::max), 3)).ink(Orange);
    board.offer("B-spline", finer);
    Ok(())
}

pub fn hodograph(board: &mut Board) -> Outcome {
    board.frame([-0.3, -1.0], [14.5, 7.0]);
    let starts = [[1.0, 0.0], [0.0, 4.0], [3.0, 6.5], [6.5, 4.0], [5.0, 0.0]];
    let curve = with_rings(board, starts, 3, |_| Blue)?;
    board.curve(&curve, Black);
    let origin = board.point("O", [11.5, 3.0], Grey);
    let spans = curve.spans();
    let t = board.bead("t", 4.0, curve.domain(), |t| spans.point(t), Pink);
    let hodograph = curve.hodograph_spline()?;
    let placed = hodograph.mapped(|velocity| origin + velocity)?;
    derived_polygon(board, &placed, Orange);
    write_intervals(board, &placed, |_| true);
    board.curve(&placed, Orange);
    let velocity = hodograph.sample(t)?.point;
    board.arrow(origin, origin + velocity, Pink).label("P′(t)");
    board.arrow(spans.point(t), spans.point(t) + velocity, Pink);
    board.readout("P′(t)", coordinates(velocity)).ink(Pink);
    board.offer("B-spline", curve);
    board.offer("Hodograph", placed);
    Ok(())
}

pub fn elevation(board: &mut Board) -> Outcome {
    let degree = board.whole("Degree", 2, [1, 3]);
    let curve = ringed(board, degree, |_| Blue)?;
    board.curve(&curve, Black);
    let higher = curve.elevate()?;
    derived_polygon(board, &higher, Orange);
    write_intervals(board, &higher, |_| true);
    for (spline, ink) in [(&curve, Blue), (&higher, Orange)] {
        let intervals = listed(&spline.knots().intervals(), "  ");
        board.readout(format!("Degree {}", spline.degree()), intervals).ink(ink);
    }
    board.offer("B-spline", higher);
    Ok(())
}
