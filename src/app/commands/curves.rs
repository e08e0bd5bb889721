//! The commands that change the active curve.

use std::collections::HashSet;

use super::Command;
use super::joining::VISIBLE_GAP;
use crate::app::editor::{Editor, Notice};
use crate::app::format::{point_name, short};
use crate::app::tools::insert_at_bead;
use crate::document::{CurveEdit, Derived, Edit, Offset};
use crate::engine::curve::{CurveError, Ends};
use crate::scene::Part;

impl Editor {
    /// These edits renumber the control points, so the selected ones are let go.
    pub(super) fn reshape(&mut self, command: Command, edit: CurveEdit) {
        self.points.clear();
        self.apply_to_active(command.words().0, edit);
    }

    /// It says which points are new, since a student has to copy them down.
    pub(super) fn insert_knot(&mut self) {
        self.points.clear();
        let (before, t) = (self.active(), self.t());
        insert_at_bead(self);
        let Some((before, now)) = before.zip(self.active()) else { return };
        if now.editable().is_none() || now.is_path || now.grips.len() <= before.grips.len() {
            return;
        }
        let old: HashSet<_> =
            before.grips.iter().map(|grip| grip.to_array().map(f64::to_bits)).collect();
        let is_new = |&index: &usize| !old.contains(&now.grips[index].to_array().map(f64::to_bits));
        let new: Vec<_> = (0..now.grips.len()).filter(is_new).map(point_name).collect();
        if !new.is_empty() {
            let text = format!(
                "The knot {} leaves the shape as it was. New: {}.",
                short(t, 4),
                new.join(", ")
            );
            self.notice = Some(Notice { text, is_error: false, offer: Some(Command::Definition) });
        }
    }

    /// A curve whose ends look as if they meet is joined there, which keeps its shape.
    pub(super) fn toggle_closed(&mut self) -> Result<(), CurveError> {
        let Some(node) = self.active() else { return Ok(()) };
        let is_closed = node.parts.iter().any(|part| part.curve.is_closed());
        let gap = VISIBLE_GAP * self.camera.pixel();
        let meets = |part: &Part| {
            let [start, end] = part.curve.domain().map(|t| part.spans.point(t));
            start.distance(end) <= gap.min(0.1 * node.bounds.size())
        };
        if !is_closed && node.is_plane() && node.editable().is_some_and(meets) {
            return self.join(vec![vec![node]], gap);
        }
        let ends = if is_closed { Ends::Bezier } else { Ends::Closed };
        self.apply_to_active("Change ends", CurveEdit::SetEnds(ends));
        Ok(())
    }

    pub(super) fn trim_offset(&mut self, trim: bool) {
        match self.active_offset() {
            Some((id, offset)) => {
                _ = self.apply(
                    "Trim offset",
                    &Edit::Reshape(id, Derived::Offset(Offset { trim, ..offset }).into()),
                )
            }
            None => self.settings.offset_trim = trim,
        }
    }
}
