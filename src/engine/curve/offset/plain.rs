//! The commonest kind of part: a polynomial of degree two or three that never stops.
//!
//! As a [`PowerCubic`] it is several times quicker to ask than a [`Span`].

use std::array::from_fn;

use glam::DVec2;

use crate::engine::curve::Span;
use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::lanes::{LANES, Lanes, Mask, groups, larger};
use crate::engine::polynomial::Bernstein;

/// Bounds are taken for each of this many equal cells of the parameter.
const CELLS: usize = 2 * LANES;

const HALF_A_CELL: f64 = 0.5 / CELLS as f64;

/// After a step this small, Newton's method is left with about the square of it.
pub const LAST_STEP: f64 = 1e-5;

/// Two minima of the speed this near are one, found from both sides.
const SAME_MINIMUM: f64 = 100.0 * LAST_STEP;

const THIRD: f64 = 1.0 / 3.0;

#[derive(Clone, Copy, Debug)]
pub struct Plain {
    pub cubic: PowerCubic<DVec2>,
    /// No more than the squared speed anywhere in each cell.
    least_squares: [f64; CELLS],
}

impl Plain {
    /// `None` for another degree, or for weights other than 1.
    #[inline(always)]
    pub fn of(span: &Span<DVec2>) -> Option<Self> {
        let cubic = PowerCubic::of(span).filter(|_| span.degree() > 1)?;
        Some(Self::new(cubic))
    }

    #[inline(always)]
    fn new(cubic: PowerCubic<DVec2>) -> Self {
        let (mut least_squares, lanes) = ([0.0; CELLS], PowerCubic::splat(&cubic));
        for first in groups(CELLS) {
            // Taylor's formula, for the component along the velocity in the middle of the cell.
            let u = middles(first);
            let middle = lanes.velocity(u);
            let loss = lanes.acceleration(u).dot(middle).abs() * HALF_A_CELL
                + (lanes.c.dot(middle) * (-3.0 * HALF_A_CELL * HALF_A_CELL)).max(Lanes::ZERO);
            let squared = middle.dot(middle);
            let left = (squared - loss).max(Lanes::ZERO);
            (left * (left / squared).max(Lanes::ZERO)).together().store(&mut least_squares, first);
        }
        Self { cubic, least_squares }
    }

    /// The piece over `[from, to]`, stretched to `[0, 1]`.
    #[inline(always)]
    pub fn segment(&self, range: [f64; 2]) -> Self {
        Self::new(self.cubic.segment(range))
    }

    pub fn span(&self) -> Span<DVec2> {
        let PowerCubic { start, a, end, .. } = self.cubic;
        let points = [start, start + a * THIRD, end - self.cubic.velocity(1.0) * THIRD, end];
        Span { net: Bernstein::of_few(points.map(|point| point.extend(1.0))), domain: [0.0, 1.0] }
    }

    #[inline(always)]
    pub fn jerk(&self) -> DVec2 {
        6.0 * self.cubic.c
    }

    /// The control points of a piece of the hodograph.
    #[inline(always)]
    fn velocity_over(&self, [from, to]: [f64; 2]) -> [DVec2; 3] {
        let first = self.cubic.velocity(from);
        [
            first,
            first + self.cubic.acceleration(from) * (0.5 * (to - from)),
            self.cubic.velocity(to),
        ]
    }

    /// No less than the speed anywhere.
    #[inline(always)]
    pub fn top_speed(&self) -> f64 {
        let [a, b, c] = self.velocity_over([0.0, 1.0]);
        larger(larger(a.length_squared(), b.length_squared()), c.length_squared()).sqrt()
    }

    /// A range outside of which the speed is above `slow`. `None` if it always is.
    #[inline(always)]
    pub fn slow_range(&self, slow: f64) -> Option<[f64; 2]> {
        range_of_cells(
            #[inline(always)]
            |first| Lanes::load(&self.least_squares, first).exceeds(Lanes::splat(slow * slow)),
        )
    }

    /// The first and the last minimum of the speed within `range`.
    ///
    /// They are the outer roots of the cubic V·V′, which is concave on the left and convex on the
    /// right. So from outside, Newton's method closes in on each without passing it.
    pub fn slowest(&self, [from, to]: [f64; 2]) -> [Option<f64>; 2] {
        let jerk = self.jerk();
        let approach = |mut u: f64, inward: f64| loop {
            let (velocity, change) = (self.cubic.velocity(u), self.cubic.acceleration(u));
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

    /// A range outside of which d·κ stays below 1, for κ = (V × V′) / |V|³. `None` if it always
    /// does.
    #[inline(always)]
    pub fn tight_range(&self, distance: f64) -> Option<[f64; 2]> {
        let [constant, linear, square] = {
            let PowerCubic { a, b, c, .. } = self.cubic;
            [2.0 * a.perp_dot(b), 6.0 * a.perp_dot(c), 6.0 * b.perp_dot(c)].map(|x| distance * x)
        };
        range_of_cells(
            #[inline(always)]
            |first| {
                let (u, squared) = (middles(first), Lanes::load(&self.least_squares, first));
                let most = (u * square + linear) * u
                    + (u * (2.0 * square) + linear).abs() * HALF_A_CELL
                    + (constant + larger(square, 0.0) * (HALF_A_CELL * HALF_A_CELL));
                // Both sides are squared, and keep their signs.
                (squared * squared * squared - most * most.abs()).together().exceeds(Lanes::ZERO)
            },
        )
    }

    /// Over `range`, a polynomial whose roots are the extrema of the curvature. With X = V × V′, it
    /// is X′·V·V − 3·X·V·V′.
    #[inline(always)]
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

/// From the first cell that is not clear to the last. Four are asked at once, by the first's index.
#[inline(always)]
fn range_of_cells(are_clear: impl Fn(usize) -> Mask) -> Option<[f64; 2]> {
    let clear = are_clear(0).bits() | are_clear(LANES).bits() << LANES;
    let suspects = !clear & ((1 << CELLS) - 1);
    let border = |cell: u32| f64::from(cell) / CELLS as f64;
    suspects.checked_ilog2().map(|last| [border(suspects.trailing_zeros()), border(last + 1)])
}

/// The middles of four cells.
#[inline(always)]
fn middles(first: usize) -> Lanes {
    ((Lanes::INDICES + (first as f64 + 0.5)) / CELLS as f64).together()
}

// The polynomials below are in the basis uⁱ·(1 − u)ⁿ⁻ⁱ, without binomials, where a product is a
// convolution.

/// V × V′.
#[inline(always)]
fn turning([a, b, c]: [DVec2; 3]) -> [f64; 3] {
    [2.0 * a.perp_dot(b), 2.0 * a.perp_dot(c), 2.0 * b.perp_dot(c)]
}

/// V·V′.
#[inline(always)]
fn speeding([a, b, c]: [DVec2; 3]) -> [f64; 4] {
    let (early, late) = (2.0 * (b - a), 2.0 * (c - b));
    [a.dot(early), a.dot(late) + 2.0 * b.dot(early), 2.0 * b.dot(late) + c.dot(early), c.dot(late)]
}

#[inline(always)]
fn quintic_product(first: &[f64], second: &[f64]) -> [f64; 6] {
    let mut sums = [0.0; 6];
    for (i, a) in first.iter().enumerate() {
        for (j, b) in second.iter().enumerate() {
            sums[i + j] += a * b;
        }
    }
    sums
}
