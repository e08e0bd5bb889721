//! The evolute: the path of the centre of curvature, on which every offset has its cusps.

use glam::{DVec2, DVec3};

use crate::engine::curve::Span;

impl Span<DVec2> {
    /// The evolute, exactly. It passes through infinity at each inflection.
    ///
    /// It is the envelope of the normals, so it lies where a normal meets its own derivative.
    pub fn evolute(&self) -> Self {
        let normals = self.heading().product(&self.net, |heading, point| {
            (heading * point.z).extend(-heading.dot(point.truncate()))
        });
        Self::new(normals.product(&normals.derivative(), DVec3::cross), self.domain)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::{assert_near, bezier, evenly, for_seeds, random_bezier};

    #[test]
    fn the_evolute_of_a_parabola_is_a_semicubical_parabola() {
        let evolute = bezier(&[[-1.0, 1.0], [0.0, -1.0], [1.0, 1.0]]).span(0).evolute();
        for x in evenly([-1.0, 1.0], 8) {
            let centre = DVec2::new(-4.0 * x.powi(3), 0.5 + 3.0 * x * x);
            assert_near(evolute.point(0.5 * (x + 1.0)), centre, 1e-14);
        }
    }

    #[test]
    fn the_evolute_is_one_radius_along_the_normal() {
        for_seeds(50, |rng| {
            let (span, u) = (random_bezier::<DVec2>(rng, 3).span(0), rng.f64());
            let ([point, velocity, _], radius) = (span.jet(u), span.curvature(u).unwrap().recip());
            let centre = point + radius * velocity.normalize().perp();
            assert_near(span.evolute().point(u), centre, 1e-9 * radius.abs().max(100.0));
        });
    }
}
