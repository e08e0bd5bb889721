//! What is selected, and what of it can be changed.

use std::collections::HashSet;
use std::sync::Arc;

use glam::DVec2;

use super::Editor;
use crate::document::{Id, Object};
use crate::engine::bounds::Bounds;
use crate::scene::Node;

impl Editor {
    /// Selects whole objects, and no points. The last becomes the active one.
    pub fn select(&mut self, ids: Vec<Id>) {
        self.points.clear();
        self.change_selection(|selection| *selection = ids);
    }

    pub fn toggle(&mut self, id: &Id) {
        self.change_selection(|selection| match selection.iter().position(|other| other == id) {
            Some(position) => _ = selection.remove(position),
            None => selection.push(id.clone()),
        });
    }

    /// Selects an object along with the others, and makes it the active one.
    pub fn activate(&mut self, id: &Id) {
        self.change_selection(|selection| {
            selection.retain(|other| other != id);
            selection.push(id.clone());
        });
    }

    fn change_selection(&mut self, change: impl FnOnce(&mut Vec<Id>)) {
        let before = self.settings.selection.last().cloned();
        change(&mut self.settings.selection);
        let active = self.settings.selection.last();
        if active != before.as_ref() {
            let left = before.zip(self.settings.t);
            let kept = self.last_bead.as_ref().filter(|(id, _)| Some(id) == active);
            (self.settings.t, self.settings.space.probe) = (kept.map(|&(_, t)| t), None);
            self.last_bead = left.or(self.last_bead.take());
        }
        self.follow_document();
    }

    pub fn select_point(&mut self, id: &Id, index: usize) {
        self.activate(id);
        self.points = [(id.clone(), [index].into())].into();
    }

    /// The points' objects have to be selected already.
    pub fn select_points(&mut self, points: impl IntoIterator<Item = (Id, usize)>, adding: bool) {
        if !adding {
            self.points.clear();
        }
        for (id, index) in points {
            self.points.entry(id).or_default().insert(index);
        }
    }

    pub fn click_point(&mut self, id: &Id, index: usize, adding: bool) {
        if !adding {
            return self.select_point(id, index);
        }
        let indices = self.points.entry(id.clone()).or_default();
        if !indices.remove(&index) {
            indices.insert(index);
        }
        self.activate(id);
    }

    /// The first click on nothing lets go of the points, and the next of the objects.
    pub fn click_object(&mut self, id: Option<&Id>, adding: bool) {
        match (id, adding) {
            (Some(id), false) => self.select(vec![id.clone()]),
            (Some(id), true) => self.toggle(id),
            (None, false) if !self.points.is_empty() => self.points.clear(),
            (None, false) => self.select(Vec::new()),
            (None, true) => {}
        }
    }

    /// Selects the points in a box. A box that takes in a whole new object is after objects.
    pub fn select_boxed(&mut self, objects: Vec<Id>, points: Vec<(Id, usize)>, adding: bool) {
        if points.is_empty() || objects.iter().any(|id| !self.is_selected(id)) {
            let kept = self.settings.selection.iter().filter(|_| adding).cloned();
            self.select(kept.chain(objects).collect());
        } else {
            self.select_points(points, adding);
        }
    }

    pub fn is_selected(&self, id: &Id) -> bool {
        self.settings.selection.contains(id)
    }

    pub fn has_point(&self, id: &Id, index: usize) -> bool {
        self.points.get(id).is_some_and(|indices| indices.contains(&index))
    }

    /// The selected point, if there is exactly one.
    pub fn only_point(&self) -> Option<(&Id, usize)> {
        let mut all = self
            .points
            .iter()
            .flat_map(|(id, indices)| indices.iter().map(move |&index| (id, index)));
        all.next().filter(|_| all.next().is_none())
    }

    /// The object that the inspector and the graphs are about.
    pub fn active(&self) -> Option<Arc<Node>> {
        self.scene.nodes.get(self.settings.selection.last()?).cloned()
    }

    /// The selected objects that are neither hidden nor locked.
    pub fn free_selection(&self) -> Vec<Arc<Node>> {
        self.scene.selected(&self.settings).iter().filter(|node| is_free(node)).cloned().collect()
    }

    /// The objects whose grips are shown, and can be dragged.
    pub fn gripped(&self) -> Vec<Arc<Node>> {
        let shows = |node: &Arc<Node>| {
            self.settings.shows_grips(node) && node.shows_grips(self.camera.view().pixel())
        };
        self.free_selection()
            .into_iter()
            .filter(|node| !node.grips.is_empty())
            .filter(shows)
            .collect()
    }

    /// The selected objects, in the document's order.
    pub fn selected_objects(&self) -> Vec<&Object> {
        let chosen: HashSet<&Id> = self.settings.selection.iter().collect();
        self.document()
            .objects()
            .iter()
            .filter(|object| chosen.contains(&object.id))
            .map(|object| &**object)
            .collect()
    }

    /// Selects the other outlines and holes of each selected filled shape, so that it stays whole.
    pub fn select_whole_shapes(&mut self) {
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

    pub fn selection_bounds(&self) -> Bounds<DVec2> {
        self.free_selection().iter().map(|node| node.bounds).fold(Bounds::empty(), Bounds::union)
    }

    pub fn free_ids(&self) -> Vec<Id> {
        self.free_selection().iter().map(|node| node.id().clone()).collect()
    }
}

pub fn is_free(node: &Node) -> bool {
    !node.object.hidden && !node.object.locked
}
