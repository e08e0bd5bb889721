//! The commands that make, combine and remove objects.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use glam::{DAffine2, DVec2, DVec3};

use crate::app::editor::{Editor, is_free};
use crate::app::tools::about;
use crate::document::{
    AnyCurve, CurveEdit, Deformed, Derived, Edit, Id, Mirror, Object, Shape, SurfaceEdit,
    each_dimension,
};
use crate::engine::curve::{AnchorKind, Curve, CurveError, contours};
use crate::engine::lattice::Lattice;
use crate::scene::{Node, Overlay};

/// Selected curves join across a gap of this many points on the screen.
const VISIBLE_GAP: f64 = 10.0;

/// Unselected pieces touch if they are this near, as a share of the drawing's size.
const TOUCHING: f64 = 1e-4;

impl Editor {
    pub(super) fn deletable(&self) -> Vec<Id> {
        let is_unlocked = |id: &&Id| self.document().get(id).is_some_and(|object| !object.locked);
        self.settings.selection.iter().filter(is_unlocked).cloned().collect()
    }

    pub(super) fn delete(&mut self) {
        if let Some(removal) = self.removal() {
            self.remove_from_mesh(removal);
            return;
        }
        if self.points.is_empty() {
            self.apply("Delete", &Edit::Remove(self.deletable()));
            return;
        }
        let edit = |(id, indices): (Id, BTreeSet<usize>)| match self
            .scene
            .nodes
            .get(&id)
            .is_some_and(|node| node.grips.len() == indices.len())
        {
            true => Edit::Remove(vec![id]),
            false => Edit::Curve(id, CurveEdit::RemovePoints(indices.into_iter().collect())),
        };
        if self.apply(
            "Delete points",
            &Edit::Several(self.points.clone().into_iter().map(edit).collect()),
        ) {
            self.points.clear();
        }
    }

    /// The selected objects, in the document's order.
    pub(in crate::app) fn selected_objects(&self) -> Vec<&Object> {
        let chosen: HashSet<&Id> = self.settings.selection.iter().collect();
        self.document()
            .objects()
            .iter()
            .filter(|object| chosen.contains(&object.id))
            .map(|object| &**object)
            .collect()
    }

    /// How far a copy is set off from its original.
    pub(in crate::app) fn aside(&self) -> DVec2 {
        let step =
            if self.in_space() { self.sight().lens.grid_step() } else { self.camera.grid().0 };
        DVec2::new(1.0, -1.0) * step
    }

    /// Selects the other outlines and holes of each selected filled shape, so that it stays whole.
    pub(in crate::app) fn select_whole_shapes(&mut self) {
        let selected = self.selected_objects();
        let compounds: HashSet<_> = selected
            .iter()
            .filter_map(|object| object.style.fill.and(object.style.compound.clone()))
            .collect();
        let chosen: HashSet<&Id> = selected.iter().map(|object| &object.id).collect();
        let belongs = |object: &&Arc<Object>| {
            object.style.compound.as_ref().is_some_and(|name| compounds.contains(name))
                && !chosen.contains(&object.id)
        };
        let others: Vec<Id> = self
            .document()
            .objects()
            .iter()
            .filter(belongs)
            .map(|object| object.id.clone())
            .collect();
        self.settings.selection.splice(..0, others);
    }

    pub(super) fn duplicate(&mut self) {
        self.select_whole_shapes();
        let mut copies = self.document().copies(&self.selected_objects());
        for copy in &mut copies {
            (copy.name, copy.locked) = (copy.name.take().map(|name| format!("{name} copy")), false);
        }
        let ids: Vec<Id> = copies.iter().map(|copy| copy.id.clone()).collect();
        let aside = DAffine2::from_translation(self.aside());
        if self.apply(
            "Duplicate",
            &Edit::Several(vec![Edit::Add(copies), Edit::Transform(ids.clone(), aside)]),
        ) {
            self.select(ids);
        }
    }

    pub(in crate::app) fn transform_selection(&mut self, label: &str, map: DAffine2) {
        self.select_whole_shapes();
        self.apply(
            label,
            &Edit::Transform(self.free_ids(), about(self.selection_bounds().centre(), map)),
        );
    }

    pub(super) fn reset_weights(&mut self) {
        let Some(node) = self.active() else { return };
        let (id, indices) = (node.id().clone(), 0..node.space_grips().len());
        let indices = indices.filter(|&index| self.points.is_empty() || self.has_point(&id, index));
        let edit = match node.surface {
            Some(_) => Edit::Surface(
                id.clone(),
                SurfaceEdit::SetWeights(indices.map(|index| (index, 1.0)).collect()),
            ),
            None => Edit::Curve(id.clone(), CurveEdit::ResetWeights(indices.collect())),
        };
        self.apply("Reset weights", &edit);
    }

    pub(super) fn set_anchors(&mut self, kind: AnchorKind) {
        let on_paths = self
            .points
            .iter()
            .filter(|(id, _)| self.scene.nodes.get(id).is_some_and(|node| node.is_path));
        let edits = on_paths.map(|(id, indices)| {
            Edit::Curve(id.clone(), CurveEdit::SetAnchors(indices.iter().copied().collect(), kind))
        });
        self.apply("Change anchors", &Edit::Several(edits.collect()));
    }

    /// A live object for each selected one that has curves, with its source's layer and paint.
    pub(super) fn followers(
        &self,
        word: &str,
        derived: impl Fn(&Node) -> Option<Derived>,
    ) -> Vec<Object> {
        let follower = |node: &Arc<Node>| {
            let (id, name) = (
                self.document().fresh_id(&format!("{}-{word}", node.id())),
                format!("{} {word}", node.object.title()),
            );
            let mut style = node.object.style.clone();
            style.compound = style.compound.map(|compound| format!("{compound}-{word}").into());
            Some(Object {
                name: Some(name),
                layer: node.object.layer.clone(),
                style,
                ..Object::new(id, derived(node)?)
            })
        };
        self.scene
            .selected(&self.settings)
            .iter()
            .filter(|node| !node.parts.is_empty() || node.surface.is_some())
            .filter_map(follower)
            .collect()
    }

    pub(super) fn keep_offset(&mut self) {
        let offset = |node: &Node| {
            node.takes_offset()
                .then(|| Derived::Offset(self.scene.overlay_offset_of(node, &self.settings)))
        };
        let unpainted = |offset| Object { style: Default::default(), ..offset };
        self.add(
            "Keep offset",
            self.followers("offset", offset).into_iter().map(unpainted).collect(),
        );
        // The overlay would only lie on top of what was kept.
        self.show(Overlay::Offset, false);
    }

    /// The axis is upright, through the start of an open curve or else at the selection's right.
    pub(super) fn mirror(&mut self) {
        self.select_whole_shapes();
        let bounds = self
            .scene
            .selected(&self.settings)
            .iter()
            .map(|node| node.bounds)
            .reduce(|a, b| a.union(b));
        let (Some(bounds), Some(active)) = (bounds, self.active()) else { return };
        let start = active
            .parts
            .first()
            .filter(|part| !part.curve.is_closed())
            .map(|part| part.spans[0].start().x)
            .filter(|x| x.is_finite());
        let (x, reach) = (start.unwrap_or(bounds.max().x), 0.6 * bounds.extent().max_element());
        let axis = [-reach, reach].map(|reach| DVec2::new(x, bounds.centre().y + reach));
        self.show(Overlay::Polygon, true);
        self.add(
            "Mirror",
            self.followers("mirror", |node| {
                node.surface
                    .is_none()
                    .then(|| Derived::Mirror(Mirror { source: node.id().clone(), axis }))
            }),
        );
    }

    pub(super) fn deform(&mut self) -> Result<(), CurveError> {
        self.select_whole_shapes();
        let lattice = self.new_object(
            "Lattice",
            Shape::Lattice(Lattice::around(self.selection_bounds(), [3, 3])?),
        );
        let id = lattice.id.clone();
        let followers = self.followers("deformed", |node| {
            Some(Derived::Deformed(Deformed {
                source: node.id().clone(),
                lattice: id.clone(),
                tolerance: None,
            }))
        });
        self.add_lattice(lattice, followers);
        Ok(())
    }

    /// The originals are hidden, and can be shown again and edited.
    pub(super) fn add_lattice(&mut self, lattice: Object, mut objects: Vec<Object>) {
        let id = lattice.id.clone();
        let mut edits: Vec<Edit> = objects
            .iter()
            .map(|object| Edit::SetHidden(object.inputs()[0].clone(), true))
            .collect();
        objects.push(lattice);
        edits.push(Edit::Add(objects));
        if self.apply("Deform", &Edit::Several(edits)) {
            self.select(vec![id]);
        }
    }

    /// The objects that a lattice deforms.
    pub(in crate::app) fn deformed_by(&self, lattice: &Id) -> Vec<(Id, Deformed)> {
        let deformed = |object: &Arc<Object>| match &object.shape {
            Shape::Derived(Derived::Deformed(deformed)) if deformed.lattice == *lattice => {
                Some((object.id.clone(), deformed.clone()))
            }
            _ => None,
        };
        self.document().objects().iter().filter_map(deformed).collect()
    }

    /// Baking a lattice bakes all that it deforms, and removes it and the hidden originals.
    pub(super) fn bake(&mut self) {
        let (mut edits, mut baked) = (Vec::new(), Vec::new());
        for node in self.free_selection() {
            let deformed = self.deformed_by(node.id());
            let live = matches!(node.object.shape, Shape::Derived(_)).then(|| node.id().clone());
            let ids: Vec<Id> = deformed.iter().map(|(id, _)| id.clone()).chain(live).collect();
            edits.extend(ids.iter().cloned().map(Edit::Bake));
            baked.extend(ids);
            if let Shape::Lattice(_) | Shape::Cage(_) = node.object.shape {
                let hidden = deformed
                    .into_iter()
                    .map(|(_, deformed)| deformed.source)
                    .filter(|id| self.document().get(id).is_some_and(|o| o.hidden));
                edits.push(Edit::Remove(hidden.chain([node.id().clone()]).collect()));
            }
        }
        if self.apply("Bake", &Edit::Several(edits)) {
            self.select(baked);
        }
    }

    pub(super) fn join_selection(&mut self) -> Result<(), CurveError> {
        self.join(vec![self.free_selection()], VISIBLE_GAP * self.camera.pixel())
    }

    /// Only pieces of one layer and one stroke are joined: a cutter treats the others differently.
    pub(super) fn join_all(&mut self) -> Result<(), CurveError> {
        let (mut groups, mut positions): (Vec<Vec<Arc<Node>>>, _) = (Vec::new(), HashMap::new());
        for node in
            self.scene.nodes.all().iter().filter(|node| is_free(node) && node.editable().is_some())
        {
            let position = *positions
                .entry((node.object.layer.clone(), self.document().colour_of(&node.object)))
                .or_insert(groups.len());
            groups.resize(groups.len().max(position + 1), Vec::new());
            groups[position].push(node.clone());
        }
        self.join(groups, TOUCHING * self.scene.nodes.bounds().size())
    }

    fn join(&mut self, groups: Vec<Vec<Arc<Node>>>, gap: f64) -> Result<(), CurveError> {
        let (mut edits, mut gone, mut joined, mut closed) = (Vec::new(), Vec::new(), Vec::new(), 0);
        for mut nodes in groups {
            nodes.retain(|node| node.curves.len() == 1);
            let curves: Vec<Curve<DVec3>> = nodes
                .iter()
                .map(|node| each_dimension!(&node.curves[0], curve => curve.resized()))
                .collect();
            for mut contour in contours(&curves, gap)?
                .into_iter()
                .filter(|contour| contour.curve != curves[contour.members[0]])
            {
                contour.members.sort_unstable();
                closed += usize::from(contour.curve.is_closed());
                let curve = AnyCurve::from(contour.curve);
                let mut ids = contour.members.iter().map(|&member| nodes[member].id().clone());
                let Some(id) = ids.next() else { continue };
                edits.push(Edit::Replace(
                    id.clone(),
                    vec![if curve.is_plane() { curve.plan().into_owned().into() } else { curve }],
                ));
                joined.push(id);
                gone.extend(ids);
            }
        }
        let (pieces, count) = (joined.len() + gone.len(), joined.len());
        edits.insert(0, Edit::Remove(gone));
        if count == 0 {
            self.tell(&[
                "No two ends are near enough to join. The Joints tool can match or blend them."
                    .into(),
            ]);
        } else if self.apply("Join", &Edit::Several(edits)) {
            self.select(joined);
            self.tell(&[format!(
                "Pieces joined: {pieces}. Closed contours: {closed}. Open ones: {}.",
                count - closed
            )]);
        }
        Ok(())
    }
}
