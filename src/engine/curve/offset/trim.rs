//! Trimming: the ranges of the exact offset that are no nearer to the curve than the distance.
//!
//! Fitted pieces cross in slightly wrong places, and at grazing angles too often or not at all. So
//! their crossings only say where to look. The exact offset is probed between them, and wherever
//! two neighbouring probes disagree, the edge between them is found on the exact offset too.

use glam::DVec2;
use smallvec::SmallVec;

use super::Source;
use super::clearance::{Clearance, Probe};
use super::draft::{self, Draft, Piece};
use super::stretch::Stretch;

/// However coarse the tolerance, the draft follows the offset to this share of its scale, so that
/// a rough offset has the same gaps as a fine one.
const COARSEST_DRAFT: f64 = 1e-3;

/// And to this share of the distance, so that it can tell the two sides of the curve apart.
const DRAFT_SHARE_OF_DISTANCE: f64 = 1.0 / 16.0;

/// The ranges that survive, in the order of the curve.
pub fn kept_stretches(source: &Source, tolerance: f64) -> Vec<Stretch<'_>> {
    let mut stretches = source.stretches(source.distance);
    // Beside a backward stretch, the curve bends into the disc around each of its points.
    stretches.retain(|stretch| !stretch.is_backward);
    let draft_tolerance = tolerance
        .min(COARSEST_DRAFT * source.precision.scale)
        .min(DRAFT_SHARE_OF_DISTANCE * source.distance.abs())
        .max(source.precision.finest_tolerance());

    let mut trimmer = Trimmer::new(source, &stretches);
    let mut pieces = draft::pieces(&stretches, source, draft_tolerance);
    pieces.retain(|piece| trimmer.may_survive(piece, draft_tolerance));
    if pieces.is_empty() {
        return Vec::new();
    }
    let draft = Draft::new(pieces, draft_tolerance);
    trimmer.probe_between_crossings(&draft, source);
    trimmer.probe_across_grazes(&draft);
    trimmer.kept()
}

struct Trimmer<'a, 's> {
    stretches: &'s [Stretch<'a>],
    clearance: Clearance<'a>,
    /// For each stretch, in no order.
    probes: Vec<SmallVec<[Probe; 6]>>,
    /// The same intruder often settles the next question too, without a search.
    last_intruder: Option<DVec2>,
}

impl<'a, 's> Trimmer<'a, 's> {
    fn new(source: &'a Source, stretches: &'s [Stretch<'a>]) -> Self {
        let probes = vec![SmallVec::new(); stretches.len()];
        Self { stretches, clearance: Clearance::new(source), probes, last_intruder: None }
    }

    /// Records the verdict at `u`, from the last intruder if that `serves`.
    fn probe(&mut self, owner: usize, u: f64, serves: impl Fn(DVec2) -> bool) -> Option<DVec2> {
        let probe = match self.last_intruder.filter(|&intruder| serves(intruder)) {
            Some(intruder) => Probe { u, intruder: Some(intruder) },
            None => self.clearance.probe(&self.stretches[owner], u),
        };
        self.probes[owner].push(probe);
        self.last_intruder = probe.intruder.or(self.last_intruder);
        probe.intruder
    }

    fn probe_point(&mut self, owner: usize, u: f64, doubt: f64) {
        let (point, deep) = (self.stretches[owner].point(u), self.clearance.radius() - doubt);
        self.probe(owner, u, |intruder| intruder.distance(point) < deep);
    }

    /// Probes the middle of a piece. False if the disc around one intruder holds all of it, which
    /// spares most of the crossings when the distance is large beside the curve's detail.
    fn may_survive(&mut self, piece: &Piece<'_>, tolerance: f64) -> bool {
        let deep = self.clearance.radius() - 2.0 * tolerance;
        let buries = |intruder: DVec2| piece.span.points().all(|p| p.distance(intruder) < deep);
        !self.probe(piece.owner, piece.span.parameter(0.5), buries).is_some_and(buries)
    }

    /// Probes both ends of each stretch, and well inside each range between its crossings.
    fn probe_between_crossings(&mut self, draft: &Draft<'_>, source: &Source) {
        let mut cuts: Vec<SmallVec<[f64; 6]>> =
            self.stretches.iter().map(|stretch| SmallVec::from_slice(&stretch.range)).collect();
        draft.crossings(source, |owner, u| cuts[owner].push(u));
        for (owner, mut cuts) in cuts.into_iter().enumerate() {
            cuts.sort_by(f64::total_cmp);
            cuts.dedup();
            self.probe_point(owner, cuts[0], draft.doubt());
            let of_pieces = self.probes[owner].len() - 1;
            for range in cuts.windows(2) {
                let (middle, leeway) = (0.5 * (range[0] + range[1]), 0.25 * (range[1] - range[0]));
                let earlier = &self.probes[owner][..of_pieces];
                if !earlier.iter().any(|probe| (probe.u - middle).abs() <= leeway) {
                    self.probe_point(owner, middle, draft.doubt());
                }
            }
            self.probe_point(owner, cuts[cuts.len() - 1], draft.doubt());
        }
    }

    /// A probe may happen on a collision or a clearing too shallow for the draft to show. The
    /// stretch on its other side has to see it too, or the two would not meet again.
    fn probe_across_grazes(&mut self, draft: &Draft<'_>) {
        let deep = self.clearance.radius() - draft.doubt();
        let mut across = Vec::new();
        for (owner, probes) in self.probes.iter().enumerate() {
            for probe in probes {
                let point = self.stretches[owner].point(probe.u);
                if probe.intruder.is_none_or(|intruder| intruder.distance(point) >= deep) {
                    draft.grazes(owner, probe.u, point, |other, u| across.push((other, u)));
                }
            }
        }
        across.into_iter().for_each(|(owner, u)| self.probe_point(owner, u, draft.doubt()));
    }

    fn kept(self) -> Vec<Stretch<'a>> {
        let mut kept = Vec::new();
        for (stretch, mut probes) in self.stretches.iter().zip(self.probes) {
            probes.sort_by(|a, b| a.u.total_cmp(&b.u));
            let mut from = stretch.range[0];
            for pair in probes.windows(2) {
                let (before, after) = (pair[0], pair[1]);
                match (before.intruder, after.intruder) {
                    (Some(intruder), None) => {
                        from = self.clearance.edge(stretch, before.u, intruder, after.u);
                    }
                    (None, Some(intruder)) => {
                        let to = self.clearance.edge(stretch, after.u, intruder, before.u);
                        kept.push(stretch.over([from, to]));
                    }
                    _ => {}
                }
            }
            if probes.last().is_some_and(|probe| probe.intruder.is_none()) {
                kept.push(stretch.over([from, stretch.range[1]]));
            }
        }
        kept.retain(|stretch| stretch.range[0] < stretch.range[1]);
        kept
    }
}
