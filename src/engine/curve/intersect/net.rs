//! The forms in which the quick search holds a span: arrays of a fixed length, so that its loops
//! unroll and nothing is allocated.

use glam::{DVec2, DVec3};

use crate::engine::curve::Span;
use crate::engine::polynomial::halves;
use crate::engine::vector::Point;

/// The control points of a Bézier curve with positive weights. The curve lies in their hull, and
/// each of its tangents is a positive combination of their legs.
pub trait Net: Sized {
    /// The curve strays from its chord by at most this share of what its control points do.
    const REACH: f64;

    fn controls(&self) -> &[DVec2];
    fn halves(&self) -> [Self; 2];
    fn point_and_velocity(&self, u: f64) -> [DVec2; 2];

    #[inline(always)]
    fn ends(&self) -> [DVec2; 2] {
        let controls = self.controls();
        [controls[0], controls[controls.len() - 1]]
    }

    #[inline(always)]
    fn chord(&self) -> DVec2 {
        let [start, end] = self.ends();
        end - start
    }

    #[inline(always)]
    fn legs(&self) -> impl Iterator<Item = DVec2> {
        self.controls().array_windows().map(|&[from, to]| to - from)
    }
}

/// `N` homogeneous control points, and the same divided by their weights.
pub struct Weighted<const N: usize> {
    homogeneous: [DVec3; N],
    controls: [DVec2; N],
}

impl<const N: usize> Weighted<N> {
    /// The span as seen from `origin`. Needs one with `N` control points or fewer.
    #[inline]
    pub fn of(span: &Span<DVec2>, origin: DVec2) -> Self {
        let mut net = [DVec3::ZERO; N];
        if span.degree() == N - 1 {
            net.copy_from_slice(span.net.coefficients());
        } else {
            net.copy_from_slice(span.net.elevated_to(N - 1).coefficients());
        }
        net.iter_mut().for_each(|control| *control -= (origin * control.z).extend(0.0));
        Self::new(net)
    }

    #[inline(always)]
    fn new(homogeneous: [DVec3; N]) -> Self {
        let mut controls = [DVec2::ZERO; N];
        controls.iter_mut().zip(&homogeneous).for_each(|(point, &h)| *point = DVec2::project(h));
        Self { homogeneous, controls }
    }
}

impl<const N: usize> Net for Weighted<N> {
    const REACH: f64 = 1.0;

    #[inline(always)]
    fn controls(&self) -> &[DVec2] {
        &self.controls
    }

    #[inline(always)]
    fn halves(&self) -> [Self; 2] {
        let [first, second] = halves(self.homogeneous);
        [Self::new(first), Self::new(second)]
    }

    #[inline(always)]
    fn point_and_velocity(&self, u: f64) -> [DVec2; 2] {
        let mut level = self.homogeneous;
        for length in (2..N).rev() {
            (0..length).for_each(|i| level[i] += (level[i + 1] - level[i]) * u);
        }
        let leg = level[1] - level[0];
        let at = level[0] + leg * u;
        let point = DVec2::project(at);
        [point, (leg.truncate() - point * leg.z) * ((N - 1) as f64 / at.z)]
    }
}

/// The control points of a cubic without weights.
pub struct Cubic([DVec2; 4]);

impl Cubic {
    /// The span as seen from `origin`, if it is such a cubic.
    #[inline(always)]
    pub fn of(span: &Span<DVec2>, origin: DVec2) -> Option<Self> {
        let &[a, b, c, d] = span.net.coefficients() else { return None };
        let point = |control: DVec3| control.truncate() - origin;
        ([a.z, b.z, c.z, d.z] == [1.0; 4]).then(|| Self([point(a), point(b), point(c), point(d)]))
    }
}

impl Net for Cubic {
    const REACH: f64 = 3.0 / 4.0;

    #[inline(always)]
    fn controls(&self) -> &[DVec2] {
        &self.0
    }

    #[inline(always)]
    fn halves(&self) -> [Self; 2] {
        let [a, b, c, d] = self.0;
        let [ab, bc, cd] = [a.midpoint(b), b.midpoint(c), c.midpoint(d)];
        let [abc, bcd] = [ab.midpoint(bc), bc.midpoint(cd)];
        let middle = abc.midpoint(bcd);
        [Self([a, ab, abc, middle]), Self([middle, bcd, cd, d])]
    }

    /// By the power basis, whose coefficients do not wait for `u`.
    #[inline(always)]
    fn point_and_velocity(&self, u: f64) -> [DVec2; 2] {
        let [a, b, c, d] = self.0;
        let (linear, middle) = (3.0 * (b - a), 3.0 * (c - b));
        let (square, cube) = (middle - linear, d - a - middle);
        [
            (a + linear * u) + (square + cube * u) * (u * u),
            (linear + 2.0 * square * u) + 3.0 * cube * (u * u),
        ]
    }
}
