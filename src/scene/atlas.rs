//! All the intersections of a drawing, kept up to date by redoing only those of changed objects.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use glam::DVec2;

use super::meetings::{Pair, members};
use super::{Node, Nodes};
use crate::engine::bounds::Bounds;
use crate::engine::box_tree::BoxTree;
use crate::engine::threads;

/// So many pairs of curves share a sheet.
const PAGE: usize = 512;

/// Each edit leaves a thin page. When there are this many too many, all are bound anew.
const SPARE_PAGES: usize = 32;

/// Curves meet within rounding, which is far less than this share of their coordinates.
const BLUR: f64 = 1e-12;

#[derive(Default)]
pub struct Atlas {
    revision: u64,
    /// The serials of the nodes that the pages are about, in the document's order.
    charted: Vec<u64>,
    serials: u64,
    pub pages: Vec<Page>,
}

pub struct Page {
    /// Stands for these pairs in a cache.
    pub serial: u64,
    pub pairs: Vec<Pair>,
    pub extent: Bounds<DVec2>,
    /// Holds the serial of each of its nodes.
    nodes: RangeInclusive<u64>,
}

impl Atlas {
    pub fn update(&mut self, nodes: &Nodes) {
        if std::mem::replace(&mut self.revision, nodes.revision()) == nodes.revision() {
            return;
        }
        let before = std::mem::replace(&mut self.charted, nodes.serials().to_vec());
        // Mostly the two agree place by place.
        let (old, new) = (unmatched(&before, &self.charted), unmatched(&self.charted, &before));
        let (gone, fresh) = (&old - &new, &new - &old);
        let is_void = |pair: &Pair| pair.key().iter().any(|(serial, _)| gone.contains(serial));
        let is_touched = |page: &mut Page| {
            gone.iter().any(|serial| page.nodes.contains(serial)) && page.pairs.iter().any(is_void)
        };
        let touched: Vec<Page> = self.pages.extract_if(.., is_touched).collect();
        self.bind(touched.into_iter().flat_map(|page| page.pairs).filter(|pair| !is_void(pair)));
        self.bind(pairs_with(&fresh, nodes));

        let count: usize = self.pages.iter().map(|page| page.pairs.len()).sum();
        if self.pages.len() > count / PAGE + SPARE_PAGES {
            let pages = std::mem::take(&mut self.pages);
            self.bind(pages.into_iter().flat_map(|page| page.pairs));
        }
    }

    /// The pairs that a node is in.
    pub fn of(&self, node: &Node) -> impl Iterator<Item = &Pair> {
        let pages = self.pages.iter().filter(|page| page.nodes.contains(&node.serial));
        let is_in = |pair: &&Pair| pair.key().iter().any(|&(serial, _)| serial == node.serial);
        pages.flat_map(|page| &page.pairs).filter(is_in)
    }

    fn bind(&mut self, pairs: impl IntoIterator<Item = Pair>) {
        let mut pairs = pairs.into_iter().peekable();
        while pairs.peek().is_some() {
            let pairs: Vec<Pair> = pairs.by_ref().take(PAGE).collect();
            let serials = pairs.iter().flat_map(Pair::key).map(|(serial, _)| serial);
            let (least, most) = serials.fold((u64::MAX, 0), |(a, b), s| (a.min(s), b.max(s)));
            let extent = pairs.iter().map(Pair::extent).fold(Bounds::empty(), Bounds::union);
            self.serials += 1;
            self.pages.push(Page { serial: self.serials, pairs, extent, nodes: least..=most });
        }
    }
}

/// Those of `these` that `those` does not have in the same place.
fn unmatched(these: &[u64], those: &[u64]) -> HashSet<u64> {
    (0..these.len()).filter(|&k| those.get(k) != Some(&these[k])).map(|k| these[k]).collect()
}

/// The pairs that meet, of which one or both are `fresh`.
fn pairs_with(fresh: &HashSet<u64>, nodes: &Nodes) -> Vec<Pair> {
    let oldest = fresh.iter().copied().min().unwrap_or(u64::MAX);
    let is_fresh = |serial: u64| serial >= oldest && fresh.contains(&serial);
    let all = nodes.serials().iter().zip(nodes.all());
    let extents = all.filter(|(serial, _)| is_fresh(**serial)).map(|(_, node)| node.extent);
    let region = extents.fold(Bounds::empty(), Bounds::union);
    let near = members(nodes.within(region.grown(BLUR * region.magnitude().min(f64::MAX))));

    let boxes = threads::map(&near, |member| member.part().indexed().bounds());
    let (tree, mut candidates) = (BoxTree::new(boxes.iter().copied()), Vec::new());
    let are_fresh: Vec<bool> = near.iter().map(|member| is_fresh(member.node.serial)).collect();
    for i in (0..near.len()).filter(|&i| are_fresh[i]) {
        tree.overlapping(&boxes[i], |j| {
            if i <= j || !are_fresh[j] {
                candidates.push([i.min(j), i.max(j)]);
            }
        });
    }
    let pairs = threads::map(&candidates, |two| Pair::of(two.map(|k| &near[k])));
    pairs.into_iter().flatten().collect()
}
