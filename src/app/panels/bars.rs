//! The toolbar and the status bar.

use egui::text::LayoutJob;
use egui::{Align2, Rect, TextFormat, Ui, UiBuilder, Vec2, vec2};

use crate::app::App;
use crate::app::commands::{Command, Making, Primitive, SpaceCommand};
use crate::app::format::to_step;
use crate::app::theme::{self, PADDING, Theme};
use crate::app::tools::{Form, ToolKind};
use crate::app::widgets::{Icon, icon_button};

const BUTTON: f32 = 32.0;
const PITCH: f32 = BUTTON + 1.0;
const MARGIN: f32 = 8.0;
const GROUP_GAP: f32 = 9.0;

fn groups(in_space: bool) -> Vec<Vec<Command>> {
    let tools = |kinds: &[ToolKind]| kinds.iter().copied().map(Command::Tool).collect();
    if !in_space {
        return ToolKind::GROUPS.map(tools).into();
    }
    let new = Primitive::ALL[..4].iter().map(|&each| Command::Space(SpaceCommand::New(each)));
    let made = Making::ALL.map(|each| Command::Space(SpaceCommand::Make(each)));
    vec![
        tools(&ToolKind::IN_SPACE),
        new.collect(),
        made.into_iter().chain([Command::Deform]).collect(),
    ]
}

/// Each button's place from the toolbar's corner, and whether a rule is above it. A group that does
/// not fit starts a new column.
fn places(height: f32, in_space: bool) -> Vec<(Command, Vec2, bool)> {
    let (mut places, mut at) = (Vec::new(), Vec2::splat(MARGIN));
    for group in groups(in_space) {
        if at.y > MARGIN && at.y + PITCH * group.len() as f32 > height {
            at = vec2(at.x + PITCH, MARGIN);
        }
        for (index, command) in group.into_iter().enumerate() {
            places.push((command, at, index == 0 && at.y > MARGIN));
            at.y += PITCH;
        }
        at.y += GROUP_GAP;
    }
    places
}

pub fn toolbar_width(height: f32, in_space: bool) -> f32 {
    places(height, in_space).last().map_or(0.0, |(_, at, _)| at.x) + BUTTON + MARGIN
}

fn icon(command: Command) -> Icon {
    match command {
        Command::Tool(kind) => tool_icon(kind),
        Command::Space(SpaceCommand::New(Primitive::Sphere)) => Icon::Sphere,
        Command::Space(SpaceCommand::New(Primitive::Cylinder)) => Icon::Cylinder,
        Command::Space(SpaceCommand::New(Primitive::Torus)) => Icon::Torus,
        Command::Space(SpaceCommand::Make(Making::Extrude)) => Icon::Extrude,
        Command::Space(SpaceCommand::Make(Making::Revolve)) => Icon::Revolve,
        Command::Space(SpaceCommand::Make(Making::Loft)) => Icon::Loft,
        Command::Space(SpaceCommand::Make(Making::Sweep)) => Icon::Sweep,
        Command::Space(SpaceCommand::Make(Making::Coons)) => Icon::Coons,
        Command::Deform => Icon::Cage,
        _ => Icon::Sheet,
    }
}

fn tool_icon(kind: ToolKind) -> Icon {
    match kind {
        ToolKind::Select | ToolKind::Reshape(_) => Icon::Select,
        ToolKind::Transform => Icon::Transform,
        ToolKind::Pan => Icon::Pan,
        ToolKind::Orbit => Icon::Orbit,
        ToolKind::Refine | ToolKind::Simplify => Icon::Refine,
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
        for (command, at, has_rule) in places(bar.height(), self.editor.in_space()) {
            let (name, rect) =
                (command.words().0, Rect::from_min_size(bar.min + at, Vec2::splat(BUTTON)));
            if has_rule {
                ui.painter().hline(
                    rect.x_range().shrink(4.0),
                    rect.top() - 0.5 * GROUP_GAP,
                    outline,
                );
            }
            let mut ui = ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
            // It can still be clicked, and then says what to select first.
            if command.availability(self).is_err() {
                ui.set_opacity(0.4);
            }
            let is_on = command.is_on(self) == Some(true);
            self.offer(command, icon_button(&mut ui, icon(command), name, BUTTON, is_on));
        }
    }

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
