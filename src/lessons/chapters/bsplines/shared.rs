//! What the chapter's figures share: knots to drag, polar labels, and coloured spans.

use crate::engine::curve::Knots;
use crate::lessons::board::*;

pub type Spline = Curve<DVec2>;

/// Parameters move in tenths, so that labels stay short and knots can be made equal.
pub fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}

/// A handle that moves in tenths along the line at height `y`.
pub fn parameter(
    sheet: &mut Sheet,
    name: &str,
    [start, y]: [f64; 2],
    [low, high]: [f64; 2],
    ink: Ink,
) -> f64 {
    let on_line = |point: DVec2| dvec2(tenths(point.x).max(low).min(high), y);
    let value = sheet.confined(name, [start, y], on_line, ink).x;
    sheet.relabel(format!("{name} = {}", num(value)));
    value
}

/// Knots to drag along the x axis, returned in order. Equal ones pile up, `rise` apart.
pub fn knots_on(sheet: &mut Sheet, starts: &[f64], [low, high]: [f64; 2], rise: f64) -> Vec<f64> {
    let mut knots: Vec<f64> = Vec::new();
    for (i, &start) in starts.iter().enumerate() {
        let piled = |point: DVec2| {
            let t = tenths(point.x).clamp(low, high);
            dvec2(t, rise * knots.iter().filter(|&&knot| knot == t).count() as f64)
        };
        let knot = sheet.confined(&format!("#knot {i}"), [start, 0.0], piled, Black).x;
        if sheet.scale == Scale::Plane && !knots.contains(&knot) {
            sheet.tag([knot, -rise * 1.4], num(knot), Black);
        }
        knots.push(knot);
    }
    knots.sort_by(f64::total_cmp);
    knots
}

/// A bare parameter axis under the canvas.
pub fn ruler<'a>(board: &'a mut Board, title: &str, [low, high]: [f64; 2]) -> &'a mut Sheet {
    let (sheet, height) = (board.inset(title), 0.06 * (high - low));
    sheet.no_grid().frame([low, -height], [high, height]);
    sheet.segment([low, 0.0], [high, 0.0], Grey.thin());
    sheet
}

/// A ruler with knots to drag.
pub fn knot_ruler(board: &mut Board, starts: &[f64], range: [f64; 2]) -> Vec<f64> {
    knots_on(ruler(board, "Knots", range), starts, range, 0.025 * (range[1] - range[0]))
}

/// `P(1,2,3)`.
pub fn polar_label(arguments: &[f64]) -> String {
    format!("P({})", listed(arguments, ", "))
}

pub fn listed(values: &[f64], separator: &str) -> String {
    values.iter().map(|&value| num(value)).collect::<Vec<_>>().join(separator)
}

pub fn label_of(knots: &Knots, control: usize) -> String {
    polar_label(&knots.label(knots.slot_of(control)))
}

/// A spline whose control points are dragged, and named by their polar labels if `is_labelled`.
pub fn dragged(
    board: &mut Board,
    starts: &[[f64; 2]],
    knots: Knots,
    is_labelled: bool,
) -> Outcome<Spline> {
    let mut points = Vec::new();
    for (i, &start) in starts.iter().enumerate() {
        points.push(board.point(&format!("#P_{i}"), start, Blue));
        if is_labelled {
            board.relabel(label_of(&knots, i));
        }
    }
    legs(board, &points, knots.is_closed(), Blue.thin());
    Ok(Curve::bspline(points, knots)?)
}

pub fn legs(sheet: &mut Sheet, points: &[DVec2], is_closed: bool, style: Style) {
    sheet.polyline(points.iter().chain(points.first().filter(|_| is_closed)), style);
}

pub fn points_of(curve: &Spline) -> Vec<DVec2> {
    curve.controls().iter().map(|control| control.point()).collect()
}

/// A control polygon that is computed, and so cannot be dragged.
pub fn derived_polygon(sheet: &mut Sheet, curve: &Spline, ink: Ink) {
    let points = points_of(curve);
    legs(sheet, &points, curve.is_closed(), ink.thin());
    sheet.dots(points, ink);
}

/// What an insertion changed: the legs at the new points, whose indices are returned.
pub fn new_points(sheet: &mut Sheet, coarse: &Spline, fine: &Spline) -> Vec<usize> {
    let (old, new) = (points_of(coarse), points_of(fine));
    let is_new = |i: &usize| !old.contains(&new[*i]);
    let legs = (0..new.len() - usize::from(!fine.is_closed())).map(|i| [i, (i + 1) % new.len()]);
    for [from, to] in legs.filter(|ends| ends.iter().any(is_new)) {
        sheet.segment(new[from], new[to], Orange);
    }
    let indices: Vec<usize> = (0..new.len()).filter(is_new).collect();
    sheet.dots(indices.iter().map(|&i| new[i]), Orange.thick());
    indices
}

/// Spans take turns in inks that no control polygon has.
pub fn span_ink(span: isize) -> Ink {
    [Green, Purple, Teal, Brown, Pink, Black][span.rem_euclid(6) as usize]
}

pub fn coloured_spans(sheet: &mut Sheet, curve: &Spline) {
    for span in curve.knots().spans() {
        sheet.curve(&curve.span(span), span_ink(span).thick());
    }
}

/// The spans on the curve, and in the same inks on the ruler.
pub fn coloured_with_ruler(board: &mut Board, curve: &Spline) {
    coloured_spans(board, curve);
    for span in curve.knots().spans() {
        let [from, to] = curve.knots().span_domain(span);
        board.below(0).segment([from, 0.0], [to, 0.0], span_ink(span).thick());
    }
}

pub const EVEN_KNOTS: [f64; 8] = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0];

/// A cubic whose knots are dragged on a ruler.
pub fn floating_cubic(board: &mut Board, knots: [f64; 8]) -> Outcome<Spline> {
    const POINTS: [[f64; 2]; 6] =
        [[4.0, 0.0], [0.0, 0.5], [2.5, 6.5], [8.5, 6.5], [11.0, 0.5], [7.0, 0.0]];
    board.frame([-1.5, -0.2], [12.5, 7.1]);
    let values = knot_ruler(board, &knots, [0.0, 9.0]);
    dragged(board, &POINTS, Knots::open(3, values)?, true)
}
