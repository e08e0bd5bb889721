//! Buchberger's algorithm, pair by pair.

use crate::engine::algebra::Variable::{self, S, T, Z};
use crate::engine::algebra::{Polynomial, groebner_basis};
use crate::lessons::board::*;
use crate::lessons::chapters::exact::{abridged, example};

pub fn buchberger(board: &mut Board) -> Outcome {
    let examples = [
        ("Circle and hyperbola", "x² + y² = 5, xy = 2"),
        ("Implicitize a curve", "x = t² − 2, y = t³ − 2t"),
        ("One variable", "x³ − 7x + 6, x³ − 2x² − x + 2"),
        ("No solution", "x² + y² = 1, x² + y² = 4"),
    ];
    let start = example(board, &examples);
    board.frame([-3.5, -3.0], [3.5, 3.0]).is_numbered = true;
    let read = |text: &str| Ok(Polynomial::parse_list(text, &Variable::ALL)?);
    let mut list = board.field("Polynomials", start, read)?;
    let mut pairings = Vec::new();
    let basis = groebner_basis(&list, |pairing| pairings.push(pairing), &board.progress())?;
    // With the parameter gone, this is the curve that the steps are working toward.
    match basis.last().filter(|last| is_plane(last)) {
        Some(last) if !list.iter().any(is_plane) => {
            _ = board.zero_set(last.in_the_plane(), Pink.halo())
        }
        None => board.tag([0.0, 0.0], "No polynomial is in x and y alone, so none is drawn.", Grey),
        Some(_) => {}
    }
    let (given, step) = (list.len(), board.steps_from_last(pairings.len() + 2));
    for (i, polynomial) in (1..).zip(&list) {
        show(board, &format!("f_{i}"), polynomial, Blue.into());
    }
    if step > pairings.len() {
        // The given polynomials are still in their field, and the answer needs the room.
        board.notes.clear();
        board.caption("drop what is not needed");
        for (i, polynomial) in (1..).zip(&basis) {
            show(
                board,
                &format!("g_{i}"),
                polynomial,
                if i == basis.len() { Pink } else { Orange }.into(),
            );
        }
        return Ok(());
    }
    let Some((last, earlier)) = pairings[..step].split_last() else {
        board.caption("the given polynomials");
        return Ok(());
    };
    list.extend(
        earlier.iter().map(|pairing| pairing.remainder.clone()).filter(|rest| !rest.is_zero()),
    );
    for (i, polynomial) in (1..).zip(&list).skip(given) {
        show(board, &format!("f_{i}"), polynomial, Grey.thin());
    }
    let [i, j] = last.pair.map(|index| index + 1);
    board.caption(format!("cancel the leading terms of f_{i} and f_{j}"));
    board.formula(format!("S(f_{i}, f_{j}) = {}", abridged(format!("{:#}", last.s_polynomial))));
    if last.remainder.is_zero() {
        board.formula("Division by the list leaves 0.");
    } else {
        board.formula("Division by the list leaves");
        show(board, &format!("f_{}", list.len() + 1), &last.remainder, Pink.into());
    }
    Ok(())
}

/// Lists a polynomial, and draws its curve if it is one in x and y alone.
fn show(board: &mut Board, name: &str, polynomial: &Polynomial, style: Style) {
    board.formula(format!("{name} = {}", abridged(format!("{polynomial:#}")))).ink(style.ink);
    if is_plane(polynomial) {
        board.zero_set(polynomial.in_the_plane(), style);
    }
}

fn is_plane(polynomial: &Polynomial) -> bool {
    [S, T, Z].iter().all(|&variable| polynomial.degree_in(variable) == 0)
}
