//! The toolbar and the status bar.

use egui::text::LayoutJob;
use egui::{Align2, TextFormat, Ui, UiBuilder, vec2};

use crate::app::App;
use crate::app::commands::Command;
use crate::app::format::to_step;
use crate::app::theme::{self, PADDING, Theme};
use crate::app::tools::ToolKind;
use crate::app::widgets::{Icon, icon_button};

impl App {
    pub(in crate::app) fn toolbar(&mut self, ui: &mut Ui) {
        let mut ui =
            ui.new_child(UiBuilder::new().max_rect(ui.max_rect().shrink2(vec2(7.0, 11.0))));
        for kind in ToolKind::ALL {
            let icon = match kind {
                ToolKind::Select => Icon::Select,
                ToolKind::Bspline => Icon::Bspline,
                ToolKind::Bezier => Icon::Bezier,
                ToolKind::Points => Icon::Points,
                ToolKind::Pan => Icon::Pan,
            };
            let command = Command::Tool(kind);
            self.offer(
                command,
                icon_button(&mut ui, icon, command.words().0, 34.0, self.tool.kind() == kind),
            );
        }
    }

    pub(in crate::app) fn status_bar(&self, ui: &mut Ui) {
        let (theme, rect, painter) =
            (Theme::of(ui.ctx()), ui.max_rect().shrink2(vec2(PADDING, 0.0)), ui.painter());
        let font = egui::FontId::proportional(12.0);
        let right_aligned = |at, text: String| {
            painter.text(at, Align2::RIGHT_CENTER, text, font.clone(), theme.weak_text)
        };
        right_aligned(
            rect.right_center(),
            format!("{:.1} ms", 1e3 * self.frame_time.as_secs_f64()),
        );
        let mut end = rect.right_center() - vec2(68.0, 0.0);
        if let Some(place) = self.canvas.pointer {
            let [x, y] =
                place.to_array().map(|value| to_step(value, self.editor.camera.precision()));
            end = right_aligned(
                end,
                format!("x {x}   y {y} {}", self.editor.document().units.symbol()),
            )
            .left_center();
        }

        // Whole hints only: one that would be cut off is left out.
        let mut at = rect.left_center();
        for (gesture, effect) in
            self.graphs.hints().unwrap_or_else(|| self.tool.hints(&self.editor))
        {
            let gesture = if cfg!(target_os = "macos") {
                gesture.replace("Ctrl", "⌘")
            } else {
                gesture.to_owned()
            };
            let mut job = LayoutJob::default();
            job.append(&gesture, 0.0, TextFormat::simple(theme::strong(12.0), theme.weak_text));
            job.append(effect, 6.0, TextFormat::simple(font.clone(), theme.weak_text));
            let hint = painter.layout_job(job);
            let size = hint.size();
            if at.x + size.x > end.x - PADDING {
                break;
            }
            painter.galley(at - vec2(0.0, 0.5 * size.y), hint, theme.weak_text);
            at.x += size.x + 22.0;
        }
    }
}
