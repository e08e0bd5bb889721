//! The settings of live surfaces, and of lattices in space.

use egui::Ui;
use glam::DVec3;

use crate::app::editor::Editor;
use crate::app::panels::form::{action_row, choice, number, numbers, row};
use crate::app::tools::space::AXIS_NAMES;
use crate::document::{Built, Deformed, Derived, Edit};
use crate::engine::bounds::Bounds;
use crate::engine::surface::{BuildError, Cage, Hold};
use crate::scene::Node;

/// Three fields, named after their row and their axis.
pub fn vector(ui: &mut Ui, editor: &mut Editor, label: &str, value: DVec3) -> Option<DVec3> {
    let names = AXIS_NAMES.map(|axis| format!("{label} {axis}"));
    let fields: Vec<_> = names.iter().map(String::as_str).zip(value.to_array()).collect();
    numbers(ui, editor, label, &fields).map(|typed| DVec3::from_slice(&typed))
}

pub fn built_fields(ui: &mut Ui, editor: &mut Editor, node: &Node, built: &Built) -> Option<Built> {
    let mut new = built.clone();
    match &mut new {
        Built::Extruded { by, .. } => *by = vector(ui, editor, "By", *by).unwrap_or(*by),
        Built::Revolved { axis: [from, to], degrees, wall, .. } => {
            *degrees = number(ui, editor, "Angle °", *degrees).unwrap_or(*degrees);
            *wall = number(ui, editor, "Wall", *wall).unwrap_or(*wall);
            ui.weak("A wall makes a solid to print. It goes inward, or outward if negative.");
            *from = vector(ui, editor, "Axis from", *from).unwrap_or(*from);
            *to = vector(ui, editor, "Axis to", *to).unwrap_or(*to);
            let axes: Vec<_> = DVec3::AXES.into_iter().zip(AXIS_NAMES).collect();
            if let Some(axis) = action_row(ui, "About", &axes) {
                let bounds = node.inputs[0].space_bounds();
                let middle = *from + axis * (bounds.centre() - *from).dot(axis);
                [*from, *to] = [-0.6, 0.6].map(|share| middle + share * bounds.size() * axis);
            }
        }
        Built::Lofted { closed, .. } => _ = ui.checkbox(closed, "Back to the first section"),
        Built::Swept { profile, rail, square_up, tolerance } => {
            let usual = Built::sweep_tolerance(node.inputs[0].space_bounds().size());
            *tolerance = number(ui, editor, "Tolerance", tolerance.unwrap_or(usual)).or(*tolerance);
            ui.checkbox(square_up, "Set the profile square to the rail");
            if ui.button("Swap profile and rail").clicked() {
                std::mem::swap(profile, rail);
            }
        }
        Built::Coons { .. } => {
            _ = ui.weak("Where two sides do not quite meet, the corner lies halfway.")
        }
    }
    (new != *built).then_some(new)
}

pub fn cage_fields(ui: &mut Ui, editor: &mut Editor, node: &Node, cage: &Cage) -> Option<Cage> {
    let followers = editor.deformed_by(node.id());
    let sources =
        followers.iter().filter_map(|(_, deformed)| editor.scene.nodes.get(&deformed.source));
    let shape = Bounds::of(sources.flat_map(|source| source.outline()));
    // The faces to hold are those that pass through the shape.
    let held = |cage: Cage, order: Option<u8>| {
        cage.with_hold(order.map(|order| Hold { order, faces: cage.faces_cutting(shape) }))
    };
    let (order, bounds) = (cage.hold().map(|hold| hold.order), cage.bounds());
    let boxed = |corners: [DVec3; 2]| {
        let cage = cage.with_bounds(Bounds::of(corners))?;
        let cuts = cage.faces_cutting(shape) != [[false; 2]; 3];
        held(cage, order.or(cuts.then_some(1)))
    };
    let mut changed: Option<Result<Cage, BuildError>> = None;
    if let Some(counts) =
        vector(ui, editor, "Points", cage.counts().map(|count| count as f64).into())
    {
        changed = Some(cage.resampled(counts.to_array().map(|count| count.round() as usize)));
    }
    changed = vector(ui, editor, "Box from", bounds.min())
        .map(|min| boxed([min, bounds.max()]))
        .or(changed);
    changed = vector(ui, editor, "Box to", bounds.max())
        .map(|max| boxed([bounds.min(), max]))
        .or(changed);
    let orders = [(None, "Free"), (Some(0), "C0"), (Some(1), "C1"), (Some(2), "C2")];
    changed = row(ui, "Border", |ui| choice(ui, order, &orders))
        .map(|order| held(cage.clone(), order))
        .or(changed);
    ui.weak(match cage.hold() {
        Some(hold) if hold.faces != [[false; 2]; 3] => {
            "What is outside the box stays, and so do the grey points, which keep the join to it."
        }
        _ => "To deform only a part, make the box smaller than the shape.",
    });
    let tolerance = followers.first().map(|(_, deformed)| deformed.tolerance_in(cage));
    tolerance_field(ui, editor, followers, tolerance);
    changed?.map_err(|error| editor.complain(error)).ok()
}

/// One tolerance for all that a lattice deforms.
pub fn tolerance_field(
    ui: &mut Ui,
    editor: &mut Editor,
    followers: Vec<(crate::document::Id, Deformed)>,
    now: Option<f64>,
) {
    if let Some(tolerance) = now.and_then(|now| number(ui, editor, "Tolerance", now)) {
        let edit = |(id, deformed)| {
            Edit::Reshape(
                id,
                Derived::Deformed(Deformed { tolerance: Some(tolerance), ..deformed }).into(),
            )
        };
        editor.apply("Change tolerance", &Edit::Several(followers.into_iter().map(edit).collect()));
    }
}
