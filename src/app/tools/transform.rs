//! Moving, scaling and turning the selection by the handles of its box.

use egui::{CursorIcon, Painter, Pos2, Rect, StrokeKind, Vec2, vec2};
use glam::{DAffine2, DVec2, dvec2};

use super::drag::select_within;
use super::feedback::caption;
use super::handles::POINT_REACH;
use super::snap::{Moving, snap, snap_from};
use super::{Flow, Gesture, Hint, Pointer, Target, Tool, ToolKind, select};
use crate::app::editor::Editor;
use crate::app::format::short;
use crate::app::theme::Theme;
use crate::document::Edit;
use crate::engine::bounds::Bounds;

/// The handles stand this many points outside the selection, and the turning knob this far above.
const MARGIN: f32 = 9.0;
const KNOB_HEIGHT: f32 = 26.0;

#[derive(Clone, Copy, PartialEq)]
enum Handle {
    /// Toward this side or corner of the box; each coordinate is −1, 0 or 1.
    Scale(DVec2),
    Turn,
    Move,
    /// Not on the selection, so a drag selects.
    Outside,
}

#[derive(Default)]
pub struct Transform {
    handle: Option<Handle>,
    /// The box and the pointer's place when the drag began.
    start: Option<(Bounds<DVec2>, DVec2)>,
    at: Pos2,
    words: String,
}

/// `map`, with `pivot` for its origin.
pub fn about(pivot: DVec2, map: DAffine2) -> DAffine2 {
    DAffine2::from_translation(pivot) * map * DAffine2::from_translation(-pivot)
}

fn frame(editor: &Editor) -> Option<Rect> {
    let bounds = Some(editor.selection_bounds()).filter(|bounds| !bounds.is_empty())?;
    Some(
        Rect::from_two_pos(
            editor.camera.to_screen(bounds.min()),
            editor.camera.to_screen(bounds.max()),
        )
        .expand(MARGIN),
    )
}

fn handles(frame: Rect) -> impl Iterator<Item = (Handle, Pos2)> {
    let sides =
        (0..9).filter(|&n| n != 4).map(|n| dvec2(f64::from(n % 3 - 1), f64::from(n / 3 - 1)));
    let scaling = sides.map(move |side| {
        (
            Handle::Scale(side),
            frame.center() + 0.5 * frame.size() * vec2(side.x as f32, -side.y as f32),
        )
    });
    scaling.chain([(Handle::Turn, frame.center_top() - vec2(0.0, KNOB_HEIGHT))])
}

fn handle_at(at: Pos2, editor: &Editor) -> Handle {
    let Some(frame) = frame(editor) else { return Handle::Outside };
    let near = handles(frame).find(|(_, place)| place.distance(at) <= POINT_REACH);
    near.map_or(if frame.contains(at) { Handle::Move } else { Handle::Outside }, |(handle, _)| {
        handle
    })
}

fn object_at(at: Pos2, editor: &mut Editor) -> Target {
    Target::curve_at(at, editor).or_else(|| Target::area_at(at, editor)).unwrap_or_default()
}

impl Transform {
    fn drag(&mut self, pointer: Pointer, editor: &mut Editor) -> Option<()> {
        let ((bounds, grabbed), ids) = (self.start?, editor.free_ids());
        let (by, centre, half) =
            (editor.camera.to_world(pointer.at) - grabbed, bounds.centre(), 0.5 * bounds.extent());
        let (label, map) = match self.handle? {
            Handle::Outside => return None,
            Handle::Move => {
                // What snaps is the nearest of the box's corners, the middles of its sides and its centre.
                let side = |away: f64, half: f64| {
                    if away.abs() > 0.5 * half { half.copysign(away) } else { 0.0 }
                };
                let held = centre
                    + dvec2(side(grabbed.x - centre.x, half.x), side(grabbed.y - centre.y, half.y));
                let by =
                    snap_from(held, held + by, pointer, Moving::Curves(&ids), editor).place - held;
                self.words = format!("{},  {}", short(by.x, 4), short(by.y, 4));
                ("Move", DAffine2::from_translation(by))
            }
            Handle::Turn => {
                let step = if pointer.modifiers.shift { 15.0 } else { 0.5 };
                let degrees = ((grabbed - centre).angle_to(grabbed + by - centre).to_degrees()
                    / step)
                    .round()
                    * step;
                self.words = format!("{}°", short(degrees, 4));
                ("Rotate", about(centre, rotation(degrees)))
            }
            Handle::Scale(side) => {
                let (held, pivot) = (
                    centre + side * half,
                    if pointer.modifiers.command { centre } else { centre - side * half },
                );
                let (before, after) = (
                    held - pivot,
                    snap(held + by, pointer, Moving::Curves(&ids), editor).place - pivot,
                );
                let mut scale =
                    DVec2::select(before.cmpne(DVec2::ZERO), after / before, DVec2::ONE);
                // A corner keeps the proportions unless Shift is down, and a side only if it is.
                if (side.element_product() != 0.0) != pointer.modifiers.shift {
                    scale = DVec2::splat(after.dot(before) / before.length_squared());
                }
                let size = (scale * bounds.extent()).abs();
                self.words = format!("{} × {}", short(size.x, 4), short(size.y, 4));
                ("Scale", about(pivot, DAffine2::from_scale(scale)))
            }
        };
        (map.is_finite() && map.matrix2.determinant() != 0.0)
            .then(|| editor.preview(label, &Edit::Transform(ids, map)))
    }
}

/// Exact at quarter turns.
pub fn rotation(degrees: f64) -> DAffine2 {
    let mut turned = DVec2::from_angle(degrees.to_radians());
    if degrees % 90.0 == 0.0 {
        turned = turned.round();
    }
    DAffine2::from_cols(turned, turned.perp(), DVec2::ZERO)
}

impl Tool for Transform {
    fn kind(&self) -> ToolKind {
        ToolKind::Transform
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        self.at = pointer.at;
        editor.select_whole_shapes();
        match gesture {
            Gesture::Hover | Gesture::Leave => {
                (self.handle, self.start) = (Some(handle_at(pointer.at, editor)), None)
            }
            Gesture::Click | Gesture::DoubleClick => {
                select::click(object_at(pointer.at, editor), pointer, editor)
            }
            Gesture::DragStart => {
                if let (Handle::Outside, Target::Curve(id, _) | Target::Inside(id)) =
                    (handle_at(pointer.pressed_at, editor), object_at(pointer.pressed_at, editor))
                {
                    editor.select(vec![id]);
                    editor.select_whole_shapes();
                }
                self.handle = Some(handle_at(pointer.pressed_at, editor));
                self.start =
                    Some((editor.selection_bounds(), editor.camera.to_world(pointer.pressed_at)));
                editor.begin_drag();
            }
            Gesture::Drag => _ = self.drag(pointer, editor),
            Gesture::DragEnd => {
                editor.end_drag();
                if let (Some(Handle::Outside), Some((_, corner))) = (self.handle, self.start.take())
                {
                    select_within(
                        Bounds::of([corner, editor.camera.to_world(pointer.at)]),
                        pointer.modifiers.shift,
                        editor,
                    );
                    editor.points.clear();
                }
            }
        }
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        match self.handle {
            Some(Handle::Scale(_)) => vec![
                ("Drag", "scale; past the far side, mirror"),
                ("Shift", "free or keep the proportions"),
                ("Ctrl", "from the centre"),
            ],
            Some(Handle::Turn) => vec![("Drag", "rotate"), ("Shift", "in steps of 15°")],
            Some(Handle::Move) => {
                vec![("Drag", "move"), ("Shift", "hold an axis"), ("Alt", "no snapping")]
            }
            _ => vec![
                ("Click", "select"),
                ("Drag", "select in a box"),
                ("Shift", "add to the selection"),
            ],
        }
    }

    fn cursor(&self) -> CursorIcon {
        match self.handle {
            Some(Handle::Scale(side)) if side.y == 0.0 => CursorIcon::ResizeHorizontal,
            Some(Handle::Scale(side)) if side.x == 0.0 => CursorIcon::ResizeVertical,
            Some(Handle::Scale(side)) if side.x == side.y => CursorIcon::ResizeNeSw,
            Some(Handle::Scale(_)) => CursorIcon::ResizeNwSe,
            Some(Handle::Turn) => CursorIcon::Grab,
            Some(Handle::Move) => CursorIcon::Move,
            _ => CursorIcon::Default,
        }
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        match (self.handle, self.start.filter(|_| editor.is_dragging())) {
            (Some(Handle::Outside), Some((_, corner))) => {
                super::feedback::rubber_box(
                    Rect::from_two_pos(editor.camera.to_screen(corner), self.at),
                    painter,
                    theme,
                );
            }
            (_, Some(_)) => caption(
                painter,
                Rect::from_center_size(self.at + vec2(0.0, 30.0), Vec2::ZERO),
                &self.words,
                theme.accent,
                theme,
            ),
            _ => {}
        }
        let Some(frame) = frame(editor) else { return };
        painter.rect_stroke(
            frame.intersect(painter.clip_rect().expand(4.0)),
            0,
            (1.0, theme.weak_text),
            StrokeKind::Middle,
        );
        painter.vline(
            frame.center().x,
            frame.top() - KNOB_HEIGHT..=frame.top(),
            (1.0, theme.weak_text),
        );
        for (handle, at) in handles(frame) {
            let fill = if self.handle == Some(handle) { theme.accent } else { theme.text };
            painter.rect(
                Rect::from_center_size(at, Vec2::splat(9.0)),
                if handle == Handle::Turn { 5 } else { 1 },
                fill,
                (1.5, theme.paper()),
                StrokeKind::Outside,
            );
        }
    }
}
