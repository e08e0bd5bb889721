//! The textbook approximation, on parameters and knots that are given: the B-spline with the least
//! `Σ |P(τⱼ) − Qⱼ|² + λ ∫ |P″|²`.

use super::Parametrization;
use super::places::chords;
use crate::engine::curve::{Curve, CurveError, Knots};
use crate::engine::least_squares::LeastSquares;
use crate::engine::polynomial::Bernstein;
use crate::engine::quadrature;
use crate::engine::vector::Point;

/// An equation this much heavier than the others is met to within rounding, since its miss falls
/// with the square of its weight. Givens rotations do not mind the imbalance.
const BINDING: f64 = 1e8;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SmoothingError {
    #[error(transparent)]
    Curve(#[from] CurveError),
    #[error("control point {0} is undetermined: too few points have their parameters under it")]
    Undetermined(usize),
}

/// Points, each with the parameter at which a curve should pass it. The parameters do not fall.
pub struct Data<'a, V> {
    pub points: &'a [V],
    pub parameters: &'a [f64],
}

impl Parametrization {
    /// A parameter for each point, from 0 to 1.
    pub fn spread<P: Point>(self, points: &[P]) -> Result<Vec<f64>, CurveError> {
        let mut sums = vec![0.0];
        for chord in chords(points, false) {
            sums.push(sums[sums.len() - 1] + self.interval(chord));
        }
        let total = sums[sums.len() - 1];
        let shares = sums.iter().map(|sum| sum / total);
        if total > 0.0 { Ok(shares.collect()) } else { Err(CurveError::NoExtent) }
    }
}

impl<P: Point> Data<'_, P> {
    /// The best curve on open `knots`, for a `fairness` λ of zero or more, among those that pass
    /// right through the `pinned` points.
    pub fn smoothed(
        &self,
        knots: &Knots,
        fairness: f64,
        pinned: &[usize],
    ) -> Result<Curve<P>, SmoothingError> {
        if fairness == 0.0 {
            self.check_coverage(knots)?;
        }
        let mut system = LeastSquares::new(knots.control_count());
        for (j, (&point, &t)) in self.points.iter().zip(self.parameters).enumerate() {
            let weight = if pinned.contains(&j) { BINDING * (1.0 + fairness).sqrt() } else { 1.0 };
            let span = knots.span_at(t);
            let row: Vec<f64> = knots.basis(span, t).iter().map(|share| share * weight).collect();
            system.add(span as usize, &row, point * weight);
        }
        for (span, row) in bending_rows(knots) {
            let row: Vec<f64> = row.iter().map(|share| share * fairness.sqrt()).collect();
            system.add(span, &row, P::ZERO);
        }
        Ok(Curve::bspline(system.solve(), knots.clone())?)
    }

    /// Schoenberg and Whitney's condition: each basis function needs a parameter of its own.
    fn check_coverage(&self, knots: &Knots) -> Result<(), SmoothingError> {
        let mut control = 0;
        for run in self.parameters.chunk_by(|a, b| a == b) {
            let span = knots.span_at(run[0]);
            let mut shares = knots.basis(span, run[0]).into_iter().zip(span as usize..);
            control += usize::from(shares.any(|(share, slot)| slot == control && share > 0.0));
        }
        let is_covered = control == knots.control_count();
        if is_covered { Ok(()) } else { Err(SmoothingError::Undetermined(control)) }
    }

    /// `Σ |P(τⱼ) − Qⱼ|²`
    pub fn squared_error(&self, curve: &Curve<P>) -> f64 {
        let spans = curve.spans();
        let misses =
            spans.points(self.parameters.iter().copied()).zip(self.points).map(|(p, &q)| p - q);
        misses.map(|miss| miss.inner(miss)).sum()
    }
}

impl<P: Point> Curve<P> {
    /// `∫ |P″|²`, for an open polynomial curve.
    pub(crate) fn bending_energy(&self) -> f64 {
        let squared = |(span, row): (usize, Vec<f64>)| {
            let terms = row.iter().zip(&self.controls()[span..]);
            let sum = terms.fold(P::ZERO, |sum, (&share, control)| sum + control.point * share);
            sum.inner(sum)
        };
        bending_rows(self.knots()).into_iter().map(squared).sum()
    }
}

/// Combinations of the control points from a first one on, whose squares add up to `∫ |P″|²`.
fn bending_rows(knots: &Knots) -> Vec<(usize, Vec<f64>)> {
    let (mut rows, slots) = (Vec::new(), 0..=knots.degree());
    for span in knots.spans() {
        let [start, end] = knots.span_domain(span);
        let piece = |slot: usize| -> Bernstein<f64> {
            knots
                .bezier_net(span, slots.clone().map(|s| f64::from(s == slot)))
                .into_iter()
                .collect()
        };
        let basis: Vec<_> = slots.clone().map(piece).collect();
        rows.extend(quadrature::nodes().map(|(u, weight)| {
            let scale = (weight / (end - start).powi(3)).sqrt();
            (span as usize, basis.iter().map(|function| function.jet(u)[2] * scale).collect())
        }));
    }
    rows
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2};

    use super::*;
    use crate::engine::testing::{assert_all_near, assert_near, bezier, for_seeds, random_points};

    const QUARTERS: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];

    #[test]
    fn section_11_4_fairing_flattens_a_zigzag() {
        let points = [0.0, 1.0, 0.0, 1.0, 0.0].map(|y| dvec2(0.0, y));
        let data = Data { points: &points, parameters: &QUARTERS };
        for (fairness, outer, inner) in [
            (0.0, 4.0 / 35.0, 92.0 / 105.0),
            (0.01, 356.0 / 1515.0, 3068.0 / 4545.0),
            (1e12, 0.4, 0.4),
        ] {
            let curve = data.smoothed(&Knots::clamped(3, 4).unwrap(), fairness, &[]).unwrap();
            let heights: Vec<f64> = curve.controls().iter().map(|c| c.point.y).collect();
            assert_all_near(&heights, &[outer, inner, inner, outer], 1e-9);
        }
    }

    #[test]
    fn pinned_points_are_met_and_no_other_curve_through_them_costs_less() {
        for_seeds(20, |rng| {
            let points: Vec<DVec2> = random_points(rng, 9);
            let parameters = Parametrization::Chord.spread(&points).unwrap();
            let data = Data { points: &points, parameters: &parameters };
            let knots = Knots::clamped_around(3, [0.0, 1.0], [0.3, 0.4, 0.8]).unwrap();
            let [best, stiffer, looser] = [0.01, 0.011, 0.009]
                .map(|fairness| data.smoothed(&knots, fairness, &[0, 4]).unwrap());
            assert_near(best.spans().point(parameters[4]), points[4], 1e-9);
            let cost = |curve| data.squared_error(curve) + 0.01 * Curve::bending_energy(curve);
            assert!(cost(&best) < cost(&stiffer).min(cost(&looser)));
        });
    }

    #[test]
    fn knots_with_no_points_between_them_are_refused() {
        let data = Data { points: &[DVec2::ONE; 5], parameters: &QUARTERS };
        let knots = Knots::clamped_around(1, [0.0, 1.0], [0.1, 0.2]).unwrap();
        assert_eq!(data.smoothed(&knots, 0.0, &[]), Err(SmoothingError::Undetermined(1)));
    }

    #[test]
    fn the_integrals_of_a_parabola() {
        assert_near(bezier(&[[0.0, 0.0], [0.5, 0.0], [1.0, 1.0]]).bending_energy(), 4.0, 1e-13);
        let square: Bernstein<f64> = [0.0, 0.0, 1.0].into_iter().collect();
        assert_near(square.l2_norm(), 0.2f64.sqrt(), 1e-15);
    }
}
