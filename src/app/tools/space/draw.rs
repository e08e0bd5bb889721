//! Drawing a B-spline in space: on the ground, or in a side view on the plane that faces it.

use egui::{CursorIcon, Painter};
use glam::DVec3;

use super::carry::{curve_ends, snapped};
use crate::app::editor::Editor;
use crate::app::sight::Sight;
use crate::app::theme::Theme;
use crate::app::tools::handles::POINT_REACH;
use crate::app::tools::{Flow, Gesture, Hint, Pointer, Tool, ToolKind};
use crate::document::{AnyCurve, Edit, Id};
use crate::engine::curve::{Curve, Ends, Knots};

const NAME: &str = "Curve";

#[derive(Default)]
pub struct Draw {
    first: Option<DVec3>,
    /// The curve, once it has two points. The document holds them, so that undo takes one back.
    id: Option<Id>,
    next: Option<DVec3>,
}

impl Draw {
    fn points(&self, editor: &Editor) -> Vec<DVec3> {
        let drawn = self.id.as_ref().and_then(|id| editor.history().committed().space_curve(id));
        let points = drawn.map(|curve| curve.controls().iter().map(|c| c.point()).collect());
        points.unwrap_or_else(|| self.first.into_iter().collect())
    }

    /// The plane passes through the last point, so a curve that starts on another's end stays level
    /// with it.
    fn place(&self, points: &[DVec3], pointer: Pointer, editor: &Editor) -> Option<DVec3> {
        let sight = editor.sight();
        let ends: Vec<_> =
            curve_ends(editor).into_iter().filter(|end| !points.contains(end)).collect();
        let ground = if sight.eye.y_up { DVec3::Y } else { DVec3::Z };
        let facing = Sight::nearest_axis(sight.toward_viewer()).abs();
        let normal = if sight.toward_viewer().dot(ground).abs() > 0.25 { ground } else { facing };
        let through = points.last().copied().unwrap_or_default();
        let free = |place: DVec3| sight.tidied(place) * (1.0 - normal) + through * normal;
        snapped(&ends, pointer.at, pointer, &sight)
            .or_else(|| sight.on_plane(pointer.at, through, normal).map(free))
    }

    fn edit(&self, points: &[DVec3], ends: Ends, editor: &Editor) -> Option<Edit> {
        let knots = Knots::even(points.len().checked_sub(1)?.min(3), points.len(), ends).ok()?;
        let curve = AnyCurve::from(Curve::bspline(points.iter().copied(), knots).ok()?);
        let curve = if curve.is_plane() { curve.plan().into_owned().into() } else { curve };
        Some(match self.id.clone().filter(|id| editor.history().committed().get(id).is_some()) {
            Some(id) => Edit::Replace(id, vec![curve]),
            None => Edit::Add(vec![editor.new_object(NAME, curve)]),
        })
    }
}

impl Tool for Draw {
    fn kind(&self) -> ToolKind {
        ToolKind::Bspline
    }

    fn handle(&mut self, gesture: Gesture, pointer: Pointer, editor: &mut Editor) -> Flow {
        editor.end_preview();
        let mut points = self.points(editor);
        self.next = self.place(&points, pointer, editor).filter(|_| gesture != Gesture::Leave);
        let is_on = |point: &DVec3| {
            editor
                .sight()
                .to_screen(*point)
                .is_some_and(|at| at.distance(pointer.at) <= POINT_REACH)
        };
        let closes = points.len() > 2 && is_on(&points[0]);
        points.extend(self.next.filter(|_| !closes && !points.last().is_some_and(is_on)));
        let edit = self.edit(&points, if closes { Ends::Closed } else { Ends::Bezier }, editor);
        match (gesture, edit) {
            (Gesture::DoubleClick, _) => return Flow::Finished,
            (Gesture::Click | Gesture::DragEnd, None) => self.first = self.next,
            (Gesture::Click | Gesture::DragEnd, Some(edit)) => {
                if let Edit::Add(objects) = &edit {
                    self.id = Some(objects[0].id.clone());
                }
                editor.apply("Draw curve", &edit);
                editor.select(self.id.iter().cloned().collect());
                return if closes { Flow::Finished } else { Flow::Continue };
            }
            (_, Some(edit)) => editor.preview(NAME, &edit),
            (_, None) => {}
        }
        Flow::Continue
    }

    fn hints(&self, _: &Editor) -> Vec<Hint> {
        vec![
            ("Click", "add a control point"),
            ("Enter", "finish"),
            ("Click the first point", "close"),
            ("N or R", "draw upright, in a side view"),
        ]
    }

    fn cursor(&self) -> CursorIcon {
        CursorIcon::Crosshair
    }

    fn paint(&self, painter: &Painter, editor: &Editor, theme: &Theme) {
        let places = self.first.into_iter().chain(self.next);
        for at in places.filter_map(|point| editor.sight().to_screen(point)) {
            painter.circle(at, 4.0, theme.surface, (1.5, theme.accent));
        }
    }
}
