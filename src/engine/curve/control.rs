//! A control point with its weight.

use crate::engine::vector::Point;

/// A control point as people write it: ordinary coordinates, and a weight beside them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Control<P> {
    pub(crate) point: P,
    pub(crate) weight: f64,
    pub(crate) at_infinity: bool,
}

impl<P: Point> Control<P> {
    /// The place, or for a control point at infinity the direction.
    pub fn point(&self) -> P {
        self.point
    }

    /// The weight. It has no effect on a control point at infinity.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// Whether this is a direction: the homogeneous point `(x, y, 0)`.
    pub fn is_at_infinity(&self) -> bool {
        self.at_infinity
    }

    pub(crate) fn plain(point: P) -> Self {
        Self::weighted(point, 1.0)
    }

    pub(crate) fn weighted(point: P, weight: f64) -> Self {
        Self { point, weight, at_infinity: false }
    }

    /// The last homogeneous coordinate.
    pub(crate) fn mass(&self) -> f64 {
        if self.at_infinity { 0.0 } else { self.weight }
    }

    #[inline]
    pub(crate) fn homogeneous(&self) -> P::Homogeneous {
        if self.at_infinity {
            P::pack(self.point, 0.0)
        } else {
            P::pack(self.point * self.weight, self.weight)
        }
    }

    /// A weight within `noise` of zero makes a direction. If the direction is zero too, the
    /// control point has no effect and could stand anywhere: it is put at `idle`.
    pub(crate) fn from_homogeneous(homogeneous: P::Homogeneous, noise: f64, idle: P) -> Self {
        let (weighted, weight) = P::unpack(homogeneous);
        if weight.abs() > noise {
            Self::weighted(weighted / weight, weight)
        } else if weighted == P::ZERO {
            Self::weighted(idle, 0.0)
        } else {
            Self { point: weighted, weight: 0.0, at_infinity: true }
        }
    }
}
