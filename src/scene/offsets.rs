//! The offset overlay, which previews a live offset of each selected curve.

use std::sync::Arc;

use super::format::significant;
use super::{Node, Overlay, Scene, Settings};
use crate::document::{Derived, Object, Offset};

/// Until it is set, the offset's distance is about this share of the drawing's size, and outward.
const USUAL_OFFSET: f64 = 0.02;

impl Scene {
    pub fn offset_distance(&self, settings: &Settings) -> f64 {
        settings.offset_distance.unwrap_or_else(|| {
            let usual = USUAL_OFFSET * self.nodes.bounds().size();
            let size = Some(significant(usual, 1)).filter(|&rounded| rounded > 0.0).unwrap_or(1.0);
            let area = settings.selection.last().and_then(|id| self.nodes.get(id)?.area());
            if area.is_some_and(|area| area > 0.0) { -size } else { size }
        })
    }

    /// The offset overlay: for each selected curve, a live offset that is not in the document.
    pub fn offset_overlay(&mut self, settings: &Settings) -> Vec<Arc<Node>> {
        if !settings.shows(Overlay::Offset) {
            return Vec::new();
        }
        let selected = self.selected(settings);
        let distance = self.offset_distance(settings);
        let offset = |source: &Arc<Node>| {
            let distance = distance * self.side_of(source, settings);
            self.offsets.get((source.serial, distance.to_bits(), settings.offset_trim), || {
                let object =
                    Object::new("".into(), Derived::Offset(offset_of(source, distance, settings)));
                Arc::new(Node::new(Arc::new(object), vec![source.clone()]))
            })
        };
        selected.iter().filter(|node| node.takes_offset()).map(offset).collect()
    }

    /// The distance is the active curve's. A loop that runs the other way takes its negative, so
    /// that outside is outside for all.
    pub fn side_of(&self, source: &Node, settings: &Settings) -> f64 {
        let active = settings.selection.last().and_then(|id| self.nodes.get(id)?.area());
        let is_opposed =
            active.is_some_and(|active| source.area().is_some_and(|own| own * active < 0.0));
        if is_opposed { -1.0 } else { 1.0 }
    }

    pub fn overlay_offset_of(&self, source: &Node, settings: &Settings) -> Offset {
        offset_of(source, self.offset_distance(settings) * self.side_of(source, settings), settings)
    }
}

fn offset_of(source: &Node, distance: f64, settings: &Settings) -> Offset {
    Offset { source: source.id().clone(), distance, tolerance: None, trim: settings.offset_trim }
}
