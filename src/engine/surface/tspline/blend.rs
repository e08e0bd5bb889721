//! The blending function of one control point: a cubic B-spline in s, times one in t.

use glam::DVec2;

use super::grid::{Face, Lines, Place};
use super::rectangle::Rectangle;
use crate::engine::surface::Direction;

/// `B(s, t) = N[s₀ … s₄](s) · N[t₀ … t₄](t)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Blend {
    /// The numbers of its knot lines, in s and in t.
    pub lines: [[usize; 5]; 2],
    /// Their values.
    pub knots: [[f64; 5]; 2],
}

impl Blend {
    pub(super) fn new(lines: Lines, all_knots: &[Vec<f64>; 2]) -> Self {
        Self { lines, knots: [0, 1].map(|axis| lines[axis].map(|line| all_knots[axis][line])) }
    }

    /// The place of its control point.
    pub fn centre(&self) -> Place {
        self.lines.map(|lines| lines[2])
    }

    /// The rectangle outside which it is zero.
    pub fn support(&self) -> Face {
        self.lines.map(|lines| [lines[0], lines[4]])
    }

    /// The same rectangle, in parameters.
    pub(super) fn reach(&self) -> Rectangle {
        let [s, t] = &self.knots;
        [[s[0], s[4]], [t[0], t[4]]]
    }

    /// The Bézier coefficients of its two factors, over a rectangle that has no knot inside.
    pub(super) fn bezier_shares(&self, tile: Rectangle) -> [[f64; 4]; 2] {
        [0, 1].map(|axis| {
            let [a, b] = tile[axis];
            [[a, a, a], [a, a, b], [a, b, b], [b, b, b]]
                .map(|label| polar_value(self.knots[axis], a, label))
        })
    }

    /// Its value. At a knot the piece that starts there is taken, or at the last the one that ends.
    pub fn at(&self, at: DVec2) -> f64 {
        self.factor(Direction::U, at.x) * self.factor(Direction::V, at.y)
    }

    /// The B-spline in one parameter.
    pub fn factor(&self, along: Direction, x: f64) -> f64 {
        let knots = self.knots[along as usize];
        polar_value(knots, if x == knots[4] { x.next_down() } else { x }, [x; 3])
    }

    /// Knot insertion: `B = c·B₁ + d·B₂`, where `B₁` has the first five of the six knots, and `B₂`
    /// the last five. Gives `[B₁, B₂]` and `[c, d]`.
    pub fn split(&self, along: Direction, line: usize, k: f64) -> ([Self; 2], [f64; 2]) {
        let axis = along as usize;
        let position = self.lines[axis].partition_point(|&other| other < line);
        let half = |skipped: usize| {
            let mut half = *self;
            half.lines[axis] = five_of_six(self.lines[axis], position, line, skipped);
            half.knots[axis] = five_of_six(self.knots[axis], position, k, skipped);
            half
        };
        let [s0, s1, _, s3, s4] = self.knots[axis];
        let c = if k < s3 { (k - s0) / (s3 - s0) } else { 1.0 };
        let d = if k > s1 { (s4 - k) / (s4 - s1) } else { 1.0 };
        ([half(0), half(1)], [c, d])
    }
}

/// Puts `new` in at a position, and takes five after skipping some.
fn five_of_six<T: Copy>(old: [T; 5], position: usize, new: T, skipped: usize) -> [T; 5] {
    std::array::from_fn(|k| match k + skipped {
        k if k < position => old[k],
        k if k == position => new,
        k => old[k - 1],
    })
}

/// The polar form of the cubic B-spline on five knots, for its piece that holds `piece`.
///
/// This is the Cox–de Boor recurrence with its own argument at each degree. Equal arguments give
/// the function's value, the ends of an interval its Bézier coefficients, and three neighbours
/// among finer knots its coefficient on those.
pub fn polar_value(knots: [f64; 5], piece: f64, arguments: [f64; 3]) -> f64 {
    let mut values: [f64; 4] =
        std::array::from_fn(|i| f64::from(knots[i] <= piece && piece < knots[i + 1]));
    for (degree, x) in (1..=3).zip(arguments) {
        for i in 0..4 - degree {
            // A B-spline over no length is zero, so there is no 0/0.
            let ramp = |value: f64, zero: f64, one: f64| {
                if value == 0.0 { 0.0 } else { value * ((x - zero) / (one - zero)) }
            };
            values[i] = ramp(values[i], knots[i], knots[i + degree])
                + ramp(values[i + 1], knots[i + degree + 1], knots[i + 1]);
        }
    }
    values[0]
}
