//! Cutting the trimmed ranges out of a stretch, given one point of each.
//!
//! Everything in the disc around an intruder is trimmed. So from a trimmed point it is safe to walk
//! to the edge of that disc, and ask again. The discs touch the boundary sought, which makes the
//! walk end as quickly as Newton's method, and it steps over nothing that should be kept.

use glam::DVec2;

use super::Source;
use super::bracket::root_between;
use super::clearance::Clearance;
use super::stretch::{Station, Stretch};
use super::survey::Survey;

/// Along a graze the discs give tiny steps, so the walk leaps. It may then overlook a clearing that
/// is as narrow as this share of the tolerance.
const OVERLOOKED_SHARE: f64 = 1.0 / 256.0;

/// Or one as short as this share of the walk, which bounds the steps however small the discs are.
const SHORTEST_LEAP: f64 = 1.0 / 16384.0;

/// It leaps only after this many tiny steps in a row, which close in on all but the slimmest wedge.
const PATIENCE: usize = 64;

pub struct Carver<'a> {
    clearance: Clearance<'a>,
    radius: f64,
    slack: f64,
    /// How near to the edge of a disc a step has to come: well within the slack.
    noise: f64,
    tolerance: f64,
}

impl<'a> Carver<'a> {
    pub fn new(source: &'a Source, tolerance: f64) -> Self {
        let radius = source.distance.abs();
        let slack = source.precision.slack;
        Self { clearance: Clearance::new(source), radius, slack, noise: slack / 64.0, tolerance }
    }

    /// Gives `keep` what is left of `stretch` without the trimmed ranges that hold any of the
    /// rising parameters `probes`.
    pub fn carve<'s>(
        &self,
        stretch: &Stretch<'s>,
        probes: impl IntoIterator<Item = f64>,
        mut keep: impl FnMut(Stretch<'s>),
    ) {
        let [mut from, end] = stretch.range;
        for u in probes {
            if u < from {
                continue;
            }
            let Some(intruder) = self.clearance.intruder(stretch.point(u)) else { continue };
            if let Some(to) = self.walk(stretch, [u, from], intruder).filter(|&to| from < to) {
                keep(stretch.over([from, to]));
            }
            match self.walk(stretch, [u, end], intruder) {
                Some(clear) if clear < end => from = clear,
                _ => return,
            }
        }
        keep(stretch.over([from, end]));
    }

    /// The first clear point on the way from a trimmed parameter to a limit, in either direction.
    fn walk(
        &self,
        stretch: &Stretch<'_>,
        [start, limit]: [f64; 2],
        mut intruder: DVec2,
    ) -> Option<f64> {
        if start == limit {
            return None;
        }
        let range = [start.min(limit), start.max(limit)];
        let Survey { stations: mut ahead, length } =
            Survey::new(&stretch.over(range), self.tolerance);
        if start < limit {
            ahead.reverse();
        }
        let leap = (2.0 * self.radius * OVERLOOKED_SHARE * self.tolerance)
            .sqrt()
            .max(SHORTEST_LEAP * length);
        let (mut here, mut tiny_steps) = (ahead.pop()?, 0);
        loop {
            let landing = if tiny_steps > PATIENCE {
                Some(self.leap(stretch, here, &ahead, leap)?)
            } else {
                None
            };
            // The disc may have grown deep enough to do better.
            let landing =
                landing.filter(|at| at.point.distance(intruder) >= self.radius - self.slack);
            let next =
                landing.or_else(|| self.exit(stretch, here, &ahead, intruder, self.radius))?;
            let is_tiny = landing.is_some() || next.point.distance(here.point) < leap;
            tiny_steps = if is_tiny { tiny_steps + 1 } else { 0 };
            match self.clearance.intruder(next.point) {
                Some(found) => (here, intruder) = (next, found),
                None if landing.is_some() => return Some(self.bisect(stretch, here.u, next.u)),
                None => return Some(next.u),
            }
            ahead.retain(|station| (station.u - here.u) * (limit - start) > 0.0);
        }
    }

    /// A station `length` away, or failing that the next one, so that the walk always advances.
    fn leap(
        &self,
        stretch: &Stretch<'_>,
        here: Station,
        ahead: &[Station],
        length: f64,
    ) -> Option<Station> {
        let landing = self.exit(stretch, here, ahead, here.point, length);
        landing.filter(|landing| landing.u != here.u).or(ahead.last().copied())
    }

    /// Where the stretch first leaves a disc that holds `here`. The next station is the last of
    /// those `ahead`.
    fn exit(
        &self,
        stretch: &Stretch<'_>,
        mut here: Station,
        ahead: &[Station],
        centre: DVec2,
        radius: f64,
    ) -> Option<Station> {
        let outside = |point: DVec2| point.distance(centre) - radius;
        let outward = |station: Station| (station.point - centre).dot(station.tangent);
        for &next in ahead.iter().rev() {
            let mut farthest = next;
            // A tight bend can leave the disc and come back between two stations.
            let [early, late] = if here.u < next.u { [here, next] } else { [next, here] };
            if outward(early) > 0.0 && outward(late) < 0.0 {
                let enough = self.noise * radius;
                let u = root_between([here.u, next.u], enough, |u| outward(stretch.station(u)));
                farthest = stretch.station(u);
            }
            if let Some(beyond) = [farthest, next].into_iter().find(|s| outside(s.point) >= 0.0) {
                let u = root_between([here.u, beyond.u], self.noise, |u| outside(stretch.point(u)));
                return Some(stretch.station(u));
            }
            here = next;
        }
        None
    }

    fn bisect(&self, stretch: &Stretch<'_>, mut trimmed: f64, mut clear: f64) -> f64 {
        loop {
            let middle = 0.5 * (trimmed + clear);
            let point = stretch.point(middle);
            if middle == trimmed
                || middle == clear
                || point.distance(stretch.point(clear)) <= self.noise
            {
                return clear;
            }
            match self.clearance.intruder(point) {
                Some(_) => trimmed = middle,
                None => clear = middle,
            }
        }
    }
}
