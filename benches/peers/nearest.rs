//! The point of a cubic nearest to a random point.

use std::hint::black_box;

use kurbo::ParamCurveNearest;
use loftsman::DVec2;
use loftsman::internal::Pieces;

use crate::cubics::{self, COUNT, Cubic};
use crate::race::{race, report};

/// Of kurbo's parameter. Ours takes none, and is found to rounding.
const ACCURACY: f64 = 1e-9;

/// The reference looks for a minimum beside each of this many points.
const PROBES: usize = 2000;

pub fn row() -> f64 {
    let (cubics, mut rng) = (cubics::random(4), fastrand::Rng::with_seed(5));
    let targets: Vec<_> = cubics.iter().map(|_| cubics::random_point(&mut rng)).collect();
    let ours: Vec<_> = cubics.iter().map(|cubic| Pieces::of(&cubics::for_us(cubic))).collect();
    let kurbos: Vec<_> = cubics.iter().map(cubics::for_kurbo).collect();

    let by_us = |i: usize| ours[i].nearest(targets[i]).0;
    let by_kurbo = |i: usize| kurbos[i].nearest((targets[i].x, targets[i].y).into(), ACCURACY).t;
    let [us, kurbo] = race(
        COUNT,
        [&mut || (0..COUNT).for_each(|i| _ = black_box(by_us(i))), &mut || {
            (0..COUNT).for_each(|i| _ = black_box(by_kurbo(i)))
        }],
    );

    let least: Vec<_> = (0..COUNT).map(|i| least_distance(&cubics[i], targets[i])).collect();
    let findings = |nearest: &dyn Fn(usize) -> f64| {
        let error =
            |i| (cubics::point(&cubics[i], nearest(i)).distance(targets[i]) - least[i]).abs();
        format!("worst error in the distance {:.1e}", (0..COUNT).map(error).fold(0.0, f64::max))
    };
    report("loftsman", us, &findings(&by_us));
    report("kurbo", kurbo, &findings(&by_kurbo));
    kurbo / us
}

/// Dense sampling, and a ternary search around each dip.
fn least_distance(cubic: &Cubic, target: DVec2) -> f64 {
    let distance = |t: f64| cubics::point(cubic, t.clamp(0.0, 1.0)).distance(target);
    let dip = |k: usize| {
        let [mut low, here, mut high] = [-1.0, 0.0, 1.0].map(|i| (k as f64 + i) / PROBES as f64);
        if distance(here) > distance(low).min(distance(high)) {
            return None;
        }
        while high - low > 4.0 * f64::EPSILON {
            let (a, b) = (low + (high - low) / 3.0, high - (high - low) / 3.0);
            (low, high) = if distance(a) < distance(b) { (low, b) } else { (a, high) };
        }
        Some(distance(low).min(distance(here)))
    };
    (0..=PROBES).filter_map(dip).fold(f64::INFINITY, f64::min)
}
