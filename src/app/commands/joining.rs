//! The commands that join curves end to end.

use std::collections::HashMap;
use std::sync::Arc;

use glam::DVec3;

use crate::app::editor::{Editor, is_free};
use crate::document::{AnyCurve, Edit, each_dimension};
use crate::engine::curve::{Curve, CurveError, contours};
use crate::scene::Node;

/// Selected curves join across a gap of this many points on the screen.
pub const VISIBLE_GAP: f64 = 10.0;

/// Unselected pieces touch if they are this near, as a share of the drawing's size.
const TOUCHING: f64 = 1e-4;

impl Editor {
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
        self.join(groups, TOUCHING * self.scene.nodes.bounds().size())?;
        // The control points of a whole drawing would bury it.
        if self.settings.selection.len() > 1 {
            self.select(Vec::new());
        }
        Ok(())
    }

    pub(super) fn join(&mut self, groups: Vec<Vec<Arc<Node>>>, gap: f64) -> Result<(), CurveError> {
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
