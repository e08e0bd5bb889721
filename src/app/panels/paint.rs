//! The Paint tab: stroke and fill.

use std::sync::Arc;

use egui::Ui;

use super::colours::colour_picker;
use super::form::{number, row, section};
use super::layers::layer_choice;
use crate::app::App;
use crate::app::editor::Editor;
use crate::document::{Edit, Stroke, Style};
use crate::scene::Node;

impl Editor {
    fn restyle(&mut self, change: impl Fn(&mut Style)) {
        let restyled = |node: &Arc<Node>| {
            let mut style = node.object.style.clone();
            change(&mut style);
            Edit::SetStyle(node.id().clone(), style)
        };
        self.apply(
            "Change paint",
            &Edit::Several(self.free_selection().iter().map(restyled).collect()),
        );
    }
}

impl App {
    pub(super) fn paint_tab(&mut self, ui: &mut Ui, node: &Node) {
        let (editor, style) = (&mut self.editor, &node.object.style);
        section(ui, "Paint", ("paint", node.id()), |ui| {
            layer_choice(ui, editor, node);
            let own = if let Stroke::Colour(colour) = style.stroke { Some(colour) } else { None };
            if let Some(colour) = colour_picker(ui, editor, "Stroke", "The layer's", own) {
                editor
                    .restyle(|style| style.stroke = colour.map_or(Stroke::ByLayer, Stroke::Colour));
            }
            if let Some(width) = number(ui, editor, "Thickness", style.width.unwrap_or(0.0)) {
                editor.restyle(|style| style.width = Some(width).filter(|&width| width > 0.0));
            }
            let mut is_stroked = style.stroke != Stroke::None;
            if row(ui, "", |ui| ui.checkbox(&mut is_stroked, "Paint the stroke")).changed() {
                editor.restyle(|style| {
                    style.stroke = if is_stroked { Stroke::ByLayer } else { Stroke::None }
                });
            }
            if let Some(fill) = colour_picker(ui, editor, "Fill", "None", style.fill) {
                editor.restyle(|style| style.fill = fill);
            }
            ui.weak("A thickness of 0 is a hairline, which cutters take as a cut.");
        });
    }
}
