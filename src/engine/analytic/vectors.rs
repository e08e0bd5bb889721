//! What the dot and cross products measure.

use crate::engine::vector::Point;

/// In radians, from 0 to π. It is 0 if either vector is zero.
pub fn angle_between<P: Point>(p: P, q: P) -> f64 {
    // The arc cosine would lose half its digits near 0 and π. Adding 0 turns −0 into 0.
    p.turn(q).abs().atan2(p.inner(q) + 0.0)
}

/// The part of `p` that lies along `onto`, unless that has no direction.
pub fn projection<P: Point>(p: P, onto: P) -> Option<P> {
    Some(onto * (p.inner(onto) / onto.inner(onto))).filter(|part| part.all_finite())
}

pub fn triangle_area<P: Point>([a, b, c]: [P; 3]) -> f64 {
    0.5 * (b - a).turn(c - a).abs()
}

#[cfg(test)]
mod tests {
    use glam::{DVec3, dvec3};

    use super::*;
    use crate::engine::testing::assert_near;

    #[test]
    fn section_1_2_an_angle_a_projection_and_an_area() {
        let angle = angle_between(dvec3(1.0, 2.0, 4.0), dvec3(3.0, -4.0, 2.0));
        assert_near(angle.to_degrees(), 83.02, 0.005);

        let (p, q) = (dvec3(3.0, 2.0, 1.0), dvec3(3.0, 6.0, 6.0));
        assert_near(projection(p, q).unwrap(), dvec3(1.0, 2.0, 2.0), 1e-15);
        assert_eq!((projection(p, DVec3::ZERO), angle_between(-p, DVec3::ZERO)), (None, 0.0));

        let area = triangle_area([DVec3::ONE, dvec3(2.0, 4.0, 5.0), dvec3(3.0, 2.0, 6.0)]);
        assert_near(area, 6.225, 0.0005);
    }
}
