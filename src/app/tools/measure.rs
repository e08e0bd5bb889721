//! Measuring between two points, and scaling a picture or a drawing to make that distance true.

use egui::{CursorIcon, Painter, Rect, Ui, Vec2, vec2};
use glam::{DAffine2, DVec2};

use super::feedback::caption;
use super::snap::{Moving, Snapped, snap, snap_from};
use super::transform::about;
use super::{Flow, Gesture, Hint, Pointer, Tool, ToolKind};
use crate::app::editor::Editor;
use crate::app::format::short;
use crate::app::panels::form::{number, readout, section};
use crate::app::theme::Theme;
use crate::document::{Edit, Id, Shape};

#[derive(Default)]
pub struct Measure {
    placed: Vec<DVec2>,
    next: Option<Snapped>,
}

impl Measure {
    fn ends(&self) -> Option<[DVec2; 2]> {
        let second = self.placed.get(1).copied().or(self.next.map(|next| next.place));
        Some([*self.placed.first()?, second?]).filter(|[a, b]| a != b)
    }
}

/// The selection; or with none, the last reference image, locked or not.
fn scaled_objects(editor: &Editor) -> Option<(Vec<Id>, String)> {
    match &editor.free_selection()[..] {
        [] => {
            let image = editor
                .scene
                .nodes
                .visible()
                .rfind(|node| matches!(node.object.shape, Shape::Image(_)))?;
            Some((vec![image.id().clone()], image.object.title().to_owned()))
        }
        [only] => Some((editor.free_ids(), only.object.title().to_owned())),
        _ => Some((editor.free_ids(), "the selection".into())),
    }
}

impl Tool for Measure {
    fn kind(&self) -> ToolKind {
        ToolKind::Measure
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        let aim = |at, placed: &[DVec2]| match placed {
            &[first] => {
                snap_from(first, editor.camera.to_world(at), pointer, Moving::Curves(&[]), editor)
            }
            _ => snap(editor.camera.to_world(at), pointer, Moving::Curves(&[]), editor),
        };
        if gesture == Gesture::DragStart {
            self.placed = vec![aim(pointer.pressed_at, &[]).place];
        }
        self.next = (gesture != Gesture::Leave).then(|| aim(pointer.at, &self.placed));
        if matches!(gesture, Gesture::Click | Gesture::DoubleClick | Gesture::DragEnd) {
            self.placed.truncate(self.placed.len() % 2);
            self.placed.extend(self.next.map(|next| next.place));
        }
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        vec![
            ("Click two points, or drag", "measure"),
            ("Shift", "hold an axis"),
            ("Alt", "no snapping"),
            ("Esc", "back to Select"),
        ]
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Crosshair
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        self.next.inspect(|next| next.paint(painter, editor, theme));
        let Some(ends @ [from, to]) = self.ends() else { return };
        let [a, b] = ends.map(|end| editor.camera.to_screen(end));
        let tick = (b - a).normalized().rot90() * 6.0;
        for line in [[a, b], [a - tick, a + tick], [b - tick, b + tick]] {
            painter.line_segment(line, (1.5, theme.accent));
        }
        let words = format!("{} {}", short(from.distance(to), 5), editor.document().units.symbol());
        caption(
            painter,
            Rect::from_center_size(a.lerp(b, 0.5) + vec2(0.0, -14.0), Vec2::ZERO),
            &words,
            theme.accent,
            theme,
        );
    }

    fn panel(&mut self, ui: &mut Ui, editor: &mut Editor) -> Flow {
        section(ui, "Measure", "measure", |ui| {
            let Some([from, to]) = self.ends() else {
                ui.weak("Click two points on the canvas.");
                return;
            };
            let (by, unit) = (to - from, editor.document().units.symbol());
            readout(ui, "Distance", &format!("{} {unit}", short(by.length(), 6)));
            readout(ui, "Δx, Δy", &format!("{},  {}", short(by.x, 5), short(by.y, 5)));
            readout(ui, "Angle", &format!("{}°", short(by.to_angle().to_degrees(), 4)));
            let Some((ids, name)) = scaled_objects(editor).filter(|_| self.placed.len() == 2)
            else {
                return;
            };
            ui.weak(format!("Type the true distance to scale {name}."));
            if let Some(factor) =
                number(ui, editor, "Should be", by.length()).map(|wanted| wanted / by.length())
            {
                if factor <= 0.0 {
                    editor.complain("a distance has to be above zero");
                } else if editor.apply(
                    "Scale",
                    &Edit::Transform(ids, about(from, DAffine2::from_scale(DVec2::splat(factor)))),
                ) {
                    (self.placed[1], editor.needs_fit) = (from + by * factor, true);
                }
            }
        });
        Flow::Continue
    }
}
