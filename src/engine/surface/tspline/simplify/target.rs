//! The surface that simplification aims at, as a net on the full grid, and a bound on how far
//! another net on that grid takes the surface from it.

use glam::{DVec3, DVec4};

use crate::engine::bounds::Bounds;
use crate::engine::curve::Control;
use crate::engine::surface::tspline::convert::full_knots;
use crate::engine::surface::tspline::grid::{FRAME, Face, Place, moved};
use crate::engine::surface::tspline::mesh::DEGREE;
use crate::engine::surface::tspline::spline::has_weight;
use crate::engine::surface::tspline::tensor::{Net, is_idle, places_in};
use crate::engine::surface::{Direction, Surface};
use crate::engine::vector::{Point, Vector};

/// What a few dozen sums of coordinates can lose, relative to the largest.
const ROUNDING: f64 = 64.0 * f64::EPSILON;

pub struct Target {
    pub knots: [Vec<f64>; 2],
    /// The middle of the surface. It is the net's origin, so that a fit's error in a weight counts
    /// for the size of the surface, and not for its distance from anywhere.
    pub origin: DVec3,
    pub net: Net<DVec4>,
    /// No distance can be told from zero that is less than this.
    pub noise: f64,
    /// For each control point, how far from it the surface gets where that point has a say.
    reach: Net<f64>,
}

impl Target {
    /// `surface` is bicubic.
    pub fn new(surface: &Surface) -> Self {
        let window = surface.counts().map(|count| [FRAME, FRAME + count - 1]);
        let control =
            |place: Place| surface.controls()[surface.index_of(place.map(|line| line - FRAME))];
        let bounds = Bounds::of(surface.controls().iter().map(Control::point));
        let origin = bounds.centre();
        let centred = |place| Control { point: control(place).point - origin, ..control(place) };
        let reach = |place: Place| {
            let near = places_in(neighbourhood(place, DEGREE, window));
            near.map(|other| control(other).point.distance_squared(control(place).point))
                .fold(0.0, f64::max)
                .sqrt()
        };
        Self {
            knots: full_knots(surface),
            origin,
            net: Net::from_fn(window, |place| centred(place).homogeneous()),
            noise: ROUNDING * bounds.magnitude(),
            reach: Net::from_fn(window, reach),
        }
    }

    /// How far a new control point at a place can take the surface. See [`miss`].
    pub fn miss(&self, place: Place, new: DVec4) -> f64 {
        let has_no_say = is_idle(&self.knots[0], place[0]) || is_idle(&self.knots[1], place[1]);
        if has_no_say { 0.0 } else { miss(self.net[place], new, self.reach[place]) }
    }

    /// Whether the surface is the same without a knot line, as it is after a refinement. Then the
    /// five control points around it on each row are what inserting it would make of four.
    pub fn can_do_without(&self, along: Direction, line: usize) -> bool {
        let knots = &self.knots[along as usize];
        let [a, b, c] = [line - 1, line, line + 1]
            .map(|k| (knots[line] - knots[k - 2]) / (knots[k + 2] - knots[k - 2]));
        let [first, last] = self.net.window[along.other() as usize];
        (first..=last).all(|row| {
            let q: [DVec4; 5] =
                std::array::from_fn(|k| self.net[moved([row; 2], along, line + k - 2)]);
            let (from_before, from_after) = (q[1] - (1.0 - a) * q[0], q[3] - c * q[4]);
            let mismatch =
                a * (1.0 - c) * q[2] - (1.0 - b) * (1.0 - c) * from_before - a * b * from_after;
            mismatch.truncate().magnitude() <= self.noise * q[2].w
                && mismatch.w.abs() <= ROUNDING * q[2].w
        })
    }
}

/// If each control point `(P, w)` of a surface becomes `(P′, w′)`, then
///
/// `S′ − S = Σ (w′·(P′ − P) + (w′ − w)·(P − S))·B / Σ w′·B`,
///
/// which is a mean. So no point moves farther than the largest of these numbers, where `reach`
/// bounds `|P − S|`.
pub fn miss(old: DVec4, new: DVec4, reach: f64) -> f64 {
    if !has_weight(new) {
        return f64::MAX;
    }
    DVec3::project(new).distance(DVec3::project(old)) + (1.0 - old.w / new.w).abs() * reach
}

/// The places of a window that are no more than so many lines from one.
pub fn neighbourhood(place: Place, lines: usize, window: Face) -> Face {
    [0, 1].map(|axis| {
        [
            place[axis].saturating_sub(lines).max(window[axis][0]),
            (place[axis] + lines).min(window[axis][1]),
        ]
    })
}
