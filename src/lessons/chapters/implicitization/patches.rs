//! The implicit equation of a patch of degrees 2 and 1.

use crate::engine::algebra::Variable::{X, Y, Z};
use crate::engine::algebra::{Polynomial, patch_equation};
use crate::engine::polynomial::Bernstein;
use crate::engine::surface::grid_legs;
use crate::engine::vector::Point;
use crate::lessons::board::*;
use crate::lessons::chapters::exact::{abridged, snap};

const NET: [[[f64; 3]; 2]; 3] = [
    [[0.0, 0.0, 0.0], [0.0, 4.0, 1.0]],
    [[2.0, 0.0, 4.0], [3.0, 4.0, 4.0]],
    [[5.0, 0.0, 1.0], [5.0, 4.0, 0.0]],
];

/// The drawing keeps this far inside the domain, since at a base point the patch is 0/0.
const MARGIN: f64 = 1e-6;

pub fn equation(board: &mut Board) -> Outcome {
    let height = board.slider("z", 1.5, [-1.0, 4.0], [[-1.0, -1.0, 0.0], [0.0, 0.0, 1.0]], Orange);
    board.segment([-1.0, -1.0, -1.0], [-1.0, -1.0, 4.0], Orange.thin().dashed());
    let (f, borders) = patch(board, 0)?;
    let corners = [[-1.0, -1.0], [6.0, -1.0], [6.0, 5.0], [-1.0, 5.0]];
    board.outline(corners.map(|[x, y]| [x, y, height]), Orange.thin());

    // Each ruling of the patch reaches the plane once at most.
    let section = |s: f64| {
        let [a, b] = borders.each_ref().map(|border| DVec3::project(border.at(s)));
        let t = (height - a.z) / (b.z - a.z);
        if (0.0..=1.0).contains(&t) { a.lerp(b, t) } else { DVec3::NAN }
    };
    board.trace(UNIT, section, Black.thick());
    let function = f.function([X, Y, Z]);
    let inset = board.inset("f = 0 in the plane, and the patch’s own part");
    inset.frame([-4.0, -3.0], [9.0, 7.0]);
    inset.zero_set(move |point| function([point.x, point.y, height]), Orange);
    inset.trace(UNIT, |s| section(s).truncate(), Black.thick());
    Ok(())
}

pub fn base_points(board: &mut Board) -> Outcome {
    let count = board.steps_from(1, 3);
    board.caption(["all weights are 1", "w_{00} = 0", "w_{00} = w_{21} = 0"][count]);
    patch(board, count).map(drop)
}

/// Draws the patch with so many corners of weight zero, and shows its equation. Returns that, and
/// the homogeneous borders at t = 0 and t = 1.
fn patch(
    board: &mut Board,
    base_points: usize,
) -> Outcome<(Polynomial, [Bernstein<glam::DVec4>; 2])> {
    let on_lattice = |point: DVec3| point.map(|c| snap(c, 1.0));
    let mut control = |i: usize, j: usize| {
        (board.confined3(&format!("P_{{{i}{j}}}"), NET[i][j], on_lattice, Blue), 1.0)
    };
    let mut net: Vec<Vec<_>> = (0..3).map(|i| vec![control(i, 0), control(i, 1)]).collect();
    for [a, b] in grid_legs([3, 2]) {
        board.segment(net[a / 2][a % 2].0, net[b / 2][b % 2].0, Blue.thin().faint());
    }
    for (i, j) in [(0, 0), (2, 1)].into_iter().take(base_points) {
        net[i][j].1 = 0.0;
        board
            .segment(net[1][j].0, net[i][1 - j].0, Pink.thick())
            .label(format!("(s, t) = ({j}, {j})"));
    }
    let borders =
        [0, 1].map(|j| net.iter().map(|row| DVec3::pack(row[j].0 * row[j].1, row[j].1)).collect());
    let [near, far]: &[Bernstein<_>; 2] = &borders;
    let point = |at: DVec2| DVec3::project(near.at(at.x).lerp(far.at(at.x), at.y));
    board.surface([[MARGIN, 1.0 - MARGIN]; 2], point, Grey);
    let f = patch_equation(&net, &board.progress())?;
    board.readout("Degree of the equation", f.degree());
    board.readout("Terms", f.terms().len());
    board.formula(format!("{} = 0", abridged(&f))).ink(Orange);
    Ok((f, borders))
}
