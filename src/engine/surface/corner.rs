//! The curvature at the corner of a patch, read off its six nearest control points.

use glam::{DVec3, DVec4};

use super::patch::Jet;
use super::{Bending, Patch, Triangle};
use crate::engine::vector::Point;

/// Legs that part by less than this angle leave the normal only half its digits.
const PARALLEL: f64 = 1e-8;

/// The two fundamental forms at the corner where both parameters are zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corner {
    pub point: DVec3,
    pub normal: DVec3,
    /// E, F and G.
    pub first: [f64; 3],
    /// L, M and N.
    pub second: [f64; 3],
    pub bending: Bending,
}

impl Corner {
    /// `None` below degree two, or where the two legs are in line.
    pub fn of_patch(patch: &Patch) -> Option<Self> {
        let [m, n] = patch.degree;
        let control = |i: usize, j: usize| patch.net[i * (n + 1) + j];
        (m.min(n) >= 2).then(|| Self::of(control, [m, n], m * n))?
    }

    /// As for a patch. Only the factor of the twist differs.
    pub fn of_triangle(triangle: &Triangle) -> Option<Self> {
        let (rows, n) = (triangle.rows(), triangle.degree());
        (n >= 2).then(|| Self::of(|i, j| rows[i][j], [n, n], n * (n - 1)))?
    }

    fn of(
        control: impl Fn(usize, usize) -> DVec4,
        [m, n]: [usize; 2],
        twist: usize,
    ) -> Option<Self> {
        let (point, weight) = (DVec3::project(control(0, 0)), control(0, 0).w);
        let arm = |i, j, factor: usize| {
            (control(i, j).truncate() - point * control(i, j).w) * (factor as f64 / weight)
        };
        let (u, v) = (arm(1, 0, m), arm(0, 1, n));
        let cross = u.cross(v);
        let normal =
            (cross.length() > PARALLEL * u.length() * v.length()).then(|| cross.normalize())?;
        // These differ from the second derivatives only along the tangent plane.
        let seconds = [arm(2, 0, m * (m - 1)), arm(1, 1, twist), arm(0, 2, n * (n - 1))];
        let [uu, uv, vv] = seconds;
        Some(Self {
            point,
            normal,
            first: [u.dot(u), u.dot(v), v.dot(v)],
            second: seconds.map(|second| second.dot(normal)),
            bending: Jet { point, u, v, uu, uv, vv }.bending(normal),
        })
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec3};

    use super::*;
    use crate::engine::curve::Control;

    use crate::engine::testing::{assert_all_near, assert_near, for_seeds, random_points};

    #[test]
    fn section_15_9_the_forms_at_the_corner_of_a_torus_patch() {
        let arc = [(1.0, 0.0, 1.0), (1.0, 1.0, 1.0), (0.0, 1.0, 2.0)];
        let row = |(x, y, a): (f64, f64, f64)| {
            arc.map(|(r, z, b)| dvec3((2.0 + r) * x, (2.0 + r) * y, z).extend(1.0) * a * b)
        };
        let patch = Patch::new([2, 2], arc.map(row).concat(), [[0.0, 1.0]; 2]);
        let corner = Corner::of_patch(&patch).unwrap();
        assert_eq!((corner.first, corner.second), ([36.0, 0.0, 4.0], [-12.0, 0.0, -4.0]));
        assert_near(corner.bending.gaussian, 1.0 / 3.0, 1e-15);
        assert_near(corner.bending.mean, -2.0 / 3.0, 1e-15);

        // In standard form, with weights 1, √½ and 1 each way.
        let standard = |(k, h): (usize, &DVec4)| h * 0.5f64.sqrt().powi((k / 3 + k % 3) as i32);
        let net = patch.net.iter().enumerate().map(standard).collect();
        let corner = Corner::of_patch(&Patch { net, ..patch }).unwrap();
        assert_all_near(&corner.first, &[18.0, 0.0, 2.0], 1e-13);
        assert_all_near(&corner.second, &[-6.0, 0.0, -2.0], 1e-13);
    }

    #[test]
    fn six_points_give_the_curvature_that_evaluation_does() {
        for_seeds(30, |rng| {
            let points: Vec<DVec3> = random_points(rng, 12);
            let controls: Vec<_> =
                points.iter().map(|&p| Control::weighted(p, 0.5 + rng.f64())).collect();
            let net = controls.iter().map(Control::homogeneous).collect();
            let patch = Patch::new([3, 2], net, [[0.0, 1.0]; 2]);
            let triangle = Triangle::new(3, controls[..10].to_vec()).unwrap();
            for (corner, sample) in [
                (Corner::of_patch(&patch), patch.sample(DVec2::ZERO)),
                (Corner::of_triangle(&triangle), triangle.sample(DVec2::ZERO).unwrap()),
            ] {
                let want = sample.bending.unwrap().principal;
                assert_all_near(&corner.unwrap().bending.principal, &want, 1e-10);
            }
        });
    }
}
