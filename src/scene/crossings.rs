//! What the tools ask about intersections: where to snap, and where to trim.

use glam::DVec2;

use super::meetings::Pair;
use super::{Node, Scene};

impl Scene {
    /// Where the curves that `counts` picks meet, within `reach` of `place`.
    pub fn meetings_near(
        &self,
        place: DVec2,
        reach: f64,
        counts: impl Fn(&Node) -> bool,
    ) -> Vec<DVec2> {
        let near = self.nodes.near(place, reach);
        let near = near.filter(|node| counts(node) && node.nearest(place, reach).is_some());
        self.meetings
            .among(near)
            .iter()
            .flat_map(Pair::points)
            .filter(|point| point.distance(place) <= reach)
            .collect()
    }

    /// Where the overlay shows that a node meets itself and the other visible curves.
    pub fn meetings_of(&self, node: &Node) -> Vec<DVec2> {
        let mut atlas = self.atlas.borrow_mut();
        atlas.update(&self.nodes);
        atlas.of(node).flat_map(Pair::points).collect()
    }

    /// The parameters at which one of a node's curves meets itself or another visible curve.
    pub fn cuts_on(&self, node: &Node, part: usize) -> Vec<f64> {
        let mut cuts = Vec::new();
        for pair in self.meetings.of(node, self.nodes.within(node.extent)) {
            let points = pair.found.points.iter().map(|meeting| [meeting.s, meeting.t]);
            let overlap_ends = pair
                .found
                .overlaps
                .iter()
                .flat_map(|overlap| [0, 1].map(|end| [overlap.s[end], overlap.t[end]]));
            let sides = points
                .chain(overlap_ends)
                .flat_map(|parameters| parameters.into_iter().zip(pair.key()));
            cuts.extend(sides.filter(|&(_, key)| key == (node.serial, part)).map(|(t, _)| t));
        }
        cuts
    }
}
