//! B-spline basis functions: how much say each control point has at a parameter.

use smallvec::smallvec;

use super::Knots;
use crate::engine::polynomial::Coefficients;

impl Knots {
    /// The basis functions of a span's slots at `t`, by the Cox–de Boor recurrence.
    pub(crate) fn basis(&self, span: isize, t: f64) -> Coefficients<f64> {
        self.basis_observed(span, t, |_| {})
    }

    /// [`Self::basis`], showing `observe` the functions of each degree from 0 up. Entry `i` of
    /// degree `k` is the function that starts at knot `span − k + i`.
    pub(crate) fn basis_observed(
        &self,
        span: isize,
        t: f64,
        mut observe: impl FnMut(&[f64]),
    ) -> Coefficients<f64> {
        let mut values: Coefficients<f64> = smallvec![1.0];
        observe(&values);
        for degree in 1..=self.degree() as isize {
            let mut carried = 0.0;
            for (value, i) in values.iter_mut().zip(span + 1..) {
                let (low, high) = (self.knot(i - degree), self.knot(i));
                let share = *value / (high - low);
                *value = carried + share * (high - t);
                carried = share * (t - low);
            }
            values.push(carried);
            observe(&values);
        }
        values
    }

    /// The control points that have a say at `t`, each with `wᵢ·Nᵢ / Σ wⱼ·Nⱼ`.
    pub(crate) fn rational_basis(
        &self,
        span: isize,
        t: f64,
        weight: impl Fn(usize) -> f64,
    ) -> Vec<(usize, f64)> {
        let mut shares: Vec<(usize, f64)> = Vec::new();
        for (value, slot) in self.basis(span, t).into_iter().zip(span..) {
            let index = self.control_in(slot);
            // A closed curve with few points has the same one in several slots.
            match shares.get_mut((slot - span) as usize % self.control_count()) {
                Some((_, share)) => *share += value * weight(index),
                None => shares.push((index, value * weight(index))),
            }
        }
        let total: f64 = shares.iter().map(|(_, share)| share).sum();
        shares.iter_mut().for_each(|(_, share)| *share /= total);
        shares
    }
}
