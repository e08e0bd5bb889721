//! The probe's readings, and the settings of the stripes and the map.

use egui::Ui;

use crate::app::App;
use crate::app::editor::Editor;
use crate::app::format::short;
use crate::app::panels::form::{choice, numbers, readout, row, section, slider};
use crate::app::panels::inspector::{STRAIGHT, bead_section};
use crate::app::tools::space::parameter_names;
use crate::document::each_dimension;
use crate::scene::Node;
use crate::scene::space::{Layer, Measure};

impl App {
    pub(in crate::app::panels) fn analysis_sections(&mut self, ui: &mut Ui, node: Option<&Node>) {
        let editor = &mut self.editor;
        if let Some(node) = node.filter(|_| editor.settings.space.shows(Layer::Probe)) {
            probe_section(ui, editor, node);
            if let Some(curve) = node.curves.first() {
                each_dimension!(curve, curve => bead_section(ui, editor, curve, node));
            }
        }
        let settings = &mut editor.settings.space;
        if settings.shows(Layer::Curvature) {
            section(ui, "Curvature map", "map", |ui| {
                let measures: Vec<_> = Measure::ALL
                    .into_iter()
                    .zip(["Gaussian", "Mean", "Greatest", "Least"])
                    .collect();
                settings.measure = ui
                    .horizontal(|ui| choice(ui, settings.measure, &measures))
                    .inner
                    .unwrap_or(settings.measure);
                slider(ui, "Range", &mut settings.map_scale, 0.01..=10.0);
            });
        }
        if settings.shows(Layer::Zebra) {
            section(ui, "Zebra", "zebra", |ui| {
                slider(ui, "Stripes", &mut settings.stripes, 4.0..=80.0);
                let ways = [(false, "Level"), (true, "Upright")];
                settings.upright_stripes =
                    row(ui, "Running", |ui| choice(ui, settings.upright_stripes, &ways))
                        .unwrap_or(settings.upright_stripes);
            });
        }
        if settings.shows(Layer::Triangles) {
            section(ui, "Tessellation", "triangles", |ui| {
                let count = |node: &Node| editor.space.triangle_count(node.id());
                let total: usize = editor.scene.nodes.visible().map(|node| count(node)).sum();
                readout(ui, "Triangles", &total.to_string());
                if let Some(stage) = &self.viewport.stage {
                    readout(
                        ui,
                        "Within",
                        &format!(
                            "{} {}",
                            short(stage.tolerance, 2),
                            editor.document().units.symbol()
                        ),
                    );
                }
            });
        }
    }
}

fn probe_section(ui: &mut Ui, editor: &mut Editor, node: &Node) {
    let Some((surface, at)) = node.surface.as_ref().zip(editor.probe()) else { return };
    section(ui, "Probe", ("probe", node.id()), |ui| {
        let [u, v] = parameter_names(node);
        if let Some(typed) = numbers(ui, editor, &format!("{u}, {v}"), &[(u, at.x), (v, at.y)]) {
            editor.settings.space.probe = Some(glam::DVec2::from_slice(&typed));
        }
        let Some(sample) = editor.probe().and_then(|at| surface.sample(at).ok()) else { return };
        let (unit, size) = (editor.document().units.symbol(), node.space_bounds().size());
        // What is left of a zero is rounding.
        let clean = |value: f64, scale: f64| {
            short(if (value * scale).abs() < STRAIGHT { 0.0 } else { value }, 4)
        };
        let list = |vector: glam::DVec3, scale| {
            vector.to_array().map(|value| clean(value, scale)).join(",  ")
        };
        readout(ui, "Point", &list(sample.point, size.recip()));
        readout(ui, "Normal", &sample.normal.map_or("none".into(), |normal| list(normal, 1.0)));
        let Some(bending) = sample.bending else { return readout(ui, "Curvature", "none") };
        readout(ui, "Gaussian K", &format!("{} /{unit}²", clean(bending.gaussian, size * size)));
        for (name, value) in [
            ("Mean H", bending.mean),
            ("Greatest κ₁", bending.principal[0]),
            ("Least κ₂ (dashed)", bending.principal[1]),
        ] {
            readout(ui, name, &format!("{} /{unit}", clean(value, size)));
        }
    });
}
