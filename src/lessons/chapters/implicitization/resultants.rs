//! When two polynomials have a root in common, and which.

use crate::engine::algebra::Variable::{T, X};
use crate::engine::algebra::{Polynomial, bezout_matrix_of, determinant, exact, null_space};
use crate::lessons::board::*;
use crate::lessons::chapters::exact::{abridged, graph_in_x, snap, typed};

const RANGE: [f64; 2] = [-5.0, 5.0];

pub fn resultant(board: &mut Board) -> Outcome {
    let degree = board.whole("Degree", 3, [1, 4]);
    board.variant(degree);
    let height = [6.0, 12.0, 25.0, 70.0][degree - 1];
    board.axes(RANGE, [-height, height]).name_axes("t", "");
    let mut roots = |name: &str, starts: [f64; 4], ink| -> Vec<f64> {
        let on_axis = |point: DVec2| dvec2(snap(point.x, 2.0).clamp(RANGE[0], RANGE[1]), 0.0);
        let root = |i| board.confined(&format!("{name}_{i}"), [starts[i], 0.0], on_axis, ink).x;
        (0..degree).map(root).collect()
    };
    let (a, b) =
        (roots("a", [0.0, 3.0, -3.0, -1.0], Blue), roots("b", [1.0, -2.0, 4.0, 2.0], Orange));
    let (f, g) = (with_roots(&a), with_roots(&b));
    compare(board, &f, &g, RANGE)?;

    let loose = &with_roots(&b[1..]) * &(Polynomial::from(T) - X.into());
    let by_root = determinant(&bezout_matrix_of(&f, &loose, T), &board.progress())?;
    let graph = graph_in_x(board, "The determinant as b_0 moves", &by_root, RANGE);
    graph.dot([b[0], by_root.function([X])([b[0]])], Orange.thick()).label("b_0");
    Ok(())
}

pub fn common_root(board: &mut Board) -> Outcome {
    board.axes([-4.0, 6.0], [-30.0, 30.0]).name_axes("t", "");
    let f = typed(board, "f", "t³ − t² − 11t − 4", &[T]);
    let g = typed(board, "g", "2t³ − 7t² − 5t + 4", &[T]);
    let lift = snap(board.height("raise g", -3.5, 0.0, [-25.0, 25.0], Orange), 1.0);
    board.segment([-3.5, -25.0], [-3.5, 25.0], Orange.thin().dashed());
    let (f, g) = (f?, g? + exact(lift).into());
    // Typed polynomials may have their roots anywhere.
    let roots = [&f, &g].into_iter().flat_map(|p| p.univariate(T).real_roots());
    let range = roots.fold([-4.0, 6.0], |[low, high], (t, _)| {
        [(t - 1.0).floor().min(low), (t + 1.0).ceil().max(high)]
    });
    let height = 0.3 * (range[1] - range[0]).powi(2);
    board.axes(range, [-height, height]);
    compare(board, &f, &g, range)?;

    let null = null_space(&bezout_matrix_of(&f, &g, T), &board.progress())?;
    board.readout("Common roots, complex too", null.len());
    if let [vector] = &null[..] {
        let entries: Vec<String> = vector.iter().map(ToString::to_string).collect();
        board.formula(format!("M · ({}) = 0", entries.join(", "))).ink(Pink);
    }
    if !null.is_empty() {
        let factor = f.univariate(T).gcd(&g.univariate(T)).written_in(T);
        board.formula(format!("Common factor: {factor}")).ink(Pink);
    }
    Ok(())
}

fn with_roots(roots: &[f64]) -> Polynomial {
    let factors = roots.iter().map(|&root| Polynomial::from(T) - exact(root).into());
    factors.fold(Polynomial::integer(1), |product, factor| &product * &factor)
}

/// Shows both graphs, their common roots, and Bézout's matrix with its determinant.
fn compare(board: &mut Board, f: &Polynomial, g: &Polynomial, range: [f64; 2]) -> Outcome {
    for (name, polynomial, ink) in [("f", f, Blue), ("g", g, Orange)] {
        let function = polynomial.function([T]);
        board.plot(range, |t| function([t]), ink);
        board.formula(format!("{name} = {}", abridged(polynomial))).ink(ink);
    }
    for (t, _) in f.univariate(T).gcd(&g.univariate(T)).real_roots() {
        board.line([t, 0.0], [0.0, 1.0], Pink.dashed());
        board.dot([t, 0.0], Pink.thick()).label(format!("t = {}", num(t)));
    }
    let matrix = bezout_matrix_of(f, g, T);
    board.table("M", &matrix).matrix();
    let value = determinant(&matrix, &board.progress())?;
    board.readout("det M", value).ink(Purple);
    Ok(())
}
