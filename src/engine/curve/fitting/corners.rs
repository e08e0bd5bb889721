//! Telling real corners from the small kinks of a polyline or an unsteady hand.

use super::polyline::Polyline;
use super::target::{Outline, Target};
use crate::engine::vector::Point;

/// A turn is judged from this many tolerances away, where noise no longer shows.
const ARM: f64 = 4.0;

/// The least turn that stands out as a corner.
const LEAST_TURN: f64 = 35_f64.to_radians();

/// A turn this sharp is a corner whatever is around it.
const SURE_TURN: f64 = 100_f64.to_radians();

/// Seen from twice as far, an arc turns twice as much and a corner the same. This lies between.
const MOST_GROWTH: f64 = 1.35;

/// Two spans that meet at less than this are meant to be smooth.
pub const LEAST_KINK: f64 = 0.5_f64.to_radians();

/// An arc through the ends of chords `c` that turn by θ is `cθ/8` from them, so a smooth curve can
/// stay within half of that.
const SMOOTHING_ERROR: f64 = 1.0 / 16.0;

/// The vertices among `candidates` at which the polyline turns all at once.
pub fn sharp_turns<P: Point>(
    polyline: &Polyline<P>,
    tolerance: f64,
    candidates: impl Iterator<Item = usize>,
) -> Vec<usize> {
    let least_arm = ARM * tolerance;
    let sharpness = |vertex: usize| {
        let [before, after] = polyline.links_at(vertex).map(|link| polyline.chord(link));
        let (arm, along) = (least_arm.max(before.min(after)), polyline.along(vertex));
        let room = if polyline.is_closed() {
            polyline.length() / 4.0
        } else {
            along.min(polyline.length() - along)
        };
        let turn = if room >= least_arm { polyline.turn(vertex, arm) } else { 0.0 };
        let stands_out = || polyline.turn(vertex, 2.0 * arm) < MOST_GROWTH * turn;
        (turn > SURE_TURN || (turn > LEAST_TURN && stands_out())).then_some((vertex, turn))
    };
    let are_near = |a: usize, b: usize| polyline.along(b) - polyline.along(a) < least_arm;
    let mut corners: Vec<(usize, f64)> = Vec::new();
    for (vertex, turn) in candidates.filter_map(sharpness) {
        match corners.last_mut() {
            Some(last) if are_near(last.0, vertex) && turn > last.1 => *last = (vertex, turn),
            Some(last) if are_near(last.0, vertex) => {}
            _ => corners.push((vertex, turn)),
        }
    }
    if let [first, .., last] = corners[..]
        && polyline.is_closed()
        && are_near(last.0, first.0 + polyline.link_count())
    {
        corners.remove(if first.1 < last.1 { 0 } else { corners.len() - 1 });
    }
    corners.into_iter().map(|(vertex, _)| vertex).collect()
}

/// The joints of a curve that stand out, or that no smooth curve could pass within the tolerance.
pub fn of_outline<P: Point>(outline: &Outline<P>) -> Vec<usize> {
    let (polyline, tolerance) = (outline.polyline(), outline.tolerance);
    let (mut corners, mut kinks) = (Vec::new(), Vec::new());
    for vertex in 0..polyline.link_count() {
        if let Some((kink, size)) = outline.joint(vertex).filter(|joint| joint.0 > LEAST_KINK) {
            kinks.push(vertex);
            corners.extend((SMOOTHING_ERROR * kink * size > tolerance).then_some(vertex));
        }
    }
    corners.extend(sharp_turns(polyline, tolerance, kinks.into_iter()));
    corners.sort_unstable();
    corners.dedup();
    corners
}
