//! Graphs of Bernstein polynomials, for the chapters on intersection and on roots.

use crate::engine::hull::convex_hull;
use crate::engine::polynomial::Bernstein;
use crate::lessons::board::*;

/// A graph with its control points and their hull.
pub fn draw_with_hull(sheet: &mut Sheet, graph: &Span<DVec2>, ink: Ink) {
    let hull = convex_hull(graph.points());
    sheet.region(&hull, ink);
    sheet.outline(&hull, ink.thin().faint());
    sheet.curve(graph, ink);
    sheet.dots(graph.points(), ink);
}

/// Adds the graph of a polynomial over `domain`, with its zero line.
pub fn graph_under<'a>(
    board: &'a mut Board,
    title: &str,
    polynomial: &Bernstein<f64>,
    domain: [f64; 2],
) -> &'a mut Sheet {
    let reach = height_of(polynomial).max(f64::EPSILON);
    let graph = board.graph(title, domain, [-reach, reach]);
    graph.line([0.0, 0.0], [1.0, 0.0], Orange);
    graph.curve(&Span::graph_of(polynomial, domain), Blue);
    graph
}

/// Marks each root on the curve and in the graph under it.
pub fn mark_roots(board: &mut Board, polynomial: &Bernstein<f64>, curve: &Span<DVec2>) {
    let roots = polynomial.roots();
    for (i, &t) in (1..).zip(&roots) {
        board.dot(curve.point(t), Pink.thick()).label(format!("t_{i}"));
        board.below(0).dot([t, 0.0], Pink.thick()).label(format!("t_{i}"));
        board.readout(format!("t_{i}"), fixed(t, 4)).ink(Pink);
    }
    if roots.is_empty() {
        board.readout("Roots", "none").ink(Pink);
    }
}

pub fn height_of(polynomial: &Bernstein<f64>) -> f64 {
    polynomial.coefficients().iter().fold(0.0, |most, c| c.abs().max(most))
}
