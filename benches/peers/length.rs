//! The arc length of a cubic.

use std::hint::black_box;

use kurbo::ParamCurveArclen;
use loftsman::internal::Pieces;

use crate::cubics::{self, COUNT, Cubic};
use crate::race::{race, report};

const TOLERANCE: f64 = 1e-9;

/// The reference halves a stretch until Simpson's rule has the mean speed over it to this.
const SETTLED: f64 = 1e-11;

pub fn row() -> f64 {
    let cubics = cubics::random(6);
    let ours: Vec<_> = cubics.iter().map(|cubic| Pieces::of(&cubics::for_us(cubic))).collect();
    let kurbos: Vec<_> = cubics.iter().map(cubics::for_kurbo).collect();

    let by_us = |i: usize| ours[i].length(black_box(TOLERANCE)).expect("a finite curve");
    let by_kurbo = |i: usize| kurbos[i].arclen(black_box(TOLERANCE));
    let [us, kurbo] = race(
        COUNT,
        [&mut || (0..COUNT).for_each(|i| _ = black_box(by_us(i))), &mut || {
            (0..COUNT).for_each(|i| _ = black_box(by_kurbo(i)))
        }],
    );

    let lengths: Vec<_> = cubics.iter().map(|cubic| by_simpson(cubic, 0.0, 1.0)).collect();
    let findings = |length: &dyn Fn(usize) -> f64| {
        let errors = (0..COUNT).map(|i| (length(i) - lengths[i]).abs());
        let broken = errors.clone().filter(|&error| error > TOLERANCE).count();
        let worst = errors.fold(0.0, f64::max);
        format!("worst error {worst:.1e}, {broken} of {COUNT} over {TOLERANCE:e}")
    };
    report("loftsman", us, &findings(&by_us));
    report("kurbo", kurbo, &findings(&by_kurbo));
    kurbo / us
}

fn by_simpson(cubic @ [p0, p1, p2, p3]: &Cubic, from: f64, to: f64) -> f64 {
    let [a, b, c, d, e] = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| {
        let t = from + (to - from) * share;
        3.0 * (p1 - p0).lerp(p2 - p1, t).lerp((p2 - p1).lerp(p3 - p2, t), t).length()
    });
    let (coarse, fine) = ((a + 4.0 * c + e) / 6.0, (a + 4.0 * (b + d) + 2.0 * c + e) / 12.0);
    if (fine - coarse).abs() <= SETTLED {
        return (to - from) * (fine + (fine - coarse) / 15.0);
    }
    let middle = 0.5 * (from + to);
    by_simpson(cubic, from, middle) + by_simpson(cubic, middle, to)
}
