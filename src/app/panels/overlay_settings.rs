//! The settings of the overlays that are on.

use egui::Ui;

use super::form::{choice, number, row, section, slider};
use super::live::NOTHING_LEFT;
use crate::app::App;
use crate::app::commands::Command;
use crate::app::format::sentence;
use crate::app::theme::Theme;
use crate::scene::{Node, Overlay};

impl App {
    pub(super) fn overlay_sections(&mut self, ui: &mut Ui, node: &Node) {
        let shows = |overlay| self.editor.settings.shows(overlay) && !node.parts.is_empty();
        let construction = shows(Overlay::Construction) && !node.parts[0].curve.is_bezier();
        let (comb, offset) = (shows(Overlay::Comb), shows(Overlay::Offset) && node.takes_offset());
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
                slider(ui, "Comb scale", &mut settings.comb_scale, 0.1..=10.0);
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
            number(ui, editor, "Offset by", editor.scene.offset_distance(&editor.settings))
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
}
