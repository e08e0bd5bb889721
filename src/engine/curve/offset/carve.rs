//! Cutting the trimmed ranges out of a stretch, given one point of each.
//!
//! Everything in the disc around an intruder is trimmed. So from a trimmed point it is safe to walk
//! to the edge of that disc, and ask again. The discs touch the boundary sought, which makes the
//! walk end as quickly as Newton's method, and it steps over nothing that should be kept.

use glam::DVec2;

use super::bracket::root_between;
use super::clearance::{Clearance, Obstacle};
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
    pub fn new(obstacle: &'a Obstacle<'a>, tolerance: f64) -> Self {
        let source = obstacle.source;
        let radius = source.distance.abs();
        let slack = source.precision.slack;
        Self { clearance: Clearance::new(obstacle), radius, slack, noise: slack / 64.0, tolerance }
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
        let (mut ahead, length) = Survey::stations_of(&stretch.over(range), self.tolerance);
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
        ahead.iter().rev().find_map(|&next| {
            self.exit_within(stretch, [std::mem::replace(&mut here, next), next], centre, radius)
        })
    }

    /// The same, within one step.
    fn exit_within(
        &self,
        stretch: &Stretch<'_>,
        [here, next]: [Station; 2],
        centre: DVec2,
        radius: f64,
    ) -> Option<Station> {
        let outside = |point: DVec2| point.distance(centre) - radius;
        // The slope of half the squared distance from the centre.
        let outward = |station: Station| (station.point - centre).dot(station.tangent);
        let [early, late] = if here.u < next.u { [here, next] } else { [next, here] };
        let (first, last) = (outward(early), outward(late));

        // Bent about as much as the disc, the stretch can weave across its edge. The slope is
        // nearly a quadratic, whose middle Bézier ordinate shows that.
        let (chord, u) = (late.point - early.point, 0.5 * (here.u + next.u));
        let (length, rise) = (chord.length(), chord.dot(early.point - centre + 0.5 * chord));
        let middle = 3.0 * rise / length - first - last;
        let may_weave = middle * first < 0.0 && middle * last < 0.0 && middle.abs() > self.slack;
        if may_weave && length > self.tolerance && early.u < u && u < late.u {
            let halfway = stretch.station(u);
            let exit = |step| self.exit_within(stretch, step, centre, radius);
            return exit([here, halfway]).or_else(|| exit([halfway, next]));
        }

        let mut farthest = next;
        // A tight bend can leave the disc and come back between two stations.
        if first > 0.0 && last < 0.0 {
            let enough = self.noise * radius;
            let u = root_between([here.u, next.u], enough, |u| outward(stretch.station(u)));
            farthest = stretch.station(u);
        }
        let beyond = [farthest, next].into_iter().find(|s| outside(s.point) >= 0.0)?;
        let u = root_between([here.u, beyond.u], self.noise, |u| outside(stretch.point(u)));
        Some(stretch.station(u))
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
