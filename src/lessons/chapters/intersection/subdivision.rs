//! The two subdivision methods, round by round.

use super::{INKS, Piece, pair, size_of};
use crate::engine::bounds::Bounds;
use crate::engine::curve::intersect::subdivision::{Monotone, Part, by_subdivision};
use crate::engine::hull::convex_hull;
use crate::lessons::board::*;

/// As a share of the figure's size. It takes about seven rounds.
const TOLERANCE: f64 = 1e-4;
/// The view reaches this many parts each way, to show those that have just been ruled out.
const PARTS_AROUND: f64 = 1.5;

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

    /// The view around the part of P that holds a meeting, or else around one that is kept.
    fn surroundings(&self, p: &Piece, meeting: Option<f64>) -> Option<Bounds<DVec2>> {
        let mut ranges = self.parts[0].iter().filter(|part| part.1).map(|(part, _)| part.range());
        let [from, to] = ranges.find(|&[from, to]| meeting.is_none_or(|s| from <= s && s <= to))?;
        let centre = p.point(meeting.unwrap_or(from.midpoint(to)));
        Some(Bounds::of([centre]).grown(PARTS_AROUND * p.segment(from, to).hull_bounds().size()))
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
    let asked = board.steps_from(opening, rounds.len() + 1);
    let (step, is_done) = (asked.min(rounds.len() - 1), asked == rounds.len());
    board.caption(match asked {
        _ if is_done => "cross the chords of what is left",
        0 => first_caption,
        _ => "halve what is left, and compare",
    });
    let meeting = found.as_ref().ok().and_then(|found| found.first()).map(|&[s, _]| s);
    board.close_in(rounds[step].surroundings(&curves[0], meeting).filter(|_| !is_done));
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
    if is_done {
        board.dots(found.iter().map(|&[s, _]| curves[0].point(s)), Pink.thick());
        board.readout("Crossings of the last chords", found.len()).ink(Pink);
    }
    Ok(())
}
