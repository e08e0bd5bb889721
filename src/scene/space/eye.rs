//! Where space is seen from.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::RangeInclusive;

use glam::{DVec2, DVec3};

use super::Lens;
use crate::engine::bounds::Bounds;

/// In perspective the viewer stands this many reaches from the target: a view 28° high.
pub const STANDOFF: f64 = 4.0;

/// Radians of orbit for a pixel of drag.
const TURN: f64 = 0.008;

/// The squares of lengths in this range neither overflow nor vanish.
const REACHES: RangeInclusive<f64> = 1e-100..=1e100;

/// In a view smaller than this share of its coordinates, rounding would be seen.
const FINEST_REACH: f64 = 1e-12;

/// Angles that differ by less are the same, but for rounding.
const SAME_ANGLE: f64 = 1e-9;

/// In perspective, centring the two outermost points may make others the outermost.
const CENTRING_ROUNDS: usize = 4;

/// A fit keeps the viewer this many times as far from the middle as the nearest point is.
const END_ON: f64 = 1.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Eye {
    pub target: DVec3,
    /// Radians around the upright axis, counterclockwise from the front.
    pub yaw: f64,
    /// Radians above the ground.
    pub pitch: f64,
    /// Half the view's height at the target.
    pub reach: f64,
    pub perspective: bool,
    /// Otherwise z is up.
    pub y_up: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Viewpoint {
    Corner,
    Top,
    Front,
    Right,
    Bottom,
    Back,
    Left,
}

impl Viewpoint {
    pub const ALL: [Self; 7] =
        [Self::Corner, Self::Top, Self::Front, Self::Right, Self::Bottom, Self::Back, Self::Left];

    fn yaw_and_pitch(self) -> [f64; 2] {
        match self {
            Self::Corner => [30.0, 26.0].map(f64::to_radians),
            Self::Top => [0.0, FRAC_PI_2],
            Self::Front => [0.0, 0.0],
            Self::Right => [FRAC_PI_2, 0.0],
            Self::Bottom => [0.0, -FRAC_PI_2],
            Self::Back => [PI, 0.0],
            Self::Left => [-FRAC_PI_2, 0.0],
        }
    }
}

impl Default for Eye {
    fn default() -> Self {
        let [yaw, pitch] = Viewpoint::Corner.yaw_and_pitch();
        Self { target: DVec3::ZERO, yaw, pitch, reach: 100.0, perspective: true, y_up: false }
    }
}

impl Eye {
    /// The corner is seen in perspective, and the six sides without.
    pub fn look_from(&mut self, viewpoint: Viewpoint) {
        [self.yaw, self.pitch] = viewpoint.yaw_and_pitch();
        self.perspective = viewpoint == Viewpoint::Corner;
    }

    /// The viewpoint whose direction this is, with or without perspective.
    pub fn viewpoint(&self) -> Option<Viewpoint> {
        Viewpoint::ALL.into_iter().find(|viewpoint| {
            let [yaw, pitch] = viewpoint.yaw_and_pitch();
            wrapped(self.yaw - yaw).abs().max((self.pitch - pitch).abs()) < SAME_ANGLE
        })
    }

    /// The near side of the model follows the pointer.
    pub fn orbit(&mut self, by_pixels: DVec2) {
        self.yaw = wrapped(self.yaw - TURN * by_pixels.x);
        self.pitch = (self.pitch + TURN * by_pixels.y).clamp(-FRAC_PI_2, FRAC_PI_2);
    }

    /// Right, up, and toward the viewer.
    pub fn axes(&self) -> [DVec3; 3] {
        // In a side view a drag must leave the third coordinate exactly as it is.
        let exact = |value: f64| if value.abs() < f64::EPSILON { 0.0 } else { value };
        let [[sin_yaw, cos_yaw], [sin_pitch, cos_pitch]] =
            [self.yaw, self.pitch].map(|angle| [angle.sin(), angle.cos()].map(exact));
        let right = DVec3::new(cos_yaw, sin_yaw, 0.0);
        let toward = DVec3::new(cos_pitch * sin_yaw, -cos_pitch * cos_yaw, sin_pitch);
        let upright = |axis: DVec3| DVec3::new(axis.x, axis.z, -axis.y);
        let axes = [right, toward.cross(right), toward];
        if self.y_up { axes.map(upright) } else { axes }
    }

    pub fn lens(&self, size: DVec2) -> Lens {
        Lens::new(self, size)
    }

    /// What is as far away as the target follows the pointer.
    pub fn pan(&mut self, by_pixels: DVec2, size: DVec2) {
        let [right, up, _] = self.axes();
        self.target += (up * by_pixels.y - right * by_pixels.x) * self.lens(size).pixel();
    }

    /// Magnifies by `factor`. The anchor stays where it is on the screen.
    pub fn zoom(&mut self, factor: f64, anchor: DVec3) {
        if factor > 0.0 && anchor.is_finite() {
            let reach = bearable(self.reach / factor, anchor);
            self.target = anchor + (self.target - anchor) * (reach / self.reach);
            self.reach = reach;
        }
    }

    /// Keeps the direction, and comes as near as shows all the points inside the margin.
    pub fn fit(&mut self, points: impl IntoIterator<Item = DVec3>, size: DVec2, margin: f64) {
        let points: Vec<_> = points.into_iter().filter(|point| point.is_finite()).collect();
        let Some(&first) = points.first() else { return };
        let ([right, up, toward], size) = (self.axes(), size.max(DVec2::ONE));
        let seen = |from: DVec3| DVec3::new(from.dot(right), from.dot(up), from.dot(toward));
        let points: Vec<_> = points.into_iter().map(|point| seen(point - first)).collect();
        let bounds = Bounds::of(points.iter().copied());
        // The half sides of the room inside the margin, in reaches.
        let room = (size - 2.0 * margin).max(size / 4.0) / size.y;
        let (mut centre, convergence) = (bounds.centre(), f64::from(self.perspective) / STANDOFF);
        // The reach that coming toward the viewer costs a point.
        let cost = |point: DVec3| (point.z - bounds.centre().z) * convergence;
        let needed = |axis: usize| {
            let side = |sign: f64| {
                points
                    .iter()
                    .map(|&p| sign * p[axis] / room[axis] + cost(p))
                    .fold(f64::MIN, f64::max)
            };
            0.5 * (side(1.0) + side(-1.0))
        };
        // What is seen end on has no width to go by, and must stay in front of the viewer.
        let reach = needed(0).max(needed(1)).max(END_ON * cost(bounds.max()));
        let reach =
            [reach, bounds.size(), self.reach].into_iter().find(|&r| r > 0.0).unwrap_or(1.0);
        for axis in [0, 1].repeat(CENTRING_ROUNDS) {
            let image = |point: &&DVec3| (point[axis] - centre[axis]) / (reach - cost(**point));
            let order = |a: &&DVec3, b: &&DVec3| image(a).total_cmp(&image(b));
            let ends = points.iter().min_by(order).zip(points.iter().max_by(order));
            let Some((&low, &high)) = ends else { return };
            let share = (reach - cost(low)) / (2.0 * reach - cost(low) - cost(high));
            centre[axis] = low.lerp(high, share)[axis];
        }
        self.target = first + right * centre.x + up * centre.y + toward * centre.z;
        self.reach = bearable(reach, self.target);
    }

    /// Whether anything can be drawn through it.
    pub(super) fn is_sound(&self) -> bool {
        self.target.abs().max_element() <= *REACHES.end()
            && self.yaw.is_finite()
            && self.pitch.abs() <= FRAC_PI_2
            && REACHES.contains(&self.reach)
    }
}

fn wrapped(angle: f64) -> f64 {
    angle - TAU * (angle / TAU).round()
}

fn bearable(reach: f64, near: DVec3) -> f64 {
    reach.max(FINEST_REACH * near.abs().max_element()).clamp(*REACHES.start(), *REACHES.end())
}
