//! Position, size and rotation as numbers, and the document's unit.

use egui::Ui;
use glam::{DAffine2, DVec2};

use super::form::{choice, number, numbers, readout, row, section, share};
use crate::app::App;
use crate::app::commands::{Alignment, Command};
use crate::app::format::short;
use crate::app::tools::{about, rotation};
use crate::app::widgets::{Icon, icon_button};
use crate::document::{Edit, Units};

/// A coordinate below this share of the size is 0 but for rounding.
const ROUNDING: f64 = 1e-14;

/// The place that positions the selection, and stays when it is resized.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Pivot {
    #[default]
    Centre,
    /// The lower left of its box.
    Corner,
    Origin,
}

/// The switches that outlast the selection.
#[derive(Default)]
pub struct Placing {
    pub pivot: Pivot,
    stretches: bool,
    relabels: bool,
}

impl App {
    pub(super) fn place_tab(&mut self, ui: &mut Ui) {
        let (bounds, ids) = (self.editor.selection_bounds(), self.editor.free_ids());
        section(ui, "Position and size", ("place", ids.last()), |ui| {
            if bounds.is_empty() {
                ui.weak(if ids.is_empty() {
                    "The selection is hidden or locked."
                } else {
                    "This is placed under Surfaces."
                });
                return;
            }
            let held = &mut self.placing.pivot;
            let pivots =
                [(Pivot::Centre, "Centre"), (Pivot::Corner, "Corner"), (Pivot::Origin, "Origin")];
            *held = row(ui, "Held by", |ui| choice(ui, *held, &pivots)).unwrap_or(*held);
            let (label, pivot) = match held {
                Pivot::Centre => ("Centre", bounds.centre()),
                Pivot::Corner => ("Lower left", bounds.min()),
                Pivot::Origin => ("Move by", DVec2::ZERO),
            };
            let pivot = pivot.map(|x| if x.abs() < ROUNDING * bounds.size() { 0.0 } else { x });
            let (editor, size) = (&mut self.editor, bounds.extent());
            if let Some(to) = numbers(ui, editor, label, &[("x", pivot.x), ("y", pivot.y)]) {
                editor.apply(
                    "Move",
                    &Edit::Transform(
                        ids.clone(),
                        DAffine2::from_translation(DVec2::from_slice(&to) - pivot),
                    ),
                );
                editor.needs_fit |= !editor.camera.visible().overlaps(&editor.selection_bounds());
            }
            let typed = numbers(ui, editor, "Size", &[("Width", size.x), ("Height", size.y)])
                .map(|typed| DVec2::from_slice(&typed));
            let mut keeps = !self.placing.stretches;
            row(ui, "", |ui| ui.checkbox(&mut keeps, "Keep proportions"));
            self.placing.stretches = !keeps;
            let resized = typed.map(|typed| {
                let scale = DVec2::select(typed.cmpne(size), typed / size, DVec2::ONE);
                if keeps { DVec2::splat(scale.element_product()) } else { scale }
            });
            match resized.or(number(ui, editor, "Scale by", 1.0).map(DVec2::splat)) {
                Some(scale) if scale.is_finite() && scale.element_product() != 0.0 => {
                    editor.apply(
                        "Scale",
                        &Edit::Transform(ids.clone(), about(pivot, DAffine2::from_scale(scale))),
                    );
                    let scaled = editor.selection_bounds();
                    editor.needs_fit = !editor.camera.visible().encloses(&scaled)
                        || scaled.size() < 0.1 * bounds.size();
                }
                Some(_) => editor.complain("a size of zero can be neither made nor scaled"),
                None => {}
            }
            if let Some(degrees) = number(ui, editor, "Rotate by °", 0.0) {
                editor.transform_selection("Rotate", rotation(degrees));
            }
            if ids.len() > 1 {
                row(ui, "Align", |ui| self.alignment_buttons(ui));
            }
            self.command_buttons(
                ui,
                &[Command::FlipAcross, Command::FlipOver, Command::Mirror, Command::Deform],
            );
        });
        self.document_section(ui);
    }

    fn alignment_buttons(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.x = 0.0;
        let side = share(ui, Alignment::ALL.len());
        for alignment in Alignment::ALL {
            let (command, icon) = (Command::Align(alignment), Icon::Align(alignment));
            let button = |ui: &mut Ui| icon_button(ui, icon, command.words().0, side, false);
            let response = ui.add_enabled_ui(command.availability(self).is_ok(), button).inner;
            self.offer(command, response);
        }
    }

    pub(super) fn document_section(&mut self, ui: &mut Ui) {
        section(ui, "Document", "document", |ui| {
            let (units, options) =
                (self.document().units, Units::ALL.map(|units| (units, units.symbol())));
            if let Some(units) = row(ui, "Unit", |ui| choice(ui, units, &options)) {
                self.editor.apply(
                    "Change unit",
                    &if self.placing.relabels {
                        Edit::SetUnits(units)
                    } else {
                        Edit::ConvertUnits(units)
                    },
                );
                self.editor.needs_fit = true;
            }
            let keeping = [(false, "True size"), (true, "Numbers")];
            self.placing.relabels =
                row(ui, "Keeping", |ui| choice(ui, self.placing.relabels, &keeping))
                    .unwrap_or(self.placing.relabels);
            let nodes = &self.editor.scene.nodes;
            let (label, extent) = match self.editor.in_space() {
                true => ("Model", nodes.space_bounds().extent().to_array().to_vec()),
                false => ("Drawing", nodes.bounds().extent().to_array().to_vec()),
            };
            let sides: Vec<_> =
                extent.iter().map(|&side| short(side, 7 - extent.len() as i32)).collect();
            readout(ui, label, &format!("{} {}", sides.join(" × "), units.symbol()));
        });
    }
}
