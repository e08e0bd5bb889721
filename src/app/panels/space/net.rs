//! A control net as exact numbers, and what can be done to it.

use egui::{Button, Ui};
use glam::DVec3;

use super::tspline::{knot_rows, source_rows};
use crate::app::App;
use crate::app::commands::{Command, SpaceCommand};
use crate::app::editor::tspline_of;
use crate::app::format::{point_name, subscript};
use crate::app::panels::form::{number, numbers, readout, row, section, share};
use crate::app::panels::inspector::interval_fields;
use crate::app::theme::ROW_HEIGHT;
use crate::app::tmesh::why_button;
use crate::app::tools::ToolKind;
use crate::app::tools::space::{Carried, knots_of, reweighed, set_interval, weight_of};
use crate::engine::bounds::Bounds;
use crate::engine::surface::{AnySurface, Direction};
use crate::scene::Node;

/// More knot intervals than this are folded away at first.
const FEW_INTERVALS: usize = 16;

impl App {
    pub(super) fn net_fields(&mut self, ui: &mut Ui, node: &Node, surface: &AnySurface) {
        let both = |[u, v]: [usize; 2]| format!("{u} × {v}");
        match surface {
            AnySurface::Tensor(surface) => {
                readout(ui, "Degree", &both(surface.degree()));
                readout(ui, "Control points", &both(surface.counts()));
                readout(ui, "Bézier patches", &node.patches.len().to_string());
                self.each_way(ui, "Insert knot", SpaceCommand::InsertKnot);
                self.each_way(ui, "Halve", SpaceCommand::Halve);
                self.each_way(ui, "Degree + 1", SpaceCommand::Elevate);
                self.command_buttons(
                    ui,
                    &[Command::Space(SpaceCommand::ToTSpline), Command::Tool(ToolKind::Simplify)],
                );
            }
            AnySurface::TSpline(spline) => self.tspline_fields(ui, spline),
            AnySurface::Triangle(triangle) => {
                readout(ui, "Degree", &triangle.degree().to_string());
                self.named_buttons(ui, &[(SpaceCommand::Elevate(Direction::U), "Raise degree")]);
                self.command_buttons(
                    ui,
                    &[SpaceCommand::Subdivide, SpaceCommand::ToNurbs].map(Command::Space),
                );
            }
        }
    }

    fn each_way(&mut self, ui: &mut Ui, label: &str, command: fn(Direction) -> SpaceCommand) {
        row(ui, label, |ui| {
            self.named_buttons(
                ui,
                &[(command(Direction::U), "in u"), (command(Direction::V), "in v")],
            )
        });
    }

    /// Buttons whose place says the rest of their commands' names.
    pub(super) fn named_buttons(&mut self, ui: &mut Ui, buttons: &[(SpaceCommand, &str)]) {
        ui.horizontal(|ui| {
            let size = [share(ui, buttons.len()), ROW_HEIGHT];
            for &(command, name) in buttons {
                let is_available = command.availability(&self.editor).is_ok();
                let button =
                    ui.add_enabled_ui(is_available, |ui| ui.add_sized(size, Button::new(name)));
                self.offer(
                    Command::Space(command),
                    button.inner.accessible_name(command.words().0),
                );
            }
        });
    }

    pub(super) fn join_section(&mut self, ui: &mut Ui) {
        if let Ok([still, moving]) = self.editor.two_surfaces() {
            section(ui, "Join", "join", |ui| {
                ui.weak(format!(
                    "{} moves to meet {}.",
                    moving.object.title(),
                    still.object.title()
                ));
                self.named_buttons(
                    ui,
                    &[(0, "C0"), (1, "C1"), (2, "C2")]
                        .map(|(order, name)| (SpaceCommand::Join(order), name)),
                );
                ui.weak("Or the two become one T-spline.");
                self.command_buttons(
                    ui,
                    &[0, 2].map(|order| Command::Space(SpaceCommand::Merge(order))),
                );
            });
        }
    }

    /// Several points are moved together, by their middle.
    pub(super) fn space_point_section(&mut self, ui: &mut Ui) {
        let editor = &mut self.editor;
        let (bounds, count) =
            (Bounds::of(editor.selected_in_space()), editor.selected_in_space().count());
        let only = editor
            .only_point()
            .and_then(|(id, index)| Some((editor.scene.nodes.get(id)?.clone(), index)));
        let title = match &only {
            Some((node, index)) => format!("Point {}", name_of(node, *index)),
            None if count > 0 => format!("{count} points"),
            None => return,
        };
        section(ui, &title, ("points", &title, editor.settings.selection.last().cloned()), |ui| {
            let from = if only.is_some() { bounds.min() } else { bounds.centre() };
            let label = if only.is_some() { "Position" } else { "Middle" };
            if let Some(to) =
                numbers(ui, editor, label, &[("x", from.x), ("y", from.y), ("z", from.z)])
            {
                let edit = Carried::of(editor, false).moved(from, DVec3::from_slice(&to));
                editor.apply("Move points", &edit);
            }
            let Some((node, index)) = only else { return };
            if let Some(weight) =
                weight_of(&node, index).and_then(|weight| number(ui, editor, "Weight", weight))
            {
                editor.apply("Change weight", &reweighed(&node, index, weight));
            }
            tspline_of(&node).inspect(|spline| knot_rows(ui, spline, index));
            why_button(ui, editor);
            editor.birth_of(index).inspect(|birth| source_rows(ui, &birth.record, index));
        });
    }

    pub(super) fn space_intervals(&mut self, ui: &mut Ui, node: &Node) {
        for along in Direction::BOTH {
            let Some(knots) =
                knots_of(node, along).filter(|knots| !knots.is_bezier() && !node.is_path)
            else {
                continue;
            };
            let way = if node.surface.is_some() { format!(" in {along}") } else { String::new() };
            section(ui, &format!("Knot intervals{way}"), ("intervals", node.id(), along), |ui| {
                let (editor, intervals) = (&mut self.editor, knots.intervals());
                let mut fields = |ui: &mut Ui| interval_fields(ui, editor, &intervals, &way);
                let typed = match intervals.len() {
                    0..=FEW_INTERVALS => fields(ui),
                    count => ui
                        .collapsing(format!("All {count}, from start to end"), fields)
                        .body_returned
                        .flatten(),
                };
                if let Some((index, length)) = typed {
                    editor
                        .apply("Change knot interval", &set_interval(node, (along, index), length));
                }
            });
        }
    }
}

fn name_of(node: &Node, index: usize) -> String {
    match node.object.surface() {
        Some(AnySurface::Tensor(surface)) => {
            let [i, j] = surface.place_of(index);
            format!("{},{}", point_name(i), subscript(j))
        }
        _ => point_name(index),
    }
}
