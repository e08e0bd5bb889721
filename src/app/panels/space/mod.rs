//! The sidebar in the Surfaces workspace.

mod analysis;
pub mod live;
mod net;
mod place;
mod tspline;

use egui::Ui;

use super::form::section;
use super::inspector::heading;
use crate::app::App;
use crate::app::editor::is_free;
use crate::document::Shape;
use crate::scene::Node;

impl App {
    pub(super) fn space_shape_tab(&mut self, ui: &mut Ui, node: &Node) {
        ui.add_enabled_ui(is_free(node), |ui| {
            let is_spatial = node.curves.is_empty()
                && node.grips.is_empty()
                && !matches!(node.object.shape, Shape::Image(_) | Shape::Unknown(_));
            if is_spatial {
                section(ui, &heading(node, &self.editor), ("object", node.id()), |ui| {
                    super::inspector::trouble(ui, node);
                    match &node.object.shape {
                        Shape::Surface(surface) => self.net_fields(ui, node, surface),
                        _ => self.live_fields(ui, node),
                    }
                });
            } else {
                self.object_section(ui, node);
            }
            self.space_point_section(ui);
            self.join_section(ui);
        });
        self.analysis_sections(ui, Some(node));
        ui.add_enabled_ui(is_free(node), |ui| self.space_intervals(ui, node));
    }
}
