//! Polynomials whose coefficients are ranges.

use std::f64::consts::TAU;

use crate::engine::interval::{Interval, enclose_sine};
use crate::engine::polynomial::Bernstein;
use crate::engine::vector::Vector;
use crate::lessons::board::*;

/// The band between the least and the greatest value, over a range of x.
fn band(sheet: &mut Sheet, [a, b]: [f64; 2], range_at: impl Fn(f64) -> Interval<f64>, ink: Ink) {
    let [low, high] = [Interval::low, Interval::high]
        .map(|end| samples(UNIT).map(|t| [a.mix(b, t), end(range_at(t))]).collect::<Vec<_>>());
    sheet.region(low.iter().chain(high.iter().rev()), ink);
    sheet.polyline(low, ink.thin());
    sheet.polyline(high, ink.thin());
}

pub fn polynomial(board: &mut Board) -> Outcome {
    const HEIGHTS: [f64; 2] = [-4.0, 6.0];
    let in_powers = board.switch("Also by way of the powers", true);
    board.axes(UNIT, HEIGHTS);
    let coefficient = |(i, starts): (usize, [f64; 2])| {
        let x = i as f64 / 3.0;
        let low = board.height(&format!("a_{i}"), x, starts[0], HEIGHTS, Blue);
        let high = board.height(&format!("b_{i}"), x, starts[1], HEIGHTS, Blue);
        board.segment([x, low], [x, high], Blue.thick());
        Interval::between(low, high)
    };
    let starts = [[-0.25, 0.25], [3.5, 4.3], [-2.0, -1.5], [1.0, 1.6]];
    let polynomial: Bernstein<_> = starts.into_iter().enumerate().map(coefficient).collect();
    band(board, UNIT, |t| polynomial.at(t), Blue);
    let t = board.bead("t", 0.45, UNIT, |t| [t, polynomial.at(t).centre()], Black);
    let written =
        |range: Interval<f64>| format!("[{}, {}]", fixed(range.low(), 2), fixed(range.high(), 2));
    board.readout("By de Casteljau", written(polynomial.at(t))).ink(Blue);
    if in_powers {
        let powers = polynomial.to_power();
        for end in [Interval::low, Interval::high] {
            board.plot(UNIT, |t| end(powers.at(t)), Orange);
        }
        board.readout("By way of the powers", written(powers.at(t))).ink(Orange);
    }
    Ok(())
}

pub fn sine(board: &mut Board) -> Outcome {
    const RANGE: [f64; 2] = [0.0, TAU];
    let conditions = board.whole("Conditions k at each end", 2, [1, 4]);
    board.axes(RANGE, [-1.3, 2.2]);
    let ends = [("a", 0.0), ("b", 3.6)]
        .map(|(name, start)| board.bead(name, start, RANGE, |x| [x, x.sin()], Black));
    let enclosure = enclose_sine(ends, conditions);
    band(board, ends, |t| enclosure.at(t), Blue);
    board.plot(RANGE, f64::sin, Black);
    let x = |i: usize| ends[0].mix(ends[1], i as f64 / enclosure.degree() as f64);
    let controls = || enclosure.coefficients().iter().enumerate();
    board.polyline(controls().map(|(i, c)| [x(i), c.centre()]), Orange.thin());
    board.dots(controls().map(|(i, c)| [x(i), c.centre()]), Orange.thin());
    let (middle, x) = (enclosure.coefficients()[conditions], x(conditions));
    board.segment([x, middle.low()], [x, middle.high()], Orange.thick());
    let widest = enclosure.at(0.5).radius();
    let shown = widest.max(f64::EPSILON);
    let graph = board.graph("Measured from the centre of the band", UNIT, [-shown, shown]);
    band(graph, UNIT, |t| Interval::around(0.0, enclosure.at(t).radius()), Blue);
    graph.plot(UNIT, |t| ends[0].mix(ends[1], t).sin() - enclosure.at(t).centre(), Black);
    let [low, high] = [middle.low(), middle.high()].map(|end| fixed(end, 4));
    board.readout("Middle coefficient", format!("[{low}, {high}]")).ink(Orange);
    board.readout("Greatest width", num(2.0 * widest)).ink(Blue);
    Ok(())
}
