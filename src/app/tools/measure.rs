//! Measuring between two points, and scaling a picture or a drawing to make that distance true.

use egui::{CursorIcon, Painter, Rect, Ui, Vec2, vec2};
use glam::{DAffine2, DVec2};

use super::feedback::caption;
use super::snap::{Moving, Snapped, snap, snap_from};
use super::transform::about;
use super::{Flow, Gesture, Hint, Pointer, Tool, ToolKind};
use crate::app::editor::Editor;
use crate::app::format::short;
use crate::app::panels::form::{choice, readout, row, section};
use crate::app::theme::Theme;
use crate::app::widgets::NumberField;
use crate::document::{Edit, Id};

const IMAGE: &str = "The image";

#[derive(Default)]
pub struct Measure {
    placed: Vec<DVec2>,
    next: Option<Snapped>,
    /// The second point was just placed, so the true distance can be typed at once.
    awaits_distance: bool,
    scales_everything: bool,
}

impl Measure {
    fn ends(&self) -> Option<[DVec2; 2]> {
        let second = self.placed.get(1).copied().or(self.next.map(|next| next.place));
        Some([*self.placed.first()?, second?]).filter(|[a, b]| a != b)
    }
}

/// The selection; or with none, the last reference image, locked or not.
fn chosen_objects(editor: &Editor) -> Option<(Vec<Id>, &'static str)> {
    let image = || editor.scene.nodes.visible_images().next_back();
    let selection = Some((editor.free_ids(), "Selection")).filter(|(ids, _)| !ids.is_empty());
    selection.or_else(|| Some((vec![image()?.id().clone()], IMAGE)))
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
            self.awaits_distance = self.placed.len() == 2;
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
            if self.placed.len() < 2 {
                return;
            }
            let chosen = chosen_objects(editor);
            let options: Vec<_> = chosen
                .iter()
                .map(|&(_, name)| (false, name))
                .chain([(true, "Everything")])
                .collect();
            let everything = self.scales_everything || chosen.is_none();
            self.scales_everything = row(ui, "To scale", |ui| choice(ui, everything, &options))
                .unwrap_or(self.scales_everything);
            // Only an image is measured in order to be scaled. Otherwise the keys stay free.
            let is_image = chosen.as_ref().is_some_and(|&(_, name)| name == IMAGE);
            let field = NumberField::new("Should be", by.length())
                .focused(std::mem::take(&mut self.awaits_distance) && is_image);
            let typed =
                row(ui, "Should be", |ui| field.show(ui, ui.available_width())).value(editor);
            if let Some(factor) = typed.map(|wanted| wanted / by.length()) {
                let all = || editor.document().ids().map(Id::from).collect();
                let ids = chosen.filter(|_| !everything).map_or_else(all, |(ids, _)| ids);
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
