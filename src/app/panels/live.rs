//! The settings of the objects that are not plain curves.

use std::sync::Arc;

use egui::Ui;
use glam::DVec2;

use super::form::{choice, number, numbers, row};
use super::space::live::{built_fields, cage_fields, tolerance_field};
use crate::app::App;
use crate::app::commands::{Command, SpaceCommand};
use crate::app::editor::Editor;
use crate::app::theme::Theme;
use crate::app::tools::rotation;
use crate::document::{Blend, Derived, Edit, Image, Mirror, Offset, Shape, Through};
use crate::engine::curve::Parametrization;
use crate::engine::lattice::Lattice;
use crate::scene::Node;

pub const NOTHING_LEFT: &str = "Trimming leaves nothing at this distance.";

impl App {
    pub(super) fn live_fields(&mut self, ui: &mut Ui, node: &Node) {
        let editor = &mut self.editor;
        if !node.inputs.is_empty() {
            let names: Vec<&str> = node.inputs.iter().map(|input| input.object.title()).collect();
            ui.weak(match names[..] {
                [first, _, _, _, ..] => format!("Follows {first} and {} more.", names.len() - 1),
                _ => format!("Follows {}.", names.join(" and ")),
            });
        }
        let changed: Option<Shape> = match &node.object.shape {
            Shape::Curve(_) | Shape::Surface(_) | Shape::Unknown(_) => return,
            Shape::Cage(cage) => cage_fields(ui, editor, node, cage).map(Shape::Cage),
            Shape::Derived(Derived::Built(built)) => {
                built_fields(ui, editor, node, built).map(|new| Derived::Built(new).into())
            }
            Shape::Derived(Derived::Offset(offset)) => {
                offset_fields(ui, editor, node, offset);
                None
            }
            Shape::Derived(Derived::Through(through)) => {
                through_fields(ui, editor, node, through).map(|new| Derived::Through(new).into())
            }
            Shape::Derived(Derived::Blend(blend)) => {
                blend_fields(ui, editor, blend).map(|new| Derived::Blend(new).into())
            }
            Shape::Derived(Derived::Mirror(mirror)) => {
                mirror_fields(ui, editor, mirror).map(|new| Derived::Mirror(new).into())
            }
            Shape::Derived(Derived::Deformed(_)) => None,
            Shape::Lattice(lattice) => {
                lattice_fields(ui, editor, node, lattice).map(Shape::Lattice)
            }
            Shape::Image(image) => {
                let steps = [(0.25, "25%"), (0.5, "50%"), (0.75, "75%"), (1.0, "100%")];
                row(ui, "Opacity", |ui| choice(ui, image.opacity, &steps))
                    .map(|opacity| Shape::Image(Image { opacity, ..image.clone() }))
            }
        };
        if let Some(shape) = changed {
            editor.apply(
                &format!("Change {}", node.object.kind()),
                &Edit::Reshape(node.id().clone(), shape),
            );
        }
        if editor.active_offset().is_some() {
            self.command_checkbox(ui, Command::TrimOffset);
        }
        if node.surface.is_some() {
            self.command_buttons(ui, &[Command::Space(SpaceCommand::ToNurbs)]);
        } else if !matches!(node.object.shape, Shape::Image(_)) {
            self.command_buttons(ui, &[Command::Bake]);
        }
    }
}

/// A signed distance, as a length and a side of this curve. A negative length changes sides.
pub(super) fn offset_distance(
    ui: &mut Ui,
    editor: &mut Editor,
    label: &str,
    source: &Node,
    distance: f64,
) -> Option<f64> {
    let length = number(ui, editor, label, distance.abs());
    let sides = match source.area() {
        Some(area) if area != 0.0 => [(area < 0.0, "Outside"), (area > 0.0, "Inside")],
        _ => [(true, "Left"), (false, "Right")],
    };
    let has_turned =
        row(ui, "Side", |ui| choice(ui, distance.is_sign_positive(), &sides)).is_some();
    length.map(|length| length * distance.signum()).or(has_turned.then_some(-distance))
}

/// They change every selected offset alike, each on its own side.
fn offset_fields(ui: &mut Ui, editor: &mut Editor, node: &Node, offset: &Offset) {
    if node.parts.is_empty() && node.trouble.is_none() {
        ui.colored_label(Theme::of(ui.ctx()).error, NOTHING_LEFT);
    }
    let source = &node.inputs[0];
    let distance = offset_distance(ui, editor, "Distance", source, offset.distance);
    let tolerance = number(ui, editor, "Tolerance", offset.tolerance_for(source.bounds.size()));
    if distance.is_none() && tolerance.is_none() {
        return;
    }
    let changed = |other: &Arc<Node>| {
        let Shape::Derived(Derived::Offset(own)) = &other.object.shape else { return None };
        let side = own.distance.signum() * offset.distance.signum();
        let new = Offset {
            distance: distance.map_or(own.distance, |distance| side * distance),
            tolerance: tolerance.or(own.tolerance),
            ..own.clone()
        };
        Some(Edit::Reshape(other.id().clone(), Derived::Offset(new).into()))
    };
    let edits = editor.free_selection().iter().filter_map(changed).collect();
    editor.apply("Change offset", &Edit::Several(edits));
}

fn through_fields(
    ui: &mut Ui,
    editor: &mut Editor,
    node: &Node,
    through: &Through,
) -> Option<Through> {
    let mut new = through.clone();
    ui.weak("Spacing of the parameter");
    let spacings = [
        (Parametrization::Uniform, "Uniform"),
        (Parametrization::Chord, "Chord"),
        (Parametrization::Centripetal, "Centripetal"),
    ];
    new.parametrization = ui
        .horizontal(|ui| choice(ui, new.parametrization, &spacings))
        .inner
        .unwrap_or(new.parametrization);
    ui.checkbox(&mut new.closed, "Closed");
    let selected = editor
        .only_point()
        .filter(|(id, _)| *id == node.id())
        .map(|(_, grip)| through.owner_of_tip(grip).unwrap_or(grip));
    let mut has_tangent = selected.is_some_and(|index| through.tangents.contains_key(&index));
    let switch = ui.add_enabled(
        selected.is_some(),
        egui::Checkbox::new(&mut has_tangent, "Tangent at this point"),
    );
    if let Some((index, part)) = selected
        .zip(node.parts.first())
        .filter(|_| switch.on_disabled_hover_text("Select one point first.").changed())
    {
        // The handle starts along the curve as it is, at a length that is easy to grab.
        let (span, u) = part.spans.locate(part.spans.nearest(through.points[index]).0);
        let handle = span.jet(u)[1].normalize_or(DVec2::X) * 60.0 * editor.camera.pixel();
        _ = if has_tangent {
            new.tangents.insert(index, handle)
        } else {
            new.tangents.remove(&index)
        };
    }
    (new != *through).then_some(new)
}

/// The axis, by its middle and its direction.
fn mirror_fields(ui: &mut Ui, editor: &mut Editor, mirror: &Mirror) -> Option<Mirror> {
    let [a, b] = mirror.axis;
    let (middle, half) = (a.midpoint(b), 0.5 * (b - a));
    let through = numbers(ui, editor, "Axis at", &[("Axis x", middle.x), ("Axis y", middle.y)]);
    let turned = number(ui, editor, "Angle °", half.to_angle().to_degrees());
    let turned = turned.map(|degrees| (middle, half.length() * rotation(degrees).matrix2.x_axis));
    let (middle, half) = through.map(|typed| (DVec2::from_slice(&typed), half)).or(turned)?;
    Some(Mirror { axis: [middle - half, middle + half], ..mirror.clone() })
}

fn blend_fields(ui: &mut Ui, editor: &mut Editor, blend: &Blend) -> Option<Blend> {
    let order =
        row(ui, "Continuity", |ui| choice(ui, blend.order, &[(0, "G0"), (1, "G1"), (2, "G2")]));
    let bulge = numbers(
        ui,
        editor,
        "Bulge",
        &[("Bulge at the start", blend.bulge[0]), ("Bulge at the end", blend.bulge[1])],
    );
    let bulged = bulge.map(|bulge| Blend { bulge: [bulge[0], bulge[1]], ..blend.clone() });
    order.map(|order| Blend { order, ..blend.clone() }).or(bulged)
}

fn lattice_fields(
    ui: &mut Ui,
    editor: &mut Editor,
    node: &Node,
    lattice: &Lattice,
) -> Option<Lattice> {
    let [columns, rows] = lattice.counts().map(|count| count as f64);
    let counts = numbers(ui, editor, "Points", &[("Columns", columns), ("Rows", rows)]);
    let followers = editor.deformed_by(node.id());
    let tolerance =
        followers.first().map(|(_, deformed)| deformed.tolerance_for(lattice.bounds().size()));
    tolerance_field(ui, editor, followers, tolerance);
    let counts = counts?;
    lattice
        .resampled([counts[0], counts[1]].map(|count| count.round() as usize))
        .map_err(|error| editor.complain(error))
        .ok()
}
