//! Which spans lie near each other.
//!
//! Spans that follow each other along a curve are close in the plane too. So unlike a
//! [`BoxTree`](crate::engine::box_tree::BoxTree), their tree takes no sorting: each node is a run.

use glam::DVec2;
use smallvec::{SmallVec, smallvec};

use crate::engine::bounds::Bounds;

const ROOT: usize = 1;

#[derive(Clone, Debug)]
pub struct SpanTree {
    /// The children of node `k` are `2k` and `2k + 1`. The second half holds the spans' own boxes,
    /// and then empty ones up to a power of two.
    nodes: SmallVec<[Bounds<DVec2>; 2]>,
}

impl SpanTree {
    pub fn new(boxes: impl ExactSizeIterator<Item = Bounds<DVec2>>) -> Self {
        let leaves = boxes.len().next_power_of_two();
        let mut nodes: SmallVec<_> = smallvec![Bounds::empty(); 2 * leaves];
        let slots = nodes.as_mut_slice();
        slots[leaves..].iter_mut().zip(boxes).for_each(|(slot, bounds)| *slot = bounds);
        for node in (ROOT..leaves).rev() {
            slots[node] = Bounds::union(slots[2 * node], slots[2 * node + 1]);
        }
        Self { nodes }
    }

    pub fn bounds(&self) -> Bounds<DVec2> {
        self.nodes[ROOT]
    }

    /// The tree of some of the spans, which it knows by their positions in that list.
    pub fn of_some(&self, spans: &[usize]) -> Self {
        Self::new(spans.iter().map(|span| self.nodes[self.nodes.len() / 2 + span]))
    }

    /// Visits each pair of one span from here and one from `other` whose boxes are within `reach`.
    pub fn pairs_with(&self, other: &Self, reach: f64, visit: impl FnMut([usize; 2])) {
        Walk { trees: [&self.nodes, &other.nodes], reach, visit }.between(ROOT, ROOT);
    }

    /// Visits each pair of spans whose boxes are within `reach` once, with the earlier one first.
    /// Each span is also paired with itself.
    pub fn pairs(&self, reach: f64, visit: impl FnMut([usize; 2])) {
        Walk { trees: [&self.nodes; 2], reach, visit }.within(ROOT);
    }
}

struct Walk<'a, V> {
    trees: [&'a [Bounds<DVec2>]; 2],
    reach: f64,
    visit: V,
}

impl<V: FnMut([usize; 2])> Walk<'_, V> {
    fn within(&mut self, node: usize) {
        if node >= self.trees[0].len() / 2 {
            return self.between(node, node);
        }
        self.within(2 * node);
        self.between(2 * node, 2 * node + 1);
        self.within(2 * node + 1);
    }

    #[inline]
    fn between(&mut self, a: usize, b: usize) {
        if self.trees[0][a].grown(self.reach).overlaps(&self.trees[1][b]) {
            self.descend(a, b);
        }
    }

    /// Opens the larger of two nodes whose boxes are near.
    fn descend(&mut self, a: usize, b: usize) {
        let size = |bounds: Bounds<DVec2>| (bounds.max() - bounds.min()).element_sum();
        let [first, second] = self.trees;
        match [a.checked_sub(first.len() / 2), b.checked_sub(second.len() / 2)] {
            [Some(i), Some(j)] => (self.visit)([i, j]),
            [None, leaf] if leaf.is_some() || size(first[a]) >= size(second[b]) => {
                self.between(2 * a, b);
                self.between(2 * a + 1, b);
            }
            _ => {
                self.between(a, 2 * b);
                self.between(a, 2 * b + 1);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::engine::testing::{for_seeds, random_points};

    #[test]
    fn finds_the_pairs_that_trying_all_finds() {
        let random_boxes = |rng: &mut Rng| -> Vec<_> {
            let count = rng.usize(1..40);
            let corners: Vec<DVec2> = random_points(rng, count);
            corners.into_iter().map(|at| Bounds::of([at, at + 30.0 * rng.f64()])).collect()
        };
        for_seeds(100, |rng| {
            let ([a, b], reach) = ([random_boxes(rng), random_boxes(rng)], rng.f64());
            let near = |other: &[Bounds<DVec2>]| -> Vec<_> {
                let all = (0..a.len()).flat_map(|i| (0..other.len()).map(move |j| [i, j]));
                all.filter(|&[i, j]| a[i].grown(reach).overlaps(&other[j])).collect()
            };
            let [tree, other] = [&a, &b].map(|boxes| SpanTree::new(boxes.iter().copied()));
            let (mut within, mut between) = (Vec::new(), Vec::new());
            tree.pairs(reach, |pair| within.push(pair));
            tree.pairs_with(&other, reach, |pair| between.push(pair));
            within.sort_unstable();
            between.sort_unstable();
            assert_eq!(within, Vec::from_iter(near(&a).into_iter().filter(|[i, j]| i <= j)));
            assert_eq!(between, near(&b));
        });
    }
}
