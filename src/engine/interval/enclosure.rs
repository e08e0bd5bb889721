//! Interval polynomials that are certain to hold a function: its Hermite interpolant, plus the
//! range of the remainder.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::DVec2;

use super::Interval;
use crate::engine::polynomial::Bernstein;

/// The polynomial of degree `2k` that holds a function over a stretch of some `length`.
///
/// `ends` are the function's first `k` derivatives at each end, from the value on, and `remainder`
/// holds derivative `2k` all along. The error is that derivative times `tᵏ(t − 1)ᵏ / (2k)!`, a
/// multiple of the middle Bernstein polynomial, so only the middle coefficient has a width.
fn enclose(ends: [Vec<f64>; 2], length: f64, remainder: Interval<f64>) -> Bernstein<Interval<f64>> {
    let k = ends[0].len();
    let (head, tail) = (end_of(&ends[0], length), end_of(&ends[1], -length));
    let hermite: Bernstein<f64> = head.into_iter().chain(tail.into_iter().rev()).collect();
    let mut coefficients =
        hermite.elevated_to(2 * k).map(Interval::exactly).coefficients().to_vec();
    // 1 / ((2k)!·C(2k, k)) is the square of k! / (2k)!.
    let scale: f64 = (k + 1..=2 * k).map(|i| -(length / i as f64).powi(2)).product();
    coefficients[k] = coefficients[k] + remainder * scale;
    coefficients.into_iter().collect()
}

/// The first `k` coefficients of a polynomial of degree `2k − 1` that starts with these
/// derivatives.
fn end_of(derivatives: &[f64], length: f64) -> Vec<f64> {
    let degree = 2 * derivatives.len() - 1;
    let difference = |(order, derivative): (usize, &f64)| {
        (0..order).fold(*derivative, |value, i| value * length / (degree - i) as f64)
    };
    let mut differences: Vec<f64> = derivatives.iter().enumerate().map(difference).collect();
    let next = |_| {
        let coefficient = differences[0];
        (1..differences.len()).for_each(|i| differences[i - 1] += differences[i]);
        coefficient
    };
    derivatives.iter().map(next).collect()
}

/// All the values of the sine between two angles.
fn sine_over([a, b]: [f64; 2]) -> Interval<f64> {
    let passes = |angle: f64| ((a.min(b) - angle) / TAU).ceil() * TAU + angle <= a.max(b);
    let low = if passes(-FRAC_PI_2) { -1.0 } else { a.sin().min(b.sin()) };
    let high = if passes(FRAC_PI_2) { 1.0 } else { a.sin().max(b.sin()) };
    Interval::between(low, high)
}

/// Holds the sine between two angles, to within rounding, from one or more `conditions` at each.
pub fn enclose_sine(angles: [f64; 2], conditions: usize) -> Bernstein<Interval<f64>> {
    // Each derivative is a quarter turn ahead of the one before.
    let ahead = |angle: f64, order: usize| angle + order as f64 * FRAC_PI_2;
    let k = conditions.max(1);
    let ends = angles.map(|angle| (0..k).map(|order| ahead(angle, order).sin()).collect());
    enclose(ends, angles[1] - angles[0], sine_over(angles.map(|angle| ahead(angle, 2 * k))))
}

/// Holds an arc of the unit circle, travelled at constant speed, as no rational curve can.
pub fn enclose_arc(angles: [f64; 2], conditions: usize) -> Bernstein<Interval<DVec2>> {
    let [x, y] = [FRAC_PI_2, 0.0].map(|lead| enclose_sine(angles.map(|a| a + lead), conditions));
    let paired = |(x, y): (&Interval<f64>, &Interval<f64>)| {
        Interval::around(DVec2::new(x.centre, y.centre), DVec2::new(x.radius, y.radius))
    };
    x.coefficients().iter().zip(y.coefficients()).map(paired).collect()
}
