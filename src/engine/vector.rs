//! The two traits that let each algorithm be written once, for any dimension.

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};

use glam::{DVec2, DVec3, DVec4};

/// Anything that can be blended linearly: a number, a point or a homogeneous point.
pub trait Vector:
    Copy
    + Debug
    + PartialEq
    + Send
    + Sync
    + 'static
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    const ZERO: Self;
    const DIMENSION: usize;

    fn from_fn(coordinate: impl Fn(usize) -> f64) -> Self;
    fn coordinate(self, axis: usize) -> f64;
    fn inner(self, other: Self) -> f64;

    #[inline]
    fn norm(self) -> f64 {
        self.inner(self).sqrt()
    }

    /// The largest coordinate in absolute value. Rounding errors are proportional to it.
    #[inline]
    fn magnitude(self) -> f64 {
        (0..Self::DIMENSION).map(|axis| self.coordinate(axis).abs()).fold(0.0, f64::max)
    }

    fn all_finite(self) -> bool {
        (0..Self::DIMENSION).all(|axis| self.coordinate(axis).is_finite())
    }

    /// `(1 − t)·self + t·other`, measured from the nearer end so that it is exact at both ends
    /// and wherever the two agree.
    #[inline]
    fn mix(self, other: Self, t: f64) -> Self {
        if t < 0.5 { self + (other - self) * t } else { other - (other - self) * (1.0 - t) }
    }
}

impl Vector for f64 {
    const ZERO: Self = 0.0;
    const DIMENSION: usize = 1;

    #[inline]
    fn from_fn(coordinate: impl Fn(usize) -> f64) -> Self {
        coordinate(0)
    }

    #[inline]
    fn coordinate(self, _axis: usize) -> f64 {
        self
    }

    #[inline]
    fn inner(self, other: Self) -> f64 {
        self * other
    }
}

macro_rules! glam_vector {
    ($vector:ty, $dimension:literal) => {
        impl Vector for $vector {
            const ZERO: Self = <$vector>::ZERO;
            const DIMENSION: usize = $dimension;

            #[inline]
            fn from_fn(coordinate: impl Fn(usize) -> f64) -> Self {
                Self::from_array(std::array::from_fn(coordinate))
            }

            #[inline]
            fn coordinate(self, axis: usize) -> f64 {
                self[axis]
            }

            #[inline]
            fn inner(self, other: Self) -> f64 {
                self.dot(other)
            }
        }
    };
}

glam_vector!(DVec2, 2);
glam_vector!(DVec3, 3);
glam_vector!(DVec4, 4);

/// A place in the plane ([`DVec2`]) or in space ([`DVec3`]).
///
/// The trait is sealed, and its items are not part of the public interface.
pub trait Point: Vector {
    /// One coordinate more: `(w·P, w)`. A rational curve is a polynomial curve on these.
    #[doc(hidden)]
    type Homogeneous: Vector;

    #[doc(hidden)]
    fn pack(weighted: Self, weight: f64) -> Self::Homogeneous;

    #[doc(hidden)]
    fn unpack(homogeneous: Self::Homogeneous) -> (Self, f64);

    /// The cross product: signed in the plane, positive turning left; its length in space.
    #[doc(hidden)]
    fn turn(self, other: Self) -> f64;

    #[doc(hidden)]
    #[inline]
    fn project(homogeneous: Self::Homogeneous) -> Self {
        let (weighted, weight) = Self::unpack(homogeneous);
        weighted / weight
    }

    /// The same place in another dimension: z is dropped, or added as zero.
    #[doc(hidden)]
    fn resized<Q: Point>(self) -> Q {
        Q::from_fn(|axis| if axis < Self::DIMENSION { self.coordinate(axis) } else { 0.0 })
    }
}

impl Point for DVec2 {
    type Homogeneous = DVec3;

    #[inline]
    fn pack(weighted: Self, weight: f64) -> DVec3 {
        weighted.extend(weight)
    }

    #[inline]
    fn unpack(homogeneous: DVec3) -> (Self, f64) {
        (homogeneous.truncate(), homogeneous.z)
    }

    #[inline]
    fn turn(self, other: Self) -> f64 {
        self.perp_dot(other)
    }
}

impl Point for DVec3 {
    type Homogeneous = DVec4;

    #[inline]
    fn pack(weighted: Self, weight: f64) -> DVec4 {
        weighted.extend(weight)
    }

    #[inline]
    fn unpack(homogeneous: DVec4) -> (Self, f64) {
        (homogeneous.truncate(), homogeneous.w)
    }

    #[inline]
    fn turn(self, other: Self) -> f64 {
        self.cross(other).length()
    }
}

/// How far along the segment from `start` to `end` lies its point nearest to `point`, in `[0, 1]`.
pub fn along_segment<V: Vector>(point: V, start: V, end: V) -> f64 {
    let chord = end - start;
    let squared = chord.inner(chord);
    if squared > 0.0 { ((point - start).inner(chord) / squared).clamp(0.0, 1.0) } else { 0.0 }
}

pub fn distance_to_segment<V: Vector>(point: V, start: V, end: V) -> f64 {
    (point - start.mix(end, along_segment(point, start, end))).norm()
}

/// Measured from the first, so that it is exact if all are equal.
pub fn mean(values: &[f64]) -> f64 {
    values[0] + values.iter().map(|value| value - values[0]).sum::<f64>() / values.len() as f64
}
