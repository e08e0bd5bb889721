//! Where two of a scene's curves meet, and a memory of the pairs that the tools asked about.

use std::cell::RefCell;
use std::sync::Arc;

use glam::DVec2;

use super::{Drawing, Memo, Node, Part, Role, View};
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::curve::Intersections;

/// A node's serial, and a position in its parts.
pub type PartKey = (u64, usize);

/// One plane curve of a node.
#[derive(Clone)]
pub struct Member {
    pub node: Arc<Node>,
    position: usize,
}

impl Member {
    pub fn part(&self) -> &Part {
        &self.node.parts[self.position]
    }

    fn key(&self) -> PartKey {
        (self.node.serial, self.position)
    }
}

pub fn members<'a>(nodes: impl Iterator<Item = &'a Arc<Node>>) -> Vec<Member> {
    let each = |node: &'a Arc<Node>| {
        (0..node.parts.len()).map(|position| Member { node: node.clone(), position })
    };
    nodes.filter(|node| node.is_plane()).flat_map(each).collect()
}

/// Two curves that meet, or one that meets itself.
#[derive(Clone)]
pub struct Pair {
    key: [PartKey; 2],
    first: Member,
    pub found: Arc<Intersections>,
}

impl Pair {
    /// `None` if they do not meet.
    pub fn of([first, second]: [&Member; 2]) -> Option<Self> {
        let (key, indexed) = ([first.key(), second.key()], first.part().indexed());
        let found = match key[0] == key[1] {
            true => indexed.self_intersections(),
            false => indexed.intersections(second.part().indexed()),
        };
        let meets = !found.points.is_empty() || !found.overlaps.is_empty();
        meets.then(|| Self { key, first: first.clone(), found: found.into() })
    }

    pub fn key(&self) -> [PartKey; 2] {
        self.key
    }

    pub fn points(&self) -> impl Iterator<Item = DVec2> {
        self.found.points.iter().map(|meeting| meeting.point)
    }

    pub fn extent(&self) -> Bounds<DVec2> {
        match self.found.overlaps.is_empty() {
            true => Bounds::of(self.points()),
            false => self.first.node.extent,
        }
    }
}

pub fn draw(pairs: &[Pair], view: &View, drawing: &mut Drawing) {
    for pair in pairs {
        for overlap in &pair.found.overlaps {
            // One that crosses a closed curve's seam runs past the domain.
            let part = pair.first.part();
            let [start, end] = part.curve.domain();
            for stretch in [overlap.s, overlap.s.map(|s| s - (end - start))] {
                drawing.add_curve(Role::Overlap, &part.between(stretch), view);
            }
        }
    }
    for (role, tangent) in [(Role::Crossing, false), (Role::Tangency, true)] {
        let all = pairs.iter().flat_map(|pair| &pair.found.points);
        drawing.add_marks(role, all.filter(|met| met.tangent == tangent).map(|met| met.point));
    }
}

#[derive(Default)]
pub struct Meetings(RefCell<Memo<[PartKey; 2], Option<Pair>>>);

impl Meetings {
    /// Where the plane curves of `nodes` meet each other and themselves.
    pub fn among<'a>(&self, nodes: impl Iterator<Item = &'a Arc<Node>>) -> Vec<Pair> {
        let all = members(nodes);
        let mut pairs: Vec<_> = all.iter().filter_map(|one| self.pair([one, one])).collect();
        let tree = BoxTree::new(all.iter().map(|one| one.part().indexed().bounds()));
        tree.pairs(|i, j| pairs.extend(self.pair([&all[i], &all[j]])));
        pairs
    }

    /// Those of [`Self::among`] that `node` takes part in.
    pub fn of<'a>(&self, node: &Node, nodes: impl Iterator<Item = &'a Arc<Node>>) -> Vec<Pair> {
        let all = members(nodes);
        let own = (0..all.len()).filter(|&i| all[i].node.serial == node.serial);
        let pairs = own.flat_map(|i| (0..all.len()).map(move |j| [i.min(j), i.max(j)]));
        pairs.filter_map(|two| self.pair(two.map(|k| &all[k]))).collect()
    }

    fn pair(&self, two: [&Member; 2]) -> Option<Pair> {
        self.0.borrow_mut().get(two.map(Member::key), || Pair::of(two))
    }

    pub fn sweep(&mut self) {
        self.0.get_mut().sweep();
    }
}
