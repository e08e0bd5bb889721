//! One try at a cubic for each of several ranges of [`Plain`] parts, a range in each lane.
//!
//! The stations are evenly spaced and the handles are corrected once, with no branch on the way.
//! That settles most ranges. The checks are the same as for a stretch that is surveyed.

use glam::DVec2;
use pulp::Simd;

use super::cubic::{Candidate, END_REACH, Lanes, Probe, REACH};
use super::fit::WIDEST_COSINE;
use super::plain::{Plain, WidePlain};
use super::stretch::Stretch;
use super::survey::{LONGEST_STEP, WideStation};
use super::wide::{MOST_LANES, Wide, WideVector};

/// A cubic's error has up to four humps, and each should hold a station.
const STEPS: usize = 6;

/// Even steps along a range in each lane.
struct Walk<'a, S: Simd> {
    plain: &'a WidePlain<S>,
    from: Wide<S>,
    width: Wide<S>,
    distance: Wide<S>,
    sense: Wide<S>,
}

impl<S: Simd> Walk<'_, S> {
    #[inline(always)]
    fn at(&self, u: Wide<S>) -> WideStation<S> {
        WideStation::new(self.plain.sample(u), self.distance, self.sense)
    }

    #[inline(always)]
    fn step(&self, index: usize) -> WideStation<S> {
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
    pub jobs: [Job; MOST_LANES],
    plains: [[f64; MOST_LANES]; Plain::NUMBERS],
    ranges: [[f64; MOST_LANES]; 2],
    distances: [f64; MOST_LANES],
    senses: [f64; MOST_LANES],
    /// The coordinates of the control points found.
    found: [[f64; MOST_LANES]; 8],
    /// Infinite where a check has failed.
    errors: [f64; MOST_LANES],
    /// Positive where a station is further from the chord than rounding can explain.
    bulges: [f64; MOST_LANES],
}

impl Batch {
    #[inline(always)]
    pub fn push(&mut self, job: Job, stretch: &Stretch<'_>, plain: &Plain) {
        let lane = self.count;
        for (row, number) in self.plains.iter_mut().zip(plain.numbers()) {
            row[lane] = number;
        }
        (self.ranges[0][lane], self.ranges[1][lane]) = job.range.into();
        (self.distances[lane], self.senses[lane]) = (stretch.distance, stretch.sense());
        self.jobs[lane] = job;
        self.count += 1;
    }

    /// After [`Self::attempt`], the control points in a lane if they are within `goal`.
    #[inline(always)]
    pub fn cubic(&self, lane: usize, goal: f64) -> Option<[DVec2; 4]> {
        let point = |i: usize| DVec2::new(self.found[2 * i][lane], self.found[2 * i + 1][lane]);
        (self.errors[lane] <= goal).then(|| [point(0), point(1), point(2), point(3)])
    }

    /// After [`Self::attempt`], false if the range in a lane may be straight.
    #[inline(always)]
    pub fn is_curved(&self, lane: usize) -> bool {
        self.bulges[lane] > 0.0
    }

    /// `negligible` is as for a survey. A range that may be straight to within `slack` fails.
    #[inline(always)]
    pub fn attempt<S: Simd>(&mut self, simd: S, goal: f64, negligible: f64, slack: f64) {
        let plain = WidePlain::load(simd, &self.plains);
        let (from, to) =
            (Wide::load(simd, &self.ranges[0], 0), Wide::load(simd, &self.ranges[1], 0));
        let distance = Wide::load(simd, &self.distances, 0);
        let sense = Wide::load(simd, &self.senses, 0);
        let (zero, width) = (from.all(0.0), to - from);

        // Spelled out, so that the processor can work on all the stations at once.
        let walk = Walk { plain: &plain, from, width, distance, sense };
        let (first, last) = (walk.at(from), walk.at(to));
        let stations: [_; STEPS + 1] =
            [first, walk.step(1), walk.step(2), walk.step(3), walk.step(4), walk.step(5), last];
        let chord = last.point - first.point;
        let hermite = [
            (first.pace - distance * plain.turning(from) / (first.pace * first.pace)).abs(),
            (last.pace - distance * plain.turning(to) / (last.pace * last.pace)).abs(),
        ];
        let third = width * (1.0 / 3.0);
        let handles = [hermite[0] * third, hermite[1] * third];
        let mut candidate = Candidate::new(chord, [first.tangent, last.tangent], handles);

        let (mut steps, mut length) = ([zero; STEPS], zero);
        for (i, step) in steps.iter_mut().enumerate() {
            *step = (stations[i + 1].point - stations[i].point).length();
            length = length + *step;
        }
        let (mut doubt, mut least_cosine) = (zero, first.tangent.dot(chord));
        for (i, &step) in steps.iter().enumerate() {
            let (early, late) = (&stations[i], &stations[i + 1]);
            let may_hide = early.may_hide(late, step, length * LONGEST_STEP, negligible);
            doubt = doubt.max(may_hide.pick(step, 0.0));
            least_cosine = least_cosine.min(late.tangent.dot(chord));
        }

        let (target, tangent) = (chord, first.tangent);
        let mut probes =
            [Probe { target, tangent, back: zero, ahead: zero, t: zero, aside: zero }; STEPS - 1];
        for (i, probe) in probes.iter_mut().enumerate() {
            probe.target = stations[i + 1].point - first.point;
            probe.tangent = stations[i + 1].tangent;
            probe.back = steps[i] * if i == 0 { END_REACH } else { REACH };
            probe.ahead = steps[i + 1] * if i + 2 == STEPS { END_REACH } else { REACH };
            probe.t = zero.all((i + 1) as f64 / STEPS as f64);
        }
        let (mut error, mut handles) = (candidate.slide(&mut probes), candidate.handles);
        // Hermite's handles keep the stretch's own pace, so they stay wherever they will do.
        if error.largest() > goal {
            let misses = error.exceeds(error.all(goal));
            error = misses.either(candidate.improve(&mut probes, Lanes::OneStretchEach), error);
            handles[0] = misses.either(candidate.handles[0], handles[0]);
            handles[1] = misses.either(candidate.handles[1], handles[1]);
        }

        let bulge = chord.perp_dot(probes[0].target).abs() - candidate.width * slack;
        bulge.store(&mut self.bulges, 0);
        let is_sound = zero.all(negligible).exceeds(doubt)
            & least_cosine.exceeds(candidate.width * WIDEST_COSINE)
            & bulge.exceeds(zero);
        is_sound.pick(error, f64::INFINITY).store(&mut self.errors, 0);
        let points = [
            first.point,
            first.point + first.tangent * handles[0],
            last.point - last.tangent * handles[1],
            last.point,
        ];
        for (i, WideVector { x, y }) in points.into_iter().enumerate() {
            x.store(&mut self.found[2 * i], 0);
            y.store(&mut self.found[2 * i + 1], 0);
        }
    }
}
