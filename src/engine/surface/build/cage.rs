//! Free-form deformation of space: a map that is a Bézier volume (Sederberg and Parry, 1986).

use glam::DVec3;

use super::BuildError;
use crate::engine::bounds::Bounds;
use crate::engine::curve::limits::{check_count, check_numbers};
use crate::engine::lattice::{check_counts, padded, with_count};
use crate::engine::vector::Vector;

/// A point this near to its place at rest, relative to the coordinates, has not been moved.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// Keeps space in place beyond some faces of a cage, and the deformation smooth across them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hold {
    /// 0, 1 or 2: how many derivatives are continuous.
    pub order: u8,
    /// For x, y and z, whether the low face and the high face are held.
    pub faces: [[bool; 2]; 3],
}

impl Hold {
    /// How many layers of points stay at rest at each end of an axis.
    fn layers(self, axis: usize) -> [usize; 2] {
        self.faces[axis].map(|held| if held { usize::from(self.order) + 1 } else { 0 })
    }

    /// The fewest layers that leave one free.
    fn least_count(self, axis: usize) -> usize {
        self.layers(axis).iter().sum::<usize>() + 1
    }
}

/// A grid of control points in a box. While they are evenly spaced, nothing moves.
#[derive(Clone, Debug, PartialEq)]
pub struct Cage {
    bounds: Bounds<DVec3>,
    counts: [usize; 3],
    points: Vec<DVec3>,
    hold: Option<Hold>,
}

impl Cage {
    /// The cage that moves nothing. A flat box is padded.
    pub fn around(bounds: Bounds<DVec3>, counts: [usize; 3]) -> Result<Self, BuildError> {
        check_counts(counts)?;
        if bounds.is_empty() {
            return Err(BuildError::FlatCage);
        }
        let moves = vec![DVec3::ZERO; counts.iter().product()];
        Self::moved(Bounds::of(padded(bounds)), counts, &moves, None)
    }

    /// The `points` start at the least corner, with x running fastest and z slowest. Those that
    /// are held go back to rest.
    pub fn new(
        bounds: Bounds<DVec3>,
        counts: [usize; 3],
        points: Vec<DVec3>,
        hold: Option<Hold>,
    ) -> Result<Self, BuildError> {
        check_counts(counts)?;
        check_count("cage points", points.len(), counts.iter().product())?;
        if !bounds.extent().cmpgt(DVec3::ZERO).all() {
            return Err(BuildError::FlatCage);
        }
        let magnitude = |p: &DVec3| if p.is_finite() { p.magnitude() } else { f64::NAN };
        check_numbers(
            "a coordinate of corner",
            [bounds.min(), bounds.max()].iter().map(magnitude),
        )?;
        check_numbers("a coordinate of cage point", points.iter().map(magnitude))?;
        if let Some(hold @ Hold { order, .. }) = hold {
            check_order(order)?;
            if let Some(axis) = (0..3).find(|&axis| counts[axis] < hold.least_count(axis)) {
                let (layers, axis) = (hold.least_count(axis) - 1, ['x', 'y', 'z'][axis]);
                return Err(BuildError::TooFewLayers { order, layers, axis });
            }
        }
        let mut cage = Self { bounds, counts, points, hold };
        for index in 0..cage.points.len() {
            if cage.is_held(index) {
                cage.points[index] = at_rest(bounds, counts, index);
            }
        }
        Ok(cage)
    }

    fn moved(
        bounds: Bounds<DVec3>,
        counts: [usize; 3],
        moves: &[DVec3],
        hold: Option<Hold>,
    ) -> Result<Self, BuildError> {
        let points =
            moves.iter().enumerate().map(|(index, &by)| at_rest(bounds, counts, index) + by);
        Self::new(bounds, counts, points.collect(), hold)
    }

    /// The box before it is deformed.
    pub fn bounds(&self) -> Bounds<DVec3> {
        self.bounds
    }

    /// The number of points along x, y and z.
    pub fn counts(&self) -> [usize; 3] {
        self.counts
    }

    pub fn points(&self) -> &[DVec3] {
        &self.points
    }

    pub fn hold(&self) -> Option<Hold> {
        self.hold
    }

    /// The pairs of neighbouring points.
    pub fn legs(&self) -> Vec<[usize; 2]> {
        let counts = self.counts;
        let from = |index: usize| {
            let axes = (0..3).filter(move |&axis| place(counts, index)[axis] + 1 < counts[axis]);
            axes.map(move |axis| [index, index + stride(counts, axis)])
        };
        (0..self.points.len()).flat_map(from).collect()
    }

    /// Whether a point has to stay at rest.
    pub fn is_held(&self, index: usize) -> bool {
        let held_along = |hold: Hold, axis: usize| {
            let ([low, high], layer) = (hold.layers(axis), place(self.counts, index)[axis]);
            layer < low || layer + high >= self.counts[axis]
        };
        self.hold.is_some_and(|hold| (0..3).any(|axis| held_along(hold, axis)))
    }

    /// For x, y and z, whether the low face and the high face pass through a box.
    pub fn faces_cutting(&self, bounds: Bounds<DVec3>) -> [[bool; 2]; 3] {
        let cuts = |axis: usize, corner: DVec3| {
            bounds.min()[axis] < corner[axis] && corner[axis] < bounds.max()[axis]
        };
        let (corners, meets) =
            ([self.bounds.min(), self.bounds.max()], self.bounds.overlaps(&bounds));
        [0, 1, 2].map(|axis| corners.map(|corner| meets && cuts(axis, corner)))
    }

    pub fn with_points(&self, points: Vec<DVec3>) -> Result<Self, BuildError> {
        Self::new(self.bounds, self.counts, points, self.hold)
    }

    /// Each point stays as far from its place at rest as it is.
    pub fn with_bounds(&self, bounds: Bounds<DVec3>) -> Result<Self, BuildError> {
        Self::moved(bounds, self.counts, &self.moves(), self.hold)
    }

    /// Adds layers where the hold would leave none free.
    pub fn with_hold(&self, hold: Option<Hold>) -> Result<Self, BuildError> {
        check_order(hold.map_or(0, |hold| hold.order))?;
        let least = |axis: usize| hold.map_or(0, |hold| hold.least_count(axis));
        let counts = [0, 1, 2].map(|axis| self.counts[axis].max(least(axis)));
        Self { hold, ..self.clone() }.resampled(counts)
    }

    /// With more points, the same map. With fewer, the nearest in least squares over the box.
    pub fn resampled(&self, counts: [usize; 3]) -> Result<Self, BuildError> {
        check_counts(counts)?;
        if counts == self.counts {
            return self.with_points(self.points.clone());
        }
        // Each pass resamples the axis that runs fastest, and makes it the slowest.
        let pass = |moves: Vec<DVec3>, axis: usize| {
            let rows: Vec<_> =
                moves.chunks(self.counts[axis]).map(|row| with_count(row, counts[axis])).collect();
            (0..counts[axis]).flat_map(|layer| rows.iter().map(move |row| row[layer])).collect()
        };
        Self::moved(self.bounds, counts, &(0..3).fold(self.moves(), pass), self.hold)
    }

    /// How far each point is from its place at rest.
    pub(super) fn moves(&self) -> Vec<DVec3> {
        let noise = ROUNDING * self.bounds.magnitude();
        let moved = |(index, &point): (usize, &DVec3)| {
            let by = point - at_rest(self.bounds, self.counts, index);
            if by.magnitude() > noise { by } else { DVec3::ZERO }
        };
        self.points.iter().enumerate().map(moved).collect()
    }
}

pub(super) fn check_order(order: u8) -> Result<(), BuildError> {
    if order <= 2 { Ok(()) } else { Err(BuildError::Continuity(order)) }
}

fn stride(counts: [usize; 3], axis: usize) -> usize {
    counts[..axis].iter().product()
}

fn place(counts: [usize; 3], index: usize) -> [usize; 3] {
    [0, 1, 2].map(|axis| index / stride(counts, axis) % counts[axis])
}

fn at_rest(bounds: Bounds<DVec3>, counts: [usize; 3], index: usize) -> DVec3 {
    let share = |axis: usize| place(counts, index)[axis] as f64 / (counts[axis] - 1) as f64;
    DVec3::from_fn(|axis| bounds.min()[axis].mix(bounds.max()[axis], share(axis)))
}
