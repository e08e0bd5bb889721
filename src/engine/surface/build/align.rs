//! Making neighbouring sections run the same way, and start at the same side.

use glam::{DQuat, DVec3};

use super::compatible::with_seam_at;
use super::corners::corners;
use super::net::ends_touch;
use crate::engine::curve::{Curve, CurveError};
use crate::engine::vector::Vector;

/// Points at which two curves are compared. A seam is placed between them by interpolation.
const SAMPLES: usize = 48;

/// A seam this near to a knot, in samples, moves onto it, which spares the loft a row of knots.
const KNOT_PULL: f64 = 1.0;

/// How much more it counts that two loops wind the same way about the path from one to the other,
/// than that they face the same way. This lets a loft turn by a third of a circle between them.
const PATH_SAY: f64 = 4.0;

/// A curve as evenly spaced parameters see it.
pub struct Outline {
    pub centre: DVec3,
    /// From the centre to each sample.
    arms: Vec<DVec3>,
}

impl Outline {
    pub fn of(curve: &Curve<DVec3>) -> Self {
        let (spans, [start, end]) = (curve.spans(), curve.domain());
        let at = |i: usize| start.mix(end, (i as f64 + 0.5) / SAMPLES as f64);
        let points: Vec<DVec3> = spans.points((0..SAMPLES).map(at)).collect();
        let centre = points.iter().sum::<DVec3>() / SAMPLES as f64;
        Self { centre, arms: points.into_iter().map(|point| point - centre).collect() }
    }

    /// The mean distance between points of equal parameter.
    pub fn distance(&self, other: &Self) -> f64 {
        let gaps = self.arms.iter().zip(&other.arms);
        gaps.map(|(&a, &b)| (self.centre - other.centre + a - b).length()).sum::<f64>()
            / SAMPLES as f64
    }

    /// Whether the other curve would lie nearer to this one if it were reversed.
    pub fn opposes(&self, other: &Self) -> bool {
        let pairs = other.arms.iter().zip(other.arms.iter().rev());
        self.arms
            .iter()
            .zip(pairs)
            .map(|(arm, (&with, &against))| arm.dot(with - against))
            .sum::<f64>()
            < 0.0
    }

    /// The unit vector that the loop winds about, or zero.
    fn normal(&self) -> DVec3 {
        let sectors = (0..SAMPLES).map(|i| self.arms[i].cross(self.arms[(i + 1) % SAMPLES]));
        sectors.sum::<DVec3>().normalize_or_zero()
    }

    /// The greater, the nearer the other loop lies once its seam has moved on by `shift` samples.
    fn likeness(&self, other: &Self, shift: usize) -> f64 {
        (0..SAMPLES).map(|i| self.arms[i].dot(other.arms[(i + shift) % SAMPLES])).sum()
    }
}

/// The same shape as `curve`, travelled so that it pairs up with `leader` without a twist.
pub fn aligned(curve: &Curve<DVec3>, leader: &Curve<DVec3>) -> Result<Curve<DVec3>, CurveError> {
    let (mut lead, mut own, mut curve) = (Outline::of(leader), Outline::of(curve), curve.clone());
    let is_loop = |curve: &Curve<DVec3>| curve.is_closed() || ends_touch(curve);
    let (path, normals) =
        ((own.centre - lead.centre).normalize_or_zero(), [lead.normal(), own.normal()]);
    let winding =
        normals[0].dot(normals[1]) + PATH_SAY * normals[0].dot(path) * normals[1].dot(path);
    let are_loops = is_loop(&curve) && is_loop(leader) && winding != 0.0;
    let runs_backward = if are_loops { winding < 0.0 } else { lead.opposes(&own) };
    if runs_backward {
        curve = curve.reverse()?;
        own.arms.reverse();
    }
    if !(curve.is_closed() && leader.is_closed()) {
        return Ok(curve);
    }
    if are_loops {
        let tilt = DQuat::from_rotation_arc(normals[0], normals[1] * winding.signum());
        lead.arms.iter_mut().for_each(|arm| *arm = tilt * *arm);
    }
    let likeness: Vec<f64> = (0..SAMPLES).map(|shift| lead.likeness(&own, shift)).collect();
    let step = curve.domain()[1] / SAMPLES as f64;
    let best = peak(&likeness) * step;
    let away = |t: f64| (t - best).abs().min(curve.domain()[1] - (t - best).abs());
    let nearest =
        |places: Vec<f64>| places.into_iter().min_by(|&a, &b| away(a).total_cmp(&away(b)));
    let starts_at_corner = corners(leader).first().is_some_and(|&(t, _)| t == 0.0);
    let corner = nearest(corners(&curve).into_iter().map(|(t, _)| t).collect());
    let knot = nearest(curve.knots().values().to_vec()).filter(|&t| away(t) <= KNOT_PULL * step);
    with_seam_at(&curve, corner.filter(|_| starts_at_corner).or(knot).unwrap_or(best))
}

/// Where periodic values are greatest, by the parabola through the greatest and its neighbours.
fn peak(values: &[f64]) -> f64 {
    let count = values.len();
    let top = (0..count).rev().max_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap_or(0);
    let [before, at, after] = [count - 1, 0, 1].map(|step| values[(top + step) % count]);
    let bend = 2.0 * at - before - after;
    let offset = if bend > 0.0 { 0.5 * (after - before) / bend } else { 0.0 };
    (top as f64 + offset).rem_euclid(count as f64)
}
