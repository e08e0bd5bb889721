//! Axis-aligned boxes.

use super::lanes::{larger, smaller};
use super::vector::Point;

/// An axis-aligned box. It is empty until it holds a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds<P> {
    min: P,
    max: P,
}

impl<P: Point> Bounds<P> {
    /// The corner with the least coordinates.
    pub fn min(&self) -> P {
        self.min
    }

    /// The corner with the greatest coordinates.
    pub fn max(&self) -> P {
        self.max
    }

    pub(crate) fn empty() -> Self {
        Self { min: P::from_fn(|_| f64::INFINITY), max: P::from_fn(|_| f64::NEG_INFINITY) }
    }

    pub(crate) fn everything() -> Self {
        let Self { min, max } = Self::empty();
        Self { min: max, max: min }
    }

    pub(crate) fn of(points: impl IntoIterator<Item = P>) -> Self {
        points
            .into_iter()
            .fold(Self::empty(), |all, point| all.union(Self { min: point, max: point }))
    }

    #[inline]
    pub(crate) fn union(self, other: Self) -> Self {
        // In this order, a NaN in `other` is passed over.
        Self {
            min: P::from_fn(|axis| smaller(other.min.coordinate(axis), self.min.coordinate(axis))),
            max: P::from_fn(|axis| larger(other.max.coordinate(axis), self.max.coordinate(axis))),
        }
    }

    /// What two overlapping boxes have in common.
    pub(crate) fn common(self, other: Self) -> Self {
        Self {
            min: P::from_fn(|axis| self.min.coordinate(axis).max(other.min.coordinate(axis))),
            max: P::from_fn(|axis| self.max.coordinate(axis).min(other.max.coordinate(axis))),
        }
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        let margin = P::from_fn(|_| margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.min.coordinate(0) > self.max.coordinate(0)
    }

    pub(crate) fn centre(&self) -> P {
        (self.min + self.max) * 0.5
    }

    pub(crate) fn extent(&self) -> P {
        if self.is_empty() { P::ZERO } else { self.max - self.min }
    }

    /// The length of the diagonal: the size to which relative tolerances refer.
    pub(crate) fn size(&self) -> f64 {
        self.extent().norm()
    }

    /// The largest coordinate in the box, in absolute value.
    pub(crate) fn magnitude(&self) -> f64 {
        if self.is_empty() { 0.0 } else { self.min.magnitude().max(self.max.magnitude()) }
    }

    /// Touching counts.
    #[inline]
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        ordered(self.min, other.max) && ordered(other.min, self.max)
    }

    pub(crate) fn encloses(&self, other: &Self) -> bool {
        ordered(self.min, other.min) && ordered(other.max, self.max)
    }

    pub(crate) fn contains(&self, point: P) -> bool {
        ordered(self.min, point) && ordered(point, self.max)
    }

    /// Zero inside the box.
    pub(crate) fn distance(&self, point: P) -> f64 {
        let (below, above) = (self.min - point, point - self.max);
        P::from_fn(|axis| below.coordinate(axis).max(above.coordinate(axis)).max(0.0)).norm()
    }
}

#[inline]
fn ordered<P: Point>(low: P, high: P) -> bool {
    (0..P::DIMENSION).all(|axis| low.coordinate(axis) <= high.coordinate(axis))
}
