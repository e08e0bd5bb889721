//! Moving the view that is shown, in the plane or in space.

use egui::{Pos2, Vec2};

use super::Editor;
use crate::app::sight::wide;
use crate::scene::space::Viewpoint;

impl Editor {
    /// A side view that is turned goes back to perspective, and one from a corner stays as it is.
    pub fn orbit(&mut self, by: Vec2) {
        let eye = self.eye();
        let was_side = eye.viewpoint().is_some_and(|side| side != Viewpoint::Corner);
        eye.perspective |= was_side && by != Vec2::ZERO;
        eye.orbit(wide(by));
    }

    pub fn pan(&mut self, by: Vec2) {
        let size = wide(self.camera.rect.size());
        if self.in_space() { self.eye().pan(wide(by), size) } else { self.camera.pan(by) }
    }

    /// What is under `at` stays there: a surface, or else what is as far away as the target.
    pub fn zoom(&mut self, factor: f64, at: Pos2) {
        if !self.in_space() {
            return self.camera.zoom(factor, at);
        }
        let sight = self.sight();
        let beside_target = sight.on_plane(at, sight.eye.target, sight.toward_viewer());
        if let Some(anchor) = self.hit(at).map(|hit| hit.point).or(beside_target) {
            self.eye().zoom(factor, anchor);
        }
    }
}
