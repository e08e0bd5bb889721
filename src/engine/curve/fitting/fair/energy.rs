//! What fairing minimizes along a run: each leg's movement and unfairness, and the steps in
//! curvature between them. It also tells where a result is not good enough.

use std::ops::Range;

use super::descent::Problem;
use super::leg::{STEPS, Trace};
use super::node::Node;
use super::run::Run;
use crate::engine::vector::Point;

/// The weight of the steps at each stage. What is left of them falls with its square.
pub const STIFFNESSES: [f64; 4] = [3.0, 20.0, 2e2, 1e4];

/// A step below this share of the curvature is gone, by a wide margin for [`Joint`].
///
/// [`Joint`]: crate::engine::curve::Joint
const NO_STEP: f64 = 1e-8;

/// A step that cannot go may keep others from going. One below this share of the worst gets
/// another chance.
const OWN_FAULT: f64 = 0.1;

/// A piece that moves further than this share of its length, beyond the reach, has lost its shape.
const FURTHEST_MOVE: f64 = 0.15;

pub struct Energy<'a, P> {
    pub run: &'a Run<P>,
    pub reaches: Vec<[f64; STEPS + 1]>,
    /// For each node, whether its step in curvature has to go.
    pub is_bound: Vec<bool>,
    pub stiffness: f64,
    /// Whether nothing counts but those steps.
    pub is_closing: bool,
}

impl<P: Point> Energy<'_, P> {
    /// The step in curvature at a node. At a stiffness of 1, it counts as if it were spread over a
    /// leg.
    fn step(&self, node: usize, unknowns: &[f64]) -> P {
        let [before, after] = self.run.curvatures(node, unknowns);
        let sides = self.run.legs_at(node).into_iter().zip([STEPS, 0]);
        let reach = sides.filter_map(|(leg, i)| Some(self.reaches[leg?][i])).fold(0.0, f64::max);
        let stiffness = if self.is_bound[node] { self.stiffness } else { STIFFNESSES[0] };
        let size = self.run.nodes[node].size;
        let scale = if self.is_closing { size } else { reach };
        (after - before) * (stiffness * scale.powi(3) / size.sqrt())
    }

    pub fn has_strayed(&self, index: usize, unknowns: &[f64]) -> bool {
        let leg = &self.run.legs[index];
        let moves = leg.moves(&Trace::of(&self.run.span(index, unknowns)));
        let mut samples = moves.into_iter().zip(self.reaches[index]);
        samples.any(|(shift, reach)| shift.norm() > FURTHEST_MOVE * leg.length + reach)
    }

    /// The bound nodes beside a leg that has lost its shape, or else those whose steps are worst.
    pub fn hopeless(&self, unknowns: &[f64]) -> Vec<usize> {
        let run = self.run;
        let fault = |node: usize| {
            let [before, after] = run.curvatures(node, unknowns);
            let scale = after.norm().max(run.nodes[node].size.recip());
            let is_astray =
                run.legs_at(node).into_iter().flatten().any(|leg| self.has_strayed(leg, unknowns));
            (node, if is_astray { f64::INFINITY } else { (after - before).norm() / scale })
        };
        let bound = (0..run.nodes.len()).filter(|&node| self.is_bound[node]);
        let faults: Vec<_> = bound.map(fault).collect();
        let worst = faults.iter().map(|fault| fault.1).fold(0.0, f64::max);
        let least = NO_STEP.max(OWN_FAULT * worst);
        faults.into_iter().filter(|fault| fault.1 >= least).map(|fault| fault.0).collect()
    }
}

/// Each node has a block: the step at it, and the leg that leaves it.
impl<P: Point> Problem for Energy<'_, P> {
    fn block_count(&self) -> usize {
        self.run.nodes.len()
    }

    fn window(&self, node: usize) -> Range<usize> {
        let (legs, count) = (self.run.legs_at(node), self.run.nodes.len());
        let (first, nodes) = (legs[0].unwrap_or(node), 1 + legs.iter().flatten().count());
        first * Node::<P>::UNKNOWNS..(first + nodes.min(count)) * Node::<P>::UNKNOWNS
    }

    fn residuals(&self, node: usize, unknowns: &[f64], residuals: &mut Vec<f64>) {
        let coordinates = |term: P| (0..P::DIMENSION).map(move |axis| term.coordinate(axis));
        if self.is_bound[node] || (self.run.is_smooth(node) && !self.is_closing) {
            residuals.extend(coordinates(self.step(node, unknowns)));
        }
        if let Some(leg) = self.run.legs.get(node).filter(|_| !self.is_closing) {
            let span = self.run.span(node, unknowns);
            let (trace, weight) = (Trace::of(&span), (leg.length / STEPS as f64).sqrt());
            let moves = leg.moves(&trace).map(|shift| shift * weight);
            residuals.extend(moves.into_iter().flat_map(coordinates));
            residuals.extend(leg.slowings(&trace).map(|cost| cost * weight));
            residuals.extend(
                trace.unfairness(&span, &self.reaches[node]).into_iter().flat_map(coordinates),
            );
        }
    }

    fn scale(&self, unknown: usize) -> f64 {
        let size = self.run.nodes[unknown / Node::<P>::UNKNOWNS].size;
        size * size.sqrt()
    }
}
