//! Lines, rectangles, and exact circles, ellipses, arcs and conics, each from a few clicks.

use egui::{CursorIcon, Painter, Rect, Vec2, vec2};
use glam::{DMat2, DVec2, dvec2};

use super::feedback::caption;
use super::snap::{Moving, Snapped, snap, snap_from};
use super::{Flow, Gesture, Hint, Pointer, Tool, ToolKind};
use crate::app::editor::Editor;
use crate::app::format::{short, significant};
use crate::app::theme::Theme;
use crate::engine::curve::{Curve, Ellipse, Knots};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Line,
    Rectangle,
    Circle,
    Ellipse,
    Arc,
    Conic,
}

impl Form {
    /// Its name, and what each click places.
    fn steps(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Line => ("Line", &["place one end", "place the other end"]),
            Self::Rectangle => ("Rectangle", &["place a corner", "place the opposite corner"]),
            Self::Circle => ("Circle", &["place the centre", "place a point on the circle"]),
            Self::Ellipse => {
                ("Ellipse", &["place a corner of its box", "place the opposite corner"])
            }
            Self::Arc => {
                ("Arc", &["place one end", "place the other end", "place a point on the arc"])
            }
            Self::Conic => (
                "Conic",
                &[
                    "place one end",
                    "place the other end",
                    "place where the tangents meet",
                    "set how full it is",
                ],
            ),
        }
    }

    /// The curve that these points make so far, and its measure in words.
    fn curve(self, points: &[DVec2]) -> Option<(Curve<DVec2>, String)> {
        let sides = |a: DVec2, b: DVec2| {
            format!("{} × {}", short((b - a).x.abs(), 4), short((b - a).y.abs(), 4))
        };
        let has_area = |a: DVec2, b: DVec2| (b - a).element_product() != 0.0;
        let (curve, words) = match (self, points) {
            (_, &[a, b, ..]) if a == b => return None,
            (Self::Rectangle, &[a, b]) if has_area(a, b) => {
                let (low, high) = (a.min(b), a.max(b));
                let corners = [low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)];
                (Curve::bspline(corners, Knots::closed(1, vec![1.0; 4]).ok()?), sides(a, b))
            }
            (Self::Ellipse, &[a, b]) if has_area(a, b) => {
                let radii = 0.5 * (b - a).abs();
                (
                    Ellipse { centre: a.midpoint(b), axes: [radii * DVec2::X, radii * DVec2::Y] }
                        .whole(),
                    sides(a, b),
                )
            }
            (Self::Circle, &[centre, rim]) => (
                Ellipse::circle(centre, centre.distance(rim)).whole(),
                format!("r = {}", short(centre.distance(rim), 4)),
            ),
            (Self::Line | Self::Arc | Self::Conic, &[a, b]) => {
                (Curve::bezier([a, b]), short(a.distance(b), 4))
            }
            (Self::Arc, &[a, b, via]) => {
                let arc = Curve::arc_through(a, via, b).ok()?;
                let radius = arc.sample(0.0).ok()?.curvature?.abs().recip();
                (Ok(arc), format!("r = {}", short(radius, 4)))
            }
            (Self::Conic, &[a, b, apex]) => (Curve::bezier([a, apex, b]), "parabola".into()),
            (Self::Conic, &[a, b, apex, shoulder]) => {
                // The curve's middle lies a share w / (1 + w) of the way from the chord to the apex.
                let share = (DMat2::from_cols(b - a, apex - a).inverse() * (shoulder - a))
                    .y
                    .clamp(0.02, 0.98);
                let weight = significant(share / (1.0 - share), 2);
                let name = if weight < 1.0 {
                    "ellipse"
                } else if weight > 1.0 {
                    "hyperbola"
                } else {
                    "parabola"
                };
                (
                    Curve::bezier([a, apex, b]).ok()?.with_weights(&[1.0, weight, 1.0]),
                    format!("{name}, w = {weight}"),
                )
            }
            _ => return None,
        };
        Some((curve.ok()?, words))
    }
}

pub struct Shapes {
    form: Form,
    placed: Vec<DVec2>,
    next: Option<Snapped>,
    words: String,
}

impl Shapes {
    pub fn new(form: Form) -> Self {
        Self { form, placed: Vec::new(), next: None, words: String::new() }
    }

    fn aim(&self, at: egui::Pos2, pointer: Pointer, editor: &Editor) -> Snapped {
        // The preview must not catch the pointer.
        let own = [editor.new_id(self.form.steps().0)];
        let (place, moving) = (editor.camera.to_world(at), Moving::Curves(&own));
        match (self.form, self.placed.first()) {
            (Form::Rectangle | Form::Ellipse, Some(&corner)) if pointer.modifiers.shift => {
                let diagonal = snap(place, pointer, moving, editor).place - corner;
                Snapped {
                    place: corner + diagonal.signum() * diagonal.abs().max_element(),
                    to: None,
                }
            }
            (_, Some(&first)) => snap_from(first, place, pointer, moving, editor),
            (_, None) => snap(place, pointer, moving, editor),
        }
    }
}

impl Tool for Shapes {
    fn kind(&self) -> ToolKind {
        ToolKind::Shape(self.form)
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        let (name, steps) = self.form.steps();
        if gesture == Gesture::DragStart && self.placed.is_empty() {
            self.placed.push(self.aim(pointer.pressed_at, pointer, editor).place);
        }
        self.next = (gesture != Gesture::Leave).then(|| self.aim(pointer.at, pointer, editor));
        let points: Vec<DVec2> =
            self.placed.iter().copied().chain(self.next.map(|next| next.place)).collect();
        let is_placing =
            matches!(gesture, Gesture::Click | Gesture::DoubleClick | Gesture::DragEnd);
        let Some((curve, words)) = self.form.curve(&points) else {
            self.words.clear();
            editor.end_preview();
            if is_placing && self.placed.is_empty() {
                self.placed = points;
            }
            return Flow::Continue;
        };
        if is_placing && points.len() == steps.len() {
            editor.add_drawn(name, curve);
            return Flow::Finished;
        }
        if is_placing {
            self.placed = points;
        }
        self.words = words;
        editor.preview_drawn(name, curve);
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        let shift = if matches!(self.form, Form::Rectangle | Form::Ellipse) {
            "equal sides"
        } else {
            "hold an axis"
        };
        vec![
            ("Click", self.form.steps().1[self.placed.len()]),
            ("Shift", shift),
            ("Alt", "no snapping"),
            ("Esc", "cancel"),
        ]
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Crosshair
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        for &point in &self.placed {
            painter.circle_filled(editor.camera.to_screen(point), 3.5, theme.accent);
        }
        let Some(next) = self.next else { return };
        next.paint(painter, editor, theme);
        if !self.words.is_empty() {
            let at = editor.camera.to_screen(next.place) + vec2(0.0, 28.0);
            caption(
                painter,
                Rect::from_center_size(at, Vec2::ZERO),
                &self.words,
                theme.accent,
                theme,
            );
        }
    }
}
