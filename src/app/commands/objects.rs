//! The commands that copy, change and remove the selection.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::RangeFrom;
use std::sync::Arc;

use glam::{DAffine2, DVec2};

use crate::app::editor::Editor;
use crate::app::tools::about;
use crate::document::{CurveEdit, Edit, Id, Object, Style, SurfaceEdit};
use crate::engine::curve::AnchorKind;
use crate::scene::Node;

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

    /// How far a copy is set off from its original.
    pub(in crate::app) fn aside(&self) -> DVec2 {
        let step =
            if self.in_space() { self.sight().lens.grid_step() } else { self.camera.grid().0 };
        DVec2::new(1.0, -1.0) * step
    }

    /// A name that the document has already gets the next free number.
    pub(in crate::app) fn name_copies(&self, copies: &mut [Object]) {
        let names = self.document().objects().iter().filter_map(|object| object.name.clone());
        let mut taken: HashSet<String> = names.collect();
        let mut numbers: HashMap<String, RangeFrom<u64>> = HashMap::new();
        let clashes: Vec<_> = copies
            .iter_mut()
            .filter_map(|copy| copy.name.as_mut())
            .filter(|name| taken.contains(*name))
            .collect();
        for name in clashes {
            let numbered = name.rsplit_once(' ').filter(|(_, last)| last.parse::<u64>().is_ok());
            let stem = numbered.map_or(name.as_str(), |(stem, _)| stem).to_owned();
            let mut next =
                numbers.entry(stem.clone()).or_insert(2..).map(|number| format!("{stem} {number}"));
            *name = next.find(|name| taken.insert(name.clone())).unwrap_or_default();
        }
    }

    pub(super) fn duplicate(&mut self) {
        self.select_whole_shapes();
        self.select_inputs_of_surfaces();
        self.settings.selection = self.document().with_hidden_sources(&self.settings.selection);
        let mut copies = self.document().copies(&self.selected_objects());
        self.name_copies(&mut copies);
        copies.iter_mut().for_each(|copy| copy.locked = false);
        let ids: Vec<Id> = copies.iter().map(|copy| copy.id.clone()).collect();
        let shown: Vec<Id> =
            copies.iter().filter(|copy| !copy.hidden).map(|copy| copy.id.clone()).collect();
        let aside = DAffine2::from_translation(self.aside());
        if self.apply(
            "Duplicate",
            &Edit::Several(vec![Edit::Add(copies), Edit::Transform(ids.clone(), aside)]),
        ) {
            self.select(if shown.is_empty() { ids } else { shown });
        }
    }

    pub(in crate::app) fn transform_selection(&mut self, label: &str, map: DAffine2) {
        self.select_whole_shapes();
        self.apply(
            label,
            &Edit::Transform(self.free_ids(), about(self.selection_bounds().centre(), map)),
        );
    }

    pub(in crate::app) fn restyle(&mut self, label: &str, change: impl Fn(&mut Style)) {
        let restyled = |node: &Arc<Node>| {
            let mut style = node.object.style.clone();
            change(&mut style);
            Edit::SetStyle(node.id().clone(), style)
        };
        self.apply(label, &Edit::Several(self.free_selection().iter().map(restyled).collect()));
    }

    pub(super) fn each_selected(&mut self, label: &str, edit: impl Fn(Id) -> Edit) {
        self.apply(
            label,
            &Edit::Several(self.settings.selection.iter().cloned().map(edit).collect()),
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
}
