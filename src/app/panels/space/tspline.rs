//! A T-spline's numbers.

use egui::{RichText, Ui};

use crate::app::App;
use crate::app::commands::{Command, SpaceCommand};
use crate::app::panels::form::{readout, row};
use crate::app::theme::Theme;
use crate::app::tmesh::Facts;
use crate::app::tools::ToolKind;
use crate::engine::surface::tspline::{Class, TSpline};
use crate::scene::story;

impl App {
    pub(super) fn tspline_fields(&mut self, ui: &mut Ui, spline: &TSpline) {
        readout(ui, "Control points", &spline.controls().len().to_string());
        readout(ui, "As a NURBS", &spline.nurbs_count().to_string());
        readout(ui, "Mesh edit moved it", &self.editor.movement());
        let is_changing = self.tmesh.is_scrubbing();
        let facts = Facts::of(&mut self.tmesh.facts, spline);
        let (class, meaning) = match if is_changing { None } else { facts.class() } {
            Some(Class::Standard) => ("standard", "The blending functions add up to 1."),
            Some(Class::SemiStandard) => {
                ("semi-standard", "The blending functions add up to 1, given the right weights.")
            }
            Some(Class::NonStandard) => {
                ("non-standard", "No weights make the blending functions add up to 1.")
            }
            None => {
                ui.ctx().request_repaint_after_secs(0.05);
                ("…", "It is being worked out.")
            }
        };
        ui.scope(|ui| readout(ui, "Class", class)).response.on_hover_text(meaning);
        let suitable = match facts.crossings.len() {
            0 => "yes".to_owned(),
            count => format!("no, {}", story::counted(count, "crossing")),
        };
        readout(ui, "Analysis-suitable", &suitable);
        self.command_checkbox(ui, Command::Space(SpaceCommand::StaySuitable));
        self.command_buttons(
            ui,
            &[Command::Tool(ToolKind::Simplify), Command::Space(SpaceCommand::ToNurbs)],
        );
    }
}

/// The two knot vectors that a vertex's rays find.
pub fn knot_rows(ui: &mut Ui, spline: &TSpline, vertex: usize) {
    for (name, knots) in story::NAMES.into_iter().zip(spline.blend(vertex).knots) {
        let text = RichText::new(story::knot_list(knots)).color(Theme::of(ui.ctx()).accent);
        row(ui, &format!("Knots in {name}"), |ui| ui.add(egui::Label::new(text).wrap()));
    }
}
