//! Eliminating y: where two curves meet, and where one meets its own derivative.

use super::VIEW;
use crate::engine::algebra::Variable::{X, Y};
use crate::engine::algebra::{Census, discriminant, exact, exact_point, resultant};
use crate::lessons::board::*;
use crate::lessons::chapters::exact::*;

const RANGE: [f64; 2] = [VIEW[0][0], VIEW[1][0]];

pub fn intersections(board: &mut Board) -> Outcome {
    let examples = [
        ("Circle and hyperbola", ["x² + y² = 4", "xy = 1"]),
        ("Two circles", ["x² + y² = 4", "(x − 2)² + y² = 1"]),
        ("Two cubics", ["y = x³ − 3x", "x = y³ − 3y"]),
    ];
    board.frame(VIEW[0], VIEW[1]);
    let [f, g] = example(board, &examples);
    let (f, g) = (typed(board, "f", f, &[X, Y]), typed(board, "g", g, &[X, Y]));
    let shift = snapped_point(board, "move g", [0.0, 0.0], 8.0, Orange);
    let (f, g) = (f?, g?.moved(exact_point(shift)));
    board.zero_set(f.in_the_plane(), Blue.thick());
    board.zero_set(g.in_the_plane(), Orange.thick());

    let progress = board.progress();
    let census = Census::of(&f, &g, &progress)?;
    for &(point, multiplicity) in &census.points {
        board.segment(point, [point.x, 0.0], Pink.thin().dashed());
        board.label([point.x, 0.0], hundredths(point.x), Pink);
        let dot = board.dot(point, Pink.thick());
        if multiplicity > 1 {
            dot.label(format!("{multiplicity} times"));
        }
    }
    let eliminated = resultant(&f, &g, Y, &progress)?.primitive();
    board.formula(format!("R(x) = {}", abridged(&eliminated))).ink(Purple);
    board.readout("Real", census.real).ink(Pink);
    board.readout("Complex", census.complex);
    board.readout("At infinity", census.infinite);
    let [m, n] = census.degrees;
    board.readout("In all", format!("{m} · {n} = {}", m * n));
    graph_in_x(board, "R(x)", &eliminated, RANGE);
    Ok(())
}

pub fn vertical_tangents(board: &mut Board) -> Outcome {
    let examples = [
        ("Crunode", "y² = x³ + 2x²"),
        ("Cusp", "y² = 2x³ − x⁴"),
        ("Folium", "x³ + y³ = 3xy"),
        ("Smooth cubic", "x = y³ − 2y"),
    ];
    board.frame(VIEW[0], VIEW[1]);
    let f = typed_curve(board, &examples);
    let x = snap(board.slider("x", -1.25, RANGE, [[0.0, -2.0], [1.0, 0.0]], Orange), 16.0);
    let f = f?;
    if f.degree_in(Y) == 0 {
        return Err("The equation has no y, so it has no discriminant by y.".into());
    }
    board.zero_set(f.in_the_plane(), Black.thick());
    let delta = discriminant(&f, Y, &board.progress())?;
    for (root, multiplicity) in delta.univariate(X).real_roots() {
        let label = if multiplicity == 1 {
            "simple root".into()
        } else {
            format!("root of order {multiplicity}")
        };
        board.line([root, 0.0], [0.0, 1.0], Pink.thin().dashed()).label(label);
    }
    let roots = f.substituted(&[(X, exact(x).into())]).univariate(Y).real_roots();
    board.line([x, 0.0], [0.0, 1.0], Orange);
    board.dots(roots.iter().map(|&(y, _)| [x, y]), Orange.thick());
    let value = delta.function([X])([x]);
    board.formula(format!("Δ(x) = {}", abridged(&delta))).ink(Purple);
    board.readout(format!("Δ({})", num(x)), num(value)).ink(Purple);
    board.readout("Real points on the line", roots.len()).ink(Orange);
    graph_in_x(board, "Δ(x)", &delta, RANGE).dot([x, value], Orange.thick());
    Ok(())
}
