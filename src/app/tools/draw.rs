//! Drawing a curve by clicking its control points, or points on it. Each click is one edit, so
//! undo takes back one point.

use egui::{CursorIcon, Painter, Pos2, Rect, StrokeKind, Vec2};
use glam::DVec2;

use super::handles::POINT_REACH;
use super::snap::{Moving, Snapped, snap, snap_from};
use super::{Flow, Gesture, Hint, Pointer, Tool, ToolKind};
use crate::app::editor::Editor;
use crate::app::theme::Theme;
use crate::document::{CurveEdit, Derived, Edit, Id, Through};
use crate::engine::curve::{Curve, CurveError, Ends, Knots};

/// A new B-spline grows to this degree as it gets the points for it.
const DEGREE: usize = 3;

pub struct Draw {
    kind: ToolKind,
    stage: Stage,
    next: Option<Snapped>,
    would_close: bool,
}

enum Stage {
    Nothing,
    /// One point is no curve yet.
    Started(DVec2),
    Drawing(Id),
}

impl Draw {
    pub fn new(kind: ToolKind) -> Self {
        Self { kind, stage: Stage::Nothing, next: None, would_close: false }
    }

    /// The points placed so far.
    fn placed(&self, editor: &Editor) -> Vec<DVec2> {
        match &self.stage {
            Stage::Nothing => Vec::new(),
            Stage::Started(first) => vec![*first],
            Stage::Drawing(id) => editor
                .history()
                .committed()
                .get(id)
                .map(|object| object.shape.grips())
                .unwrap_or_default(),
        }
    }

    fn aim(&mut self, placed: &[DVec2], pointer: Pointer, editor: &Editor) -> DVec2 {
        let place = editor.camera.to_world(pointer.at);
        let own = if let Stage::Drawing(id) = &self.stage { std::slice::from_ref(id) } else { &[] };
        let next = match placed.last() {
            Some(&last) => snap_from(last, place, pointer, Moving::Curves(own), editor),
            None => snap(place, pointer, Moving::Curves(own), editor),
        };
        self.would_close = placed.len() > 2 && is_near(placed[0], pointer.at, editor);
        self.next = Some(next).filter(|_| !self.would_close);
        next.place
    }

    /// What a click would do to the curve being drawn.
    fn growth(&self, id: &Id, placed: &[DVec2], place: DVec2) -> Edit {
        let count = placed.len();
        let edits = match (self.kind, self.would_close) {
            (ToolKind::Bezier, true) => vec![CurveEdit::AddPoint(count, placed[0])],
            (ToolKind::Through, true) => vec![CurveEdit::SetEnds(Ends::Closed)],
            (ToolKind::Bezier | ToolKind::Through, false) => {
                vec![CurveEdit::AddPoint(count, place)]
            }
            (_, true) => vec![CurveEdit::SetEnds(Ends::Closed), CurveEdit::SetDegree(DEGREE)],
            (_, false) if count <= DEGREE => {
                vec![CurveEdit::AddPoint(count, place), CurveEdit::SetDegree(count)]
            }
            (_, false) => vec![CurveEdit::AddPoint(count, place)],
        };
        Edit::Several(edits.into_iter().map(|edit| Edit::Curve(id.clone(), edit)).collect())
    }

    fn place(
        &mut self,
        placed: &[DVec2],
        place: DVec2,
        editor: &mut Editor,
    ) -> Result<Flow, CurveError> {
        match &self.stage {
            Stage::Nothing => {
                editor.select(Vec::new());
                self.stage = Stage::Started(place);
            }
            Stage::Started(first) => {
                let points = vec![*first, place];
                self.stage = Stage::Drawing(match self.kind {
                    ToolKind::Bezier => editor.add_drawn("Bézier", Curve::bezier(points)?),
                    ToolKind::Through => editor.add_drawn(
                        "Curve",
                        Derived::Through(Through { points, ..Through::default() }),
                    ),
                    _ => editor.add_drawn("Spline", Curve::bspline(points, Knots::clamped(1, 2)?)?),
                });
            }
            Stage::Drawing(id) => {
                editor.apply(
                    if self.would_close { "Close curve" } else { "Add point" },
                    &self.growth(id, placed, place),
                );
                editor.reset_bead();
            }
        }
        Ok(if self.would_close { Flow::Finished } else { Flow::Continue })
    }
}

pub fn is_near(point: DVec2, at: Pos2, editor: &Editor) -> bool {
    editor.camera.to_screen(point).distance(at) <= POINT_REACH
}

impl Tool for Draw {
    fn kind(&self) -> ToolKind {
        self.kind
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        let placed = self.placed(editor);
        if placed.is_empty() {
            // Undo may have taken the curve away.
            self.stage = Stage::Nothing;
        }
        let place = self.aim(&placed, pointer, editor);
        let is_on_last = placed.last().is_some_and(|&last| is_near(last, pointer.at, editor));
        match (gesture, &self.stage) {
            (Gesture::Click | Gesture::DoubleClick, Stage::Drawing(_)) if is_on_last => {
                return Flow::Finished;
            }
            (Gesture::Click | Gesture::DoubleClick | Gesture::DragEnd, _) if !is_on_last => {
                return self.place(&placed, place, editor).unwrap_or_else(|error| {
                    editor.complain(error);
                    Flow::Continue
                });
            }
            (Gesture::Leave, _) => {
                self.next = None;
                editor.end_preview();
            }
            (_, Stage::Drawing(id)) if !is_on_last => {
                editor.preview("Add point", &self.growth(id, &placed, place))
            }
            _ => editor.end_preview(),
        }
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        match self.stage {
            Stage::Nothing => vec![
                ("Click", "place the first point"),
                ("Alt", "no snapping"),
                ("Esc", "back to Select"),
            ],
            _ if self.would_close => vec![("Click", "close the curve")],
            _ => vec![
                ("Click", "add a point"),
                ("Double-click or Enter", "finish"),
                ("Click the first point", "close"),
                ("Shift", "hold an axis"),
                ("Ctrl+Z", "take one back"),
            ],
        }
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Crosshair
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        let first = self.placed(editor).first().map(|&first| editor.camera.to_screen(first));
        if let Some(first) = first.filter(|_| self.would_close) {
            painter.circle_stroke(first, 11.0, (2.0, theme.accent));
        }
        if let (Stage::Started(_), Some(first)) = (&self.stage, first) {
            if let Some(next) = self.next {
                painter
                    .line_segment([first, editor.camera.to_screen(next.place)], (2.0, theme.text));
            }
            painter.rect(
                Rect::from_center_size(first, Vec2::splat(9.0)),
                2,
                theme.paper(),
                (1.3, theme.accent),
                StrokeKind::Middle,
            );
        }
        self.next.inspect(|next| next.paint(painter, editor, theme));
    }
}
