//! A polynomial that stands in for a smooth function on `[0, 1]`, and knows how well it does.

use std::array::from_fn;
use std::f64::consts::PI;
use std::sync::LazyLock;

use crate::engine::polynomial::Bernstein;

/// Halving the interval then cuts the error some five hundred times.
const DEGREE: usize = 8;

/// Each Chebyshev polynomial's values at the nodes, which are the extrema of the last.
static AT_NODES: LazyLock<[[f64; DEGREE + 1]; DEGREE + 1]> =
    LazyLock::new(|| from_fn(|k| from_fn(|j| ((k * j) as f64 * PI / DEGREE as f64).cos())));

/// The Chebyshev polynomials of `x = 1 − 2u`, by `Tₖ₊₁ = 2x·Tₖ − Tₖ₋₁`.
static IN_BERNSTEIN_FORM: LazyLock<Vec<Bernstein<f64>>> = LazyLock::new(|| {
    let mut all = vec![Bernstein::from_iter([1.0]), Bernstein::from_iter([1.0, -1.0])];
    for k in 1..DEGREE {
        all.push(all[k].product(&all[1], |a, x| 2.0 * x * a).minus(&all[k - 1]));
    }
    all.iter().map(|polynomial| polynomial.elevated_to(DEGREE)).collect()
});

/// The coefficients of a sum of Chebyshev polynomials, each of which stays within `[−1, 1]`.
pub struct Chebyshev([f64; DEGREE + 1]);

impl Chebyshev {
    pub fn interpolating(function: impl Fn(f64) -> f64) -> Self {
        let share = |i| if i == 0 || i == DEGREE { 0.5 } else { 1.0 };
        let values: [f64; DEGREE + 1] =
            from_fn(|j| share(j) * function(0.5 - 0.5 * AT_NODES[1][j]));
        Self(from_fn(|k| {
            let sum: f64 = values.iter().zip(&AT_NODES[k]).map(|(value, t)| value * t).sum();
            share(k) * sum * 2.0 / DEGREE as f64
        }))
    }

    /// An estimate of the error. The coefficients of a smooth function fall geometrically, so the
    /// last even one and the last odd one outweigh all that are missing.
    pub fn error(&self) -> f64 {
        self.0[DEGREE - 1].abs() + self.0[DEGREE].abs()
    }

    /// Bounds on the absolute value, from below and from above.
    pub fn absolute_range(&self) -> [f64; 2] {
        let swing: f64 = self.0[1..].iter().map(|c| c.abs()).sum();
        [self.0[0].abs() - swing, self.0[0].abs() + swing]
    }

    pub fn to_bernstein(&self) -> Bernstein<f64> {
        let terms = || self.0.iter().zip(IN_BERNSTEIN_FORM.iter());
        (0..=DEGREE).map(|i| terms().map(|(c, t)| c * t.coefficients()[i]).sum()).collect()
    }
}
