//! One try at a cubic for each of several ranges of [`Plain`] parts, a range in each lane.
//!
//! The stations are evenly spaced and the handles are corrected once, with no branch on the way.
//! That settles most ranges. The checks are the same as for a stretch that is surveyed.

use glam::DVec2;

use super::candidate::{Candidate, END_REACH, Layout, Probe, REACH};
use super::fit::WIDEST_COSINE;
use super::plain::Plain;
use super::stretch::Stretch;
use super::survey::{LONGEST_STEP, Stations};
use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::lanes::{LANES, Lanes, Vectors};

/// A cubic's error has up to four humps, and each should hold a station.
const STEPS: usize = 6;

/// Within this share of the goal at the stations, a cubic will usually pass uncorrected.
const CLOSE_ENOUGH: f64 = 0.6;

/// Even steps along a range in each lane.
struct Walk<'a> {
    cubic: &'a PowerCubic<Vectors>,
    from: Lanes,
    width: Lanes,
    distance: Lanes,
    sense: Lanes,
}

impl Walk<'_> {
    #[inline(always)]
    fn at(&self, u: Lanes) -> Stations {
        Stations::new([self.cubic.point(u), self.cubic.velocity(u)], self.distance, self.sense)
    }

    /// As [`Stretch::speed`], given the `pace` of the curve itself.
    #[inline(always)]
    fn speed(&self, u: Lanes, pace: Lanes) -> Lanes {
        let turning = self.cubic.velocity(u).perp_dot(self.cubic.acceleration(u));
        (pace - self.distance * turning / (pace * pace)).abs()
    }

    #[inline(always)]
    fn step(&self, index: usize) -> Stations {
        self.at(self.from + self.width * (index as f64 / STEPS as f64))
    }
}

/// A range of one stretch of a list.
#[derive(Clone, Copy, Default)]
pub struct Job {
    pub owner: usize,
    pub range: [f64; 2],
    /// Whether it is half of a range that has failed.
    pub is_retry: bool,
}

/// Ranges that wait for the lanes to fill.
#[derive(Default)]
pub struct Batch {
    pub count: usize,
    pub jobs: [Job; LANES],
    cubics: PowerCubic<Vectors>,
    ranges: [Lanes; 2],
    distances: Lanes,
    senses: Lanes,
    /// The control points found.
    found: [Vectors; 4],
    /// Infinite where a check has failed.
    errors: Lanes,
    /// Positive where a station is further from the chord than rounding can explain.
    bulges: Lanes,
}

impl Batch {
    #[inline(always)]
    pub fn push(&mut self, job: Job, stretch: &Stretch<'_>, plain: &Plain) {
        let lane = self.count;
        self.cubics.set(lane, &plain.cubic);
        (self.ranges[0].0[lane], self.ranges[1].0[lane]) = job.range.into();
        (self.distances.0[lane], self.senses.0[lane]) = (stretch.distance, stretch.sense());
        self.jobs[lane] = job;
        self.count += 1;
    }

    /// After [`Self::attempt`], the control points in a lane if they are within `goal`.
    #[inline(always)]
    pub fn cubic(&self, lane: usize, goal: f64) -> Option<[DVec2; 4]> {
        let point = |i: usize| self.found[i].get(lane);
        (self.errors.0[lane] <= goal).then(|| [point(0), point(1), point(2), point(3)])
    }

    /// After [`Self::attempt`], false if the range in a lane may be straight.
    #[inline(always)]
    pub fn is_curved(&self, lane: usize) -> bool {
        self.bulges.0[lane] > 0.0
    }

    /// Fits a cubic in each lane, and measures it.
    ///
    /// `negligible` is as for a survey. A range that may be straight to within `slack` fails.
    #[inline(always)]
    pub fn attempt(&mut self, goal: f64, negligible: f64, slack: f64) {
        let (cubic, [from, to]) = (&self.cubics, self.ranges);
        let (distance, sense, zero, width) = (self.distances, self.senses, Lanes::ZERO, to - from);

        // Spelled out, so that the processor can work on all the stations at once.
        let walk = Walk { cubic, from, width, distance, sense };
        let (first, last) = (walk.at(from), walk.at(to));
        let stations: [_; STEPS + 1] =
            [first, walk.step(1), walk.step(2), walk.step(3), walk.step(4), walk.step(5), last];
        let chord = last.point - first.point;
        let hermite = [walk.speed(from, first.pace), walk.speed(to, last.pace)];
        let third = width * (1.0 / 3.0);
        let handles = [hermite[0] * third, hermite[1] * third];
        let mut candidate = Candidate::new(chord, [first.tangent, last.tangent], handles);

        // What a survey would check: whether anything can hide between two stations.
        let (mut steps, mut length) = ([zero; STEPS], zero);
        for (i, step) in steps.iter_mut().enumerate() {
            *step = (stations[i + 1].point - stations[i].point).length();
            length = length + *step;
        }
        let (mut doubt, mut least_cosine) = (zero, first.tangent.dot(chord));
        for (i, &step) in steps.iter().enumerate() {
            let (early, late) = (&stations[i], &stations[i + 1]);
            let may_hide = early.may_hide(late, step, length * LONGEST_STEP, negligible);
            doubt = doubt.max(may_hide.pick(step, zero));
            least_cosine = least_cosine.min(late.tangent.dot(chord));
        }

        let mut probes = [Probe::default(); STEPS - 1];
        for (i, probe) in probes.iter_mut().enumerate() {
            probe.target = stations[i + 1].point - first.point;
            probe.tangent = stations[i + 1].tangent;
            probe.back = steps[i] * if i == 0 { END_REACH } else { REACH };
            probe.ahead = steps[i + 1] * if i + 2 == STEPS { END_REACH } else { REACH };
            probe.t = Lanes::splat((i + 1) as f64 / STEPS as f64);
        }
        candidate.slide(&mut probes);
        // Hermite's handles keep the stretch's own pace, so they stay wherever they do well.
        let mut widest = zero;
        for probe in &probes {
            widest = widest.max(probe.aside.abs());
        }
        let misses = widest.exceeds(Lanes::splat(CLOSE_ENOUGH * goal));
        let (old, new) = (candidate.handles, candidate.corrected(&probes, Layout::OneStretchEach));
        let handles = [misses.pick(new[0], old[0]), misses.pick(new[1], old[1])];
        candidate.change_handles(handles, &mut probes);
        candidate.slide(&mut probes);
        let (error, handles) = (candidate.error(&probes), candidate.handles);

        let bulge = chord.perp_dot(probes[0].target).abs() - candidate.width * slack;
        self.bulges = bulge;
        let is_sound = Lanes::splat(negligible).exceeds(doubt)
            & least_cosine.exceeds(candidate.width * WIDEST_COSINE)
            & bulge.exceeds(zero);
        self.errors = is_sound.pick(error, Lanes::splat(f64::INFINITY));
        self.found = [
            first.point,
            first.point + first.tangent * handles[0],
            last.point - last.tangent * handles[1],
            last.point,
        ];
    }
}
