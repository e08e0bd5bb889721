//! Bézout's theorem, counted: curves of degrees m and n meet m·n times.

use glam::DVec2;

use super::number::quotient;
use super::roots::Root;
use super::zeros::common_zeros;
use super::{AlgebraError, ExactCurve, Polynomial};
use crate::engine::progress::Progress;

/// Every intersection of two whole curves. The three counts include multiplicities, and add up to
/// the product of the degrees.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Census {
    /// The degrees of the implicit equations, which may be below those of the control polygons.
    pub degrees: [usize; 2],
    pub real: usize,
    pub complex: usize,
    /// On the line at infinity, whether real or complex.
    pub infinite: usize,
    /// The real, finite intersections, each with its multiplicity.
    pub points: Vec<(DVec2, usize)>,
}

impl ExactCurve {
    /// Puts `other` into this curve's implicit equation, and sorts the roots. An intersection
    /// counts as real if its parameter on `other` is.
    pub fn census(&self, other: &Self, progress: &Progress) -> Result<Census, AlgebraError> {
        let (equation, other) = (self.implicit(progress)?, other.proper());
        let meetings = equation.along(&other.0);
        if meetings.is_zero() {
            return Err(AlgebraError::CommonPart);
        }
        let (degree, w) = (other.degree(), &other.0[2]);
        let mut census = Census { degrees: [equation.degree(), degree], ..Census::default() };
        let mut finite = 0;
        for (roots, multiplicity) in meetings.square_free_factors() {
            let roots = roots.over(&roots.gcd(w));
            finite += roots.degree() * multiplicity;
            let place = |root: &mut Root| (root.point(&other.0).into(), multiplicity);
            census.points.extend(roots.isolate().iter_mut().map(place));
        }
        // The degree that is missing belongs to roots at t = ∞, which may be a finite point.
        let missing = equation.degree() * degree - meetings.degree();
        if missing > 0 && w.degree() == degree {
            let at = |axis: usize| quotient(&other.0[axis].coefficient(degree), &w.leading());
            census.points.push((DVec2::new(at(0), at(1)), missing));
            finite += missing;
        }
        Ok(census.completed(finite))
    }
}

impl Census {
    /// The intersections of two implicit curves.
    pub fn of(f: &Polynomial, g: &Polynomial, progress: &Progress) -> Result<Self, AlgebraError> {
        f.check_curve()?;
        g.check_curve()?;
        let (mut census, mut finite) =
            (Self { degrees: [f.degree(), g.degree()], ..Self::default() }, 0);
        for cluster in common_zeros(f, g, progress)?.clusters {
            finite += cluster.roots.degree() * cluster.multiplicity;
            let place = |root: &mut Root| (root.point(&cluster.point).into(), cluster.multiplicity);
            census.points.extend(cluster.roots.isolate().iter_mut().map(place));
        }
        Ok(census.completed(finite))
    }

    /// Fills in the counts from the real points and the number of all finite ones.
    fn completed(self, finite: usize) -> Self {
        let real = self.points.iter().map(|(_, multiplicity)| multiplicity).sum();
        let infinite = self.degrees[0] * self.degrees[1] - finite;
        Self { real, complex: finite - real, infinite, ..self }
    }
}
