//! The labels of knot intervals in space: on a curve's polygon, and on the two rows of a net that
//! pass through the selected point.

use egui::{Pos2, Rect, Vec2};

use super::gizmo::Gizmo;
use super::probe;
use super::target::ring;
use crate::app::editor::Editor;
use crate::app::tools::labels::{Crowd, IntervalLabel};
use crate::document::{CurveEdit, Edit, SurfaceEdit};
use crate::engine::curve::Knots;
use crate::engine::surface::{AnySurface, Direction};
use crate::scene::Node;

/// Which of the active object's knot intervals. A curve's run along u.
pub type Interval = (Direction, usize);

/// The knots of a plain curve or tensor-product surface.
pub fn knots_of(node: &Node, along: Direction) -> Option<&Knots> {
    match node.object.surface() {
        Some(AnySurface::Tensor(surface)) => Some(surface.knots(along)),
        _ => node.object.curve().filter(|_| along == Direction::U).map(|curve| curve.knots()),
    }
}

pub fn set_interval(node: &Node, (along, index): Interval, length: f64) -> Edit {
    match node.surface {
        Some(_) => Edit::Surface(node.id().clone(), SurfaceEdit::SetInterval(along, index, length)),
        None => Edit::Curve(node.id().clone(), CurveEdit::SetInterval(index, length)),
    }
}

pub fn labels(editor: &Editor) -> Vec<(Direction, IntervalLabel)> {
    let is_active =
        |node: &std::sync::Arc<Node>| editor.settings.selection.last() == Some(node.id());
    let Some(node) = editor.gripped_in_space().pop().filter(is_active) else { return Vec::new() };
    let rows: Vec<(Direction, Vec<usize>)> = match (node.object.surface(), editor.only_point()) {
        (Some(AnySurface::Tensor(surface)), Some((id, index))) if id == node.id() => {
            let row = |along: Direction| surface.place_of(index)[along.other() as usize];
            Direction::BOTH.map(|along| (along, surface.row(along, row(along)).collect())).into()
        }
        (None, _) if !node.is_path => vec![(Direction::U, (0..node.space_grips().len()).collect())],
        _ => return Vec::new(),
    };
    let sight = editor.sight();
    let on_screen = |index: &usize| sight.to_screen(node.space_grips()[*index]);
    let points = rows.iter().flat_map(|(_, row)| row).filter_map(on_screen);
    let knobs = points.chain(ring(editor).map(|ring| ring.knob())).chain(probe::bead(editor));
    let mut taken: Vec<Rect> =
        knobs.map(|at| Rect::from_center_size(at, Vec2::splat(16.0))).collect();
    taken.extend(Gizmo::of(editor, false).iter().flat_map(Gizmo::taken));
    let (mut crowd, mut labels) = (Crowd::of(taken), Vec::new());
    for (along, row) in &rows {
        let knots = knots_of(&node, *along).filter(|knots| !knots.is_bezier());
        if let Some((knots, points)) =
            knots.zip(row.iter().map(on_screen).collect::<Option<Vec<Pos2>>>())
        {
            let placed = crowd.labels_along(knots, &points, sight.rect);
            labels.extend(placed.into_iter().map(|label| (*along, label)));
        }
    }
    labels
}
