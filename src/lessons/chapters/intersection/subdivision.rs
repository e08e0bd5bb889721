//! The two subdivision methods, round by round.

use super::{INKS, Piece, pair, size_of};
use crate::engine::curve::intersect::subdivision::{Monotone, Part, by_subdivision};
use crate::engine::hull::convex_hull;
use crate::lessons::board::*;

/// As a share of the figure's size. It takes about seven rounds, and later ones would not show.
const TOLERANCE: f64 = 1e-4;

pub fn bezier(board: &mut Board) -> Outcome {
    rounds(board, 2, "compare the two hulls", |board, part: &Piece, style| {
        let hull = convex_hull(part.points());
        board.region(&hull, style);
        board.outline(&hull, style.thin());
    })
}

pub fn interval(board: &mut Board) -> Outcome {
    rounds(board, 0, "cut where x or y turns back", |board, part: &Monotone, style| {
        let [start, end] = part.ends();
        board.rectangle(start, end, style);
        board.dots([start, end], style.thin());
    })
}

/// What one round compared.
struct Round<T> {
    /// Each curve's parts, and whether each is in a pair that is kept.
    parts: [Vec<(T, bool)>; 2],
    compared: usize,
    kept: usize,
}

impl<T: Part> Round<T> {
    fn record(&mut self, pair: [&T; 2], is_kept: bool) {
        self.compared += 1;
        self.kept += usize::from(is_kept);
        for (parts, part) in self.parts.iter_mut().zip(pair) {
            match parts.iter_mut().rev().find(|(known, _)| known.range() == part.range()) {
                Some((_, was_kept)) => *was_kept |= is_kept,
                None => parts.push((part.clone(), is_kept)),
            }
        }
    }
}

fn rounds<T: Part>(
    board: &mut Board,
    opening: usize,
    first_caption: &str,
    draw: impl Fn(&mut Board, &T, Style),
) -> Outcome {
    let p = [[0.0, 1.0], [2.0, 8.0], [8.0, 7.0], [11.0, 2.5]];
    let q = [[0.5, 6.5], [3.0, -1.5], [9.5, -1.0], [9.5, 8.0]];
    board.frame([-0.5, -1.5], [11.5, 8.5]);
    let curves = pair(board, [&p, &q])?;
    let mut rounds: Vec<Round<T>> = Vec::new();
    let found =
        by_subdivision(curves.each_ref(), TOLERANCE * size_of(&curves), |round, pair, kept| {
            if round == rounds.len() {
                rounds.push(Round { parts: [Vec::new(), Vec::new()], compared: 0, kept: 0 });
            }
            rounds[round].record(pair, kept);
        });
    let step = board.steps_from(opening, rounds.len());
    board.caption(if step == 0 { first_caption } else { "halve what is left, and compare" });
    for (k, parts) in rounds[step].parts.iter().enumerate() {
        board.curve(&curves[k], INKS[k].faint());
        for (part, is_kept) in parts {
            draw(board, part, if *is_kept { INKS[k].into() } else { Grey.faint() });
            if *is_kept {
                let [from, to] = part.range();
                board.curve(&curves[k].segment(from, to), INKS[k].thick());
            }
        }
    }
    let row = |(i, round): (usize, &Round<T>)| [i, round.compared, round.kept];
    let table = board.table("Pairs of parts", rounds[..=step].iter().enumerate().map(row));
    table.head(["step", "compared", "overlap"]).light(step, 2, Pink);
    let found = found?;
    if step + 1 == rounds.len() {
        board.dots(found.iter().map(|&[s, _]| curves[0].point(s)), Pink.thick());
        board.readout("Crossings of the last chords", found.len()).ink(Pink);
    }
    Ok(())
}
