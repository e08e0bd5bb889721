//! The Paint tab: stroke and fill.

use egui::Ui;

use super::colours::colour_picker;
use super::form::{number, row, section};
use super::layers::layer_choice;
use crate::app::App;
use crate::app::commands::Command;
use crate::document::Stroke;
use crate::scene::Node;

const CHANGE: &str = "Change paint";

impl App {
    pub(super) fn paint_tab(&mut self, ui: &mut Ui, node: &Node) {
        section(ui, "Paint", ("paint", node.id()), |ui| {
            let (editor, style) = (&mut self.editor, &node.object.style);
            layer_choice(ui, editor, node);
            if node.surface.is_some() {
                let chosen = colour_picker(ui, editor, "Colour", "Plain", style.fill);
                chosen.inspect(|&fill| editor.restyle(CHANGE, |style| style.fill = fill));
                return;
            }
            let own = if let Stroke::Colour(colour) = style.stroke { Some(colour) } else { None };
            let usual = if node.object.layer.is_some() { "The layer's" } else { "Plain ink" };
            if let Some(colour) = colour_picker(ui, editor, "Stroke", usual, own) {
                editor.restyle(CHANGE, |style| {
                    style.stroke = colour.map_or(Stroke::ByLayer, Stroke::Colour)
                });
            }
            let label = format!("Width, {}", editor.document().units.symbol());
            if let Some(width) = number(ui, editor, &label, style.width.unwrap_or(0.0)) {
                editor.restyle(CHANGE, |style| {
                    style.width = Some(width).filter(|&width| width > 0.0)
                });
            }
            let mut is_stroked = style.stroke != Stroke::None;
            if row(ui, "", |ui| ui.checkbox(&mut is_stroked, "Paint the stroke")).changed() {
                editor.restyle(CHANGE, |style| {
                    style.stroke = if is_stroked { Stroke::ByLayer } else { Stroke::None }
                });
            }
            if let Some(fill) = colour_picker(ui, editor, "Fill", "None", style.fill) {
                editor.select_whole_shapes();
                editor.restyle(CHANGE, |style| style.fill = fill);
            }
            ui.weak("A width of 0 is a hairline, which cutters take as a cut.");
            if !editor.in_space() {
                self.command_buttons(ui, &[Command::ToFront, Command::ToBack]);
                self.command_buttons(ui, &[Command::Combine]);
            }
        });
    }
}
