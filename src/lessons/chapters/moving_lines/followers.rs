//! Moving lines that follow curves.

use crate::engine::algebra::Variable::T;
use crate::engine::algebra::{
    ExactCurve, axis, degree, equation, exact, exact_point, fixed_point, frozen, moving, resultant,
};
use crate::lessons::board::*;
use crate::lessons::chapters::exact::*;

pub fn moving_line(board: &mut Board) -> Outcome {
    board.frame([-1.0, -1.0], [10.0, 7.0]);
    let p = snapped_polygon(board, "P", &[[1.0, 0.0], [8.0, 1.0]], 2.0, Blue);
    let q = snapped_polygon(board, "Q", &[[0.0, 3.0], [4.0, 7.0], [9.0, 4.0]], 2.0, Green);
    let (p, q) = (Curve::bezier(p)?, Curve::bezier(q)?);
    let [on_p, on_q] = [&p, &q].map(|curve| curve.span(0));
    let t = board.bead("t", 0.3, UNIT, |t| on_q.point(t), Orange);
    board.curve(&p, Blue.thick());
    board.curve(&q, Green.thick());
    if board.switch("Control lines", false) {
        let lines = on_p.net.product(&on_q.net, DVec3::cross);
        for (i, &line) in lines.coefficients().iter().enumerate() {
            board.line_of(line, Purple.dashed()).label(format!("L_{i}"));
        }
    }
    let (line, base_points) = ExactCurve::of(&p)?.joined_to(ExactCurve::of(&q)?.triple());
    fan(board, moving(&line), 16, Orange);
    board.line_of(moving(&line)(t), Orange.thick());
    board.dot(on_p.point(t), Orange.thick()).label("P(t)");
    board.formula(format!("L(t) = {}", column(&line))).ink(Orange);
    board.readout("Base points", base_points);
    board.readout("Degree of L", degree(&line)).ink(Orange);
    Ok(())
}

pub fn axial_line(board: &mut Board) -> Outcome {
    board.frame([-3.0, -1.0], [10.0, 7.0]);
    let place = board.choice("Axis", &["Double point", "On the curve", "Anywhere"]);
    let (span, curve) = exact_bezier(board, &LOOP)?;
    let t = board.bead("t", 0.35, UNIT, |t| span.point(t), Orange);
    let centre = match place {
        0 => {
            let [lowest, _] = curve.mu_basis(&board.progress())?;
            if curve.degree() < 3 || degree(&lowest) != 1 {
                return Err(
                    "The curve has become a conic or a line, which has no double point.".into()
                );
            }
            let centre = axis(&lowest);
            board.dot(path(&centre)(0.0), Pink.thick()).label("A");
            centre
        }
        1 => {
            let on_curve = |s: f64| span.point(snap(s, 16.0));
            frozen(
                curve.triple(),
                &exact(snap(board.bead("A#on", 0.9375, UNIT, on_curve, Pink), 16.0)),
            )
        }
        _ => fixed_point(exact_point(snapped_point(board, "A", [7.0, 3.0], 2.0, Pink))),
    };
    let (line, base_points) = curve.joined_to(&centre);
    fan(board, moving(&line), 12, Orange);
    board.line_of(moving(&line)(t), Orange.thick());
    board.formula(format!("L(t) = {}", column(&line))).ink(Orange);
    board.readout("A", fractions(&centre)).ink(Pink);
    board.readout("Times that P passes A", base_points);
    board.readout("Degree of L", degree(&line)).ink(Orange);
    Ok(())
}

pub fn mu_basis(board: &mut Board) -> Outcome {
    let poses: [(&str, &[[f64; 2]]); 4] = [
        ("Quartic", &[[-6.0, -3.0], [-6.0, 6.0], [0.0, -6.0], [6.0, 6.0], [3.0, -3.0]]),
        ("Triple point", &[[-2.0, 1.5], [7.0, -6.0], [0.0, 7.5], [-7.0, -6.0], [2.0, 1.5]]),
        ("Cubic", &[[-5.0, -4.0], [8.0, 6.0], [-8.0, 6.0], [5.0, -4.0]]),
        (
            "Quintic",
            &[[-7.0, -3.0], [-6.0, 6.0], [-1.0, -5.0], [1.0, 6.0], [7.0, 3.0], [5.0, -4.0]],
        ),
    ];
    let starts = example(board, &poses);
    board.frame([-8.0, -6.0], [8.0, 7.5]);
    let (span, curve) = exact_bezier(board, starts)?;
    let t = board.bead("t", 0.3, UNIT, |t| span.point(t), Pink);
    let progress = board.progress();
    let [p, q] = curve.mu_basis(&progress)?;
    board.readout("Degrees of p and q", format!("{} and {}", degree(&p), degree(&q)));
    for (name, line, ink) in [("p", &p, Orange), ("q", &q, Green)] {
        board.line_of(moving(line)(t), ink.thick()).label(name);
        board.formula(format!("{name} = {}", column(line))).ink(ink);
    }
    fan(board, moving(&p), 12, Orange);
    let f = resultant(&equation(&p), &equation(&q), T, &progress)?.primitive();
    board.formula(format!("{} = 0", abridged(f)));
    Ok(())
}
