//! Gestures on the ruler and the graphs.

use egui::{CursorIcon, PointerButton, Pos2, Rect, Response, Sense, Ui};

use super::{Axis, Graphs, Rows, ruler};
use crate::app::App;
use crate::app::canvas::wheel;
use crate::app::editor::{Editor, Link, is_free};
use crate::app::format::{power_of_ten_below, rounded};
use crate::app::tools::Hint;
use crate::document::{CurveEdit, Edit};
use crate::scene::{Node, Part};

/// Within this many points a knot is grabbed, or snaps onto its neighbour.
const KNOT_REACH: f32 = 8.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Hover {
    #[default]
    Outside,
    Knot(f64),
    Ruler,
    Graph,
}

#[derive(Clone, Copy)]
pub struct Drag {
    pub axis: Axis,
    /// Where the dragged knot was. Without one, the drag moves t.
    knot: Option<f64>,
}

impl Graphs {
    pub fn hints(&self) -> Option<Vec<Hint>> {
        let (slide, zoom) = (("Drag", "move t"), ("Wheel", "zoom the axis"));
        Some(match self.hover {
            Hover::Outside => return None,
            Hover::Knot(_) if self.drag.is_some() => {
                vec![("Near a neighbour", "the knots merge"), ("Esc", "cancel")]
            }
            Hover::Knot(_) => vec![
                ("Drag", "move the knot"),
                ("Double-click", "repeat it"),
                ("Right-click", "remove it"),
            ],
            Hover::Ruler => vec![slide, ("Double-click", "insert a knot"), zoom],
            Hover::Graph => {
                vec![slide, ("Point at a basis function", "light its control point"), zoom]
            }
        })
    }
}

impl App {
    pub(in crate::app) fn graphs_input(&mut self, ui: &mut Ui) {
        let (graphs, editor, rows) = (&mut self.graphs, &mut self.editor, Rows::of(ui.max_rect()));
        (graphs.hover, graphs.drag) =
            (Hover::Outside, graphs.drag.filter(|_| editor.is_dragging()));
        let Some(node) = editor.active().filter(|node| !node.parts.is_empty()) else { return };
        let area = Rect::from_x_y_ranges(
            rows.ruler.x_range().expand(KNOT_REACH + 2.0),
            ui.max_rect().y_range(),
        );
        let response = ui.interact(area, ui.scope_id().with("ruler"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Canvas, true, "Knot ruler"));
        let axis = graphs.axis(&node, rows.ruler);
        let is_active = response.hovered() || graphs.drag.is_some() || response.drag_started();
        let Some(at) = ui.ctx().pointer_latest_pos().filter(|_| is_active) else { return };

        if response.drag_started_by(PointerButton::Primary) {
            let pressed_at = ui.input(|input| input.pointer.press_origin()).unwrap_or(at);
            graphs.drag = Some(Drag { axis, knot: knot_at(pressed_at, &axis, &rows, &node) });
            editor.playing = false;
            editor.begin_drag();
        }
        graphs.hover = match graphs.drag {
            Some(Drag { knot: Some(from), .. }) => {
                Hover::Knot(move_knot(from, at.x, &axis, &node, editor))
            }
            Some(Drag { knot: None, .. }) => {
                editor.slide_bead(axis.t(at.x), axis.per_point());
                Hover::Graph
            }
            None => point(at, &response, &axis, &rows, &node, editor),
        };
        if graphs.drag.is_some() && !response.dragged() {
            graphs.drag = None;
            editor.end_drag();
        }
        ui.ctx().set_cursor_icon(if matches!(graphs.hover, Hover::Knot(_)) {
            CursorIcon::ResizeHorizontal
        } else {
            CursorIcon::Crosshair
        });
        // Not the smoothed wheel, whose tail would follow the pointer here from the sidebar.
        if graphs.drag.is_none() {
            for (factor, _, by) in wheel(&response) {
                graphs.zoom(&node, &axis, factor * f64::from(by.y / 200.0).exp(), at.x, by.x);
            }
        }
    }
}

/// The pointer is over the panel, and drags nothing.
fn point(
    at: Pos2,
    response: &Response,
    axis: &Axis,
    rows: &Rows,
    node: &Node,
    editor: &mut Editor,
) -> Hover {
    let (knot, is_on_ruler) = (knot_at(at, axis, rows, node), at.y <= rows.ruler.bottom());
    if response.clicked() {
        editor.slide_bead(knot.unwrap_or(axis.t(at.x)), axis.per_point());
    }
    if response.double_clicked() && is_on_ruler && has_free_knots(node) {
        editor.apply_to_active("Insert knot", CurveEdit::InsertKnot(editor.t()));
    }
    if let Some(knot) = knot.filter(|_| response.secondary_clicked()) {
        editor.apply_to_active("Remove knot", CurveEdit::RemoveKnot(knot));
    }
    if let Some(part) = node.editable().filter(|_| knot.is_none()) {
        editor.link = link_at(at, axis, rows, part);
    }
    knot.map_or(if is_on_ruler { Hover::Ruler } else { Hover::Graph }, Hover::Knot)
}

fn has_free_knots(node: &Node) -> bool {
    is_free(node) && node.editable().is_some()
}

fn knot_at(at: Pos2, axis: &Axis, rows: &Rows, node: &Node) -> Option<f64> {
    let on_line =
        has_free_knots(node) && (at.y - ruler::line_of(rows.ruler)).abs() <= 1.5 * KNOT_REACH;
    nearest_knot(
        node.parts[0].curve.knots().values().iter().copied().filter(|_| on_line),
        at.x,
        axis,
    )
}

fn nearest_knot(knots: impl Iterator<Item = f64>, x: f32, axis: &Axis) -> Option<f64> {
    let distance = |&knot: &f64| (axis.x(knot) - x).abs();
    knots
        .filter(|knot| distance(knot) <= KNOT_REACH)
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

/// Returns where the knot is now.
fn move_knot(from: f64, x: f32, axis: &Axis, node: &Node, editor: &mut Editor) -> f64 {
    let before = editor.history().committed().get(node.id()).and_then(|object| object.curve());
    let knots = before.map(|curve| curve.knots().values().to_vec()).unwrap_or_default();
    let low = knots.iter().rfind(|&&knot| knot < from).copied().unwrap_or(f64::MIN);
    let high = knots.iter().find(|&&knot| knot > from).copied().unwrap_or(f64::MAX);
    let free = rounded(axis.t(x), power_of_ten_below(3.0 * axis.per_point())).clamp(low, high);
    let to = nearest_knot([low, high].into_iter(), x, axis).unwrap_or(free);
    editor.preview("Move knot", &Edit::Curve(node.id().clone(), CurveEdit::MoveKnot { from, to }));
    to
}

/// On the ruler, the span; in the basis graph, the control point of the nearest function.
fn link_at(at: Pos2, axis: &Axis, rows: &Rows, part: &Part) -> Option<Link> {
    let ([start, end], t, knots) = (part.curve.domain(), axis.t(at.x), part.curve.knots());
    if !(start..end).contains(&t) {
        return None;
    }
    if !rows.basis.y_range().contains(at.y) {
        return (!part.curve.is_bezier())
            .then(|| Link::Interval(knots.span_at(t) as usize + knots.lead()));
    }
    let height = f64::from((rows.basis.bottom() - at.y) / rows.basis.height());
    let nearest = part
        .curve
        .shares(t)
        .into_iter()
        .min_by(|a, b| (a.1 - height).abs().total_cmp(&(b.1 - height).abs()));
    nearest.map(|(index, _)| Link::Point(index))
}
