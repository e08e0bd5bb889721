//! Convex hull marching: roots from left to right, never stepping over one.
//!
//! A polynomial's graph lies in the hull of its control points, so it has no root before that
//! hull meets the axis. The march goes there, cuts off what lies behind, and looks again. It
//! closes in on a simple root quadratically, but creeps towards a multiple one.

use super::Bernstein;
use crate::engine::hull::first_rise;

/// One look at the hull.
#[derive(Clone, Debug)]
pub struct Stride {
    pub from: f64,
    /// The polynomial over `[from, 1]`, with the roots found so far divided out.
    pub ahead: Bernstein<f64>,
    /// Where the hull meets the axis. `None` if it does not, which ends the march.
    pub to: Option<f64>,
    pub reaches_root: bool,
}

impl Bernstein<f64> {
    /// The strides over `(0, 1]`. Beside a multiple root there can be millions: take what you need.
    ///
    /// A place is a root when the value there is within `tolerance` times the largest coefficient.
    pub fn march(&self, tolerance: f64) -> impl Iterator<Item = Stride> + use<> {
        let largest = self.coefficients().iter().fold(0.0, |most, c| c.abs().max(most));
        let mut next = (largest > 0.0).then(|| (0.0, self.clone().deflated_at_start()));
        std::iter::from_fn(move || {
            let (from, ahead) = next.take()?;
            let below = -ahead.first().signum();
            let Some(share) = first_rise(ahead.degree(), |i| below * ahead.coefficients()[i])
            else {
                return Some(Stride { from, ahead, to: None, reaches_root: false });
            };
            let (to, rest) = (from + share * (1.0 - from), ahead.split(share).1);
            // Rounding may carry the last stride just past the root.
            let reaches_root = below * rest.first() >= -tolerance * largest;
            let rest = if reaches_root { rest.without_root_at_start() } else { rest };
            next = (share < 1.0).then(|| (to, rest.deflated_at_start()));
            Some(Stride { from, ahead, to: Some(to), reaches_root })
        })
    }

    fn deflated_at_start(mut self) -> Self {
        while self.degree() > 0 && self.first() == 0.0 {
            self = self.without_root_at_start();
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::{assert_all_near, for_seeds};

    fn marched(polynomial: &Bernstein<f64>) -> Vec<f64> {
        let strides = polynomial.march(1e-14).take(10_000);
        strides.filter(|stride| stride.reaches_root).filter_map(|stride| stride.to).collect()
    }

    #[test]
    fn the_first_stride_ends_where_the_hull_meets_the_axis() {
        // 16·(t − ¼)(t − ¾) has the coefficients 3, −5, 3.
        let parabola = Bernstein::from_iter([3.0, -5.0, 3.0]);
        assert_eq!(parabola.march(1e-14).next().unwrap().to, Some(3.0 / 16.0));
        assert_all_near(&marched(&parabola), &[0.25, 0.75], 1e-13);
        assert_all_near(&marched(&Bernstein::from_iter([0.0, 2.0, -2.0, 0.0]))[..1], &[0.5], 1e-13);
        assert_eq!(Bernstein::from_iter([0.0; 3]).march(1e-14).count(), 0);
    }

    #[test]
    fn marching_finds_what_the_derivatives_find() {
        for_seeds(200, |rng| {
            let polynomial: Bernstein<f64> =
                (0..rng.usize(2..8)).map(|_| rng.f64() - 0.5).collect();
            assert_all_near(&marched(&polynomial), &polynomial.roots(), 1e-10);
        });
    }
}
