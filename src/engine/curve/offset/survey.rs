//! Stations along a stretch, close enough that nothing hides between them.

use glam::DVec2;
use pulp::{Arch, Simd, WithSimd};
use smallvec::SmallVec;

use super::stretch::{Station, Stretch};
use super::wide::{Mask, Wide, WideVector, registers};

/// The stations of a block: enough for the humps of a cubic's error, and a whole number of registers.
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
pub struct WideStation<S: Simd> {
    pub point: WideVector<S>,
    pub tangent: WideVector<S>,
    /// The length of the base's heading. Where that changes quickly, so may the direction.
    pub pace: Wide<S>,
}

impl<S: Simd> WideStation<S> {
    /// As [`Stretch::station`].
    #[inline(always)]
    pub fn new([foot, heading]: [WideVector<S>; 2], distance: Wide<S>, sense: Wide<S>) -> Self {
        let pace = heading.length();
        let direction = heading * pace.max(pace.all(f64::MIN_POSITIVE)).recip();
        let (x, y) = (foot.x - direction.y * distance, foot.y + direction.x * distance);
        Self { point: WideVector { x, y }, tangent: direction * sense, pace }
    }

    /// Whether something may hide in the step to `next`, which is of this `length`.
    #[inline(always)]
    pub fn may_hide(
        &self,
        next: &Self,
        length: Wide<S>,
        longest: Wide<S>,
        negligible: f64,
    ) -> Mask<S> {
        let (chord, turn) = (next.point - self.point, next.tangent - self.tangent);
        // On an even bend the chord halves the angle between the tangents. Beside a near-cusp, all
        // the turning is at one end.
        let bulges = [self.tangent.perp_dot(chord).abs(), chord.perp_dot(next.tangent).abs()];
        let is_lopsided = differ(bulges, 3.0, negligible);
        let is_bent = turn.dot(turn).exceeds(length.all(WIDEST_TURN * WIDEST_TURN));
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
    pub fn points<S: Simd>(&self, simd: S, start: usize) -> WideVector<S> {
        let [x, y] = &self.points;
        WideVector { x: Wide::load(simd, x, start), y: Wide::load(simd, y, start) }
    }

    #[inline(always)]
    pub fn tangents<S: Simd>(&self, simd: S, start: usize) -> WideVector<S> {
        let [x, y] = &self.tangents;
        WideVector { x: Wide::load(simd, x, start), y: Wide::load(simd, y, start) }
    }

    #[inline(always)]
    fn stations<S: Simd>(&self, simd: S, start: usize) -> WideStation<S> {
        let pace = Wide::load(simd, &self.paces, start);
        WideStation { point: self.points(simd, start), tangent: self.tangents(simd, start), pace }
    }

    /// Returns the length.
    #[inline(always)]
    fn fill<S: Simd>(&mut self, simd: S, stretch: &Stretch<'_>, [from, to]: [f64; 2]) -> f64 {
        for at in registers::<S>(STATIONS) {
            let share = Wide::load(simd, &SHARES, at);
            let u = share.all(1.0).exceeds(share).pick(share * (to - from) + from, to);
            u.store(&mut self.u, at);
            let WideStation { point, tangent, pace } = WideStation::new(
                stretch.base.sample_wide(simd, u),
                u.all(stretch.distance),
                u.all(stretch.sense()),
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
        let mut length = Wide::splat(simd, 0.0);
        for at in registers::<S>(STATIONS) {
            let step = (self.points(simd, at + 1) - self.points(simd, at)).length();
            step.store(&mut self.steps, at + 1);
            length = length + step;
        }
        length.sum()
    }

    /// The length of the longest step in which something may hide.
    #[inline(always)]
    fn doubt<S: Simd>(&self, simd: S, longest: f64, negligible: f64) -> f64 {
        let mut doubt = Wide::splat(simd, 0.0);
        for at in registers::<S>(STATIONS) {
            let (early, late) = (self.stations(simd, at), self.stations(simd, at + 1));
            let length = Wide::load(simd, &self.steps, at + 1);
            let may_hide = early.may_hide(&late, length, length.all(longest), negligible);
            doubt = doubt.max(may_hide.pick(length, 0.0));
        }
        doubt.largest()
    }
}

#[inline(always)]
fn differ<S: Simd>([a, b]: [Wide<S>; 2], factor: f64, margin: f64) -> Mask<S> {
    a.max(b).exceeds(a.min(b) * factor + margin)
}

/// Blocks in order, from one end of a stretch to the other. Each starts with the last station of the
/// one before. One survey serves many stretches in turn, since it is too large to move about.
#[derive(Default)]
pub struct Survey {
    /// The first `count` are in use.
    slots: SmallVec<[Block; 8]>,
    count: usize,
    /// Along the chords between the stations.
    pub length: f64,
}

/// [`Survey::stations_of`], which is compiled once for each set of vector instructions.
struct Listing<'a>(&'a Stretch<'a>, f64);

impl WithSimd for Listing<'_> {
    type Output = (Vec<Station>, f64);

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let mut survey = Survey::default();
        survey.take(simd, self.0, self.1);
        let mut stations = Vec::with_capacity(STEPS * survey.count + 1);
        survey.stations().for_each(|station| stations.push(station));
        (stations, survey.length)
    }
}

impl Survey {
    /// The stations of a survey, and its length.
    pub fn stations_of(stretch: &Stretch<'_>, negligible: f64) -> (Vec<Station>, f64) {
        Arch::new().dispatch(Listing(stretch, negligible))
    }

    /// Detail smaller than `negligible` gets no stations of its own.
    #[inline(always)]
    pub fn take<S: Simd>(&mut self, simd: S, stretch: &Stretch<'_>, negligible: f64) {
        (self.count, self.length) = (0, 0.0);
        let [mut from, mut to] = stretch.range;
        let (mut later_ends, mut longest) = (SmallVec::<[f64; 8]>::new(), None);
        loop {
            if self.count == self.slots.len() {
                self.slots.push(Block::default());
            }
            let block = &mut self.slots[self.count];
            let length = block.fill(simd, stretch, [from, to]);
            let longest = *longest.get_or_insert(LONGEST_STEP * length);
            if block.doubt(simd, longest, negligible) > negligible
                && block.u.is_sorted_by(|a, b| a < b)
            {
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
