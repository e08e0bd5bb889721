//! The commonest kind of part: a polynomial of degree two or three that never stops.
//!
//! Arrays of a fixed length make it several times quicker to ask than a [`Span`].

use std::array::from_fn;

use glam::DVec2;
use pulp::Simd;

use super::larger;
use super::wide::{MOST_LANES, Wide, WideVector};
use crate::engine::curve::Span;
use crate::engine::polynomial::Bernstein;

/// Bounds are taken for each of this many equal cells of the parameter.
const CELLS: usize = 8;

const HALF_A_CELL: f64 = 0.5 / CELLS as f64;

/// After a step this small, Newton's method is left with about the square of it.
pub const LAST_STEP: f64 = 1e-5;

/// Two minima of the speed this near are one, found from both sides.
const SAME_MINIMUM: f64 = 100.0 * LAST_STEP;

const THIRD: f64 = 1.0 / 3.0;

#[derive(Clone, Copy, Debug)]
pub struct Plain {
    start: DVec2,
    /// The other control points of the cubic, from the start.
    others: [DVec2; 3],
    /// The control points of the hodograph.
    pub velocity: [DVec2; 3],
    /// No more than the squared speed anywhere in each cell.
    least_squares: [f64; CELLS],
}

impl Plain {
    /// `None` for another degree, or for weights other than 1.
    #[inline]
    pub fn of(span: &Span<DVec2>) -> Option<Self> {
        if span.weights().any(|weight| weight != 1.0) {
            return None;
        }
        match *span.net.coefficients() {
            [a, b, c] => {
                let [a, b, c] = [a.truncate(), b.truncate(), c.truncate()];
                Some(Self::new(a, [2.0 * (b - a), c - a, 2.0 * (c - b)]))
            }
            [a, b, c, d] => {
                let [a, b, c, d] = [a.truncate(), b.truncate(), c.truncate(), d.truncate()];
                Some(Self::new(a, [3.0 * (b - a), 3.0 * (c - b), 3.0 * (d - c)]))
            }
            _ => None,
        }
    }

    #[inline]
    fn new(start: DVec2, velocity @ [a, b, c]: [DVec2; 3]) -> Self {
        let others = [a * THIRD, (a + b) * THIRD, (a + b + c) * THIRD];
        let mut plain = Self { start, others, velocity, least_squares: [0.0; CELLS] };
        let bend = 0.5 * plain.jerk();
        for (cell, &u) in CELL_MIDDLES.iter().enumerate() {
            // Taylor's formula, for the component along the velocity in the middle of the cell.
            let middle = plain.velocity_at(u);
            let loss = plain.acceleration_at(u).dot(middle).abs() * HALF_A_CELL
                + larger(-bend.dot(middle), 0.0) * (HALF_A_CELL * HALF_A_CELL);
            let squared = middle.length_squared();
            let left = larger(squared - loss, 0.0);
            plain.least_squares[cell] = left * larger(left / squared, 0.0);
        }
        plain
    }

    /// The piece over `[from, to]`, stretched to `[0, 1]`.
    pub fn segment(&self, [from, to]: [f64; 2]) -> Self {
        let [a, b, c] = self.velocity_over([from, to]);
        let width = to - from;
        Self::new(self.point_at(from), [a * width, b * width, c * width])
    }

    pub fn span(&self) -> Span<DVec2> {
        let [a, b, c] = self.others;
        let lifted = |offset: DVec2| (self.start + offset).extend(1.0);
        Span { net: Bernstein::of_few([DVec2::ZERO, a, b, c].map(lifted)), domain: [0.0, 1.0] }
    }

    #[inline(always)]
    pub fn point_at(&self, u: f64) -> DVec2 {
        let ([a, b, c], v) = (self.others, 1.0 - u);
        self.start + ((a * v + b * u) * (3.0 * u * v) + c * (u * u * u))
    }

    #[inline(always)]
    pub fn velocity_at(&self, u: f64) -> DVec2 {
        let ([a, b, c], v) = (self.velocity, 1.0 - u);
        a * (v * v) + b * (2.0 * u * v) + c * (u * u)
    }

    pub const NUMBERS: usize = 14;

    /// What [`WidePlain::load`] reads.
    #[inline(always)]
    pub fn numbers(&self) -> [f64; Self::NUMBERS] {
        let (s, [a, b, c], [d, e, f]) = (self.start, self.others, self.velocity);
        [s.x, s.y, a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y, e.x, e.y, f.x, f.y]
    }

    #[inline(always)]
    pub fn splat<S: Simd>(&self, simd: S) -> WidePlain<S> {
        let mut vectors = [WideVector::splat(simd, self.start); 7];
        for i in 0..3 {
            vectors[1 + i] = WideVector::splat(simd, self.others[i]);
            vectors[4 + i] = WideVector::splat(simd, self.velocity[i]);
        }
        WidePlain(vectors)
    }

    #[inline(always)]
    pub fn acceleration_at(&self, u: f64) -> DVec2 {
        let [a, b, c] = self.velocity;
        2.0 * (b - a) * (1.0 - u) + 2.0 * (c - b) * u
    }

    #[inline(always)]
    pub fn jerk(&self) -> DVec2 {
        let [a, b, c] = self.velocity;
        2.0 * (a - 2.0 * b + c)
    }

    /// The control points of a piece of the hodograph, which are polar values.
    fn velocity_over(&self, [from, to]: [f64; 2]) -> [DVec2; 3] {
        let [a, b, c] = self.velocity;
        let middle = a.lerp(b, from).lerp(b.lerp(c, from), to);
        [self.velocity_at(from), middle, self.velocity_at(to)]
    }

    /// No less than the speed anywhere.
    pub fn top_speed(&self) -> f64 {
        let [a, b, c] = self.velocity;
        larger(larger(a.length_squared(), b.length_squared()), c.length_squared()).sqrt()
    }

    /// A range outside of which the speed is above `slow`. `None` if it always is.
    #[inline]
    pub fn slow_range(&self, slow: f64) -> Option<[f64; 2]> {
        range_of_cells(|cell| self.least_squares[cell] <= slow * slow)
    }

    /// The first and the last minimum of the speed within `range`.
    ///
    /// They are the outer roots of the cubic V·V′, which is concave on the left and convex on the
    /// right. So from outside, Newton's method closes in on each without passing it.
    pub fn slowest(&self, [from, to]: [f64; 2]) -> [Option<f64>; 2] {
        let jerk = self.jerk();
        let approach = |mut u: f64, inward: f64| loop {
            let (velocity, change) = (self.velocity_at(u), self.acceleration_at(u));
            let slope = change.dot(change) + velocity.dot(jerk);
            let step = -inward * velocity.dot(change) / slope;
            if slope > 0.0 && step.abs() <= LAST_STEP {
                return Some(u + inward * step).filter(|&u| from < u && u < to);
            }
            u += inward * step;
            let is_outside = slope > 0.0 && step > 0.0 && inward * change.dot(jerk) <= 0.0;
            if !(is_outside && (from..=to).contains(&u)) {
                return None;
            }
        };
        let (first, last) = (approach(from, 1.0), approach(to, -1.0));
        [first, last.filter(|last| first.is_none_or(|first| last - first > SAME_MINIMUM))]
    }

    /// A range outside of which d·κ stays below 1, for κ = (V × V′) / |V|³. `None` if it always does.
    #[inline]
    pub fn tight_range(&self, distance: f64) -> Option<[f64; 2]> {
        let [a, b, c] = turning(self.velocity);
        let (constant, linear, square) =
            (distance * a, distance * (b - 2.0 * a), distance * (a - b + c));
        range_of_cells(|cell| {
            let (u, squared) = (CELL_MIDDLES[cell], self.least_squares[cell]);
            let most = (square * u + linear) * u
                + constant
                + (2.0 * square * u + linear).abs() * HALF_A_CELL
                + larger(square, 0.0) * (HALF_A_CELL * HALF_A_CELL);
            (most > 0.0) & (most * most >= squared * squared * squared)
        })
    }

    /// Over `range`, a polynomial whose roots are the extrema of the curvature. With X = V × V′, it
    /// is X′·V·V − 3·X·V·V′.
    pub fn curvature_change(&self, range: [f64; 2]) -> [f64; 6] {
        let velocity @ [a, b, c] = self.velocity_over(range);
        let turning @ [x, y, z] = turning(velocity);
        let middle = 2.0 * a.dot(c) + 4.0 * b.dot(b);
        let squared_speed = [a.dot(a), 4.0 * a.dot(b), middle, 4.0 * b.dot(c), c.dot(c)];
        let growth = quintic_product(&[y - 2.0 * x, 2.0 * z - y], &squared_speed);
        let decline = quintic_product(&turning, &speeding(velocity));
        let shares = [1.0, 0.2, 0.1, 0.1, 0.2, 1.0];
        from_fn(|i| (growth[i] - 3.0 * decline[i]) * shares[i])
    }
}

/// One [`Plain`] in each lane: its start, its other control points and its velocity.
pub struct WidePlain<S: Simd>([WideVector<S>; 7]);

impl<S: Simd> WidePlain<S> {
    #[inline(always)]
    pub fn load(simd: S, rows: &[[f64; MOST_LANES]; Plain::NUMBERS]) -> Self {
        let mut vectors = [WideVector::splat(simd, DVec2::ZERO); 7];
        for (i, vector) in vectors.iter_mut().enumerate() {
            vector.x = Wide::load(simd, &rows[2 * i], 0);
            vector.y = Wide::load(simd, &rows[2 * i + 1], 0);
        }
        Self(vectors)
    }

    /// [`Plain::point_at`] and [`Plain::velocity_at`].
    #[inline(always)]
    pub fn sample(&self, u: Wide<S>) -> [WideVector<S>; 2] {
        let ([start, a, b, c, ..], v) = (self.0, u.all(1.0) - u);
        [start + a.mul_add(v, b * u).mul_add(u * 3.0 * v, c * (u * u * u)), self.velocity(u)]
    }

    #[inline(always)]
    pub fn velocity(&self, u: Wide<S>) -> WideVector<S> {
        let ([.., a, b, c], v) = (self.0, u.all(1.0) - u);
        a.mul_add(v * v, b.mul_add(u * 2.0 * v, c * (u * u)))
    }

    /// V × V′.
    #[inline(always)]
    pub fn turning(&self, u: Wide<S>) -> Wide<S> {
        let ([.., a, b, c], v) = (self.0, u.all(1.0) - u);
        (a.perp_dot(b) * (v * v) + a.perp_dot(c) * (u * v) + b.perp_dot(c) * (u * u)) * 2.0
    }
}

/// From the first cell that `is_suspect` to the last.
#[inline(always)]
fn range_of_cells(is_suspect: impl Fn(usize) -> bool) -> Option<[f64; 2]> {
    let suspects = (0..CELLS).fold(0, |all, cell| all | u32::from(is_suspect(cell)) << cell);
    let border = |cell: u32| f64::from(cell) / CELLS as f64;
    suspects.checked_ilog2().map(|last| [border(suspects.trailing_zeros()), border(last + 1)])
}

const CELL_MIDDLES: [f64; CELLS] = {
    let (mut middles, mut cell) = ([0.0; CELLS], 0);
    while cell < CELLS {
        middles[cell] = (2 * cell + 1) as f64 * HALF_A_CELL;
        cell += 1;
    }
    middles
};

// The polynomials below are in the basis uⁱ·(1 − u)ⁿ⁻ⁱ, without binomials, where a product is a
// convolution.

/// V × V′.
#[inline]
fn turning([a, b, c]: [DVec2; 3]) -> [f64; 3] {
    [2.0 * a.perp_dot(b), 2.0 * a.perp_dot(c), 2.0 * b.perp_dot(c)]
}

/// V·V′.
#[inline]
fn speeding([a, b, c]: [DVec2; 3]) -> [f64; 4] {
    let (early, late) = (2.0 * (b - a), 2.0 * (c - b));
    [a.dot(early), a.dot(late) + 2.0 * b.dot(early), 2.0 * b.dot(late) + c.dot(early), c.dot(late)]
}

#[inline]
fn quintic_product(first: &[f64], second: &[f64]) -> [f64; 6] {
    let mut sums = [0.0; 6];
    for (i, a) in first.iter().enumerate() {
        for (j, b) in second.iter().enumerate() {
            sums[i + j] += a * b;
        }
    }
    sums
}
