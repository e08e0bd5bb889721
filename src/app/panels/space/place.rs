//! Position, size and rotation in space, as numbers.

use egui::Ui;
use glam::{DAffine3, DVec3};

use super::live::vector;
use crate::app::App;
use crate::app::commands::Command;
use crate::app::panels::form::{action_row, number, section};
use crate::app::tools::space::{AXIS_NAMES, about, turn};
use crate::document::Edit;

const ROUNDING: f64 = 64.0 * f64::EPSILON;

impl App {
    pub(in crate::app::panels) fn space_place_tab(&mut self, ui: &mut Ui) {
        let (bounds, ids) = (self.editor.space_bounds(), self.editor.carried_ids());
        section(ui, "Position and size", ("place", ids.first()), |ui| {
            if bounds.is_empty() {
                ui.weak("The selection is hidden or locked.");
                return;
            }
            // What is only rounding reads as 0.
            let tidy = |x: f64| if x.abs() < ROUNDING * bounds.magnitude() { 0.0 } else { x };
            let (editor, middle, size) =
                (&mut self.editor, bounds.centre().map(tidy), bounds.extent());
            let moved = vector(ui, editor, "Middle", middle)
                .map(|to| DAffine3::from_translation(to - middle));
            let sized = vector(ui, editor, "Size", size)
                .map(|to| DVec3::select(to.cmpne(size), to / size, DVec3::ONE));
            let scale = sized.or(number(ui, editor, "Scale by", 1.0).map(DVec3::splat));
            let turned = vector(ui, editor, "Turn by °", DVec3::ZERO)
                .map(|by| turn(2, by.z) * turn(1, by.y) * turn(0, by.x));
            if scale.is_some_and(|scale| !scale.is_finite() || scale.element_product() == 0.0) {
                editor.complain("a size of zero can be neither made nor scaled");
            } else if let Some(map) =
                moved.or(turned.or(scale.map(DAffine3::from_scale)).map(|map| about(middle, map)))
            {
                editor.apply("Place", &Edit::TransformInSpace(ids.clone(), map));
                editor.needs_fit |= scale.is_some();
            }
            let axes: Vec<_> = (0..).zip(AXIS_NAMES).collect();
            if let Some(axis) = action_row(ui, "Mirror copy", &axes) {
                _ = editor.add_mirror_images(axis).map_err(|error| editor.complain(error));
            }
            self.command_buttons(ui, &[Command::FlipAcross, Command::FlipOver]);
            self.command_buttons(ui, &[Command::Deform]);
        });
        self.document_section(ui);
    }
}
