//! Finding which of many boxes overlap, without trying them all.

use glam::DVec2;

use super::bounds::Bounds;

/// Trying this many boxes in turn is quicker than descending further.
const LEAF_SIZE: usize = 8;

/// A fixed set of boxes, halved again and again along its longer side.
///
/// Boxes are known by their position in the order given. Touching counts as overlapping, and an
/// empty box overlaps nothing.
#[derive(Clone, Debug)]
pub struct BoxTree {
    /// Ordered so that each node holds one slice, and its children the two halves of that.
    entries: Vec<Entry>,
    /// The box around each node. The children of node `k` are `2k + 1` and `2k + 2`.
    nodes: Vec<Bounds<DVec2>>,
}

#[derive(Clone, Debug)]
struct Entry {
    index: usize,
    bounds: Bounds<DVec2>,
}

impl BoxTree {
    pub fn new(boxes: impl IntoIterator<Item = Bounds<DVec2>>) -> Self {
        let mut entries: Vec<_> =
            boxes.into_iter().enumerate().map(|(index, bounds)| Entry { index, bounds }).collect();
        entries.retain(|entry| !entry.bounds.is_empty());
        let mut nodes = Vec::new();
        if entries.len() > LEAF_SIZE {
            nodes
                .resize(2 * entries.len().div_ceil(LEAF_SIZE).next_power_of_two(), Bounds::empty());
            arrange(&mut entries, &mut nodes, 0);
        }
        Self { entries, nodes }
    }

    /// The box around all the boxes.
    pub fn bounds(&self) -> Bounds<DVec2> {
        self.nodes.first().copied().unwrap_or_else(|| around(&self.entries))
    }

    /// Visits each box that overlaps `query`, in no particular order.
    pub fn overlapping(&self, query: &Bounds<DVec2>, mut visit: impl FnMut(usize)) {
        self.descend(&self.entries, 0, query, &mut visit);
    }

    /// Visits each overlapping pair once, with the lower index first.
    pub fn pairs(&self, mut visit: impl FnMut(usize, usize)) {
        for entry in &self.entries {
            self.overlapping(&entry.bounds, |other| {
                if entry.index < other {
                    visit(entry.index, other);
                }
            });
        }
    }

    /// Visits each overlapping pair of one box from here and one from `other`.
    pub fn pairs_with(&self, other: &Self, mut visit: impl FnMut(usize, usize)) {
        if self.entries.len() <= other.entries.len() {
            for entry in &self.entries {
                other.overlapping(&entry.bounds, |found| visit(entry.index, found));
            }
        } else {
            for entry in &other.entries {
                self.overlapping(&entry.bounds, |found| visit(found, entry.index));
            }
        }
    }

    /// Searches for the nearest thing within `limit` of `point`. `measure` is given each box that
    /// may hold it, with the least distance so far, and returns the distance of what is inside.
    pub fn nearest(
        &self,
        point: DVec2,
        mut limit: f64,
        mut measure: impl FnMut(usize, f64) -> f64,
    ) {
        self.approach(&self.entries, 0, point, &mut limit, &mut measure);
    }

    fn approach(
        &self,
        entries: &[Entry],
        node: usize,
        point: DVec2,
        least: &mut f64,
        measure: &mut impl FnMut(usize, f64) -> f64,
    ) {
        if entries.len() <= LEAF_SIZE {
            for entry in entries {
                if entry.bounds.distance(point) < *least {
                    *least = least.min(measure(entry.index, *least));
                }
            }
            return;
        }
        let (low, high) = entries.split_at(entries.len() / 2);
        let mut children = [(low, 2 * node + 1), (high, 2 * node + 2)]
            .map(|(half, child)| (self.nodes[child].distance(point), half, child));
        if children[1].0 < children[0].0 {
            children.reverse();
        }
        for (distance, half, child) in children {
            if distance < *least {
                self.approach(half, child, point, least, measure);
            }
        }
    }

    fn descend(
        &self,
        entries: &[Entry],
        node: usize,
        query: &Bounds<DVec2>,
        visit: &mut impl FnMut(usize),
    ) {
        if self.nodes.get(node).is_some_and(|bounds| !bounds.overlaps(query)) {
            return;
        }
        if entries.len() <= LEAF_SIZE {
            let found = entries.iter().filter(|entry| entry.bounds.overlaps(query));
            found.for_each(|entry| visit(entry.index));
        } else {
            let (low, high) = entries.split_at(entries.len() / 2);
            self.descend(low, 2 * node + 1, query, visit);
            self.descend(high, 2 * node + 2, query, visit);
        }
    }
}

fn around(entries: &[Entry]) -> Bounds<DVec2> {
    entries.iter().fold(Bounds::empty(), |all, entry| all.union(entry.bounds))
}

fn arrange(entries: &mut [Entry], nodes: &mut [Bounds<DVec2>], node: usize) {
    if entries.len() <= LEAF_SIZE {
        nodes[node] = around(entries);
        return;
    }
    let spread = Bounds::of(entries.iter().map(|entry| entry.bounds.centre())).extent();
    let place = |entry: &Entry| entry.bounds.centre()[usize::from(spread.y > spread.x)];
    let middle = entries.len() / 2;
    entries.select_nth_unstable_by(middle, |a, b| place(a).total_cmp(&place(b)));
    let (low, high) = entries.split_at_mut(middle);
    arrange(low, nodes, 2 * node + 1);
    arrange(high, nodes, 2 * node + 2);
    nodes[node] = nodes[2 * node + 1].union(nodes[2 * node + 2]);
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::engine::testing::for_seeds;

    /// On a grid, so that many boxes just touch. One in twenty is empty.
    fn random_boxes(rng: &mut Rng) -> Vec<Bounds<DVec2>> {
        let count = rng.usize(0..90);
        let mut random = || {
            let mut point = |most| DVec2::new(rng.u8(..most).into(), rng.u8(..most).into());
            let (corner, extent) = (point(30), point(6));
            if rng.u8(..20) == 0 { Bounds::empty() } else { Bounds::of([corner, corner + extent]) }
        };
        (0..count).map(|_| random()).collect()
    }

    fn by_trying_all(a: &[Bounds<DVec2>], b: &[Bounds<DVec2>]) -> Vec<(usize, usize)> {
        let all = (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j)));
        all.filter(|&(i, j)| a[i].overlaps(&b[j])).collect()
    }

    #[test]
    fn finds_the_nearest_box() {
        for_seeds(100, |rng| {
            let (boxes, point) = (random_boxes(rng), 40.0 * DVec2::new(rng.f64(), rng.f64()));
            let mut found: f64 = 5.0;
            BoxTree::new(boxes.iter().copied()).nearest(point, found, |index, _| {
                found = found.min(boxes[index].distance(point));
                found
            });
            assert_eq!(found, boxes.iter().map(|b| b.distance(point)).fold(5.0, f64::min));
        });
    }

    #[test]
    fn finds_the_pairs_that_trying_all_finds() {
        for_seeds(100, |rng| {
            let (a, b) = (random_boxes(rng), random_boxes(rng));
            let tree = BoxTree::new(a.iter().copied());
            let (mut within, mut between) = (Vec::new(), Vec::new());
            tree.pairs(|i, j| within.push((i, j)));
            tree.pairs_with(&BoxTree::new(b.iter().copied()), |i, j| between.push((i, j)));
            within.sort_unstable();
            between.sort_unstable();

            let mut expected = by_trying_all(&a, &a);
            expected.retain(|(i, j)| i < j);
            assert_eq!(within, expected);
            assert_eq!(between, by_trying_all(&a, &b));
        });
    }
}
