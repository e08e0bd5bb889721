//! One side of a tile, and the stretches that it has in common with others.

use glam::DVec3;
use smallvec::SmallVec;

use crate::engine::bounds::Bounds;
use crate::engine::curve::Span;
use crate::engine::vector::{Vector, along_segment, distance_to_segment};

/// Where two sides are compared between two points that they share. No symmetry of the curves
/// makes them cross at all three.
const PROBES: [f64; 3] = [0.23, 0.53, 0.81];

/// From a fair guess, Newton's method is down to rounding in this many steps.
const NEWTON_STEPS: usize = 5;

/// The position of a tile, and that of the side in it.
pub type SideId = (usize, usize);

/// A vertex on a side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Station {
    /// The side's own parameter.
    pub at: f64,
    /// The very same for every side that passes through it.
    pub point: DVec3,
}

/// A stretch of a side that another side runs along too.
pub struct Overlap {
    pub mate: SideId,
    pub ends: [Station; 2],
    /// The mate's parameters at those ends.
    pub on_mate: [f64; 2],
}

impl Overlap {
    /// The same stretch as the mate has it.
    pub fn mirrored(&self, own: SideId) -> Self {
        let ends = [0, 1].map(|end| Station { at: self.on_mate[end], ..self.ends[end] });
        Self { mate: own, ends, on_mate: self.ends.map(|end| end.at) }
    }
}

pub struct Side {
    pub curve: Span<DVec3>,
    /// No two stations may be further apart than one of this many steps.
    pub steps: usize,
    /// The curve's ends, or the corners of other tiles that are within reach of them.
    pub ends: [DVec3; 2],
    pub overlaps: Vec<Overlap>,
    /// The corners of other tiles that lie between the ends, in order.
    pub junctions: Vec<Station>,
    /// All its vertices, in order.
    pub stations: Vec<Station>,
    hull: Bounds<DVec3>,
    /// How far the curve may stray from its chord.
    bulge: f64,
}

impl Side {
    pub fn new(curve: Span<DVec3>, steps: usize) -> Self {
        let (ends, hull) = ([curve.start(), curve.end()], curve.hull_bounds());
        let strays = curve.points().map(|point| distance_to_segment(point, ends[0], ends[1]));
        let bulge = strays.fold(0.0, f64::max);
        let (overlaps, junctions, stations) = Default::default();
        Self { curve, steps, ends, overlaps, junctions, stations, hull, bulge }
    }

    /// Whether it has shrunk to a point.
    pub fn is_pole(&self, reach: f64) -> bool {
        self.ends[0] == self.ends[1] && self.hull.size() <= 2.0 * reach
    }

    /// The ends, with the junctions between them.
    pub fn breaks(&self) -> impl Iterator<Item = Station> + Clone {
        let [first, last] = [0, 1].map(|end| Station { at: end as f64, point: self.ends[end] });
        [first].into_iter().chain(self.junctions.iter().copied()).chain([last])
    }

    /// Finds the junctions from the overlaps, and tells whether they have changed.
    pub fn renew_junctions(&mut self) -> bool {
        let ends = self.overlaps.iter().flat_map(|overlap| overlap.ends);
        let mut junctions: Vec<Station> = ends.filter(|end| 0.0 < end.at && end.at < 1.0).collect();
        junctions.sort_by(|a, b| a.at.total_cmp(&b.at));
        junctions.dedup_by_key(|junction| junction.point);
        std::mem::replace(&mut self.junctions, junctions) != self.junctions
    }

    /// A parameter at which the side is within `reach` of `point`: `guess`, if that will do.
    pub fn locate(&self, point: DVec3, guess: f64, reach: f64) -> Option<f64> {
        let is_there = |at: &f64| self.curve.point(*at).distance_squared(point) <= reach * reach;
        if (0.0..=1.0).contains(&guess) && is_there(&guess) {
            return Some(guess);
        }
        let [start, end] = self.ends;
        if distance_to_segment(point, start, end) > self.bulge + 2.0 * reach {
            return None;
        }
        let improved = (0..NEWTON_STEPS).fold(along_segment(point, start, end), |at, _| {
            let [here, tangent, _] = self.curve.jet(at);
            (at + (point - here).dot(tangent) / tangent.length_squared()).clamp(0.0, 1.0)
        });
        Some(improved)
            .filter(is_there)
            .or_else(|| Some(self.curve.nearest(point).0).filter(is_there))
    }

    /// Where the other side's end lies between this one's. Inside a surface the domains tell, and
    /// between surfaces they are a good guess.
    #[inline]
    fn junction_with(&self, other: &Self, end: usize, reach: f64) -> Option<f64> {
        let point = other.ends[end];
        if self.ends.contains(&point) || !self.hull.grown(reach).contains(point) {
            return None;
        }
        let at = self.locate(point, self.curve.local(other.curve.domain[end]), reach);
        at.filter(|&at| 0.0 < at && at < 1.0)
    }

    /// The stretches along which both run, whatever their directions, degrees and parameters. Such
    /// a stretch starts and stops at an end of one or the other.
    #[inline]
    pub fn overlaps_with(&self, other: &Self, mate: SideId, reach: f64) -> Vec<Overlap> {
        let is_near = self.hull.grown(reach).overlaps(&other.hull);
        if is_near { self.overlaps_with_near(other, mate, reach) } else { Vec::new() }
    }

    fn overlaps_with_near(&self, other: &Self, mate: SideId, reach: f64) -> Vec<Overlap> {
        let mut overlaps = Vec::new();
        let mut shared: SmallVec<[(Station, f64); 4]> = SmallVec::new();
        for end in [0, 1] {
            let own = Station { at: end as f64, point: self.ends[end] };
            for k in (0..2).filter(|&k| other.ends[k] == own.point) {
                shared.push((own, k as f64));
            }
            if let Some(on_mate) = other.junction_with(self, end, reach) {
                shared.push((own, on_mate));
            }
            if let Some(at) = self.junction_with(other, end, reach) {
                shared.push((Station { at, point: other.ends[end] }, end as f64));
            }
        }
        if shared.len() < 2 || self.is_pole(reach) || other.is_pole(reach) {
            return overlaps;
        }
        for (index, &(first, from)) in shared.iter().enumerate() {
            for &(last, to) in &shared[..index] {
                let follows = |passed: f64, share: f64| {
                    let point = self.curve.point(first.at.mix(last.at, share));
                    let at = other.locate(point, from.mix(to, share), 2.0 * reach)?;
                    Some((at - from) / (to - from)).filter(|&way| passed < way && way < 1.0)
                };
                let has_length = first.at != last.at && from != to;
                if has_length && PROBES.into_iter().try_fold(0.0, follows).is_some() {
                    overlaps.push(Overlap { mate, ends: [first, last], on_mate: [from, to] });
                }
            }
        }
        overlaps
    }
}
