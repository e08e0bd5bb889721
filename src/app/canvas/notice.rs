//! Words on the canvas: the notice, and the invitation of an empty document.

use egui::{Align2, Frame, RichText, Ui, vec2};

use crate::app::App;
use crate::app::editor::Editor;
use crate::app::theme::{self, PADDING, Theme};
use crate::app::tools::ToolKind;
use crate::app::widgets::{Icon, icon_button};

impl App {
    pub(in crate::app) fn show_notice(&mut self, ui: &Ui, canvas: egui::Rect) {
        let Some(notice) = self.editor.notice.clone() else { return };
        let theme = Theme::of(ui.ctx());
        let area = egui::Area::new(ui.scope_id().with("notice"))
            .pivot(Align2::CENTER_BOTTOM)
            .fade_in(false);
        area.fixed_pos(canvas.center_bottom() - vec2(0.0, PADDING)).show(ui.ctx(), |ui| {
            let ink = if notice.is_error { theme.error } else { theme.text };
            let text = ui.painter().layout(
                notice.text,
                theme::body(),
                ink,
                (canvas.width() - 240.0).clamp(120.0, 620.0),
            );
            Frame::popup(ui.style()).inner_margin(vec2(12.0, 6.0)).show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.label(text);
                    if let Some(command) = notice.offer {
                        let button = ui.add(
                            egui::Button::new(command.label(self))
                                .wrap_mode(egui::TextWrapMode::Extend),
                        );
                        self.offer(command, button);
                    }
                    if icon_button(ui, Icon::Close, "Dismiss", 22.0, false).clicked() {
                        self.editor.notice = None;
                    }
                });
            });
        });
    }
}

pub fn empty_canvas(ui: &mut Ui, editor: &Editor, tool: ToolKind, theme: &Theme) {
    let nodes = editor.scene.nodes.all();
    let words = match editor.in_space() {
        true if nodes.is_empty() => {
            "Add a sheet or a sphere on the left, or draw curves and make a surface of them.\nThe File menu has surfaces and T-splines to start from."
        }
        false if nodes.is_empty() => {
            "Pick a tool on the left and draw, or drop a drawing or a picture here.\nFile → Curve examples has drawings to start from."
        }
        false
            if nodes
                .iter()
                .all(|node| node.bounds.is_empty() && !node.space_bounds().is_empty()) =>
        {
            "This document has no curves. Its surfaces are under Surfaces, at the top."
        }
        _ => return,
    };
    if tool == ToolKind::Select {
        let label = egui::Label::new(
            RichText::new(words).size(15.0).color(theme.weak_text).background_color(theme.paper()),
        )
        .halign(egui::Align::Center);
        ui.place(editor.camera.rect, label.sense(egui::Sense::empty()));
    }
}
