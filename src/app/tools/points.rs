//! Adding control points to a curve, and deleting them, one click each.

use egui::{CursorIcon, Painter, vec2};
use glam::DVec2;

use super::handles::nearest_leg;
use super::snap::{Moving, Snapped, snap};
use super::{Flow, Gesture, Hint, Pointer, Target, Tool, ToolKind, feedback};
use crate::app::editor::Editor;
use crate::app::theme::Theme;
use crate::document::{CurveEdit, Edit, Id};
use crate::scene::{Node, Overlay};

#[derive(Default)]
pub struct Points {
    action: Option<Action>,
}

enum Action {
    Select(Id),
    /// On a path, a new anchor goes on the curve, at this parameter.
    Anchor(Id, f64),
    Add {
        id: Id,
        index: usize,
        at: Snapped,
    },
    Delete {
        id: Id,
        index: usize,
        place: DVec2,
    },
}

impl Action {
    fn at(pointer: Pointer, editor: &mut Editor) -> Option<Self> {
        if let Some(Target::Point(id, index)) = Target::point_at(pointer.at, editor) {
            let place = editor.scene.nodes.get(&id)?.grips[index];
            return Some(Self::Delete { id, index, place });
        }
        let place = editor.camera.to_world(pointer.at);
        let away = |node: &Node| nearest_leg(node, place).map_or(f64::INFINITY, |(_, away)| away);
        let mut takers = editor.free_selection();
        takers.retain(|node| node.editable().is_some() || node.through().is_some());
        let Some(node) = takers.into_iter().min_by(|a, b| away(a).total_cmp(&away(b))) else {
            return Target::curve_at(pointer.at, editor)?.object().cloned().map(Self::Select);
        };
        if node.is_path {
            return Some(Self::Anchor(node.id().clone(), node.nearest(place, f64::INFINITY)?.1));
        }
        let at = snap(place, pointer, Moving::Curves(std::slice::from_ref(node.id())), editor);
        Some(Self::Add { id: node.id().clone(), index: position_for(&node, at.place)?, at })
    }
}

/// On the nearest leg; or at an open end, if the place lies beyond that end.
fn position_for(node: &Node, place: DVec2) -> Option<usize> {
    let (curve, (leg, _)) = (&node.parts.first()?.curve, nearest_leg(node, place)?);
    let point = |index: usize| node.grips[index];
    let is_beyond = |end: usize, inner: usize| {
        !curve.is_closed() && (place - point(end)).dot(point(end) - point(inner)) > 0.0
    };
    let last = (0..node.grips.len()).rfind(|&index| !node.is_handle(index))?;
    Some(match leg {
        1 if is_beyond(0, 1) => 0,
        _ if leg == last && is_beyond(last, last - 1) => last + 1,
        _ => leg,
    })
}

impl Tool for Points {
    fn kind(&self) -> ToolKind {
        ToolKind::Points
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        editor.settings.overlays.insert(Overlay::Polygon);
        // The action is chosen on the curve as it is, not as the last hover showed it.
        editor.end_preview();
        self.action = Action::at(pointer, editor).filter(|_| gesture != Gesture::Leave);
        match (&self.action, matches!(gesture, Gesture::Click | Gesture::DragEnd)) {
            (Some(Action::Anchor(id, t)), true) => {
                _ = editor
                    .apply("Insert anchor", &Edit::Curve(id.clone(), CurveEdit::InsertAnchor(*t)))
            }
            (Some(Action::Select(id)), true) => editor.select(vec![id.clone()]),
            (Some(Action::Add { id, index, at }), true) => editor.add_point(id, *index, at.place),
            (Some(Action::Add { id, index, at }), false) => {
                editor.points.clear();
                editor.preview(
                    "Add point",
                    &Edit::Curve(id.clone(), CurveEdit::AddPoint(*index, at.place)),
                );
            }
            (Some(Action::Delete { id, index, .. }), true) => {
                editor.points.clear();
                editor.apply(
                    "Delete point",
                    &Edit::Curve(id.clone(), CurveEdit::RemovePoints(vec![*index])),
                );
            }
            _ => {}
        }
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        let click = match self.action {
            Some(Action::Delete { .. }) => ("Click", "delete this control point"),
            Some(Action::Add { .. } | Action::Anchor(..)) => {
                ("Click", "add a control point here, or on a point delete it")
            }
            _ => ("Click a curve", "choose it"),
        };
        vec![click, ("Esc", "back to Select")]
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Crosshair
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        feedback::selected_points(painter, editor, theme);
        match &self.action {
            Some(Action::Add { at, .. }) => at.paint(painter, editor, theme),
            Some(Action::Delete { place, .. }) => {
                let at = editor.camera.to_screen(*place) + vec2(14.0, -14.0);
                painter.circle_filled(at, 7.0, theme.error);
                painter
                    .line_segment([at - vec2(3.5, 0.0), at + vec2(3.5, 0.0)], (2.0, theme.paper()));
            }
            _ => {}
        }
    }
}
