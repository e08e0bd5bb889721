//! All roots of a polynomial, the complex ones too, by Aberth's method.
//!
//! A complex number is a `DVec2`, whose `rotate` is the product.

use std::f64::consts::TAU;

use glam::DVec2;

use super::Bernstein;

/// A highest coefficient this small beside the largest is what rounding leaves of zero.
const VANISHED: f64 = 1e-12;

/// Rounding splits a double root into a pair about this far from the real axis.
const REAL: f64 = 1e-6;

/// Simple roots settle in about ten rounds, and multiple ones in a few dozen.
const MOST_ROUNDS: usize = 500;

impl Bernstein<f64> {
    /// The roots in the whole complex plane, each as often as it counts, by their real parts. Those
    /// that are missing from the degree lie at infinity. Meant for degrees up to about a dozen.
    ///
    /// `None` for the zero polynomial, or if the roots do not settle.
    pub fn complex_roots(&self) -> Option<Vec<DVec2>> {
        let power = self.to_power();
        let largest = power.coefficients().iter().fold(0.0, |most, c| c.abs().max(most));
        let degree = power.coefficients().iter().rposition(|c| c.abs() > VANISHED * largest)?;
        let monic: Vec<f64> = power.coefficients()[..=degree]
            .iter()
            .map(|c| c / power.coefficients()[degree])
            .collect();
        // Guesses that were mirrored in the real axis would stay so.
        let guess = |i| DVec2::from_angle(TAU * (i as f64 + 0.3) / degree as f64);
        let mut roots: Vec<DVec2> = (0..degree).map(guess).collect();
        (0..MOST_ROUNDS).find(|_| !improve(&monic, &mut roots))?;
        for root in roots.iter_mut().filter(|root| root.y.abs() <= REAL * root.x.abs().max(1.0)) {
            root.y = 0.0;
        }
        roots.sort_by(|a, b| a.x.total_cmp(&b.x));
        roots.iter().all(|root| root.is_finite()).then_some(roots)
    }
}

/// Newton's step for each root, with the others divided out. Returns whether any moved.
fn improve(coefficients: &[f64], roots: &mut [DVec2]) -> bool {
    let mut has_moved = false;
    for i in 0..roots.len() {
        let z = roots[i];
        let (mut value, mut slope, mut absolute) = (DVec2::ZERO, DVec2::ZERO, 0.0);
        for &c in coefficients.iter().rev() {
            slope = slope.rotate(z) + value;
            value = value.rotate(z) + DVec2::X * c;
            // Counting every root as at least 1 lets one at 0 settle too.
            absolute = absolute * z.length().max(1.0) + c.abs();
        }
        if value.length() > 2.0 * coefficients.len() as f64 * f64::EPSILON * absolute {
            let others = roots.iter().filter(|&&other| other != z);
            let repulsion: DVec2 = others.map(|&other| reciprocal(z - other)).sum();
            roots[i] -= reciprocal(slope.rotate(reciprocal(value)) - repulsion);
            has_moved = true;
        }
    }
    has_moved
}

fn reciprocal(z: DVec2) -> DVec2 {
    DVec2::new(z.x, -z.y) / z.length_squared()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::polynomial::Power;
    use crate::engine::testing::{assert_all_near, for_seeds};

    #[test]
    fn roots_are_real_complex_double_or_at_infinity() {
        // (t² + 1)(t − 2)², written with degree six.
        let sextic = Power::from_iter([4.0, -4.0, 5.0, -4.0, 1.0, 0.0, 0.0]).to_bernstein();
        let roots: Vec<DVec2> = sextic.complex_roots().unwrap().iter().map(|z| z.abs()).collect();
        assert_all_near(&roots, &[DVec2::Y, DVec2::Y, 2.0 * DVec2::X, 2.0 * DVec2::X], 1e-6);
        assert_eq!(Bernstein::from_iter([0.0; 3]).complex_roots(), None);
    }

    #[test]
    fn the_real_roots_in_the_unit_interval_are_among_them() {
        for_seeds(100, |rng| {
            let polynomial: Bernstein<f64> =
                (0..rng.usize(2..11)).map(|_| rng.f64() - 0.5).collect();
            let all = polynomial.complex_roots().unwrap();
            let inside = all.iter().filter(|z| z.y == 0.0 && (0.0..=1.0).contains(&z.x));
            assert_eq!(all.len(), polynomial.degree());
            assert_all_near(&inside.map(|z| z.x).collect::<Vec<_>>(), &polynomial.roots(), 1e-8);
        });
    }
}
