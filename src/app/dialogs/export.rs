//! The choices of an export.

use egui::Ui;

use super::{buttons, heading};
use crate::app::App;
use crate::app::files::Purpose;
use crate::app::format::{short, significant};
use crate::app::panels::form::{choice, number, readout, row};
use crate::exchange::{CurveForm, DEFAULT_TOLERANCE, ExportOptions};

/// They last from one export to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExportChoices {
    pub extension: &'static str,
    selection_only: bool,
    is_figure: bool,
    curves: CurveForm,
    tolerance: Option<f64>,
}

impl Default for ExportChoices {
    fn default() -> Self {
        Self {
            extension: "svg",
            selection_only: false,
            is_figure: false,
            curves: CurveForm::Exact,
            tolerance: None,
        }
    }
}

impl ExportChoices {
    fn makes_figure(&self) -> bool {
        self.is_figure && self.extension != "dxf"
    }
}

fn pick<T: Copy + PartialEq>(ui: &mut Ui, label: &str, value: &mut T, options: &[(T, &str)]) {
    *value = row(ui, label, |ui| choice(ui, *value, options)).unwrap_or(*value);
}

impl App {
    pub(super) fn export_dialog(&mut self, ui: &mut Ui) -> bool {
        heading(ui, "Export", 400.0);
        let (choices, editor) = (&mut self.files.export, &mut self.editor);
        let was_typing = self.canvas.was_busy();
        pick(
            ui,
            "Format",
            &mut choices.extension,
            &[("svg", "SVG"), ("dxf", "DXF"), ("pdf", "PDF"), ("png", "PNG")],
        );
        choices.selection_only &= editor.active().is_some();
        ui.add_enabled_ui(editor.active().is_some(), |ui| {
            pick(ui, "Objects", &mut choices.selection_only, &[(false, "All"), (true, "Selected")])
        });
        ui.add_enabled_ui(choices.extension != "dxf", |ui| {
            pick(
                ui,
                "Content",
                &mut choices.is_figure,
                &[(false, "The drawing"), (true, "With overlays")],
            )
        });

        let nodes = if choices.selection_only {
            editor.scene.selected(&editor.settings)
        } else {
            editor.scene.nodes.visible().cloned().collect()
        };
        let bounds = nodes
            .iter()
            .filter(|node| !node.parts.is_empty())
            .map(|node| node.bounds)
            .reduce(|a, b| a.union(b));
        let extent = bounds.map(|bounds| bounds.extent()).unwrap_or_default();
        ui.add_enabled_ui(!choices.makes_figure() && choices.extension != "png", |ui| {
            let forms = [
                (CurveForm::Exact, "Exact"),
                (CurveForm::Cubics, "Cubics only"),
                (CurveForm::Polylines, "Polylines"),
            ];
            pick(ui, "Curves", &mut choices.curves, &forms);
            let usual = significant(DEFAULT_TOLERANCE * extent.length(), 2);
            choices.tolerance = number(
                ui,
                editor,
                &format!("Within, {}", editor.document().units.symbol()),
                choices.tolerance.unwrap_or(usual),
            )
            .or(choices.tolerance)
            .filter(|&tolerance| tolerance > 0.0);
        });
        readout(
            ui,
            "True size",
            &format!(
                "{} × {} {}",
                short(extent.x, 5),
                short(extent.y, 5),
                editor.document().units.symbol()
            ),
        );
        // Enter in the tolerance field only enters the number.
        let is_entering = was_typing && ui.input(|input| input.key_pressed(egui::Key::Enter));
        match buttons(ui, &["Export…", "Cancel"]).filter(|_| !is_entering) {
            Some("Export…") => self.ask_for_path(Purpose::Export(self.files.export)),
            answer => return answer.is_some(),
        }
        true
    }

    pub(in crate::app) fn export_as(&mut self, choices: ExportChoices, path: std::path::PathBuf) {
        let figure = choices.makes_figure().then(|| self.editor.settings.clone());
        let options = ExportOptions {
            tolerance: choices.tolerance,
            curves: choices.curves,
            figure,
            view: None,
        };
        match choices.selection_only.then(|| self.editor.selection_document()) {
            None => self.export(self.document().clone(), path, options),
            Some(Ok(document)) => self.export(document, path, options),
            Some(Err(error)) => self.editor.complain(error),
        }
    }
}
