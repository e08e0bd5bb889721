//! Cutting patches into tiles that each take an even grid, and counting the triangles beforehand.

use std::borrow::Cow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use glam::DVec3;

use super::steps::{has_scaled_sections, steps};
use super::tile::Tile;
use super::{Fineness, MeshError};
use crate::engine::bounds::Bounds;
use crate::engine::surface::{Direction, Patch};
use crate::engine::threads;
use crate::engine::vector::Vector;

/// A part that needs more even steps than this is halved first, so the steps adapt to its bends.
const MOST_EVEN_STEPS: usize = 24;

/// A halving that is not needed has to leave under this share of the triangles, to pay for its seam.
const WORTHWHILE: f64 = 0.85;

/// Trying a halving costs about as much as this many cells for each control point.
const CELLS_FOR_A_TRY: usize = 4;

/// In a narrower part, local parameters could no longer tell the steps apart.
const NARROWEST: f64 = 4096.0 * f64::EPSILON;

/// Places this near, relative to the whole model, are one. Files that give shared edges to eight
/// digits agree to this.
const SAME_PLACE: f64 = 1e-7;

/// Bézier extraction and halving move a point by less than this share of its coordinates.
const ROUNDING: f64 = 32.0 * f64::EPSILON;

/// The tolerance is at least this many reaches, so that closing seams takes little of it.
const LEAST_REACHES: f64 = 64.0;

/// Closing a seam moves a vertex by at most this many reaches.
pub const SEAM_REACHES: f64 = 4.0;

/// Taking sections for scaled ones, where they differ by a reach, errs by at most this many.
const SECTION_REACHES: f64 = 4.0;

/// A step along a seam may be this share too long, so that rounding does not add one.
pub const STEP_SLACK: f64 = 1e-5;

/// How far apart two points of a model may be, and still be one.
pub fn reach(model: &Bounds<DVec3>, tolerance: f64) -> f64 {
    (SAME_PLACE * model.size() + ROUNDING * model.magnitude()).min(tolerance / LEAST_REACHES)
}

/// The tiles of each patch, unless they would have more than `room` triangles or rounding would
/// not let their seams close.
pub fn plan(
    patches: &[&Patch],
    fineness: Fineness,
    reach: f64,
    room: usize,
) -> Option<Vec<Vec<Tile>>> {
    let tolerance = fineness.tolerance - (SEAM_REACHES + SECTION_REACHES) * reach;
    let tolerance = tolerance / (1.0 + STEP_SLACK).powi(2);
    let room = &Room(AtomicUsize::new(room));
    let tiles = |&patch: &&Patch| {
        if ROUNDING * patch.hull_bounds().magnitude() * LEAST_REACHES > fineness.tolerance {
            return None;
        }
        let least = fineness.least_steps.max(1) as f64;
        let cutter = Cutter { tolerance, least, is_twist_free: has_scaled_sections(patch, reach) };
        let mut tiles = Vec::with_capacity(1);
        cutter.cut(cutter.part(Cow::Borrowed(patch), [[0.0, 1.0]; 2]), room, &mut tiles)?;
        Some(tiles)
    };
    threads::map(patches, tiles).into_iter().collect()
}

/// Why there is no [`plan`] for these patches, with a tolerance for which there is one.
pub fn refusal(patches: &[&Patch], fineness: Fineness, room: usize) -> MeshError {
    let model = hull(patches.iter().copied());
    let fits = |tolerance: f64| {
        let (fineness, reach) = (Fineness { tolerance, ..fineness }, reach(&model, tolerance));
        plan(patches, fineness, reach, room).is_some()
    };
    let (asked, finest) = (fineness.tolerance, ROUNDING * LEAST_REACHES * model.magnitude());
    if asked < finest && fits(rounded_up(finest)) {
        return MeshError::Rounding { asked, enough: rounded_up(finest) };
    }
    // From coarse to fine, so that the last two tries are most of the work.
    let mut enough = rounded_up(2.0 * model.size().max(finest).max(asked));
    if !fits(enough) {
        return MeshError::TooManyPatches(patches.len());
    }
    for factor in [16.0, 4.0, 2.0] {
        while enough / factor > asked && fits(rounded_up(enough / factor)) {
            enough = rounded_up(enough / factor);
        }
    }
    MeshError::TooManyTriangles { asked, enough }
}

pub fn hull<'a>(patches: impl Iterator<Item = &'a Patch>) -> Bounds<DVec3> {
    patches.map(Patch::hull_bounds).fold(Bounds::empty(), Bounds::union)
}

/// A little more, in two digits, so that the number in a message is the one that was tried.
pub fn rounded_up(tolerance: f64) -> f64 {
    format!("{:.1e}", 1.06 * tolerance).parse().unwrap_or(tolerance)
}

/// The triangles that are left for all the threads.
struct Room(AtomicUsize);

impl Room {
    /// Asking for too many leaves none, so that the other patches give up at once.
    fn take(&self, triangles: f64) -> Option<()> {
        let rest = |left: usize| left.saturating_sub(triangles as usize);
        let left = self.0.fetch_update(Relaxed, Relaxed, |left| Some(rest(left))).ok()?;
        (triangles <= left as f64).then_some(())
    }

    fn is_full(&self) -> bool {
        self.0.load(Relaxed) == 0
    }
}

struct Cutter {
    tolerance: f64,
    least: f64,
    is_twist_free: bool,
}

struct Part<'a> {
    shape: Cow<'a, Patch>,
    /// In the local parameters of the whole patch.
    ranges: [[f64; 2]; 2],
    steps: [f64; 2],
}

impl Part<'_> {
    fn triangle_count(&self) -> f64 {
        2.0 * self.steps[0] * self.steps[1]
    }
}

impl Cutter {
    fn part<'a>(&self, shape: Cow<'a, Patch>, ranges: [[f64; 2]; 2]) -> Part<'a> {
        let least = ranges.map(|[from, to]| (self.least * (to - from)).ceil());
        Part { steps: steps(&shape, self.tolerance, least, self.is_twist_free), shape, ranges }
    }

    fn halves(&self, part: &Part, along: Direction) -> [Part<'static>; 2] {
        let axis = along as usize;
        [0, 1].map(|half| {
            let halved = |mut ranges: [[f64; 2]; 2]| {
                ranges[axis][1 - half] = ranges[axis][0].mix(ranges[axis][1], 0.5);
                ranges
            };
            let shape = part.shape.with_rows(along, |row| {
                let (first, second) = row.split(0.5);
                if half == 0 { first } else { second }
            });
            let shape = Patch::new(shape.degree, shape.net, halved(shape.domain));
            self.part(Cow::Owned(shape), halved(part.ranges))
        })
    }

    /// The halves, if the part is too large for one grid or they need far fewer triangles.
    fn better_halves(&self, part: &Part) -> Option<[Part<'static>; 2]> {
        // Halving is dear at a high degree, so it has to pay for more triangles.
        let ([p, q], [m, n]) = (part.shape.degree, part.steps);
        let most = MOST_EVEN_STEPS.max(4 * p.max(q)) as f64;
        let is_too_large = m.max(n) > most;
        if !is_too_large && m * n < (CELLS_FOR_A_TRY * (p + 1) * (q + 1)) as f64 {
            return None;
        }
        let count = |halves: &[Part; 2]| halves.iter().map(Part::triangle_count).sum::<f64>();
        let longer = if m >= n { Direction::U } else { Direction::V };
        let mut halves = self.halves(part, longer);
        // Beside a heavy weight the need lies along one side, and only cutting that off helps.
        if part.shape.net.iter().any(|control| control.w != part.shape.net[0].w) {
            let turned = self.halves(part, longer.other());
            if count(&turned) < WORTHWHILE * count(&halves) {
                halves = turned;
            }
        }
        (is_too_large || count(&halves) < WORTHWHILE * part.triangle_count()).then_some(halves)
    }

    fn cut(&self, part: Part, room: &Room, tiles: &mut Vec<Tile>) -> Option<()> {
        if room.is_full() || part.ranges.iter().any(|[from, to]| to - from < NARROWEST) {
            return None;
        }
        if let Some(halves) = self.better_halves(&part) {
            return halves.into_iter().try_for_each(|half| self.cut(half, room, tiles));
        }
        room.take(part.triangle_count())?;
        tiles.push(Tile::new(&part.shape, part.ranges, part.steps.map(|steps| steps as usize)));
        Some(())
    }
}
