//! Chapter 11: approximation.

use crate::engine::curve::{Data, Knots, Parametrization};
use crate::engine::lattice::with_count;
use crate::engine::polynomial::{Bernstein, Nodes};
use crate::lessons::board::*;

pub const FIGURES: &[Entry] = &[
    ("l2-error", l2_error),
    ("least-squares", least_squares),
    ("fit-parametrization", parametrization),
    ("fit-knots", knots),
    ("fairing", fairing),
    ("constrained-fairing", constrained_fairing),
];

/// A wave, measured carelessly.
const NOISY: [[f64; 2]; 12] = [
    [0.0, 0.5],
    [0.5, 2.2],
    [1.5, 2.8],
    [2.0, 4.4],
    [3.3, 4.0],
    [4.4, 4.2],
    [4.9, 2.4],
    [6.0, 1.9],
    [6.6, 0.5],
    [8.0, 1.1],
    [9.2, 1.0],
    [10.0, 2.8],
];

fn points(board: &mut Board, starts: impl IntoIterator<Item = [f64; 2]>) -> Vec<DVec2> {
    board.frame([-0.5, -0.5], [10.5, 5.5]);
    board.points("#Q", starts, Black)
}

fn even_knots(count: usize) -> Outcome<Knots> {
    let spans = count - 3;
    Ok(Knots::clamped_around(3, UNIT, (1..spans).map(|i| i as f64 / spans as f64))?)
}

/// Draws a fit, with a line from each point to where the curve should have met it.
fn show_fit(board: &mut Board, data: &Data<DVec2>, curve: &Curve<DVec2>) {
    let spans = curve.spans();
    board.curve(curve, Blue.thick());
    for (point, &t) in data.points.iter().zip(data.parameters) {
        board.segment(point, spans.point(t), Orange);
    }
    board.dots(spans.points(data.parameters.iter().copied()), Orange.thin());
    board.readout("Sum of squares", fixed(data.squared_error(curve), 4)).ink(Orange);
    board.offer("fit", curve.clone());
}

fn l2_error(board: &mut Board) -> Outcome {
    let degree = board.whole("Degree of Q", 3, [1, 6]);
    let starts =
        [[0.0, 0.0], [-0.5, 5.0], [4.0, 6.5], [5.0, 1.0], [5.0, -2.0], [9.5, 0.0], [10.0, 4.0]];
    let polygon = board.polygon("P", starts, Black);
    let curve: Bernstein<DVec2> = polygon.iter().copied().collect();
    board.curve(&curve, Black.thick());
    let nodes = Nodes::even(degree);
    let through = nodes.lagrange(&nodes.values().iter().map(|&t| curve.at(t)).collect::<Vec<_>>());
    let nearest: Bernstein<DVec2> = with_count(&polygon, degree + 1).into_iter().collect();
    let tallest =
        [&through, &nearest].map(|q| largest(UNIT, |t| curve.at(t).distance_squared(q.at(t))));
    board.graph("|P(t) - Q(t)|^2", UNIT, [0.0, tallest[0].max(tallest[1]).max(0.01)]);
    for (name, other, ink) in [("interpolant", through, Orange), ("least squares", nearest, Blue)] {
        let gap = curve.minus(&other);
        board.curve(&other, ink);
        let heights = samples(UNIT).map(|t| [t, gap.at(t).length_squared()]);
        board.below(0).region(heights.chain([[1.0, 0.0], [0.0, 0.0]]), ink);
        board.below(0).plot(UNIT, |t| gap.at(t).length_squared(), ink);
        board.readout(format!("L_2 error, {name}"), fixed(gap.l2_norm(), 4)).ink(ink);
    }
    Ok(())
}

fn least_squares(board: &mut Board) -> Outcome {
    let count = board.whole("Control points", 5, [4, NOISY.len()]);
    let points = points(board, NOISY);
    let data = Data { points: &points, parameters: &Parametrization::Chord.spread(&points)? };
    let curve = data.smoothed(&even_knots(count)?, 0.0, &[])?;
    let controls = || curve.controls().iter().map(|control| control.point());
    board.polyline(controls(), Blue.thin().faint());
    board.dots(controls(), Blue.faint());
    board.readout("Equations", points.len());
    show_fit(board, &data, &curve);
    Ok(())
}

fn parametrization(board: &mut Board) -> Outcome {
    use Parametrization::{Centripetal, Chord, Uniform};
    let chosen = board.choice("Parameters", &["Uniform", "Chord length", "Centripetal"]);
    let x = [0.0, 0.2, 0.45, 0.8, 1.2, 3.8, 6.8, 9.0, 9.4, 9.7, 10.0];
    let y = [0.5, 1.1, 1.6, 2.2, 2.7, 4.4, 4.2, 2.5, 1.9, 1.3, 0.5];
    let points = points(board, x.into_iter().zip(y).map(Into::into));
    let (knots, by_chord) = (even_knots(7)?, Chord.spread(&points)?);
    let starts = [Uniform, Chord, Centripetal][chosen].spread(&points)?;
    let graph = board.graph("The parameter of each point, against the way to it", UNIT, UNIT);
    graph.name_axes("way", "τ").variant(chosen);
    graph.segment([0.0, 0.0], [1.0, 1.0], Grey.thin().dashed());
    let mut parameters = vec![0.0];
    for j in 1..points.len() - 1 {
        let range = [parameters[j - 1], 1.0];
        parameters.push(graph.height(&format!("#τ {j}"), by_chord[j], starts[j], range, Orange));
    }
    parameters.push(1.0);
    graph.polyline(by_chord.iter().zip(&parameters).map(|(&way, &t)| [way, t]), Orange);
    if let Ok(usual) = (Data { points: &points, parameters: &by_chord }).smoothed(&knots, 0.0, &[])
    {
        board.curve(&usual, Grey.dashed());
    }
    let data = Data { points: &points, parameters: &parameters };
    show_fit(board, &data, &data.smoothed(&knots, 0.0, &[])?);
    Ok(())
}

fn knots(board: &mut Board) -> Outcome {
    let peak = |x: f64| [x, 0.5 + 4.0 / (1.0 + (x - 7.0).powi(2))];
    let x = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 5.7, 6.1, 6.5, 7.0, 7.5, 7.9, 8.3, 9.0, 10.0];
    let points = points(board, x.map(peak));
    let parameters = Parametrization::Chord.spread(&points)?;
    let graph = board.graph("The knots, the basis, and the points’ parameters", UNIT, UNIT);
    graph.dots(parameters.iter().map(|&t| [t, 1.0]), Orange);
    let axis = [DVec2::ZERO, DVec2::X];
    let knot = |(i, start)| graph.slider(&format!("#knot {i}"), start, [0.02, 0.98], axis, Green);
    let mut inner: Vec<f64> = [0.15, 0.3, 0.45].into_iter().enumerate().map(knot).collect();
    inner.sort_by(f64::total_cmp);
    let knots = Knots::clamped_around(3, UNIT, inner.iter().copied())?;
    for span in knots.spans() {
        for slot in 0..=3 {
            graph.plot(knots.span_domain(span), |t| knots.basis(span, t)[slot], Blue.thin());
        }
    }
    let data = Data { points: &points, parameters: &parameters };
    let curve = data.smoothed(&knots, 0.0, &[])?;
    show_fit(board, &data, &curve);
    board.dots(inner.iter().map(|&t| curve.spans().point(t)), Green.thick());
    Ok(())
}

fn fairing(board: &mut Board) -> Outcome {
    let points = points(board, NOISY);
    faired(board, &points, &[], -3.5)
}

fn constrained_fairing(board: &mut Board) -> Outcome {
    let last = NOISY.len() - 1;
    let options: [&[usize]; 3] = [&[0, 3, last], &[0, last], &Vec::from_iter(0..=last)];
    let pinned = options[board.choice("Pinned", &["Three", "The ends", "All"])];
    let points = points(board, NOISY);
    pinned.iter().for_each(|&j| _ = board.circle(points[j], 0.22, Pink));
    faired(board, &points, pinned, -2.0)
}

/// The fairness is dragged along the graph of the error that it costs.
fn faired(board: &mut Board, points: &[DVec2], pinned: &[usize], start: f64) -> Outcome {
    const EXPONENTS: [f64; 2] = [-8.0, 1.0];
    const STEPS: usize = 27;
    let data = Data { points, parameters: &Parametrization::Chord.spread(points)? };
    let knots = even_knots(points.len() + 4)?;
    let fit = |exponent: f64, pinned| data.smoothed(&knots, 10f64.powf(exponent), pinned);
    let miss = |curve: &Curve<DVec2>| (data.squared_error(curve) / points.len() as f64).sqrt();
    let mut costs = Vec::new();
    for step in 0..=STEPS {
        let exponent = EXPONENTS[0] + (EXPONENTS[1] - EXPONENTS[0]) * step as f64 / STEPS as f64;
        costs.push([exponent, miss(&fit(exponent, pinned)?)]);
    }
    let tallest = costs[STEPS][1].max(0.1);
    let graph = board.graph("Root mean square error, against λ", EXPONENTS, [0.0, tallest]);
    graph.logarithmic(true, false).polyline(costs, Orange);
    let exponent = graph.slider("λ", start, EXPONENTS, [DVec2::ZERO, DVec2::X], Blue);
    graph.line([exponent, 0.0], DVec2::Y, Blue.thin().dashed());
    let unhindered = if pinned.is_empty() { EXPONENTS[0] } else { exponent };
    board.curve(&fit(unhindered, &[])?, Grey.dashed());
    let curve = fit(exponent, pinned)?;
    board.readout("λ", digits(10f64.powf(exponent), 2));
    show_fit(board, &data, &curve);
    board.readout("∫ |P″|^2", num(curve.bending_energy())).ink(Blue);
    Ok(())
}
