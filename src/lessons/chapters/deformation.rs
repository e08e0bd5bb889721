//! Chapter 14: free-form deformation.

use std::f64::consts::{PI, TAU};

use crate::engine::bounds::Bounds;
use crate::engine::lattice::Lattice;
use crate::engine::surface::{Cage, Hold, grid_legs};
use crate::engine::vector::Vector;
use crate::lessons::board::*;

pub const FIGURES: &[Entry] = &[
    ("deformation", plane),
    ("deformation-in-space", space),
    ("deformation-continuity", continuity),
    ("deformed-line", line),
];

const SIZE: DVec2 = dvec2(9.0, 6.0);

/// A lattice that starts with a wave in it.
fn lattice(board: &mut Board) -> Outcome<Lattice> {
    let counts = [board.whole("Degree m", 3, [1, 5]) + 1, board.whole("Degree n", 2, [1, 5]) + 1];
    board.variant(format!("{counts:?}"));
    board.no_grid().frame([-0.5, -1.5], [9.5, 7.5]);
    let bounds = Bounds::of([DVec2::ZERO, SIZE]);
    let wavy = |&p: &DVec2| p + dvec2(0.9 * (0.5 * p.y).sin(), 1.6 * (0.7 * p.x).sin());
    let points =
        board.points("#P", Lattice::around(bounds, counts)?.points().iter().map(wavy), Blue);
    for [a, b] in grid_legs([counts[1], counts[0]]) {
        board.segment(points[a], points[b], Blue.thin().faint());
    }
    Ok(Lattice::new(bounds, counts, points)?)
}

/// Square paper in an inset, and its image on the canvas.
fn paper(board: &mut Board, lattice: &Lattice) {
    board.inset("Before").no_grid().frame(DVec2::ZERO, SIZE);
    let upright = (0..=SIZE.x as u32).map(f64::from).map(|x| [dvec2(x, 0.0), dvec2(x, SIZE.y)]);
    let level = (0..=SIZE.y as u32).map(f64::from).map(|y| [dvec2(0.0, y), dvec2(SIZE.x, y)]);
    for [from, to] in upright.chain(level) {
        board.curve(&lattice.image_of_line(from, to), Grey.thin());
        board.below(0).segment(from, to, Grey.thin());
    }
}

fn inside(point: DVec2) -> DVec2 {
    point.clamp(DVec2::ZERO, SIZE)
}

fn plane(board: &mut Board) -> Outcome {
    let lattice = lattice(board)?;
    paper(board, &lattice);
    let letter = [[1, 1], [2, 1], [2, 2], [3, 2], [3, 3], [2, 3], [2, 4], [4, 4], [4, 5], [1, 5]]
        .map(|corner| DVec2::from(corner.map(f64::from)));
    let ring = |angle: f64| dvec2(6.5, 3.0) + 2.0 * DVec2::from_angle(angle);
    let turn = [0.0, TAU];
    for (i, &corner) in letter.iter().enumerate() {
        board.curve(&lattice.image_of_line(corner, letter[(i + 1) % letter.len()]), Green.thick());
    }
    board.trace(turn, |angle| lattice.image(ring(angle)), Green.thick());
    board.below(0).outline(letter, Green);
    board.below(0).trace(turn, ring, Green);
    let point = board.below(0).confined("X", [6.5, 3.0], inside, Orange);
    board.dot(lattice.image(point), Orange.thick()).label("X′");
    board.readout("(s, t)", coordinates(point / SIZE));
    board.readout("X′", coordinates(lattice.image(point))).ink(Orange);
    Ok(())
}

fn line(board: &mut Board) -> Outcome {
    let lattice = lattice(board)?;
    paper(board, &lattice);
    let [from, to] = [("A", [0.5, 1.0]), ("B", [8.5, 5.0])]
        .map(|(name, start)| board.below(0).confined(name, start, inside, Orange));
    board.below(0).segment(from, to, Orange.thick());
    let image = lattice.image_of_line(from, to);
    board.polyline(image.coefficients(), Orange.thin());
    for (k, point) in image.coefficients().iter().enumerate() {
        board.dot(point, Orange).label(format!("Q_{{{k}}}"));
    }
    board.curve(&image, Orange.thick());
    board.readout("Degree of the image", image.degree()).ink(Orange);
    board.offer(
        "deformed line",
        Curve::bezier(image.elevated_to(1).coefficients().iter().copied())?,
    );
    Ok(())
}

/// The cage's free points as handles, each starting `displaced` from its place at rest.
fn dragged(board: &mut Board, rest: &Cage, displaced: impl Fn(DVec3) -> DVec3) -> Outcome<Cage> {
    let point = |(i, &point): (usize, &DVec3)| match rest.is_held(i) {
        true => point,
        false => board.point3(&format!("#P {i}"), displaced(point), Blue),
    };
    let cage = rest.with_points(rest.points().iter().enumerate().map(point).collect())?;
    for [a, b] in cage.legs() {
        board.segment(cage.points()[a], cage.points()[b], Blue.thin().faint());
    }
    let held = (0..cage.points().len()).filter(|&i| cage.is_held(i));
    board.dots(held.map(|i| cage.points()[i]), Grey.thin());
    Ok(cage)
}

fn space(board: &mut Board) -> Outcome {
    let rest =
        Cage::around(Bounds::of([dvec3(-3.0, -3.0, -0.8), dvec3(3.0, 3.0, 0.8)]), [3, 2, 2])?;
    let cage = dragged(board, &rest, |p| if p.x == 0.0 { p + 3.5 * DVec3::Z } else { p })?;
    let image = cage.map();
    let ring =
        |at: DVec2| (DVec2::from_angle(at.x) * (2.2 + 0.8 * at.y.cos())).extend(0.8 * at.y.sin());
    for half in [[0.0, PI], [PI, TAU]] {
        board.surface([half, [0.0, TAU]], |at| image(ring(at)), Green);
    }
    let moves = cage.points().iter().zip(rest.points()).map(|(a, b)| a.distance(*b));
    board.readout("Degrees", "2 × 1 × 1");
    board.readout("Longest move of a control point", fixed(moves.fold(0.0, f64::max), 2)).ink(Blue);
    Ok(())
}

fn continuity(board: &mut Board) -> Outcome {
    const HALF: DVec3 = dvec3(2.5, 1.0, 1.0);
    const REACH: f64 = 5.0;
    let order = board.whole("Continuity k", 1, [0, 2]);
    board.variant(order);
    let hold = Hold { order: order as u8, faces: [[true; 2], [false; 2], [false; 2]] };
    let rest = Cage::around(Bounds::of([-HALF, HALF]), [2; 3])?.with_hold(Some(hold))?;
    let cage = dragged(board, &rest, |p| p + 3.5 * DVec3::Z)?;
    let image = cage.map();
    let pipe = |at: DVec2| image(dvec3(at.x, 0.6 * at.y.cos(), 0.6 * at.y.sin()));
    for (x, ink) in [([-REACH, -HALF.x], Grey), ([-HALF.x, HALF.x], Green), ([HALF.x, REACH], Grey)]
    {
        board.surface([x, [0.0, TAU]], pipe, ink);
    }
    board.seen_from(15.0, 15.0).frame([-REACH, -1.0, -1.5], [REACH, 1.0, 4.5]);
    let moved = |x: f64| (image(DVec3::X * x) - DVec3::X * x).norm();
    let range = [-REACH, REACH];
    let graph =
        board.graph("How far the pipe’s axis moves", range, [0.0, largest(range, moved).max(0.1)]);
    graph.strip([-HALF.x, HALF.x].map(|x| [x, 0.0]), DVec2::Y, Blue.faint());
    graph.plot(range, moved, Green.thick());
    board.readout("Layers held at each end", order + 1);
    Ok(())
}
