//! Four numbers, truth values or plane vectors worked on at once.
//!
//! These are plain arrays, which the compiler turns into vector instructions. Nothing is fused or
//! reordered, so every processor gives the same bits.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Sub};

use glam::DVec2;

pub const LANES: usize = 4;

/// Runs `work` with the widest instructions that the processor has. Only what is inlined into it
/// gains, so it and all that it calls are marked `#[inline(always)]`.
#[inline(always)]
pub fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    struct Work<F>(F);
    impl<R, F: FnOnce() -> R> pulp::WithSimd for Work<F> {
        type Output = R;

        #[inline(always)]
        fn with_simd<S: pulp::Simd>(self, _: S) -> R {
            self.0()
        }
    }
    pulp::Arch::new().dispatch(Work(work))
}

/// Where each four start, among `count` numbers.
#[inline(always)]
pub fn groups(count: usize) -> impl Iterator<Item = usize> {
    (0..count / LANES).map(|group| group * LANES)
}

#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub struct Lanes(pub [f64; LANES]);

impl Lanes {
    pub const ZERO: Self = Self([0.0; LANES]);

    /// Each lane's own index.
    pub const INDICES: Self = Self([0.0, 1.0, 2.0, 3.0]);

    #[inline(always)]
    pub fn splat(value: f64) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    pub fn from_fn(f: impl Fn(usize) -> f64) -> Self {
        Self([f(0), f(1), f(2), f(3)])
    }

    #[inline(always)]
    pub fn load(numbers: &[f64], start: usize) -> Self {
        let own = &numbers[start..start + LANES];
        Self([own[0], own[1], own[2], own[3]])
    }

    #[inline(always)]
    pub fn store(self, numbers: &mut [f64], start: usize) {
        numbers[start..start + LANES].copy_from_slice(&self.0);
    }

    /// The same numbers. The compiler finds vector instructions by working back from four numbers
    /// that are stored side by side, so a result that is only read lane by lane needs this.
    #[inline(always)]
    pub fn together(self) -> Self {
        std::hint::black_box(self)
    }

    #[inline(always)]
    pub fn map(self, f: impl Fn(f64) -> f64) -> Self {
        let [a, b, c, d] = self.0;
        Self([f(a), f(b), f(c), f(d)])
    }

    #[inline(always)]
    pub fn zip(self, other: Self, f: impl Fn(f64, f64) -> f64) -> Self {
        let ([a, b, c, d], [p, q, r, s]) = (self.0, other.0);
        Self([f(a, p), f(b, q), f(c, r), f(d, s)])
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        self.map(f64::abs)
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        Self::splat(1.0) / self
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        self.map(f64::sqrt)
    }

    /// `other` where either is not a number.
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        self.zip(other, smaller)
    }

    /// `other` where either is not a number.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.zip(other, larger)
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        let [a, b, c, d] = self.0;
        (a + c) + (b + d)
    }

    #[inline(always)]
    pub fn largest(self) -> f64 {
        let [a, b, c, d] = self.0;
        larger(larger(a, c), larger(b, d))
    }

    #[inline(always)]
    pub fn smallest(self) -> f64 {
        let [a, b, c, d] = self.0;
        smaller(smaller(a, c), smaller(b, d))
    }

    #[inline(always)]
    pub fn exceeds(self, other: Self) -> Mask {
        let ([a, b, c, d], [p, q, r, s]) = (self.0, other.0);
        Mask(a > p, b > q, c > r, d > s)
    }
}

/// One instruction, unlike `f64::max`. With a NaN on either side it is `b`.
#[inline(always)]
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// As [`larger`].
#[inline(always)]
pub fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, f64::$method)
            }
        }

        impl $operator<f64> for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::splat(other))
            }
        }
    )*};
}

lane_by_lane!(Add add, Sub sub, Mul mul, Div div);

/// One truth value in each lane.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Mask(bool, bool, bool, bool);

impl Mask {
    /// The first lane is the lowest bit.
    #[inline(always)]
    pub fn bits(self) -> u32 {
        u32::from(self.0) | u32::from(self.1) << 1 | u32::from(self.2) << 2 | u32::from(self.3) << 3
    }

    #[inline(always)]
    pub fn pick(self, if_true: Lanes, otherwise: Lanes) -> Lanes {
        let ([a, b, c, d], [p, q, r, s]) = (if_true.0, otherwise.0);
        Lanes([
            if self.0 { a } else { p },
            if self.1 { b } else { q },
            if self.2 { c } else { r },
            if self.3 { d } else { s },
        ])
    }
}

impl BitAnd for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0, self.1 & other.1, self.2 & other.2, self.3 & other.3)
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1, self.2 | other.2, self.3 | other.3)
    }
}

/// One plane vector in each lane.
#[derive(Clone, Copy, Debug, Default)]
pub struct Vectors {
    pub x: Lanes,
    pub y: Lanes,
}

impl Vectors {
    #[inline(always)]
    pub fn splat(vector: DVec2) -> Self {
        Self { x: Lanes::splat(vector.x), y: Lanes::splat(vector.y) }
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> DVec2 {
        DVec2::new(self.x.0[lane], self.y.0[lane])
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, vector: DVec2) {
        (self.x.0[lane], self.y.0[lane]) = (vector.x, vector.y);
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> Lanes {
        self.x * other.x + self.y * other.y
    }

    #[inline(always)]
    pub fn perp_dot(self, other: Self) -> Lanes {
        self.x * other.y - self.y * other.x
    }

    #[inline(always)]
    pub fn length(self) -> Lanes {
        self.dot(self).sqrt()
    }
}

impl Add for Vectors {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Vectors {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

/// The factor is one number for all the lanes, or one for each.
impl<Factor: Copy> Mul<Factor> for Vectors
where
    Lanes: Mul<Factor, Output = Lanes>,
{
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: Factor) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}
