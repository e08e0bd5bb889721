//! The sidebar: the objects, the tool's own settings, and one of four tabs.

use egui::{Frame, Margin, ScrollArea, Ui};

use super::form::choice;
use crate::app::App;
use crate::app::theme::PADDING;
use crate::app::tools::{Flow, ToolKind};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tab {
    #[default]
    Shape,
    Place,
    Paint,
    Layers,
}

impl App {
    pub(in crate::app) fn sidebar(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 0.0;
        self.object_list(ui);
        if self.tool.panel(ui, &mut self.editor) == Flow::Finished {
            self.choose_tool(ToolKind::Select);
        }
        // What is on the canvas then is only a preview, and has no numbers to edit.
        if matches!(self.tool.kind(), ToolKind::Reshape(_) | ToolKind::Simplify) {
            return;
        }
        let margin = Margin { left: PADDING as i8, right: PADDING as i8, top: 10, bottom: 0 };
        let tabs = [
            (Tab::Shape, "Shape"),
            (Tab::Place, "Place"),
            (Tab::Paint, "Paint"),
            (Tab::Layers, "Layers"),
        ];
        let chosen = Frame::new()
            .inner_margin(margin)
            .show(ui, |ui| ui.horizontal(|ui| choice(ui, self.tab, &tabs)).inner);
        self.tab = chosen.inner.unwrap_or(self.tab);
        ScrollArea::vertical().id_salt(self.tab as u8).auto_shrink(false).show(ui, |ui| {
            match (self.tab, self.editor.active()) {
                (Tab::Layers, _) => self.layers_tab(ui),
                (_, None) => {
                    self.document_section(ui);
                    if self.editor.in_space() {
                        self.analysis_sections(ui, None);
                    }
                }
                (Tab::Shape, Some(node)) if self.editor.in_space() => {
                    self.space_shape_tab(ui, &node)
                }
                (Tab::Place, Some(_)) if self.editor.in_space() => self.space_place_tab(ui),
                (Tab::Shape, Some(node)) => self.shape_tab(ui, &node),
                (Tab::Place, Some(_)) => self.place_tab(ui),
                (Tab::Paint, Some(node)) => self.paint_tab(ui, &node),
            }
        });
    }
}
