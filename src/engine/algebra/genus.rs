//! The singular points of an implicit curve, and its genus.
//!
//! The genus of an irreducible curve of degree n is (n − 1)(n − 2)/2, less a number δ for every
//! singular point, be it complex or at infinity. δ adds up m(m − 1)/2 over the point's own
//! multiplicity m and those of the points infinitely near it.

use glam::DVec2;
use num_bigint::BigInt;
use num_traits::Signed;

use super::Variable::{X, Y, Z};
use super::error::go_on;
use super::matrix::relations;
use super::number::small_integers;
use super::parametric::frozen;
use super::resultant::subresultants;
use super::undetermined::monomials;
use super::zeros::{Cluster, common_zeros, sheared};
use super::{AlgebraError, DoubleKind, Polynomial, Rational, Triple, Univariate, place_of};
use crate::engine::progress::Progress;

/// Singular points that are alike.
pub struct Singular {
    pub multiplicity: usize,
    /// How often `f_x = 0` and `f_y = 0` meet there: 1 at a node, 2 at a cusp, 3 at a tacnode.
    pub milnor: usize,
    /// The least and the most that δ can be for each. They differ only at a point of multiplicity
    /// three or more that has repeated tangents, and is irrational or has irrational ones.
    pub delta: [usize; 2],
    /// The real, finite ones. Nodes and plain cusps have a kind.
    pub real: Vec<(DVec2, Option<DoubleKind>)>,
    pub complex: usize,
    pub infinite: usize,
    /// The point itself, if there is just one. It is then rational.
    pub(super) only: Option<Triple>,
}

pub struct Anatomy {
    pub degree: usize,
    /// Into how many curves it falls, over the complex numbers.
    pub components: usize,
    pub singular: Vec<Singular>,
}

impl Anatomy {
    pub fn of(f: &Polynomial, progress: &Progress) -> Result<Self, AlgebraError> {
        check_square_free(f, progress)?;
        let (f, degree) = (f.primitive(), f.degree());
        let mut anatomy =
            Self { degree, components: components(&f, progress)?, singular: Vec::new() };
        if degree == 1 {
            return Ok(anatomy);
        }
        let chart = Chart::new(&f);
        let g = &chart.equation;
        for critical in common_zeros(&g.derivative(X), &g.derivative(Y), progress)?.clusters {
            let [mut left, _] = critical.split(&g.along(&critical.point));
            let mut derivatives = vec![g.derivative(X), g.derivative(Y)];
            while left.roots.degree() > 0 {
                go_on(progress)?;
                let multiplicity = derivatives.len();
                let last = derivatives[multiplicity - 1].derivative(Y);
                derivatives = derivatives.iter().map(|d| d.derivative(X)).chain([last]).collect();
                let deeper = derivatives.iter().fold(left.roots.clone(), |roots, derivative| {
                    if roots.degree() == 0 {
                        roots
                    } else {
                        roots.gcd(&derivative.along(&left.point))
                    }
                });
                let here;
                [left, here] = left.split(&deeper);
                if here.roots.degree() > 0 {
                    anatomy.singular.push(chart.describe(&here, multiplicity));
                }
            }
        }
        Ok(anatomy)
    }

    /// The genus of a curve of this degree without singular points.
    pub fn allowance(&self) -> usize {
        (self.degree - 1) * self.degree.saturating_sub(2) / 2
    }

    /// The least and the most that the genus can be. A reducible curve has none.
    pub fn genus(&self) -> Option<[usize; 2]> {
        let spent = |end: usize| -> usize {
            self.singular
                .iter()
                .map(|s| s.delta[end] * (s.real.len() + s.complex + s.infinite))
                .sum()
        };
        (self.components == 1)
            .then(|| [1, 0].map(|end| self.allowance().saturating_sub(spent(end))))
    }
}

/// `f_xy² − f_xx·f_yy`. At a double point it is positive if the two tangents are real.
pub fn tangent_discriminant(f: &Polynomial) -> Polynomial {
    let [xx, xy, yy] = [[X, X], [X, Y], [Y, Y]].map(|[a, b]| f.derivative(a).derivative(b));
    &xy * &xy - &xx * &yy
}

fn check_square_free(f: &Polynomial, progress: &Progress) -> Result<(), AlgebraError> {
    f.check_curve()?;
    let upright = small_integers().map(|shear| sheared(f, shear)).find(|g| g.len() > f.degree());
    let g = upright.unwrap_or_default();
    let slope = g.iter().enumerate().skip(1).map(|(power, c)| c.scaled(&power.into())).collect();
    if subresultants(g, slope, progress)?[0].len() == 1 {
        Ok(())
    } else {
        Err(AlgebraError::RepeatedFactor)
    }
}

/// Ruppert's count. Each factor h of f gives a closed form `dh/h = (a·dx + b·dy)/f` with a and b of
/// lower degree than f, and these span all such forms.
fn components(f: &Polynomial, progress: &Progress) -> Result<usize, AlgebraError> {
    let curl =
        |term: Polynomial| [X, Y].map(|v| f * &term.derivative(v) - &term * &f.derivative(v));
    let unknowns = monomials(&[X, Y], f.degree() - 1).into_iter();
    let columns: Vec<Polynomial> = unknowns.flat_map(|monomial| curl(monomial.into())).collect();
    Ok(relations(&columns, progress)?.len())
}

/// The curve in a perspective that brings all its singular points into the finite plane.
struct Chart {
    equation: Polynomial,
    /// The point (x, y, w) here is (x, y, w + a·x + b·y) of the curve.
    tilt: [BigInt; 2],
}

impl Chart {
    /// Sends to infinity a line that meets the curve in n different points.
    fn new(f: &Polynomial) -> Self {
        let crosses = |&[a, b]: &[i64; 2]| {
            let meetings = f.along(&[[0, 1], [1, 0], [b, a]].map(Univariate::new));
            let repeated = meetings.gcd(&meetings.derivative());
            meetings.degree() + 1 >= f.degree() && repeated.degree() == 0
        };
        let mut lines = (1..).zip(small_integers()).flat_map(|(count, a)| {
            small_integers().take(count).flat_map(move |b| [[a, b], [b, a]])
        });
        let tilt = lines.find(crosses).unwrap_or_default().map(BigInt::from);
        let [a, b] = tilt.clone().map(Polynomial::integer);
        let w = Polynomial::integer(1) + &a * &X.into() + &b * &Y.into();
        let degree = f.degree();
        let homogeneous = f.map(|m, c| Some((m.with(Z, degree - m.degree()), c.clone())));
        Self { equation: homogeneous.substituted(&[(Z, w)]), tilt }
    }

    fn describe(&self, cluster: &Cluster, multiplicity: usize) -> Singular {
        let ([x, y, w], milnor) = (&cluster.point, cluster.multiplicity);
        let point =
            [x.clone(), y.clone(), &(w + &x.scaled(&self.tilt[0])) + &y.scaled(&self.tilt[1])];
        let [infinite, finite] = cluster.split(&point[2]).map(|part| part.roots);
        // An even power of w keeps the discriminant's sign.
        let discriminant = tangent_discriminant(&self.equation);
        let spread = [&discriminant.along(&cluster.point) * &w.power(discriminant.degree() % 2)];
        let mut real = Vec::new();
        for mut root in finite.isolate() {
            let kind = match milnor {
                1 if root.values(&spread, 1)[0].is_positive() => Some(DoubleKind::Crunode),
                1 => Some(DoubleKind::Acnode),
                2 => Some(DoubleKind::Cusp),
                _ => None,
            };
            real.push((root.point(&point).into(), kind));
        }
        let at_the_root = |point: &Triple| Some(frozen(point, &cluster.roots.linear_root()?));
        // Milnor's formula 2δ = μ + r − 1 holds for r branches, of which there are 1 to m.
        let least = (multiplicity * (multiplicity - 1) / 2).max(milnor.div_ceil(2));
        let blown_up = || {
            let [x, y] = place_of(&at_the_root(&cluster.point)?)?;
            delta_at_origin(&self.equation.moved([-x, -y]))
        };
        let delta = blown_up().map_or([least, (milnor + multiplicity - 1) / 2], |delta| [delta; 2]);
        let (complex, infinite) = (finite.degree() - real.len(), infinite.degree());
        Singular { multiplicity, milnor, delta, real, complex, infinite, only: at_the_root(&point) }
    }
}

/// Blows the origin up into a line of directions, and follows each repeated tangent. `None` if
/// that takes irrational numbers.
fn delta_at_origin(f: &Polynomial) -> Option<usize> {
    let multiplicity = f.numerators().map(|(monomial, _)| monomial.degree()).min()?;
    if multiplicity < 2 {
        return Some(0);
    }
    // Puts x·y for y, or for x with the letters exchanged, and divides by the new x.
    let blown_up = |slope| {
        f.map(|m, c| {
            Some((m.with(X, m.degree() - multiplicity).with(Y, m.power(slope)), c.clone()))
        })
    };
    let across = blown_up(Y);
    let slopes = across.coefficients_in(X)[0].univariate(Y);
    let mut delta = multiplicity * (multiplicity - 1) / 2 + delta_at_origin(&blown_up(X))?;
    for (factor, _) in slopes.square_free_factors().iter().filter(|(_, repeats)| *repeats > 1) {
        delta += delta_at_origin(&across.moved([Rational::default(), -factor.linear_root()?]))?;
    }
    Some(delta)
}
