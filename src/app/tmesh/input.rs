//! Gestures in the T-mesh.

use egui::{CursorIcon, PointerButton, Pos2, Rect, Response, Sense, Ui};

use super::labels::labels;
use super::{Drag, Parts, Spot, why_button};
use crate::app::App;
use crate::app::commands::Command;
use crate::app::editor::{Link, is_free, tspline_of};
use crate::app::panels::menu_style;
use crate::app::tools::{Hint, INTERVAL_HINTS, IntervalScrub, Pointer, ToolKind, Typing};
use crate::document::{Edit, SurfaceEdit};
use crate::engine::surface::Direction;
use crate::scene::Node;

/// How much a point of scrolling zooms, and how far it can.
const ZOOM_PER_POINT: f32 = 1.004;
const MOST_ZOOM: f32 = 200.0;

pub const REFINING_HINTS: [Hint; 3] =
    [("Click", "split the face"), ("Shift", "the other direction"), ("Alt", "anywhere")];

impl App {
    pub(in crate::app) fn tmesh_input(&mut self, ui: &mut Ui) {
        let Some(node) = self.editor.active_tspline() else { return };
        let parts = Parts::of(ui.max_rect(), &self.editor);
        let response =
            ui.interact(parts.field, ui.scope_id().with("mesh"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Canvas, true, "T-mesh"));
        self.move_mesh_view(&node, &response, parts.view);
        self.tmesh.drag.take_if(|_| !self.editor.is_dragging());
        let (at, modifiers) = ui.input(|input| (input.pointer.latest_pos(), input.modifiers));
        let pressed_at = ui.input(|input| input.pointer.press_origin()).or(at);
        let is_over = response.hovered() && !response.context_menu_opened()
            || response.dragged()
            || response.drag_stopped();
        let can_edit = is_free(&node) && self.tool.kind() != ToolKind::Simplify;
        self.tmesh.pointer = at.filter(|_| is_over && can_edit);
        if self.tmesh.drag.is_none() && !response.context_menu_opened() {
            self.tmesh.spot = Spot::Nothing;
        }
        if let Some((at, pressed_at)) = self.tmesh.pointer.zip(pressed_at) {
            let pointer =
                Pointer { at, pressed_at, modifiers, snapping: self.preferences.snapping };
            if self.editor.is_looking_back() {
                self.editor.refining.replay.take_if(|_| response.clicked());
            } else {
                self.mesh_gesture(&node, &response, pointer, parts.view);
            }
        }
        if matches!(self.tmesh.spot, Spot::Vertex(_) | Spot::Edge(..)) {
            let menu = egui::Popup::context_menu(&response).style(menu_style);
            menu.show(|ui| {
                self.menu_items(ui, &[&[Command::Delete, Command::ResetWeights]]);
                why_button(ui, &mut self.editor);
            });
        }
    }

    fn move_mesh_view(&mut self, node: &Node, response: &Response, view: Rect) {
        let pane = &mut self.tmesh;
        if pane.id.replace(node.id().clone()).as_ref() != Some(node.id()) {
            pane.fit();
        }
        let mut whole = pane.whole(view);
        if response.dragged_by(PointerButton::Middle)
            || response.dragged_by(PointerButton::Secondary)
        {
            whole = whole.translate(response.drag_delta());
        }
        if let Some(at) = response.hover_pos() {
            let factor = response.ctx.input(|input| {
                input.zoom_delta() * ZOOM_PER_POINT.powf(input.smooth_scroll_delta().y)
            });
            let zoom = whole.width() / view.width();
            let factor = (zoom * factor).clamp(1.0, MOST_ZOOM) / zoom;
            whole = Rect::from_min_size(at + (whole.min - at) * factor, whole.size() * factor);
        }
        pane.zoom = (whole.width() / view.width()).max(1.0);
        pane.corner = ((whole.min - view.min) / view.size())
            .clamp(egui::Vec2::splat(1.0 - pane.zoom), egui::Vec2::ZERO);
    }

    fn mesh_gesture(
        &mut self,
        node: &Node,
        response: &Response,
        pointer: Pointer,
        view: Rect,
    ) -> Option<()> {
        let (spline, pane, editor, id) =
            (tspline_of(node)?, &mut self.tmesh, &mut self.editor, node.id());
        let chart = pane.chart(spline, view);
        let label_at = |at: Pos2| {
            labels(spline, &chart, view)
                .into_iter()
                .find(|(_, label)| label.rect.expand(2.0).contains(at))
        };
        if pane.drag.is_none() {
            pane.spot = match label_at(pointer.pressed_at) {
                Some((along, label)) => Spot::Interval(along, label.index),
                None if view.expand(12.0).contains(pointer.pressed_at) => {
                    Spot::at(pointer.pressed_at, pointer.modifiers, spline, &chart)
                }
                None => Spot::Nothing,
            };
        }
        if response.drag_started_by(PointerButton::Primary) {
            editor.begin_drag();
            pane.drag = Some(match label_at(pointer.pressed_at) {
                Some((along, label)) => {
                    let [start, end] = spline.domain()[along as usize];
                    // The domain runs from the fourth knot to the fourth last.
                    let intervals = spline.knots(along).len() - 7;
                    let usual = (end - start) / intervals as f64;
                    Drag::Interval(
                        along,
                        label.index,
                        IntervalScrub::new(label.length, usual, pointer),
                    )
                }
                None => Drag::Box(pointer.pressed_at),
            });
        }
        match (&mut pane.drag, pane.spot) {
            (Some(Drag::Interval(along, line, scrub)), _) => {
                let edit = SurfaceEdit::SetInterval(*along, *line, scrub.length(pointer));
                editor.preview("Change knot interval", &Edit::Surface(id.clone(), edit));
            }
            (Some(Drag::Box(corner)), _) if response.drag_stopped() => {
                let rect = Rect::from_two_pos(*corner, pointer.at);
                let inside = (0..spline.places().len())
                    .filter(|&vertex| rect.contains(chart.of_place(spline.places()[vertex])));
                editor.select_points(
                    inside.map(|vertex| (id.clone(), vertex)),
                    pointer.modifiers.shift,
                );
            }
            (Some(_), _) => {}
            (None, Spot::Vertex(vertex)) if response.clicked() || response.secondary_clicked() => {
                editor.click_point(id, vertex, pointer.modifiers.shift)
            }
            (None, Spot::Edge(edge, _)) if response.secondary_clicked() => {
                editor.select_points(spline.edges()[edge].map(|end| (id.clone(), end)), false)
            }
            (None, Spot::Interval(along, line)) if response.double_clicked() => {
                let (_, label) = label_at(pointer.at)?;
                pane.typing = Some(Typing::new((along, line), label.rect.center(), label.length));
            }
            (None, spot) => match (spot.request(), response.clicked()) {
                (Some(request), is_click) => editor.offer_refinement(request, pointer.at, is_click),
                (None, true) if spot == Spot::Nothing => editor.points.clear(),
                (None, _) => {}
            },
        }
        if response.drag_stopped() && pane.drag.take().is_some() {
            editor.end_drag();
        }
        response.ctx.set_cursor_icon(match pane.spot {
            Spot::Vertex(vertex) => {
                editor.link = Some(Link::Point(vertex));
                CursorIcon::PointingHand
            }
            Spot::Interval(Direction::U, _) => CursorIcon::ResizeHorizontal,
            Spot::Interval(Direction::V, _) => CursorIcon::ResizeVertical,
            spot if spot.request().is_some() => CursorIcon::Crosshair,
            _ => CursorIcon::Default,
        });
        Some(())
    }

    /// While the pointer is over the T-mesh.
    pub(in crate::app) fn tmesh_hints(&self) -> Option<Vec<Hint>> {
        self.editor.active_tspline().and(self.tmesh.pointer)?;
        let mut hints = match self.tmesh.spot {
            _ if self.editor.is_looking_back() => {
                vec![("← →", "step"), ("Click or Esc", "leave the replay")]
            }
            Spot::Vertex(_) => vec![
                ("Click", "show its rays and its function"),
                ("Shift-click", "select more"),
                ("Right-click", "remove it, or ask why it is here"),
            ],
            Spot::Edge(_, Some(_)) => vec![
                ("Click", "add a point"),
                ("Alt", "anywhere"),
                ("Right-click", "remove the edge"),
            ],
            Spot::Edge(_, None) => vec![("Right-click", "remove the edge")],
            Spot::Face(_) => REFINING_HINTS
                .into_iter()
                .chain([("Drag", "select in a box"), ("Wheel", "zoom")])
                .collect(),
            Spot::Interval(..) => INTERVAL_HINTS.into(),
            Spot::Nothing => {
                vec![("Drag", "select in a box"), ("Wheel", "zoom"), ("Right-drag", "pan")]
            }
        };
        hints.extend((self.tmesh.zoom > 1.0).then_some(("F", "the whole mesh")));
        Some(hints)
    }
}
