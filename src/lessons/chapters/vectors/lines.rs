//! A line by a parameter, and by an equation.

use crate::engine::analytic::Line;
use crate::lessons::board::*;

pub fn parametric(board: &mut Board) -> Outcome {
    board.frame([-2.5, -1.5], [9.0, 4.5]);
    let ends = board.points("P", [[0.0, 0.0], [6.0, 3.0]], Blue);
    let weight = board.weight("w", ends[1], 1.0, [0.25, 4.0], Blue);
    let line = Curve::bezier(ends.clone())?.with_weights(&[1.0, weight])?.with_domain(1.0, 4.0)?;
    let line = line.span(0);
    let at = |t: f64| line.point(line.local(t));
    board.line(ends[0], ends[1] - ends[0], Grey.thin());
    board.curve(&line, Black);
    board.dots((2..=8).map(|halves| at(0.5 * f64::from(halves))), Black);
    let below = 0.5 * (ends[0] - ends[1]).normalize_or_zero().perp();
    for t in 1..=4 {
        board.tag(at(f64::from(t)) + below, format!("t = {t}"), Black);
    }
    // No weight in the ring's range puts a pole among these parameters.
    let t = board.bead("P(t)", 2.0, [0.4, 4.6], at, Orange);

    board.readout("t", fixed(t, 2)).ink(Orange);
    board.readout("w", num(weight)).ink(Blue);
    let share = Span::<DVec2>::reparameter(weight, line.local(t));
    let [first, second] = [1.0 - share, share].map(|share| fixed(share, 3));
    board.formula(format!("P(t) = {first} P_0 + {second} P_1").replace("+ −", "− ")).ink(Orange);
    Ok(())
}

pub fn implicit(board: &mut Board) -> Outcome {
    board.frame([-5.0, -2.0], [6.0, 5.5]);
    let [a, b] =
        [("P_1", [-4.0, 4.0]), ("P_2", [4.0, -0.5])].map(|(name, at)| board.point(name, at, Blue));
    let point = board.point("P", [3.5, 4.5], Orange);
    board.dot(DVec2::ZERO, Black).label("origin");
    let line = Line::through(a, b).ok_or("A line needs two different points")?;
    let (along, normal) = (b - a, line.normal());
    for level in [-2.0, -1.0, 1.0, 2.0] {
        board.line(a + normal * level, along, Grey.thin().faint());
        board.tag(a.lerp(b, 0.15) + normal * level, format!("f = {}", num(level)), Grey);
    }
    board.line(a, along, Blue);
    board.arrow(a.lerp(b, 0.35), a.lerp(b, 0.35) + normal, Green).label("(a, b)");
    board.segment(DVec2::ZERO, line.foot(DVec2::ZERO), Black.thin().dashed()).label("|c|");
    let distance = fixed(line.distance(point), 2);
    board.arrow(line.foot(point), point, Orange.thick());
    board.label(line.foot(point).lerp(point, 0.7), format!("f(P) = {distance}"), Orange);

    let abc = line.coefficients();
    board.readout("(a, b)", coordinates(normal)).ink(Green);
    board.readout("c", fixed(abc.z, 2));
    board.readout("Signed distance f(P)", distance).ink(Orange);
    Ok(())
}
