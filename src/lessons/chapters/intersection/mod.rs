//! Chapter 7: planar curve intersection.

mod clipping;
mod counting;
mod race;
mod subdivision;
mod substitution;

use crate::lessons::board::*;

pub const FIGURES: &[Entry] = &[
    ("bezouts-theorem", counting::bezout),
    ("circular-points", counting::two_circles),
    ("two-lines", substitution::two_lines),
    ("parametric-and-implicit", substitution::curve_and_circle),
    ("order-of-contact", substitution::order_of_contact),
    ("bezier-subdivision", subdivision::bezier),
    ("interval-subdivision", subdivision::interval),
    ("fat-lines", clipping::fat_lines),
    ("bezier-clipping", clipping::one_crossing),
    ("clipping-two-crossings", clipping::two_crossings),
    ("clipping-rational", clipping::rational),
    ("intersection-race", race::race),
];

type Piece = Span<DVec2>;

/// The curve P is always orange, and Q blue.
const INKS: [Ink; 2] = [Orange, Blue];
const NAMES: [&str; 2] = ["P", "Q"];

/// The Bézier curves P and Q, offered to the editor, with their polygons to drag.
fn pair(board: &mut Board, starts: [&[[f64; 2]]; 2]) -> Outcome<[Piece; 2]> {
    let pieces = [0, 1].map(|k| {
        Span::polynomial(board.polygon(NAMES[k], starts[k].iter().copied(), INKS[k]), UNIT)
    });
    for (name, piece) in NAMES.into_iter().zip(&pieces) {
        board.offer(name, piece.to_bezier()?);
    }
    Ok(pieces)
}

/// The length to which the figures' tolerances refer.
fn size_of([p, q]: &[Piece; 2]) -> f64 {
    p.hull_bounds().union(q.hull_bounds()).size()
}
