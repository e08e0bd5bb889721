//! Flattening a cubic by how it turns, and not by how it speeds up.
//!
//! Over a step δ, a curve is within δ²/8·|P″| of the point that moves evenly along the chord. But
//! if it never goes backward, only the part of P″ across the chord takes it away from the chord.
//! For a cubic that part is a polar value of the quadratic P′ × P″, over a mean of P′. Both are
//! bounded by Bernstein coefficients, in each of a few equal *cells* that then take even steps.

use super::flatten::Polyline;
use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::lanes::{LANES, Lanes};
use crate::engine::vector::Point;

/// More cells have tighter bounds, but each rounds its steps up.
const CELLS: usize = 8;
const CELL_WIDTH: f64 = 1.0 / CELLS as f64;

/// With no more even steps than this, the cells could not win back their rounding up.
const FEW_STEPS: usize = 16;

/// A cubic that needs more steps than these, in one cell or in all, is left to be halved.
const MOST_IN_A_CELL: usize = 32;
const MOST_IN_ALL: usize = 120;

/// This many parameters are written for every cell. To write too many is quicker than a loop whose
/// end the processor has to guess.
const USUAL_IN_A_CELL: usize = 12;

/// For each number of even steps, the share of the way that is done after each.
static SHARES: [[f64; MOST_IN_A_CELL]; MOST_IN_A_CELL + 1] = {
    let (mut shares, mut index) = ([[0.0; MOST_IN_A_CELL]; MOST_IN_A_CELL + 1], 0);
    while index < MOST_IN_A_CELL * MOST_IN_A_CELL {
        let (steps, step) = (index / MOST_IN_A_CELL + 1, index % MOST_IN_A_CELL);
        shares[steps][step] = (step + 1) as f64 / steps as f64;
        index += 1;
    }
    shares
};

/// A float's exponent and first five binary digits are its *grade*. This many bits follow them.
const BELOW_THE_GRADE: u32 = f64::MANTISSA_DIGITS - 1 - 5;

/// The squared bend of the first grade. A slighter one counts as this.
const SLIGHTEST: f64 = 0.5;

/// Up to the bend that needs the most steps that a cell may have.
const GRADES: usize = grade(MOST_IN_A_CELL.pow(4) as f64);

/// The steps in a cell that will do for every squared bend of a grade. To look them up is quicker
/// than a fourth root, and asks for under 1% more.
static STEPS_BY_GRADE: [u8; GRADES] = {
    let (mut table, mut index, mut steps) = ([0; GRADES], 0, 1_u8);
    while index < table.len() {
        let next = f64::from_bits(SLIGHTEST.to_bits() + ((index as u64 + 1) << BELOW_THE_GRADE));
        while ((steps as u64).pow(4) as f64) < next {
            steps += 1;
        }
        table[index] = steps;
        index += 1;
    }
    table
};

impl<P: Point> PowerCubic<P> {
    /// Adds the vertices after the start. `false`, with nothing done, if there would be too many.
    #[inline(always)]
    pub(super) fn flatten(
        &self,
        range: [f64; 2],
        tolerance: f64,
        polyline: &mut impl Polyline<P>,
    ) -> bool {
        // In this unit, a bend of n² needs n steps.
        let unit = 0.125 / tolerance;
        let scaled = Self { a: self.a * unit, b: self.b * unit, c: self.c * unit, ..*self };
        let (first, last) = (scaled.b * 2.0, scaled.acceleration(1.0));
        let (first, last) = (first.inner(first), last.inner(last));
        let is_within = |steps: usize| {
            let limit = (steps as f64).powi(4);
            first <= limit && last <= limit
        };
        if is_within(FEW_STEPS) {
            let steps = (first.max(last).sqrt().sqrt().ceil() as usize).max(1);
            polyline.add_inner(self, range, &SHARES[steps], steps - 1);
        } else if is_within(CELLS * (MOST_IN_A_CELL - 1)) {
            // From here on, each cell is 1 wide.
            let scaled = scaled.in_units_of(CELL_WIDTH);
            let (mut parameters, mut count) = ([0.0; MOST_IN_ALL + USUAL_IN_A_CELL], 0);
            let bends = [scaled.squared_bends(0), scaled.squared_bends(LANES)];
            let mut steps = [0; CELLS];
            for (cell, steps) in steps.iter_mut().enumerate() {
                *steps = usize::from(STEPS_BY_GRADE[grade(bends[cell / LANES].0[cell % LANES])]);
            }
            if steps.iter().sum::<usize>() > MOST_IN_ALL {
                return false;
            }
            let mut start = 0.0;
            for steps in steps {
                let (room, shares) = (&mut parameters[count..], &SHARES[steps]);
                fill(&mut room[..USUAL_IN_A_CELL], shares, start);
                if steps > USUAL_IN_A_CELL {
                    fill(&mut room[..steps], shares, start);
                }
                (count, start) = (count + steps, start + 1.0);
            }
            let first_cell = [range[0], range[0] + (range[1] - range[0]) * CELL_WIDTH];
            polyline.add_inner(&self.in_units_of(CELL_WIDTH), first_cell, &parameters, count - 1);
        } else {
            return false;
        }
        polyline.add(range[1], self.end);
        true
    }

    /// For each of four cells from the `first` on, a bound on the square of the bend across a
    /// chord. Needs cells that are 1 wide.
    #[inline(always)]
    fn squared_bends(&self, first: usize) -> Lanes {
        let from = Lanes::INDICES + first as f64;
        // Axis by axis, the Bernstein coefficients of P′ and P″ over each cell.
        let (mut velocity, mut acceleration) = ([[Lanes::ZERO; 3]; 3], [[Lanes::ZERO; 3]; 2]);
        for axis in 0..P::DIMENSION {
            let (a, b, c) =
                (self.a.coordinate(axis), self.b.coordinate(axis), self.c.coordinate(axis));
            let half = from * (3.0 * c) + b;
            acceleration[0][axis] = half + half;
            acceleration[1][axis] = acceleration[0][axis] + 6.0 * c;
            velocity[0][axis] = (half + b) * from + a;
            velocity[1][axis] = velocity[0][axis] + half;
            velocity[2][axis] = velocity[1][axis] + acceleration[1][axis] * 0.5;
        }
        let ([v0, v1, v2], [a0, a1]) = (&velocity, &acceleration);
        // These three are squares. While `slowest` is positive, the curve cannot go backward.
        let slowest = (dot::<P>(v0, v0).min(dot::<P>(v2, v2)).min(dot::<P>(v0, v2)))
            .min(dot::<P>(v1, v1).min(dot::<P>(v0, v1)).min(dot::<P>(v1, v2)));
        let midway = [(a0[0] + a1[0]) * 0.5, (a0[1] + a1[1]) * 0.5, (a0[2] + a1[2]) * 0.5];
        let turning = cross::<P>(v0, a0).max(cross::<P>(v0, &midway)).max(cross::<P>(v2, a1));
        let whole = dot::<P>(a0, a0).max(dot::<P>(a1, a1));
        (turning / slowest.max(Lanes::ZERO)).min(whole).max(Lanes::splat(SLIGHTEST)).together()
    }
}

/// Counted from that of the slightest bend.
#[inline(always)]
const fn grade(squared_bend: f64) -> usize {
    ((squared_bend.to_bits() - SLIGHTEST.to_bits()) >> BELOW_THE_GRADE) as usize
}

#[inline(always)]
fn fill(parameters: &mut [f64], shares: &[f64; MOST_IN_A_CELL], start: f64) {
    for (parameter, share) in parameters.iter_mut().zip(shares) {
        *parameter = start + share;
    }
}

#[inline(always)]
fn dot<P: Point>(p: &[Lanes; 3], q: &[Lanes; 3]) -> Lanes {
    let plane = p[0] * q[0] + p[1] * q[1];
    if P::DIMENSION == 2 { plane } else { plane + p[2] * q[2] }
}

/// The squared length of the cross product.
#[inline(always)]
fn cross<P: Point>(p: &[Lanes; 3], q: &[Lanes; 3]) -> Lanes {
    let z = p[0] * q[1] - p[1] * q[0];
    if P::DIMENSION == 2 {
        return z * z;
    }
    let (x, y) = (p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2]);
    x * x + y * y + z * z
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::evenly;

    #[test]
    fn a_grade_has_the_steps_of_the_fourth_root_or_barely_more() {
        for root in evenly([1.0, (MOST_IN_A_CELL - 1) as f64], 10_000) {
            let steps = f64::from(STEPS_BY_GRADE[grade(root.powi(4))]);
            assert!(root <= steps && steps <= (1.01 * root).ceil(), "{steps} steps for {root}");
        }
    }
}
