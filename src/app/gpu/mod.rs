//! Drawing a [`Stage`] with wgpu.

use crate::scene::space::Stage;

#[derive(Default)]
pub struct Batches {}

impl Batches {
    pub fn shape(&mut self, rect: egui::Rect, stage: Stage) -> egui::Shape {
        let [red, green, blue, _] = stage.paper.0;
        egui::Shape::rect_filled(rect, 0, egui::Color32::from_rgb(red, green, blue))
    }
}
