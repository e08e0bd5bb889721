//! Conics by their implicit equations, and what kind each is.

use glam::{DMat3, DVec2, DVec3, dvec2};

use crate::engine::polynomial::Bernstein;
use crate::engine::vector::Vector;

/// A sum this small, relative to its terms, is rounding error.
const CANCELLED: f64 = 1e-10;

/// `a·x² + b·x·y + c·y² + d·x + e·y + f = 0`, as the symmetric matrix of its homogeneous form.
#[derive(Clone, Copy, Debug)]
pub struct Conic {
    matrix: DMat3,
    is_degenerate: bool,
}

/// By how often the conic meets the line at infinity: never, in a double point, or twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConicKind {
    Ellipse,
    Parabola,
    Hyperbola,
    LinePair,
}

impl ConicKind {
    /// From the quadratic whose roots are the points at infinity.
    fn by_roots_of([a, b, c]: [f64; 3]) -> Self {
        match b * b - 4.0 * a * c {
            zero if zero.abs() <= CANCELLED * (a * a + b * b + c * c) => Self::Parabola,
            negative if negative < 0.0 => Self::Ellipse,
            _ => Self::Hyperbola,
        }
    }

    /// The kind of a rational quadratic curve whose control points are not on one line, and the
    /// discriminant of its denominator.
    pub fn of_denominator(weights: [f64; 3]) -> (Self, f64) {
        let power = Bernstein::from_iter(weights).to_power();
        let [d0, d1, d2] = [0, 1, 2].map(|i| power.coefficients()[i]);
        (Self::by_roots_of([d2, d1, d0]), d1 * d1 - 4.0 * d0 * d2)
    }
}

impl Conic {
    /// `None` if many conics pass through the points: two are one, or four are on a line.
    ///
    /// Two pairs of lines pass through the first four points, and so does every blend of the two.
    /// One blend passes through the fifth as well.
    pub fn through(points: [DVec2; 5]) -> Option<Self> {
        let [p0, p1, p2, p3, p4] = points.map(|point| point.extend(1.0));
        let pairs = [[p0.cross(p1), p2.cross(p3)], [p0.cross(p2), p1.cross(p3)]];
        let [first, second] = pairs.map(|[l, m]| l.dot(p4) * m.dot(p4));
        let matrix = line_pair(pairs[0]) * second - line_pair(pairs[1]) * first;

        // A conic that holds three points of a line holds the whole line.
        let triples = (0..5).flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k])));
        let lines = triples.filter(|triple| is_straight(triple.map(|i| points[i]))).count();
        let [[a, b, _], [_, c, _], _] = matrix.to_cols_array_2d();
        let largest =
            [2.0 * b, c].into_iter().fold(a, |x, y| if y.abs() > x.abs() { y } else { x });
        // Five points that fix a conic have at most two such triples, one on each line.
        (lines <= 2 && largest.is_normal())
            .then(|| Self { matrix: matrix * largest.recip(), is_degenerate: lines > 0 })
    }

    /// `[a, b, c, d, e, f]`, scaled so that the largest of the first three is 1.
    pub fn coefficients(&self) -> [f64; 6] {
        let [[a, b, d], [_, c, e], [_, _, f]] = self.matrix.to_cols_array_2d();
        [a, 2.0 * b, c, 2.0 * d, 2.0 * e, f]
    }

    /// The left side of the equation. Its sign tells the two sides of the conic apart.
    pub fn at(&self, point: DVec2) -> f64 {
        let point = point.extend(1.0);
        point.dot(self.matrix * point)
    }

    pub fn discriminant(&self) -> f64 {
        let [a, b, c, ..] = self.coefficients();
        b * b - 4.0 * a * c
    }

    pub fn kind(&self) -> ConicKind {
        let [a, b, c, ..] = self.coefficients();
        if self.is_degenerate { ConicKind::LinePair } else { ConicKind::by_roots_of([a, b, c]) }
    }

    /// A hyperbola's tangents at its two points at infinity, each as `(a, b, c)`.
    pub fn asymptotes(&self) -> Option<[DVec3; 2]> {
        let [a, b, c, ..] = self.coefficients();
        // The form of the quadratic formula in which nothing cancels.
        let q = -0.5 * (b + self.discriminant().sqrt().copysign(b));
        let tangents = [dvec2(q, a), dvec2(c, q)].map(|far| self.matrix * far.extend(0.0));
        (self.kind() == ConicKind::Hyperbola).then_some(tangents)
    }
}

/// Twice the matrix of the product of two lines' equations.
fn line_pair([l, m]: [DVec3; 2]) -> DMat3 {
    DMat3::from_cols(l * m.x + m * l.x, l * m.y + m * l.y, l * m.z + m * l.z)
}

fn is_straight([a, b, c]: [DVec2; 3]) -> bool {
    (b - a).perp_dot(c - a).abs() <= CANCELLED * (b - a).norm() * (c - a).norm()
}

#[cfg(test)]
mod tests {
    use super::ConicKind::*;
    use super::*;
    use crate::engine::curve::Curve;
    use crate::engine::testing::*;

    fn through(points: [[f64; 2]; 5]) -> Option<Conic> {
        Conic::through(points.map(DVec2::from))
    }

    #[test]
    fn section_1_6_the_fifth_point_decides_the_kind() {
        let with = |fifth| through([[-4.0, 2.0], [-2.0, -1.0], [2.0, -1.0], [4.0, 2.0], fifth]);
        let kinds = [-1.5, -2.0, -3.0, -1.0].map(|y| with([0.0, y]).unwrap().kind());
        assert_eq!(kinds, [Ellipse, Parabola, Hyperbola, LinePair]);
        let parabola = with([0.0, -2.0]).unwrap();
        assert_all_near(&parabola.coefficients(), &[1.0, 0.0, 0.0, 0.0, -4.0, -8.0], 1e-14);
        assert!(with([4.0, 2.0]).is_none());
        assert!(through([[0.0, 0.0], [1.0, 1.0], [2.0, 2.0], [5.0, 0.0], [3.0, 3.0]]).is_none());
    }

    #[test]
    fn the_asymptotes_of_a_shifted_reciprocal_are_upright_and_level() {
        let points = [-2.0, -1.0, 0.5, 1.0, 4.0].map(|x| [x + 2.0, 3.0 + 1.0 / x]);
        let lines = through(points).unwrap().asymptotes().unwrap();
        let lines = lines.map(|line| line / (line.x + line.y));
        assert_all_near(&lines, &[DVec3::new(0.0, 1.0, -3.0), DVec3::new(1.0, 0.0, -2.0)], 1e-13);
    }

    #[test]
    fn section_1_6_1_the_denominator_and_the_equation_agree() {
        assert_eq!(ConicKind::of_denominator([1.0, 2.0, 4.0]), (Parabola, 0.0));
        assert_eq!(ConicKind::of_denominator([1.0, 1.0, 2.0]), (Ellipse, -4.0));
        for_seeds(50, |rng| {
            let weights = [1.0, 0.2 + 2.0 * rng.f64(), 1.0];
            let curve = Curve::<DVec2>::bezier(random_points(rng, 3)).unwrap();
            let span = curve.with_weights(&weights).unwrap().span(0);
            let conic = Conic::through([0.0, 0.25, 0.5, 0.75, 1.0].map(|t| span.point(t))).unwrap();
            assert_eq!(conic.kind(), ConicKind::of_denominator(weights).0);
            assert_near(conic.at(span.point(0.1)), 0.0, 1e-5);
        });
    }
}
