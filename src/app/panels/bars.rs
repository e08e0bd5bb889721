//! The toolbar and the status bar.

use egui::text::LayoutJob;
use egui::{Align2, Rect, TextFormat, Ui, UiBuilder, Vec2, vec2};

use crate::app::App;
use crate::app::commands::Command;
use crate::app::format::to_step;
use crate::app::theme::{self, PADDING, Theme};
use crate::app::tools::{Form, ToolKind};
use crate::app::widgets::{Icon, icon_button};

const BUTTON: f32 = 32.0;
const PITCH: f32 = BUTTON + 1.0;
const MARGIN: f32 = 8.0;
const GROUP_GAP: f32 = 9.0;

/// Each tool's place, from the toolbar's corner. A group that does not fit starts a new column.
fn places(height: f32) -> Vec<(ToolKind, Vec2)> {
    let (mut places, mut at) = (Vec::new(), Vec2::splat(MARGIN));
    for group in ToolKind::GROUPS {
        if at.y > MARGIN && at.y + PITCH * group.len() as f32 > height {
            at = vec2(at.x + PITCH, MARGIN);
        }
        for &kind in group {
            places.push((kind, at));
            at.y += PITCH;
        }
        at.y += GROUP_GAP;
    }
    places
}

pub fn toolbar_width(height: f32) -> f32 {
    places(height).last().map_or(0.0, |(_, at)| at.x) + BUTTON + MARGIN
}

fn icon(kind: ToolKind) -> Icon {
    match kind {
        ToolKind::Select | ToolKind::Reshape(_) => Icon::Select,
        ToolKind::Transform => Icon::Transform,
        ToolKind::Pan => Icon::Pan,
        ToolKind::Pen => Icon::Pen,
        ToolKind::Freehand => Icon::Freehand,
        ToolKind::Through => Icon::Through,
        ToolKind::Bspline => Icon::Bspline,
        ToolKind::Bezier => Icon::Bezier,
        ToolKind::Points => Icon::Points,
        ToolKind::Trim => Icon::Trim,
        ToolKind::Joints => Icon::Joints,
        ToolKind::Measure => Icon::Measure,
        ToolKind::Shape(Form::Line) => Icon::Line,
        ToolKind::Shape(Form::Rectangle) => Icon::Rectangle,
        ToolKind::Shape(Form::Circle) => Icon::Circle,
        ToolKind::Shape(Form::Ellipse) => Icon::Ellipse,
        ToolKind::Shape(Form::Arc) => Icon::Arc,
        ToolKind::Shape(Form::Conic) => Icon::Conic,
    }
}

impl App {
    pub(in crate::app) fn toolbar(&mut self, ui: &mut Ui) {
        let (bar, outline) = (ui.max_rect(), Theme::of(ui.ctx()).outline());
        for (kind, at) in places(bar.height()) {
            let (command, rect) =
                (Command::Tool(kind), Rect::from_min_size(bar.min + at, Vec2::splat(BUTTON)));
            if at.y > MARGIN && ToolKind::GROUPS.iter().any(|group| group[0] == kind) {
                ui.painter().hline(
                    rect.x_range().shrink(4.0),
                    rect.top() - 0.5 * GROUP_GAP,
                    outline,
                );
            }
            let mut ui = ui.new_child(UiBuilder::new().id_salt(command.words().0).max_rect(rect));
            self.offer(
                command,
                icon_button(
                    &mut ui,
                    icon(kind),
                    command.words().0,
                    BUTTON,
                    self.tool.kind() == kind,
                ),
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
