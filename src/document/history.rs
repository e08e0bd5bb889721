//! Unlimited undo and redo, by the differences between one document and the next.

use super::difference::Difference;
use super::{Document, Edit, ObjectError};

#[derive(Default)]
pub struct History {
    past: Vec<Step>,
    present: Document,
    /// What a gesture under way is called, and what it would make of the present.
    draft: Option<(String, Document)>,
    future: Vec<Step>,
}

struct Step {
    /// The change that leads from this document to its neighbour on the side of the present.
    label: String,
    /// From that neighbour.
    difference: Difference,
}

impl History {
    pub fn new(document: Document) -> Self {
        Self { present: document, ..Self::default() }
    }

    /// The document to show, with the gesture under way.
    pub fn document(&self) -> &Document {
        self.draft.as_ref().map_or(&self.present, |(_, draft)| draft)
    }

    /// The document as it was before the gesture under way.
    pub fn committed(&self) -> &Document {
        &self.present
    }

    /// Shows `edit` applied to the committed document, in place of any earlier preview. So a drag
    /// gathers no rounding errors, and is one step. If the edit fails, the last preview stays.
    pub fn preview(&mut self, label: &str, edit: &Edit) -> Result<Vec<String>, ObjectError> {
        let applied = self.present.apply(edit)?;
        // An equal document is not taken, so that what was computed from the old one stays valid.
        if applied.document != *self.document() {
            let is_change = applied.document != self.present;
            self.draft = is_change.then(|| (label.to_owned(), applied.document));
        }
        Ok(applied.notes)
    }

    pub fn has_draft(&self) -> bool {
        self.draft.is_some()
    }

    pub fn commit(&mut self) {
        if let Some((label, document)) = self.draft.take() {
            self.past.push(leave(&mut self.present, document, label));
            self.future.clear();
        }
    }

    pub fn cancel(&mut self) {
        self.draft = None;
    }

    pub fn undo(&mut self) {
        self.draft = None;
        travel(&mut self.past, &mut self.present, &mut self.future);
    }

    pub fn redo(&mut self) {
        self.draft = None;
        travel(&mut self.future, &mut self.present, &mut self.past);
    }

    pub fn undo_label(&self) -> Option<&str> {
        self.past.last().map(|step| step.label.as_str())
    }

    pub fn redo_label(&self) -> Option<&str> {
        self.future.last().map(|step| step.label.as_str())
    }
}

fn travel(toward: &mut Vec<Step>, present: &mut Document, behind: &mut Vec<Step>) {
    if let Some(Step { label, difference }) = toward.pop() {
        let next = difference.restored(present);
        behind.push(leave(present, next, label));
    }
}

/// Makes `next` the present, and returns the way back.
fn leave(present: &mut Document, next: Document, label: String) -> Step {
    let left = std::mem::replace(present, next);
    Step { label, difference: Difference::new(&left, present) }
}
