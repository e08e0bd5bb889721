//! Plane drawings, kept on the GPU.
//!
//! A sheet is packed once, as [`records`] of its points. The shader gives lines their width and
//! markers their size, so a pan or a zoom changes only three numbers for each sheet.

mod fill;
mod pipeline;
mod records;

use std::sync::{Arc, OnceLock};

use eframe::{egui_wgpu, wgpu};
use egui::Painter;

pub use pipeline::Pipeline;

use crate::app::camera::Camera;
use crate::app::theme::Theme;
use crate::scene::{Drawing, Memo, Palette, Sheet, View};
use pipeline::Callback;
use records::Record;

#[derive(Clone, Copy, PartialEq)]
pub struct Pen {
    pub palette: Palette,
    /// A factor on the widths of lines.
    pub boldness: f32,
}

pub struct Packed {
    view: View,
    records: Vec<Record>,
    /// The records on the device, once they have been drawn.
    buffer: OnceLock<Option<wgpu::Buffer>>,
}

impl Pen {
    pub fn pack(&self, drawing: &Drawing, view: View) -> Arc<Packed> {
        let records = records::of(drawing, &view, self);
        Arc::new(Packed { view, records, buffer: OnceLock::new() })
    }
}

/// The sheets of the last frame, packed.
#[derive(Default)]
pub struct Packs {
    pen: Option<Pen>,
    /// By the sheet's address. Holding the sheet keeps that address from being used again.
    packed: Memo<usize, (Arc<Sheet>, Arc<Packed>)>,
}

impl Packs {
    pub fn of(&mut self, sheets: &[Arc<Sheet>], pen: Pen) -> Vec<Arc<Packed>> {
        if self.pen.replace(pen) != Some(pen) {
            self.packed = Memo::default();
        }
        let packed = |sheet: &Arc<Sheet>| {
            let pack = || (sheet.clone(), pen.pack(&sheet.drawing, sheet.view));
            self.packed.get(Arc::as_ptr(sheet).addr(), pack).1
        };
        let all = sheets.iter().map(packed).collect();
        self.packed.sweep();
        all
    }
}

pub fn paint(sheets: impl IntoIterator<Item = Arc<Packed>>, camera: &Camera, painter: &Painter) {
    let placed = |packed: Arc<Packed>| {
        let origin = camera.to_screen(packed.view.region().centre());
        let scale = (packed.view.pixel() / camera.pixel()) as f32;
        (packed, origin, scale)
    };
    let drawn = sheets.into_iter().filter(|packed| records::count(&packed.records) > 0);
    let sheets: Vec<_> = drawn.map(placed).collect();
    if !sheets.is_empty() {
        let callback = Callback { sheets, placements: OnceLock::new() };
        let rect = painter.clip_rect().intersect(painter.ctx().viewport_rect());
        painter.add(egui_wgpu::Callback::new_paint_callback(rect, callback));
    }
}

/// For a drawing that lasts one frame.
pub fn paint_drawing(drawing: &Drawing, camera: &Camera, painter: &Painter, theme: &Theme) {
    let pen = Pen { palette: theme.palette, boldness: 1.0 };
    paint([pen.pack(drawing, camera.view())], camera, painter);
}
