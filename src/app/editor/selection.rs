//! What is selected, and what of it can be changed.

use std::sync::Arc;

use super::Editor;
use crate::document::Id;
use crate::scene::{Node, Overlay};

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
        if self.settings.selection.last() != before.as_ref() {
            self.settings.t = None;
        }
        self.follow_document();
    }

    pub fn select_point(&mut self, id: &Id, index: usize) {
        self.activate(id);
        self.points = [(id.clone(), [index].into())].into();
    }

    pub fn show(&mut self, overlay: Overlay, on: bool) {
        if on {
            self.settings.overlays.insert(overlay);
        } else if self.settings.overlays.remove(&overlay) && overlay == Overlay::Polygon {
            self.points.clear();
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
        self.scene.selected(&self.settings).into_iter().filter(|node| is_free(node)).collect()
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

    pub fn free_ids(&self) -> Vec<Id> {
        self.free_selection().iter().map(|node| node.id().clone()).collect()
    }
}

pub fn is_free(node: &Node) -> bool {
    !node.object.hidden && !node.object.locked
}
