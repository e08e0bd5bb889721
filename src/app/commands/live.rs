//! The commands that make live objects, and turn them into plain ones.

use std::sync::Arc;

use glam::DVec2;

use crate::app::editor::Editor;
use crate::document::{Deformed, Derived, Edit, Id, Mirror, Object, Shape};
use crate::engine::curve::CurveError;
use crate::engine::lattice::Lattice;
use crate::scene::{Node, Overlay};

impl Editor {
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
        let (x, reach) =
            (start.unwrap_or(bounds.max().x), (0.5 * bounds.extent().y).max(0.1 * bounds.size()));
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
        self.needs_fit |= !self.camera.visible().encloses(&self.selection_bounds());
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
}
