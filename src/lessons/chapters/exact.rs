//! What the chapters on algebraic geometry share: inputs that stay readable as exact numbers, and
//! ways to show exact results.

use crate::engine::algebra::Variable::{X, Y};
use crate::engine::algebra::{
    ExactCurve, Polynomial, Rational, Triple, Variable, exact_point, moving, place_of,
};
use crate::engine::vector::{Point, Vector};
use crate::lessons::board::*;

/// Snapped handles stay this near the origin, which keeps exact coefficients short.
const REACH: f64 = 64.0;

/// A polynomial that takes more characters than this would fill the panel.
const LONGEST_TEXT: usize = 330;

/// A cubic that crosses itself.
pub const LOOP: [[f64; 2]; 4] = [[0.0, 0.0], [10.0, 6.0], [-3.0, 6.0], [7.0, 0.0]];

/// The nearest multiple of 1/`parts`.
pub fn snap(value: f64, parts: f64) -> f64 {
    (value.clamp(-REACH, REACH) * parts).round() / parts + 0.0
}

pub fn snapped_point(
    board: &mut Board,
    name: &str,
    start: [f64; 2],
    parts: f64,
    ink: Ink,
) -> DVec2 {
    board.is_numbered = true;
    board.confined(name, start, |point| point.map(|c| snap(c, parts)), ink)
}

/// A control polygon whose coordinates are multiples of 1/`parts`.
pub fn snapped_polygon(
    board: &mut Board,
    name: &str,
    starts: &[[f64; 2]],
    parts: f64,
    ink: Ink,
) -> Vec<DVec2> {
    let point = |(i, &start)| snapped_point(board, &format!("{name}_{i}"), start, parts, ink);
    let points: Vec<DVec2> = starts.iter().enumerate().map(point).collect();
    board.polyline(&points, ink.thin().faint());
    points
}

/// Draws and offers the Bézier curve of a polygon on the lattice of halves, and holds it exactly.
pub fn exact_bezier(board: &mut Board, starts: &[[f64; 2]]) -> Outcome<(Span<DVec2>, ExactCurve)> {
    let curve = Curve::bezier(snapped_polygon(board, "P", starts, 2.0, Blue))?;
    let exact = ExactCurve::of(&curve)?;
    board.curve(&exact.halves(), Grey.thin());
    board.curve(&curve, Black.thick());
    board.offer("Bézier curve", curve.clone());
    Ok((curve.span(0), exact))
}

/// A choice of named examples. Handles and fields that follow are remembered apart for each.
pub fn example<T: Copy>(board: &mut Board, examples: &[(&str, T)]) -> T {
    let names: Vec<&str> = examples.iter().map(|&(name, _)| name).collect();
    let (name, chosen) = examples[board.choice("Example", &names)];
    board.variant(name);
    chosen
}

/// A field for a polynomial that is not a mere number.
pub fn typed(
    board: &mut Board,
    name: &str,
    start: &str,
    variables: &[Variable],
) -> Outcome<Polynomial> {
    board.is_numbered = true;
    board.field(name, start, |text| {
        let polynomial = Polynomial::parse(text, variables)?;
        polynomial.check_curve()?;
        Ok(polynomial)
    })
}

/// A field for a curve's equation, filled by a choice of examples.
pub fn typed_curve(board: &mut Board, examples: &[(&str, &str)]) -> Outcome<Polynomial> {
    let start = example(board, examples);
    typed(board, "Equation", start, &[X, Y])
}

/// A polynomial's text, cut short after a whole term if it is very long.
pub fn abridged(polynomial: impl std::fmt::Display) -> String {
    let text = polynomial.to_string();
    let is_sign = |(_, character): &(usize, char)| matches!(character, '+' | '−');
    let cuts: Vec<usize> = text.char_indices().filter(is_sign).map(|(at, _)| at).collect();
    match cuts.iter().position(|&at| at > LONGEST_TEXT) {
        Some(first) => format!("{}… and {} more terms", &text[..cuts[first]], cuts.len() - first),
        None => text,
    }
}

/// `(a(t), b(t), c(t))`, one below the other.
pub fn column(triple: &Triple) -> String {
    let parts = triple.each_ref().map(|part| part.written_in(Variable::T).to_string());
    format!("\\matrix{{{}}}", parts.join(" \\\\ "))
}

/// The path of a moving point.
pub fn path(point: &Triple) -> impl Fn(f64) -> DVec2 + use<> {
    let homogeneous = moving(point);
    move |t| DVec2::project(homogeneous(t))
}

/// Where a point that stands still is, in fractions.
pub fn fractions(point: &Triple) -> String {
    place_of(point).map_or("at infinity".into(), |[x, y]| format!("({x}, {y})"))
}

pub fn exact_points(points: &[DVec2]) -> Vec<[Rational; 2]> {
    points.iter().copied().map(exact_point).collect()
}

/// A moving line at `count + 1` even steps from t = 0 to 1.
pub fn fan(board: &mut Board, line: impl Fn(f64) -> DVec3, count: u32, ink: Ink) {
    for step in 0..=count {
        board.line_of(line(f64::from(step) / f64::from(count)), ink.thin().faint());
    }
}

pub fn mark_double_points(board: &mut Board, curve: &ExactCurve) -> Outcome {
    for double in curve.double_points(&board.progress())? {
        board.dot(double.point, Pink.thick()).label(double.kind.name());
        board.readout(double.kind.name(), coordinates(double.point)).ink(Pink);
    }
    Ok(())
}

/// Adds the graph of a polynomial in x, high enough to show its waves between its real roots.
pub fn graph_in_x<'a>(
    board: &'a mut Board,
    title: &str,
    polynomial: &Polynomial,
    range: [f64; 2],
) -> &'a mut Sheet {
    const SAMPLES: u32 = 40;
    let (function, roots) = (polynomial.function([X]), polynomial.univariate(X).real_roots());
    let [from, to] = match roots[..] {
        [(first, _), .., (last, _)] => [first.max(range[0]), last.min(range[1])],
        _ => range.map(|end| end / 2.0),
    };
    let heights =
        (0..=SAMPLES).map(|i| function([from.mix(to, f64::from(i) / f64::from(SAMPLES))]).abs());
    let height = Some(1.3 * heights.fold(0.0, f64::max)).filter(|h| h.is_normal()).unwrap_or(1.0);
    let graph = board.graph(title, range, [-height, height]);
    graph.plot(range, |x| function([x]), Purple);
    for &(x, _) in &roots {
        graph.dot([x, 0.0], Pink).label(hundredths(x));
    }
    graph
}
