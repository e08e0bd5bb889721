//! Chapter 13: floating-point error.

use crate::engine::rounding::{Rounded, Trial, spacing};
use crate::engine::vector::Vector;
use crate::lessons::board::*;

pub const FIGURES: &[Entry] =
    &[("rounded-affine-map", affine_map), ("rounding-in-two-bases", two_bases)];

fn affine_map(board: &mut Board) -> Outcome {
    const BOX: [DVec2; 2] = [dvec2(1.0, 1.0), dvec2(16.0, 10.0)];
    let bits = board.whole("Bits", 4, [3, 6]) as u32;
    board.no_grid().frame(BOX[0], BOX[1]);
    for axis in 0..2 {
        let numbers = std::iter::successors(Some(BOX[0][axis]), |&x| Some(x + spacing(x, bits)));
        for x in numbers.take_while(|&x| x <= BOX[1][axis]) {
            let [mut from, mut to] = BOX;
            (from[axis], to[axis]) = (x, x);
            board.segment(from, to, Style { opacity: 0.25, ..Grey.thin() });
        }
    }
    let short = |x: f64| Rounded::new(x, bits);
    let snap = |point: DVec2| point.clamp(BOX[0], BOX[1]).map(|x| short(x).value());
    let [a, b] = [("A", [1.5, 1.75]), ("B", [15.0, 9.0])]
        .map(|(name, start)| board.confined(name, start, snap, Black));
    let computed = |t: f64| {
        DVec2::from_fn(|axis| {
            (short(a[axis]) * short(1.0 - t).value() + short(b[axis]) * t).value()
        })
    };
    board.segment(a, b, Black);
    let parameters = || samples(UNIT).map(|t| short(t).value());
    let mut results: Vec<DVec2> = parameters().map(computed).collect();
    results.dedup();
    board.dots(results, Orange.thin());
    let t = short(board.bead("t", 0.6875, UNIT, |t| a.mix(b, short(t).value()), Black)).value();
    board.segment(a.mix(b, t), computed(t), Orange);
    board.ring(computed(t), Orange.thick());
    board.readout("t", num(t));
    board.readout("Exact", coordinates(a.mix(b, t)));
    board.readout("Computed", coordinates(computed(t))).ink(Orange);
    let worst = parameters().map(|t| computed(t).distance(a.mix(b, t))).fold(0.0, f64::max);
    board.readout("Largest error", num(worst)).ink(Orange);
    Ok(())
}

fn two_bases(board: &mut Board) -> Outcome {
    /// The graph of errors spans so many powers of ten.
    const DECADES: f64 = 9.0;
    let degree = board.whole("Degree", 11, [2, 14]);
    let bits = board.whole("Bits", 24, [8, 53]) as u32;
    board.variant(degree);
    let root = |i: usize| {
        let start = (i + 1) as f64 / (degree + 1) as f64;
        board.slider(&format!("#root {i}"), start, UNIT, [DVec2::ZERO, DVec2::X], Black)
    };
    let roots: Vec<f64> = (0..degree).map(root).collect();
    let trial = Trial::new(&roots, bits);
    // The parameters are short too, so that only the evaluation errs.
    let parameters = samples(UNIT).map(|t| Rounded::new(t, bits).value());
    let values: Vec<_> = parameters.map(|t| (t, trial.at(t))).collect();
    let mut sizes: Vec<f64> = values.iter().map(|(_, at)| at.exact.abs()).collect();
    sizes.sort_by(f64::total_cmp);
    // The polynomial is far larger at the ends than among its roots, where the interest is.
    let height = 4.0 * sizes[sizes.len() / 2];
    board.axes(UNIT, [-height, height]);
    board.polyline(values.iter().map(|(t, at)| [*t, at.exact]), Black.halo());
    let unit = 0.5f64.powi(bits as i32);
    let top = (unit * trial.conditions(1.0)[0]).log10().ceil();
    let logarithm = |error: f64| error.log10().max(top - DECADES);
    board
        .graph("Errors, and u times the condition numbers", UNIT, [top - DECADES, top])
        .logarithmic(false, true);
    for (basis, (name, ink)) in [("powers", Orange), ("Bernstein", Blue)].into_iter().enumerate() {
        board.polyline(values.iter().map(|(t, at)| [*t, at.computed[basis]]), ink);
        let graph = board.below(0);
        graph.polyline(values.iter().map(|(t, at)| [*t, logarithm(at.errors[basis])]), ink.thin());
        graph.plot(UNIT, |t| logarithm(unit * trial.conditions(t)[basis]), ink.dashed());
        let worst = values.iter().map(|(_, at)| at.errors[basis]).fold(0.0, f64::max);
        board.readout(format!("Largest error, {name}"), digits(worst, 2)).ink(ink);
    }
    Ok(())
}
