//! The parameter axis that the ruler and the graphs share.

use egui::{Rangef, Rect};

use super::Graphs;
use crate::engine::vector::Vector;
use crate::scene::Node;

/// The axis zooms until it shows this share of itself.
const NARROWEST: f64 = 1e-6;

#[derive(Clone, Copy)]
pub struct Axis {
    pub range: [f64; 2],
    screen: Rangef,
}

impl Axis {
    /// Far outside the panel it is held at a distance, where `f32` still draws well.
    pub fn x(&self, t: f64) -> f32 {
        let share = ((t - self.range[0]) / (self.range[1] - self.range[0])).clamp(-1.0, 2.0);
        self.screen.min + self.screen.span() * share as f32
    }

    pub fn t(&self, x: f32) -> f64 {
        self.range[0].mix(self.range[1], self.share(x))
    }

    fn share(&self, x: f32) -> f64 {
        f64::from((x - self.screen.min) / self.screen.span().max(1.0))
    }

    /// How much of the parameter one point on the screen covers.
    pub fn per_point(&self) -> f64 {
        (self.range[1] - self.range[0]) / f64::from(self.screen.span().max(1.0))
    }
}

impl Graphs {
    /// All the knots, those outside a floating curve's domain too. During a drag it holds still.
    pub(super) fn axis(&self, node: &Node, row: Rect) -> Axis {
        let knots = node.parts[0].curve.knots().values();
        let range = self.shares(node).map(|share| knots[0].mix(knots[knots.len() - 1], share));
        self.drag.map_or(Axis { range, screen: row.x_range() }, |drag| drag.axis)
    }

    fn shares(&self, node: &Node) -> [f64; 2] {
        self.zoom
            .as_ref()
            .filter(|(id, _)| id == node.id())
            .map_or([0.0, 1.0], |(_, shares)| *shares)
    }

    /// Zooms about `x`, and slides by `pan` points.
    pub(super) fn zoom(&mut self, node: &Node, axis: &Axis, factor: f64, x: f32, pan: f32) {
        let [from, to] = self.shares(node);
        let width = ((to - from) / factor).clamp(NARROWEST, 1.0);
        let start =
            (from.mix(to, axis.share(x)) - width * axis.share(x + pan)).clamp(0.0, 1.0 - width);
        self.zoom = Some((node.id().clone(), [start, start + width]));
    }
}
