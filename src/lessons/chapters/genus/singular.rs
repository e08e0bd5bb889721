//! Singular points, and what they take from the genus.

use super::VIEW;
use crate::engine::algebra::Variable::{X, Y};
use crate::engine::algebra::{
    Anatomy, DoubleKind, Polynomial, Singular, exact, exact_point, tangent_discriminant,
};
use crate::lessons::board::*;
use crate::lessons::chapters::exact::{snap, typed_curve};

pub fn genus(board: &mut Board) -> Outcome {
    let examples = [
        ("Lemniscate", "(x² + y²)² = 4(x² − y²)"),
        ("Smooth cubic", "y² = x³ − x"),
        ("Three petals", "(x² + y²)² = 2x³ − 6xy²"),
        ("Astroid", "(x² + y² − 4)³ + 108x²y² = 0"),
        ("Tacnode", "y² = x⁴ − x⁶/3"),
        ("Cusp at infinity", "y = x³"),
        ("Reducible", "x³ + xy² = 2x"),
    ];
    board.frame(VIEW[0], VIEW[1]);
    let f = typed_curve(board, &examples);
    let level = snap(board.height("c", 2.8, 0.0, [-2.0, 2.0], Blue), 8.0);
    board.relabel(format!("f = {}", num(level)));
    board.segment([2.8, -2.0], [2.8, 2.0], Blue.thin().dashed());
    let f = f? - exact(level).into();
    board.zero_set(f.in_the_plane(), Black.thick());

    let anatomy = Anatomy::of(&f, &board.progress())?;
    let mut rows = Vec::new();
    for singular in &anatomy.singular {
        for &(point, kind) in &singular.real {
            board
                .dot(point, Pink.thick())
                .label(kind.map_or(name(singular), |kind| kind.name().into()));
        }
        let places = [
            (singular.real.len(), "real"),
            (singular.complex, "complex"),
            (singular.infinite, "at infinity"),
        ];
        for (count, place) in places.into_iter().filter(|&(count, _)| count > 0) {
            rows.push([name(singular), format!("{count} {place}"), between(singular.delta)]);
        }
    }
    board.readout(format!("Most for degree {}", anatomy.degree), anatomy.allowance());
    if rows.is_empty() {
        board.readout("Singular points", "none");
    } else {
        board.table("", rows).head(["singular point", "where", "δ of each"]);
    }
    match anatomy.genus() {
        None => board.formula(format!(
            "No genus: over the complex numbers it is {} curves.",
            anatomy.components
        )),
        Some([0, 0]) => board.readout("Genus", "0, so it is rational"),
        Some([least, most]) if least == most => {
            board.readout("Genus", format!("{least}, so it is not rational"))
        }
        Some(range) => board.formula(format!(
            "The genus is {}. To say which takes irrational points infinitely near a singular one.",
            between(range)
        )),
    }
    .ink(Pink);
    Ok(())
}

fn name(singular: &Singular) -> String {
    match (singular.multiplicity, singular.milnor) {
        (2, 1) => "node".into(),
        (2, 2) => "cusp".into(),
        (2, 3) => "tacnode".into(),
        (2, _) => "higher double point".into(),
        (3, _) => "triple point".into(),
        (multiplicity, _) => format!("multiplicity {multiplicity}"),
    }
}

fn between([least, most]: [usize; 2]) -> String {
    if least == most { least.to_string() } else { format!("{least} to {most}") }
}

pub fn double_points(board: &mut Board) -> Outcome {
    board.frame([-4.5, -3.0], [4.5, 3.0]);
    let on_axis = |point: DVec2| dvec2(snap(point.x, 4.0), 0.0);
    let a = 0.0 - board.confined("−a", [-3.0, 0.0], on_axis, Blue).x;
    let f = Polynomial::parse("x³ − 3y²", &[X, Y])?
        + &Polynomial::parse("x²", &[X])? * &exact(a).into();
    board.zero_set(f.in_the_plane(), Black.thick());
    board.formula(format!("f = {f}"));
    board.readout("D at the origin", tangent_discriminant(&f).at(&exact_point(DVec2::ZERO)));
    for (point, kind) in
        Anatomy::of(&f, &board.progress())?.singular.into_iter().flat_map(|s| s.real)
    {
        let tangents = match kind {
            Some(DoubleKind::Crunode) => "two, real",
            Some(DoubleKind::Acnode) => "two, complex",
            _ => "one, twice",
        };
        board.readout("Tangents", tangents).ink(Orange);
        if a >= 0.0 {
            for side in [1.0, -1.0] {
                board.line(point, [1.0, side * (a / 3.0).sqrt()], Orange.dashed());
            }
        }
        board.dot(point, Pink.thick()).label(kind.map_or("", DoubleKind::name));
    }
    Ok(())
}
