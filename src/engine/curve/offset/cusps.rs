//! Where an offset turns back.
//!
//! The offset at distance d moves at (1 − d·κ) times the curve's speed. Where the radius of
//! curvature falls below d it stops in a cusp, and runs backward.

use glam::DVec2;

use super::bracket::root_between;
use super::part::{Part, least_length};
use crate::engine::polynomial::{Bernstein, Coefficients};

/// An offset this slow, relative to its curve, stands still rather than runs backward. The offset
/// of a circle to its centre is that slow from rounding alone.
const STANDSTILL: f64 = 1e-10;

/// Where the curve stops, the offset may stop too. It shows its direction this far from there.
const BESIDE_A_STOP: f64 = 1.0 / 1024.0;

impl Part {
    /// The offset's speed by `u`, negative where it runs backward: the curve's speed, less the
    /// distance times the rate of turning. Unlike the curvature, that is finite at a stop.
    pub fn offset_speed(&self, u: f64, distance: f64) -> f64 {
        let [heading, change, _] = self.heading.jet(u);
        self.span.jet(u)[1].length()
            - distance * heading.perp_dot(change) / heading.length_squared()
    }

    /// Whether the offset starts backward, and the parameters at which it changes direction.
    pub fn reversals(&self, distance: f64) -> (bool, Coefficients<f64>) {
        let mut cusps = Coefficients::new();
        if !self.may_bend_within(distance) {
            return (false, cusps);
        }
        let standstill = STANDSTILL * self.span.hull_bounds().size().max(distance.abs());
        let speed = |u: f64| self.offset_speed(u, distance) + standstill;
        let starts_backward = speed(0.0) < 0.0;
        // Between two of its extrema, the curvature passes 1/d once at most.
        let mut previous = (0.0, starts_backward);
        let extrema = self.curvature_extrema.get_or_init(|| self.find_curvature_extrema());
        let stops =
            [(self.velocity.first(), BESIDE_A_STOP), (self.velocity.last(), 1.0 - BESIDE_A_STOP)];
        let mut samples = extrema.clone();
        samples.extend(stops.into_iter().filter(|stop| stop.0 == DVec2::ZERO).map(|stop| stop.1));
        samples.sort_by(f64::total_cmp);
        for u in samples.into_iter().chain([1.0]) {
            let is_backward = speed(u) < 0.0;
            if is_backward != previous.1 {
                cusps.push(root_between([previous.0, u], 0.5 * standstill, speed));
            }
            previous = (u, is_backward);
        }
        (starts_backward, cusps)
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
