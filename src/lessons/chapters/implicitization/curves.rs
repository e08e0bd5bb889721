//! From a Bézier curve to its equation, and back from a point to its parameter.

use crate::engine::algebra::Variable::T;
use crate::engine::algebra::{
    ExactCurve, ImplicitBezier, Polynomial, Rational, curves_through, degree, equation, frozen,
    moving, place_of,
};
use crate::lessons::board::*;
use crate::lessons::chapters::exact::*;

pub fn implicit_equation(board: &mut Board) -> Outcome {
    let is_typed = board.choice("Curve", &["Dragged", "Typed"]) == 1;
    let curve = if is_typed { typed_coordinates(board)? } else { dragged_curve(board)? };
    let f = curve.implicit(&board.progress())?;
    board.zero_set(f.in_the_plane(), Orange);
    board.trace(UNIT, path(curve.triple()), Black.thick());
    board.formula(format!("\\bold{{{} = 0}}", abridged(&f))).ink(Orange);
    board.readout("Degree of the equation", f.degree());
    mark_double_points(board, &curve)?;
    board.table("Bézout’s matrix, in powers of t", curve.proper().matrix()).matrix().wide();
    Ok(())
}

fn typed_coordinates(board: &mut Board) -> Outcome<ExactCurve> {
    board.frame([-2.5, -2.0], [2.5, 2.0]).is_numbered = true;
    let [x, y, w] = [("x(t)", "t² − 1"), ("y(t)", "t³ − t"), ("w(t), the denominator", "1")]
        .map(|(name, start)| board.field(name, start, |text| Ok(Polynomial::parse(text, &[T])?)));
    let coordinates = [x?, y?, w?];
    // A handout has no fields, and would give the answer without the question.
    for (name, polynomial) in ["x(t)", "y(t)", "w(t)"].into_iter().zip(&coordinates) {
        board.readout(name, abridged(polynomial));
    }
    Ok(ExactCurve::new(Polynomial::univariates(&coordinates, T))?)
}

fn dragged_curve(board: &mut Board) -> Outcome<ExactCurve> {
    let poses: [&[[f64; 2]]; 3] = [
        &[[1.0, 1.0], [3.0, 6.0], [7.0, 2.0]],
        &[[2.0, 3.0], [0.0, 7.0], [7.0, 6.0], [5.0, 3.0]],
        &[[0.0, 2.0], [2.0, 7.0], [4.0, 0.0], [7.0, 6.0], [6.0, 1.0]],
    ];
    let degree = board.whole("Degree", 3, [2, 4]);
    board.variant(degree);
    board.frame([-2.0, 0.0], [9.0, 7.3]);
    let points = snapped_polygon(board, "P", poses[degree - 2], 2.0, Blue);
    let mut weights = vec![1.0; degree + 1];
    weights[1] = snap(board.weight("w_1", points[1], 1.0, [-4.0, 4.0], Blue), 2.0);
    let curve = Curve::bezier(points)?.with_weights(&weights)?;
    let exact = ExactCurve::of(&curve)?;
    board.formula(format!("\\matrix{{x \\\\ y \\\\ w}} = {}", column(exact.triple())));
    board.offer("Bézier curve", curve);
    Ok(exact)
}

pub fn brute_force(board: &mut Board) -> Outcome {
    board.frame([-3.0, -1.0], [10.0, 7.0]);
    let trial = board.steps_from(1, 3) + 1;
    let (_, curve) = exact_bezier(board, &[[0.0, 0.0], [0.0, 7.0], [7.0, 1.0], [9.0, 5.0]])?;
    let progress = board.progress();
    let through = |count: usize| {
        let at = |i: usize| frozen(curve.triple(), &Rational::new(i.into(), (count - 1).into()));
        let points: Vec<_> = (0..count).filter_map(|i| place_of(&at(i))).collect();
        curves_through(trial, &points, &[], &progress)
    };
    // A curve of degree d that shares more than 3·d points with a cubic contains it.
    let (unknowns, conditions) = ((trial + 1) * (trial + 2) / 2, 3 * trial + 1);
    let solutions = through(conditions)?;
    let (count, ink) =
        if solutions.is_empty() { (unknowns - 1, Orange) } else { (conditions, Green) };
    board.caption(format!("try degree {trial}"));
    board.readout("Unknown coefficients", unknowns);
    board.readout("Points that f must pass", conditions);
    board.readout("Independent solutions", solutions.len());
    if let Some(f) = through(count)?.first() {
        board.zero_set(f.in_the_plane(), ink);
        let verdict = if solutions.is_empty() {
            format!("Through {count} points only:")
        } else {
            "On the whole curve:".into()
        };
        board.formula(verdict);
        board.formula(format!("{} = 0", abridged(f))).ink(ink);
    }
    let point = path(curve.triple());
    board.dots((0..count).map(|i| point(i as f64 / (count - 1) as f64)), ink.thick());
    Ok(())
}

pub fn inversion(board: &mut Board) -> Outcome {
    board.frame([-3.0, -1.0], [10.0, 7.0]);
    let q = board.point("Q", [4.5, 5.5], Orange);
    let (span, curve) = exact_bezier(board, &LOOP)?;
    let [pencil, _] = curve.mu_basis(&board.progress())?;
    if degree(&pencil) != 1 {
        return Err("The curve is straight. Bend it to get an inversion formula.".into());
    }
    let lines = equation(&pencil).primitive().coefficients_in(T);
    let (above, below) = (-lines[0].clone(), &lines[1]);
    board.formula(format!("t = \\frac{{{above}}}{{{below}}}"));
    let t = above.in_the_plane()(q) / below.in_the_plane()(q);
    board.readout("t at Q", num(t)).ink(Orange);
    mark_double_points(board, &curve)?;
    if t.is_finite() {
        board.line_of(moving(&pencil)(t), Orange.thin().dashed());
        board.dot(span.point(t), Green.thick()).label("P(t)");
        board.readout("From Q to P(t)", fixed(q.distance(span.point(t)), 2)).ink(Green);
        let from_matrix = ImplicitBezier::new(&span)?.invert(span.point(t));
        board
            .readout("t from the null vector at P(t)", num(from_matrix.unwrap_or(f64::NAN)))
            .ink(Green);
    }
    Ok(())
}

pub fn nine_intersections(board: &mut Board) -> Outcome {
    let mut cubic = |name: &str, starts: [[f64; 2]; 4], ink| -> Outcome<Curve<DVec2>> {
        let curve =
            Curve::bezier(board.polygon(name, starts, ink))?.with_weights(&[1.0, 2.0, 2.0, 1.0])?;
        board.curve(&curve, ink);
        board.offer(name, curve.clone());
        Ok(curve)
    };
    let p = cubic("P", [[4.0, 1.0], [5.0, 6.0], [5.0, 0.0], [6.0, 4.0]], Blue)?;
    let q = cubic("Q", [[7.0, 4.0], [1.0, 2.0], [9.0, 2.0], [3.0, 4.0]], Orange)?;
    board.frame([1.0, 0.0], [9.0, 6.0]).is_numbered = true;
    let ([p, q], curves) = ([p.span(0), q.span(0)], [p, q]);
    let implicit = ImplicitBezier::new(&p)?;
    let (along, meetings) = (implicit.along(&q)?, implicit.intersections(&q)?);
    let roots = along.roots();
    board.dots(meetings.iter().map(|&[_, t]| q.point(t)), Pink.thick());
    board.readout("Roots with 0 ≤ t ≤ 1", roots.len());
    board.readout("Of these, with 0 ≤ s ≤ 1", meetings.len()).ink(Pink);
    let rows = meetings.iter().map(|&[s, t]| [fixed(t, 4), fixed(s, 4)]);
    board.table("", rows).head(["t on Q", "s on P"]);
    let [whole_p, whole_q] = [ExactCurve::of(&curves[0])?, ExactCurve::of(&curves[1])?];
    let all = whole_p.census(&whole_q, &board.progress())?;
    board.formula(format!(
        "For all s and t: {} real, {} complex, {} at infinity.",
        all.real, all.complex, all.infinite
    ));
    board.zero_set(move |point| implicit.at(point), Blue.thin().faint());

    let waves = along.derivative().roots().into_iter().chain([0.5]).map(|t| along.at(t).abs());
    let height = waves.fold(f64::MIN_POSITIVE, f64::max);
    let graph = board.graph("f(Q(t)), scaled", UNIT, [-1.2, 1.2]);
    graph.plot(UNIT, |t| along.at(t) / height, Purple);
    for t in roots {
        graph.ring([t, 0.0], Grey);
    }
    graph.dots(meetings.iter().map(|&[_, t]| [t, 0.0]), Pink);
    Ok(())
}
