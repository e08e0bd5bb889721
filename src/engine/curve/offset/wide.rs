//! Arithmetic on as many numbers at once as one register of the processor holds.
//!
//! Whatever uses it must be inlined, up to the `pulp` dispatch that picks the instructions.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Sub};

use glam::DVec2;
use pulp::{Simd, bytemuck};

/// No processor has a wider register.
pub const MOST_LANES: usize = 8;

/// One number in each lane of a register.
#[derive(Clone, Copy)]
pub struct Wide<S: Simd>(S, S::f64s);

/// One truth value in each lane.
#[derive(Clone, Copy)]
pub struct Mask<S: Simd>(S, S::m64s);

/// One vector in each lane.
#[derive(Clone, Copy)]
pub struct WideVector<S: Simd> {
    pub x: Wide<S>,
    pub y: Wide<S>,
}

/// Where each register's share of `count` numbers starts.
#[inline(always)]
pub fn registers<S: Simd>(count: usize) -> impl Iterator<Item = usize> {
    (0..count / S::F64_LANES).map(|register| register * S::F64_LANES)
}

impl<S: Simd> Wide<S> {
    #[inline(always)]
    pub fn splat(simd: S, number: f64) -> Self {
        Self(simd, simd.splat_f64s(number))
    }

    #[inline(always)]
    pub fn load(simd: S, numbers: &[f64], start: usize) -> Self {
        let own = &numbers[start..start + S::F64_LANES];
        Self(simd, bytemuck::pod_read_unaligned(bytemuck::cast_slice(own)))
    }

    #[inline(always)]
    pub fn store(self, numbers: &mut [f64], start: usize) {
        numbers[start..start + S::F64_LANES].copy_from_slice(bytemuck::cast_slice(&[self.1]));
    }

    /// Another number, for the same instructions.
    #[inline(always)]
    pub fn all(self, number: f64) -> Self {
        Self::splat(self.0, number)
    }

    /// `self·factor + rest`, in one instruction where there is one.
    #[inline(always)]
    pub fn mul_add(self, factor: Self, rest: Self) -> Self {
        Self(self.0, self.0.mul_add_e_f64s(self.1, factor.1, rest.1))
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        Self(self.0, self.0.abs_f64s(self.1))
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self(self.0, self.0.sqrt_f64s(self.1))
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        self.all(1.0) / self
    }

    /// Processors differ on what this makes of a NaN.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self(self.0, self.0.max_f64s(self.1, other.1))
    }

    /// As [`Self::max`].
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        Self(self.0, self.0.min_f64s(self.1, other.1))
    }

    #[inline(always)]
    pub fn exceeds(self, other: Self) -> Mask<S> {
        Mask(self.0, self.0.greater_than_f64s(self.1, other.1))
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        self.0.reduce_sum_f64s(self.1)
    }

    #[inline(always)]
    pub fn largest(self) -> f64 {
        self.0.reduce_max_f64s(self.1)
    }

    #[inline(always)]
    pub fn smallest(self) -> f64 {
        self.0.reduce_min_f64s(self.1)
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $instruction:ident) => {
        impl<S: Simd> $name for Wide<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.$instruction(self.1, other.1))
            }
        }

        impl<S: Simd> $name<f64> for Wide<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(self.all(other))
            }
        }
    };
}

operator!(Add, add, add_f64s);
operator!(Sub, sub, sub_f64s);
operator!(Mul, mul, mul_f64s);
operator!(Div, div, div_f64s);

impl<S: Simd> Mask<S> {
    #[inline(always)]
    pub fn pick(self, if_true: Wide<S>, otherwise: f64) -> Wide<S> {
        self.either(if_true, if_true.all(otherwise))
    }

    #[inline(always)]
    pub fn either(self, if_true: Wide<S>, otherwise: Wide<S>) -> Wide<S> {
        Wide(self.0, self.0.select_f64s(self.1, if_true.1, otherwise.1))
    }
}

impl<S: Simd> BitAnd for Mask<S> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0, self.0.and_m64s(self.1, other.1))
    }
}

impl<S: Simd> BitOr for Mask<S> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0, self.0.or_m64s(self.1, other.1))
    }
}

impl<S: Simd> WideVector<S> {
    #[inline(always)]
    pub fn splat(simd: S, vector: DVec2) -> Self {
        Self { x: Wide::splat(simd, vector.x), y: Wide::splat(simd, vector.y) }
    }

    #[inline(always)]
    pub fn mul_add(self, factor: Wide<S>, rest: Self) -> Self {
        Self { x: self.x.mul_add(factor, rest.x), y: self.y.mul_add(factor, rest.y) }
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> Wide<S> {
        self.x.mul_add(other.x, self.y * other.y)
    }

    #[inline(always)]
    pub fn perp_dot(self, other: Self) -> Wide<S> {
        Wide(self.x.0, self.x.0.negate_mul_add_e_f64s(self.y.1, other.x.1, (self.x * other.y).1))
    }

    #[inline(always)]
    pub fn length(self) -> Wide<S> {
        self.dot(self).sqrt()
    }
}

impl<S: Simd> Add for WideVector<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl<S: Simd> Sub for WideVector<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl<S: Simd> Mul<Wide<S>> for WideVector<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: Wide<S>) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}
