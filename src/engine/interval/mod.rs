//! Interval arithmetic, and Bézier curves whose control points are known only to within a box.
//!
//! An [`Interval`] is a [`Vector`], so de Casteljau's algorithm, elevation and the hodograph of a
//! `Bernstein<Interval<_>>` are those of any other polynomial.

mod enclosure;
mod envelope;

#[cfg(test)]
mod tests;

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::vector::Vector;

pub use enclosure::{enclose_arc, enclose_sine};

/// Each operation widens its result by this share, which covers its own rounding.
const OUTWARD: f64 = 2.0 * f64::EPSILON;

/// Everything within `radius` of `centre`, coordinate by coordinate: a range of numbers, or a
/// rectangle. The result of an operation holds the result for every choice of members.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval<V> {
    centre: V,
    radius: V,
}

impl<V: Vector> Interval<V> {
    /// The signs of the radius are ignored.
    pub fn around(centre: V, radius: V) -> Self {
        Self { centre, radius: V::from_fn(|axis| radius.coordinate(axis).abs()) }
    }

    pub fn exactly(value: V) -> Self {
        Self { centre: value, radius: V::ZERO }
    }

    /// From two opposite corners.
    pub fn between(a: V, b: V) -> Self {
        Self::widened((a + b) * 0.5, (b - a) * 0.5)
    }

    fn widened(centre: V, radius: V) -> Self {
        let widened = |axis| {
            let radius = radius.coordinate(axis).abs();
            radius + OUTWARD * (centre.coordinate(axis).abs() + radius)
        };
        Self { centre, radius: V::from_fn(widened) }
    }

    pub fn centre(self) -> V {
        self.centre
    }

    pub fn radius(self) -> V {
        self.radius
    }

    pub fn low(self) -> V {
        self.centre - self.radius
    }

    pub fn high(self) -> V {
        self.centre + self.radius
    }

    /// `A + t·(B − A)`. It names `A` twice, so it is wider than [`Vector::mix`] by `2t` times `A`.
    pub fn stepped_toward(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }
}

impl<V: Vector> Add for Interval<V> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::widened(self.centre + other.centre, self.radius + other.radius)
    }
}

impl<V: Vector> Neg for Interval<V> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { centre: -self.centre, radius: self.radius }
    }
}

impl<V: Vector> Sub for Interval<V> {
    type Output = Self;

    /// The radii add here too.
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<V: Vector> Mul<f64> for Interval<V> {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::widened(self.centre * factor, self.radius * factor)
    }
}

impl<V: Vector> Div<f64> for Interval<V> {
    type Output = Self;

    fn div(self, divisor: f64) -> Self {
        Self::widened(self.centre / divisor, self.radius / divisor)
    }
}

/// Its coordinates are those of the centre, then those of the radius.
impl<V: Vector> Vector for Interval<V> {
    const ZERO: Self = Self { centre: V::ZERO, radius: V::ZERO };
    const DIMENSION: usize = 2 * V::DIMENSION;

    fn from_fn(coordinate: impl Fn(usize) -> f64) -> Self {
        Self::around(V::from_fn(&coordinate), V::from_fn(|axis| coordinate(V::DIMENSION + axis)))
    }

    fn coordinate(self, axis: usize) -> f64 {
        [self.centre, self.radius][axis / V::DIMENSION].coordinate(axis % V::DIMENSION)
    }

    fn inner(self, other: Self) -> f64 {
        self.centre.inner(other.centre) + self.radius.inner(other.radius)
    }

    /// Names each end once, so the result is no wider than it has to be.
    fn mix(self, other: Self, t: f64) -> Self {
        self * (1.0 - t) + other * t
    }
}
