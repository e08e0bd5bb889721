//! The visible nodes in runs, by how they stand to the selection.

use std::collections::HashSet;
use std::sync::Arc;

use super::runs::{OVERLAID_SPANS, PLAIN_SPANS, Run, Runs};
use super::{Node, Nodes};

#[derive(Default)]
pub struct Arrangement {
    /// The revision of the nodes, and the selection.
    of: (u64, Arc<[Arc<Node>]>),
    /// What is not selected, and what is but has a fill. With each run, the serials of the latter.
    pub background: Runs,
    pub only_filled: Vec<Vec<u64>>,
    pub selected: Runs,
    pub offsets: Runs,
}

impl Arrangement {
    pub fn update(&mut self, nodes: &Nodes, selected: &Arc<[Arc<Node>]>) {
        let (revision, before) =
            std::mem::replace(&mut self.of, (nodes.revision(), selected.clone()));
        if revision == nodes.revision() && Arc::ptr_eq(&before, selected) {
            return;
        }
        let chosen: HashSet<u64> = selected.iter().map(|node| node.serial).collect();
        let oldest = chosen.iter().copied().min().unwrap_or(u64::MAX);
        let is_chosen = |serial: u64| serial >= oldest && chosen.contains(&serial);
        let is_behind =
            |node: &&Arc<Node>| !is_chosen(node.serial) || node.object.style.fill.is_some();
        let behind: Vec<_> = nodes.visible().filter(is_behind).collect();
        self.background.regroup(&behind, nodes, PLAIN_SPANS);
        let has_fills = selected.iter().any(|node| node.object.style.fill.is_some());
        let filled = |run: &Arc<Run>| {
            let serials = run.nodes.iter().take_while(|_| has_fills).map(|node| node.serial);
            serials.filter(|&serial| is_chosen(serial)).collect()
        };
        self.only_filled = self.background.all.iter().map(filled).collect();
        self.selected.regroup(&selected.iter().collect::<Vec<_>>(), nodes, OVERLAID_SPANS);
    }
}
