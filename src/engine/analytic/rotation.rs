//! Rotation about any axis, from one projection and one cross product.

use glam::{DMat4, DVec3};

/// Counterclockwise, as seen from where the axis points to.
#[derive(Clone, Copy, Debug)]
pub struct Rotation {
    base: DVec3,
    axis: DVec3,
}

/// The circle on which a point turns: `u` leads from the centre to the point, and `v` is `u` a
/// quarter turn on.
#[derive(Clone, Copy, Debug)]
pub struct Orbit {
    pub centre: DVec3,
    pub u: DVec3,
    pub v: DVec3,
}

impl Rotation {
    /// About the line through `base` along `direction`, unless that is zero.
    pub fn about(base: DVec3, direction: DVec3) -> Option<Self> {
        Some(Self { base, axis: direction.try_normalize()? })
    }

    pub fn orbit(&self, point: DVec3) -> Orbit {
        let centre = self.base + self.axis * (point - self.base).dot(self.axis);
        let u = point - centre;
        Orbit { centre, u, v: self.axis.cross(u) }
    }

    /// The matrix on homogeneous points. Its columns are where the unit vectors and the origin go.
    pub fn matrix(&self, angle: f64) -> DMat4 {
        let about_origin = Self { base: DVec3::ZERO, ..*self };
        let [x, y, z] = DVec3::AXES.map(|unit| about_origin.orbit(unit).at(angle).extend(0.0));
        DMat4::from_cols(x, y, z, self.orbit(DVec3::ZERO).at(angle).extend(1.0))
    }
}

impl Orbit {
    /// The point after turning by `angle`, in radians.
    pub fn at(&self, angle: f64) -> DVec3 {
        self.centre + self.u * angle.cos() + self.v * angle.sin()
    }
}

#[cfg(test)]
mod tests {
    use glam::{DQuat, dvec3};

    use super::*;
    use crate::engine::testing::{assert_near, for_seeds, random_points};

    #[test]
    fn section_1_3_a_quarter_turn() {
        let rotation = Rotation::about(DVec3::ONE, dvec3(2.0, 1.0, 2.0)).unwrap();
        let orbit = rotation.orbit(dvec3(5.0, 7.0, 3.0));
        assert_near(orbit.centre, dvec3(5.0, 3.0, 5.0), 1e-14);
        assert_near(orbit.u, dvec3(0.0, 4.0, -2.0), 1e-14);
        assert_near(orbit.v, dvec3(-10.0, 4.0, 8.0) / 3.0, 1e-14);
        assert_near(orbit.at(90f64.to_radians()), dvec3(5.0, 13.0, 23.0) / 3.0, 1e-14);
        assert!(Rotation::about(DVec3::ONE, DVec3::ZERO).is_none());
    }

    #[test]
    fn section_1_3_1_the_matrix_agrees_with_a_quaternion() {
        for_seeds(50, |rng| {
            let [base, axis, point] = random_points::<DVec3>(rng, 3)[..] else { unreachable!() };
            let angle = 7.0 * rng.f64();
            let matrix = Rotation::about(base, axis).unwrap().matrix(angle);
            let want = base + DQuat::from_axis_angle(axis.normalize(), angle) * (point - base);
            assert_near(matrix * point.extend(1.0), want.extend(1.0), 1e-12);
        });
    }
}
