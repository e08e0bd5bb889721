//! Where to cut a stretch that is more than one piece can follow.
//!
//! Each step along it is given an effort, and the pieces get equal shares of the sum. That is only
//! a guess, and each piece is measured afterward.

use smallvec::SmallVec;

use super::plain::Plain;
use super::survey::{STEPS, Survey};
use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::lanes::{LANES, Lanes, groups};

/// Halving a piece divides its error by about two to this power.
const ERROR_ORDER: i32 = 5;

/// A large error says little about the pieces needed, so no division is finer than this at once.
const WIDEST_DIVISION: u32 = 5;

// The weights of a plan were fitted to random cubics and splines, for the least work and the fewest
// pieces. They have no bearing on accuracy.

/// The scale of the effort that the goal asks for.
const FITTING: f64 = 1.7e-5;

/// Keeps the relative change finite where the velocity reverses within a step.
const REVERSAL: f64 = 0.08;

/// The velocity may change within a step and come back, so the step itself counts as a change.
const CHANGE_BY_STEP: f64 = 0.22;

/// So may the direction, at an inflection.
const HIDDEN_ANGLE: f64 = 0.08;

/// Whatever the goal, a piece may turn only so far, and its pace change only so much. These are the
/// squares of the pieces for a radian, and for a unit of relative change.
const PIECES_BY_ANGLE: f64 = 0.275;
const PIECES_BY_CHANGE: f64 = 0.195;

const PLANNED_STEPS: usize = 3 * LANES;

/// The middles and the widths of a plan's steps, as shares of its range. They are shorter toward
/// the ends, since cusps and sharp turns are there.
const PLANNED_SHARES: [[f64; PLANNED_STEPS]; 2] = {
    let (mut shares, mut index, mut start) = ([[0.0; PLANNED_STEPS]; 2], 0, 0.0);
    while index < PLANNED_STEPS {
        let t = (index + 1) as f64 / PLANNED_STEPS as f64;
        let end = t * t * (3.0 - 2.0 * t);
        (shares[0][index], shares[1][index]) = (0.5 * (start + end), end - start);
        (index, start) = (index + 1, end);
    }
    shares
};

/// Where ranges end, as a stack: the earliest is on top.
pub type Cuts = SmallVec<[f64; 16]>;

/// Adds cuts to `ends` for a surveyed stretch. `excess` is the error of one piece over the goal.
pub fn divide(survey: &Survey, excess: f64, ends: &mut Cuts) {
    let (mut places, mut sums, mut total) = (Cuts::new(), Cuts::new(), 0.0);
    for block in survey.blocks() {
        for step in 0..STEPS {
            let length = block.steps[step + 1];
            let angle = block.station(step).tangent.distance(block.station(step + 1).tangent);
            places.push(block.u[step]);
            // As in flattening. A straight step counts too, as if it had its share of a slight
            // bend.
            sums.push(total);
            total += (length * (angle + 0.25 * length / survey.length)).sqrt();
        }
    }
    places.push(survey.last().u);
    sums.push(total);
    let is_enough = |&count: &u32| excess <= f64::from(count).powi(ERROR_ORDER);
    let count = (2..WIDEST_DIVISION).find(is_enough).unwrap_or(WIDEST_DIVISION);
    share_out(&places, &sums, count, ends);
}

/// The eighth power of the factor by which a distance and a goal raise the efforts of a [`plan`].
pub fn difficulty(distance: f64, goal: f64) -> f64 {
    // Under the eighth root, the power 3/2 is about the reciprocal of the error's order.
    let ratio = distance.abs() / goal;
    FITTING * ratio * ratio.sqrt()
}

/// Adds cuts to `ends` for the offset of a range of a plain part, before any piece is tried.
///
/// A cubic can follow a cubic exactly, so all the error is in following the normal. That is hard
/// where the normal turns, and the more so the faster the velocity changes.
#[inline(always)]
pub fn plan(plain: &Plain, [from, to]: [f64; 2], difficulty: f64, ends: &mut Cuts) {
    let (mut places, mut sums) = ([from; PLANNED_STEPS + 1], [0.0; PLANNED_STEPS + 1]);
    let cubic = PowerCubic::splat(&plain.cubic);
    for at in groups(PLANNED_STEPS) {
        let middle = Lanes::load(&PLANNED_SHARES[0], at) * (to - from) + from;
        let step = Lanes::load(&PLANNED_SHARES[1], at) * (to - from);
        // Of the velocities at the two ends of the step.
        let sum = cubic.velocity(middle) * 2.0 + cubic.c * (step * step * 1.5);
        let difference = cubic.acceleration(middle) * step;
        (middle + step * 0.5).store(&mut places, at + 1);
        let scale = (sum.dot(sum) + difference.dot(difference) * REVERSAL).recip();
        let angle = sum.perp_dot(difference) * scale * 2.0;
        // From here on they are squared: the angle, the step, and the relative change of velocity.
        let (angle, step) = (angle * angle, step * step);
        let change = difference.dot(difference) * scale * 4.0 + step * CHANGE_BY_STEP;
        let fitting =
            (angle + (step + change) * HIDDEN_ANGLE) * change * change * change * difficulty;
        let turning = (angle * PIECES_BY_ANGLE).max(change * PIECES_BY_CHANGE);
        let effort = fitting.max((turning * turning) * (turning * turning)).map(rough_eighth_root);
        effort.store(&mut sums, at + 1);
    }
    places[PLANNED_STEPS] = to;
    for step in 0..PLANNED_STEPS {
        sums[step + 1] += sums[step];
    }
    if sums[PLANNED_STEPS] >= 1.0 {
        share_out(&places, &sums, sums[PLANNED_STEPS] as u32 + 1, ends);
    }
}

/// To within 4%. The bits of a float are nearly its logarithm, which a root divides.
#[inline(always)]
fn rough_eighth_root(number: f64) -> f64 {
    /// A little under 1, so that the error falls on both sides.
    const UNIT: u64 = 0.973f64.to_bits();
    f64::from_bits(number.to_bits() / 8 + (UNIT - UNIT / 8))
}

/// Adds the cuts for `count` equal shares, given the sum of the efforts up to each of some places.
#[inline(always)]
fn share_out(places: &[f64], sums: &[f64], count: u32, ends: &mut Cuts) {
    let last = sums.len() - 1;
    let (each, mut latest) = (sums[last] / f64::from(count), places[last]);
    for index in (1..count).rev() {
        let due = each * f64::from(index);
        let step = sums[1..last].iter().filter(|&&sum| sum < due).count();
        let share = (due - sums[step]) / (sums[step + 1] - sums[step]);
        let cut = places[step] + (places[step + 1] - places[step]) * share;
        if places[0] < cut && cut < latest {
            ends.push(cut);
            latest = cut;
        }
    }
}
