//! What can be read straight off the control points of one Bézier curve in the plane.

use glam::{DVec2, DVec3};

use crate::engine::analytic::Line;
use crate::engine::curve::Span;
use crate::engine::polynomial::Bernstein;

/// The curvature at the start, with the two lengths that it comes from.
pub struct EndCurvature {
    /// The length `a` of the first leg.
    pub leg: f64,
    /// The distance `h` of the third control point from that leg, positive to its left.
    pub height: f64,
    pub curvature: f64,
}

impl Span<DVec2> {
    /// `κ = (w₀·w₂ / w₁²)·((n − 1) / n)·h / a²`. Needs degree two, and a first leg with a length.
    pub fn end_curvature(&self) -> Option<EndCurvature> {
        let &[h0, h1, h2, ..] = self.net.coefficients() else { return None };
        let [p0, p1, p2] = [h0, h1, h2].map(|h| h.truncate() / h.z);
        let (leg, height) = (p0.distance(p1), Line::through(p0, p1)?.distance(p2));
        let n = self.degree() as f64;
        let curvature = h0.z * h2.z / (h1.z * h1.z) * (n - 1.0) / n * height / (leg * leg);
        curvature.is_finite().then_some(EndCurvature { leg, height, curvature })
    }

    /// The same curve with weight i times `bⁱ`. At `u` it is where this one is at
    /// [`Self::reparameter`]. A negative `b` gives the rest of the endless curve.
    pub fn reparametrized(&self, b: f64) -> Self {
        let net = self.net.coefficients().iter().zip(0..).map(|(&h, i)| h * b.powi(i));
        Self::new(net.collect(), self.domain)
    }

    /// `t = b·u / (1 − u + b·u)`.
    pub fn reparameter(b: f64, u: f64) -> f64 {
        b * u / (1.0 - u + b * u)
    }

    /// A whole circular arc in one piece: of the unit circle, centred on the x axis, through
    /// `sweep` radians. Its weights are positive below half a turn for degree 2 and two thirds of
    /// one for degree 3. For degree 5 they are positive up to a full turn.
    pub fn unit_arc(sweep: f64, degree: usize) -> Self {
        let quadratic = |sweep: f64| {
            let (sin, cos) = (0.5 * sweep).sin_cos();
            Bernstein::from_iter(
                [[cos, -sin, 1.0], [1.0, 0.0, cos], [cos, sin, 1.0]].map(DVec3::from),
            )
        };
        let net = if degree < 4 {
            quadratic(sweep)
        } else {
            // Squaring a complex number doubles its angle.
            let half = quadratic(0.5 * sweep);
            half.product(&half, |a, b| a.truncate().rotate(b.truncate()).extend(a.z * b.z))
        };
        Self::new(net.elevated_to(degree), [0.0, 1.0])
    }
}

impl Bernstein<DVec2> {
    /// No point of the curve is further from the origin than this, by the convex hull property.
    pub fn reach(&self) -> f64 {
        self.coefficients().iter().map(|point| point.length()).fold(0.0, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use glam::dvec2;

    use super::*;
    use crate::engine::testing::*;

    #[test]
    fn section_2_6_the_difference_curve_bounds_the_distance() {
        for_seeds(20, |rng| {
            let [p, q] = [(); 2].map(|()| Bernstein::<DVec2>::from_iter(random_points(rng, 4)));
            let bound = p.minus(&q).reach();
            assert!(evenly([0.0, 1.0], 20).all(|t| p.at(t).distance(q.at(t)) <= bound));
        });
        assert_eq!(Bernstein::from_iter([DVec2::X, dvec2(-3.0, 4.0), DVec2::Y]).reach(), 5.0);
    }

    #[test]
    fn section_2_9_3_end_curvature_from_a_leg_and_a_height() {
        let conic = bezier(&[[0.0, 0.0], [4.0, 3.0], [0.0, 5.0]]).with_weights(&[1.0, 2.0, 4.0]);
        let end = conic.unwrap().span(0).end_curvature().unwrap();
        assert_all_near(&[end.leg, end.height, end.curvature], &[5.0, 4.0, 2.0 / 25.0], 1e-15);
        for_seeds(50, |rng| {
            let degree = rng.usize(2..6);
            let span = random_bezier::<DVec2>(rng, degree).span(0);
            assert_near(
                span.end_curvature().unwrap().curvature,
                span.curvature(0.0).unwrap(),
                1e-11,
            );
        });
    }

    #[test]
    fn section_2_11_one_piece_makes_any_arc() {
        for (sweep, degree) in [(1.0, 2), (4.0, 2), (4.0, 3), (1.0, 5), (6.0, 5)] {
            let arc = Span::unit_arc(sweep, degree);
            assert_eq!(arc.degree(), degree);
            assert_near(arc.end(), DVec2::from_angle(0.5 * sweep), 1e-15);
            evenly([0.0, 1.0], 9).for_each(|t| assert_near(arc.point(t).length(), 1.0, 1e-14));
        }
        let is_positive = |degrees: f64, n| Span::unit_arc(degrees.to_radians(), n).is_positive();
        assert!(is_positive(179.0, 2) && !is_positive(181.0, 2));
        assert!(is_positive(239.0, 3) && !is_positive(241.0, 3));

        let circle = Span::unit_arc(TAU, 5);
        assert_all_near(
            circle.denominator().coefficients(),
            &[1.0, 0.2, 0.2, 0.2, 0.2, 1.0],
            1e-15,
        );
        let standing: Vec<_> = circle.points().map(|point| point.perp() + DVec2::Y).collect();
        let want = [[0.0, 0.0], [4.0, 0.0], [2.0, 4.0], [-2.0, 4.0], [-4.0, 0.0], [0.0, 0.0]];
        assert_all_near(&standing, &want.map(DVec2::from), 1e-14);
    }

    #[test]
    fn section_2_12_scaling_the_weights_moves_only_the_parameter() {
        for_seeds(50, |rng| {
            let (span, b, u) =
                (random_bezier::<DVec2>(rng, 4).span(0), 0.2 + 4.0 * rng.f64(), rng.f64());
            assert_near(
                span.reparametrized(b).point(u),
                span.point(Span::reparameter(b, u)),
                1e-12,
            );
        });
    }
}
