//! What the knot vector does to a curve.

use super::shared::*;
use crate::engine::curve::{Ends, Knots};
use crate::lessons::board::*;

/// The length of a tooth of the curvature comb, for each unit of curvature.
const COMB_SCALE: f64 = 1.6;
const TEETH_PER_SPAN: usize = 20;
/// A curve that moves by less than this has only been rounded.
const UNMOVED: f64 = 1e-9;

pub fn polar_labels(board: &mut Board) -> Outcome {
    let curve = floating_cubic(board, EVEN_KNOTS)?;
    coloured_with_ruler(board, &curve);
    let (knots, spans) = (curve.knots(), curve.spans());
    for knot in knots.breaks() {
        board.dot(spans.point(knot.t), Black).label(format!("t = {}", num(knot.t)));
    }
    board.readout("Knot vector", listed(knots.values(), "  "));
    board.readout("Domain", listed(&curve.domain(), " ≤ t ≤ "));
    board.readout("Spans", spans.len());
    board.offer("B-spline", curve);
    Ok(())
}

pub fn multiple_knots(board: &mut Board) -> Outcome {
    let starts = [
        [0.0, 6.0],
        [0.0, 1.5],
        [2.5, 0.0],
        [4.0, 3.2],
        [7.0, 3.2],
        [8.5, 6.5],
        [11.5, 5.0],
        [11.5, 0.0],
    ];
    board.frame([-1.0, -0.5], [12.5, 6.8]);
    let inner = knot_ruler(board, &[2.0, 4.0, 4.0, 6.0], [0.1, 7.9]);
    let curve = dragged(board, &starts, Knots::clamped_around(3, [0.0, 8.0], inner)?, false)?;
    let spans = curve.spans();
    for span in spans.iter() {
        let tooth = |i: usize| {
            let u = i as f64 / TEETH_PER_SPAN as f64;
            let [point, velocity, _] = span.jet(u);
            let length = COMB_SCALE * span.curvature(u)?;
            Some([point, point - length * velocity.try_normalize()?.perp()])
        };
        let teeth: Vec<[DVec2; 2]> = (0..=TEETH_PER_SPAN).filter_map(tooth).collect();
        board.polyline(teeth.iter().map(|tooth| tooth[1]), Purple.thin());
        for tooth in teeth {
            board.polyline(tooth, Purple.thin().faint());
        }
    }
    board.curve(&curve, Black);
    for knot in curve.knots().breaks().iter().filter(|knot| !curve.domain().contains(&knot.t)) {
        let order = format!("C^{{{}}}", 3 - knot.multiplicity as isize);
        let ink = if knot.multiplicity > 1 { Pink } else { Black };
        board.dot(spans.point(knot.t), ink).label(&order);
        board.readout(format!("Knot {}, {}-fold", num(knot.t), knot.multiplicity), order).ink(ink);
    }
    board.offer("B-spline", curve);
    Ok(())
}

pub fn end_conditions(board: &mut Board) -> Outcome {
    let choice = board.choice("Ends", &["Bézier", "Floating", "Periodic"]);
    let degree = board.whole("Degree", 3, [1, 4]);
    let starts = [[3.5, 0.0], [0.0, 2.5], [2.0, 7.0], [5.5, 4.5], [10.0, 7.0], [9.0, 0.0]];
    let ends = [Ends::Bezier, Ends::Floating, Ends::Closed][choice];
    let curve = dragged(board, &starts, Knots::even(degree, starts.len(), ends)?, true)?;
    board.frame([-1.0, -0.5], [11.0, 7.5]);
    coloured_spans(board, &curve);
    let knots = listed(curve.knots().values(), "  ");
    board.readout("Knots", if curve.is_closed() { format!("… {knots} …") } else { knots });
    board.readout("Spans", curve.knots().spans().count());
    board.offer("B-spline", curve);
    Ok(())
}

pub fn joining(board: &mut Board) -> Outcome {
    let starts =
        [[2.0, 0.0], [0.0, 3.0], [2.5, 5.0], [5.0, 5.0], [7.5, 5.0], [10.0, 3.0], [8.0, 0.0]];
    let removals = board.steps_from_last(3);
    board.caption(["a triple knot", "remove one knot: C^1", "remove another: C^2"][removals]);
    board.frame([-1.0, -0.3], [11.0, 7.3]);
    let joint = parameter(ruler(board, "Knots", [0.0, 4.0]), "t", [2.0, 0.0], [0.1, 3.9], Black);
    let knots = Knots::clamped_around(3, [0.0, 4.0], [joint; 3])?;
    let pair = dragged(board, &starts, knots, removals == 0)?;
    coloured_with_ruler(board, &pair);

    let (mut spline, mut has_moved) = (pair.clone(), false);
    for name in ["The first removal moves it", "The second moves it"].into_iter().take(removals) {
        let (coarser, moved) = spline.remove_knot(joint)?;
        board.readout(name, if moved < UNMOVED { "not at all".into() } else { digits(moved, 2) });
        (spline, has_moved) = (coarser, has_moved || moved >= UNMOVED);
    }
    if removals > 0 {
        derived_polygon(board, &spline, Orange);
        if has_moved {
            board.curve(&spline, Orange.dashed());
        }
        for (i, point) in points_of(&spline).into_iter().enumerate() {
            board.label(point, label_of(spline.knots(), i), Orange);
        }
    }
    board.readout("Knots", listed(spline.knots().values(), "  "));
    board.offer("B-spline", spline);
    Ok(())
}
