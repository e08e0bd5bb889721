//! Lines of the plane, by their implicit equations.

use glam::{DVec2, DVec3};

/// `a·x + b·y + c = 0`, scaled so that the normal `(a, b)` is a unit vector.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line(DVec3);

impl Line {
    /// The cross product of the two homogeneous points. The normal points to the left of the way
    /// from `a` to `b`. `None` if they are one point.
    pub fn through(a: DVec2, b: DVec2) -> Option<Self> {
        let line = a.extend(1.0).cross(b.extend(1.0));
        Some(Self(line / line.truncate().length())).filter(|line| line.0.is_finite())
    }

    /// `(a, b, c)`.
    pub fn coefficients(self) -> DVec3 {
        self.0
    }

    pub fn normal(self) -> DVec2 {
        self.0.truncate()
    }

    /// Positive on the side that the normal points to.
    pub fn distance(self, point: DVec2) -> f64 {
        self.0.dot(point.extend(1.0))
    }

    /// The nearest point of the line.
    pub fn foot(self, point: DVec2) -> DVec2 {
        point - self.normal() * self.distance(point)
    }

    /// Where a polyline passes from one side to the other. A point on the line counts as being on
    /// its positive side.
    pub fn crossings(self, polyline: &[DVec2]) -> Vec<DVec2> {
        let crossing = |leg: &[DVec2]| {
            let (from, to) = (self.distance(leg[0]), self.distance(leg[1]));
            ((from < 0.0) != (to < 0.0)).then(|| leg[0].lerp(leg[1], from / (from - to)))
        };
        polyline.windows(2).filter_map(crossing).collect()
    }
}

#[cfg(test)]
mod tests {
    use glam::{dvec2, dvec3};

    use super::*;
    use crate::engine::curve::Span;
    use crate::engine::testing::assert_near;

    #[test]
    fn section_1_5_1_two_is_a_third_of_the_way_from_one_to_four() {
        let line = Span::polynomial([dvec2(1.0, 2.0), dvec2(7.0, 5.0)], [1.0, 4.0]);
        assert_near(line.point(line.local(2.0)), dvec2(3.0, 3.0), 1e-15);
    }

    #[test]
    fn section_1_5_3_the_equation_gives_signed_distances() {
        let line = Line::through(dvec2(4.0, 3.0), DVec2::ZERO).unwrap();
        assert_near(line.coefficients(), dvec3(0.6, -0.8, 0.0), 1e-15);
        assert_near(line.distance(dvec2(0.0, 5.0)), -4.0, 1e-15);
        assert_near(line.foot(dvec2(0.0, 5.0)), dvec2(2.4, 1.8), 1e-15);
        assert_eq!(Line::through(DVec2::ONE, DVec2::ONE), None);
    }

    #[test]
    fn a_zigzag_crosses_once_for_each_change_of_side() {
        let level = Line::through(DVec2::Y, DVec2::ONE).unwrap();
        let zigzag = [[0.0, 0.0], [4.0, 4.0], [5.0, 2.0], [7.0, 0.0]].map(DVec2::from);
        assert_eq!(level.crossings(&zigzag), [dvec2(1.0, 1.0), dvec2(6.0, 1.0)]);
    }
}
