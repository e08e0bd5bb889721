//! Copy and paste. Other programs get SVG; Loftsman itself gets its objects back as they were.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use glam::{DAffine2, DVec2};

use super::App;
use super::editor::Editor;
use crate::document::{Document, Edit, Id, Object, ObjectError};
use crate::exchange::{self, ExportOptions, ImportOptions};

/// What was last copied, and the text that stands for it on the desktop's clipboard.
#[derive(Default)]
pub struct Clipboard(Option<(String, Document)>);

impl Editor {
    /// The selection as a document. A live object whose inputs stay behind becomes plain curves.
    pub fn selection_document(&self) -> Result<Document, ObjectError> {
        let chosen: HashSet<&Id> = self.settings.selection.iter().collect();
        let left = self.document().objects().iter().filter(|object| !chosen.contains(&object.id));
        Ok(self
            .document()
            .apply(&Edit::Remove(left.map(|object| object.id.clone()).collect()))?
            .document)
    }

    /// Adds another document's objects and layers, in this one's unit, and selects them.
    pub fn merge(
        &mut self,
        label: &str,
        other: &Document,
        aside: DVec2,
    ) -> Result<(), ObjectError> {
        let (document, other) = (self.document(), other.converted_to(self.document().units)?);
        let mut copies = document
            .copies(&other.objects().iter().map(|object| &**object).collect::<Vec<&Object>>());
        self.name_copies(&mut copies);
        let ids: Vec<Id> = copies.iter().map(|copy| copy.id.clone()).collect();
        let used: HashSet<_> = copies.iter().filter_map(|copy| copy.layer.clone()).collect();
        let new = other.layers.iter().filter(|layer| {
            used.contains(&layer.name) && document.layers.iter().all(|own| own.name != layer.name)
        });
        let mut edits: Vec<Edit> = new
            .map(|layer| Edit::Layer { name: layer.name.clone(), becomes: Some(layer.clone()) })
            .collect();
        edits.push(Edit::Add(copies));
        edits.extend(
            (aside != DVec2::ZERO)
                .then(|| Edit::Transform(ids.clone(), DAffine2::from_translation(aside))),
        );
        if self.apply(label, &Edit::Several(edits)) {
            self.select(ids);
            let is_seen = |point| {
                self.sight().to_screen(point).is_some_and(|at| self.camera.rect.contains(at))
            };
            self.needs_fit |= match self.in_space() {
                true => !self.free_selection().iter().flat_map(|node| node.outline()).all(is_seen),
                false => !self.camera.visible().encloses(&self.selection_bounds()),
            };
        }
        Ok(())
    }
}

impl App {
    pub(super) fn copy(&mut self) -> Result<(), Box<dyn std::error::Error>> {
        let document = self.editor.selection_document()?;
        // An image alone makes no SVG, but can still be pasted here.
        let svg = exchange::write(&document, Path::new("clipboard.svg"), &ExportOptions::default());
        let text = svg.map_or_else(
            |_| "Loftsman objects".into(),
            |svg| String::from_utf8_lossy(&svg.bytes).into_owned(),
        );
        self.ctx.copy_text(text.clone());
        self.clipboard.0 = Some((text, document));
        Ok(())
    }

    pub(super) fn paste(&mut self, text: &str) -> Result<(), Box<dyn std::error::Error>> {
        self.editor.end_preview();
        if let Some((_, document)) =
            self.clipboard.0.as_ref().filter(|(own, _)| own.lines().eq(text.lines()))
        {
            // A copy on top of its original would go unseen, and be cut twice.
            let is_there =
                |object: &Arc<Object>| self.editor.document().get(&object.id) == Some(object);
            let aside = if document.objects().iter().any(is_there) {
                self.editor.aside()
            } else {
                DVec2::ZERO
            };
            return Ok(self.editor.merge("Paste", document, aside)?);
        }
        let name = match text.trim_start().chars().next() {
            Some('<') => "clipboard.svg",
            Some('{') => "clipboard.json",
            _ => "clipboard.csv",
        };
        let imported = exchange::read(text.as_bytes(), Path::new(name), &ImportOptions::default())?;
        self.editor.merge("Paste", &imported.document, DVec2::ZERO)?;
        self.editor.tell(&imported.notes);
        Ok(())
    }
}
