//! Fairing curved pieces that follow each other smoothly.
//!
//! The unknowns are those of the [`Node`]s. In the [`Energy`], the weight of the steps in curvature
//! rises from stage to stage, and each stage [`descend`]s from where the last one ended. A last
//! stage asks only that the steps be zero. That is Newton's method, which takes out what is left.

use std::array::from_fn;

use super::FULL_REACH;
use super::bends::bend_sizes;
use super::descent::descend;
use super::energy::{Energy, STIFFNESSES};
use super::leg::{Leg, STEPS, curvature};
use super::node::Node;
use crate::engine::curve::fitting::polyline::Polyline;
use crate::engine::curve::{CurveError, Span};
use crate::engine::vector::{Point, Vector};

/// The least reach as a share of a piece, at no strength and at full strength. A cubic has so
/// little freedom that fairing its flat part alone would sharpen its bend.
const LEAST_REACH: [f64; 2] = [0.07, 0.17];

/// A tip that is this many times smaller than its piece is meant to be sharp. There the least reach
/// is a share of that many times the tip's size.
const SHARP_TIP: f64 = 12.0;

/// A leg that loses its shape has its reach halved, as often as this. After that, the steps at its
/// ends are to blame.
const RETREATS: usize = 3;

/// Leg `i` goes from node `i` to the next. A loop has as many nodes as legs.
pub struct Run<P> {
    pub nodes: Vec<Node<P>>,
    pub legs: Vec<Leg<P>>,
}

impl<P: Point> Run<P> {
    /// The new control points of each leg. `reach` is a share of the size of the nearest bend.
    ///
    /// The run is faired afresh where a leg has lost its shape, with less reach, and where a step
    /// in curvature will not go, with that anchor let off.
    pub fn faired(
        &self,
        reach: f64,
        report: &dyn Fn(f64) -> Result<(), CurveError>,
    ) -> Result<Vec<[P; 4]>, CurveError> {
        let is_bound = (0..self.nodes.len()).map(|node| self.is_smooth(node)).collect();
        let reaches = self.reaches(reach);
        let mut energy = Energy { run: self, reaches, is_bound, stiffness: 0.0, is_closing: false };
        let mut retreats = vec![0; self.legs.len()];
        loop {
            let mut unknowns = vec![0.0; self.nodes.len() * Node::<P>::UNKNOWNS];
            for (stage, stiffness) in STIFFNESSES.into_iter().enumerate() {
                (energy.stiffness, energy.is_closing) = (stiffness, false);
                descend(&energy, &mut unknowns, &|| {
                    report(stage as f64 / STIFFNESSES.len() as f64)
                })?;
            }
            energy.is_closing = true;
            descend(&energy, &mut unknowns, &|| report(1.0))?;
            let may_retreat =
                |&leg: &usize| retreats[leg] < RETREATS && energy.has_strayed(leg, &unknowns);
            let strayed: Vec<_> = (0..self.legs.len()).filter(may_retreat).collect();
            for &leg in &strayed {
                retreats[leg] += 1;
                energy.reaches[leg].iter_mut().for_each(|reach| *reach *= 0.5);
            }
            if !strayed.is_empty() {
                continue;
            }
            let hopeless = energy.hopeless(&unknowns);
            if hopeless.is_empty() {
                let points = |leg| self.points(leg, &unknowns, P::ZERO);
                return Ok((0..self.legs.len()).map(points).collect());
            }
            hopeless.into_iter().for_each(|node| energy.is_bound[node] = false);
        }
    }

    fn is_loop(&self) -> bool {
        self.nodes.len() == self.legs.len()
    }

    /// The legs that arrive at a node and leave it.
    pub fn legs_at(&self, node: usize) -> [Option<usize>; 2] {
        let before = node.checked_sub(1).or(self.is_loop().then_some(self.legs.len() - 1));
        [before, (node < self.legs.len()).then_some(node)]
    }

    pub fn is_smooth(&self, node: usize) -> bool {
        self.nodes[node].is_flat || self.legs_at(node).iter().all(Option::is_some)
    }

    /// For each sample of each leg.
    fn reaches(&self, share: f64) -> Vec<[f64; STEPS + 1]> {
        let samples = self.legs.iter().enumerate().flat_map(|(index, leg)| {
            let is_last = index + 2 == self.nodes.len() && !self.is_loop();
            leg.trace.points[..STEPS + usize::from(is_last)].iter().map(|&point| leg.start + point)
        });
        let sizes = bend_sizes(&Polyline::new(samples.collect(), self.is_loop()));
        let least = LEAST_REACH[0].mix(LEAST_REACH[1], share / FULL_REACH);
        let along = |(index, leg): (usize, &Leg<P>)| {
            from_fn(|i| {
                let size = sizes[(index * STEPS + i) % sizes.len()];
                (share * size).max(least * leg.length.min(SHARP_TIP * size))
            })
        };
        self.legs.iter().enumerate().map(along).collect()
    }

    fn points(&self, leg: usize, unknowns: &[f64], origin: P) -> [P; 4] {
        let [from, to] = [leg, (leg + 1) % self.nodes.len()]
            .map(|node| self.nodes[node].anchor(&unknowns[node * Node::<P>::UNKNOWNS..], origin));
        [from.point, from.after, to.before, to.point]
    }

    /// As seen from where the leg started, so that far coordinates cost no digits.
    pub fn span(&self, leg: usize, unknowns: &[f64]) -> Span<P> {
        let Leg { start, weights, .. } = self.legs[leg];
        let controls = self.points(leg, unknowns, start).into_iter().zip(weights);
        let net = controls.map(|(point, weight)| P::pack(point * weight, weight)).collect();
        Span { net, domain: [0.0, 1.0] }
    }

    /// The curvatures before and after a node. That of a straight piece is zero.
    pub fn curvatures(&self, node: usize, unknowns: &[f64]) -> [P; 2] {
        let [before, after] = self.legs_at(node);
        [(before, 1.0), (after, 0.0)]
            .map(|(leg, u)| leg.map_or(P::ZERO, |leg| curvature(&self.span(leg, unknowns), u)))
    }
}
