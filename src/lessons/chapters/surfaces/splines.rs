//! Surfaces of several patches.

use super::tmesh::{control_mesh, preimage};
use super::{SQUARE, net, point_on, shade};
use crate::engine::curve::Knots;
use crate::engine::surface::Direction::{self, U, V};
use crate::engine::surface::tspline::{TSpline, largest_gap};
use crate::engine::surface::{AnySurface, Border, Surface, grid_legs};
use crate::engine::vector::Vector;
use crate::lessons::board::*;

const START: Border = Border { across: U, at_end: false };
const END: Border = Border { across: U, at_end: true };

/// Far below a pixel, and far above the rounding of a knot insertion.
const UNMOVED: f64 = 1e-6;

fn rows(counts: [usize; 2], mut point: impl FnMut(usize, usize) -> DVec3) -> Vec<Vec<DVec3>> {
    (0..counts[0]).map(|i| (0..counts[1]).map(|j| point(i, j)).collect()).collect()
}

fn points(surface: &Surface) -> Vec<DVec3> {
    surface.controls().iter().map(|control| control.point()).collect()
}

pub fn join(board: &mut Board) -> Outcome {
    let order = board.whole("Continuity n", 1, [0, 2]);
    let start = |first: usize, heights: [f64; 4]| {
        move |i: usize, j: usize| {
            let lift = if j == 1 || j == 2 { 0.8 } else { 0.0 };
            dvec3(1.7 * ((first + i) as f64 - 3.0), 1.7 * j as f64 - 2.5, heights[i] + lift)
        }
    };
    let leader = Surface::bezier(&board.net3("#P", [4, 4], start(0, [0.0, 0.2, 1.6, 2.2]), Blue))?;
    let own = start(3, [2.2, 1.0, 0.2, 0.6]);
    let free = rows([4, 4], |i, j| match i > order {
        true => board.point3(&format!("#Q {i} {j}"), own(i, j), Green),
        false => own(i, j),
    });
    let follower = Surface::bezier(&free)?.joined_to(START, &leader, END, order as u8)?;
    let controls = points(&follower);
    net(board, &controls, follower.counts(), Green.thin());
    net(
        board,
        &controls[..(order + 1) * follower.counts()[1]],
        [order + 1, follower.counts()[1]],
        Orange,
    );
    let [left, right] = [&leader, &follower].map(|surface| surface.patch([0, 0]));
    board.surface(SQUARE, |at| left.point(at), Blue);
    board.surface(SQUARE, |at| right.point(at), Green);
    board.seen_from(12.0, 38.0);
    let (before, after) = (left.jet(dvec2(1.0, 0.5)), right.jet(dvec2(0.0, 0.5)));
    board.readout("Jump in P_s, mid-seam", fixed(before.u.distance(after.u), 3));
    board.readout("Jump in P_{ss}, mid-seam", fixed(before.uu.distance(after.uu), 3));
    board.offer("left", leader);
    board.offer("right", follower);
    Ok(())
}

pub fn nurbs(board: &mut Board) -> Outcome {
    let step = board.steps_from(1, 4);
    let start = |i: usize, j: usize| {
        let height = [0.0, 2.0, 2.4, 0.2, 0.8][i] + [0.0, 1.0, 1.0, 0.0][j];
        dvec3(2.2 * i as f64 - 4.4, 2.0 * j as f64 - 3.0, height)
    };
    board.seen_from(14.0, 44.0);
    let controls = board.net3("#P", [5, 4], start, Blue);
    let knots = [Knots::clamped(3, 5)?, Knots::clamped(3, 4)?];
    let mut weights = vec![vec![1.0; 4]; 5];
    weights[2][1] = board.weight("w", controls[2][1], 1.0, [0.1, 10.0], Blue);
    let mut surface = Surface::bspline(&controls, knots)?.with_weights(&weights)?;
    let (domain, patches) = (surface.domain(), AnySurface::from(surface.clone()).patches());
    let point = |at| point_on(&patches, at);
    let at = board.spot("new knots", [0.5, 0.5], [[0.05, 1.95], [0.05, 0.95]], point, Orange);
    for along in Direction::BOTH.into_iter().take(step) {
        surface = surface.insert_knot(along, at[along as usize])?;
    }
    let pieces = AnySurface::from(surface.clone()).patches();
    for (k, piece) in pieces.iter().enumerate() {
        for (along, side) in [(U, 0.0), (U, 1.0), (V, 0.0), (V, 1.0)] {
            board.curve(&piece.isocurve(along, side), Black.thin());
        }
        if step == 3 {
            board.surface(SQUARE, |at| piece.point(at), Ink::nth(k + 1));
        }
    }
    if step < 3 {
        shade(board, domain, &patches, Grey);
    }
    if step == 1 || step == 2 {
        let (old, all) = (controls.concat(), points(&surface));
        let is_new = |point: &DVec3| old.iter().all(|other| other.distance(*point) > UNMOVED);
        for leg in grid_legs(surface.counts()).into_iter().map(|leg| leg.map(|end| all[end])) {
            if leg.iter().all(is_new) {
                board.polyline(leg, Orange);
            }
        }
        board.dots(all.into_iter().filter(is_new), Orange);
    }
    board.caption(
        [
            "two patches, which meet at the knot s = 1",
            "a knot in s goes into every row",
            "a knot in t goes into every column",
            "with every knot tripled, the surface falls into Bézier patches",
        ][step],
    );
    let [m, n] = surface.counts().map(|count| if step == 3 { 3 * (count - 3) + 1 } else { count });
    board.readout("Control points", format!("{m} × {n}"));
    board.readout("Patches", pieces.len());
    board.offer("surface", surface);
    Ok(())
}

pub fn simplification(board: &mut Board) -> Outcome {
    const COUNT: usize = 13;
    let tolerance = board.number("Tolerance", 0.06, [0.01, 0.5]);
    let top = board.point3("bump", [-2.0, -2.0, 3.0], Orange);
    let flat = Surface::sheet(10.0, 10.0, [COUNT; 2])?;
    let raised =
        |p: DVec3| p.with_z(top.z * (-p.truncate().distance_squared(top.truncate())).exp());
    let surface = AnySurface::from(flat).mapped(raised)?;
    let spline = TSpline::simplified(&surface, tolerance, &board.progress())?;
    let patches = spline.patches();
    shade(board, spline.domain(), &patches, Grey);
    for ends in spline.edges() {
        let [a, b] = ends.map(|end| spline.parameters(spline.places()[end]));
        let steps = (0..=12).map(|step| a.mix(b, f64::from(step) / 12.0));
        board.polyline(steps.map(|at| point_on(&patches, at)), Blue.thin());
    }
    preimage(board.inset("The T-mesh").no_grid(), &spline, Blue);
    board.readout("Control points as NURBS", COUNT * COUNT);
    board.readout("As a T-spline", spline.controls().len()).ink(Blue);
    board.readout("Largest gap", fixed(largest_gap(&patches, &surface.patches()), 4));
    board.offer("T-spline", AnySurface::TSpline(spline));
    Ok(())
}

pub fn merging(board: &mut Board) -> Outcome {
    let is_merged = board.steps(2) == 1;
    let mut sheets = Vec::new();
    for (side, count, ink) in [(-1.0, 5, Blue), (1.0, 6, Green)] {
        let seam = if side < 0.0 { 4 } else { 0 };
        let flat = Surface::sheet(5.0, 6.0, [5, count])?;
        let controls = rows([5, count], |i, j| {
            let p = flat.controls()[i * count + j].point() + DVec3::X * 2.7 * side;
            let p = p.with_z(0.9 * (0.8 * p.y + 0.3 * side).cos() - 0.04 * p.x * p.x);
            if i == seam { board.point3(&format!("#{side} {j}"), p, ink) } else { p }
        });
        let sheet = Surface::bspline(&controls, [U, V].map(|along| flat.knots(along).clone()))?;
        if !is_merged {
            net(board, &points(&sheet), sheet.counts(), ink.thin());
            shade(board, sheet.domain(), &AnySurface::from(sheet.clone()).patches(), ink);
        }
        sheets.push(AnySurface::from(sheet));
    }
    board.seen_from(8.0, 58.0);
    let spline = TSpline::merged(&sheets[0], END, &sheets[1], START, 0)?;
    if is_merged {
        shade(board, spline.domain(), &spline.patches(), Grey);
        control_mesh(board, &spline, Orange);
    }
    preimage(board.inset("The merged T-mesh").no_grid(), &spline, Orange);
    board.caption(if is_merged {
        "one T-spline, without a gap"
    } else {
        "two surfaces with different knots"
    });
    board.readout("Control points, merged", spline.controls().len()).ink(Orange);
    board.readout("One NURBS would need", spline.nurbs_count());
    board.offer("T-spline", AnySurface::TSpline(spline));
    Ok(())
}
