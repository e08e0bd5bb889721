//! The Shape tab: the selection as exact numbers, and what can be done to it.

use egui::Ui;
use glam::{DVec2, DVec3};

use super::form::{choice, number, numbers, readout, row, section, share};
use crate::app::App;
use crate::app::commands::{Command, Workspace};
use crate::app::editor::{Editor, Link, is_free};
use crate::app::format::{point_name, sentence, short};
use crate::app::theme::{ROW_HEIGHT, Theme};
use crate::app::tools::{Method, ToolKind};
use crate::app::widgets::{Icon, NumberField, icon_button};
use crate::document::{AnyCurve, CurveEdit, Edit, each_dimension};
use crate::engine::curve::{AnchorKind, Curve, Ends};
use crate::engine::vector::Point;
use crate::scene::{Node, Part};

/// A curvature that turns by less than this across the object is rounding.
pub(super) const STRAIGHT: f64 = 1e-9;
const INTERVALS_PER_LINE: usize = 4;

impl App {
    pub(super) fn shape_tab(&mut self, ui: &mut Ui, node: &Node) {
        ui.add_enabled_ui(is_free(node), |ui| {
            self.object_section(ui, node);
            self.point_section(ui);
        });
        self.offset_section(ui, node);
        if let Some(curve) = node.curves.first() {
            each_dimension!(curve, curve => bead_section(ui, &mut self.editor, curve, node));
        }
        self.overlay_sections(ui, node);
        if let Some(part) = node.editable().filter(|part| !part.curve.is_bezier() && !node.is_path)
        {
            ui.add_enabled_ui(is_free(node), |ui| {
                intervals_section(ui, &mut self.editor, node, part)
            });
        }
    }

    fn point_section(&mut self, ui: &mut Ui) {
        let Some((id, index)) = self.editor.only_point().map(|(id, index)| (id.clone(), index))
        else {
            return;
        };
        let Some(node) = self.editor.scene.nodes.get(&id).cloned() else { return };
        let control = node.object.curve().map(|curve| {
            each_dimension!(curve, curve => {
                let control = curve.controls()[index];
                (control.point().resized(), control.weight())
            })
        });
        let point: DVec3 = control.map_or(node.grips[index].extend(0.0), |(point, _)| point);
        let dimension = if matches!(node.object.curve(), Some(AnyCurve::Space(_))) { 3 } else { 2 };
        section(ui, &format!("Point {}", point_name(index)), ("point", &id, index), |ui| {
            let editor = &mut self.editor;
            if let Some(typed) = numbers(
                ui,
                editor,
                "Position",
                &[("x", point.x), ("y", point.y), ("z", point.z)][..dimension],
            ) {
                let point = DVec3::new(typed[0], typed[1], typed.get(2).copied().unwrap_or(0.0));
                let moved = CurveEdit::MovePoints {
                    places: vec![(index, point.truncate())],
                    stay_smooth: true,
                };
                let edits = [moved, CurveEdit::SetPoint(index, point)]
                    .map(|edit| Edit::Curve(id.clone(), edit));
                editor.apply("Move point", &Edit::Several(edits.into()));
            }
            if let Some(weight) =
                control.and_then(|(_, weight)| number(ui, editor, "Weight", weight))
            {
                editor.apply(
                    "Change weight",
                    &Edit::Curve(id.clone(), CurveEdit::SetWeight(index, weight)),
                );
            }
            if let Some(curve) = node.parts.first().map(|part| &part.curve).filter(|_| node.is_path)
            {
                let kinds = [
                    (AnchorKind::Corner, "Corner"),
                    (AnchorKind::Smooth, "Smooth"),
                    (AnchorKind::Symmetric, "Symmetric"),
                ];
                let chosen = ui
                    .horizontal(|ui| {
                        choice(ui, curve.anchor(curve.anchor_of(index)).kind(), &kinds)
                    })
                    .inner;
                self.queue.extend(chosen.map(Command::Anchors));
            }
        });
    }

    pub(super) fn object_section(&mut self, ui: &mut Ui, node: &Node) {
        section(ui, &heading(node, &self.editor), ("object", node.id()), |ui| {
            trouble(ui, node);
            if node.surface.is_some() {
                self.command_buttons(ui, &[Command::Workspace(Workspace::Surfaces)]);
            }
            if let Some(part) = node.editable() {
                if !node.is_plane() && !self.editor.in_space() {
                    ui.weak("A curve in space, seen from above.");
                }
                circle_fields(ui, &mut self.editor, node);
                curve_fields(ui, &mut self.editor, part);
                self.command_buttons(
                    ui,
                    &[Command::InsertKnot, Command::Halve, Command::Elevate, Command::Split],
                );
            }
            self.live_fields(ui, node);
            if node.parts.len() == 1 && !self.editor.in_space() {
                self.command_buttons(
                    ui,
                    &[Method::Fit, Method::Rebuild, Method::Fair]
                        .map(|method| Command::Tool(ToolKind::Reshape(method))),
                );
            }
        });
    }
}

pub(super) fn heading(node: &Node, editor: &Editor) -> String {
    match editor.settings.selection.len() - 1 {
        0 => node.object.title().to_owned(),
        others => format!("{}  (and {others} more)", node.object.title()),
    }
}

pub(super) fn trouble(ui: &mut Ui, node: &Node) {
    if let Some(trouble) = &node.trouble {
        ui.colored_label(Theme::of(ui.ctx()).error, sentence(trouble));
    }
}

fn circle_fields(ui: &mut Ui, editor: &mut Editor, node: &Node) {
    let Some((centre, radius)) = node.circle() else { return };
    let fields = [("Centre x", centre.x), ("Centre y", centre.y)];
    let to = numbers(ui, editor, "Centre", &fields).map(|typed| DVec2::from_slice(&typed));
    let diameter = number(ui, editor, "Diameter", 2.0 * radius);
    if diameter.is_some_and(|diameter| diameter <= 0.0) {
        editor.complain("a diameter has to be above zero");
    } else if to.is_some() || diameter.is_some() {
        let (to, scale) = (to.unwrap_or(centre), diameter.map_or(1.0, |new| 0.5 * new / radius));
        match node.parts[0].curve.mapped(|point| to + scale * (point - centre)) {
            Ok(circle) => {
                _ = editor
                    .apply("Change circle", &Edit::Replace(node.id().clone(), vec![circle.into()]))
            }
            Err(error) => editor.complain(error),
        }
    }
}

fn curve_fields(ui: &mut Ui, editor: &mut Editor, part: &Part) {
    let (curve, degree) = (&part.curve, part.curve.degree() as f64);
    let wanted = row(ui, "Degree", |ui| {
        let width = ui.available_width() - 2.0 * (ROW_HEIGHT + ui.spacing().item_spacing.x);
        let typed = NumberField::new("Degree", degree).show(ui, width).value(editor);
        let mut step = |icon, name| {
            icon_button(ui, icon, name, ROW_HEIGHT, false).on_hover_text(name).clicked()
        };
        let (down, up) =
            (step(Icon::Minus, "One degree less"), step(Icon::Plus, "One degree more"));
        typed.or(down.then_some(degree - 1.0)).or(up.then_some(degree + 1.0))
    });
    if let Some(degree) = wanted {
        editor.apply_to_active("Change degree", CurveEdit::SetDegree(degree.round() as usize));
    }
    let options =
        [(Ends::Bezier, "Bézier"), (Ends::Floating, "Floating"), (Ends::Closed, "Closed")];
    if let Some(ends) = row(ui, "Ends", |ui| choice(ui, curve.knots().ends(), &options)) {
        editor.apply_to_active("Change ends", CurveEdit::SetEnds(ends));
    }
    let [start, end] = curve.domain();
    if curve.is_bezier()
        && let Some(domain) = numbers(
            ui,
            editor,
            "Domain",
            &[("Start of the domain", start), ("End of the domain", end)],
        )
    {
        editor.apply_to_active("Change domain", CurveEdit::SetDomain([domain[0], domain[1]]));
    }
}

pub(super) fn bead_section<P: Point>(
    ui: &mut Ui,
    editor: &mut Editor,
    curve: &Curve<P>,
    node: &Node,
) {
    section(ui, "On the curve", ("bead", node.id()), |ui| {
        if let Some(t) = number(ui, editor, "t", editor.t()) {
            editor.set_t(t);
        }
        let (t, unit) = (editor.t(), editor.document().units.symbol());
        let Ok(sample) = curve.sample(t) else { return readout(ui, "Point", "at infinity") };
        let coordinates: Vec<String> =
            (0..P::DIMENSION).map(|axis| short(sample.point.coordinate(axis), 5)).collect();
        readout(ui, "Point", &coordinates.join(",  "));
        let curvature = sample.curvature.map(|curvature| {
            if curvature.abs() * node.bounds.size() < STRAIGHT { 0.0 } else { curvature }
        });
        let or_none = |text: Option<String>| text.unwrap_or_else(|| "none".to_owned());
        readout(
            ui,
            "Curvature κ",
            &or_none(curvature.map(|curvature| format!("{} /{unit}", short(curvature, 4)))),
        );
        readout(
            ui,
            "Radius",
            &or_none(
                curvature.map(|curvature| format!("{} {unit}", short(curvature.abs().recip(), 4))),
            ),
        );
        let [so_far, whole] = [t, curve.domain()[1]].map(|until| {
            node.length_until(until).map_or("∞".to_owned(), |length| short(length, 5))
        });
        readout(ui, "Length so far", &format!("{so_far} of {whole} {unit}"));
        if let Some(area) = node.area() {
            readout(ui, "Enclosed area", &format!("{} {unit}²", short(area.abs(), 5)));
        }
    });
}

/// All intervals, also the outer ones of floating ends, which have no leg to sit on.
fn intervals_section(ui: &mut Ui, editor: &mut Editor, node: &Node, part: &Part) {
    section(ui, "Knot intervals", ("intervals", node.id()), |ui| {
        if let Some((index, length)) =
            interval_fields(ui, editor, &part.curve.knots().intervals(), "")
        {
            editor.apply_to_active("Change knot interval", CurveEdit::SetInterval(index, length));
        }
    });
}

/// Returns the one that was entered. `suffix` ends the names of the fields.
pub(super) fn interval_fields(
    ui: &mut Ui,
    editor: &mut Editor,
    intervals: &[f64],
    suffix: &str,
) -> Option<(usize, f64)> {
    let (width, mut entered) = (share(ui, INTERVALS_PER_LINE), None);
    let (lines, gap) = (intervals.chunks(INTERVALS_PER_LINE), ui.spacing().item_spacing.y);
    let height = (lines.len() as f32 * (ROW_HEIGHT + gap) - gap).max(0.0);
    let (_, all) = ui.allocate_space(egui::vec2(ui.available_width(), height));
    let above = ((ui.clip_rect().top() - all.top()) / (ROW_HEIGHT + gap)) as usize;
    let seen = (ui.clip_rect().height() / ROW_HEIGHT) as usize + 2;
    for (line, lengths) in lines.enumerate().skip(above).take(seen) {
        let top = all.top() + line as f32 * (ROW_HEIGHT + gap);
        let rect = all.with_min_y(top).with_max_y(top + ROW_HEIGHT);
        let lengths = if ui.is_rect_visible(rect) { lengths } else { &[] };
        for (column, &length) in lengths.iter().enumerate() {
            let index = line * INTERVALS_PER_LINE + column;
            let left = column as f32 * (width + ui.spacing().item_spacing.x);
            let place = rect.with_max_x(rect.left() + width).translate(egui::vec2(left, 0.0));
            let typed = NumberField::new(&format!("Knot interval {index}{suffix}"), length)
                .show_at(ui, place);
            entered = typed.value(editor).map(|length| (index, length)).or(entered);
            if ui.rect_contains_pointer(place) && !editor.is_dragging() {
                editor.link = Some(Link::Interval(index));
            }
        }
    }
    entered
}
