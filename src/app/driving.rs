//! What the benchmarks and the gesture tests need in order to aim a pointer at the window.

use egui::{Context, Pos2};
use glam::{DVec2, DVec3};

use super::App;
use super::preferences::Preferences;
use crate::document::Document;

impl App {
    /// The editor on a document, with default preferences that are not stored.
    pub fn showing(ctx: &Context, document: Document) -> Self {
        let mut app = Self::new(ctx, Preferences::default());
        app.show_document(document, None, "Untitled");
        app
    }

    /// Where a point of the drawing is in the window.
    pub fn on_screen(&self, point: DVec2) -> Pos2 {
        self.editor.camera.to_screen(point)
    }

    /// Where a point of space is in the window, under Surfaces.
    pub fn in_view(&self, point: DVec3) -> Option<Pos2> {
        self.editor.sight().to_screen(point)
    }

    /// Where parameters of the active T-spline are in the window.
    pub fn in_mesh(&self, at: DVec2) -> Option<Pos2> {
        Some(self.tmesh.shown.as_ref()?.0.of_parameters(at))
    }

    /// The points by which the active object is held.
    pub fn grips_in_space(&self) -> Vec<DVec3> {
        self.editor.active().map(|node| node.space_grips().into()).unwrap_or_default()
    }
}
