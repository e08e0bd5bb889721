//! Stations along a stretch, close enough that nothing hides between them.

use glam::DVec2;
use smallvec::SmallVec;

use super::stretch::{Station, Stretch};
use crate::engine::lanes::{Lanes, Mask, Vectors, groups, vectorized};

/// The stations of a block: enough for the humps of a cubic's error, and a multiple of the lanes.
pub const STATIONS: usize = 8;

pub const STEPS: usize = STATIONS - 1;

/// One number for each station of a block.
pub type Row = [f64; STATIONS];

/// How far through its block each station is.
const SHARES: Row = {
    let (mut shares, mut index) = ([0.0; STATIONS], 0);
    while index < STATIONS {
        shares[index] = index as f64 / STEPS as f64;
        index += 1;
    }
    shares
};

/// No step may take more than this share of the whole length.
pub const LONGEST_STEP: f64 = 1.0 / 3.0;

/// Nor may the tangent turn by more than about this, in radians.
const WIDEST_TURN: f64 = 0.5;

/// Nor may the pace change by more than this factor.
const STEEPEST_PACE: f64 = 1.6;

/// One station in each lane.
#[derive(Clone, Copy)]
pub struct Stations {
    pub point: Vectors,
    pub tangent: Vectors,
    /// The length of the base's heading. Where that changes quickly, so may the direction.
    pub pace: Lanes,
}

impl Stations {
    /// As [`Stretch::station`].
    #[inline(always)]
    pub fn new([foot, heading]: [Vectors; 2], distance: Lanes, sense: Lanes) -> Self {
        let pace = heading.length();
        let direction = heading * pace.max(Lanes::splat(f64::MIN_POSITIVE)).recip();
        let (x, y) = (foot.x - direction.y * distance, foot.y + direction.x * distance);
        Self { point: Vectors { x, y }, tangent: direction * sense, pace }
    }

    /// Whether something may hide in the step to `next`, which is of this `length`.
    #[inline(always)]
    pub fn may_hide(&self, next: &Self, length: Lanes, longest: Lanes, negligible: f64) -> Mask {
        let (chord, turn) = (next.point - self.point, next.tangent - self.tangent);
        // On an even bend the chord halves the angle between the tangents. Beside a near-cusp, all
        // the turning is at one end.
        let bulges = [self.tangent.perp_dot(chord).abs(), chord.perp_dot(next.tangent).abs()];
        let is_lopsided = differ(bulges, 3.0, negligible);
        let is_bent = turn.dot(turn).exceeds(Lanes::splat(WIDEST_TURN * WIDEST_TURN));
        let is_uneven = differ([self.pace, next.pace], STEEPEST_PACE, 0.0);
        is_lopsided | is_bent | is_uneven | length.exceeds(longest)
    }
}

/// Stations at even steps of the parameter, stored by field for vector instructions. The last is
/// there twice, so that each has a next.
#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    pub u: Row,
    points: [[f64; STATIONS + 1]; 2],
    tangents: [[f64; STATIONS + 1]; 2],
    paces: [f64; STATIONS + 1],
    /// The length of the chord that arrives at each station. The first and the last are zero.
    pub steps: [f64; STATIONS + 1],
}

impl Block {
    #[inline(always)]
    pub fn station(&self, index: usize) -> Station {
        let point = DVec2::new(self.points[0][index], self.points[1][index]);
        let tangent = DVec2::new(self.tangents[0][index], self.tangents[1][index]);
        Station { u: self.u[index], point, tangent }
    }

    #[inline(always)]
    pub fn points(&self, start: usize) -> Vectors {
        let [x, y] = &self.points;
        Vectors { x: Lanes::load(x, start), y: Lanes::load(y, start) }
    }

    #[inline(always)]
    pub fn tangents(&self, start: usize) -> Vectors {
        let [x, y] = &self.tangents;
        Vectors { x: Lanes::load(x, start), y: Lanes::load(y, start) }
    }

    #[inline(always)]
    fn stations(&self, start: usize) -> Stations {
        let pace = Lanes::load(&self.paces, start);
        Stations { point: self.points(start), tangent: self.tangents(start), pace }
    }

    /// Returns the length.
    #[inline(always)]
    fn fill(&mut self, stretch: &Stretch<'_>, [from, to]: [f64; 2]) -> f64 {
        for at in groups(STATIONS) {
            let share = Lanes::load(&SHARES, at);
            let u =
                Lanes::splat(1.0).exceeds(share).pick(share * (to - from) + from, Lanes::splat(to));
            u.store(&mut self.u, at);
            let Stations { point, tangent, pace } = Stations::new(
                stretch.base.sample_lanes(u),
                Lanes::splat(stretch.distance),
                Lanes::splat(stretch.sense()),
            );
            point.x.store(&mut self.points[0], at);
            point.y.store(&mut self.points[1], at);
            tangent.x.store(&mut self.tangents[0], at);
            tangent.y.store(&mut self.tangents[1], at);
            pace.store(&mut self.paces, at);
        }
        let ([x, y], [across, up]) = (&mut self.points, &mut self.tangents);
        for row in [x, y, across, up, &mut self.paces] {
            row[STATIONS] = row[STEPS];
        }
        let mut length = Lanes::ZERO;
        for at in groups(STATIONS) {
            let step = (self.points(at + 1) - self.points(at)).length();
            step.store(&mut self.steps, at + 1);
            length = length + step;
        }
        length.sum()
    }

    /// The length of the longest step in which something may hide.
    #[inline(always)]
    fn doubt(&self, longest: f64, negligible: f64) -> f64 {
        let mut doubt = Lanes::ZERO;
        for at in groups(STATIONS) {
            let (early, late) = (self.stations(at), self.stations(at + 1));
            let length = Lanes::load(&self.steps, at + 1);
            let may_hide = early.may_hide(&late, length, Lanes::splat(longest), negligible);
            doubt = doubt.max(may_hide.pick(length, Lanes::ZERO));
        }
        doubt.largest()
    }
}

#[inline(always)]
fn differ([a, b]: [Lanes; 2], factor: f64, margin: f64) -> Mask {
    a.max(b).exceeds(a.min(b) * factor + margin)
}

/// Blocks in order, from one end of a stretch to the other. Each starts with the last station of
/// the one before. One survey serves many stretches in turn, since it is too large to move about.
#[derive(Default)]
pub struct Survey {
    /// The first `count` are in use.
    slots: SmallVec<[Block; 8]>,
    count: usize,
    /// Along the chords between the stations.
    pub length: f64,
}

impl Survey {
    /// The stations of a survey, and its length.
    pub fn stations_of(stretch: &Stretch<'_>, negligible: f64) -> (Vec<Station>, f64) {
        let mut survey = Survey::default();
        survey.take(stretch, negligible);
        let mut stations = Vec::with_capacity(STEPS * survey.count + 1);
        survey.stations().for_each(|station| stations.push(station));
        (stations, survey.length)
    }

    /// Detail smaller than `negligible` gets no stations of its own.
    pub fn take(&mut self, stretch: &Stretch<'_>, negligible: f64) {
        vectorized(
            #[inline(always)]
            || self.take_blocks(stretch, negligible),
        );
    }

    #[inline(always)]
    fn take_blocks(&mut self, stretch: &Stretch<'_>, negligible: f64) {
        (self.count, self.length) = (0, 0.0);
        let [mut from, mut to] = stretch.range;
        let (mut later_ends, mut longest) = (SmallVec::<[f64; 8]>::new(), None);
        loop {
            if self.count == self.slots.len() {
                self.slots.push(Block::default());
            }
            let block = &mut self.slots[self.count];
            let length = block.fill(stretch, [from, to]);
            let longest = *longest.get_or_insert(LONGEST_STEP * length);
            if block.doubt(longest, negligible) > negligible && block.u.is_sorted_by(|a, b| a < b) {
                later_ends.push(to);
                to = 0.5 * (from + to);
                continue;
            }
            self.count += 1;
            self.length += length;
            let Some(end) = later_ends.pop() else { return };
            (from, to) = (to, end);
        }
    }

    #[inline(always)]
    pub fn blocks(&self) -> &[Block] {
        &self.slots[..self.count]
    }

    #[inline(always)]
    pub fn first(&self) -> Station {
        self.slots[0].station(0)
    }

    #[inline(always)]
    pub fn last(&self) -> Station {
        self.slots[self.count - 1].station(STEPS)
    }

    #[inline(always)]
    pub fn chord(&self) -> DVec2 {
        self.last().point - self.first().point
    }

    pub fn stations(&self) -> impl Iterator<Item = Station> {
        let blocks = self.blocks().iter();
        blocks.flat_map(|block| (0..STEPS).map(|index| block.station(index))).chain([self.last()])
    }
}
