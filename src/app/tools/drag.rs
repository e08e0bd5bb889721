//! The drags of the Select tool. Each remembers how things stood at its start, and previews one
//! edit from there.

use egui::Rect;
use glam::{DAffine2, DVec2};

use super::handles::{Ring, places};
use super::scrub::{IntervalScrub, WeightScrub};
use super::snap::{Moving, Snapped, snap_from};
use super::{Pointer, Target};
use crate::app::editor::{Editor, is_free};
use crate::app::format::rounded;
use crate::document::{CurveEdit, Derived, Edit, Id, Offset, Shape};
use crate::engine::bounds::Bounds;
use crate::engine::curve::Spans;
use crate::scene::Part;

/// The bead stays on its stretch of curve unless another is this many points nearer.
const BEAD_LOYALTY: f64 = 24.0;

pub enum Drag {
    Points { anchor: DVec2, starts: Vec<(Id, Vec<(usize, DVec2)>)> },
    Weight { id: Id, index: usize, scrub: WeightScrub },
    Interval { id: Id, index: usize, scrub: IntervalScrub },
    Bead,
    Bend { id: Id, t: f64, anchor: DVec2 },
    Curves { ids: Vec<Id>, anchor: DVec2 },
    Offset { source: Id, live: Option<(Id, Offset)> },
    Box { corner: DVec2, opposite: DVec2 },
}

impl Drag {
    /// Selects what is grabbed, if it was not selected.
    pub fn start(target: &Target, pointer: Pointer, editor: &mut Editor) -> Option<Self> {
        let grabbed = editor.camera.to_world(pointer.pressed_at);
        let was_selected = target.object().is_some_and(|id| editor.is_selected(id));
        // Points lie over images and fills, so a drag that starts on those is mostly a box.
        let is_box = match target {
            Target::Body(_) => !was_selected,
            Target::Inside(_) => !pointer.modifiers.command,
            _ => false,
        };
        if is_box {
            return Some(Self::Box { corner: grabbed, opposite: grabbed });
        }
        if let Some(id) = target.object().filter(|_| !was_selected) {
            editor.select(vec![id.clone()]);
        }
        Some(match target {
            Target::Point(id, index) => {
                if !editor.has_point(id, *index) {
                    editor.select_point(id, *index);
                }
                Self::Points {
                    anchor: place_of(editor, id, *index)?,
                    starts: selected_places(editor),
                }
            }
            Target::Weight(id, index) => {
                let scrub = WeightScrub::new(&Ring::of(editor)?, pointer);
                Self::Weight { id: id.clone(), index: *index, scrub }
            }
            Target::Interval(index) => {
                let node = editor.active()?;
                let knots = node.editable()?.curve.knots();
                let scrub = IntervalScrub::new(
                    *knots.intervals().get(*index)?,
                    knots.mean_interval(),
                    pointer,
                );
                Self::Interval { id: node.id().clone(), index: *index, scrub }
            }
            Target::Bead => {
                editor.playing = false;
                Self::Bead
            }
            Target::Curve(id, t)
                if editor.settings.selection.len() == 1
                    && !pointer.modifiers.command
                    && editor.active()?.is_bendable() =>
            {
                editor.points.clear();
                Self::Bend {
                    id: id.clone(),
                    t: *t,
                    anchor: editor.scene.nodes.get(id)?.editable()?.spans.point(*t),
                }
            }
            Target::Curve(id, _) | Target::Inside(id) => {
                editor.select_whole_shapes();
                // The nearer end is what snaps, since ends are what curves are joined by.
                let part = editor.scene.nodes.get(id)?.parts.first()?;
                let ends = part
                    .curve
                    .domain()
                    .map(|t| part.spans.point(t))
                    .into_iter()
                    .filter(|end| end.is_finite());
                let anchor = ends
                    .min_by(|a, b| a.distance(grabbed).total_cmp(&b.distance(grabbed)))
                    .unwrap_or(grabbed);
                Self::Curves { ids: editor.free_ids(), anchor }
            }
            Target::Offset { source, live } => {
                let live = live.as_ref().and_then(|id| match &editor.document().get(id)?.shape {
                    Shape::Derived(Derived::Offset(offset)) => Some((id.clone(), offset.clone())),
                    _ => None,
                });
                Self::Offset { source: source.clone(), live }
            }
            Target::Body(_) => Self::Curves { ids: editor.free_ids(), anchor: grabbed },
            Target::Nothing | Target::Leg(..) => Self::Box { corner: grabbed, opposite: grabbed },
        })
    }

    /// Returns what the drag snapped to. `grabbed` is where in the world the button went down.
    pub fn follow(
        &mut self,
        pointer: Pointer,
        grabbed: DVec2,
        editor: &mut Editor,
    ) -> Option<Snapped> {
        let (place, pixel) = (editor.camera.to_world(pointer.at), editor.camera.pixel());
        let carry = |anchor: DVec2, moving| {
            snap_from(anchor, anchor + (place - grabbed), pointer, moving, editor)
        };
        match self {
            Self::Points { anchor, starts } => {
                let snapped = carry(*anchor, Moving::Points);
                editor.preview(
                    "Move points",
                    &moved_points(starts, *anchor, snapped.place, !pointer.modifiers.command),
                );
                return Some(snapped);
            }
            Self::Bend { id, t, anchor } => {
                let snapped = carry(*anchor, Moving::Curves(std::slice::from_ref(id)));
                editor.preview(
                    "Bend curve",
                    &Edit::Curve(
                        id.clone(),
                        CurveEdit::Pull { t: *t, by: snapped.place - *anchor },
                    ),
                );
                return Some(snapped);
            }
            Self::Curves { ids, anchor } => {
                let snapped = carry(*anchor, Moving::Curves(ids));
                editor.preview(
                    "Move",
                    &Edit::Transform(
                        ids.clone(),
                        DAffine2::from_translation(snapped.place - *anchor),
                    ),
                );
                return Some(snapped);
            }
            Self::Weight { id, index, scrub } => {
                let edit = CurveEdit::SetWeight(*index, scrub.weight(pointer));
                editor.preview("Change weight", &Edit::Curve(id.clone(), edit));
            }
            Self::Interval { id, index, scrub } => {
                let edit = CurveEdit::SetInterval(*index, scrub.length(pointer));
                editor.preview("Change knot interval", &Edit::Curve(id.clone(), edit));
            }
            Self::Bead => {
                let node = editor.active()?;
                editor.slide_bead_on_canvas(bead_toward(
                    node.parts.first()?,
                    editor.t(),
                    place,
                    pixel,
                ));
            }
            Self::Offset { source, live } => {
                let distance =
                    rounded(signed_distance(editor, source, place)?, editor.camera.precision());
                match live {
                    Some((id, offset)) => {
                        let derived = Derived::Offset(Offset { distance, ..offset.clone() });
                        editor.preview("Change offset", &Edit::Reshape(id.clone(), derived.into()));
                    }
                    None => {
                        let side =
                            editor.scene.side_of(editor.scene.nodes.get(source)?, &editor.settings);
                        editor.settings.offset_distance = Some(side * distance);
                    }
                }
            }
            Self::Box { opposite, .. } => *opposite = place,
        }
        None
    }

    pub fn finish(self, pointer: Pointer, editor: &mut Editor) {
        editor.end_drag();
        if let Self::Box { corner, opposite } = self {
            select_within(Bounds::of([corner, opposite]), pointer.modifiers.shift, editor);
        }
    }
}

fn place_of(editor: &Editor, id: &Id, index: usize) -> Option<DVec2> {
    editor.scene.nodes.get(id)?.grips.get(index).copied()
}

fn selected_places(editor: &Editor) -> Vec<(Id, Vec<(usize, DVec2)>)> {
    let place = |id, &index: &usize| Some((index, place_of(editor, id, index)?));
    editor
        .points
        .iter()
        .map(|(id, indices)| {
            (id.clone(), indices.iter().filter_map(|index| place(id, index)).collect())
        })
        .collect()
}

/// Points at `from` land exactly on `to`, so that a snap is exact.
fn moved_points(
    starts: &[(Id, Vec<(usize, DVec2)>)],
    from: DVec2,
    to: DVec2,
    stay_smooth: bool,
) -> Edit {
    let moved = |&(index, start): &(usize, DVec2)| {
        (index, if start == from { to } else { start + (to - from) })
    };
    let edits = starts.iter().map(|(id, starts)| {
        Edit::Curve(
            id.clone(),
            CurveEdit::MovePoints { places: starts.iter().map(moved).collect(), stay_smooth },
        )
    });
    Edit::Several(edits.collect())
}

/// The arrow keys' edit: the selected points, or with none the selected curves.
pub fn nudge(by: DVec2, editor: &mut Editor) {
    let edit = if editor.points.is_empty() {
        editor.select_whole_shapes();
        Edit::Transform(editor.free_ids(), DAffine2::from_translation(by))
    } else {
        moved_points(&selected_places(editor), DVec2::ZERO, by, true)
    };
    editor.apply("Nudge", &edit);
}

/// The parameter nearest to `place`, preferring those around `t`.
fn bead_toward(part: &Part, t: f64, place: DVec2, pixel: f64) -> f64 {
    let [first, last] = part.reach();
    let nearest_in = |from: f64, to: f64| {
        let (span, range) = (&part.spans[0], [from.max(first), to.min(last)]);
        let pieces = match part.curve.is_bezier() {
            true => vec![span.segment(span.local(range[0]), span.local(range[1]))],
            false => part.between(range),
        };
        if pieces.is_empty() {
            (t, f64::INFINITY)
        } else {
            Spans::new(pieces, false).nearest(place)
        }
    };
    let [start, end] = part.curve.domain();
    let window = (end - start) / (2 + part.spans.len()) as f64;
    let (near, anywhere) = (nearest_in(t - window, t + window), nearest_in(start, end));
    if anywhere.1 + BEAD_LOYALTY * pixel < near.1 { anywhere.0 } else { near.0 }
}

/// How far `place` is to the left of a curve.
fn signed_distance(editor: &Editor, source: &Id, place: DVec2) -> Option<f64> {
    let (part, t, distance) = editor.scene.nodes.get(source)?.nearest(place, f64::INFINITY)?;
    // At a corner the side is that of the two tangents together.
    let [start, end] = part.curve.domain();
    let step = 1e-6 * (end - start);
    let around = |t: f64| {
        part.spans.point(if part.curve.is_closed() {
            t.rem_euclid(end)
        } else {
            t.clamp(start, end)
        })
    };
    let foot = around(t);
    let heading = (foot - around(t - step)).normalize_or_zero()
        + (around(t + step) - foot).normalize_or_zero();
    Some(distance.copysign(heading.perp_dot(place - foot)))
}

/// Selects the shown control points in a box. If there are none, the curves wholly inside it.
pub fn select_within(bounds: Bounds<DVec2>, adding: bool, editor: &mut Editor) {
    let rect = Rect::from_two_pos(
        editor.camera.to_screen(bounds.min()),
        editor.camera.to_screen(bounds.max()),
    );
    let enclosed =
        editor.scene.nodes.all().iter().filter(|node| {
            is_free(node) && !node.parts.is_empty() && bounds.encloses(&node.bounds)
        });
    let curves: Vec<Id> = enclosed.map(|node| node.id().clone()).collect();
    let mut points = Vec::new();
    for node in editor.gripped() {
        let inside = places(&node, editor).filter(|(_, place)| rect.contains(*place));
        points.extend(inside.map(|(index, _)| (node.id().clone(), index)));
    }
    editor.select_boxed(curves, points, adding);
}
