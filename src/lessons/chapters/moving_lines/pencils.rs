//! Lines as triples of numbers, blended as points are.

use crate::engine::polynomial::Bernstein;
use crate::engine::vector::Point;
use crate::lessons::board::*;
use crate::lessons::chapters::exact::{fan, snap};

pub fn points_and_lines(board: &mut Board) -> Outcome {
    board.frame([-2.5, -1.5], [2.5, 2.5]);
    let ends = [board.point("A", [-1.5, 0.5], Blue), board.point("B", [1.25, 1.0], Green)];
    let t = board.bead("t", 0.5, UNIT, |t| ends[0].lerp(ends[1], t), Orange);
    let dual = |t: f64| ends[0].lerp(ends[1], t).extend(-1.0);
    board.circle(DVec2::ZERO, 1.0, Grey.thin());
    fan(board, dual, 8, Orange);
    board.dots((1..8).map(|i| ends[0].lerp(ends[1], f64::from(i) / 8.0)), Orange.faint());
    board.line_of(dual(0.0), Blue).label("dual of A");
    board.line_of(dual(1.0), Green).label("dual of B");
    board.line_of(dual(t), Orange.thick());
    board.line(ends[0], ends[1] - ends[0], Pink.thin());
    let axis = DVec2::project(dual(0.0).cross(dual(1.0)));
    board.dot(axis, Pink.thick()).label("dual of AB");
    board.readout("Point", coordinates(dual(t).truncate())).ink(Orange);
    board.readout("Its line (a, b, c)", coordinates(dual(t))).ink(Orange);
    board.readout("Axis of the pencil", coordinates(axis)).ink(Pink);
    Ok(())
}

pub fn two_pencils(board: &mut Board) -> Outcome {
    board.frame([-2.0, -2.5], [10.0, 6.5]);
    let (a, b) = (board.point("A", [0.0, 0.0], Blue), board.point("B", [8.0, 0.0], Orange));
    let ends = [board.point("C", [0.5, 3.5], Black), board.point("D", [7.0, 4.0], Black)];
    let weight = snap(board.weight("w", a, 0.5, [-3.0, 3.0], Blue), 16.0);
    let pencil = |axis: DVec2, weights: [f64; 2]| -> Bernstein<DVec3> {
        (0..2).map(|i| axis.extend(1.0).cross(ends[i].extend(1.0)) * weights[i]).collect()
    };
    let (first, second) = (pencil(a, [1.0, weight]), pencil(b, [1.0; 2]));
    let conic = Span::<DVec2>::new(first.product(&second, DVec3::cross), UNIT);
    let t = board.bead("t", 0.625, UNIT, |t| conic.point(t), Pink);

    // Changing the sign of every other weight gives the rest of the curve.
    board.curve(&conic.reparametrized(-1.0), Grey.thin());
    for (pencil, ink) in [(&first, Blue), (&second, Orange)] {
        fan(board, |t| pencil.at(t), 8, ink);
        board.line_of(pencil.at(t), ink);
    }
    board.curve(&conic, Black.thick());
    board.readout("t", num(t)).ink(Pink);
    board.readout("w", num(weight)).ink(Blue);
    board.offer("Conic", conic.to_bezier()?);
    Ok(())
}
