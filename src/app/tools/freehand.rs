//! Freehand drawing. The stroke is fitted again in every frame.

use egui::{CursorIcon, Painter, Ui};
use glam::DVec2;

use super::draw::is_near;
use super::{Flow, Gesture, Hint, Pointer, Tool, ToolKind};
use crate::app::editor::Editor;
use crate::app::panels::form::{section, slider};
use crate::app::theme::Theme;
use crate::engine::curve::{Curve, Ends};

pub struct Freehand {
    stroke: Vec<DVec2>,
    /// How far the curve may stray from the stroke, in points on the screen.
    smoothing: f64,
}

impl Default for Freehand {
    fn default() -> Self {
        Self { stroke: Vec::new(), smoothing: 3.0 }
    }
}

impl Freehand {
    /// A stroke that ends where it began is closed.
    fn fitted(&self, closes: bool, editor: &Editor) -> Option<Curve<DVec2>> {
        let stroke: Vec<DVec2> =
            self.stroke.iter().chain(self.stroke.first().filter(|_| closes)).copied().collect();
        let curve = Curve::fit_stroke(&stroke, self.smoothing * editor.camera.pixel()).ok()?;
        if closes { curve.with_ends(Ends::Closed).ok() } else { Some(curve) }
    }
}

impl Tool for Freehand {
    fn kind(&self) -> ToolKind {
        ToolKind::Freehand
    }

    fn trace(&mut self, at: egui::Pos2, editor: &Editor) {
        let place = editor.camera.to_world(at);
        self.stroke.extend(Some(place).filter(|place| self.stroke.last() != Some(place)));
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        let closes = || {
            self.stroke.iter().any(|&point| !is_near(point, pointer.at, editor))
                && is_near(self.stroke[0], pointer.at, editor)
        };
        match gesture {
            Gesture::DragStart => {
                self.stroke = vec![editor.camera.to_world(pointer.pressed_at)];
                editor.select(Vec::new());
                editor.begin_drag();
            }
            Gesture::Drag => {
                _ = self.fitted(closes(), editor).map(|curve| editor.preview_drawn("Stroke", curve))
            }
            Gesture::DragEnd => {
                let curve = self.fitted(closes(), editor);
                editor.cancel_drag();
                curve.map(|curve| editor.add_drawn("Stroke", curve));
                self.stroke.clear();
            }
            _ => self.stroke.clear(),
        }
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        vec![("Drag", "draw"), ("End at the start", "close the curve"), ("Esc", "back to Select")]
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Crosshair
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        painter.line(
            self.stroke.iter().map(|&point| editor.camera.to_screen(point)).collect(),
            (1.0, theme.accent.gamma_multiply(0.5)),
        );
    }

    fn panel(&mut self, ui: &mut Ui, _: &mut Editor) -> Flow {
        section(ui, "Freehand", "freehand", |ui| {
            slider(ui, "Smoothing", &mut self.smoothing, 1.0..=20.0)
        });
        Flow::Continue
    }
}
