//! The sum of given blending functions that is nearest to a tensor-product net.
//!
//! A function may cover thousands of places, so there are far too many equations to take one at a
//! time. But it meets few other functions, and the product of two is a product in s times one in t.
//! So the normal equations are cheap and sparse. Conjugate gradients solve them, and do not mind
//! that T-spline functions can be linearly dependent.

use super::rectangle::bounds;
use super::tensor::{Expansion, Net, places_in};
use crate::engine::box_tree::BoxTree;
use crate::engine::curve::CurveError;
use crate::engine::progress::Progress;
use crate::engine::vector::Vector;

/// A pass ends when the slope of the squared residual has fallen by this factor. Normal equations
/// lose half the digits, so it cannot be asked for much more.
const REDUCTION: f64 = 1e-6;

/// Without rounding, conjugate gradients would need one step for each unknown at most. Past this
/// many, rounding has taken over. Callers judge a fit by its residual.
const STEPS_PER_UNKNOWN: usize = 4;

pub struct Fit<'a> {
    functions: &'a [Expansion],
    /// For each function, its product with itself and then with each other one that it meets.
    products: Vec<Vec<(usize, f64)>>,
}

impl<'a> Fit<'a> {
    pub fn new(functions: &'a [Expansion]) -> Self {
        let with_itself = |(index, function)| vec![(index, product(function, function))];
        let mut products: Vec<_> = functions.iter().enumerate().map(with_itself).collect();
        let window = |function: &Expansion| {
            bounds(function.window.map(|range| range.map(|line| line as f64)))
        };
        BoxTree::new(functions.iter().map(window)).pairs(|a, b| {
            let product = product(&functions[a], &functions[b]);
            products[a].push((b, product));
            products[b].push((a, product));
        });
        Self { functions, products }
    }

    /// The coefficients with the least squared residual. Each pass fits what the last one left, so
    /// an exact fit is found to rounding.
    pub fn best<V: Vector>(
        &self,
        target: &Net<V>,
        mut solution: Vec<V>,
        progress: &Progress,
    ) -> Result<Vec<V>, CurveError> {
        let mut last_error = f64::INFINITY;
        loop {
            let reached = Net::sum(target.window, self.functions, &solution);
            let residual = Net::from_fn(target.window, |place| target[place] - reached[place]);
            let error: f64 =
                places_in(target.window).map(|place| residual[place].inner(residual[place])).sum();
            let has_halved = error < 0.5 * last_error;
            if !has_halved {
                return Ok(solution);
            }
            last_error = error;
            self.descend(&residual, &mut solution, progress)?;
        }
    }

    /// One pass of conjugate gradients.
    fn descend<V: Vector>(
        &self,
        residual: &Net<V>,
        solution: &mut [V],
        progress: &Progress,
    ) -> Result<(), CurveError> {
        let mut downhill: Vec<V> =
            self.functions.iter().map(|each| residual.weighed_by(each)).collect();
        let mut way = self.scaled(&downhill);
        let mut steepness = inner(&downhill, &way);
        let flat = steepness * REDUCTION * REDUCTION;
        for _ in 0..STEPS_PER_UNKNOWN * solution.len() {
            progress.report(progress.share().into())?;
            let change = self.times(&way);
            let curvature = inner(&way, &change);
            if steepness <= flat || curvature <= 0.0 {
                break;
            }
            add(solution, &way, steepness / curvature);
            add(&mut downhill, &change, -steepness / curvature);
            let mut next_way = self.scaled(&downhill);
            let next_steepness = inner(&downhill, &next_way);
            add(&mut next_way, &way, next_steepness / steepness);
            (way, steepness) = (next_way, next_steepness);
        }
        Ok(())
    }

    fn times<V: Vector>(&self, vector: &[V]) -> Vec<V> {
        let row = |row: &Vec<(usize, f64)>| {
            row.iter().fold(V::ZERO, |sum, &(other, product)| sum + vector[other] * product)
        };
        self.products.iter().map(row).collect()
    }

    /// Puts large and small functions on an equal footing.
    fn scaled<V: Vector>(&self, vector: &[V]) -> Vec<V> {
        let sizes = self.products.iter().map(|row| row[0].1);
        vector
            .iter()
            .zip(sizes)
            .map(|(&v, size)| if size > 0.0 { v / size } else { V::ZERO })
            .collect()
    }
}

fn product(a: &Expansion, b: &Expansion) -> f64 {
    let along = |axis: usize| -> f64 {
        let first = a.window[axis][0].max(b.window[axis][0]);
        let [a, b] = [a, b].map(|each| &each.shares[axis][first - each.window[axis][0]..]);
        inner(a, b)
    };
    along(0) * along(1)
}

fn inner<V: Vector>(a: &[V], b: &[V]) -> f64 {
    a.iter().zip(b).map(|(a, &b)| a.inner(b)).sum()
}

fn add<V: Vector>(sum: &mut [V], term: &[V], factor: f64) {
    sum.iter_mut().zip(term).for_each(|(sum, &term)| *sum = *sum + term * factor);
}
