//! The hodograph, in a card with a camera of its own.

use std::sync::Arc;

use egui::{Align2, Rect, StrokeKind, Ui, vec2};

use crate::app::camera::Camera;
use crate::app::editor::Editor;
use crate::app::gpu::plane::{self, Packed, Pen};
use crate::app::theme::{self, PADDING, Theme};
use crate::scene::Hodograph;

/// What was last shown, and the serial of the node and the pen that it was drawn for.
#[derive(Default)]
pub struct Inset(Option<(u64, Pen, Camera, Arc<Packed>)>);

pub fn card(canvas: Rect) -> Rect {
    let side = (0.42 * canvas.size().min_elem()).clamp(120.0, 300.0);
    Rect::from_min_size(
        canvas.right_bottom() - vec2(side + PADDING, side + PADDING),
        vec2(side, side),
    )
}

impl Inset {
    pub fn show(&mut self, ui: &Ui, editor: &Editor, theme: &Theme) {
        let Some(node) = editor.active().filter(|node| !node.parts.is_empty()) else { return };
        let card = card(editor.camera.rect);
        ui.painter().rect(
            card,
            8,
            theme.surface.gamma_multiply(0.94),
            theme.outline(),
            StrokeKind::Inside,
        );

        let (part, rect) = (&node.parts[0], card.with_min_y(card.top() + 26.0).shrink(2.0));
        let pen = Pen { palette: theme.palette, boldness: 1.0 };
        self.0.take_if(|old| (old.0, old.1, old.2.rect) != (node.serial, pen, rect));
        let (.., camera, curve) = self.0.get_or_insert_with(|| {
            let (hodograph, mut camera) = (Hodograph::new(part), Camera::default());
            camera.rect = rect;
            camera.fit(hodograph.bounds(), rect.shrink(12.0));
            (node.serial, pen, camera, pen.pack(&hodograph.draw(&camera.view()), camera.view()))
        });
        let velocity = pen.pack(&Hodograph::velocity(part, editor.t()), camera.view());
        plane::paint([curve.clone(), velocity], camera, &ui.painter_at(rect));
        ui.painter().text(
            card.min + vec2(10.0, 8.0),
            Align2::LEFT_TOP,
            "Hodograph  P′(t)",
            theme::small(),
            theme.weak_text,
        );
    }
}
