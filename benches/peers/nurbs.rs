//! Random cubic knots and weights, and the basis functions that both sides are checked against.

use loftsman::DVec3;
use nalgebra::Point4;

use crate::cubics::BOX;

pub const DEGREE: usize = 3;

/// Clamped and uneven, over `[0, 1]`, in the full form.
pub fn random_knots(rng: &mut fastrand::Rng, controls: usize) -> Vec<f64> {
    let mut knots = vec![0.0; DEGREE + 1];
    for _ in DEGREE..controls {
        knots.push(knots[knots.len() - 1] + 0.5 + rng.f64());
    }
    let end = knots[controls];
    knots.extend([end; DEGREE]);
    knots.iter().map(|knot| knot / end).collect()
}

pub fn random_point(rng: &mut fastrand::Rng) -> DVec3 {
    BOX * DVec3::new(rng.f64(), rng.f64(), rng.f64())
}

pub fn random_weight(rng: &mut fastrand::Rng) -> f64 {
    0.5 + 1.5 * rng.f64()
}

pub fn for_curvo(point: DVec3, weight: f64) -> Point4<f64> {
    (point.extend(1.0) * weight).to_array().into()
}

/// The value and slope of each basis function that is not zero at `t`, with its index.
pub fn basis(knots: &[f64], t: f64) -> impl Iterator<Item = (usize, [f64; 2])> {
    let span = knots.partition_point(|&knot| knot <= t && knot < 1.0) - 1;
    (span - DEGREE..=span).map(move |i| (i, cox_de_boor(knots, span, i, DEGREE, t)))
}

fn cox_de_boor(knots: &[f64], span: usize, i: usize, degree: usize, t: f64) -> [f64; 2] {
    if degree == 0 {
        return [f64::from(i == span), 0.0];
    }
    let [left, right] = [i, i + 1].map(|j| {
        let width = knots[j + degree] - knots[j];
        if width > 0.0 { cox_de_boor(knots, span, j, degree - 1, t)[0] / width } else { 0.0 }
    });
    [(t - knots[i]) * left + (knots[i + degree + 1] - t) * right, degree as f64 * (left - right)]
}
