//! Implicitization in Bézier form and in floating point, which is the fastest way to intersect
//! curves of low degree.

use glam::{DVec2, DVec3};

use super::error::check_degree;
use super::resultant::bezout_matrix;
use super::{AlgebraError, Matrix};
use crate::engine::curve::Span;
use crate::engine::polynomial::{Bernstein, binomials};
use crate::engine::vector::Vector;

/// The determinant is expanded by minors, whose number doubles with each degree.
const MAX_FLOATING_DEGREE: usize = 10;

/// A determinant this small beside the size of its entries has hardly a correct digit.
const LOST: f64 = 64.0 * f64::EPSILON;

/// A crossing at the end of a curve may be inverted to a parameter this far outside it.
const END_SLACK: f64 = 1e-9;

/// A Bézier curve's implicit equation, as a matrix of lines whose determinant is zero on it.
#[derive(Clone, Debug)]
pub struct ImplicitBezier {
    /// The lines are written about this point of the curve, which keeps their digits.
    origin: DVec2,
    lines: Matrix<DVec3>,
    /// The first and last homogeneous control point, about the origin.
    ends: [DVec3; 2],
}

impl ImplicitBezier {
    pub fn new(span: &Span<DVec2>) -> Result<Self, AlgebraError> {
        check_degree(span.degree(), MAX_FLOATING_DEGREE)?;
        if span.degree() == 0 {
            return Err(AlgebraError::Point);
        }
        let origin = span.points().find(|point| point.is_finite()).unwrap_or_default();
        let points = scaled_net(span, origin);
        let lines = bezout_matrix(span.degree(), |i, j| points[i].cross(points[j]));
        Ok(Self { origin, lines, ends: [points[0], points[span.degree()]] })
    }

    /// The matrix of numbers that the lines give at a point.
    pub fn matrix_at(&self, point: DVec2) -> Matrix<f64> {
        let point = (point - self.origin).extend(1.0);
        self.lines.iter().map(|row| row.iter().map(|line| line.dot(point)).collect()).collect()
    }

    /// The determinant at a point: zero on the curve, and of opposite signs on its two sides.
    pub fn at(&self, point: DVec2) -> f64 {
        self.expand(&[(point - self.origin).extend(1.0)]).0[0]
    }

    /// The determinant along another curve, as a polynomial in that curve's parameter.
    pub fn along(&self, other: &Span<DVec2>) -> Result<Bernstein<f64>, AlgebraError> {
        check_degree(other.degree(), MAX_FLOATING_DEGREE)?;
        let (sums, noise) = self.expand(&scaled_net(other, self.origin));
        if sums.iter().all(|sum| sum.abs() <= noise) || !noise.is_finite() {
            return Err(AlgebraError::LostInRounding);
        }
        Ok(sums.iter().zip(binomials(sums.len() - 1)).map(|(sum, scale)| sum / scale).collect())
    }

    /// Where `other` meets this curve within both their ends: the local parameter on this curve,
    /// and that on `other`.
    pub fn intersections(&self, other: &Span<DVec2>) -> Result<Vec<[f64; 2]>, AlgebraError> {
        let within = |t: f64| {
            let s = self.invert(other.point(t))?;
            (-END_SLACK..=1.0 + END_SLACK).contains(&s).then_some([s.clamp(0.0, 1.0), t])
        };
        Ok(self.along(other)?.roots().into_iter().filter_map(within).collect())
    }

    /// The parameter of a point on the curve. There the matrix takes the vector of
    /// `tⁱ·(1 − t)ⁿ⁻¹⁻ⁱ` to zero. A double point has two parameters, and gets neither.
    pub fn invert(&self, point: DVec2) -> Option<f64> {
        let [low, high] = if self.lines.len() == 1 {
            let [start, end] = self.ends.map(|end| end.cross((point - self.origin).extend(1.0)));
            let chord = self.lines[0][0].with_z(0.0);
            [-end.dot(chord), start.dot(chord)]
        } else {
            let null = null_vector(self.matrix_at(point));
            let size = |pair: &&[f64]| pair[0].abs() + pair[1].abs();
            let pair = null.windows(2).max_by(|a, b| size(a).total_cmp(&size(b)))?;
            [pair[0], pair[1]]
        };
        Some(high / (low + high)).filter(|t| t.is_finite())
    }

    /// The determinant for a moving point, and a bound on its rounding noise. With their binomials
    /// multiplied in, Bernstein coefficients multiply as those of powers do.
    fn expand(&self, moving: &[DVec3]) -> (Vec<f64>, f64) {
        let (size, degree) = (self.lines.len(), moving.len() - 1);
        let length = size * degree + 1;
        // One minor for each set of columns, taken from as many of the first rows.
        let mut minors = vec![0.0; length << size];
        minors[0] = 1.0;
        for columns in 1_usize..1 << size {
            let row = columns.count_ones() as usize - 1;
            let (smaller, minor) = minors.split_at_mut(columns * length);
            let mut sign = 1.0;
            for column in (0..size).rev().filter(|column| columns >> column & 1 == 1) {
                let rest = &smaller[(columns ^ 1 << column) * length..][..=row * degree];
                for (i, &point) in moving.iter().enumerate() {
                    let entry = sign * self.lines[row][column].dot(point);
                    minor[i..].iter_mut().zip(rest).for_each(|(sum, c)| *sum += entry * c);
                }
                sign = -sign;
            }
        }
        let reach = moving.iter().fold(DVec3::ZERO, |reach, point| reach.max(point.abs()));
        let largest =
            |row: &Vec<DVec3>| row.iter().map(|line| line.abs().dot(reach)).fold(0.0, f64::max);
        let noise = LOST * self.lines.iter().map(largest).product::<f64>();
        minors.drain(..minors.len() - length);
        (minors, noise)
    }
}

/// The homogeneous control points about `origin`, each times its binomial.
fn scaled_net(span: &Span<DVec2>, origin: DVec2) -> Vec<DVec3> {
    let moved = span.translated(-origin);
    let points = moved.net.coefficients().iter().zip(binomials(span.degree()));
    points.map(|(&point, scale)| point * scale).collect()
}

/// What a singular matrix takes to zero, by Gauss and Jordan's elimination on the largest pivots.
fn null_vector(mut matrix: Matrix<f64>) -> Vec<f64> {
    let size = matrix.len();
    let mut columns: Vec<usize> = (0..size).collect();
    for done in 0..size - 1 {
        let places = (done..size).flat_map(|i| (done..size).map(move |j| (i, j)));
        let height = |&(i, j): &(usize, usize)| matrix[i][columns[j]].magnitude();
        let (i, j) = places.max_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or((done, done));
        matrix.swap(done, i);
        columns.swap(done, j);
        let pivot = std::mem::take(&mut matrix[done]);
        for row in matrix.iter_mut().filter(|row| !row.is_empty()) {
            let scale = row[columns[done]] / pivot[columns[done]];
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry -= scale * above);
        }
        matrix[done] = pivot;
    }
    let (mut null, free) = (vec![1.0; size], columns[size - 1]);
    for (row, &column) in matrix.iter().zip(&columns).take(size - 1) {
        null[column] = -row[free] / row[column];
    }
    null
}
