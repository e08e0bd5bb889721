//! Velocity, curvature, and how two curves agree in them where they meet.

use crate::engine::analytic::Line;
use crate::engine::curve::End;
use crate::lessons::board::*;

/// A hodograph this near to the origin, relative to its size, passes through it.
const STANDING_STILL: f64 = 1e-7;

pub fn hodograph(board: &mut Board) -> Outcome {
    board.frame([0.0, -1.5], [11.5, 4.5]);
    let points = board.grid_points("P", &[[0.0, 0.0], [1.0, 3.0], [5.0, 3.0], [4.0, 0.0]], Blue);
    let origin = board.point("O", [7.5, 1.5], Black);
    let span = Span::polynomial(points.clone(), UNIT);
    let velocity = span.heading();
    let drawn = Span::polynomial(velocity.coefficients().iter().map(|v| origin + v / 3.0), UNIT);
    board.polyline(drawn.points(), Grey.thin());
    for (i, (leg, tip)) in points.windows(2).zip(drawn.points()).enumerate() {
        board.arrow(leg[0], leg[1], Blue.thin());
        board.arrow(origin, tip, Blue.thin());
        board.label(tip, format!("D_{i}"), Blue);
    }
    board.curve(&span, Black.thick());
    board.curve(&drawn, Green.thick());

    let t = board.bead("t", 0.3, UNIT, |t| span.point(t), Orange);
    board.bead("t", 0.3, UNIT, |t| drawn.point(t), Orange);
    for tail in [span.point(t), origin] {
        board.arrow(tail, tail + velocity.at(t) / 3.0, Orange.thick());
    }

    let (slowest, speed) = span.hodograph().nearest(DVec2::ZERO);
    if speed <= STANDING_STILL * velocity.reach() {
        board.ring(span.point(slowest), Pink.thick()).label("P′ = 0");
    }
    board.readout("t", fixed(t, 3));
    board.readout("P′(t)", coordinates(velocity.at(t))).ink(Orange);
    board.readout("Least speed", fixed(speed, 3));
    board.offer("Bézier curve", span.to_bezier()?);
    Ok(())
}

pub fn end_curvature(board: &mut Board) -> Outcome {
    board.frame([-3.5, -0.7], [7.0, 6.0]);
    let points = board.polygon("P", [[0.0, 0.0], [3.0, 0.0], [5.5, 5.0], [2.0, 6.0]], Blue);
    let weights = board.weights("w", &points[..3], &[1.0; 3], [0.2, 5.0], Blue);
    let curve = Curve::bezier(points.clone())?.with_weights(&[&weights[..], &[1.0]].concat())?;
    board.curve(&curve, Black.thick());
    let (end, tangent) = (curve.span(0).end_curvature())
        .zip(Line::through(points[0], points[1]))
        .ok_or("The first leg has no length, so the formula does not apply")?;
    board.line(points[0], points[1] - points[0], Grey.thin());
    board.segment(points[0], points[1], Orange.thick()).label("a");
    board.segment(points[2], tangent.foot(points[2]), Green.thick()).label("h");
    let radius = end.curvature.recip();
    let centre = points[0] + tangent.normal() * radius;
    board.circle(centre, radius, Purple);
    board.segment(points[0], centre, Purple.thin().dashed()).label("ρ");
    board.dot(centre, Purple).label("C");

    board.readout("a", fixed(end.leg, 3)).ink(Orange);
    board.readout("h", fixed(end.height, 3)).ink(Green);
    board.readout("κ", fixed(end.curvature, 4)).ink(Purple);
    board.readout("ρ = 1/κ", num(radius)).ink(Purple);
    board.readout("P′(0)", coordinates(curve.sample(0.0)?.derivative));
    board.offer("Rational cubic", curve);
    Ok(())
}

pub fn continuity(board: &mut Board) -> Outcome {
    board.frame([-6.0, -2.5], [6.5, 2.8]);
    let p = board.polygon("P", [[-6.0, -2.0], [-5.0, 1.0], [-2.0, 2.0], [0.0, 2.0]], Blue);
    let (joint, leg) = (p[3], p[3] - p[2]);
    let first = Span::polynomial(p, UNIT);
    let graph = board.graph("Speed", [0.0, 3.0], [0.0, 14.0]).name_axes("t", "");
    let end = graph.slider("t_2", 2.0, [1.4, 3.0], [[0.0, 0.0], [1.0, 0.0]], Green);

    // P itself, carried on to any parameter, agrees with P in every derivative.
    let carried_on = |to: f64| first.segment(1.0, to).points().collect::<Vec<_>>();
    let smooth = carried_on(end);
    let onto = |at: DVec2, place: DVec2| {
        let foot = Line::through(place, place + leg).map_or(at, |line| line.foot(at));
        detent(detent(at, foot), place)
    };
    let q1 = board.confined("Q_1", [3.0, 2.0], |at| onto(at, smooth[1]), Green);
    // Carried on until its first leg is as long as Q's, it has the height that Q₂ needs for G².
    let stretch = (q1 - joint).length() / leg.length();
    let level = carried_on(1.0 + if stretch.is_finite() { stretch } else { 0.0 })[2];
    let q2 = board.confined("Q_2", [5.0, -0.25], |at| onto(at, level), Green);
    let q3 = board.point("Q_3", [5.5, -2.5], Green);
    let second = Span::polynomial([joint, q1, q2, q3], [1.0, end]);

    let curves = [first.to_bezier()?, second.to_bezier()?];
    let meeting = curves[0].joint(End::Finish, &curves[1], End::Start);
    board.ray(joint, leg, Grey.thin().dashed());
    board.tag(joint + 5.5 * leg.normalize_or_zero(), "G^1", Grey);
    board.ring(smooth[1], Orange.thick()).label("C^1");
    if meeting.geometric >= Some(1) {
        board.line(level, leg, Grey.thin().dashed());
        board.tag(level - 4.0 * leg.normalize_or_zero(), "G^2", Grey);
    }
    if meeting.parametric >= Some(1) {
        board.ring(smooth[2], Orange.thick()).label("C^2");
    }
    board.polyline(second.points(), Green.thin());

    board.graph("Curvature", [0.0, 3.0], [-0.6, 0.2]).name_axes("t", "");
    for (curve, ink) in curves.iter().zip([Blue, Green]) {
        let at = |t| curve.sample(t).ok();
        board.curve(curve, ink.thick());
        board.below(0).plot(
            curve.domain(),
            |t| at(t).map_or(f64::NAN, |at| at.derivative.length()),
            ink,
        );
        board.below(1).plot(
            curve.domain(),
            |t| at(t).and_then(|at| at.curvature).unwrap_or(f64::NAN),
            ink,
        );
    }
    board.readout("Geometric", format!("G^{}", meeting.geometric.unwrap_or(0)));
    board.readout("Parametric", format!("C^{}", meeting.parametric.unwrap_or(0))).ink(Orange);
    for (name, curve) in ["P", "Q"].into_iter().zip(curves) {
        board.offer(name, curve);
    }
    Ok(())
}
