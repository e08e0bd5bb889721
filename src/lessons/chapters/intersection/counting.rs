//! Bézout's theorem: where the missing intersections are.

use super::{INKS, NAMES};
use crate::engine::algebra::ImplicitBezier;
use crate::engine::polynomial::Bernstein;
use crate::lessons::board::*;

/// The parameters over which a curve is drawn to show the whole of it.
const FAR: f64 = 30.0;

const STARTS: [[&[[f64; 2]]; 3]; 2] = [
    [
        &[[0.0, 2.0], [10.0, 4.0]],
        &[[0.0, 1.0], [5.5, 7.0], [10.0, 1.5]],
        &[[0.0, 1.5], [2.5, 8.0], [7.0, -1.0], [10.0, 5.5]],
    ],
    [
        &[[4.0, 0.0], [6.0, 6.0]],
        &[[2.5, 3.3], [-5.0, 2.0], [2.0, 0.0]],
        &[[3.0, -0.5], [9.0, 2.5], [1.0, 4.0], [7.0, 6.5]],
    ],
];

/// Marks the real roots on the curve, and all roots in the complex plane. Counts them.
fn show_roots(board: &mut Board, polynomial: &Bernstein<f64>, curve: &Span<DVec2>) -> Outcome {
    let roots = polynomial.complex_roots().ok_or("the curves coincide")?;
    let (real, complex): (Vec<DVec2>, Vec<DVec2>) = roots.iter().partition(|root| root.y == 0.0);
    for root in &real {
        board.dot(curve.point(root.x), Pink.thick()).label(format!("t = {}", fixed(root.x, 2)));
    }
    let reach =
        roots.iter().fold(DVec2::ONE, |reach, root| reach.max(root.abs())).min([8.0; 2].into());
    let [x, y] = (1.2 * reach).to_array().map(|reach| [-reach, reach]);
    let plane = board.graph("The roots t in the complex plane", x, y);
    plane.name_axes("real", "imaginary").line([0.0, 0.0], [1.0, 0.0], Blue.thin());
    plane.dots(&real, Pink.thick());
    plane.dots(&complex, Green.thick());
    board.readout("Real roots", real.len()).ink(Pink);
    board.readout("Complex roots", complex.len()).ink(Green);
    board.readout("Roots at t = ∞", polynomial.degree() - roots.len());
    board.readout("In all", polynomial.degree());
    Ok(())
}

pub fn bezout(board: &mut Board) -> Outcome {
    let degrees = [board.whole("Degree of P", 3, [1, 3]), board.whole("Degree of Q", 2, [1, 3])];
    board.frame([-5.0, -1.5], [11.0, 8.0]);
    let [p, q] = [0, 1].map(|k| {
        board.variant(degrees[k]);
        let points = board.polygon(NAMES[k], STARTS[k][degrees[k] - 1].iter().copied(), INKS[k]);
        let curve = Span::polynomial(points, UNIT);
        board.curve(&curve.segment(-FAR, FAR), INKS[k].faint());
        board.curve(&curve, INKS[k]);
        curve
    });
    board.offer("P", p.to_bezier()?);
    board.offer("Q", q.to_bezier()?);
    show_roots(board, &ImplicitBezier::new(&p)?.along(&q)?, &q)
}

pub fn two_circles(board: &mut Board) -> Outcome {
    board.frame([-1.0, -0.5], [11.0, 6.5]);
    let circles = [("A", [3.5, 3.0], [-2.4, 1.8], Blue), ("B", [7.0, 3.4], [2.0, 1.2], Orange)];
    let [(a, r), (b, s)] = circles.map(|(name, centre, spoke, ink)| {
        let centre = board.point(name, centre, ink);
        let radius = board.vector(&format!("#rim {name}"), centre, spoke, ink).length();
        board.circle(centre, radius, ink);
        (centre, radius)
    });
    if (a, r) == (b, s) {
        return Err("the circles coincide".into());
    }
    // The quarter from t = 0 to 1 of r·(1 − t², 2t) / (1 + t²).
    let quarter =
        Curve::bezier([[r, 0.0], [r, r], [0.0, r]].map(|corner| a + DVec2::from(corner)))?;
    let circle = quarter.with_weights(&[1.0, 1.0, 2.0])?.span(0);
    show_roots(board, &circle.in_circle(b, s), &circle)?;
    board.below(0).label([0.0, 1.0], "i", Green);
    board.below(0).label([0.0, -1.0], "-i", Green);
    Ok(())
}
