//! The hodograph, in a card with a camera of its own.

use egui::{Align2, Rect, StrokeKind, Ui, vec2};

use super::paint_drawing;
use crate::app::camera::Camera;
use crate::app::editor::Editor;
use crate::app::theme::{self, PADDING, Theme};
use crate::scene::Hodograph;

pub fn card(canvas: Rect) -> Rect {
    let side = (0.42 * canvas.size().min_elem()).clamp(120.0, 300.0);
    Rect::from_min_size(
        canvas.right_bottom() - vec2(side + PADDING, side + PADDING),
        vec2(side, side),
    )
}

pub fn hodograph(ui: &Ui, editor: &Editor, theme: &Theme) {
    let Some(node) = editor.active().filter(|node| !node.parts.is_empty()) else { return };
    let card = card(editor.camera.rect);
    ui.painter().rect(
        card,
        8,
        theme.surface.gamma_multiply(0.94),
        theme.outline(),
        StrokeKind::Inside,
    );

    let hodograph = Hodograph::new(&node.parts[0], editor.t());
    let mut camera = Camera::default();
    camera.rect = card.with_min_y(card.top() + 26.0).shrink(2.0);
    camera.fit(hodograph.bounds(), camera.rect.shrink(12.0));
    paint_drawing(&hodograph.draw(&camera.view()), &camera, &ui.painter_at(camera.rect), theme);
    ui.painter().text(
        card.min + vec2(10.0, 8.0),
        Align2::LEFT_TOP,
        "Hodograph  P′(t)",
        theme::small(),
        theme.weak_text,
    );
}
