//! The settings of the overlays that are on, and of a live offset.

use egui::{Slider, Ui};

use super::form::{choice, number, row, section};
use crate::app::App;
use crate::app::commands::Command;
use crate::app::format::{sentence, short};
use crate::app::theme::Theme;
use crate::document::{Derived, Edit, Offset};
use crate::scene::{Node, Overlay};

const NOTHING_LEFT: &str = "Trimming leaves nothing at this distance.";

impl App {
    pub(super) fn overlay_sections(&mut self, ui: &mut Ui, node: &Node) {
        let shows = |overlay| self.editor.settings.shows(overlay) && !node.parts.is_empty();
        let construction = shows(Overlay::Construction) && !node.parts[0].curve.is_bezier();
        let (comb, offset) =
            (shows(Overlay::Comb), shows(Overlay::Offset) && node.editable().is_some());
        if !(construction || comb || offset) {
            return;
        }
        section(ui, "Overlays", "overlays", |ui| {
            let settings = &mut self.editor.settings;
            if construction
                && let Some(de_boor) = row(ui, "Levels", |ui| {
                    choice(ui, settings.de_boor, &[(false, "de Casteljau's"), (true, "de Boor's")])
                })
            {
                settings.de_boor = de_boor;
            }
            if comb {
                row(ui, "Comb", |ui| comb_slider(ui, &mut settings.comb_scale));
                row(ui, "", |ui| self.command_checkbox(ui, Command::OsculatingCircle));
            }
            if offset {
                self.offset_overlay_fields(ui);
            }
        });
    }

    fn offset_overlay_fields(&mut self, ui: &mut Ui) {
        let editor = &mut self.editor;
        if let Some(distance) =
            number(ui, editor, "Offset", editor.scene.offset_distance(&editor.settings))
        {
            editor.settings.offset_distance = Some(distance);
        }
        if let Some(offset) = editor
            .scene
            .offset_overlay(&editor.settings)
            .last()
            .filter(|offset| offset.parts.is_empty())
        {
            ui.colored_label(
                Theme::of(ui.ctx()).error,
                offset.trouble.as_ref().map_or(NOTHING_LEFT.to_owned(), sentence),
            );
        }
        self.command_buttons(ui, &[Command::TrimOffset, Command::KeepOffset]);
    }

    pub(super) fn live_offset_fields(&mut self, ui: &mut Ui, node: &Node) {
        let Some((id, offset)) = self.editor.active_offset() else { return };
        ui.weak(format!("Follows {}.", node.inputs[0].object.title()));
        if node.parts.is_empty() && node.trouble.is_none() {
            ui.colored_label(Theme::of(ui.ctx()).error, NOTHING_LEFT);
        }
        let editor = &mut self.editor;
        let tolerance = offset.tolerance_for(node.inputs[0].bounds.size());
        let distance = number(ui, editor, "Distance", offset.distance)
            .map(|distance| Offset { distance, ..offset.clone() });
        let finer = number(ui, editor, "Tolerance", tolerance)
            .map(|tolerance| Offset { tolerance: Some(tolerance), ..offset });
        if let Some(offset) = distance.or(finer) {
            editor.apply("Change offset", &Edit::Derive(id, Derived::Offset(offset)));
        }
        self.command_checkbox(ui, Command::TrimOffset);
        self.command_buttons(ui, &[Command::Bake]);
    }
}

fn comb_slider(ui: &mut Ui, scale: &mut f64) {
    let theme = Theme::of(ui.ctx());
    ui.spacing_mut().slider_width = ui.available_width() - 44.0;
    (ui.spacing_mut().slider_rail_height, ui.spacing_mut().interact_size.y) = (4.0, 18.0);
    ui.visuals_mut().widgets.inactive.bg_fill = theme.border;
    let slider = Slider::new(scale, 0.1..=10.0)
        .logarithmic(true)
        .show_value(false)
        .handle_shape(egui::style::HandleShape::Circle);
    ui.add(slider)
        .accessible_name("Comb scale")
        .on_hover_text("Longer or shorter teeth than the comb chooses for itself.");
    ui.weak(format!("×{}", short(*scale, 2)));
}
