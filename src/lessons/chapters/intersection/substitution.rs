//! Intersections that come from putting one equation into another.

use super::Piece;
use crate::lessons::board::*;
use crate::lessons::chapters::graphs::{graph_under, mark_roots};

/// Lines whose directions differ by less than this, in radians, are taken for parallel.
const PARALLEL: f64 = 1e-12;
/// A derivative this small beside its coefficients vanishes, but for rounding.
const VANISHING: f64 = 1e-9;

fn triple(homogeneous: DVec3) -> String {
    format!("({})", homogeneous.to_array().map(|value| digits(value, 3)).join(", "))
}

pub fn two_lines(board: &mut Board) -> Outcome {
    board.frame([-1.0, -1.0], [11.0, 7.0]).is_numbered = true;
    let ends = [
        ("L", [("A", [0.0, 1.0]), ("B", [4.0, 2.0])], Orange),
        ("M", [("C", [2.0, 6.0]), ("D", [6.0, 4.0])], Blue),
    ];
    let [l, m] = ends.map(|(name, ends, ink)| {
        let [a, b] = ends.map(|(name, start)| board.confined(name, start, near_grid, ink));
        let line = a.extend(1.0).cross(b.extend(1.0));
        board.line_of(line, ink).label(name);
        board.readout(format!("{name} = {} × {}", ends[0].0, ends[1].0), triple(line)).ink(ink);
        line
    });
    let meeting = l.cross(m);
    board.readout("L × M", triple(meeting)).ink(Pink);
    if meeting.z.abs() > PARALLEL * l.truncate().length() * m.truncate().length() {
        let point = meeting.truncate() / meeting.z;
        board.dot(point, Pink.thick()).label("L × M");
        board.readout("The point", coordinates(point)).ink(Pink);
    } else if let Some(direction) = meeting.truncate().try_normalize() {
        board.arrow([5.0, 3.0], dvec2(5.0, 3.0) + 2.0 * direction, Pink).label("to L × M");
        board.readout("The point", "at infinity").ink(Pink);
    } else {
        return Err("these are not two different lines".into());
    }
    Ok(())
}

fn cubic(board: &mut Board, starts: [[f64; 2]; 4]) -> Outcome<Piece> {
    board.frame([-0.5, -0.5], [11.5, 7.0]);
    let curve = Span::polynomial(board.polygon("P", starts, Blue), UNIT);
    board.curve(&curve, Blue);
    board.offer("Bézier curve", curve.to_bezier()?);
    Ok(curve)
}

pub fn curve_and_circle(board: &mut Board) -> Outcome {
    let curve = cubic(board, [[1.5, 7.0], [4.5, -2.0], [7.0, -1.5], [9.5, 6.5]])?;
    board.frame([0.0, -2.0], [11.0, 7.0]);
    let centre = board.point("C", [5.6, 3.9], Orange);
    let radius = board.vector("#rim", centre, [0.0, 3.1], Orange).length();
    board.circle(centre, radius, Orange);
    let along = curve.in_circle(centre, radius);
    let reach = (radius * radius).max(1.0);
    let graph = board.graph("g(t), the circle’s equation along the curve", UNIT, [-reach, reach]);
    graph.line([0.0, 0.0], [1.0, 0.0], Orange);
    graph.curve(&Span::graph_of(&along, UNIT), Blue);
    board.readout("Degree of g", along.degree());
    mark_roots(board, &along, &curve);
    Ok(())
}

pub fn order_of_contact(board: &mut Board) -> Outcome {
    let curve = cubic(board, [[0.0, 0.5], [6.0, 7.0], [10.0, 7.0], [8.5, 0.0]])?;
    let t = board.bead("t", 0.52, UNIT, |t| curve.point(t), Pink);
    let step = board.steps_from_last(3);
    board.caption(["any circle through P(t)", "a tangent circle", "the circle of curvature"][step]);
    let [point, velocity, _] = curve.jet(t);
    let normal = velocity.try_normalize().ok_or("the curve stands still here")?.perp();
    let centre = match step {
        0 => point + board.vector("C", point, [-1.8, -0.8], Orange),
        1 => {
            point + normal * board.slider("C#radius", -1.4, [-20.0, 20.0], [point, normal], Orange)
        }
        _ => curve.evolute().point(t),
    };
    if !centre.is_finite() {
        return Err("the curve is straight here, so its circle of curvature is a line".into());
    }
    if step > 0 {
        board.line(point, normal, Grey.thin().dashed());
    }
    if step == 2 {
        board.dot(centre, Orange).label("C");
    }
    let radius = centre.distance(point);
    board.circle(centre, radius, Orange);
    let along = curve.in_circle(centre, radius);
    let near = [(t - 0.2).max(0.0), (t + 0.2).min(1.0)];
    graph_under(
        board,
        "g(t), the circle’s equation along the curve",
        &along.segment(near[0], near[1]),
        near,
    )
    .dot([t, 0.0], Pink.thick());
    for (name, value) in ["g(t)", "g′(t)", "g″(t)"].into_iter().zip(along.jet(t)) {
        board.readout(name, fixed(value, 3));
    }
    let order = along.multiplicity(t, VANISHING).ok_or("the curve lies on the circle")?;
    board.readout("Intersections at P(t)", order).ink(Pink);
    Ok(())
}
