//! Ways to a curve through points.

use crate::engine::polynomial::{Bernstein, Nodes, Power};
use crate::lessons::board::*;

/// Four points on the canvas, and their nodes on the axis of a graph.
fn data(board: &mut Board, title: &str, heights: [f64; 2]) -> Outcome<(Vec<DVec2>, Nodes)> {
    board.frame([-0.5, 0.0], [10.5, 8.0]);
    let points = board.points("Q", [[1.0, 0.5], [2.2, 3.8], [6.5, 4.4], [7.2, 0.7]], Black);
    let graph = board.graph(title, UNIT, heights);
    let node =
        |(i, start)| graph.slider(&format!("t_{i}"), start, UNIT, [DVec2::ZERO, DVec2::X], Black);
    let nodes: Vec<f64> = [0.0, 0.3, 0.7, 1.0].into_iter().enumerate().map(node).collect();
    Ok((points, Nodes::new(&nodes)?))
}

/// Level `k` is column `k`, and starts in row `k`.
fn triangle(levels: &[Vec<DVec2>]) -> impl Iterator<Item = Vec<String>> {
    (0..levels.len()).map(|row| (0..=row).map(|k| coordinates(levels[k][row - k])).collect())
}

pub fn undetermined_coefficients(board: &mut Board) -> Outcome {
    let in_bernstein = board.choice("Basis", &["Bernstein", "Powers"]) == 0;
    let basis = |j: usize, t: f64| match in_bernstein {
        true => Bernstein::basis(3, j).at(t),
        false => t.powi(j as i32),
    };
    let (points, nodes) = data(board, "The basis at each node is a row of the matrix", UNIT)?;
    for j in 0..points.len() {
        board.below(0).plot(UNIT, |t| basis(j, t), Ink::nth(j));
        board.below(0).dots(nodes.values().iter().map(|&t| [t, basis(j, t)]), Ink::nth(j));
    }
    let solution = nodes.coefficients(&points, basis);
    let curve = if in_bernstein {
        board.polyline(&solution, Grey.thin());
        for (j, point) in solution.iter().enumerate() {
            board.dot(point, Ink::nth(j)).label(format!("C_{j}"));
        }
        solution.iter().copied().collect()
    } else {
        solution.iter().copied().collect::<Power<_>>().to_bernstein()
    };
    board.curve(&curve, Black.thick());
    let row = |row: Vec<f64>| (0..row.len()).map(move |j| Ink::nth(j).text(fixed(row[j], 3)));
    board.table("The matrix", nodes.matrix(basis).into_iter().map(row)).matrix();
    for (j, coefficient) in solution.iter().enumerate() {
        board.readout(format!("C_{j}"), coordinates(coefficient)).ink(Ink::nth(j));
    }
    board.offer("interpolant", Curve::bezier(curve.coefficients().iter().copied())?);
    Ok(())
}

pub fn lagrange(board: &mut Board) -> Outcome {
    let (points, nodes) = data(board, "The Lagrange polynomials", [-0.4, 1.2])?;
    let curve = nodes.lagrange(&points);
    board.curve(&curve, Black.thick());
    let t = board.bead("P(t)", 0.45, UNIT, |t| curve.at(t), Black);
    board.below(0).line([t, 0.0], DVec2::Y, Grey.thin().dashed());
    board.readout("t", fixed(t, 3));
    for (i, &point) in points.iter().enumerate() {
        let (basis, ink) = (nodes.lagrange_basis(i), Ink::nth(i));
        let pull = Style { weight: (3.0 * basis.at(t).abs()).clamp(0.5, 4.0), ..ink.into() };
        board.segment(curve.at(t), point, Style { is_dashed: basis.at(t) < 0.0, ..pull });
        board.below(0).plot(UNIT, |t| basis.at(t), ink);
        board.below(0).dot([nodes.values()[i], 1.0], ink).label(format!("L_{i}"));
        board.readout(format!("L_{i}(t)"), fixed(basis.at(t), 3)).ink(ink);
    }
    board.offer("interpolant", Curve::bezier(curve.coefficients().iter().copied())?);
    Ok(())
}

pub fn newton(board: &mut Board) -> Outcome {
    let step = board.steps_from(2, 4);
    let (points, nodes) = data(board, "The new term’s factor", [-0.3, 1.0])?;
    let curves = nodes.newton(&points);
    if let Some(before) = step.checked_sub(1).map(|step| &curves[step]) {
        board.curve(before, Blue.dashed());
        board.arrow(before.at(nodes.values()[step]), points[step], Orange.thin());
    }
    board.curve(&curves[step], Orange.thick());
    points[..=step].iter().for_each(|point| _ = board.ring(point, Orange.thick()));
    let earlier = Nodes::new(&nodes.values()[..step])?;
    board.below(0).plot(UNIT, |t| earlier.product(t), Orange);
    board.caption(match step {
        0 => "the constant Q_0".to_owned(),
        _ => format!("a term of degree {step} reaches Q_{step}, and is zero at the nodes before"),
    });
    let differences = nodes.divided_differences(&points);
    let table = board.table("Divided differences", triangle(&differences));
    table.head((0..points.len()).map(|k| format!("order {k}"))).light(step, step, Orange).wide();
    board.readout(format!("A_{step}"), coordinates(differences[step][0])).ink(Orange);
    Ok(())
}

pub fn neville(board: &mut Board) -> Outcome {
    let level = board.steps_from(2, 4);
    let (points, nodes) = data(board, "The nodes, and t", [-0.2, 1.0])?;
    let curve = nodes.lagrange(&points);
    board.curve(&curve, Black.thick());
    let t = board.bead("P(t)", 0.5, UNIT, |t| curve.at(t), Black);
    board.below(0).bead("P(t)", 0.5, UNIT, |t| [t, 0.0], Black);
    board.below(0).relabel("t");
    let levels = nodes.neville(&points, t);
    for (i, &point) in levels[level].iter().enumerate().filter(|_| level > 0) {
        let own = Nodes::new(&nodes.values()[i..=i + level])?;
        board.curve(&own.lagrange(&points[i..=i + level]), Orange.thin().dashed());
        let [a, b] = [levels[level - 1][i], levels[level - 1][i + 1]];
        board.polyline([a, point, b], Blue);
        board.dots([a, b], Blue);
        board.dot(point, Orange).label(format!("P_{{{i}…{}}}", i + level));
        let height = 0.25 * (i + 1) as f64;
        board.below(0).segment([own.values()[0], height], [own.values()[level], height], Orange);
    }
    board.caption(match level {
        0 => "the points themselves".to_owned(),
        _ => format!("points on the curves of degree {level}, each from two of the level before"),
    });
    let table = board.table("Neville’s triangle", triangle(&levels));
    table.head((0..points.len()).map(|k| format!("degree {k}"))).wide();
    for row in level..points.len() {
        table.light(row, level, Orange);
    }
    board.readout("t", fixed(t, 3));
    Ok(())
}

pub fn normals(board: &mut Board) -> Outcome {
    const STARTS: [([f64; 2], [f64; 2]); 4] = [
        ([0.5, 0.5], [-1.2, 0.5]),
        ([3.0, 3.5], [-0.4, 1.2]),
        ([6.5, 3.0], [0.5, 1.2]),
        ([9.5, 2.5], [-0.6, 1.2]),
    ];
    let chosen: &[usize] = [&[0, 1, 2, 3][..], &[0, 2]][board.choice("Points", &["Four", "Two"])];
    board.frame([-1.0, -1.0], [10.5, 6.0]);
    let points = board.points("Q", chosen.iter().map(|&i| STARTS[i].0), Black);
    let normal =
        |(i, &k): (usize, &usize)| board.vector(&format!("n_{i}"), points[i], STARTS[k].1, Orange);
    let normals: Vec<DVec2> = chosen.iter().enumerate().map(normal).collect();
    for (&point, normal) in points.iter().zip(&normals) {
        let along = normal.perp().normalize_or_zero();
        board.segment(point - along, point + along, Orange.thin());
    }
    let nodes = Nodes::even(points.len() - 1);
    board.curve(&nodes.lagrange(&points), Grey.thin().dashed());
    let curve = nodes.with_normals(&points, &normals)?;
    board.curve(&curve, Blue.thick());
    board.readout("Equations", 3 * points.len());
    board.readout("Degree", curve.degree()).ink(Blue);
    board.offer("interpolant", Curve::bezier(curve.coefficients().iter().copied())?);
    Ok(())
}
