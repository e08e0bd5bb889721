//! The toolbar.

use egui::{Rect, Ui, UiBuilder, Vec2, vec2};

use crate::app::App;
use crate::app::commands::{Command, Making, Primitive, SpaceCommand};
use crate::app::theme::Theme;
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
}
