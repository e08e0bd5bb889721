//! The parameter space of the active T-spline, beside the 3D view. The two share one selection and
//! one hover.
//!
//! `chart` puts knot lines on the screen, `aim` finds what the pointer is on, and `input` acts on
//! that. `paint` shows the mesh, `card` the replay under it, and `stage` the same marks in space.

mod aim;
mod card;
mod chart;
mod facts;
mod input;
mod labels;
mod paint;
mod pen;
mod picture;
mod stage;

use egui::{Pos2, Rect, Vec2, vec2};
use glam::DVec2;

pub use aim::Spot;
pub use card::why_button;
pub use chart::Chart;
pub use facts::Facts;
pub use input::REFINING_HINTS;
#[cfg(test)]
pub use labels::labels as interval_labels;

use super::editor::{Editor, Replay};
use super::format::short;
use super::tools::{IntervalScrub, Typing};
use crate::document::Id;
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::TSpline;
use picture::Picture;

#[derive(Default)]
pub struct TMesh {
    /// The object that the view was last set for.
    id: Option<Id>,
    /// How much larger than its view the mesh is, and where its top left is, in sizes of the view.
    zoom: f32,
    corner: Vec2,
    pointer: Option<Pos2>,
    spot: Spot,
    drag: Option<Drag>,
    typing: Option<Typing<(Direction, usize)>>,
    /// The step of a replay that the view was last set for.
    followed: Option<usize>,
    /// The pane as it was when Export was pressed.
    picture: Option<Picture>,
    pub facts: Option<Facts>,
    /// The chart that was last drawn, and the view that it was seen through.
    pub shown: Option<(Chart, Rect)>,
}

enum Drag {
    Interval(Direction, usize, IntervalScrub),
    Box(Pos2),
}

/// The parts of the pane.
struct Parts {
    /// The mesh with its labels.
    field: Rect,
    /// The mesh.
    view: Rect,
    card: Rect,
}

impl Parts {
    fn of(pane: Rect, editor: &Editor) -> Self {
        // Where there is room, the mesh stays put when the first replay comes.
        let is_idle = pane.height() < 2.5 * card::HEIGHT && editor.replay().is_none();
        let height = if is_idle { card::IDLE_HEIGHT } else { card::HEIGHT };
        let (above, card) =
            pane.split_top_bottom_at_y(pane.bottom() - height.min(0.5 * pane.height()));
        let field = above.with_min_y(above.top() + 54.0);
        let room = Rect::from_min_max(
            field.min + vec2(labels::LEFT + 8.0, 14.0),
            field.max - vec2(26.0, labels::BELOW + 10.0),
        );
        // Not far from square, however the window is shaped.
        let size = room.size().min(1.7 * vec2(room.height(), room.width())).max(Vec2::splat(20.0));
        Self { field, view: Rect::from_center_size(room.center(), size), card }
    }
}

impl TMesh {
    /// Its share of the room that it has with the 3D view.
    pub fn width(room: f32) -> f32 {
        (0.42 * room).clamp(300.0_f32.min(0.6 * room), 640.0)
    }

    pub fn fit(&mut self) {
        (self.zoom, self.corner) = (1.0, Vec2::ZERO);
    }

    /// Shows the whole mesh again, when a replay comes to a step that is not all in view.
    fn follow(&mut self, replay: Option<&Replay>, view: Rect) {
        let step = replay.map(|replay| replay.step);
        let is_new = std::mem::replace(&mut self.followed, step) != step;
        let Some(replay) = replay.filter(|_| is_new) else { return };
        let chart = self.chart(&replay.record.refined.spline, view);
        let support = replay.blend().map(|blend| chart.of_face(blend.support()));
        let points = replay.current().into_iter().flat_map(|step| step.points());
        let mut places = points.map(|&place| chart.of_place(place));
        if support.is_some_and(|rect| !view.contains_rect(rect))
            || places.any(|at| !view.contains(at))
        {
            self.fit();
        }
    }

    /// Whether a knot interval is being dragged.
    pub fn is_scrubbing(&self) -> bool {
        matches!(self.drag, Some(Drag::Interval(..)))
    }

    fn whole(&self, view: Rect) -> Rect {
        Rect::from_min_size(view.min + self.corner * view.size(), self.zoom.max(1.0) * view.size())
    }

    fn chart(&self, spline: &TSpline, view: Rect) -> Chart {
        Chart::new(spline, self.whole(view))
    }

    /// The parameters under the pointer, for the status bar.
    pub fn readout(&self) -> Option<String> {
        Some(readout(self.shown.as_ref()?.0.parameters(self.pointer?)))
    }
}

pub fn readout(at: DVec2) -> String {
    format!("s {}   t {}", short(at.x, 3), short(at.y, 3))
}
