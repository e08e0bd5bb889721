//! The one polynomial through given values, found in four ways, and how far it can be from the
//! function that the values came from.

use std::f64::consts::PI;

use glam::DVec2;

use super::Bernstein;
use crate::engine::least_squares::LeastSquares;
use crate::engine::vector::Vector;

/// Nodes nearer than this leave their divided difference half its digits.
const LEAST_GAP: f64 = 1e-8;

/// Control points this many times farther out than the data come from a system that is singular
/// but for rounding.
const LARGEST_GROWTH: f64 = 1e6;

/// A solution that misses its conditions by this share of the data's size is none.
const LARGEST_MISS: f64 = 1e-6;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum InterpolationError {
    #[error("nodes {0} and {1} are the same, and a polynomial has only one value there")]
    SameNode(usize, usize),
    #[error("no curve of degree {0} has these normals at these points")]
    NoCurve(usize),
}

/// Distinct parameters in `[0, 1]`, in any order. Functions that take values need one for each.
#[derive(Clone, Debug, PartialEq)]
pub struct Nodes(Vec<f64>);

impl Nodes {
    pub fn new(nodes: &[f64]) -> Result<Self, InterpolationError> {
        let mut pairs = (0..nodes.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        match pairs.find(|&(i, j)| (nodes[i] - nodes[j]).abs() < LEAST_GAP) {
            Some((i, j)) => Err(InterpolationError::SameNode(i, j)),
            None => Ok(Self(nodes.to_vec())),
        }
    }

    /// From 0 to 1 in `degree` equal steps.
    pub fn even(degree: usize) -> Self {
        Self((0..=degree).map(|i| i as f64 / degree.max(1) as f64).collect())
    }

    /// The roots of a Chebyshev polynomial. No other nodes keep [`Self::product`] as small.
    pub fn chebyshev(degree: usize) -> Self {
        let angle = |i: usize| PI * (i as f64 + 0.5) / (degree + 1) as f64;
        Self((0..=degree).map(|i| 0.5 - 0.5 * angle(i).cos()).collect())
    }

    pub fn values(&self) -> &[f64] {
        &self.0
    }

    /// Row `i` holds each basis function at node `i`. For the powers it is Vandermonde's matrix.
    pub fn matrix(&self, basis: impl Fn(usize, f64) -> f64) -> Vec<Vec<f64>> {
        self.0.iter().map(|&t| (0..self.0.len()).map(|j| basis(j, t)).collect()).collect()
    }

    /// Undetermined coefficients: one equation for each node, in any basis.
    pub fn coefficients<V: Vector>(
        &self,
        values: &[V],
        basis: impl Fn(usize, f64) -> f64,
    ) -> Vec<V> {
        let mut system = LeastSquares::new(self.0.len());
        for (row, &value) in self.matrix(basis).iter().zip(values) {
            system.add(0, row, value);
        }
        system.solve()
    }

    /// The polynomial that is 1 at one node and 0 at the others.
    pub fn lagrange_basis(&self, node: usize) -> Bernstein<f64> {
        let others = self.0.iter().enumerate().filter(|&(other, _)| other != node);
        others.fold(constant(1.0), |product, (_, &root)| {
            with_root(&product, root).map(|c| c / (self.0[node] - root))
        })
    }

    /// Lagrange's form: the values are the coefficients.
    pub fn lagrange<V: Vector>(&self, values: &[V]) -> Bernstein<V> {
        values.iter().enumerate().fold(constant(V::ZERO), |sum, (node, &value)| {
            sum.plus(&self.lagrange_basis(node).map(|c| value * c))
        })
    }

    /// Entry `i` of level `k` is the divided difference over nodes `i` to `i + k`.
    pub fn divided_differences<V: Vector>(&self, values: &[V]) -> Vec<Vec<V>> {
        self.triangle(values, |[a, b], [from, to]| (b - a) / (to - from))
    }

    /// Newton's form, term by term: entry `k` passes through the first `k + 1` values.
    pub fn newton<V: Vector>(&self, values: &[V]) -> Vec<Bernstein<V>> {
        let (mut sum, mut product) = (constant(V::ZERO), constant(1.0));
        let add_term = |(level, &node): (&Vec<V>, &f64)| {
            sum = sum.plus(&product.map(|c| level[0] * c));
            product = with_root(&product, node);
            sum.clone()
        };
        self.divided_differences(values).iter().zip(&self.0).map(add_term).collect()
    }

    /// Neville's scheme: entry `i` of level `k` is the value at `t` of the polynomial through
    /// values `i` to `i + k`.
    pub fn neville<V: Vector>(&self, values: &[V], t: f64) -> Vec<Vec<V>> {
        self.triangle(values, |[a, b], [from, to]| a.mix(b, (t - from) / (to - from)))
    }

    /// Each entry combines two of the level before, given the outermost nodes that they span.
    fn triangle<V: Vector>(
        &self,
        values: &[V],
        combine: impl Fn([V; 2], [f64; 2]) -> V,
    ) -> Vec<Vec<V>> {
        let mut levels = vec![values.to_vec()];
        for k in 1..values.len() {
            let pairs = levels[k - 1].windows(2).zip(self.0.windows(k + 1));
            levels.push(pairs.map(|(v, t)| combine([v[0], v[1]], [t[0], t[k]])).collect());
        }
        levels
    }

    /// `∏ (t − tᵢ)`
    pub fn product(&self, t: f64) -> f64 {
        self.0.iter().map(|node| t - node).product()
    }

    /// How far the interpolant can be from its function at `t`. With `n` nodes, `derivative`
    /// bounds the function's `n`th derivative.
    pub fn error_bound(&self, t: f64, derivative: f64) -> f64 {
        (1..=self.0.len()).fold(self.product(t).abs() * derivative, |bound, k| bound / k as f64)
    }

    /// The curve that passes each point at its node, at right angles to its normal. That is three
    /// equations a point, for two unknowns a control point, so the points should come in pairs.
    pub fn with_normals(
        &self,
        points: &[DVec2],
        normals: &[DVec2],
    ) -> Result<Bernstein<DVec2>, InterpolationError> {
        let count = (3 * points.len()).div_ceil(2);
        let origin = points.first().copied().unwrap_or_default();
        let basis: Vec<_> = (0..count).map(|i| Bernstein::basis(count - 1, i)).collect();
        let mut equations = Vec::new();
        for ((&t, &point), normal) in self.0.iter().zip(points).zip(normals) {
            let row = |order: usize, along: DVec2| -> Vec<f64> {
                basis.iter().flat_map(|b| (along * b.jet(t)[order]).to_array()).collect()
            };
            equations.extend(DVec2::AXES.map(|axis| (row(0, axis), axis.dot(point - origin))));
            equations.push((row(1, normal.normalize_or_zero()), 0.0));
        }
        let mut system = LeastSquares::new(2 * count);
        equations.iter().for_each(|(row, target)| system.add(0, row, *target));
        let solution = system.solve();
        let size = points.iter().map(|point| point.distance(origin)).fold(0.0, f64::max);
        let holds = |(row, target): &(Vec<f64>, f64)| {
            let sum: f64 = row.iter().zip(&solution).map(|(a, x)| a * x).sum();
            (sum - target).abs() <= LARGEST_MISS * size
        };
        if equations.iter().all(holds) && solution.iter().all(|x| x.abs() <= LARGEST_GROWTH * size)
        {
            Ok(solution.chunks(2).map(|xy| origin + DVec2::from_slice(xy)).collect())
        } else {
            Err(InterpolationError::NoCurve(count - 1))
        }
    }
}

fn constant<V: Vector>(value: V) -> Bernstein<V> {
    [value].into_iter().collect()
}

/// The polynomial times `t − root`.
fn with_root(polynomial: &Bernstein<f64>, root: f64) -> Bernstein<f64> {
    polynomial.product(&[-root, 1.0 - root].into_iter().collect(), |a, b: f64| a * b)
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::*;
    use crate::engine::testing::{assert_all_near, assert_near, evenly, for_seeds};

    #[test]
    fn all_four_methods_recover_a_cubic_from_its_values() {
        for_seeds(50, |rng| {
            let powers = [(); 4].map(|()| rng.f64() - 0.5);
            let cubic = |t: f64| powers.iter().zip(0..).map(|(a, k)| a * t.powi(k)).sum::<f64>();
            let at = [0.5, 0.0, 0.75, 0.25].map(|t| t + 0.2 * rng.f64());
            let (nodes, values, t) = (Nodes::new(&at).unwrap(), at.map(cubic), rng.f64());
            assert_all_near(&nodes.coefficients(&values, |j, t| t.powi(j as i32)), &powers, 1e-12);
            assert_near(nodes.lagrange(&values).at(t), cubic(t), 1e-13);
            assert_near(nodes.newton(&values)[3].at(t), cubic(t), 1e-13);
            assert_near(nodes.newton(&values)[1].at(at[1]), values[1], 1e-14);
            assert_near(nodes.divided_differences(&values)[3][0], powers[3], 1e-12);
            assert_near(nodes.neville(&values, t)[3][0], cubic(t), 1e-13);
        });
    }

    #[test]
    fn a_repeated_node_is_refused() {
        assert_eq!(Nodes::new(&[0.0, 0.5, 1.0, 0.5]), Err(InterpolationError::SameNode(1, 3)));
    }

    #[test]
    fn the_error_bound_is_met_by_the_next_power() {
        let nodes = Nodes::even(3);
        let values: Vec<f64> = nodes.values().iter().map(|t| t.powi(4)).collect();
        for t in evenly([0.0, 1.0], 10) {
            let error = nodes.lagrange(&values).at(t) - t.powi(4);
            assert_near(error.abs(), nodes.error_bound(t, 24.0), 1e-15);
        }
    }

    #[test]
    fn chebyshev_nodes_keep_their_product_to_the_known_least() {
        let largest = |nodes: Nodes| {
            evenly([0.0, 1.0], 500).map(|t| nodes.product(t).abs()).fold(0.0, f64::max)
        };
        assert_near(largest(Nodes::chebyshev(9)), 0.5f64.powi(19), 1e-18);
        assert!(largest(Nodes::even(9)) > 6.0 * 0.5f64.powi(19));
    }

    #[test]
    fn two_normals_put_the_middle_control_point_where_the_tangents_cross() {
        let (nodes, ends) = (Nodes::even(1), [dvec2(1.0, 1.0), dvec2(5.0, 1.0)]);
        let arch = nodes.with_normals(&ends, &[dvec2(-2.0, 1.0), dvec2(4.0, 2.0)]).unwrap();
        assert_all_near(arch.coefficients(), &[ends[0], dvec2(3.0, 5.0), ends[1]], 1e-13);
        for parallel in [DVec2::X, dvec2(0.3, 0.7)] {
            let refused = nodes.with_normals(&ends, &[parallel; 2]);
            assert_eq!(refused, Err(InterpolationError::NoCurve(2)));
        }
    }
}
