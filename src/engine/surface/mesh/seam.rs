//! Choosing the vertices of a side, so that all sides along one curve choose the same.

use std::cmp::Ordering;

use glam::{DVec3, DVec4};
use smallvec::{SmallVec, smallvec};

use super::plan::{SEAM_REACHES, STEP_SLACK};
use super::side::{Overlap, Side, SideId, Station};
use crate::engine::vector::Vector;

/// A vertex inside a seam: about what share of the way it is, and where.
type Stitch = (f64, DVec3);

/// The part of one side that runs along a seam.
#[derive(Clone, Copy)]
struct Run<'a> {
    side: &'a Side,
    range: [f64; 2],
}

/// The vertices of a side. Each stretch between its junctions is a seam.
pub fn stations<'a>(side: &'a Side, find: impl Fn(SideId) -> &'a Side, reach: f64) -> Vec<Station> {
    if side.is_pole(reach) {
        let at = |step: usize| step as f64 / side.steps as f64;
        return (0..=side.steps)
            .map(|step| Station { at: at(step), point: side.ends[0] })
            .collect();
    }
    let mut stations = Vec::with_capacity(side.steps + 2);
    stations.extend(side.breaks().next());
    for (from, to) in side.breaks().zip(side.breaks().skip(1)) {
        let own = Run { side, range: [from.at, to.at] };
        let mut runs: SmallVec<[Run; 2]> = smallvec![own];
        let mate = |overlap: &Overlap| Run::of_mate(find(overlap.mate), overlap, [from, to]);
        runs.extend(side.overlaps.iter().filter_map(mate));
        let before = stations.len();
        if sew(&mut runs, SEAM_REACHES * reach, &mut stations).is_none() {
            // The sides part somewhere after all, and the tolerance comes first.
            stations.truncate(before);
            let alone = own.even(own.steps()).map(|(share, point)| own.station(share, point));
            stations.extend(alone);
        }
        stations.push(to);
    }
    stations
}

/// Adds the seam's inner vertices, as the first of the runs has them.
///
/// One run leads, with even steps as many as any of them needs. Then each of the others fills the
/// gaps that are too long in its own parameter. Nothing depends on which of them asks.
fn sew(runs: &mut [Run], reach: f64, stations: &mut Vec<Station>) -> Option<()> {
    let own = runs[0];
    runs.sort_by(Run::order);
    let is_backward = runs[0].range[0] > runs[0].range[1];
    if is_backward {
        runs.iter_mut().for_each(|run| run.range.reverse());
    }
    let steps = runs.iter().map(Run::steps).max()?;
    let mut stitches: SmallVec<[Stitch; 32]> = runs[0].even(steps).collect();
    for run in &runs[1..] {
        run.fill_gaps(&mut stitches, reach)?;
    }
    if is_backward {
        stitches.reverse();
    }
    for (share, point) in stitches {
        let guess = own.at(if is_backward { 1.0 - share } else { share });
        let (at, passed) = (own.side.locate(point, guess, reach)?, stations.last()?.at);
        stations.push((passed < at && at < own.range[1]).then_some(Station { at, point })?);
    }
    Some(())
}

impl<'a> Run<'a> {
    /// The mate's part between two breaks of a side, if the overlap holds them.
    fn of_mate(mate: &'a Side, overlap: &Overlap, ends: [Station; 2]) -> Option<Self> {
        let [first, last] = overlap.ends.map(|end| end.at);
        let way = |at: f64| (at - first) / (last - first);
        if !(0.0..=1.0).contains(&way(ends[0].at.mix(ends[1].at, 0.5))) {
            return None;
        }
        // A side that is a loop has one point at both ends.
        let on_mate = |end: Station| {
            let guess = overlap.on_mate[0].mix(overlap.on_mate[1], way(end.at));
            let same = mate.breaks().filter(|other| other.point == end.point).map(|other| other.at);
            same.min_by(|a, b| (a - guess).abs().total_cmp(&(b - guess).abs()))
        };
        Some(Self { side: mate, range: [on_mate(ends[0])?, on_mate(ends[1])?] })
    }

    /// An order by shape alone, so that a patch that is made anew with the same side moves nothing.
    fn order(&self, other: &Self) -> Ordering {
        let (own, others) =
            (self.side.curve.net.coefficients(), other.side.curve.net.coefficients());
        let bits = |control: &DVec4| control.to_array().map(f64::to_bits);
        let range =
            |&Self { range: [from, to], .. }| [from.min(to), from.max(to)].map(f64::to_bits);
        own.iter()
            .map(bits)
            .cmp(others.iter().map(bits))
            .then_with(|| range(self).cmp(&range(other)))
    }

    fn at(&self, share: f64) -> f64 {
        self.range[0].mix(self.range[1], share)
    }

    fn station(&self, share: f64, point: DVec3) -> Station {
        Station { at: self.at(share), point }
    }

    fn steps(&self) -> usize {
        self.steps_over(self.range[1] - self.range[0])
    }

    fn steps_over(&self, length: f64) -> usize {
        (length.abs() * self.side.steps as f64 / (1.0 + STEP_SLACK)).ceil() as usize
    }

    fn even(&self, steps: usize) -> impl Iterator<Item = Stitch> {
        let shares = (1..steps).map(move |step| step as f64 / steps as f64);
        shares.map(|share| (share, self.side.curve.point(self.at(share))))
    }

    fn fill_gaps(&self, stitches: &mut SmallVec<[Stitch; 32]>, reach: f64) -> Option<()> {
        let (mut next_share, mut next) = (1.0, self.range[1]);
        for index in (0..=stitches.len()).rev() {
            let (share, at) = match index.checked_sub(1).map(|before| stitches[before]) {
                Some((share, point)) => (share, self.side.locate(point, self.at(share), reach)?),
                None => (0.0, self.range[0]),
            };
            let gap = Self { range: [at, next], ..*self };
            let added =
                gap.even(gap.steps()).map(|(way, point)| (share.mix(next_share, way), point));
            for (offset, stitch) in added.enumerate() {
                stitches.insert(index + offset, stitch);
            }
            (next_share, next) = (share, at);
        }
        Some(())
    }
}
