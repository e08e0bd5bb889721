//! The one cubic that best follows a stretch of a span's image.
//!
//! Its ends and end tangents are the stretch's, which leaves the lengths of two handles. Hermite
//! interpolation comes first. If that strays, least squares corrects the handles on the errors
//! along the normals: an error along the tangent changes only the parameters.
//!
//! The offset has a twin of this, which is kept for its speed.

use glam::{DMat2, DVec2};

use crate::engine::curve::Span;
use crate::engine::vector::Vector;

/// Samples of a stretch: this many, and one more for each degree of the image, up to the most.
const FEWEST_STEPS: usize = 8;
const MOST_STEPS: usize = 48;

/// The error may peak between two samples.
const SAMPLING_MARGIN: f64 = 1.1;

/// A velocity that changes by more than this share between samples may hide a cusp.
const STEADY_CHANGE: f64 = 0.6;

/// Handles of these lengths, as shares of the chord, keep a cubic from looping or stopping.
const HANDLE_RANGE: [f64; 2] = [0.01, 0.9];

/// Further corrections seldom save a piece.
const CORRECTIONS: usize = 4;

/// Newton steps that slide a point along one curve to its foot on the other.
const SLIDES: usize = 4;

/// Sliding stops when this share of the tolerance is left along the tangent.
const SLIDE_REST: f64 = 0.1;

/// Lengthening one handle and shortening the other hardly changes the shape. This share of damping
/// keeps least squares from running away in that direction.
const DAMPING: f64 = 1e-7;

/// A polynomial map of the plane.
pub trait Map {
    fn degree(&self) -> usize;

    /// The images of a point and of a tangent vector there.
    fn carry(&self, point: DVec2, vector: DVec2) -> [DVec2; 2];
}

/// A span with positive weights, seen through a map.
pub struct Image<'a, M> {
    pub span: &'a Span<DVec2>,
    pub map: &'a M,
}

type Cubic = [DVec2; 4];

/// A point with the velocity there.
type Motion = [DVec2; 2];

impl<M: Map> Image<'_, M> {
    fn at(&self, u: f64) -> Motion {
        let [point, velocity, _] = self.span.jet(u);
        self.map.carry(point, velocity)
    }

    /// About the largest coordinate, to which rounding is proportional.
    pub fn magnitude(&self) -> f64 {
        [0.0, 0.5, 1.0].map(|u| self.at(u)[0].magnitude()).into_iter().fold(0.0, f64::max)
    }

    /// The best cubic found over `[from, to]`, and its error. The search ends within `goal`.
    pub fn fit(&self, [from, to]: [f64; 2], goal: f64) -> (Cubic, f64) {
        let stretch = |s: f64| {
            let [point, velocity] = self.at(from.mix(to, s));
            [point, velocity * (to - from)]
        };
        let steps = (FEWEST_STEPS + self.span.degree() * self.map.degree()).min(MOST_STEPS);
        let mut feet: Vec<f64> = (0..=steps).map(|i| i as f64 / steps as f64).collect();
        let samples: Vec<Motion> = feet.iter().map(|&s| stretch(s)).collect();
        let part = self.span.segment(from, to);
        let tangents = [self.start_tangent(&part), self.start_tangent(&part.reversed())];

        let mut cubic = hermite([samples[0], samples[steps]], tangents, goal);
        let misses = feet.iter().zip(&samples).map(|(&s, at)| motion(&cubic, s)[0] - at[0]);
        let mut best = (cubic, largest(misses));
        if best.1 <= goal || !is_steady(&samples[1..steps]) {
            return best;
        }
        let mut change = DVec2::ZERO;
        for _ in 0..=CORRECTIONS {
            cubic = with_handles_changed(cubic, tangents, change);
            for (foot, sample) in feet[1..steps].iter_mut().zip(&samples[1..]) {
                *foot = slide(|s| motion(&cubic, s), *foot, [0.0, 1.0], sample[0], goal).0;
            }
            let misses = feet.iter().zip(&samples).map(|(&s, at)| motion(&cubic, s)[0] - at[0]);
            let mut error = largest(misses);
            if error <= goal {
                error = error.max(error_between(&cubic, &feet, stretch, goal));
            }
            if error < best.1 {
                best = (cubic, error);
            }
            change = correction(&cubic, tangents, &feet, &samples);
            if best.1 <= goal || !change.is_finite() {
                break;
            }
        }
        best
    }

    /// Zero if the map leaves no direction.
    fn start_tangent(&self, side: &Span<DVec2>) -> DVec2 {
        let tangent = side.start_tangent().unwrap_or_default();
        self.map.carry(side.start(), tangent)[1].normalize_or_zero()
    }
}

fn motion([a, b, c, d]: &Cubic, s: f64) -> Motion {
    let (ab, bc, cd) = (a.lerp(*b, s), b.lerp(*c, s), c.lerp(*d, s));
    let (before, after) = (ab.lerp(bc, s), bc.lerp(cd, s));
    [before.lerp(after, s), 3.0 * (after - before)]
}

fn largest(misses: impl Iterator<Item = DVec2>) -> f64 {
    let length = |miss: DVec2| if miss.is_finite() { miss.length() } else { f64::INFINITY };
    SAMPLING_MARGIN * misses.map(length).fold(0.0, f64::max)
}

/// `tangents` point from each end into the stretch.
fn hermite([first, last]: [Motion; 2], tangents: [DVec2; 2], goal: f64) -> Cubic {
    let mut cubic = [first[0], first[0] + first[1] / 3.0, last[0] - last[1] / 3.0, last[0]];
    let least = (0.25 * goal).min(HANDLE_RANGE[0] * first[0].distance(last[0]));
    let noise = Span::polynomial(cubic, [0.0, 1.0]).noise();
    // A collapsed handle leaves the tangent to the other handle. If that is off it, pull it out.
    for ([end, handle, other], tangent) in [[0, 1, 2], [3, 2, 1]].into_iter().zip(tangents) {
        let is_collapsed = cubic[handle].distance(cubic[end]) <= noise;
        if is_collapsed && tangent.perp_dot(cubic[other] - cubic[end]).abs() > noise {
            cubic[handle] = cubic[end] + tangent * least;
        }
    }
    cubic
}

fn is_steady(samples: &[Motion]) -> bool {
    samples.windows(2).all(|pair| {
        let (before, after) = (pair[0][1], pair[1][1]);
        before.distance(after) < STEADY_CHANGE * before.length().max(after.length())
    })
}

fn with_handles_changed([a, b, c, d]: Cubic, tangents: [DVec2; 2], change: DVec2) -> Cubic {
    let [shortest, longest] = HANDLE_RANGE.map(|share| DVec2::splat(share * a.distance(d)));
    let handles = (DVec2::new(a.distance(b), d.distance(c)) + change).max(shortest).min(longest);
    [a, a + tangents[0] * handles.x, d + tangents[1] * handles.y, d]
}

/// From `s` toward the point of `path` nearest to `target`: its parameter, and what it misses by.
fn slide(
    path: impl Fn(f64) -> Motion,
    mut s: f64,
    [low, high]: [f64; 2],
    target: DVec2,
    goal: f64,
) -> (f64, DVec2) {
    let [mut point, mut velocity] = path(s);
    for _ in 0..SLIDES {
        let ahead = (point - target).dot(velocity);
        if ahead.abs() <= SLIDE_REST * goal * velocity.length() {
            break;
        }
        s = (s - ahead / velocity.length_squared()).max(low).min(high);
        [point, velocity] = path(s);
    }
    (s, point - target)
}

/// The distance the other way: from the cubic, between the samples' feet, to the stretch.
fn error_between(cubic: &Cubic, feet: &[f64], stretch: impl Fn(f64) -> Motion, goal: f64) -> f64 {
    if !feet.is_sorted() {
        return f64::INFINITY;
    }
    let step = ((feet.len() - 1) as f64).recip();
    largest(feet.windows(2).enumerate().map(|(i, pair)| {
        let (from, target) = (i as f64 * step, motion(cubic, 0.5 * (pair[0] + pair[1]))[0]);
        slide(&stretch, from + 0.5 * step, [from, from + step], target, goal).1
    }))
}

/// The Gauss–Newton step for the lengths of the handles.
fn correction(cubic: &Cubic, tangents: [DVec2; 2], feet: &[f64], samples: &[Motion]) -> DVec2 {
    let (mut matrix, mut right_side) = (DMat2::ZERO, DVec2::ZERO);
    for (&s, &[point, velocity]) in feet.iter().zip(samples) {
        let normal = velocity.normalize_or_zero().perp();
        let effects = DVec2::new((1.0 - s) * normal.dot(tangents[0]), s * normal.dot(tangents[1]))
            * (3.0 * s * (1.0 - s));
        matrix += DMat2::from_cols(effects * effects.x, effects * effects.y);
        right_side += effects * normal.dot(point - motion(cubic, s)[0]);
    }
    let damping = DAMPING * (matrix.x_axis.x + matrix.y_axis.y);
    (matrix + DMat2::IDENTITY * damping).inverse() * right_side
}
