//! Chapter 9: root finding in Bernstein form.

use super::graphs::{draw_with_hull, graph_under, height_of, mark_roots};
use crate::engine::bounds::Bounds;
use crate::engine::polynomial::{Bernstein, binomials};
use crate::lessons::board::*;

pub const FIGURES: &[Entry] = &[
    ("hull-marching", marching),
    ("root-isolation", isolation),
    ("bernstein-product", product),
    ("line-and-rational-curve", line_and_curve),
];

/// The graphs reach this far above and below the axis.
const REACH: f64 = 4.0;
/// Six digits.
const MARCHING_TOLERANCE: f64 = 1e-6;
/// A longer stride is better seen with the whole hull.
const SHORT_STRIDE: f64 = 0.03;
const MOST_STRIDES: usize = 200;

/// Scaled down to fit the graph, which moves no root.
fn fitted(polynomial: &Bernstein<f64>) -> Bernstein<f64> {
    let excess = (height_of(polynomial) / REACH).max(1.0);
    polynomial.map(|c| c / excess)
}

/// Makes the canvas a graph, with a polynomial whose coefficients are dragged.
fn dragged(board: &mut Board, name: &str, starts: &[f64], ink: Ink) -> Bernstein<f64> {
    board.axes(UNIT, [-REACH, REACH]).name_axes("t", "");
    board.line([0.0, 0.0], [1.0, 0.0], Black.thin());
    let coefficient = |(i, &start): (usize, &f64)| {
        let t = i as f64 / (starts.len() - 1) as f64;
        board.height(&format!("{name}_{i}"), t, start, [-REACH, REACH], ink)
    };
    let polynomial = starts.iter().enumerate().map(coefficient).collect();
    let graph = Span::graph_of(&polynomial, UNIT);
    board.polyline(graph.points(), ink.thin().faint());
    board.curve(&graph, ink);
    polynomial
}

fn marching(board: &mut Board) -> Outcome {
    let polynomial = dragged(board, "y", &[3.5, 1.0, -3.7, -2.5, 3.0], Blue);
    let strides: Vec<_> = polynomial.march(MARCHING_TOLERANCE).take(MOST_STRIDES).collect();
    let step = board.steps_from(1, strides.len());
    let stride = strides.get(step).ok_or("the polynomial is zero everywhere")?;
    let ahead = Span::graph_of(&fitted(&stride.ahead), [stride.from, 1.0]);
    // The stride is the middle third of the view.
    let around = |to: f64| {
        let reach = 1.5 * dvec2(to - stride.from, ahead.start().y);
        Bounds::of([-reach, reach].map(|corner| corner + DVec2::X * to.midpoint(stride.from)))
    };
    board.close_in(stride.to.filter(|to| to - stride.from < SHORT_STRIDE).map(around));
    draw_with_hull(board, &ahead, Orange);
    if stride.ahead.degree() < polynomial.degree() {
        board.label(ahead.point(0.5), "with the roots divided out", Orange);
    }
    board.segment([0.0, 0.0], [stride.from, 0.0], Grey.halo());
    board.caption(match stride.to {
        None => "the hull misses the axis: done",
        Some(_) if stride.reaches_root => "a root: divide it out",
        Some(_) => "go to where the hull meets the axis",
    });
    board.readout("From", fixed(stride.from, 7));
    if let Some(to) = stride.to {
        board.segment([stride.from, 0.0], [to, 0.0], Green.thick());
        board.dot([to, 0.0], Green.thick());
        board.readout("To", fixed(to, 7)).ink(Green);
        board.readout("Stride", digits(to - stride.from, 2)).ink(Green);
    }
    board.readout("Degree left", stride.ahead.degree()).ink(Orange);
    for root in strides[..=step].iter().filter(|s| s.reaches_root).filter_map(|s| s.to) {
        board.dot([root, 0.0], Pink.thick()).label(fixed(root, 4));
    }
    if strides.len() == MOST_STRIDES {
        board.formula(format!("Still creeping after {MOST_STRIDES} strides."));
    }
    Ok(())
}

fn isolation(board: &mut Board) -> Outcome {
    let polynomial = dragged(board, "y", &[-1.5, 3.8, -1.0, -3.8, 3.8, -1.5], Blue);
    let next = |p: &Bernstein<f64>| (p.sign_changes() > 1).then(|| p.derivative());
    let chain: Vec<_> = std::iter::successors(Some(polynomial), next).collect();
    let order = chain.len() - 1 - board.steps_from_last(chain.len());
    let name = |order: usize| match order {
        0..=2 => ["y", "y′", "y″"][order].to_owned(),
        _ => format!("y^{{({order})}}"),
    };
    let label = |order: usize| match height_of(&chain[order]) > REACH {
        true => format!("{}, scaled", name(order)),
        false => name(order),
    };
    match chain.get(order + 1) {
        None => board.caption(format!("{} changes sign once at most", name(order))),
        Some(slope) => {
            board.caption(format!("{} is monotone between the cuts", name(order)));
            board
                .curve(&Span::graph_of(&fitted(slope), UNIT), Green.thin())
                .label(label(order + 1));
            for t in slope.roots() {
                board.line([t, 0.0], [0.0, 1.0], Green.thin().dashed());
                board.dot([t, 0.0], Green);
            }
        }
    }
    let graph = Span::graph_of(&fitted(&chain[order]), UNIT);
    if order > 0 {
        board.polyline(graph.points(), Orange.thin().faint());
        board.dots(graph.points(), Orange);
    }
    board.curve(&graph, if order > 0 { Orange } else { Blue }.thick()).label(label(order));
    for t in chain[order].roots() {
        board.dot([t, 0.0], Pink.thick()).label(fixed(t, 3));
    }
    let row = |(k, p): (usize, &Bernstein<f64>)| {
        [name(k), p.sign_changes().to_string(), p.roots().len().to_string()]
    };
    let table = board.table("", chain.iter().enumerate().map(row));
    table.head(["", "sign changes", "roots"]).light(order, 2, Pink);
    Ok(())
}

fn product(board: &mut Board) -> Outcome {
    let f = dragged(board, "f", &[-1.0, 1.5, 1.2], Blue);
    let g = dragged(board, "g", &[2.0, 2.5, -2.0, -1.0], Orange);
    let product = f.product(&g, |a, b| a * b);
    let graph = Span::graph_of(&product, UNIT);
    board.polyline(graph.points(), Green.thin().faint());
    board.curve(&graph, Green.thick()).label("f · g");
    board.dots(graph.points(), Green);
    let k = board.steps_from(2, product.degree() + 1);
    board.caption(format!("the coefficient h_{k}"));
    let height = product.coefficients()[k];
    board.ring([k as f64 / product.degree() as f64, height], Green.thick()).label(format!("h_{k}"));

    let [f, g] = [f, g].map(|p| -> Vec<f64> {
        p.coefficients().iter().zip(binomials(p.degree())).map(|(c, scale)| c * scale).collect()
    });
    let row = |&a: &f64| {
        let terms = g.iter().map(move |b| fixed(a * b, 1));
        [Blue.text(fixed(a, 1))].into_iter().chain(terms)
    };
    let table = board.table("Coefficients times their binomials", f.iter().map(row));
    table.head(["×".to_owned()].into_iter().chain(g.iter().map(|&b| Orange.text(fixed(b, 1)))));
    for i in (0..f.len().min(k + 1)).filter(|i| k - i < g.len()) {
        table.light(i, k - i + 1, Green);
    }
    let scale = binomials(product.degree()).nth(k).unwrap_or(1.0);
    let sum = format!("{} / {scale} = {}", fixed(height * scale, 1), fixed(height, 2));
    board.readout(format!("h_{k}"), sum).ink(Green);
    Ok(())
}

fn line_and_curve(board: &mut Board) -> Outcome {
    board.frame([-0.5, -0.8], [11.5, 7.0]);
    let points = board.polygon("P", [[1.0, 0.5], [3.0, 6.5], [7.0, 0.0], [10.0, 6.0]], Blue);
    let weights = board.weights("w", &points, &[1.0, 2.5, 2.0, 1.0], [0.1, 10.0], Blue);
    let [a, b] =
        [("A", [0.0, 2.6]), ("B", [11.0, 3.6])].map(|(name, at)| board.point(name, at, Orange));
    let curve = Curve::bezier(points.clone())?.with_weights(&weights)?;
    board.curve(&curve, Blue);
    let normal = (b - a).try_normalize().ok_or("a line needs two different points")?.perp();
    board.line(a, b - a, Orange);
    for (i, &point) in points.iter().enumerate() {
        let foot = point - normal * normal.dot(point - a);
        board.segment(point, foot, Green.thin()).label(format!("d_{i}"));
    }
    let along = curve.span(0).in_line(normal.extend(-normal.dot(a)));
    let graph = graph_under(board, "g(t), the line’s equation along the curve", &along, UNIT);
    let polygon = Span::graph_of(&along, UNIT);
    graph.polyline(polygon.points(), Blue.thin().faint());
    for (i, point) in polygon.points().enumerate() {
        graph.segment(point, [point.x, 0.0], Green.thin());
        graph.dot(point, Green).label(format!("w_{i} d_{i}"));
    }
    mark_roots(board, &along, &curve.span(0));
    board.offer("Rational curve", curve);
    Ok(())
}
