//! The map between the world, in `f64` with y up, and the screen.

use egui::{Pos2, Rect, pos2};
use glam::{DVec2, dvec2};

use super::format::power_of_ten_below;
use crate::engine::bounds::Bounds;
use crate::engine::curve::limits::LARGEST_NUMBER;
use crate::scene::View;

/// The finest pixel, relative to the coordinates. Any nearer and their rounding would show.
const FINEST_PIXEL: f64 = 1e-13;

/// Grid lines are at least this many pixels apart.
const GRID_PIXELS: f64 = 22.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub rect: Rect,
    centre: DVec2,
    /// The width of a pixel in the world.
    pixel: f64,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            rect: Rect::from_min_size(Pos2::ZERO, egui::vec2(800.0, 600.0)),
            centre: dvec2(100.0, 50.0),
            pixel: 0.25,
        }
    }
}

impl Camera {
    pub fn pixel(&self) -> f64 {
        self.pixel
    }

    pub fn aim(&self) -> (DVec2, f64) {
        (self.centre, self.pixel)
    }

    /// The subtraction comes before the conversion to `f32`, so that far coordinates hold.
    pub fn to_screen(self, point: DVec2) -> Pos2 {
        let (away, middle) = ((point - self.centre) / self.pixel, self.rect.center());
        pos2(middle.x + away.x as f32, middle.y - away.y as f32)
    }

    pub fn to_world(self, position: Pos2) -> DVec2 {
        self.centre + self.to_world_vector(position - self.rect.center())
    }

    pub fn to_world_vector(self, vector: egui::Vec2) -> DVec2 {
        dvec2(f64::from(vector.x), -f64::from(vector.y)) * self.pixel
    }

    pub fn visible(&self) -> Bounds<DVec2> {
        Bounds::of([self.rect.min, self.rect.max].map(|corner| self.to_world(corner)))
            .grown(self.pixel)
    }

    pub fn view(&self) -> View {
        View::new(self.visible(), self.pixel)
    }

    pub fn pan(&mut self, by: egui::Vec2) {
        self.centre -= self.to_world_vector(by);
        self.set_pixel(self.pixel);
    }

    /// What is under `anchor` stays there.
    pub fn zoom(&mut self, factor: f64, anchor: Pos2) {
        let held = self.to_world(anchor);
        self.set_pixel(self.pixel / factor);
        self.centre += held - self.to_world(anchor);
    }

    /// Shows `bounds` as large as fits in `room`, which is a part of the camera's rectangle.
    pub fn fit(&mut self, bounds: Bounds<DVec2>, room: Rect) {
        if bounds.is_empty() {
            *self = Self { rect: self.rect, ..Self::default() };
            return;
        }
        self.centre = bounds.centre();
        let needed =
            bounds.extent() / dvec2(room.width().into(), room.height().into()).max(DVec2::ONE);
        self.set_pixel(if bounds.size() > 0.0 { needed.max_element() } else { self.pixel });
        self.centre += self.to_world_vector(self.rect.center() - room.center());
    }

    fn set_pixel(&mut self, pixel: f64) {
        let finest = FINEST_PIXEL * self.centre.abs().max_element().max(LARGEST_NUMBER.recip());
        self.pixel = pixel.min(LARGEST_NUMBER).max(finest);
    }

    /// The distance between grid lines (1, 2 or 5 times a power of ten), and how many of them
    /// make a major square.
    pub fn grid(&self) -> (f64, i64) {
        let decade = power_of_ten_below(GRID_PIXELS * self.pixel);
        let steps = [(1.0, 5), (2.0, 5), (5.0, 2)]
            .into_iter()
            .map(|(factor, major)| (factor * decade, major));
        steps
            .into_iter()
            .find(|&(step, _)| step >= GRID_PIXELS * self.pixel)
            .unwrap_or((10.0 * decade, 5))
    }

    /// A round length that is a little less than a pixel. Dragged points land on its multiples.
    pub fn precision(&self) -> f64 {
        power_of_ten_below(self.pixel)
    }
}
