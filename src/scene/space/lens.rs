//! From space to the pixels of a view, and back.

use glam::{DVec2, DVec3};

use super::Eye;
use super::eye::STANDOFF;

/// In perspective, what is less than this many reaches in front of the viewer is cut away.
pub const NEAREST: f64 = 0.02;

/// Grid lines are at least this many pixels apart at the target.
const GRID_GAP: f64 = 26.0;

/// Pixels count from the view's top left, and y runs down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lens {
    pub size: DVec2,
    target: DVec3,
    axes: [DVec3; 3],
    reach: f64,
    perspective: bool,
}

impl Lens {
    pub(super) fn new(eye: &Eye, size: DVec2) -> Self {
        let Eye { target, reach, perspective, .. } = *eye;
        Self { size: size.max(DVec2::ONE), target, axes: eye.axes(), reach, perspective }
    }

    /// The pixel, and how far the point is in front of the viewer. Without perspective that may be
    /// negative. With it, what is behind the viewer has no pixel.
    pub fn project(&self, point: DVec3) -> Option<(DVec2, f64)> {
        let seen = self.seen(point);
        let is_in_sight = !self.perspective || -seen.z >= NEAREST;
        let pixel = self.pixel_of(seen);
        (is_in_sight && pixel.is_finite()).then_some((pixel, -seen.z * self.reach))
    }

    /// An origin at depth zero, and a unit direction.
    pub fn ray(&self, pixel: DVec2) -> (DVec3, DVec3) {
        let ([right, up, toward], from_middle) = (self.axes, pixel - 0.5 * self.size);
        let aside = (right * from_middle.x - up * from_middle.y) * self.pixel();
        let back = toward * STANDOFF * self.reach;
        match self.perspective {
            true => (self.target + back, (aside - back).normalize()),
            false => (self.target + back + aside, -toward),
        }
    }

    /// The size of a pixel at the target.
    pub fn pixel(&self) -> f64 {
        2.0 * self.reach / self.size.y
    }

    pub fn pixel_at(&self, point: DVec3) -> f64 {
        self.pixel() * self.spread(self.seen(point)).max(NEAREST / STANDOFF)
    }

    /// One, two or five times a power of ten.
    pub fn grid_step(&self) -> f64 {
        round_up(GRID_GAP * self.pixel())
    }

    /// A direction's parts to the right, up, and toward the viewer.
    pub fn turned(&self, direction: DVec3) -> DVec3 {
        let [right, up, toward] = self.axes;
        DVec3::new(direction.dot(right), direction.dot(up), direction.dot(toward))
    }

    /// A point in the viewer's own frame, in reaches.
    pub fn seen(&self, point: DVec3) -> DVec3 {
        self.turned(point - self.target) / self.reach - STANDOFF * DVec3::Z
    }

    /// How much wider the view is at a seen point than at the target.
    pub fn spread(&self, seen: DVec3) -> f64 {
        if self.perspective { -seen.z / STANDOFF } else { 1.0 }
    }

    pub fn pixel_of(&self, seen: DVec3) -> DVec2 {
        0.5 * (self.size + DVec2::new(seen.x, -seen.y) * (self.size.y / self.spread(seen)))
    }
}

/// The least of 1, 2 and 5 times a power of ten that is no less, but for rounding.
pub(super) fn round_up(value: f64) -> f64 {
    let decade = 10f64.powf(value.log10().floor());
    let is_enough = |round: &f64| *round as f32 >= (value / decade) as f32;
    decade * [1.0, 2.0, 5.0].into_iter().find(is_enough).unwrap_or(10.0)
}
