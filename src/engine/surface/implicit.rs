//! Implicit surfaces, and their curvature from the gradient and the Hessian.

use glam::{DMat3, DVec3};

use super::Bending;

/// The points at which a polynomial in x, y and z is zero.
pub struct Implicit {
    /// Each coefficient, with the powers that it multiplies.
    terms: Vec<(f64, [i32; 3])>,
}

impl Implicit {
    /// `(x/a)² + (y/b)² + (z/c)² − 1`
    pub fn ellipsoid(radii: DVec3) -> Self {
        let [x, y, z] = (radii * radii).recip().to_array();
        Self { terms: vec![(x, [2, 0, 0]), (y, [0, 2, 0]), (z, [0, 0, 2]), (-1.0, [0; 3])] }
    }

    /// `(x² + y² + z² + R² − r²)² − 4R²(x² + y²)`
    pub fn torus(major: f64, minor: f64) -> Self {
        let mut sum = Self::ellipsoid(DVec3::ONE).terms;
        sum[3].0 = major * major - minor * minor;
        let times = |&(a, p): &(f64, [i32; 3])| {
            sum.iter().map(move |&(b, q)| (a * b, [0, 1, 2].map(|axis| p[axis] + q[axis])))
        };
        let ring = [[2, 0, 0], [0, 2, 0]].map(|powers| (-4.0 * major * major, powers));
        Self { terms: sum.iter().flat_map(times).chain(ring).collect() }
    }

    /// The partial derivative along each of some axes in turn.
    fn derivative(&self, axes: &[usize], at: DVec3) -> f64 {
        let term = |&(mut coefficient, mut powers): &(f64, [i32; 3])| {
            for &axis in axes {
                coefficient *= f64::from(powers[axis]);
                powers[axis] = (powers[axis] - 1).max(0);
            }
            (0..3).fold(coefficient, |product, axis| product * at[axis].powi(powers[axis]))
        };
        self.terms.iter().map(term).sum()
    }

    pub fn gradient(&self, at: DVec3) -> DVec3 {
        [0, 1, 2].map(|axis| self.derivative(&[axis], at)).into()
    }

    pub fn hessian(&self, at: DVec3) -> DMat3 {
        DMat3::from_cols_array_2d(
            &[0, 1, 2].map(|a| [0, 1, 2].map(|b| self.derivative(&[a, b], at))),
        )
    }

    /// With the gradient for normal, the second fundamental form is the Hessian over `−|gradient|`.
    /// `None` at a singular point.
    pub fn bending(&self, at: DVec3) -> Option<Bending> {
        let (gradient, hessian) = (self.gradient(at), self.hessian(at));
        let (a, b) = gradient.try_normalize()?.any_orthonormal_pair();
        let form = [(a, a), (a, b), (b, b)].map(|(a, b)| -a.dot(hessian * b) / gradient.length());
        Some(Bending::of_form(form, [a, b]))
    }
}

#[cfg(test)]
mod tests {
    use glam::{dvec2, dvec3};

    use super::*;
    use crate::engine::surface::Surface;
    use crate::engine::testing::{assert_all_near, assert_near};

    #[test]
    fn implicit_surfaces_have_their_known_curvatures() {
        let tip = Implicit::ellipsoid(dvec3(4.0, 2.0, 1.0)).bending(4.0 * DVec3::X).unwrap();
        assert_all_near(&tip.principal, &[-1.0, -4.0], 1e-14);
        let (implicit, torus) = (Implicit::torus(2.0, 1.0), Surface::torus(2.0, 1.0).unwrap());
        assert_all_near(&implicit.bending(DVec3::Y).unwrap().principal, &[1.0, -1.0], 1e-14);
        let sample = torus.sample(dvec2(0.3, 0.7)).unwrap();
        let gaussian = implicit.bending(sample.point).unwrap().gaussian;
        assert_near(gaussian, sample.bending.unwrap().gaussian, 1e-13);
        assert_eq!(implicit.bending(DVec3::ZERO), None);
    }
}
