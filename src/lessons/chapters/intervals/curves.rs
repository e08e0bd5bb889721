//! Curves whose control points are rectangles.

use std::f64::consts::TAU;

use crate::engine::interval::{Interval, enclose_arc};
use crate::engine::polynomial::Bernstein;
use crate::engine::vector::Vector;
use crate::lessons::board::*;
use crate::lessons::chapters::levels;

type Rectangle = Interval<DVec2>;

/// The centre and the radius of each control rectangle.
const ARCH: [[[f64; 2]; 2]; 4] = [
    [[0.5, 0.5], [0.5, 0.4]],
    [[2.0, 5.5], [0.9, 0.6]],
    [[7.5, 6.0], [0.5, 0.9]],
    [[9.5, 1.0], [0.7, 0.4]],
];

/// Each rectangle is dragged by its centre, and sized by a corner.
fn controls(board: &mut Board, starts: &[[[f64; 2]; 2]]) -> Bernstein<Rectangle> {
    let centres = board.polygon("P", starts.iter().map(|[centre, _]| *centre), Blue);
    let control = |(i, centre): (usize, DVec2)| {
        let radius = board.vector(&format!("#radius {i}"), centre, starts[i][1], Blue);
        board.rectangle(centre - radius, centre + radius, Blue);
        Interval::around(centre, radius)
    };
    centres.into_iter().enumerate().map(control).collect()
}

fn rectangle(sheet: &mut Sheet, rectangle: Rectangle, style: impl Into<Style>) -> &mut Mark {
    sheet.rectangle(rectangle.low(), rectangle.high(), style)
}

/// The curve's rectangles at even steps.
fn sweep(
    sheet: &mut Sheet,
    curve: &Bernstein<Rectangle>,
    [from, to]: [f64; 2],
    steps: usize,
    ink: Ink,
) {
    for step in 0..=steps {
        let corners = curve.at(from.mix(to, step as f64 / steps as f64)).corners();
        sheet.outline(corners, ink.thin().faint());
    }
}

fn outline(sheet: &mut Sheet, curve: &Bernstein<Rectangle>, [arcs, sides]: [Style; 2]) {
    let envelope = curve.envelope();
    envelope.arcs.iter().for_each(|arc| _ = sheet.curve(arc, arcs));
    envelope.sides.iter().for_each(|[a, b]| _ = sheet.segment(a, b, sides));
}

fn size(rectangle: Rectangle) -> String {
    let [width, height] = rectangle.radius().to_array().map(|radius| fixed(2.0 * radius, 2));
    format!("{width} × {height}")
}

pub fn affine_map(board: &mut Board) -> Outcome {
    board.frame([-0.5, -0.5], [10.5, 6.5]);
    let line = controls(board, &[[[1.0, 1.0], [0.8, 0.6]], [[9.0, 5.0], [0.5, 0.9]]]);
    let (a, b) = (line.first(), line.last());
    for (from, to) in a.corners().into_iter().zip(b.corners()) {
        board.segment(from, to, Grey.thin().dashed());
    }
    let t = board.bead("t", 0.55, [-0.5, 1.5], |t| line.at(t).centre(), Black);
    rectangle(board, a.stepped_toward(b, t), Orange);
    rectangle(board, a.mix(b, t), Green.thick());
    board.readout("t", fixed(t, 2));
    board.readout("(1 - t) P_0 + t P_1", size(a.mix(b, t))).ink(Green);
    board.readout("P_0 + t (P_1 - P_0)", size(a.stepped_toward(b, t))).ink(Orange);
    Ok(())
}

pub fn de_casteljau(board: &mut Board) -> Outcome {
    let (step, curve) = (board.steps_from_last(4), controls(board, &ARCH));
    outline(board, &curve, [Grey.into(); 2]);
    let t = board.bead("t", 0.4, UNIT, |t| curve.at(t).centre(), Black);
    for (level, ink) in levels(&curve, t).iter().zip([Orange, Green, Pink]).take(step) {
        board.polyline(level.iter().map(|point| point.centre()), ink.thin());
        level.iter().for_each(|&point| _ = rectangle(board, point, ink));
    }
    board.caption(
        [
            "the control rectangles",
            "three from four",
            "two from three",
            "the curve’s rectangle at t",
        ][step],
    );
    board.readout("t", fixed(t, 2));
    board.readout("Size of P(t)", size(curve.at(t))).ink(Pink);
    Ok(())
}

pub fn error_growth(board: &mut Board) -> Outcome {
    const RANGE: [f64; 2] = [-0.4, 1.4];
    let centres = [[2.0, 2.0], [3.8, 3.9], [6.2, 3.9], [8.0, 2.0]];
    let curve = controls(board, &centres.map(|centre| [centre, [0.3, 0.3]]));
    sweep(board, &curve, [RANGE[0], 0.0], 8, Orange);
    sweep(board, &curve, UNIT, 20, Blue);
    sweep(board, &curve, [1.0, RANGE[1]], 8, Orange);
    board.trace(RANGE, |t| curve.at(t).centre(), Black);
    let t = board.bead("t", 1.3, RANGE, |t| curve.at(t).centre(), Black);
    rectangle(board, curve.at(t), Pink.thick());
    let radius = |t: f64| curve.at(t).radius().max_element();
    let graph = board.graph("The larger radius", RANGE, [0.0, largest(RANGE, radius).max(0.1)]);
    graph.plot(RANGE, radius, Orange);
    graph.plot(UNIT, radius, Blue.thick());
    graph.bead("t", 1.3, RANGE, |t| [t, radius(t)], Black);
    board.readout("t", fixed(t, 2));
    board.readout("Radii", coordinates(curve.at(t).radius())).ink(Pink);
    Ok(())
}

pub fn envelope(board: &mut Board) -> Outcome {
    let shows_corners = board.switch("Paths of the corners", false);
    let curve = controls(board, &ARCH);
    sweep(board, &curve, UNIT, 30, Grey);
    for path in curve.corner_curves().iter().filter(|_| shows_corners) {
        board.curve(path, Green.thin());
    }
    outline(board, &curve, [Green.thick(), Orange.thick()]);
    let envelope = curve.envelope();
    board.readout("Stretches of corner paths", envelope.arcs.len()).ink(Green);
    board.readout("Straight sides", envelope.sides.len()).ink(Orange);
    Ok(())
}

pub fn hodograph(board: &mut Board) -> Outcome {
    let curve = controls(board, &ARCH);
    outline(board, &curve, [Blue.into(); 2]);
    let t = board.bead("t", 0.3, UNIT, |t| curve.at(t).centre(), Black);
    let hodograph = curve.derivative();
    let (point, velocity) = (curve.at(t).centre(), hodograph.at(t));
    // A third of the derivative is as long as a leg.
    for corner in (velocity / 3.0).corners() {
        board.arrow(point, point + corner, Orange.thin());
    }
    rectangle(board, Interval::exactly(point) + velocity / 3.0, Orange).label("P′(t) / 3");
    let inset = board.inset("The hodograph");
    hodograph.coefficients().iter().for_each(|&control| _ = rectangle(inset, control, Brown));
    outline(inset, &hodograph, [Brown.into(); 2]);
    rectangle(inset, velocity, Orange.thick());
    inset.arrow(DVec2::ZERO, velocity.centre(), Orange);
    board.readout("Size of P(t)", size(curve.at(t))).ink(Blue);
    board.readout("Size of P′(t)", size(velocity)).ink(Orange);
    Ok(())
}

pub fn arc(board: &mut Board) -> Outcome {
    let conditions = board.whole("Conditions k at each end", 2, [1, 4]);
    board.frame([-1.5, -1.1], [1.5, 1.8]).circle(DVec2::ZERO, 1.0, Grey.thin());
    let angles = [("a", 0.0), ("b", 3.0)]
        .map(|(name, start)| board.bead(name, start, [0.0, TAU], DVec2::from_angle, Black));
    let enclosure = enclose_arc(angles, conditions);
    let centres = || enclosure.coefficients().iter().map(|control| control.centre());
    board.polyline(centres(), Orange.thin());
    board.dots(centres(), Orange.thin());
    rectangle(board, enclosure.coefficients()[conditions], Orange);
    sweep(board, &enclosure, UNIT, 16, Blue);
    outline(board, &enclosure, [Blue.into(); 2]);
    let even =
        (1..16).map(|step| DVec2::from_angle(angles[0].mix(angles[1], f64::from(step) / 16.0)));
    board.dots(even, Black.thin());
    board.readout("Degree", enclosure.degree());
    board.readout("Greatest width", num(2.0 * enclosure.at(0.5).radius().max_element())).ink(Blue);
    Ok(())
}
