//! The Select tool: picks things, and drags whatever has a handle.

use egui::{CursorIcon, Painter, Pos2, Rect};
use glam::DVec2;

use super::drag::Drag;
use super::handles::nearest_leg;
use super::labels::interval_labels;
use super::snap::Snapped;
use super::typing::Typing;
use super::{Flow, Gesture, Hint, Pointer, Target, Tool, ToolKind, feedback};
use crate::app::editor::Editor;
use crate::app::theme::Theme;
use crate::document::{CurveEdit, Derived, Edit, Shape};

#[derive(Default)]
pub struct Select {
    /// What is under the pointer, or in its grip.
    target: Target,
    pointer: Option<Pos2>,
    /// The drag under way, and where in the world it began.
    drag: Option<(Drag, DVec2)>,
    snapped: Option<Snapped>,
    /// The knot interval whose label has turned into a field.
    typing: Option<Typing<usize>>,
}

impl Tool for Select {
    fn kind(&self) -> ToolKind {
        ToolKind::Select
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        if !editor.is_dragging() {
            (self.drag, self.snapped) = (None, None);
        }
        self.pointer = Some(pointer.at);
        match gesture {
            Gesture::Hover => self.target = Target::at(pointer.at, editor),
            Gesture::Leave => self.target = Target::Nothing,
            Gesture::Click => click(Target::at(pointer.at, editor), pointer, editor),
            Gesture::DoubleClick => self.double_click(pointer, editor),
            Gesture::DragStart => {
                self.target = Target::at(pointer.pressed_at, editor);
                let grabbed = editor.camera.to_world(pointer.pressed_at);
                self.drag = Drag::start(&self.target, pointer, editor).map(|drag| (drag, grabbed));
                editor.begin_drag();
            }
            Gesture::Drag => {
                self.snapped = self
                    .drag
                    .as_mut()
                    .and_then(|(drag, grabbed)| drag.follow(pointer, *grabbed, editor))
            }
            Gesture::DragEnd => match self.drag.take() {
                Some((drag, _)) => drag.finish(pointer, editor),
                None => editor.end_drag(),
            },
        }
        editor.link = self.target.link(editor);
        Flow::Continue
    }

    fn hints(&self, editor: &Editor) -> Vec<Hint> {
        let (axis, free) = (("Shift", "hold an axis"), ("Alt", "no snapping"));
        let mut hints = match &self.target {
            Target::Point(..) if editor.is_dragging() => vec![axis, free],
            Target::Point(id, _) if editor.scene.nodes.get(id).is_some_and(|node| node.is_path) => {
                vec![
                    ("Drag", "move it"),
                    ("Ctrl-drag a handle", "make a corner"),
                    ("Right-click", "corner, smooth or symmetric"),
                ]
            }
            Target::Point(id, _) | Target::Curve(id, _) | Target::Body(id)
                if editor.scene.nodes.get(id).is_some_and(|node| node.editable().is_none()) =>
            {
                vec![("Click", "select"), ("Drag", "move it")]
            }
            Target::Point(..) => vec![
                ("Drag", "move the point"),
                ("Click", "show its weight"),
                ("Shift-click", "select more"),
                ("Arrows", "nudge"),
            ],
            Target::Weight(..) => feedback::WEIGHT_HINTS.into(),
            Target::Interval(_) => feedback::INTERVAL_HINTS.into(),
            Target::Bead => vec![("Drag", "move t along the curve"), ("T", "play")],
            Target::Curve(..) if editor.is_dragging() => vec![axis, free],
            Target::Curve(id, _)
                if editor.is_selected(id) && editor.settings.selection.len() > 1 =>
            {
                vec![
                    ("Drag", "move the curves"),
                    ("Click", "select this one only"),
                    ("Shift-click", "deselect"),
                ]
            }
            Target::Curve(id, _)
                if editor.scene.nodes.get(id).is_some_and(|node| !node.is_bendable()) =>
            {
                vec![("Click", "select"), ("Drag", "move it"), ("Double-click", "insert a knot")]
            }
            Target::Curve(..) => vec![
                ("Click", "select"),
                ("Drag", "bend the curve"),
                ("Ctrl-drag", "move it whole"),
                ("Double-click", "insert a knot"),
            ],
            Target::Offset { .. } => vec![("Drag", "change the offset's distance")],
            Target::Inside(_) => vec![
                ("Click", "select the shape"),
                ("Ctrl-drag", "move it"),
                ("Drag", "select in a box"),
            ],
            Target::Leg(..) => vec![("Double-click", "add a control point")],
            Target::Nothing if editor.is_dragging() => vec![("Shift", "add to the selection")],
            Target::Nothing | Target::Body(_) => vec![
                ("Click a curve", "select it"),
                ("Drag", "select in a box"),
                ("Wheel", "zoom"),
                ("Space-drag", "pan"),
                ("Ctrl+K", "find a command"),
            ],
        };
        hints.extend(editor.is_dragging().then_some(("Esc", "cancel")));
        hints
    }

    fn cursor(&self) -> CursorIcon {
        match (&self.target, &self.drag) {
            (Target::Nothing | Target::Leg(..) | Target::Body(_) | Target::Inside(_), _) => {
                CursorIcon::Default
            }
            (Target::Interval(_), _) => CursorIcon::ResizeHorizontal,
            (Target::Weight(..), _) => CursorIcon::ResizeNeSw,
            (Target::Point(..), _) => CursorIcon::Move,
            (_, Some(_)) => CursorIcon::Grabbing,
            (_, None) => CursorIcon::Grab,
        }
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        feedback::hover(&self.target, self.pointer, painter, editor, theme);
        feedback::selected_points(painter, editor, theme);
        feedback::numbers(&self.target, painter, editor, theme);
        if !editor.is_dragging() {
            return;
        }
        if let Some((Drag::Box { corner, opposite }, _)) = self.drag {
            let rect = Rect::from_two_pos(
                editor.camera.to_screen(corner),
                editor.camera.to_screen(opposite),
            );
            feedback::rubber_box(rect, painter, theme);
        }
        self.snapped.inspect(|snapped| snapped.paint(painter, editor, theme));
    }

    fn widgets(&mut self, ui: &mut egui::Ui, editor: &mut Editor) {
        if let Some((index, length)) = Typing::show(&mut self.typing, ui, editor) {
            editor.apply_to_active("Change knot interval", CurveEdit::SetInterval(index, length));
        }
    }
}

impl Select {
    fn double_click(&mut self, pointer: Pointer, editor: &mut Editor) {
        // The first click may have selected a curve, and put a label or the bead under the pointer.
        let target = Some(self.target.clone()).filter(|target| *target != Target::Nothing);
        match target.unwrap_or_else(|| Target::at(pointer.at, editor)) {
            Target::Interval(index) => {
                let label = interval_labels(editor).into_iter().find(|label| label.index == index);
                self.typing =
                    label.map(|label| Typing::new(index, label.rect.center(), label.length));
            }
            Target::Weight(id, index) => drop(
                editor.apply("Reset weight", &Edit::Curve(id, CurveEdit::SetWeight(index, 1.0))),
            ),
            Target::Curve(id, t) => {
                editor.select(vec![id]);
                editor.slide_bead_on_canvas(t);
                insert_at_bead(editor);
            }
            Target::Bead => insert_at_bead(editor),
            Target::Leg(id, index) => {
                editor.add_point(&id, index, editor.camera.to_world(pointer.at))
            }
            Target::Nothing
            | Target::Body(_)
            | Target::Inside(_)
            | Target::Point(..)
            | Target::Offset { .. } => {}
        }
    }
}

pub fn click(target: Target, pointer: Pointer, editor: &mut Editor) {
    let adding = pointer.modifiers.shift;
    match (&target, target.object()) {
        (Target::Point(id, index), _) => editor.click_point(id, *index, adding),
        (
            Target::Curve(..) | Target::Body(_) | Target::Inside(_) | Target::Offset { .. },
            id @ Some(_),
        )
        | (Target::Nothing, id) => editor.click_object(id, adding),
        _ => {}
    }
    if matches!(target, Target::Inside(_)) {
        editor.select_whole_shapes();
    }
}

/// Whatever gives this kind of curve one more point to hold it by, without changing its shape much.
pub fn insert_at_bead(editor: &mut Editor) {
    let (Some(node), t) = (editor.active(), editor.t()) else { return };
    match (&node.object.shape, node.parts.first()) {
        (Shape::Derived(Derived::Through(_)), Some(part)) => {
            let place = part.spans.point(t);
            nearest_leg(&node, place)
                .inspect(|&(index, _)| editor.add_point(node.id(), index, place));
        }
        (Shape::Curve(_), _) if node.is_path => {
            _ = editor.apply_to_active("Insert anchor", CurveEdit::InsertAnchor(t))
        }
        (Shape::Curve(_), _) => _ = editor.apply_to_active("Insert knot", CurveEdit::InsertKnot(t)),
        _ => {}
    }
}
