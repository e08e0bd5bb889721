//! The map between space and the screen.

use egui::{Pos2, Rect, Vec2};
use glam::{DVec2, DVec3, dvec2};

use super::format::{power_of_ten_below, rounded};
use crate::scene::space::{Eye, Lens};

/// A plane seen at a smaller sine than this is edge on, and the pointer cannot tell places on it.
const GRAZING: f64 = 0.03;

/// An eye, and the part of the window that it looks through.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sight {
    pub rect: Rect,
    pub eye: Eye,
    pub lens: Lens,
}

pub fn wide(vector: Vec2) -> DVec2 {
    dvec2(vector.x.into(), vector.y.into())
}

impl Sight {
    pub fn new(eye: Eye, rect: Rect) -> Self {
        Self { rect, eye, lens: eye.lens(wide(rect.size())) }
    }

    /// `None` behind the viewer.
    pub fn to_screen(self, point: DVec3) -> Option<Pos2> {
        let (pixel, _) = self.lens.project(point)?;
        Some(self.rect.min + Vec2::new(pixel.x as f32, pixel.y as f32)).filter(|at| at.is_finite())
    }

    /// An origin and a unit direction.
    pub fn ray(&self, at: Pos2) -> (DVec3, DVec3) {
        self.lens.ray(wide(at - self.rect.min))
    }

    pub fn toward_viewer(&self) -> DVec3 {
        self.eye.axes()[2]
    }

    /// What is under the pointer in the plane through a point.
    pub fn on_plane(&self, at: Pos2, through: DVec3, normal: DVec3) -> Option<DVec3> {
        let (origin, direction) = self.ray(at);
        let steepness = direction.dot(normal);
        let distance = (through - origin).dot(normal) / steepness;
        let is_seen = steepness.abs() >= GRAZING && (distance > 0.0 || !self.eye.perspective);
        is_seen.then(|| origin + distance * direction)
    }

    /// How far along a line from `through` the pointer is. `direction` is a unit vector.
    pub fn on_line(&self, at: Pos2, through: DVec3, direction: DVec3) -> Option<f64> {
        let normal = self.toward_viewer().reject_from_normalized(direction).try_normalize()?;
        Some((self.on_plane(at, through, normal)? - through).dot(direction))
    }

    /// The axis of space that looks most like a direction, with its sign.
    pub fn nearest_axis(direction: DVec3) -> DVec3 {
        let axis = direction.abs().max_position();
        DVec3::AXES[axis] * direction[axis].signum()
    }

    /// A round length that is a little less than a pixel.
    pub fn precision(&self) -> f64 {
        power_of_ten_below(self.lens.pixel())
    }

    /// With no more digits than the pointer can mean.
    pub fn tidied(&self, vector: DVec3) -> DVec3 {
        vector.map(|length| rounded(length, self.precision()))
    }
}
