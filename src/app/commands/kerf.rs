//! Allowing for the width of a cut: outlines grow, and holes shrink.

use std::collections::HashSet;

use crate::app::editor::Editor;
use crate::app::format::{short, significant};
use crate::document::{Derived, Edit, Id, Object, Offset};
use crate::scene::{Node, Overlay};

/// Half of a usual laser's cut, in millimetres.
const HALF_KERF: f64 = 0.1;

/// Contours are told apart down to this share of their size.
const NEAREST_CONTOURS: f64 = 1e-6;

impl Editor {
    /// A contour inside an odd number of the others is a hole.
    pub(super) fn allow_for_kerf(&mut self) {
        self.select_whole_shapes();
        let half = significant(HALF_KERF / self.document().units.millimetres(), 2);
        let is_contour =
            |node: &Node| node.parts.len() == 1 && node.area().is_some_and(|area| area != 0.0);
        let selection = self.free_selection();
        let contours: HashSet<&Id> =
            selection.iter().filter(|node| is_contour(node)).map(|node| node.id()).collect();
        let offset = |node: &Node| {
            let area = node.area().filter(|_| contours.contains(node.id()))?;
            let is_other = |other: &Node| other.id() != node.id() && contours.contains(other.id());
            let (start, pixel) =
                (node.parts[0].spans[0].start(), NEAREST_CONTOURS * node.bounds.size());
            let is_hole = self.scene.nodes.depth_at(start, pixel, is_other) % 2 == 1;
            let distance = if is_hole == (area > 0.0) { half } else { -half };
            Some(Derived::Offset(Offset {
                source: node.id().clone(),
                distance,
                tolerance: None,
                trim: true,
            }))
        };
        let cuts = self.followers("cut", offset);
        if cuts.is_empty() {
            return self.tell(&["No selected curve is closed. Join the pieces first.".into()]);
        }
        let open = selection.iter().filter(|node| !node.parts.is_empty()).count() - cuts.len();
        let ids = cuts.iter().map(|cut: &Object| cut.id.clone()).collect();
        let hidden = contours.into_iter().map(|id| Edit::SetHidden(id.clone(), true));
        if self
            .apply("Allow for the kerf", &Edit::Several(hidden.chain([Edit::Add(cuts)]).collect()))
        {
            self.select(ids);
            self.show(Overlay::Offset, false);
            let (half, unit) = (short(half, 2), self.document().units.symbol());
            let mut notes = vec![format!(
                "Outlines grew and holes shrank by {half} {unit}. Set Distance to half your kerf. The originals are hidden, and so are not exported."
            )];
            notes.extend((open > 0).then(|| format!("Open curves left as they were: {open}.")));
            self.tell(&notes);
        }
    }
}
