//! The choices of an export.

use std::path::{Path, PathBuf};

use egui::Ui;

use super::{buttons, heading};
use crate::app::App;
use crate::app::asking::Purpose;
use crate::app::commands::Command;
use crate::app::format::{short, significant};
use crate::app::panels::form::{choice, number, readout, row};
use crate::app::theme::Theme;
use crate::app::transfer::has_extension;
use crate::engine::bounds::Bounds;
use crate::exchange::{
    CurveForm, DEFAULT_MESH_TOLERANCE, DEFAULT_TOLERANCE, ExportOptions, ViewShot,
};
use crate::scene::Overlay;

const DRAWINGS: [(&str, &str); 4] =
    [("svg", "SVG"), ("dxf", "DXF"), ("pdf", "PDF"), ("png", "PNG")];
const MODELS: [(&str, &str); 4] =
    [("step", "STEP"), ("iges", "IGES"), ("obj", "OBJ"), ("stl", "STL")];

const CHOICES_HEIGHT: f32 = 143.0;

/// A picture of the 3D view has at least this many pixels to a point, so that it prints sharply.
const VIEW_DENSITY: f32 = 2.0;

/// They last from one export to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExportChoices {
    pub extension: &'static str,
    selection_only: bool,
    is_figure: bool,
    /// CAD programs and slicers have z up.
    stands_upright: bool,
    curves: CurveForm,
    tolerance: Option<f64>,
    mesh_tolerance: Option<f64>,
}

impl Default for ExportChoices {
    fn default() -> Self {
        Self {
            extension: "svg",
            selection_only: false,
            is_figure: false,
            stands_upright: true,
            curves: CurveForm::Exact,
            tolerance: None,
            mesh_tolerance: None,
        }
    }
}

impl ExportChoices {
    fn can_be_figure(&self) -> bool {
        matches!(self.extension, "svg" | "pdf" | "png")
    }

    fn is_model(&self) -> bool {
        MODELS.iter().any(|&(extension, _)| extension == self.extension)
    }

    fn is_mesh(&self) -> bool {
        matches!(self.extension, "obj" | "stl")
    }

    /// The format that a typed name asks for, if it is one that can be written.
    pub fn format_of(path: &Path) -> Option<&'static str> {
        let mut extensions = DRAWINGS.iter().chain(&MODELS).map(|&(extension, _)| extension);
        extensions.find(|extension| has_extension(path, &[extension]))
    }

    /// Under Surfaces, a format of the plane is hardly what is wanted.
    pub fn suit(&mut self, in_space: bool) {
        if in_space && !self.is_model() && self.extension != "png" {
            self.extension = "step";
        }
    }
}

fn pick<T: Copy + PartialEq>(ui: &mut Ui, label: &str, value: &mut T, options: &[(T, &str)]) {
    *value = row(ui, label, |ui| choice(ui, *value, options)).unwrap_or(*value);
}

impl App {
    pub(super) fn export_dialog(&mut self, ui: &mut Ui) -> bool {
        heading(ui, "Export", 400.0);
        let (choices, editor) = (&mut self.files.export, &mut self.editor);
        let (was_typing, is_in_space) = (self.canvas.was_busy(), editor.in_space());
        pick(ui, "Drawing", &mut choices.extension, &DRAWINGS);
        pick(ui, "Model", &mut choices.extension, &MODELS);
        choices.selection_only &= editor.active().is_some();
        ui.add_enabled_ui(editor.active().is_some(), |ui| {
            pick(ui, "Objects", &mut choices.selection_only, &[(false, "All"), (true, "Selected")])
        });
        let nodes = match choices.selection_only {
            true => editor.scene.selected(&editor.settings).to_vec(),
            false => editor.scene.nodes.visible().cloned().collect(),
        };
        let is_written = |node: &&std::sync::Arc<crate::scene::Node>| {
            !node.parts.is_empty() && choices.extension != "stl"
                || choices.is_model() && node.surface.is_some()
        };
        let bounds = nodes.iter().filter(is_written).map(|node| node.space_bounds());
        let count = bounds.clone().count();
        let extent = bounds.fold(Bounds::empty(), Bounds::union).extent();
        let unit = editor.document().units.symbol();
        let mut within = |ui: &mut Ui, tolerance: &mut Option<f64>, share: f64| {
            let now = tolerance.unwrap_or(significant(share * extent.length(), 2));
            *tolerance = number(ui, editor, &format!("Within, {unit}"), now)
                .or(*tolerance)
                .filter(|&tolerance| tolerance > 0.0);
        };
        // The same height for every format, so that the buttons stay under the pointer.
        let bottom = ui.cursor().top() + CHOICES_HEIGHT;
        let is_view = is_in_space && choices.extension == "png";
        if choices.is_mesh() {
            within(ui, &mut choices.mesh_tolerance, DEFAULT_MESH_TOLERANCE);
        } else if choices.is_model() {
            ui.weak("Curves and surfaces are written exactly.");
        } else if is_view {
            ui.weak("A picture of the 3D view, as it is now.");
        } else {
            ui.add_enabled_ui(choices.can_be_figure(), |ui| {
                pick(
                    ui,
                    "Content",
                    &mut choices.is_figure,
                    &[(false, "The drawing"), (true, "With overlays")],
                )
            });
            let is_picture =
                choices.is_figure && choices.can_be_figure() || choices.extension == "png";
            ui.add_enabled_ui(!is_picture, |ui| {
                let forms = [
                    (CurveForm::Exact, "Exact"),
                    (CurveForm::Cubics, "Cubics only"),
                    (CurveForm::Polylines, "Polylines"),
                ];
                pick(ui, "Curves", &mut choices.curves, &forms);
                within(ui, &mut choices.tolerance, DEFAULT_TOLERANCE);
            });
        }
        if choices.is_model() && editor.sight().eye.y_up {
            ui.checkbox(
                &mut choices.stands_upright,
                "Turn y to z, so that it stands as it does here",
            );
        }
        if !is_view {
            readout(ui, "Objects written", &count.to_string());
            let sides = extent.to_array().map(|side| short(side, 5));
            readout(
                ui,
                "True size",
                &format!("{} {unit}", sides[..2 + usize::from(choices.is_model())].join(" × ")),
            );
        }
        ui.add_space((bottom - ui.cursor().top()).max(0.0));
        let has_overlays = choices.is_figure && choices.can_be_figure();
        if !is_in_space
            && !has_overlays
            && Command::KeepOffset.availability(self).is_ok()
            && self.editor.settings.shows(Overlay::Offset)
        {
            ui.horizontal(|ui| {
                ui.label("The offset on screen is a preview, and is left out.");
                if ui.button("Keep it").clicked() {
                    self.run(Command::KeepOffset);
                }
            });
        }
        // Enter in the tolerance field only enters the number.
        let is_entering = was_typing && ui.input(|input| input.key_pressed(egui::Key::Enter));
        match buttons(ui, &["Export…", "Cancel"]).filter(|_| !is_entering) {
            Some("Export…") => self.ask_for_path(Purpose::Export(self.files.export)),
            answer => return answer.is_some(),
        }
        true
    }

    pub(in crate::app) fn export_as(&mut self, mut choices: ExportChoices, path: PathBuf) {
        choices.extension = ExportChoices::format_of(&path).unwrap_or(choices.extension);
        let (settings, size) = (
            &self.editor.settings,
            self.editor.camera.rect.size() * self.ctx.pixels_per_point().max(VIEW_DENSITY),
        );
        let view = || ViewShot {
            settings: settings.clone(),
            size: [size.x as u32, size.y as u32],
            palette: Theme::of(&self.ctx).palette,
            shown: self.viewport.stage.clone().filter(|_| !choices.selection_only),
        };
        let options = ExportOptions {
            tolerance: if choices.is_mesh() { choices.mesh_tolerance } else { choices.tolerance },
            curves: choices.curves,
            figure: (choices.is_figure && choices.can_be_figure()).then(|| settings.clone()),
            view: self.editor.in_space().then(view),
        };
        let chosen = match choices.selection_only {
            true => self.editor.selection_document(),
            false => Ok(self.document().clone()),
        };
        let turns = choices.is_model() && choices.stands_upright && self.editor.sight().eye.y_up;
        match chosen
            .and_then(|document| if turns { document.stood_upright() } else { Ok(document) })
        {
            Ok(document) => self.export(document, path, options),
            Err(error) => self.editor.complain(error),
        }
    }
}
