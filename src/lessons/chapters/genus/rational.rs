//! Curves that a pencil of lines parametrizes.

use super::VIEW;
use crate::engine::algebra::Variable::T;
use crate::engine::algebra::{Pencil, Polynomial, curves_through, moving};
use crate::lessons::board::*;
use crate::lessons::chapters::exact::*;

/// The slopes that the bead can reach.
const SLOPES: [f64; 2] = [-6.0, 6.0];

pub fn pencil(board: &mut Board) -> Outcome {
    let examples = [
        ("Cubic", "y² = x³ + 2x²"),
        ("Circle", "x² + y² = 1"),
        ("Folium", "x³ + y³ = 3xy"),
        ("Three petals", "(x² + y²)² = 2x³ − 6xy²"),
        ("Cusp at infinity", "y = x³ − 2x"),
    ];
    board.frame(VIEW[0], VIEW[1]);
    let f = typed_curve(board, &examples)?;
    board.zero_set(f.in_the_plane(), Black.thick());
    let Pencil { centre, curve } = Pencil::of(&f, &board.progress())?;
    let point = path(curve.triple());
    let t = board.bead("t", 0.5, SLOPES, &point, Orange);
    let line = moving(&curve.joined_to(&centre).0);
    fan(board, |share| line(4.0 * share - 2.0), 12, Orange);
    board.dots((0..=12).map(|i| point(f64::from(i) / 3.0 - 2.0)), Orange);
    board.line_of(line(t), Orange.thick());
    board.dot(path(&centre)(0.0), Pink.thick()).label("centre");
    let [x, y, w] = curve.triple().each_ref().map(|part| part.written_in(T));
    for (name, above) in [("x", x), ("y", y)] {
        let is_whole = w == Polynomial::integer(1);
        board.formula(if is_whole {
            format!("{name} = {above}")
        } else {
            format!("{name} = \\frac{{{above}}}{{{w}}}")
        });
    }
    board.readout("Centre", fractions(&centre)).ink(Pink);
    board.readout("t", num(t)).ink(Orange);
    for half in curve.halves() {
        board.offer("Half of the curve", half.to_bezier()?);
    }
    Ok(())
}

pub fn conditions(board: &mut Board) -> Outcome {
    board.frame([-7.0, -5.0], [7.0, 5.0]);
    let double = snapped_point(board, "D", [0.0, 0.0], 2.0, Pink);
    let starts = [[-2.0, 1.5], [-5.0, 0.0], [-3.5, -2.0], [-1.0, -1.0], [3.0, 4.0], [2.5, -3.0]];
    let point = |(i, start)| snapped_point(board, &format!("P_{i}"), start, 2.0, Blue);
    let simple: Vec<DVec2> = (1..).zip(starts).map(point).collect();
    let progress = board.progress();
    let cubics = curves_through(3, &exact_points(&simple), &exact_points(&[double]), &progress)?;
    board.readout("Independent solutions", cubics.len());
    let [f] = &cubics[..] else {
        return Err("These points leave more than one cubic. Move them apart.".into());
    };
    board.zero_set(f.in_the_plane(), Black.thick());
    board.formula(format!("{} = 0", abridged(f)));
    match Pencil::of(f, &progress) {
        Ok(pencil) => mark_double_points(board, &pencil.curve)?,
        Err(_) => board.formula("The cubic has fallen apart, and contains a line.").ink(Pink),
    }
    Ok(())
}
