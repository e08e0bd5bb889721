//! The Refine tool: local refinement by a click on the surface itself.

use egui::{CursorIcon, Painter, Pos2, Rect, Vec2};
use glam::DVec2;

use crate::app::editor::{Editor, Link, is_free, tspline_of};

use crate::app::theme::{Theme, colour};
use crate::app::tmesh::{Chart, REFINING_HINTS, Spot, readout};
use crate::app::tools::{Flow, Gesture, Hint, Pointer, Tool, ToolKind};
use crate::document::{Edit, Id, SurfaceEdit};
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::Step;
use crate::scene::space::Hit;

/// The T-mesh is aimed at as if its knot lines were about this many points apart.
const PITCH: f32 = 60.0;

#[derive(Default)]
pub struct Refine {
    hit: Option<Hit>,
    spot: Spot,
}

impl Tool for Refine {
    fn kind(&self) -> ToolKind {
        ToolKind::Refine
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        (self.hit, self.spot) =
            (editor.hit(pointer.at).filter(|_| gesture != Gesture::Leave), Spot::Nothing);
        let node = self
            .hit
            .as_ref()
            .and_then(|hit| editor.scene.nodes.get(&hit.id))
            .filter(|node| is_free(node));
        let (Some(node), Some(hit)) = (node.cloned(), &self.hit) else { return Flow::Continue };
        let is_click = matches!(gesture, Gesture::Click | Gesture::DoubleClick);
        let is_active = editor.settings.selection.last() == Some(node.id());
        match tspline_of(&node) {
            Some(spline) if is_active && !editor.is_looking_back() => {
                let counts = Direction::BOTH.map(|along| spline.knots(along).len() as f32);
                let chart =
                    Chart::new(spline, Rect::from_min_size(Pos2::ZERO, PITCH * Vec2::from(counts)));
                self.spot =
                    Spot::at(chart.of_parameters(hit.at), pointer.modifiers, spline, &chart);
                match (self.spot, self.spot.request()) {
                    (_, Some(request)) => editor.offer_refinement(request, pointer.at, is_click),
                    (Spot::Vertex(vertex), _) if is_click => editor.select_point(node.id(), vertex),
                    (Spot::Vertex(vertex), _) => editor.link = Some(Link::Point(vertex)),
                    _ => {}
                }
            }
            spline if is_click => {
                editor.refining.replay = None;
                editor.select(vec![node.id().clone()]);
                if spline.is_none() {
                    editor.apply(
                        "To T-spline",
                        &Edit::Surface(node.id().clone(), SurfaceEdit::ToTSpline),
                    );
                }
            }
            _ => {}
        }
        Flow::Continue
    }

    fn hints(&self, editor: &Editor) -> Vec<Hint> {
        let mut hints = match self.spot {
            Spot::Face(_) => REFINING_HINTS.into(),
            Spot::Edge(_, Some(_)) => vec![("Click", "add a point"), ("Alt", "anywhere")],
            Spot::Vertex(_) => vec![("Click", "show this point's function")],
            _ if editor.active_tspline().is_some() => vec![("Click a face", "split it")],
            _ => vec![("Click a surface", "make it a T-spline")],
        };
        hints.extend([("Right-drag", "orbit"), ("V", "drag points")]);
        hints
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Crosshair
    }

    fn hovered(&self) -> Option<&Id> {
        self.hit.as_ref().filter(|_| self.spot == Spot::Nothing).map(|hit| &hit.id)
    }

    fn readout(&self, _: &Editor) -> Option<String> {
        self.hit.as_ref().map(|hit| readout(hit.at))
    }

    /// The new edge where it runs on the surface, which is under the pointer. Its control points
    /// may be far from there.
    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        let Some(aimed) = editor.aimed().filter(|_| self.spot.request().is_some()) else { return };
        let (spline, sight) = (&aimed.refined.spline, editor.sight());
        let Some(Step::Requested { edge: Some(edge), .. }) = aimed.steps.first() else { return };
        let [low, high] = [0, 1].map(|end| DVec2::from(spline.domain().map(|range| range[end])));
        let [from, to] = edge.ends().map(|end| spline.parameters(end).clamp(low, high));
        let place = |step: u32| {
            sight.to_screen(spline.sample(from.lerp(to, f64::from(step) / 12.0)).ok()?.point)
        };
        let ink = colour(theme.palette.construction).gamma_multiply(0.45);
        painter.line((0..=12).filter_map(place).collect(), (5.0, ink));
    }
}
