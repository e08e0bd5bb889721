//! What a drag in space moves, and where the pointer takes it.

use std::collections::HashSet;

use egui::Pos2;
use glam::{DAffine3, DVec2, DVec3};

use crate::app::editor::{Editor, is_free};
use crate::app::sight::Sight;
use crate::app::tools::Pointer;
use crate::app::tools::handles::POINT_REACH;
use crate::document::{Built, CurveEdit, Derived, Edit, Id, Shape, SurfaceEdit};
use crate::scene::Node;

/// The selection as it stood when a drag began.
pub enum Carried {
    Points(Vec<(Id, Vec<(usize, DVec3)>)>),
    Objects(Vec<Id>),
}

/// Equal places have equal keys, zeros of both signs too.
fn key(place: DVec3) -> [u64; 3] {
    (place + DVec3::ZERO).to_array().map(f64::to_bits)
}

impl Carried {
    /// The selected points, or with none the selected objects. Unless `tears`, the control points
    /// of any surface that lie on a selected one of a surface come along, so that poles, seams and
    /// joins stay closed.
    pub fn of(editor: &Editor, tears: bool) -> Self {
        if editor.points.is_empty() {
            return Self::Objects(editor.carried_ids());
        }
        let is_surface = |node: &Node| node.object.surface().is_some() && !tears;
        let own = |node: &Node| {
            let indices = editor.points.get(node.id()).into_iter().flatten();
            indices.map(|&index| (index, node.space_grips()[index])).collect::<Vec<_>>()
        };
        let free = || editor.scene.nodes.all().iter().filter(|node| is_free(node));
        let welds: HashSet<_> = free()
            .filter(|node| is_surface(node))
            .flat_map(|node| own(node))
            .map(|(_, place)| key(place))
            .collect();
        let welded = |node: &Node| {
            let grips = node.space_grips().iter().copied().enumerate();
            grips.filter(|&(_, place)| welds.contains(&key(place))).collect()
        };
        let points = free().map(|node| {
            (node.id().clone(), if is_surface(node) { welded(node) } else { own(node) })
        });
        Self::Points(points.filter(|(_, points)| !points.is_empty()).collect())
    }

    pub fn label(&self) -> &'static str {
        if matches!(self, Self::Points(_)) { "Move points" } else { "Move" }
    }

    pub fn mapped(&self, map: &DAffine3) -> Edit {
        match self {
            Self::Objects(ids) => Edit::TransformInSpace(ids.clone(), *map),
            Self::Points(_) => self.placed(|place| map.transform_point3(place)),
        }
    }

    /// Points at `from` land exactly on `to`, so that a snap is exact.
    pub fn moved(&self, from: DVec3, to: DVec3) -> Edit {
        match self {
            Self::Objects(_) => self.mapped(&DAffine3::from_translation(to - from)),
            Self::Points(_) => {
                self.placed(|place| if place == from { to } else { place + (to - from) })
            }
        }
    }

    fn placed(&self, image: impl Fn(DVec3) -> DVec3) -> Edit {
        let Self::Points(points) = self else { return Edit::Several(Vec::new()) };
        let edit = |(id, points): &(Id, Vec<(usize, DVec3)>)| {
            Edit::Place(id.clone(), points.iter().map(|&(k, place)| (k, image(place))).collect())
        };
        Edit::Several(points.iter().map(edit).collect())
    }
}

/// A drag of a point or an object itself, and not of the gizmo.
pub struct FreeDrag {
    pub anchor: DVec3,
    /// Of the plane that the anchor moves in.
    normal: DVec3,
    /// Where it snaps to.
    ends: Vec<DVec3>,
}

impl FreeDrag {
    /// It moves in the view's plane, but a plane curve, and the axis that it is revolved about,
    /// stay in theirs while that can be seen.
    pub fn new(anchor: DVec3, node: &Node, editor: &Editor) -> Self {
        let sight = editor.sight();
        let curve = node.inputs.first().filter(|_| is_axis(node)).map_or(node, |profile| profile);
        let is_flat = !curve.curves.is_empty() && curve.is_plane() || !node.object.shape.can_rise();
        let sees_ground = sight.toward_viewer().z.abs() > 0.15;
        let normal = if is_flat && sees_ground { DVec3::Z } else { sight.toward_viewer() };
        let snaps = !node.curves.is_empty() && !editor.points.is_empty();
        Self { anchor, normal, ends: if snaps { curve_ends(editor) } else { Vec::new() } }
    }

    /// Where the anchor goes, and whether it snapped.
    pub fn place(&self, pointer: Pointer, sight: &Sight) -> Option<(DVec3, bool)> {
        let [from, to] =
            [pointer.pressed_at, pointer.at].map(|at| sight.on_plane(at, self.anchor, self.normal));
        let mut by = to? - from?;
        if pointer.modifiers.shift {
            let axis = Sight::nearest_axis(by);
            by = axis * by.dot(axis);
        } else if let Some(end) =
            snapped(&self.ends, sight.to_screen(self.anchor + by)?, pointer, sight)
        {
            return Some((end, true));
        }
        Some((self.anchor + sight.tidied(by), false))
    }
}

pub fn is_axis(node: &Node) -> bool {
    matches!(node.object.shape, Shape::Derived(Derived::Built(Built::Revolved { .. })))
}

/// The ends of the open curves that stay still while the selected points move.
pub fn curve_ends(editor: &Editor) -> Vec<DVec3> {
    let still = editor
        .scene
        .nodes
        .visible()
        .filter(|node| !node.follows(&|id| editor.points.contains_key(id)));
    let open = still.flat_map(|node| &node.curves).filter(|curve| !curve.knots().is_closed());
    let ends = open
        .map(|curve| curve.in_space())
        .flat_map(|curve| curve.domain().map(|t| curve.sample(t)));
    ends.flatten().map(|sample| sample.point).collect()
}

pub fn snapped(ends: &[DVec3], at: Pos2, pointer: Pointer, sight: &Sight) -> Option<DVec3> {
    let near = ends.iter().filter_map(|&end| Some((end, sight.to_screen(end)?.distance(at))));
    let nearest = near.filter(|(_, gap)| *gap <= POINT_REACH).min_by(|a, b| a.1.total_cmp(&b.1));
    nearest.filter(|_| pointer.snapping.points && !pointer.modifiers.alt).map(|(end, _)| end)
}

/// The arrow keys' edit: along the axes of space that look most like right and up.
pub fn nudge(on_screen: DVec2, editor: &mut Editor) {
    let sight = editor.sight();
    let [right, up, _] = sight.eye.axes();
    let across = Sight::nearest_axis(right);
    let by = across * on_screen.x + Sight::nearest_axis(up * (1.0 - across.abs())) * on_screen.y;
    let edit =
        Carried::of(editor, false).mapped(&DAffine3::from_translation(by * sight.lens.grid_step()));
    editor.apply("Nudge", &edit);
}

/// The edit that gives a control point a weight. Those of its surface that lie on it change in
/// proportion, so that a seam stays closed.
pub fn reweighed(node: &Node, index: usize, weight: f64) -> Edit {
    let Some(controls) = node.object.surface().map(|surface| surface.controls()) else {
        return Edit::Curve(node.id().clone(), CurveEdit::SetWeight(index, weight));
    };
    let own = controls[index];
    let twins = controls.iter().enumerate().filter(|(_, other)| other.point() == own.point());
    let weights = twins.map(|(twin, other)| (twin, weight * (other.weight() / own.weight())));
    Edit::Surface(node.id().clone(), SurfaceEdit::SetWeights(weights.collect()))
}
