//! Intersections of a scene's curves, remembered pair by pair.

use std::cell::RefCell;
use std::sync::Arc;

use glam::DVec2;

use super::{Drawing, Memo, Node, Part, Role, View};
use crate::engine::box_tree::BoxTree;
use crate::engine::curve::{Intersections, Span};

/// A node's serial, and a position in its parts.
pub type PartKey = (u64, usize);

/// Two curves that meet.
pub struct Pair<'a> {
    pub key: [PartKey; 2],
    pub first: &'a Part,
    pub found: Arc<Intersections>,
}

#[derive(Default)]
pub struct Meetings(RefCell<Memo<[PartKey; 2], Arc<Intersections>>>);

impl Meetings {
    /// Where the plane curves of `nodes` meet each other and themselves.
    pub fn among<'a>(&self, nodes: impl Iterator<Item = &'a Arc<Node>>) -> Vec<Pair<'a>> {
        let parts = plane_parts(nodes);
        let mut pairs: Vec<_> = parts.iter().filter_map(|&part| self.pair(part, part)).collect();
        let tree = BoxTree::new(parts.iter().map(|(_, part)| part.indexed().bounds()));
        tree.pairs(|i, j| pairs.extend(self.pair(parts[i], parts[j])));
        pairs
    }

    /// Those of [`Self::among`] that `node` takes part in.
    pub fn of<'a>(&self, node: &Node, nodes: impl Iterator<Item = &'a Arc<Node>>) -> Vec<Pair<'a>> {
        let parts = plane_parts(nodes.filter(|other| other.may_enter(&node.bounds)));
        let own = (0..parts.len()).filter(|&i| parts[i].0.0 == node.serial);
        let pairs = own.flat_map(|i| (0..parts.len()).map(move |j| (i.min(j), i.max(j))));
        pairs.filter_map(|(i, j)| self.pair(parts[i], parts[j])).collect()
    }

    fn pair<'a>(
        &self,
        (a, first): (PartKey, &'a Part),
        (b, second): (PartKey, &Part),
    ) -> Option<Pair<'a>> {
        let found = self.0.borrow_mut().get([a, b], || match a == b {
            true => first.indexed().self_intersections().into(),
            false => first.indexed().intersections(second.indexed()).into(),
        });
        (!found.points.is_empty() || !found.overlaps.is_empty()).then_some(Pair {
            key: [a, b],
            first,
            found,
        })
    }

    pub fn sweep(&mut self) {
        self.0.get_mut().sweep();
    }
}

fn plane_parts<'a>(nodes: impl Iterator<Item = &'a Arc<Node>>) -> Vec<(PartKey, &'a Part)> {
    let numbered = |node: &'a Arc<Node>| (0..).map(|index| (node.serial, index)).zip(&node.parts);
    nodes.filter(|node| node.is_plane()).flat_map(numbered).collect()
}

impl Pair<'_> {
    pub fn points(&self) -> impl Iterator<Item = DVec2> {
        self.found.points.iter().map(|meeting| meeting.point)
    }

    pub fn draw(&self, view: &View, drawing: &mut Drawing) {
        for overlap in &self.found.overlaps {
            // One that crosses a closed curve's seam runs past the domain.
            let [start, end] = self.first.curve.domain();
            for stretch in [overlap.s, overlap.s.map(|s| s - (end - start))] {
                drawing.add_curve(Role::Overlap, &self.first.between(stretch), view);
            }
        }
        for (role, tangent) in [(Role::Crossing, false), (Role::Tangency, true)] {
            let points = self.found.points.iter().filter(|meeting| meeting.tangent == tangent);
            drawing.add_marks(role, points.map(|meeting| meeting.point));
        }
    }
}

impl Part {
    /// The pieces of the curve between two parameters.
    pub fn between(&self, [from, to]: [f64; 2]) -> Vec<Span<DVec2>> {
        let touched = self.spans.iter().filter(|span| span.domain[0] < to && from < span.domain[1]);
        touched
            .map(|span| span.segment(span.local(from).max(0.0), span.local(to).min(1.0)))
            .collect()
    }
}
