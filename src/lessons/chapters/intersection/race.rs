//! The four methods on one pair of curves, timed.

use std::hint::black_box;
use std::time::{Duration, Instant};

use super::{INKS, Piece, pair, size_of};
use crate::engine::algebra::ImplicitBezier;
use crate::engine::curve::intersect::clipping::by_clipping;
use crate::engine::curve::intersect::subdivision::{Monotone, Part, by_subdivision};
use crate::lessons::board::*;
use crate::scene::format::significant;

/// Eight digits, as a share of the figure's size.
const TOLERANCE: f64 = 1e-8;
/// Each method is run again and again for this long, and at least so often.
const HEAT: Duration = Duration::from_millis(1);
const FEWEST_RUNS: usize = 3;

type Method = fn([&Piece; 2], f64) -> Outcome<Vec<[f64; 2]>>;

const METHODS: [(&str, Method, Ink); 4] = [
    ("Bézier subdivision", subdivision::<Piece>, Purple),
    ("Interval subdivision", subdivision::<Monotone>, Teal),
    ("Bézier clipping", |curves, tolerance| Ok(by_clipping(curves, tolerance, |_| {})), Green),
    ("Implicitization", |[p, q], _| Ok(ImplicitBezier::new(p)?.intersections(q)?), Brown),
];

fn subdivision<T: Part>(curves: [&Piece; 2], tolerance: f64) -> Outcome<Vec<[f64; 2]>> {
    Ok(by_subdivision::<T>(curves, tolerance, |_, _, _| {})?)
}

/// The answer, and the best time in microseconds. Whatever else the machine does can only slow a
/// run, so the best one is steady where a mean would flicker.
fn timed<T>(work: impl Fn() -> T) -> (T, f64) {
    let (heat, mut best, mut runs) = (Instant::now(), Duration::MAX, 0);
    loop {
        let start = Instant::now();
        let answer = black_box(work());
        best = best.min(start.elapsed());
        runs += 1;
        if runs >= FEWEST_RUNS && heat.elapsed() >= HEAT {
            return (answer, best.as_secs_f64() * 1e6);
        }
    }
}

pub fn race(board: &mut Board) -> Outcome {
    let degree = board.whole("Degree", 3, [2, 8]);
    board.frame([-0.5, -0.5], [11.5, 7.5]).variant(degree);
    let zigzag = |place: fn(f64, f64) -> [f64; 2]| -> Vec<[f64; 2]> {
        let sway =
            |i: usize| (-1f64).powi(i as i32) * if i.is_multiple_of(degree) { 0.4 } else { 1.0 };
        (0..=degree).map(|i| place(i as f64 / degree as f64, sway(i))).collect()
    };
    let p = zigzag(|along, sway| [11.0 * along, 3.6 - 3.4 * sway]);
    let q = zigzag(|along, sway| [1.0 + 8.5 * along * (0.7 + 0.3 * along), 3.2 + 3.6 * sway]);
    let curves = pair(board, [&p, &q])?;
    for (curve, ink) in curves.iter().zip(INKS) {
        board.curve(curve, ink);
    }
    let tolerance = TOLERANCE * size_of(&curves);
    let results =
        METHODS.map(|(_, method, _)| timed(|| method(black_box(curves.each_ref()), tolerance)));
    if let Ok(found) = &results[2].0 {
        board.dots(found.iter().map(|&[s, _]| curves[0].point(s)), Pink.thick());
    }

    let slowest = results.iter().map(|result| result.1).fold(1.0, f64::max);
    let track = board.inset("Time for all crossings, on this machine");
    track.no_grid().frame([-7.0, -3.5], [17.0, 0.5]);
    for (lane, ((name, _, ink), (found, time))) in METHODS.into_iter().zip(&results).enumerate() {
        let (y, length) = (-(lane as f64), 13.0 * time / slowest);
        let track = board.below(0);
        track.tag([-3.0, y], name, ink);
        match found {
            Ok(found) => {
                track.rectangle([0.0, y - 0.3], [length, y + 0.3], ink.thick());
                track.tag(
                    [length + 1.5, y],
                    format!("{} µs", digits(significant(*time, 2), 2)),
                    ink,
                );
                board.readout(name, format!("{} found", found.len())).ink(ink);
            }
            Err(error) => {
                track.tag([1.5, y], "gave up", ink);
                board.formula(format!("{name}: {error}.")).ink(ink);
            }
        }
    }
    Ok(())
}
