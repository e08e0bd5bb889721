//! Giving curves one degree and one knot vector, so that their control points pair up.

use std::iter::repeat_n;

use glam::DVec3;

use super::BuildError;
use super::net::check_size;
use crate::engine::curve::{Curve, CurveError, Knots};

/// Knots of two curves this near, as a share of the domain, become one. On a span any shorter,
/// rounding would swamp the curvature.
const SLIVER: f64 = 1e-6;

/// The same shapes over `[0, 1]`, on the same knots. They have to be all closed, or all
/// [`super::net::opened`].
pub fn compatible(curves: &[Curve<DVec3>]) -> Result<Vec<Curve<DVec3>>, BuildError> {
    let degree = curves.iter().map(Curve::degree).fold(1, usize::max);
    let mut common = CommonKnots(Vec::new());
    let mut snapped = Vec::new();
    for curve in curves {
        let mut curve = curve.with_degree_at_least(degree)?.to_bspline()?;
        if curve.is_closed() {
            // That puts every repeat of the seam's knot at the end.
            curve = with_seam_at(&curve, 0.0)?;
        }
        let knots = curve.knots().respaced(degree, common.admit(curve.knots()))?;
        snapped.push(Curve::spline(curve.controls().to_vec(), knots)?);
        check_size(common.0.len(), curves.len())?;
    }
    let values: Vec<f64> = common.0.iter().flat_map(|&(t, count)| repeat_n(t, count)).collect();
    let refined =
        |curve: &Curve<DVec3>| Ok(curve.on_knots(curve.knots().respaced(degree, values.clone())?)?);
    snapped.iter().map(refined).collect()
}

/// The same closed curve, starting at `t`.
pub fn with_seam_at(curve: &Curve<DVec3>, t: f64) -> Result<Curve<DVec3>, CurveError> {
    let t = curve.knots().snapped(t) % curve.domain()[1];
    let curve = if curve.knots().values().contains(&t) { curve } else { &curve.insert_knot(t)? };
    let knots = curve.knots();
    // Insertion sums the intervals anew, which may move the knot by rounding.
    let first = knots.span_at(knots.snapped(t)).rem_euclid(knots.control_count() as isize) as usize;
    let (mut controls, mut intervals) = (curve.controls().to_vec(), knots.intervals());
    controls.rotate_left(first);
    intervals.rotate_left(first);
    Curve::spline(controls, Knots::closed(curve.degree(), intervals)?)
}

/// Distinct knots in `[0, 1]`, in order, each with the most repeats that any curve has of it.
struct CommonKnots(Vec<(f64, usize)>);

impl CommonKnots {
    /// Takes in a curve's knots, and gives the values that they have here.
    fn admit(&mut self, knots: &Knots) -> Vec<f64> {
        let [start, end] = knots.domain();
        let shares: Vec<f64> = knots.values().iter().map(|t| (t - start) / (end - start)).collect();
        let runs: Vec<&[f64]> = shares.chunk_by(|a, b| a == b).collect();
        let mut values = Vec::with_capacity(shares.len());
        for (index, run) in runs.iter().enumerate() {
            // A curve's own short span may hold a real piece of it, and has to keep its length.
            let neighbours = [index.wrapping_sub(1), index + 1].map(|other| runs.get(other));
            let room = neighbours.iter().flatten().map(|other| (other[0] - run[0]).abs());
            let reach = SLIVER * room.fold(1.0, |least: f64, room| least.min(room / SLIVER.sqrt()));
            let reach = if index == 0 || index + 1 == runs.len() { 0.0 } else { reach };
            let place = self.0.partition_point(|&(t, _)| t < run[0] - reach);
            match self.0.get_mut(place).filter(|(t, _)| *t <= run[0] + reach) {
                Some((_, count)) => *count = run.len().max(*count),
                None => self.0.insert(place, (run[0], run.len())),
            }
            values.extend(repeat_n(self.0[place].0, run.len()));
        }
        values
    }
}
