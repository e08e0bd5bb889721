//! Painting the pane: its heading, the mesh with what is marked in it, and the labels.

use egui::{Align2, Rect, Ui, vec2};

use super::pen::Pen;
use super::picture::Picture;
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
        let (theme, first_shape) = (Theme::of(ui.ctx()), Picture::next_shape(ui));
        let parts = Parts::of(ui.max_rect(), &self.editor);
        ui.painter().rect_filled(ui.max_rect(), 0, theme.surface);
        self.paint_heading(ui, &theme);
        self.replay_card(ui, parts.card);
        let Some(node) = self.editor.active_tspline() else { return };
        let replay = self.editor.replay().filter(|_| self.editor.is_looking_back());
        let then = replay.as_ref().map(|replay| &replay.record.refined.spline);
        let Some(spline) = then.or(tspline_of(&node)) else { return };
        self.tmesh.follow(replay.as_ref(), parts.view);
        let chart = self.tmesh.chart(spline, parts.view);
        let painter = ui.painter_at(parts.view.expand(15.0));
        let pen = Pen { painter: &painter, chart: &chart, theme: &theme };
        if let Some(replay) = &replay {
            pen.replay(replay);
            for (text, rect) in labels::knot_labels(spline, &chart, parts.view) {
                ui.painter().text(
                    rect.center(),
                    Align2::CENTER_CENTER,
                    text,
                    theme::small(),
                    theme.text,
                );
            }
        } else {
            self.paint_mesh(&pen, &node, spline);
            self.interval_labels(ui, &pen, &node, spline, parts.view);
        }
        if let Some((Drag::Box(corner), at)) = self.tmesh.drag.as_ref().zip(self.tmesh.pointer) {
            rubber_box(Rect::from_two_pos(*corner, at), ui.painter(), &theme);
        }
        self.tmesh.shown = Some((chart, parts.view));
        self.export_button(ui, first_shape, parts.card);
    }

    fn paint_heading(&self, ui: &Ui, theme: &Theme) {
        let (painter, at) = (ui.painter(), ui.max_rect().min + vec2(PADDING, 24.0));
        let title = painter.text(
            at,
            Align2::LEFT_CENTER,
            "Parameter space",
            theme::strong(13.0),
            theme.text,
        );
        let weak =
            |at, align, text: &str| painter.text(at, align, text, theme::body(), theme.weak_text);
        weak(title.right_center() + vec2(10.0, 0.0), Align2::LEFT_CENTER, "s →   t ↑");
        // The sidebar says this, and more, while it shows the Shape tab.
        if let Some(tally) = self.tally().filter(|_| self.presenting || self.tab != Tab::Shape) {
            weak(title.left_bottom() + vec2(0.0, 3.0), Align2::LEFT_TOP, &tally);
        }
    }

    fn tally(&self) -> Option<String> {
        let node = self.editor.active_tspline()?;
        let (points, as_nurbs) =
            tspline_of(&node).map(|spline| (spline.controls().len(), spline.nurbs_count()))?;
        Some(format!("{points} points  ·  {as_nurbs} as a NURBS"))
    }

    fn interval_labels(
        &mut self,
        ui: &mut Ui,
        pen: &Pen<'_>,
        node: &Node,
        spline: &TSpline,
        view: Rect,
    ) {
        let (labels, theme) = (labels::labels(spline, pen.chart, view), pen.theme);
        if self.tmesh.zoom <= 1.0 && labels::are_some_missing(spline, &labels) {
            let at = view.center_bottom() + vec2(0.0, labels::BELOW + 3.0);
            let hint = "Zoom in for the other intervals";
            ui.painter().text(at, Align2::CENTER_CENTER, hint, theme::small(), theme.weak_text);
        }
        for (along, label) in labels {
            let is_lit = self.tmesh.spot == Spot::Interval(along, label.index);
            label.paint(is_lit, ui.painter(), theme);
        }
        if let Some(((along, line), length)) =
            Typing::show(&mut self.tmesh.typing, ui, &mut self.editor)
        {
            let edit = SurfaceEdit::SetInterval(along, line, length);
            self.editor.apply("Change knot interval", &Edit::Surface(node.id().clone(), edit));
            ui.ctx().request_repaint();
        }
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
        if let Some(probe) = editor.probe().filter(|_| editor.settings.space.shows(Layer::Probe)) {
            pen.probe(probe);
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
