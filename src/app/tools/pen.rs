//! The pen: a click places a corner, and a drag pulls handles out of a smooth anchor.

use egui::{CursorIcon, Painter};
use glam::DVec2;

use super::draw::is_near;
use super::snap::{Moving, Snapped, snap, snap_from};
use super::{Flow, Gesture, Hint, Pointer, Tool, ToolKind};
use crate::app::editor::Editor;
use crate::app::theme::Theme;
use crate::document::{Edit, Id};
use crate::engine::curve::{Anchor, Curve, End};

#[derive(Default)]
pub struct Pen {
    anchors: Vec<Anchor<DVec2>>,
    /// The path, once it has two anchors.
    id: Option<Id>,
    /// The anchor that the pointer is placing, and whether it closes the path.
    next: Option<(Anchor<DVec2>, bool)>,
    snapped: Option<Snapped>,
}

impl Pen {
    /// Undo may have taken anchors back.
    fn follow_document(&mut self, editor: &Editor) {
        if let Some(id) = &self.id {
            let count = editor
                .history()
                .committed()
                .plane_curve(id)
                .map_or(0, |path| path.knots().spans().count() + 1);
            self.anchors.truncate(count);
            self.id = self.id.take().filter(|_| count > 0);
        }
    }

    /// Takes up a selected open path by the end under the pointer.
    fn resume(&mut self, at: egui::Pos2, editor: &Editor) -> Option<()> {
        let node = editor
            .free_selection()
            .pop()
            .filter(|node| node.is_path && node.is_plane() && self.anchors.is_empty())?;
        let path =
            Some(&node.parts[0].curve).filter(|path| !path.is_closed() && !path.is_rational())?;
        let end = [End::Finish, End::Start]
            .into_iter()
            .find(|&end| is_near(path.end_point(end), at, editor))?;
        let path = if end == End::Start { path.reverse().ok()? } else { path.clone() };
        self.anchors =
            (0..path.controls().len()).step_by(3).map(|index| path.anchor(index)).collect();
        self.id = Some(node.id().clone());
        Some(())
    }

    fn aim(&mut self, pointer: Pointer, editor: &Editor) -> (Anchor<DVec2>, bool) {
        let (place, own) =
            (editor.camera.to_world(pointer.pressed_at), Moving::Curves(self.id.as_slice()));
        if self.anchors.len() > 1 && is_near(self.anchors[0].point, pointer.pressed_at, editor) {
            self.snapped = None;
            return (self.anchors[0], true);
        }
        let snapped = match self.anchors.last() {
            Some(last) => snap_from(last.point, place, pointer, own, editor),
            None => snap(place, pointer, own, editor),
        };
        self.snapped = Some(snapped);
        (Anchor::corner(snapped.place), false)
    }

    fn path(&self, (anchor, closes): (Anchor<DVec2>, bool)) -> Option<Curve<DVec2>> {
        let mut anchors = self.anchors.clone();
        if closes {
            anchors[0] = anchor
        } else {
            anchors.push(anchor)
        }
        Curve::path(&anchors, closes).ok()
    }

    fn preview(&self, editor: &mut Editor) {
        match (self.next.and_then(|next| self.path(next)), &self.id) {
            (Some(path), Some(id)) => {
                editor.preview("Add anchor", &Edit::Replace(id.clone(), vec![path.into()]))
            }
            (Some(path), None) => editor.preview_drawn("Path", path),
            (None, _) => editor.end_preview(),
        }
    }

    fn place(&mut self, editor: &mut Editor) -> Flow {
        let Some(next @ (anchor, closes)) = self.next.take() else { return Flow::Continue };
        match (self.path(next), &self.id) {
            (Some(path), Some(id)) => {
                _ = editor.apply("Add anchor", &Edit::Replace(id.clone(), vec![path.into()]))
            }
            (Some(path), None) => self.id = Some(editor.add_drawn("Path", path)),
            (None, _) => editor.select(Vec::new()),
        }
        self.anchors.push(anchor);
        if closes { Flow::Finished } else { Flow::Continue }
    }
}

impl Tool for Pen {
    fn kind(&self) -> ToolKind {
        ToolKind::Pen
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        self.follow_document(editor);
        if gesture == Gesture::Click && self.resume(pointer.at, editor).is_some() {
            return Flow::Continue;
        }
        let is_on_last =
            self.anchors.last().is_some_and(|last| is_near(last.point, pointer.pressed_at, editor));
        match gesture {
            Gesture::Click | Gesture::DoubleClick if is_on_last && self.id.is_some() => {
                return Flow::Finished;
            }
            Gesture::Leave => (self.next, self.snapped) = (None, None),
            _ if is_on_last => self.next = None,
            Gesture::Drag => {
                if let Some((anchor, _)) = &mut self.next {
                    let tip = snap_from(
                        anchor.point,
                        editor.camera.to_world(pointer.at),
                        pointer,
                        Moving::Curves(self.id.as_slice()),
                        editor,
                    );
                    anchor.after = tip.place;
                    // With Ctrl the handle behind stays where it is, which makes a corner.
                    if !pointer.modifiers.command {
                        anchor.before = 2.0 * anchor.point - tip.place;
                    }
                }
            }
            Gesture::DragEnd => return self.place(editor),
            Gesture::Hover | Gesture::DragStart => self.next = Some(self.aim(pointer, editor)),
            Gesture::Click | Gesture::DoubleClick => {
                self.next = Some(self.aim(pointer, editor));
                return self.place(editor);
            }
        }
        self.preview(editor);
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        let mut hints = vec![
            ("Click", "place a corner"),
            ("Drag", "place a smooth anchor"),
            ("Ctrl while dragging", "part the handles"),
        ];
        if self.anchors.is_empty() {
            hints.push(("Click a selected path's end", "go on from there"));
        } else {
            hints.extend([("Enter", "finish"), ("Click the first anchor", "close")]);
        }
        hints
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Crosshair
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        for anchor in
            self.anchors.last().into_iter().chain(self.next.as_ref().map(|(anchor, _)| anchor))
        {
            let [before, point, after] = [anchor.before, anchor.point, anchor.after]
                .map(|point| editor.camera.to_screen(point));
            for tip in [before, after] {
                painter.line_segment([point, tip], (1.0, theme.accent));
                painter.circle(tip, 3.2, theme.paper(), (1.3, theme.accent));
            }
            painter.rect_filled(
                egui::Rect::from_center_size(point, egui::Vec2::splat(9.0)),
                2,
                theme.accent,
            );
        }
        if let Some((first, true)) = self.next {
            painter.circle_stroke(editor.camera.to_screen(first.point), 11.0, (2.0, theme.accent));
        }
        self.snapped.inspect(|snapped| snapped.paint(painter, editor, theme));
    }
}
