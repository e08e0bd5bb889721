//! Exact results, rounded to floating point for drawing.

use glam::{DVec2, DVec3};
use num_bigint::BigInt;
use num_traits::One;

use super::number::quotient;
use super::{ExactCurve, Polynomial, Triple, Variable};
use crate::engine::curve::Span;
use crate::engine::polynomial::binomials;

impl Polynomial {
    /// The polynomial as a floating-point function of the given variables. Any others count as 1.
    pub fn function<const N: usize>(
        &self,
        variables: [Variable; N],
    ) -> impl Fn([f64; N]) -> f64 + Clone + Send + Sync + use<N> {
        let terms: Vec<([i32; N], f64)> = (self.numerators())
            .map(|(m, c)| (variables.map(|v| m.power(v) as i32), quotient(c, self.denominator())))
            .collect();
        move |at| {
            let term =
                |(powers, c): &([i32; N], f64)| (0..N).fold(*c, |p, i| p * at[i].powi(powers[i]));
            terms.iter().map(term).sum()
        }
    }

    pub fn in_the_plane(&self) -> impl Fn(DVec2) -> f64 + Send + Sync + use<> {
        let function = self.function([Variable::X, Variable::Y]);
        move |point| function(point.to_array())
    }
}

/// A moving point or line as a floating-point function of t.
pub fn moving(triple: &Triple) -> impl Fn(f64) -> DVec3 + use<> {
    let functions = triple.each_ref().map(|p| p.written_in(Variable::T).function([Variable::T]));
    move |t| DVec3::from(functions.each_ref().map(|function| function([t])))
}

impl ExactCurve {
    /// The whole curve as two Bézier pieces, one for positive t and one for negative. With
    /// `t = u/(1 − u)`, the coefficients are control points times binomials.
    pub fn halves(&self) -> Vec<Span<DVec2>> {
        let scale = BigInt::one() << self.bits();
        let half = |sign: f64| {
            let control = |(i, binomial): (usize, f64)| {
                let point = self.0.each_ref().map(|p| quotient(&p.coefficient(i), &scale));
                DVec3::from(point) * sign.powi(i as i32) / binomial
            };
            Span::new(binomials(self.degree()).enumerate().map(control).collect(), [0.0, 1.0])
        };
        vec![half(1.0), half(-1.0)]
    }
}
