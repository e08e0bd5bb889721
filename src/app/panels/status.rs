//! The status bar: what the pointer does where it is, its position, and the last frame's time.

use egui::text::LayoutJob;
use egui::{Align2, TextFormat, Ui, vec2};

use crate::app::App;
use crate::app::format::to_step;
use crate::app::theme::{self, PADDING, Theme};

impl App {
    pub(in crate::app) fn status_bar(&self, ui: &mut Ui) {
        let (theme, rect, painter) =
            (Theme::of(ui.ctx()), ui.max_rect().shrink2(vec2(PADDING, 0.0)), ui.painter());
        let font = egui::FontId::proportional(12.0);
        let right_aligned = |at, text: String| {
            painter.text(at, Align2::RIGHT_CENTER, text, font.clone(), theme.weak_text)
        };
        if !self.presenting {
            right_aligned(
                rect.right_center(),
                format!("{:.1} ms", 1e3 * self.frame_time.as_secs_f64()),
            );
        }
        let mut end = rect.right_center() - vec2(68.0, 0.0);
        let in_plane = |place: glam::DVec2| {
            let [x, y] =
                place.to_array().map(|value| to_step(value, self.editor.camera.precision()));
            format!("x {x}   y {y} {}", self.editor.document().units.symbol())
        };
        let readout = if self.lessons.is_shown {
            self.lessons.readout()
        } else if self.editor.in_space() {
            self.tmesh_hints().and(self.tmesh.readout()).or_else(|| self.tool.readout(&self.editor))
        } else {
            self.canvas.pointer.map(in_plane)
        };
        if let Some(readout) = readout {
            end = right_aligned(end, readout).left_center();
        }

        // Whole hints only: one that would be cut off is left out.
        let of_pane = if self.editor.in_space() { self.tmesh_hints() } else { self.graphs.hints() };
        let of_pane = self.lessons.is_shown.then(|| self.lessons.hints()).or(of_pane);
        let mut at = rect.left_center();
        for (gesture, effect) in of_pane.unwrap_or_else(|| self.tool.hints(&self.editor)) {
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
