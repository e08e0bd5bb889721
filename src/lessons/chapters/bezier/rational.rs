//! Weights: what they do, where they come from, and the circles that they allow.

use super::ARCH;
use crate::lessons::board::*;
use crate::lessons::chapters::levels;

pub fn weights(board: &mut Board) -> Outcome {
    board.frame([-0.5, -0.5], [8.5, 5.5]);
    let points = board.polygon("P", ARCH, Blue);
    let weights = board.weights("w", &points, &[1.0, 1.0, 3.0, 1.0], [0.0, 20.0], Blue);
    let polygon = Curve::bezier(points.clone())?;
    let with_third = |w| polygon.with_weights(&[weights[0], weights[1], w, weights[3]]);
    let curve = with_third(weights[2])?;
    let span = curve.span(0);
    let t = board.bead("P(t)", 0.5, UNIT, |t| span.point(t), Orange);
    for weight in [0.0, 0.4, 1.0] {
        let Ok(other) = with_third(weight).map(|other| other.span(0)) else { continue };
        board.curve(&other, Grey.thin());
        board.tag(other.point(0.72), format!("w_2 = {}", num(weight)), Grey);
        board.dot(other.point(t), Orange.thin());
        if weight == 0.0 {
            board.segment(other.point(t), points[2], Orange.thin().dashed());
        }
    }
    board.curve(&curve, Black.thick());
    board.table("", [weights.iter().map(|&w| fixed(w, 2))]).head((0..4).map(|i| format!("w_{i}")));
    board.offer("Rational cubic", curve);
    Ok(())
}

pub fn projection(board: &mut Board) -> Outcome {
    const PLANE: [[f64; 2]; 2] = [[-1.1, 1.1], [-0.8, 0.8]];
    const STARTS: [([f64; 2], f64); 4] =
        [([-0.9, -0.5], 1.5), ([-0.5, 0.6], 2.0), ([0.4, 0.6], 1.6), ([0.9, -0.5], 1.8)];
    board.seen_from(12.0, 22.0).frame([-1.4, -0.9, 0.0], [1.8, 0.9, 2.0]);
    let [[left, right], [near, far]] = PLANE;
    let corners = [[left, near], [right, near], [right, far], [left, far]];
    board.facets([corners.map(|[x, y]| dvec3(x, y, 1.0))], Grey.faint());
    board.label([right, near, 1.0], "z = 1", Grey);
    board.dot(DVec3::ZERO, Black).label("origin");
    let (mut points, mut weights) = (Vec::new(), Vec::new());
    for (i, (at, weight)) in STARTS.into_iter().enumerate() {
        let point = board.spot(&format!("P_{i}"), at, PLANE, |at| at.extend(1.0), Blue);
        let ray = [DVec3::ZERO, point.extend(1.0)];
        let weight = board.slider(&format!("w_{i}"), weight, [0.2, 3.0], ray, Green);
        board.segment(ray[0], ray[1] * weight.max(1.0), Grey.thin());
        points.push(point);
        weights.push(weight);
    }
    let curve = Curve::bezier(points)?.with_weights(&weights)?;
    let flat = curve.span(0);
    let lifted = Span::polynomial(flat.net.coefficients().iter().copied(), UNIT);
    board.polyline(flat.points().map(|point| point.extend(1.0)), Blue.thin());
    board.polyline(lifted.points(), Green.thin());
    board.trace(UNIT, |t| flat.point(t).extend(1.0), Blue.thick());
    board.curve(&lifted, Green.thick());
    let t = board.bead("t", 0.45, UNIT, |t| lifted.point(t), Orange);
    let (above, below) = (lifted.point(t), flat.point(t).extend(1.0));
    board.polyline([below, DVec3::ZERO, above], Orange);
    board.dot(below, Orange);
    if board.switch("De Casteljau", false) {
        for level in levels(&flat.net, t) {
            board.polyline(&level, Orange.thin());
            board.polyline(level.iter().map(|h| h / h.z), Orange.thin());
        }
    }
    board.readout("(X, Y, Z)", coordinates(above)).ink(Green);
    board.readout("(x, y)", coordinates(flat.point(t))).ink(Blue);
    board.offer("Rational cubic", curve);
    Ok(())
}

pub fn arcs(board: &mut Board) -> Outcome {
    /// A control point with less weight than this is at infinity, but for rounding.
    const WEIGHTLESS: f64 = 1e-9;
    let choice = board.choice("Degree", &["2", "3", "5"]);
    let (degree, start) = [(2, 120.0), (3, 180.0), (5, 360.0)][choice];
    board.variant(degree);
    let reach = if degree == 5 { 4.2 } else { 1.9 };
    board.frame([-reach, -1.2], [reach, if degree == 5 { 3.2 } else { 2.2 }]);
    board.circle(DVec2::ZERO, 1.0, Grey.thin().dashed());
    let end = |degrees: f64| DVec2::from_angle(0.5 * degrees.to_radians()).perp();
    let degrees = board.bead("#sweep", start, [10.0, 360.0], end, Orange).round();
    if degree < 4 && degrees == 360.0 {
        return Err("A whole circle in one piece needs a higher degree".into());
    }
    let level = Span::unit_arc(degrees.to_radians(), degree);
    let upright =
        |h: DVec3| h.truncate().perp().extend(if h.z.abs() < WEIGHTLESS { 0.0 } else { h.z });
    let arc = Span::<DVec2>::new(level.net.map(upright), UNIT);
    board.polyline([arc.start(), DVec2::ZERO, arc.end()], Orange.thin());
    board.label(DVec2::ZERO, format!("θ = {degrees}°"), Orange);

    let controls: Vec<_> = arc.points().zip(arc.weights()).collect();
    for (leg, net) in controls.windows(2).zip(arc.net.coefficients().windows(2)) {
        match [leg[0].1, leg[1].1].map(|weight| weight == 0.0) {
            [false, false] => board.segment(leg[0].0, leg[1].0, Blue.thin()),
            [false, true] => board.ray(leg[0].0, net[1].truncate(), Blue.thin()),
            [true, false] => board.ray(leg[1].0, net[0].truncate(), Blue.thin()),
            [true, true] => continue,
        };
    }
    board.curve(&arc, Black.thick());
    for &(point, weight) in controls.iter().filter(|(_, weight)| *weight != 0.0) {
        let ink = if weight < 0.0 { Pink } else { Blue };
        board.dot(point, ink).label(format!("w = {}", digits(weight, 3)));
    }
    board.readout("θ", format!("{degrees}°")).ink(Orange);
    let heads = (0..=degree).map(|i| format!("w_{i}"));
    board.table("", [arc.weights().map(|w| fixed(w, 2))]).head(heads);
    board.offer("Circular arc", arc.to_bezier()?);
    Ok(())
}

pub fn reparametrization(board: &mut Board) -> Outcome {
    let is_negative = board.switch("Negative b", false);
    let reach = if is_negative { -4.0 } else { 0.0 };
    board.frame([reach, reach], [4.0, 4.0]);
    let points = board.polygon("P", [[4.0, 0.0], [4.0, 4.0], [0.0, 4.0]], Blue);
    let before = Curve::bezier(points)?.with_weights(&[1.0, 1.0, 2.0])?.span(0);
    // The point u = ½ is at t = b / (1 + b).
    let middle = board.bead(
        "#middle",
        0.72,
        [0.1, 0.9],
        |t| before.reparametrized(if is_negative { -1.0 } else { 1.0 }).point(t),
        Orange,
    );
    let b = middle / (1.0 - middle) * if is_negative { -1.0 } else { 1.0 };
    let after = before.reparametrized(b);
    board.curve(&after, Orange.halo());
    board.curve(&before, Black);
    for tenth in (0..=10).map(|i| f64::from(i) / 10.0) {
        for (span, length, ink) in [(&before, -0.3, Black), (&after, 0.3, Orange)] {
            let [at, velocity, _] = span.jet(tenth);
            board.segment(at, at + length * velocity.normalize_or_zero().perp(), ink);
        }
    }

    let range = if is_negative { [-3.0, 4.0] } else { UNIT };
    let graph = board.graph("The old parameter t, against the new u", UNIT, range);
    graph.name_axes("u", "t").segment([0.0, 0.0], [1.0, 1.0], Black.thin().dashed());
    graph.plot(UNIT, |u| Span::reparameter(b, u), Orange);
    board.readout("b", fixed(b, 3)).ink(Orange);
    let rows = [(&before, Black), (&after, Orange)]
        .map(|(span, ink)| span.weights().map(move |w| ink.text(fixed(w, 2))));
    board.table("", rows).head(["w_0", "w_1", "w_2"]);
    board.offer("Reparametrized conic", after.to_bezier()?);
    Ok(())
}
