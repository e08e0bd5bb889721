//! Where an offset turns back.
//!
//! The offset at distance d moves at (1 − d·κ) times the curve's speed. Where the radius of
//! curvature falls below d it stops in a cusp, and runs backward.

use glam::DVec2;

use super::bracket::root_between;
use super::part::{General, Part, least_length};
use super::plain::{LAST_STEP, Plain};
use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::lanes::{LANES, Lanes, Vectors, groups, vectorized};
use crate::engine::polynomial::{Bernstein, Coefficients};
use crate::engine::vector::Vector;

/// An offset this slow, relative to its curve, stands still rather than runs backward. The offset
/// of a circle to its centre is that slow from rounding alone.
const STANDSTILL: f64 = 1e-10;

/// Where the curve stops, the offset may stop too. It shows its direction this far from there.
const BESIDE_A_STOP: f64 = 1.0 / 1024.0;

/// A range that may hold cusps is first tried at this many places.
const SAMPLES: usize = 2 * LANES;

/// From so near, Newton's method needs about four steps. If these do not do, the slow way takes
/// over.
const NEWTON_STEPS: usize = 8;

/// A range is sampled again if it has shrunk to this share.
const WORTH_ANOTHER_LOOK: f64 = 0.5;

impl Part {
    /// The offset's speed by `u`, negative where it runs backward: the curve's speed, less the
    /// distance times the rate of turning. Unlike the curvature, that is finite at a stop.
    #[inline(always)]
    pub fn offset_speed(&self, u: f64, distance: f64) -> f64 {
        let (velocity, heading, change) = match self {
            Self::Plain(plain) => {
                let velocity = plain.cubic.velocity(u);
                (velocity, velocity, plain.cubic.acceleration(u))
            }
            Self::General(general) => general.motion(u),
        };
        velocity.length() - distance * heading.perp_dot(change) / heading.length_squared()
    }

    /// Whether the offset starts backward, and the parameters at which it changes direction.
    #[inline]
    pub fn reversals(&self, distance: f64) -> (bool, Coefficients<f64>) {
        match self {
            Self::Plain(plain) => vectorized(
                #[inline(always)]
                || self.plain_reversals(plain, distance),
            ),
            Self::General(general) => general.may_bend_within(distance).then(|| {
                let size = general.span.hull_bounds().size();
                self.reversals_among([0.0, 1.0], &general.landmarks(), size, distance)
            }),
        }
        .unwrap_or_default()
    }

    /// `None` if the offset runs forward all the way.
    #[inline(always)]
    fn plain_reversals(&self, plain: &Plain, distance: f64) -> Option<(bool, Coefficients<f64>)> {
        let mut range = plain.tight_range(distance)?;
        let size = plain.top_speed() / 3.0;
        loop {
            let ([from, to], change) = (range, plain.curvature_change(range));
            let turns = change.windows(2).filter(|pair| pair[0].signum() * pair[1] <= 0.0).count();
            if let found @ Some(_) = plain.sampled_reversals(range, turns, size, distance) {
                return found;
            }
            // Smaller cells may clear the range, or much of it, for less than the roots cost.
            let [low, high] = plain.segment(range).tight_range(distance)?;
            range = [from.mix(to, low), from.mix(to, high)];
            if high - low > WORTH_ANOTHER_LOOK || range[1] - range[0] < LAST_STEP {
                let mut extrema = Bernstein::of_few(change).roots();
                extrema.iter_mut().for_each(|u| *u = from + (to - from) * *u);
                return Some(self.reversals_among([from, to], &extrema, size, distance));
            }
        }
    }

    /// Needs a range that holds every cusp, with one at most between two of its `landmarks`.
    fn reversals_among(
        &self,
        [from, to]: [f64; 2],
        landmarks: &[f64],
        size: f64,
        distance: f64,
    ) -> (bool, Coefficients<f64>) {
        let standstill = STANDSTILL * size.max(distance.abs());
        let speed = |u: f64| self.offset_speed(u, distance) + standstill;
        let starts_backward = speed(from) < 0.0;
        let (mut previous, mut cusps) = ((from, starts_backward), Coefficients::new());
        for &u in landmarks.iter().chain([&to]) {
            let is_backward = speed(u) < 0.0;
            if is_backward != previous.1 {
                cusps.push(root_between([previous.0, u], 0.5 * standstill, speed));
            }
            previous = (u, is_backward);
        }
        (starts_backward, cusps)
    }
}

impl Plain {
    /// The offset's speed times the curve's squared, and nearly the derivative of that.
    #[inline(always)]
    fn scaled_speed(&self, u: Lanes, distance: f64, standstill: f64) -> [Lanes; 2] {
        let (cubic, jerk) = (PowerCubic::splat(&self.cubic), Vectors::splat(self.jerk()));
        let (velocity, change) = (cubic.velocity(u), cubic.acceleration(u));
        let squared = velocity.dot(velocity);
        let pace = squared.sqrt();
        [
            squared * (pace + standstill) - velocity.perp_dot(change) * distance,
            pace * (velocity.dot(change) * 3.0) - velocity.perp_dot(jerk) * distance,
        ]
    }

    /// The reversals, if a few samples show them all. With no more than `turns` extrema of the
    /// curvature in `range`, there is room for one cusp more than that, and cusps hide in pairs.
    #[inline(always)]
    fn sampled_reversals(
        &self,
        [from, to]: [f64; 2],
        turns: usize,
        size: f64,
        distance: f64,
    ) -> Option<(bool, Coefficients<f64>)> {
        let standstill = STANDSTILL * size.max(distance.abs());
        let spacing = (to - from) * (1.0 / (SAMPLES - 1) as f64);
        let (mut places, mut speeds, mut backward) = ([0.0; SAMPLES], [0.0; SAMPLES], 0);
        for first in groups(SAMPLES) {
            let u =
                ((Lanes::INDICES + first as f64).together() * spacing + from).min(Lanes::splat(to));
            let own = self.scaled_speed(u, distance, standstill)[0].together();
            u.store(&mut places, first);
            own.store(&mut speeds, first);
            backward |= Lanes::ZERO.exceeds(own).bits() << first;
        }
        let mut changes = (backward ^ (backward >> 1)) & ((1 << (SAMPLES - 1)) - 1);
        let count = changes.count_ones() as usize;
        if count < turns || count > LANES {
            return None;
        }
        if count == 0 {
            return Some((speeds[0] < 0.0, Coefficients::new()));
        }

        // One cusp in each lane. The last fills the lanes that are left over.
        let (last, mut before) = (changes.ilog2(), [0; LANES]);
        for index in &mut before {
            *index = changes.trailing_zeros().min(last) as usize;
            changes &= changes.wrapping_sub(1);
        }
        let beside =
            |row: &[f64; SAMPLES], side: usize| Lanes::from_fn(|lane| row[before[lane] + side]);
        let (low, high) = (beside(&places, 0), beside(&places, 1));
        let (early, late) = (beside(&speeds, 0), beside(&speeds, 1));
        let mut u = low + early / (early - late) * spacing;
        for _ in 0..NEWTON_STEPS {
            let [value, slope] = self.scaled_speed(u, distance, standstill);
            let step = (value / slope).together();
            u = (u - step).together();
            if Lanes::splat(LAST_STEP * spacing).exceeds(step.abs()).bits() == (1 << LANES) - 1 {
                let mut cusps = Coefficients::from_slice(&u.0);
                cusps.truncate(count);
                let strays = low.exceeds(u) | u.exceeds(high);
                return (strays.bits() == 0).then_some((speeds[0] < 0.0, cusps));
            }
        }
        None
    }
}

impl General {
    /// The velocity, the heading and the heading's derivative.
    fn motion(&self, u: f64) -> (DVec2, DVec2, DVec2) {
        let [heading, change, _] = self.heading.jet(u);
        (self.span.jet(u)[1], heading, change)
    }

    /// In order. Between two of its extrema, the curvature passes 1/d once at most.
    fn landmarks(&self) -> Coefficients<f64> {
        let mut all = self.curvature_extrema.get_or_init(|| self.find_curvature_extrema()).clone();
        let stops =
            [(self.velocity.first(), BESIDE_A_STOP), (self.velocity.last(), 1.0 - BESIDE_A_STOP)];
        all.extend(stops.into_iter().filter(|stop| stop.0 == DVec2::ZERO).map(|stop| stop.1));
        all.sort_by(f64::total_cmp);
        all
    }

    /// False if the coefficients of κ = w²·(V × V′) / |V|³ show that d·κ stays below 1.
    fn may_bend_within(&self, distance: f64) -> bool {
        let turning = self.velocity.product(&self.velocity.derivative(), DVec2::perp_dot);
        let most = turning.coefficients().iter().map(|c| distance * c).fold(0.0, f64::max);
        let [_, heaviest] = self.span.weight_range();
        most * heaviest * heaviest > least_length(&self.velocity).powi(3)
    }

    /// With X = V × V′, the numerator of κ′ is (2·w′·X + w·X′)·V·V − 3·w·X·V·V′.
    fn find_curvature_extrema(&self) -> Coefficients<f64> {
        let times = |a: &Bernstein<f64>, b: &Bernstein<f64>| a.product(b, |a, b| a * b);
        let top = self.top_speed();
        let velocity = self.velocity.map(|v| v / top);
        let change = velocity.derivative();
        let mut turning = velocity.product(&change, DVec2::perp_dot);
        let mut growth = turning.derivative();
        if !self.span.is_polynomial() {
            let w = self.span.denominator();
            growth =
                times(&w, &growth).minus(&w.derivative().product(&turning, |a, b| -2.0 * a * b));
            turning = times(&w, &turning);
        }
        let speeding = velocity.product(&change, |a, b| 3.0 * a.dot(b));
        let squared_speed = velocity.product(&velocity, DVec2::dot);
        times(&growth, &squared_speed).minus(&times(&turning, &speeding)).roots()
    }
}
