//! The commonest span in the power basis, for the algorithms that have a shorter way with it.

use std::ops::{Add, Mul};

use glam::DVec2;

use super::Span;
use crate::engine::lanes::{LANES, Lanes, Vectors};
use crate::engine::vector::Point;

/// `start + a·u + b·u² + c·u³`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PowerCubic<P> {
    pub start: P,
    pub a: P,
    pub b: P,
    pub c: P,
    /// Kept, since the sum rounds.
    pub end: P,
}

impl<P: Point> PowerCubic<P> {
    /// `None` unless the span is a line, a quadratic or a cubic, with all weights 1.
    #[inline(always)]
    pub fn of(span: &Span<P>) -> Option<Self> {
        let plain = |homogeneous| Some(P::unpack(homogeneous)).filter(|h| h.1 == 1.0).map(|h| h.0);
        Some(match *span.net.coefficients() {
            [p0, p1, p2, p3] => {
                let (start, p1, p2, end) = (plain(p0)?, plain(p1)?, plain(p2)?, plain(p3)?);
                let (first, middle, last) = (p1 - start, p2 - p1, end - p2);
                let (bend, next) = (middle - first, last - middle);
                Self { start, a: first * 3.0, b: bend * 3.0, c: next - bend, end }
            }
            [p0, p1, p2] => {
                let (start, p1, end) = (plain(p0)?, plain(p1)?, plain(p2)?);
                let (first, last) = (p1 - start, end - p1);
                Self { start, a: first * 2.0, b: last - first, c: P::ZERO, end }
            }
            [p0, p1] => {
                let (start, end) = (plain(p0)?, plain(p1)?);
                Self { start, a: end - start, b: P::ZERO, c: P::ZERO, end }
            }
            _ => return None,
        })
    }

    /// The piece over `[from, to]`, stretched to `[0, 1]`.
    #[inline(always)]
    pub fn segment(&self, [from, to]: [f64; 2]) -> Self {
        let width = to - from;
        Self {
            start: self.point(from),
            a: self.velocity(from) * width,
            b: self.acceleration(from) * (0.5 * width * width),
            c: self.c * (width * width * width),
            end: if to == 1.0 { self.end } else { self.point(to) },
        }
    }

    /// The same curve, with `unit` of the old parameter as 1 of the new.
    #[inline(always)]
    pub fn in_units_of(&self, unit: f64) -> Self {
        let (a, b, c) = (self.a * unit, self.b * (unit * unit), self.c * (unit * unit * unit));
        Self { a, b, c, ..*self }
    }

    /// [`Self::point`] four times. The lanes take the coordinates in the order that they are
    /// stored.
    #[inline(always)]
    pub fn points(&self, parameters: [f64; LANES]) -> [P; LANES] {
        let mut stored = [Lanes::ZERO; 3];
        for (group, lanes) in stored[..P::DIMENSION].iter_mut().enumerate() {
            let place = |lane: usize| group * LANES + lane;
            let term = |p: P| Lanes::from_fn(|lane| p.coordinate(place(lane) % P::DIMENSION));
            let u = Lanes::from_fn(|lane| parameters[place(lane) / P::DIMENSION]);
            let (start, a, b, c) = (term(self.start), term(self.a), term(self.b), term(self.c));
            *lanes = PowerCubic { start, a, b, c, end: term(self.end) }.point(u);
        }
        let coordinate = |place: usize| stored[place / LANES].0[place % LANES];
        let point = |index: usize| P::from_fn(|axis| coordinate(index * P::DIMENSION + axis));
        [point(0), point(1), point(2), point(3)]
    }
}

/// These serve for one point at one number, and for [`Vectors`] at [`Lanes`].
impl<V: Copy + Add<Output = V> + Mul<f64, Output = V>> PowerCubic<V> {
    #[inline(always)]
    pub fn point<U: Copy>(&self, u: U) -> V
    where
        V: Mul<U, Output = V>,
    {
        self.start + (self.a + (self.b + self.c * u) * u) * u
    }

    #[inline(always)]
    pub fn velocity<U: Copy>(&self, u: U) -> V
    where
        V: Mul<U, Output = V>,
    {
        self.a + (self.b * 2.0 + self.c * 3.0 * u) * u
    }

    #[inline(always)]
    pub fn acceleration<U>(&self, u: U) -> V
    where
        V: Mul<U, Output = V>,
    {
        self.b * 2.0 + self.c * 6.0 * u
    }
}

impl PowerCubic<Vectors> {
    #[inline(always)]
    pub fn splat(cubic: &PowerCubic<DVec2>) -> Self {
        let all = Vectors::splat;
        let PowerCubic { start, a, b, c, end } = *cubic;
        Self { start: all(start), a: all(a), b: all(b), c: all(c), end: all(end) }
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, cubic: &PowerCubic<DVec2>) {
        self.start.set(lane, cubic.start);
        self.a.set(lane, cubic.a);
        self.b.set(lane, cubic.b);
        self.c.set(lane, cubic.c);
        self.end.set(lane, cubic.end);
    }
}
