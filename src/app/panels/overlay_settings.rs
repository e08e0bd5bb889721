//! The settings of the overlays that are on.

use egui::Ui;

use super::form::{choice, row, section, slider};
use super::live::{NOTHING_LEFT, offset_distance};
use crate::app::App;
use crate::app::commands::Command;
use crate::app::format::sentence;
use crate::app::theme::Theme;
use crate::scene::{Node, Overlay};

impl App {
    pub(super) fn overlay_sections(&mut self, ui: &mut Ui, node: &Node) {
        let shows = |overlay| self.editor.settings.shows(overlay) && !node.parts.is_empty();
        let construction = shows(Overlay::Construction) && !node.parts[0].curve.is_bezier();
        let comb = shows(Overlay::Comb);
        if !(construction || comb) {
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
                slider(ui, "Comb scale", &mut settings.comb_scale, 0.1..=10.0);
                row(ui, "", |ui| self.command_checkbox(ui, Command::OsculatingCircle));
            }
        });
    }

    pub(super) fn offset_section(&mut self, ui: &mut Ui, node: &Node) {
        if self.editor.settings.shows(Overlay::Offset) && node.takes_offset() {
            section(ui, "Offset preview", "offset", |ui| self.offset_overlay_fields(ui, node));
        }
    }

    fn offset_overlay_fields(&mut self, ui: &mut Ui, node: &Node) {
        let editor = &mut self.editor;
        let distance = editor.scene.offset_distance(&editor.settings);
        if let Some(distance) = offset_distance(ui, editor, "Offset by", node, distance) {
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
}
