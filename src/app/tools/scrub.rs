//! Changing a weight or a knot interval by dragging.

use egui::{Pos2, Vec2};

use super::Pointer;
use super::handles::{RING_PER_DOUBLING, Ring};
use crate::app::format::{power_of_ten_below, rounded, significant};

/// Scrubbing this many points changes a knot interval by the length of an average span.
const SCRUB_POINTS: f64 = 100.0;

/// How far the pointer may stray before a weight leaves 1, or an interval leaves 0.
const DETENT_POINTS: f64 = 2.5;

/// How much Shift slows a scrub.
const FINE: f64 = 0.1;

/// Pointer travel along a direction, added up so that Shift can slow it midway.
struct Travel {
    direction: Vec2,
    last: Pos2,
    so_far: f64,
}

impl Travel {
    fn new(direction: Vec2, pointer: Pointer) -> Self {
        Self { direction, last: pointer.pressed_at, so_far: 0.0 }
    }

    fn advance(&mut self, pointer: Pointer) -> f64 {
        let step = pointer.at - std::mem::replace(&mut self.last, pointer.at);
        self.so_far += fineness(pointer) * f64::from(step.dot(self.direction));
        self.so_far
    }
}

fn fineness(pointer: Pointer) -> f64 {
    if pointer.modifiers.shift { FINE } else { 1.0 }
}

pub struct WeightScrub {
    start: f64,
    travel: Travel,
}

impl WeightScrub {
    pub fn new(ring: &Ring, pointer: Pointer) -> Self {
        // A logarithmic scale cannot start from zero.
        let start = if ring.weight == 0.0 { 0.1 } else { ring.weight };
        Self {
            start,
            travel: Travel::new((pointer.pressed_at - ring.centre).normalized(), pointer),
        }
    }

    pub fn weight(&mut self, pointer: Pointer) -> f64 {
        let per_doubling = f64::from(RING_PER_DOUBLING);
        let doublings = self.start.abs().log2() + self.travel.advance(pointer) / per_doubling;
        let in_detent =
            (doublings * per_doubling).abs() < 0.5 * DETENT_POINTS && !pointer.modifiers.shift;
        let weight =
            if in_detent { 1.0 } else { significant(doublings.clamp(-20.0, 20.0).exp2(), 3) };
        weight.copysign(self.start)
    }
}

pub struct IntervalScrub {
    start: f64,
    per_point: f64,
    travel: Travel,
}

impl IntervalScrub {
    /// `usual` is the length of an average span.
    pub fn new(start: f64, usual: f64, pointer: Pointer) -> Self {
        // Right and up both lengthen.
        let travel = Travel::new(Vec2::new(1.0, -1.0), pointer);
        Self { start, per_point: usual / SCRUB_POINTS, travel }
    }

    pub fn length(&mut self, pointer: Pointer) -> f64 {
        let length = self.start + self.per_point * self.travel.advance(pointer);
        let per_point = self.per_point * fineness(pointer);
        let in_detent = length < DETENT_POINTS * per_point;
        if in_detent { 0.0 } else { rounded(length, power_of_ten_below(2.0 * per_point)) }
    }
}
