//! A lesson's page in the window.

use std::sync::Arc;

use egui::{FontId, Painter, Rect, Response, Sense, Ui, Vec2, vec2};
use glam::{DVec2, dvec2};

use crate::app::camera::Camera;
use crate::app::gpu::plane::{self, Packed, Pen};
use crate::app::theme::{self, Theme, colour};
use crate::lessons::page::{Area, Page};
use crate::lessons::typesetting::{Block, phrases};

pub struct Painted {
    page: Page,
    camera: Camera,
    packed: Arc<Packed>,
}

impl Painted {
    pub fn new(mut page: Page, rect: Rect) -> Self {
        page.words = phrases(page.words);
        let mut camera = Camera::default();
        camera.rect = rect;
        camera.fit(
            Area::of([DVec2::ZERO, dvec2(rect.width().into(), (-rect.height()).into())]),
            rect,
        );
        let pen = Pen { palette: page.palette, boldness: 1.0 };
        Self { packed: pen.pack(&page.drawing, camera.view()), page, camera }
    }

    pub fn paint(&self, painter: &Painter) {
        plane::paint([self.packed.clone()], &self.camera, painter);
        for word in self.page.words.iter().filter(|word| !word.text.is_empty()) {
            // Each size fills the atlas with glyphs of its own, so shrunk type has few sizes.
            let size = ((4.0 * word.face.size).round() as f32 / 4.0).max(1.0);
            let font =
                if word.face.is_bold { theme::strong(size) } else { FontId::proportional(size) };
            let ink = colour(self.page.colour_of(word));
            let galley = painter.layout_no_wrap(word.text.clone(), font, ink);
            let glyph = galley.rows.first().and_then(|row| row.glyphs.first());
            let baseline = glyph.map_or(size, |glyph| glyph.pos.y);
            let corner = vec2(word.at.x as f32, word.at.y as f32 - baseline);
            painter.galley(self.camera.rect.min + corner, galley, ink);
        }
    }
}

pub fn size_of(block: &Block) -> Vec2 {
    vec2(block.width as f32, block.height() as f32)
}

pub fn paint_block(painter: &Painter, block: Block, corner: egui::Pos2) {
    let rect = Rect::from_min_size(corner.round(), size_of(&block).max(Vec2::splat(1.0)));
    if painter.clip_rect().intersects(rect) {
        let mut page = Page::new(Theme::of(painter.ctx()).palette);
        page.print(block, DVec2::ZERO);
        Painted::new(page, rect).paint(painter);
    }
}

/// Set type as a widget.
pub fn show_block(ui: &mut Ui, block: Block) -> Response {
    let (rect, response) = ui.allocate_exact_size(size_of(&block), Sense::hover());
    response.widget_info(|| {
        let words: Vec<_> = block.words.iter().map(|word| word.text.as_str()).collect();
        egui::WidgetInfo::labeled(egui::Role::Label, true, words.join(" "))
    });
    paint_block(ui.painter(), block, rect.min);
    response
}
