//! Where an offset turns back.
//!
//! The offset at distance d moves at (1 − d·κ) times the curve's speed. Where the radius of
//! curvature falls below d it stops in a cusp, and runs backward.

use glam::DVec2;

use super::bracket::root_between;
use super::part::{General, Part, least_length};
use super::plain::{LAST_STEP, Plain};
use crate::engine::polynomial::{Bernstein, Coefficients};

/// An offset this slow, relative to its curve, stands still rather than runs backward. The offset
/// of a circle to its centre is that slow from rounding alone.
const STANDSTILL: f64 = 1e-10;

/// Where the curve stops, the offset may stop too. It shows its direction this far from there.
const BESIDE_A_STOP: f64 = 1.0 / 1024.0;

/// A range that may hold cusps is first tried at this many places.
const SAMPLES: usize = 8;

/// From so near, Newton's method needs about four steps. If these do not do, the slow way takes over.
const NEWTON_STEPS: usize = 8;

impl Part {
    /// The offset's speed by `u`, negative where it runs backward: the curve's speed, less the
    /// distance times the rate of turning. Unlike the curvature, that is finite at a stop.
    #[inline(always)]
    pub fn offset_speed(&self, u: f64, distance: f64) -> f64 {
        let (velocity, heading, change) = match self {
            Self::Plain(plain) => {
                let velocity = plain.velocity_at(u);
                (velocity, velocity, plain.acceleration_at(u))
            }
            Self::General(general) => general.motion(u),
        };
        velocity.length() - distance * heading.perp_dot(change) / heading.length_squared()
    }

    /// Whether the offset starts backward, and the parameters at which it changes direction.
    #[inline]
    pub fn reversals(&self, distance: f64) -> (bool, Coefficients<f64>) {
        match self {
            Self::Plain(plain) => plain.tight_range(distance).map(|range @ [from, to]| {
                let (size, change) = (plain.top_speed() / 3.0, plain.curvature_change(range));
                let turns =
                    change.windows(2).filter(|pair| pair[0].signum() * pair[1] <= 0.0).count();
                plain.sampled_reversals(range, turns, size, distance).unwrap_or_else(|| {
                    let mut extrema = Bernstein::of_few(change).roots();
                    extrema.iter_mut().for_each(|u| *u = from + (to - from) * *u);
                    self.reversals_among(range, &extrema, size, distance)
                })
            }),
            Self::General(general) => general.may_bend_within(distance).then(|| {
                let size = general.span.hull_bounds().size();
                self.reversals_among([0.0, 1.0], &general.landmarks(), size, distance)
            }),
        }
        .unwrap_or_default()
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
    /// The reversals, if a few samples show them all. With no more than `turns` extrema of the
    /// curvature in `range`, there is room for one cusp more than that, and cusps hide in pairs.
    fn sampled_reversals(
        &self,
        [from, to]: [f64; 2],
        turns: usize,
        size: f64,
        distance: f64,
    ) -> Option<(bool, Coefficients<f64>)> {
        let standstill = STANDSTILL * size.max(distance.abs());
        // The offset's speed times the curve's squared, and nearly the derivative of that.
        let speed = |u: f64| {
            let (velocity, change) = (self.velocity_at(u), self.acceleration_at(u));
            let squared = velocity.length_squared();
            let pace = squared.sqrt();
            let slope =
                3.0 * pace * velocity.dot(change) - distance * velocity.perp_dot(self.jerk());
            (squared * (pace + standstill) - distance * velocity.perp_dot(change), slope)
        };
        let place = |index: usize| from + (to - from) * (index as f64 / (SAMPLES - 1) as f64);
        let (mut speeds, mut backward) = ([0.0; SAMPLES], 0_u32);
        for (index, own) in speeds.iter_mut().enumerate() {
            *own = speed(place(index)).0;
            backward |= u32::from(*own < 0.0) << index;
        }
        let mut changes = (backward ^ (backward >> 1)) & ((1 << (SAMPLES - 1)) - 1);
        if (changes.count_ones() as usize) < turns {
            return None;
        }
        let mut cusps = Coefficients::new();
        while changes != 0 {
            let index = changes.trailing_zeros() as usize;
            changes &= changes - 1;
            let (low, high) = (place(index), place(index + 1));
            let mut u = low + (high - low) * speeds[index] / (speeds[index] - speeds[index + 1]);
            (0..NEWTON_STEPS).find(|_| {
                let (value, slope) = speed(u);
                let step = value / slope;
                u -= step;
                step.abs() <= LAST_STEP * (high - low)
            })?;
            cusps.push((low..=high).contains(&u).then_some(u)?);
        }
        Some((speeds[0] < 0.0, cusps))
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
        let heaviest = self.span.weights().fold(0.0, f64::max);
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
