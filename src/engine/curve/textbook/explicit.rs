//! Explicit B-splines: graphs of functions, as plane curves whose x is their parameter.

use glam::DVec2;

use crate::engine::curve::limits::check_count;
use crate::engine::curve::{Curve, CurveError, Knots, Span};
use crate::engine::polynomial::Bernstein;
use crate::engine::vector::{Vector, mean};

impl Knots {
    /// The Greville abscissa of a control point: the mean of its polar label.
    pub(crate) fn greville(&self, control: usize) -> f64 {
        mean(&self.label(self.slot_of(control)))
    }

    /// The coefficients, on these open knots, of the polynomial `Σ powers[k]·tᵏ`: its polar values.
    /// Powers above the degree are refused.
    ///
    /// The polar form of `tᵏ` is the mean of all products of `k` different arguments.
    pub(crate) fn coefficients_of(&self, powers: &[f64]) -> Result<Vec<f64>, CurveError> {
        check_count("powers", powers.len(), self.degree() + 1)?;
        let polar_value = |control| {
            let means = symmetric_means(&self.label(self.slot_of(control)));
            powers.iter().zip(means).map(|(power, mean)| power * mean).sum()
        };
        Ok((0..self.control_count()).map(polar_value).collect())
    }
}

/// For each `k` from 0, the mean of the products of `k` different arguments.
fn symmetric_means(arguments: &[f64]) -> Vec<f64> {
    let mut means = vec![1.0];
    for (&argument, count) in arguments.iter().zip(1..) {
        means.push(0.0);
        for k in (1..=count).rev() {
            let share_with_it = k as f64 / count as f64;
            means[k] += share_with_it * (argument * means[k - 1] - means[k]);
        }
    }
    means
}

impl Span<DVec2> {
    /// The graph of a polynomial whose `[0, 1]` is stretched over `domain`.
    pub fn graph_of(polynomial: &Bernstein<f64>, domain @ [from, to]: [f64; 2]) -> Self {
        let polynomial = polynomial.elevated_to(1);
        let x = |i: usize| from.mix(to, i as f64 / polynomial.degree() as f64);
        let heights = polynomial.coefficients().iter().enumerate();
        Self::polynomial(heights.map(|(i, &y)| DVec2::new(x(i), y)), domain)
    }
}

impl Bernstein<f64> {
    /// The explicit Bézier curve `(t, f(t))`: its control points are evenly spaced in x.
    pub fn explicit(&self) -> Span<DVec2> {
        Span::graph_of(self, [0.0, 1.0])
    }
}

impl Curve<DVec2> {
    /// The graph of the spline function with these coefficients, on open knots.
    pub(crate) fn explicit(heights: &[f64], knots: Knots) -> Result<Self, CurveError> {
        check_count("heights", heights.len(), knots.control_count())?;
        let points = heights.iter().enumerate().map(|(i, &y)| DVec2::new(knots.greville(i), y));
        Self::bspline(points.collect::<Vec<_>>(), knots)
    }

    /// The graph of `scale` times the one basis function that has these `degree + 2` knots.
    pub(crate) fn basis_function(own: &[f64], scale: f64) -> Result<Self, CurveError> {
        let &[first, .., last] = own else { return Err(CurveError::EmptyDomain) };
        let degree = own.len() - 2;
        let inner: Vec<f64> = own.iter().copied().filter(|&t| first < t && t < last).collect();
        let knots = Knots::clamped_around(degree, [first, last], inner)?;
        // Every further repeat of the first knot makes it an earlier function of the clamped ones.
        let index = degree + 1 - own.iter().take_while(|&&t| t == first).count();
        let height = |i| if i == index { scale } else { 0.0 };
        Self::explicit(&(0..knots.control_count()).map(height).collect::<Vec<_>>(), knots)
    }
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::*;
    use crate::engine::testing::{assert_all_near, assert_near, evenly, for_seeds};

    #[test]
    fn polar_values_reproduce_a_polynomial_on_any_knots() {
        for_seeds(40, |rng| {
            let degree = rng.usize(1..=4);
            let intervals: Vec<f64> = (0..2 * degree + 2).map(|_| 0.1 + rng.f64()).collect();
            let knots = Knots::from_intervals(degree, &intervals).unwrap();
            let powers: Vec<f64> = (0..=degree).map(|_| rng.f64() - 0.5).collect();
            let graph = Curve::explicit(&knots.coefficients_of(&powers).unwrap(), knots).unwrap();
            for t in evenly(graph.domain(), 9) {
                let value = powers.iter().rev().fold(0.0, |sum, power| sum * t + power);
                assert_near(graph.sample(t).unwrap().point, DVec2::new(t, value), 1e-12);
            }
        });
    }

    #[test]
    fn single_basis_functions_have_their_known_values() {
        let at = |own: &[f64], t| Curve::basis_function(own, 6.0).unwrap().sample(t).unwrap().point;
        assert_near(at(&[0.0, 1.0, 2.0, 3.0, 4.0], 1.0), DVec2::new(1.0, 1.0), 1e-14);
        assert_near(at(&[0.0, 1.0, 2.0, 3.0, 4.0], 2.0), DVec2::new(2.0, 4.0), 1e-14);
        assert_near(at(&[0.0, 0.0, 0.0, 1.0, 1.0], 0.25).y, 6.0 * 27.0 / 64.0, 1e-14);
        assert_near(at(&[0.0, 0.0, 0.0, 0.0, 1.0], 0.5).y, 0.75, 1e-14);
        assert_near(at(&[0.0, 1.0, 1.0, 1.0, 1.0], 0.5).y, 0.75, 1e-14);
    }

    #[test]
    fn section_2_14_evenly_spaced_control_points_make_x_the_parameter() {
        let masses = [0, 1, 2, 3].map(|i| Bernstein::basis(3, i).explicit().point(0.25));
        assert_all_near(&masses, &[27.0, 27.0, 9.0, 1.0].map(|m| dvec2(0.25, m / 64.0)), 1e-16);
    }
}
