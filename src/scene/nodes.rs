//! Keeping one node for each object of a changing document.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::Node;
use crate::document::{Document, Shape};
use crate::engine::bounds::Bounds;

#[derive(Default)]
pub struct Nodes {
    document: Document,
    nodes: Vec<Arc<Node>>,
    /// Each node's serial, and its extent unless it is hidden. Side by side in memory, a hundred
    /// thousand are searched in a tenth of a millisecond, and an edit has no tree to mend.
    serials: Vec<u64>,
    extents: Vec<Bounds<DVec2>>,
    /// Holds the position of each node that has inputs.
    followers: Vec<usize>,
    images: Vec<usize>,
    revision: u64,
    /// The least serial that the last edit gave out.
    recent: u64,
    bounds: OnceCell<Bounds<DVec2>>,
}

/// The nodes that an update has settled on so far, by position.
type Settled = HashMap<usize, Arc<Node>>;

impl Nodes {
    /// Replaces the nodes whose object or inputs changed, and keeps the others.
    pub fn update(&mut self, document: &Document) {
        let (objects, is_aligned) = (document.objects(), document.has_order_of(&self.document));
        let differs =
            |&at: &usize| !is_aligned || !Arc::ptr_eq(&objects[at], &self.document.objects()[at]);
        let mut suspects: Vec<usize> = (0..objects.len()).filter(differs).collect();
        if is_aligned && !suspects.is_empty() {
            suspects.extend(&self.followers);
        }
        let (first_serial, mut settled) = (Node::next_serial(), Settled::new());
        let current = |&at: &usize| self.current(document, at, &mut settled);
        let nodes: Vec<_> = suspects.iter().map(current).collect();
        if nodes.iter().any(|node| node.serial >= first_serial) {
            self.recent = first_serial;
        }
        if !is_aligned || !nodes.is_empty() {
            (self.revision, self.bounds) = (self.revision + 1, OnceCell::new());
        }
        let extent = |node: &Node| if node.object.hidden { Bounds::empty() } else { node.extent };
        if is_aligned {
            for (at, node) in suspects.into_iter().zip(nodes) {
                (self.serials[at], self.extents[at]) = (node.serial, extent(&node));
                if !node.inputs.is_empty() && self.nodes[at].inputs.is_empty() {
                    self.followers.push(at);
                }
                self.nodes[at] = node;
            }
        } else {
            self.serials = nodes.iter().map(|node| node.serial).collect();
            self.extents = nodes.iter().map(|node| extent(node)).collect();
            self.followers = (0..nodes.len()).filter(|&at| !nodes[at].inputs.is_empty()).collect();
            let is_image = |&at: &usize| matches!(objects[at].shape, Shape::Image(_));
            self.images = (0..nodes.len()).filter(is_image).collect();
            self.nodes = nodes;
        }
        self.document = document.clone();
    }

    fn current(&self, document: &Document, position: usize, settled: &mut Settled) -> Arc<Node> {
        if let Some(node) = settled.get(&position) {
            return node.clone();
        }
        let object = &document.objects()[position];
        let inputs = object.inputs().into_iter().filter_map(|input| document.position(input));
        let inputs: Vec<_> = inputs.map(|input| self.current(document, input, settled)).collect();
        let is_current = |old: &&Arc<Node>| {
            Arc::ptr_eq(&old.object, object)
                && old.inputs.iter().zip(&inputs).all(|(a, b)| Arc::ptr_eq(a, b))
        };
        let old = self
            .nodes
            .get(position)
            .filter(is_current)
            .or_else(|| self.get(&object.id).filter(is_current));
        let node = old.cloned().unwrap_or_else(|| {
            Arc::new(Node::after(self.get(&object.id).map(|old| &**old), object.clone(), inputs))
        });
        settled.insert(position, node.clone());
        node
    }

    pub fn get(&self, id: &str) -> Option<&Arc<Node>> {
        self.document.position(id).map(|position| &self.nodes[position])
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    /// Counts the updates that changed something, so it stands for all the nodes in a cache.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Whether the last edit made this node.
    pub fn is_recent(&self, node: &Node) -> bool {
        node.serial >= self.recent
    }

    pub fn all(&self) -> &[Arc<Node>] {
        &self.nodes
    }

    pub fn serials(&self) -> &[u64] {
        &self.serials
    }

    pub fn visible(&self) -> impl DoubleEndedIterator<Item = &Arc<Node>> {
        self.nodes.iter().filter(|node| !node.object.hidden)
    }

    /// The live objects that have inputs, and maybe a few that had.
    pub fn followers(&self) -> impl Iterator<Item = &Arc<Node>> {
        self.followers.iter().map(|&at| &self.nodes[at])
    }

    pub fn visible_images(&self) -> impl DoubleEndedIterator<Item = &Arc<Node>> {
        self.images.iter().map(|&at| &self.nodes[at]).filter(|node| !node.object.hidden)
    }

    /// The visible nodes that may enter a region of the plane, in order.
    pub fn within(&self, region: Bounds<DVec2>) -> impl DoubleEndedIterator<Item = &Arc<Node>> {
        let enters = move |extent: &Bounds<DVec2>| extent.overlaps(&region) && !extent.is_empty();
        let all = self.extents.iter().zip(&self.nodes).filter(move |_| !region.is_empty());
        all.filter(move |(extent, _)| enters(extent)).map(|(_, node)| node)
    }

    /// Those that may come within `reach` of a place.
    pub fn near(&self, place: DVec2, reach: f64) -> impl DoubleEndedIterator<Item = &Arc<Node>> {
        self.within(Bounds::of([place]).grown(reach))
    }

    /// Around the visible curves and surfaces.
    pub fn space_bounds(&self) -> Bounds<DVec3> {
        self.visible()
            .filter(|node| node.surface.is_some() || !node.curves.is_empty())
            .map(|node| node.space_bounds())
            .fold(Bounds::empty(), Bounds::union)
    }

    /// Around everything that is visible in the plane.
    pub fn bounds(&self) -> Bounds<DVec2> {
        let finite = |(extent, node): (&Bounds<DVec2>, &Arc<Node>)| {
            if *extent == Bounds::everything() { node.bounds } else { *extent }
        };
        *self.bounds.get_or_init(|| {
            self.extents.iter().zip(&self.nodes).map(finite).fold(Bounds::empty(), Bounds::union)
        })
    }
}
