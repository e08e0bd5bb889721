//! What a T-mesh says about its blending functions.

use crate::engine::curve::Control;
use crate::engine::surface::tspline::{self, Blend, TSpline};
use crate::engine::surface::{AnySurface, Direction};
use crate::lessons::board::*;
use crate::scene::story::{NAMES, knot_list};

/// For each line of constant s, the lines of t between which it runs; and the other way round.
const COLUMNS: [[usize; 2]; 9] =
    [[0, 6], [0, 6], [2, 6], [0, 4], [0, 6], [3, 6], [0, 4], [0, 6], [0, 6]];
const ROWS: [[usize; 2]; 7] = [[0, 8], [0, 8], [0, 4], [3, 7], [1, 7], [0, 8], [0, 8]];

fn mesh<P: Place>(sheet: &mut Sheet, spline: &TSpline, at: impl Fn(usize) -> P, ink: Ink) {
    for &[a, b] in spline.edges() {
        sheet.segment(at(a), at(b), ink.thin());
    }
    sheet.dots((0..spline.places().len()).map(at), ink.thin());
}

/// The edges and vertices at their parameters.
pub fn preimage(sheet: &mut Sheet, spline: &TSpline, ink: Ink) {
    mesh(sheet, spline, |vertex| spline.parameters(spline.places()[vertex]), ink);
}

/// The same at their control points.
pub fn control_mesh(sheet: &mut Sheet, spline: &TSpline, ink: Ink) {
    mesh(sheet, spline, |vertex| spline.controls()[vertex].point(), ink);
}

/// A function's support, and the knots along its two rays.
pub fn rays(sheet: &mut Sheet, blend: &Blend, inks: [Ink; 2]) {
    let [s, t] = blend.knots;
    sheet.region([[s[0], t[0]], [s[4], t[0]], [s[4], t[4]], [s[0], t[4]]], Grey);
    for (knots, ink) in [s.map(|s| [s, t[2]]), t.map(|t| [s[2], t])].into_iter().zip(inks) {
        sheet.polyline(knots, ink.thick());
        knots.iter().for_each(|knot| _ = sheet.ring(knot, ink.thick()));
    }
}

/// A flat T-spline whose inner knot lines are dragged at the border, and the vertex that is chosen.
fn example(board: &mut Board, start: [f64; 2]) -> Outcome<(TSpline, usize)> {
    board.no_grid().frame([-1.0, -0.9], [8.0, 6.0]);
    let knots = [COLUMNS.len(), ROWS.len()].into_iter().zip(DVec2::AXES).zip(NAMES);
    let knots = knots.map(|((count, axis), name)| {
        let ruler = [0.4 * (axis - 1.0), axis];
        let mut line = |i: f64| {
            let knot = board.slider(&format!("#{name} {i}"), i, [i - 0.45, i + 0.45], ruler, Grey);
            board.tag(2.1 * ruler[0] + knot * axis, hundredths(knot), Black);
            knot
        };
        let inner = (1..count - 1).map(|i| line(i as f64));
        let last = (count - 1) as f64;
        let knots: Vec<_> = [0.0; 3].into_iter().chain(inner).chain([last; 3]).collect();
        board.tag(2.1 * ruler[0] + last * axis, format!("{name} = {last}"), Black);
        board.tag(2.1 * ruler[0], "0", Black);
        knots
    });
    let [s, t] = <[Vec<f64>; 2]>::try_from(knots.collect::<Vec<_>>()).unwrap_or_default();
    let within = |[first, last]: [usize; 2], line: usize| (first..=last).contains(&line);
    let crossings = (0..COLUMNS.len()).flat_map(|i| (0..ROWS.len()).map(move |j| [i, j]));
    let places: Vec<tspline::Place> =
        crossings.filter(|&[i, j]| within(COLUMNS[i], j) && within(ROWS[j], i)).collect();
    let next = |vertex: usize, axis: usize| {
        let later =
            (vertex + 1..places.len()).find(|&other| places[other][axis] == places[vertex][axis]);
        later.map(|other| [vertex, other])
    };
    let edges =
        (0..places.len()).flat_map(|vertex| [next(vertex, 0), next(vertex, 1)]).flatten().collect();
    let vertex =
        |&[i, j]: &tspline::Place| ([i + 2, j + 2], Control::plain(dvec3(s[i + 2], t[j + 2], 0.0)));
    let vertices = places.iter().map(vertex).collect();
    let spline = TSpline::new([s, t], vertices, edges)?;
    preimage(board, &spline, Black);
    let at = |vertex: usize| spline.parameters(spline.places()[vertex]);
    let nearest = |point: DVec2| {
        let by_distance =
            |&a: &usize, &b: &usize| at(a).distance(point).total_cmp(&at(b).distance(point));
        (0..places.len()).min_by(by_distance).unwrap_or(0)
    };
    let chosen = nearest(board.confined("P", start, |point| at(nearest(point)), Blue));
    Ok((spline, chosen))
}

pub fn knots(board: &mut Board) -> Outcome {
    let (spline, vertex) = example(board, [4.0, 2.0])?;
    let (blend, inks) = (spline.blend(vertex), [Orange, Green]);
    rays(board, &blend, inks);
    for (along, ink) in Direction::BOTH.into_iter().zip(inks) {
        let (name, knots) = (NAMES[along as usize], blend.knots[along as usize]);
        let range = [0.0, spline.knots(along).last().copied().unwrap_or(1.0)];
        let graph = board.graph(format!("The factor in {name}"), range, [0.0, 1.0]);
        graph.plot([knots[0], knots[4]], |x| blend.factor(along, x), ink.thick());
        graph.dots(knots.map(|knot| [knot, 0.0]), ink);
        board.readout(format!("Knots in {name}"), knot_list(knots)).ink(ink);
    }
    board.offer("T-spline", AnySurface::TSpline(spline));
    Ok(())
}

pub fn conversion(board: &mut Board) -> Outcome {
    let (spline, vertex) = example(board, [6.0, 1.0])?;
    // With only this point raised by one, the heights of the B-spline's points are its shares.
    let mut controls = spline.controls().to_vec();
    controls[vertex].point.z = 1.0;
    let raised = spline.with_controls(controls)?;
    let (surface, mut added) = (raised.to_nurbs()?, 0);
    for (index, control) in surface.controls().iter().enumerate() {
        let place = surface.place_of(index).map(|line| line + 2);
        let (at, share) = (spline.parameters(place), control.homogeneous().z);
        if !spline.places().contains(&place) {
            board.dot(at, Green);
            added += 1;
        }
        if share > 0.0 {
            board.ring(at, Orange.thick()).label(fixed(share, 2));
        }
    }
    let [columns, rows] = surface.counts();
    let at = |i: usize, j: usize| spline.parameters([i + 2, j + 2]);
    (0..columns)
        .for_each(|i| _ = board.segment(at(i, 0), at(i, rows - 1), Green.thin().faint().dashed()));
    (0..rows).for_each(|j| {
        _ = board.segment(at(0, j), at(columns - 1, j), Green.thin().faint().dashed())
    });
    board.readout("Points of the T-spline", spline.controls().len());
    board.readout("Added for the B-spline", added).ink(Green);
    board.offer("B-spline", surface);
    Ok(())
}
