//! One Bézier patch: its points and its tangents.

use super::{SQUARE, hill, net};
use crate::engine::surface::Direction::{U, V};
use crate::engine::surface::Patch;
use crate::lessons::board::*;

/// Shades the patch, with a point that is dragged over it.
fn spot(board: &mut Board, patch: &Patch) -> DVec2 {
    board.surface(SQUARE, |at| patch.point(at), Grey);
    let at = board.spot("P", [0.6, 0.35], SQUARE, |at| patch.point(at), Black);
    board.readout("(s, t)", coordinates(at));
    at
}

fn net_of(board: &mut Board, patch: &Patch, style: impl Into<Style>) {
    net(board, &Vec::from_iter(patch.points()), patch.degree.map(|n| n + 1), style);
}

pub fn isocurves(board: &mut Board) -> Outcome {
    let along = [U, V][board.choice("The curve runs along", &["s", "t"])];
    let patch = hill(board, [3, 2])?;
    let across = spot(board, &patch)[along.other() as usize];
    for row in patch.rows(along.other()) {
        board.curve(&Span::<DVec3>::new(row, [0.0, 1.0]), Green);
    }
    let curve = patch.isocurve(along, across);
    board.polyline(curve.points(), Orange.thin());
    for (i, point) in curve.points().enumerate() {
        board.dot(point, Orange).label(format!("Q_{i}"));
    }
    board.curve(&curve, Orange.thick());
    Ok(())
}

pub fn de_casteljau(board: &mut Board) -> Outcome {
    let step = board.steps_from(1, 4);
    let patch = hill(board, [3, 3])?;
    let levels = patch.levels(spot(board, &patch));
    for (k, (level, ink)) in levels.iter().zip([Orange, Green, Pink]).enumerate().take(step) {
        net_of(board, level, if k + 1 == step { ink.into() } else { ink.thin() });
    }
    board.caption(
        [
            "the net has 4 × 4 points",
            "each cell of the net gives one point, which leaves 3 × 3",
            "the same again leaves one cell",
            "its point is on the patch",
        ][step],
    );
    Ok(())
}

/// The arrows are a third of the derivatives: as long as the legs of a cubic.
fn show_tangents(board: &mut Board, point: DVec3, [along_s, along_t]: [DVec3; 2]) {
    board.arrow(point, point + along_s / 3.0, Orange.thick()).label("P_s");
    board.arrow(point, point + along_t / 3.0, Green.thick()).label("P_t");
    board.readout("P_s", coordinates(along_s)).ink(Orange);
    board.readout("P_t", coordinates(along_t)).ink(Green);
    if let Some(normal) = along_s.cross(along_t).try_normalize() {
        board.arrow(point, point + 2.0 * normal, Pink.thick()).label("n");
        board.readout("n", coordinates(normal)).ink(Pink);
    }
}

pub fn tangents(board: &mut Board) -> Outcome {
    let patch = hill(board, [3, 3])?;
    let at = spot(board, &patch);
    board.curve(&patch.isocurve(U, at.y), Orange.thin());
    board.curve(&patch.isocurve(V, at.x), Green.thin());
    let sample = patch.sample(at);
    show_tangents(board, sample.point, sample.derivatives);
    Ok(())
}

pub fn fast_evaluation(board: &mut Board) -> Outcome {
    let step = board.steps_from(2, 4);
    let patch = hill(board, [3, 3])?;
    let at = spot(board, &patch);
    let strip = patch.narrowed(U, at.x);
    let cell = strip.narrowed(V, at.y);
    if step > 0 {
        net_of(board, &strip, if step == 1 { Purple.into() } else { Purple.thin().faint() });
    }
    if step > 1 {
        let [a, b, c, d] = cell.corners();
        board.region([a, b, d, c], Teal);
        net_of(board, &cell, Teal);
    }
    if step > 2 {
        let jet = cell.jet(at);
        show_tangents(board, jet.point, [jet.u * 3.0, jet.v * 3.0]);
    }
    board.caption(
        [
            "the net has 4 × 4 points",
            "each row along s shrinks to two points",
            "the two rows that are left shrink too, to one cell",
            "that cell gives the point and both tangents",
        ][step],
    );
    Ok(())
}
