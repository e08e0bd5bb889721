//! Neighbouring objects that share a sheet: few enough to draw again in a frame, and so many that
//! a large drawing has few sheets.

use std::ops::Range;
use std::sync::Arc;

use glam::DVec2;

use super::{Memo, Node, Nodes, fills, paintwork, part};
use crate::engine::bounds::Bounds;
use crate::engine::curve::Span;

/// About how many spans share a sheet. With overlays, each is much more work.
pub const PLAIN_SPANS: usize = 1024;
pub const OVERLAID_SPANS: usize = 128;

pub struct Run {
    /// Stands for these nodes in a cache.
    pub serial: u64,
    pub nodes: Vec<Arc<Node>>,
    /// Around the outlines and fills, and around the overlays too.
    pub extent: Bounds<DVec2>,
    pub overlaid_extent: Bounds<DVec2>,
    /// If the run is one very long curve, the ranges of its spans that get a sheet each.
    pub stretches: Vec<(Range<usize>, Bounds<DVec2>)>,
}

#[derive(Default)]
pub struct Runs {
    /// By the serials of their nodes.
    known: Memo<Vec<u64>, Arc<Run>>,
    serials: u64,
    pub all: Vec<Arc<Run>>,
}

impl Runs {
    /// Groups `members`, in order. A run of the same nodes as before is the same run.
    ///
    /// Whether a run ends at a node depends on that node alone, so that adding or removing one
    /// disturbs no other run. What the last edit changed is kept apart, as the next may well again.
    pub fn regroup(&mut self, members: &[&Arc<Node>], nodes: &Nodes, spans: usize) {
        let stay_together = |a: &&Arc<Node>, b: &&Arc<Node>| {
            let is_break = lottery(a.serial) * (spans as f64) < a.span_count as f64
                || b.span_count >= spans
                || nodes.is_recent(a) != nodes.is_recent(b);
            !is_break || fills::is_one_fill(a, b)
        };
        let run = |members: &[&Arc<Node>]| {
            self.known.get(members.iter().map(|node| node.serial).collect(), || {
                self.serials += 1;
                Arc::new(Run::new(self.serials, members))
            })
        };
        self.all = members.chunk_by(stay_together).map(run).collect();
        self.known.sweep();
    }
}

/// In `[0, 1)`. Steps of the golden ratio spread consecutive serials evenly.
fn lottery(serial: u64) -> f64 {
    serial.wrapping_mul(0x9E37_79B9_7F4A_7C15) as f64 / 64.0_f64.exp2()
}

impl Run {
    fn new(serial: u64, nodes: &[&Arc<Node>]) -> Self {
        let around = |extent: fn(&Node) -> Bounds<DVec2>| {
            nodes.iter().map(|node| extent(node)).fold(Bounds::empty(), Bounds::union)
        };
        Self {
            serial,
            nodes: nodes.iter().copied().cloned().collect(),
            extent: around(|node| node.extent.grown(paintwork::width_of(node))),
            overlaid_extent: around(Node::overlaid_extent),
            stretches: if let [node] = nodes { stretches(node) } else { Vec::new() },
        }
    }
}

fn stretches(node: &Node) -> Vec<(Range<usize>, Bounds<DVec2>)> {
    let [part] = &node.parts[..] else { return Vec::new() };
    if part.spans.len() <= PLAIN_SPANS || node.object.curve().is_none() {
        return Vec::new();
    }
    // A curve of several spans has positive weights, and so stays in its hulls.
    let stretch = |(number, spans): (usize, &[Span<DVec2>])| {
        let start = number * PLAIN_SPANS;
        (start..start + spans.len(), part::hull(spans).grown(paintwork::width_of(node)))
    };
    part.spans.chunks(PLAIN_SPANS).enumerate().map(stretch).collect()
}
