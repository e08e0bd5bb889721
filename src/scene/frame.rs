//! The kinds of sheet, and how a run of nodes gets onto one.

use std::sync::Arc;

use super::paintwork::{self, Standing};
use super::runs::Run;
use super::sheets::Stack;
use super::{Drawing, Node, Overlay, Part, View, fills};
use crate::document::Document;

/// All that a sheet depends on, but for the view. Each starts with the serial of a run or a page.
#[derive(PartialEq, Eq, Hash)]
pub enum Layer {
    Background(u64, Standing, Vec<u64>),
    Selected(u64),
    Offsets(u64),
    /// Of one long curve, from this span on.
    Stretch(u64, Standing, usize),
    Overlay(u64, Overlay),
    /// With the bits of its scale.
    Comb(u64, u64),
    /// Whether for all its nodes, or only for those that are nothing without them.
    Guides(u64, bool),
    Grips(u64, bool),
    Inflections(u64),
    Meetings(u64),
}

pub struct Frame<'a> {
    pub stack: Stack<'a, Layer>,
    pub document: &'a Document,
    pub view: &'a View,
}

impl Frame<'_> {
    pub fn background(&mut self, run: &Run, standing: Standing, only_filled: &[u64]) {
        let Self { document, view, .. } = *self;
        let layer = Layer::Background(run.serial, standing, only_filled.to_vec());
        let is_outlined = |node: &&Arc<Node>| !only_filled.contains(&node.serial);
        self.stack.add(layer, run.extent, |drawing| {
            for nodes in run.nodes.chunk_by(|a, b| fills::is_one_fill(a, b)) {
                fills::draw(nodes, standing == Standing::Background, view, drawing);
                for node in nodes.iter().filter(is_outlined).filter(|_| run.stretches.is_empty()) {
                    paintwork::outline(node, document, standing, view, drawing);
                }
            }
        });
        if only_filled.is_empty() {
            self.stretches(run, standing);
        }
    }

    pub fn outlines(&mut self, run: &Run, layer: Layer, standing: Standing) {
        let Self { document, view, .. } = *self;
        if !run.stretches.is_empty() {
            return self.stretches(run, standing);
        }
        self.stack.add(layer, run.extent, |drawing| {
            for node in &run.nodes {
                paintwork::outline(node, document, standing, view, drawing);
            }
        });
    }

    fn stretches(&mut self, run: &Run, standing: Standing) {
        let (node, Self { document, view, .. }) = (&run.nodes[0], &*self);
        let (role, view) = (paintwork::role_of(node, document, standing), *view);
        for (spans, extent) in &run.stretches {
            self.stack.add(Layer::Stretch(run.serial, standing, spans.start), *extent, |drawing| {
                drawing.add_curve(role, &node.parts[0].spans[spans.clone()], view)
            });
        }
    }

    /// One sheet for each run, of what `draw` makes of each of its nodes.
    pub fn overlay(
        &mut self,
        runs: &[Arc<Run>],
        layer: impl Fn(u64) -> Layer,
        draw: impl Fn(&Node, &mut Drawing),
    ) {
        let region = self.view.region();
        for run in runs {
            self.stack.add(layer(run.serial), run.overlaid_extent, |drawing| {
                let near = run.nodes.iter().filter(|node| node.overlaid_extent().overlaps(&region));
                near.for_each(|node| draw(node, drawing))
            });
        }
    }
}

pub fn each_part(draw: impl Fn(&Part, &mut Drawing)) -> impl Fn(&Node, &mut Drawing) {
    move |node, drawing| node.parts.iter().for_each(|part| draw(part, drawing))
}
