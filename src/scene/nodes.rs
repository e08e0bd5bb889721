//! Keeping one node for each object of a changing document.

use std::cell::OnceCell;
use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::Node;
use crate::document::Document;
use crate::engine::bounds::Bounds;

#[derive(Default)]
pub struct Nodes {
    document: Document,
    nodes: Vec<Arc<Node>>,
    bounds: OnceCell<Bounds<DVec2>>,
}

impl Nodes {
    /// Replaces the nodes whose object or inputs changed, and keeps the others.
    pub fn update(&mut self, document: &Document) {
        let mut fresh = vec![None; document.objects().len()];
        let nodes =
            (0..fresh.len()).map(|position| self.current(document, position, &mut fresh)).collect();
        *self = Self { document: document.clone(), nodes, bounds: OnceCell::new() };
    }

    fn current(
        &self,
        document: &Document,
        position: usize,
        fresh: &mut [Option<Arc<Node>>],
    ) -> Arc<Node> {
        if let Some(node) = &fresh[position] {
            return node.clone();
        }
        let object = &document.objects()[position];
        let inputs = object.inputs().into_iter().filter_map(|input| document.position(input));
        let inputs: Vec<_> = inputs.map(|input| self.current(document, input, fresh)).collect();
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
        fresh[position].insert(node).clone()
    }

    pub fn get(&self, id: &str) -> Option<&Arc<Node>> {
        self.document.position(id).map(|position| &self.nodes[position])
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn all(&self) -> &[Arc<Node>] {
        &self.nodes
    }

    pub fn visible(&self) -> impl DoubleEndedIterator<Item = &Arc<Node>> {
        self.nodes.iter().filter(|node| !node.object.hidden)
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
        *self.bounds.get_or_init(|| {
            self.visible().map(|node| node.bounds).fold(Bounds::empty(), Bounds::union)
        })
    }
}
