//! How far an interpolant strays from its function.

use std::f64::consts::TAU;

use crate::engine::polynomial::{Bernstein, Nodes};
use crate::lessons::board::*;

fn interpolant(nodes: &Nodes, function: impl Fn(f64) -> f64) -> Bernstein<f64> {
    nodes.lagrange(&nodes.values().iter().map(|&x| function(x)).collect::<Vec<_>>())
}

pub fn bound(board: &mut Board) -> Outcome {
    let degree = board.whole("Degree n", 4, [1, 8]);
    board.axes(UNIT, [-1.5, 1.5]).variant(degree);
    let wave = |x: f64| (TAU * x).sin();
    board.plot(UNIT, wave, Black);
    let node = |(i, &x)| board.bead(&format!("x_{i}"), x, UNIT, |x| [x, wave(x)], Blue);
    let nodes: Vec<f64> = Nodes::even(degree).values().iter().enumerate().map(node).collect();
    let nodes = Nodes::new(&nodes)?;
    let polynomial = interpolant(&nodes, wave);
    let error = |x: f64| (polynomial.at(x) - wave(x)).abs();
    let bound = |x: f64| nodes.error_bound(x, TAU.powi(degree as i32 + 1));
    let above = samples(UNIT).map(|x| [x, polynomial.at(x) + bound(x)]);
    let below = samples([1.0, 0.0]).map(|x| [x, polynomial.at(x) - bound(x)]);
    board.region(above.chain(below), Orange);
    board.plot(UNIT, |x| polynomial.at(x), Blue.thick());
    let graph = board.graph("The error, and its bound", UNIT, [0.0, largest(UNIT, bound)]);
    graph.plot(UNIT, bound, Orange);
    graph.plot(UNIT, error, Blue.thick());
    board.readout("Largest error", num(largest(UNIT, error))).ink(Blue);
    board.readout("Largest bound", num(largest(UNIT, bound))).ink(Orange);
    Ok(())
}

pub fn chebyshev(board: &mut Board) -> Outcome {
    let degree = 2 + board.steps_from(8, 19);
    board.caption(format!("degree {degree}"));
    board.axes(UNIT, [-0.5, 2.0]);
    let width = board.slider("width", 0.1, [0.03, 0.5], [[0.5, 0.5], [1.0, 0.0]], Black);
    let bump = |x: f64| 1.0 / (1.0 + ((x - 0.5) / width).powi(2));
    board.plot(UNIT, bump, Black.thick());
    let even = Nodes::even(degree);
    let tallest = largest(UNIT, |x| even.product(x).abs());
    board.graph("∏ (x - x_i), as a share of its largest value for even nodes", UNIT, [-1.0, 1.0]);
    for (name, nodes, ink) in
        [("even", even, Orange), ("Chebyshev", Nodes::chebyshev(degree), Blue)]
    {
        let polynomial = interpolant(&nodes, bump);
        board.plot(UNIT, |x| polynomial.at(x), ink);
        board.dots(nodes.values().iter().map(|&x| [x, bump(x)]), ink);
        board.below(0).plot(UNIT, |x| nodes.product(x) / tallest, ink);
        let error = largest(UNIT, |x| (polynomial.at(x) - bump(x)).abs());
        board.readout(format!("Largest error, {name}"), num(error)).ink(ink);
    }
    Ok(())
}
