//! A T-spline is a NURBS in disguise: split each function at every knot line under it, and only
//! tensor-product B-splines are left.

use std::ops::Index;

use glam::DVec4;

use super::blend::polar_value;
use super::grid::{FRAME, Face, Place};
use super::mesh::{DEGREE, Mesh};
use super::{Blend, TSpline};
use crate::engine::surface::Direction;
use crate::engine::vector::Vector;

/// A blending function as a sum of the B-splines of the full grid. The one at a place has the
/// product of a share in s and a share in t.
pub struct Expansion {
    /// The places that have a share.
    pub window: Face,
    pub shares: [Vec<f64>; 2],
}

impl Expansion {
    /// By the Oslo algorithm: a share is the polar value at the three middle knots of its B-spline.
    pub fn of(blend: &Blend, knots: &[Vec<f64>; 2]) -> Self {
        let window = blend.support().map(|[first, last]| [first + FRAME, last - FRAME]);
        let shares = [0, 1].map(|axis| {
            let (fine, [first, last]) = (&knots[axis], window[axis]);
            let share = |line: usize| {
                let label = [fine[line - 1], fine[line], fine[line + 1]];
                if is_idle(fine, line) {
                    0.0
                } else {
                    polar_value(blend.knots[axis], fine[line - 2], label)
                }
            };
            (first..=last).map(share).collect()
        });
        Self { window, shares }
    }
}

/// Whether zero intervals leave the B-spline on a knot line no say in the domain.
pub fn is_idle(knots: &[f64], line: usize) -> bool {
    knots[line - 2].max(knots[DEGREE]) >= knots[line + 2].min(knots[knots.len() - 1 - DEGREE])
}

/// The places of a rectangle, its sides included, with t running fastest.
pub fn places_in([s, t]: Face) -> impl Iterator<Item = Place> + Clone {
    (s[0]..=s[1]).flat_map(move |i| (t[0]..=t[1]).map(move |j| [i, j]))
}

/// A coefficient for each B-spline in a window of the full grid.
#[derive(Clone)]
pub struct Net<V> {
    pub window: Face,
    values: Vec<V>,
}

impl<V: Vector> Net<V> {
    pub fn from_fn(window: Face, value: impl FnMut(Place) -> V) -> Self {
        Self { window, values: places_in(window).map(value).collect() }
    }

    /// `Σ coefficient · function`, for functions inside the window.
    pub fn sum(window: Face, functions: &[Expansion], coefficients: &[V]) -> Self {
        let mut net = Self::from_fn(window, |_| V::ZERO);
        for (Expansion { window: [s, t], shares }, &coefficient) in
            functions.iter().zip(coefficients)
        {
            for (i, &in_s) in (s[0]..).zip(&shares[0]) {
                let start = net.position([i, t[0]]);
                for (value, &in_t) in net.values[start..].iter_mut().zip(&shares[1]) {
                    *value = *value + coefficient * (in_s * in_t);
                }
            }
        }
        net
    }

    /// Adds a net whose window is inside this one's.
    pub fn add(&mut self, other: &Self) {
        for (place, &value) in places_in(other.window).zip(&other.values) {
            let position = self.position(place);
            self.values[position] = self.values[position] + value;
        }
    }

    /// The sum of the values, each times the function's share in it.
    pub fn weighed_by(&self, Expansion { window: [s, t], shares }: &Expansion) -> V {
        (s[0]..).zip(&shares[0]).fold(V::ZERO, |sum, (i, &in_s)| {
            let row = self.values[self.position([i, t[0]])..].iter().zip(&shares[1]);
            row.fold(sum, |sum, (&value, &in_t)| sum + value * (in_s * in_t))
        })
    }
}

impl<V> Net<V> {
    fn position(&self, [i, j]: Place) -> usize {
        let [s, t] = self.window;
        (i - s[0]) * (t[1] + 1 - t[0]) + (j - t[0])
    }
}

impl<V> Index<Place> for Net<V> {
    type Output = V;

    fn index(&self, place: Place) -> &V {
        &self.values[self.position(place)]
    }
}

impl Mesh {
    /// All the places that can carry a vertex.
    pub fn window(&self) -> Face {
        Direction::BOTH.map(|along| self.grid.outermost(along))
    }

    /// The places whose B-splines have a say in the domain.
    pub fn active_places(&self) -> impl Iterator<Item = Place> {
        let is_active = |place: &Place| !(0..2).any(|axis| is_idle(&self.knots[axis], place[axis]));
        places_in(self.window()).filter(is_active)
    }

    pub fn expansions(&self) -> Vec<Expansion> {
        self.blends.iter().map(|blend| Expansion::of(blend, &self.knots)).collect()
    }

    /// A place where the equal NURBS would have a weight of zero.
    pub fn uncovered(&self) -> Option<Place> {
        let cover = Net::sum(self.window(), &self.expansions(), &vec![1.0; self.places.len()]);
        self.active_places().find(|&place| cover[place] <= 0.0)
    }
}

impl TSpline {
    /// The homogeneous control points of the equal NURBS.
    pub(super) fn net(&self) -> Net<DVec4> {
        Net::sum(self.mesh.window(), &self.mesh.expansions(), &self.homogeneous())
    }

    pub(super) fn homogeneous(&self) -> Vec<DVec4> {
        self.controls.iter().map(|control| control.homogeneous()).collect()
    }
}
