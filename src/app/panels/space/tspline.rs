//! A T-spline's numbers.

use egui::{RichText, Ui};

use crate::app::App;
use crate::app::commands::{Command, SpaceCommand};
use crate::app::editor::Record;
use crate::app::format::{point_name, short};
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
        let moved = self.editor.movement().unwrap_or("–".into());
        ui.scope(|ui| readout(ui, "Shape changed", &moved)).response.on_hover_text(
            "How far the last refinement, removal or simplification moved the surface, by measurement.",
        );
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

/// The shares of old points that a refinement made a vertex of.
pub fn source_rows(ui: &mut Ui, record: &Record, vertex: usize) {
    let spline = &record.refined.spline;
    let term = |(old, share): (usize, f64)| {
        let place = story::place_name(spline.places()[old], spline);
        format!("{} × {} at {place}", short(share, 4), point_name(old))
    };
    let terms: Vec<_> = record.sources(vertex).into_iter().map(term).collect();
    let label = row(ui, "Made of", |ui| ui.label(terms.join("\n+ ")));
    label.on_hover_text(
        "The sum is of homogeneous points (w·x, w·y, w·z, w), as they were before the refinement.",
    );
}
