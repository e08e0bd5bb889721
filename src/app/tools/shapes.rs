//! The tool that draws a [`Form`], by clicks or by a typed size.

use egui::{CursorIcon, Painter, Rect, Vec2, vec2};
use glam::DVec2;

use super::feedback::caption;
use super::snap::{Moving, Snapped, snap, snap_from};
use super::{Flow, Form, Gesture, Hint, Pointer, Tool, ToolKind};
use crate::app::editor::Editor;
use crate::app::format::rounded;
use crate::app::theme::Theme;

pub struct Shapes {
    form: Form,
    placed: Vec<DVec2>,
    next: Option<Snapped>,
    words: String,
    /// The size that is being typed in place of the second click.
    typed: String,
}

impl Shapes {
    pub fn new(form: Form) -> Self {
        Self { form, placed: Vec::new(), next: None, words: String::new(), typed: String::new() }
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
            (Form::Circle, Some(&centre)) => {
                match snap_from(centre, place, pointer, moving, editor) {
                    // A rim that has round coordinates has no round radius.
                    Snapped { place, to: None } => {
                        let radius = rounded(place.distance(centre), editor.camera.precision());
                        Snapped {
                            place: centre + radius * (place - centre).normalize_or_zero(),
                            to: None,
                        }
                    }
                    snapped => snapped,
                }
            }
            (Form::Line | Form::Arc | Form::Conic, Some(&first)) if self.placed.len() == 1 => {
                snap_from(first, place, pointer, moving, editor)
                    .or_level_with(first, pointer, editor)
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
            (self.placed, self.typed) = (points, String::new());
        }
        self.words = words;
        editor.preview_drawn(name, curve);
        Flow::Continue
    }

    fn type_in(&mut self, text: Option<&str>) -> bool {
        let Some(text) = text else { return self.typed.pop().is_some() };
        let starts = text.starts_with(|first: char| first.is_ascii_digit() || ".(".contains(first));
        let is_taken = self.placed.len() == 1 && (starts || !self.typed.is_empty());
        self.typed.extend(is_taken.then_some(text));
        is_taken
    }

    fn confirm(&mut self, editor: &mut Editor) -> Flow {
        let typed = std::mem::take(&mut self.typed);
        let Some(&first) = self.placed.first().filter(|_| !typed.is_empty()) else {
            return Flow::Finished;
        };
        let toward = self.next.map_or(DVec2::ONE, |next| next.place - first);
        let second = self.form.sized(&typed, toward, editor.document().units).map(|by| first + by);
        let (name, steps) = self.form.steps();
        match second.and_then(|second| Some((second, self.form.curve(&[first, second])?.0))) {
            None => {
                editor.complain(format!("\"{typed}\" is no size. Type {}", self.form.size_name()))
            }
            Some((second, _)) if steps.len() > 2 => self.placed.push(second),
            Some((_, curve)) => {
                editor.add_drawn(name, curve);
                return Flow::Finished;
            }
        }
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        let shift = if matches!(self.form, Form::Rectangle | Form::Ellipse) {
            "equal sides"
        } else {
            "hold an axis"
        };
        let mut hints = vec![("Click", self.form.steps().1[self.placed.len()])];
        hints.extend((self.placed.len() == 1).then(|| ("Or type", self.form.size_name())));
        hints.extend([("Shift", shift), ("Alt", "no snapping"), ("Esc", "cancel")]);
        hints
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
        let words =
            if self.typed.is_empty() { self.words.clone() } else { format!("{}_", self.typed) };
        if !words.is_empty() {
            let at = editor.camera.to_screen(next.place) + vec2(0.0, 28.0);
            caption(painter, Rect::from_center_size(at, Vec2::ZERO), &words, theme.accent, theme);
        }
    }
}
