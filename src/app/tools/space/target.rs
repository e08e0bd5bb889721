//! What can be grabbed in space, and which of it is under the pointer.

use std::sync::Arc;

use egui::Pos2;
use glam::{DVec2, DVec3};

use super::carry::is_axis;
use super::gizmo::{Gizmo, Handle};
use super::intervals::{Interval, labels};
use super::probe;
use crate::app::editor::{Editor, is_free};
use crate::app::sight::{Sight, wide};
use crate::app::tools::handles::{LINE_REACH, POINT_REACH, Ring};
use crate::document::{Id, Shape, each_dimension};
use crate::engine::surface::{AnySurface, Direction};
use crate::engine::vector::along_segment;
use crate::scene::Node;
use crate::scene::space::Hit;

/// A net's legs are everywhere, so they are harder to hit than other lines.
const LEG_REACH: f32 = 3.5;

/// What a surface hides counts as this many points farther from the pointer.
const HIDDEN_HANDICAP: f32 = 5.0;

/// A surface hides only what is this many pixels behind it, and so not what lies on it.
const SKIN: f64 = 6.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Target {
    #[default]
    Nothing,
    Point(Id, usize),
    Weight(Id, usize),
    Interval(Interval),
    Gizmo(Handle),
    Probe,
    /// A leg of a net, by the positions of its ends.
    Leg(Id, [usize; 2]),
    /// A curve or a lattice, and the place on it.
    Line(Id, DVec3),
    Surface(Hit),
}

/// The ring around the one selected point, if that has a weight.
pub fn ring(editor: &Editor) -> Option<Ring> {
    let (id, index) = editor.only_point()?;
    let node =
        editor.gripped_in_space().into_iter().find(|node| node.id() == id && !node.is_path)?;
    let centre = editor.sight().to_screen(node.space_grips()[index])?;
    Some(Ring::around(id, index, weight_of(&node, index)?, centre))
}

pub fn weight_of(node: &Node, index: usize) -> Option<f64> {
    match &node.object.shape {
        Shape::Surface(surface) => Some(surface.controls()[index].weight()),
        Shape::Curve(curve) => {
            each_dimension!(curve, curve => Some(curve.controls()[index].weight()))
        }
        _ => None,
    }
}

impl Target {
    /// Small handles win over large ones, and what is in sight over what is hidden.
    pub fn at(at: Pos2, editor: &Editor, gizmo: Option<&Gizmo>) -> Self {
        let ring = ring(editor);
        let weight = |hit: &dyn Fn(&Ring) -> bool| {
            ring.as_ref()
                .filter(|ring| hit(ring))
                .map(|ring| Self::Weight(ring.id.clone(), ring.index))
        };
        let label =
            || labels(editor).into_iter().find(|(_, label)| label.rect.expand(2.0).contains(at));
        let is_near = |place: &Pos2| place.distance(at) <= POINT_REACH;
        // A point under a shaft of the gizmo can still be picked, by a click right on it.
        Self::point_at(at, editor, 0.5 * POINT_REACH)
            .or_else(|| weight(&|ring| is_near(&ring.knob())))
            .or_else(|| gizmo?.handle_at(at).map(Self::Gizmo))
            .or_else(|| probe::bead(editor).filter(is_near).map(|_| Self::Probe))
            .or_else(|| Self::point_at(at, editor, POINT_REACH + HIDDEN_HANDICAP))
            .or_else(|| label().map(|(along, label)| Self::Interval((along, label.index))))
            .or_else(|| weight(&|ring| ring.is_under(at)))
            .or_else(|| Self::line_at(at, editor))
            .or_else(|| Self::leg_at(at, editor))
            .or_else(|| {
                let is_pickable =
                    |hit: &Hit| editor.scene.nodes.get(&hit.id).is_some_and(|node| is_free(node));
                editor.hit(at).filter(is_pickable).map(Self::Surface)
            })
            .unwrap_or_default()
    }

    fn point_at(at: Pos2, editor: &Editor, reach: f32) -> Option<Self> {
        let (sight, mut nearest) = (editor.sight(), (reach, None));
        for node in editor.gripped_in_space() {
            for (index, &grip) in node.space_grips().iter().enumerate() {
                let gap = sight.to_screen(grip).map_or(f32::INFINITY, |place| place.distance(at));
                if gap <= POINT_REACH {
                    // Of points that coincide on the screen, the selected one wins.
                    let favour = if editor.has_point(node.id(), index) { 0.5 } else { 0.0 };
                    let gap =
                        gap - favour + if is_hidden(grip, editor) { HIDDEN_HANDICAP } else { 0.0 };
                    if gap < nearest.0 {
                        nearest = (gap, Some(Self::Point(node.id().clone(), index)));
                    }
                }
            }
        }
        nearest.1
    }

    fn line_at(at: Pos2, editor: &Editor) -> Option<Self> {
        let sight = editor.sight();
        let nearest_on = |node: &Arc<Node>| {
            let polylines = editor.space.polylines(node.id()).iter();
            let mut segments: Vec<[DVec3; 2]> =
                polylines.flat_map(|line| line.windows(2)).map(|leg| [leg[0], leg[1]]).collect();
            if matches!(node.object.shape, Shape::Cage(_)) && !editor.is_selected(node.id()) {
                segments.extend(
                    node.space_legs().into_iter().map(|leg| leg.map(|end| node.space_grips()[end])),
                );
            }
            let near = segments.into_iter().filter_map(|ends| passes(ends, at, LINE_REACH, &sight));
            let in_reach = |&(_, place): &(f32, DVec3)| {
                editor.is_selected(node.id()) || !is_hidden(place, editor)
            };
            let (gap, place) = near.filter(in_reach).min_by(|a, b| a.0.total_cmp(&b.0))?;
            Some((gap, Self::Line(node.id().clone(), place)))
        };
        let found =
            editor.scene.nodes.all().iter().filter(|node| is_free(node)).filter_map(nearest_on);
        found.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, target)| target)
    }

    fn leg_at(at: Pos2, editor: &Editor) -> Option<Self> {
        let (sight, mut nearest) = (editor.sight(), (LEG_REACH, None));
        for node in editor.gripped_in_space().iter().filter(|node| node.curves.is_empty()) {
            for leg in node.space_legs() {
                if let Some((gap, place)) =
                    passes(leg.map(|end| node.space_grips()[end]), at, nearest.0, &sight)
                    && (is_axis(node) || !is_hidden(place, editor))
                {
                    nearest = (gap, Some(Self::Leg(node.id().clone(), leg)));
                }
            }
        }
        nearest.1
    }

    /// The object that a click on this selects.
    pub fn object(&self) -> Option<&Id> {
        match self {
            Self::Point(id, _) | Self::Weight(id, _) | Self::Leg(id, _) | Self::Line(id, _) => {
                Some(id)
            }
            Self::Surface(hit) => Some(&hit.id),
            Self::Nothing | Self::Interval(_) | Self::Gizmo(_) | Self::Probe => None,
        }
    }
}

/// How near a segment comes to a place on the screen, and where, if that is within `reach`.
fn passes([start, end]: [DVec3; 2], at: Pos2, reach: f32, sight: &Sight) -> Option<(f32, DVec3)> {
    let (from, to) = (wide(sight.to_screen(start)? - at), wide(sight.to_screen(end)? - at));
    let share = along_segment(DVec2::ZERO, from, to);
    let gap = from.lerp(to, share).length() as f32;
    // Perspective makes the nearer half of a segment the longer one.
    let [near, far] = [start, end].map(|point| sight.lens.pixel_at(point));
    (gap <= reach)
        .then(|| (gap, start.lerp(end, share * near / (share * near + (1.0 - share) * far))))
}

pub fn is_hidden(point: DVec3, editor: &Editor) -> bool {
    let sight = editor.sight();
    sight.to_screen(point).and_then(|at| editor.hit(at)).is_some_and(|hit| {
        (hit.point - point).dot(sight.toward_viewer()) > SKIN * sight.lens.pixel_at(point)
    })
}

/// The whole row of the net that a leg is a part of. In a triangle, the leg alone.
pub fn row_through(node: &Node, [a, b]: [usize; 2]) -> Vec<usize> {
    match &node.object.shape {
        Shape::Surface(AnySurface::Tensor(surface)) => {
            let [first, second] = [a, b].map(|end| surface.place_of(end));
            let along = if first[0] == second[0] { Direction::V } else { Direction::U };
            surface.row(along, first[along.other() as usize]).collect()
        }
        Shape::Cage(_) => {
            // The legs of a row all step by the same amount.
            let (legs, step) = (node.space_legs(), a.abs_diff(b));
            let is_leg = |from: usize| {
                legs.contains(&[from, from + step]) || legs.contains(&[from + step, from])
            };
            let back = std::iter::successors(Some(a), |&own| {
                own.checked_sub(step).filter(|&to| is_leg(to))
            });
            back.chain(std::iter::successors(Some(a), |&own| is_leg(own).then_some(own + step)))
                .collect()
        }
        _ => vec![a, b],
    }
}
