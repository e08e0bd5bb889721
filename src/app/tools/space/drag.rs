//! The drags of the Select tool in space. Each remembers how things stood at its start, and
//! previews one edit from there.

use std::sync::Arc;

use egui::Rect;
use glam::DVec3;

use super::carry::{Carried, FreeDrag, is_axis, reweighed};
use super::gizmo::{Gizmo, Handle};
use super::intervals::{Interval, knots_of, set_interval};
use super::probe;
use super::target::{Target, ring};
use crate::app::editor::{Editor, is_free};
use crate::app::tools::scrub::{IntervalScrub, WeightScrub};
use crate::app::tools::{Pointer, ToolKind};
use crate::document::Id;
use crate::scene::Node;

pub enum Drag {
    Free(Carried, FreeDrag),
    Gizmo(Carried, Handle, DVec3),
    Weight(Arc<Node>, usize, WeightScrub),
    Interval(Arc<Node>, Interval, IntervalScrub),
    Probe,
    Box,
}

impl Drag {
    /// Selects what is grabbed, if it was not selected.
    pub fn start(
        target: &Target,
        kind: ToolKind,
        pointer: Pointer,
        editor: &mut Editor,
    ) -> Option<Self> {
        let node = target.object().and_then(|id| editor.scene.nodes.get(id)).cloned();
        let free = |anchor: DVec3, editor: &Editor| {
            let carried = Carried::of(editor, pointer.modifiers.command);
            Some(Self::Free(carried, FreeDrag::new(anchor, node.as_ref()?, editor)))
        };
        let moves_whole = kind == ToolKind::Transform || pointer.modifiers.command;
        match *target {
            Target::Point(ref id, index) => {
                if !editor.has_point(id, index) {
                    editor.select_point(id, index);
                }
                free(node.as_ref()?.space_grips()[index], editor)
            }
            Target::Leg(ref id, ends) if is_axis(node.as_ref()?) => {
                editor.select_points(ends.map(|end| (id.clone(), end)), false);
                free(node.as_ref()?.space_grips()[0], editor)
            }
            Target::Leg(ref id, ends) if ends.iter().all(|&end| editor.has_point(id, end)) => {
                free(node.as_ref()?.space_grips()[ends[0]], editor)
            }
            Target::Line(ref id, place) => {
                take_whole(id, editor);
                free(place, editor)
            }
            Target::Surface(ref hit) if moves_whole => {
                take_whole(&hit.id, editor);
                free(hit.point, editor)
            }
            Target::Gizmo(handle) => Some(Self::Gizmo(
                Carried::of(editor, pointer.modifiers.command),
                handle,
                Gizmo::of(editor, kind == ToolKind::Transform)?.pivot,
            )),
            Target::Weight(_, index) => {
                Some(Self::Weight(node?, index, WeightScrub::new(&ring(editor)?, pointer)))
            }
            Target::Interval(interval @ (along, index)) => {
                let node = editor.active()?;
                let knots = knots_of(&node, along)?;
                let scrub = IntervalScrub::new(
                    *knots.intervals().get(index)?,
                    knots.mean_interval(),
                    pointer,
                );
                Some(Self::Interval(node, interval, scrub))
            }
            Target::Probe => Some(Self::Probe),
            Target::Nothing | Target::Leg(..) | Target::Surface(_) => Some(Self::Box),
        }
    }

    /// Returns what the drag has come to, to be said beside the pointer.
    pub fn follow(&mut self, pointer: Pointer, editor: &mut Editor) -> Option<String> {
        let sight = editor.sight();
        match self {
            Self::Free(carried, free) => {
                let (place, is_snapped) = free.place(pointer, &sight)?;
                editor.preview(carried.label(), &carried.moved(free.anchor, place));
                return is_snapped.then(|| "end".into());
            }
            Self::Gizmo(carried, handle, pivot) => {
                let (map, words) = handle.map(*pivot, pointer, &sight)?;
                editor.preview(carried.label(), &carried.mapped(&map));
                return Some(words);
            }
            Self::Weight(node, index, scrub) => {
                editor.preview("Change weight", &reweighed(node, *index, scrub.weight(pointer)))
            }
            Self::Interval(node, interval, scrub) => editor.preview(
                "Change knot interval",
                &set_interval(node, *interval, scrub.length(pointer)),
            ),
            Self::Probe => probe::follow(pointer.at, editor),
            Self::Box => {}
        }
        None
    }
}

fn take_whole(id: &Id, editor: &mut Editor) {
    editor.points.clear();
    if !editor.is_selected(id) {
        editor.select(vec![id.clone()]);
    }
}

/// Selects the shown points in a box, hidden ones too. If there are none, the objects wholly in it.
pub fn select_within(rect: Rect, adding: bool, editor: &mut Editor) {
    let sight = editor.sight();
    let is_inside = |point: DVec3| sight.to_screen(point).is_some_and(|at| rect.contains(at));
    let mut points = Vec::new();
    for node in editor.gripped_in_space() {
        let inside =
            (0..node.space_grips().len()).filter(|&index| is_inside(node.space_grips()[index]));
        points.extend(inside.map(|index| (node.id().clone(), index)));
    }
    let is_enclosed = |node: &&Arc<Node>| {
        let mut outline = node.outline().into_iter().peekable();
        is_free(node) && outline.peek().is_some() && outline.all(is_inside)
    };
    let objects = editor.scene.nodes.all().iter().filter(is_enclosed).map(|node| node.id().clone());
    editor.select_boxed(objects.collect(), points, adding);
}
