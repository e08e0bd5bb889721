//! Painting the pane: its heading, the mesh with what is marked in it, and the labels.

use egui::{Align2, Rect, Ui, vec2};

use super::pen::Pen;
use super::{Drag, Facts, Parts, Spot, labels};
use crate::app::App;
use crate::app::editor::{Link, tspline_of};
use crate::app::panels::Tab;
use crate::app::theme::{self, PADDING, Theme};
use crate::app::tools::{Typing, glow, rubber_box};
use crate::document::{Edit, SurfaceEdit};
use crate::engine::surface::tspline::TSpline;
use crate::scene::Node;
use crate::scene::space::Layer;

/// What a click would add is paler than what one did.
const PREVIEW_OPACITY: f32 = 0.6;

impl App {
    pub(in crate::app) fn tmesh_paint(&mut self, ui: &mut Ui) {
        let (theme, parts) = (Theme::of(ui.ctx()), Parts::of(ui.max_rect()));
        ui.painter().rect_filled(ui.max_rect(), 0, theme.surface);
        let title = ui.max_rect().min + vec2(PADDING, 24.0);
        let title = ui.painter().text(
            title,
            Align2::LEFT_CENTER,
            "Parameter space",
            theme::strong(13.0),
            theme.text,
        );
        ui.painter().text(
            title.right_center() + vec2(10.0, 0.0),
            Align2::LEFT_CENTER,
            "s →   t ↑",
            theme::body(),
            theme.weak_text,
        );
        self.replay_card(ui, parts.card);
        // The sidebar says this, and more, while it shows the Shape tab.
        if self.presenting || self.tab != Tab::Shape {
            let at = title.left_bottom() + vec2(0.0, 3.0);
            ui.painter().text(
                at,
                Align2::LEFT_TOP,
                self.tally().unwrap_or_default(),
                theme::body(),
                theme.weak_text,
            );
        }
        let Some(node) = self.editor.active_tspline() else { return };
        let replay = self.editor.replay().filter(|_| self.editor.is_looking_back());
        let Some(spline) =
            replay.as_ref().map(|replay| &replay.record.refined.spline).or(tspline_of(&node))
        else {
            return;
        };
        let (chart, painter) =
            (self.tmesh.chart(spline, parts.view), ui.painter_at(parts.view.expand(13.0)));
        let pen = Pen { painter: &painter, chart: &chart, theme: &theme };
        match &replay {
            Some(replay) => pen.replay(replay),
            None => self.paint_mesh(&pen, &node, spline),
        }
        let labels = labels::labels(spline, &chart, parts.view);
        if self.tmesh.zoom <= 1.0 && labels::are_some_missing(spline, &labels) {
            let at = egui::pos2(parts.view.center().x, parts.view.bottom() + labels::BELOW + 3.0);
            ui.painter().text(
                at,
                Align2::CENTER_CENTER,
                "Zoom in for the other intervals",
                theme::small(),
                theme.weak_text,
            );
        }
        for (along, label) in labels {
            label.paint(
                self.tmesh.spot == Spot::Interval(along, label.index),
                ui.painter(),
                &theme,
            );
        }
        if let Some((Drag::Box(corner), at)) = self.tmesh.drag.as_ref().zip(self.tmesh.pointer) {
            rubber_box(Rect::from_two_pos(*corner, at), ui.painter(), &theme);
        }
        if let Some(((along, line), length)) =
            Typing::show(&mut self.tmesh.typing, ui, &mut self.editor)
        {
            let edit = SurfaceEdit::SetInterval(along, line, length);
            self.editor.apply("Change knot interval", &Edit::Surface(node.id().clone(), edit));
            ui.ctx().request_repaint();
        }
        self.tmesh.shown = Some((chart, parts.view));
    }

    fn tally(&self) -> Option<String> {
        let node = self.editor.active_tspline()?;
        let (points, as_nurbs) =
            tspline_of(&node).map(|spline| (spline.controls().len(), spline.nurbs_count()))?;
        let moved = self.editor.movement();
        Some(format!("{points} points  ·  {as_nurbs} as a NURBS  ·  moved {moved}"))
    }

    fn paint_mesh(&mut self, pen: &Pen<'_>, node: &Node, spline: &TSpline) {
        let (aimed, editor) = (self.editor.aimed(), &self.editor);
        let selected: Vec<usize> =
            editor.points.get(node.id()).into_iter().flatten().copied().collect();
        let blend = editor.only_point().and(selected.first()).map(|&vertex| spline.blend(vertex));
        blend.inspect(|blend| pen.support(blend));
        if editor.settings.space.shows(Layer::Patches) {
            pen.patches(&node.patches);
        }
        pen.edges(Facts::of(&mut self.tmesh.facts, spline).lines.iter().copied());
        if editor.settings.space.shows(Layer::Extensions) {
            pen.extensions(Facts::of(&mut self.tmesh.facts, spline));
        }
        let lit = self.lit_edges(spline).into_iter();
        lit.for_each(|edge| pen.segment(spline.segment(edge), 3.0, pen.theme.accent));
        // What a click would add takes the place of what the last one did.
        let latest = editor.replay().filter(|_| aimed.is_none());
        latest.as_ref().inspect(|replay| pen.new_edges(&replay.record.steps));
        blend.inspect(|blend| pen.rays(blend));
        pen.vertices(spline.places());
        latest.inspect(|replay| pen.new_points(&replay.record.refined, replay.new_points()));
        selected.into_iter().for_each(|vertex| pen.dot(spline.places()[vertex], pen.theme.accent));
        if let Some(Link::Point(vertex)) = editor.link {
            spline
                .places()
                .get(vertex)
                .inspect(|&&place| glow(pen.chart.of_place(place), pen.theme.accent, pen.painter));
        }
        if let Some(aimed) = aimed {
            let mut painter = pen.painter.clone();
            painter.multiply_opacity(PREVIEW_OPACITY);
            let pen =
                Pen { chart: &pen.chart.refined(&aimed.refined.spline), painter: &painter, ..*pen };
            pen.new_edges(&aimed.steps);
            pen.new_points(&aimed.refined, aimed.refined.added());
        }
    }

    /// The edges that are tied to the hovered interval, or the one that is selected.
    pub(super) fn lit_edges(&self, spline: &TSpline) -> Vec<usize> {
        match self.tmesh.spot {
            Spot::Interval(along, line) if line + 1 < spline.knots(along).len() => {
                spline.tied_edges(along, line)
            }
            _ => self.editor.selected_edge().into_iter().collect(),
        }
    }
}
