//! Trimming: taking out the stretch between two cuts.

use crate::engine::curve::{Curve, CurveError};
use crate::engine::vector::Point;

/// Cuts nearer than this share of the domain to each other, or to an end, are one. Two curves that
/// cross at one place give parameters that agree better.
const SAME_CUT: f64 = 1e-9;

/// A curve, parted into what a trim takes and what it leaves. Parameters are unchanged.
#[derive(Clone, Debug, PartialEq)]
pub struct Cut<P> {
    pub removed: Curve<P>,
    /// Up to two open curves, in order.
    pub kept: Vec<Curve<P>>,
}

impl<P: Point> Curve<P> {
    /// Removes the stretch around `t` that reaches to the nearest of the `cuts` on either side, or
    /// else to the end. If `t` is on a cut, that is the stretch after it.
    pub(crate) fn cut_around(&self, t: f64, cuts: &[f64]) -> Result<Cut<P>, CurveError> {
        let (t, cuts, [start, end]) = (self.on_curve(t)?, self.distinct_cuts(cuts)?, self.domain());
        if cuts.len() <= usize::from(self.is_closed()) {
            return Ok(Cut { removed: self.clone(), kept: Vec::new() });
        }
        let (before, after) = cuts.split_at(cuts.partition_point(|&cut| cut <= t));
        if self.is_closed() {
            let from = *before.last().unwrap_or(&cuts[cuts.len() - 1]);
            let to = *after.first().unwrap_or(&cuts[0]);
            let onward = |a: f64, b: f64| self.segment(a, if a < b { b } else { b + end });
            return Ok(Cut { removed: onward(from, to)?, kept: vec![onward(to, from)?] });
        }
        let (from, to) = (*before.last().unwrap_or(&start), *after.first().unwrap_or(&end));
        let rest = [(start, from), (to, end)].into_iter().filter(|(a, b)| a < b);
        let kept = rest.map(|(a, b)| self.segment(a, b)).collect::<Result<_, _>>()?;
        Ok(Cut { removed: self.segment(from, to)?, kept })
    }

    /// In order, and without an open curve's ends. A closed curve's seam is at its start.
    fn distinct_cuts(&self, cuts: &[f64]) -> Result<Vec<f64>, CurveError> {
        let (knots, [start, end]) = (self.knots(), self.domain());
        let slack = SAME_CUT * (end - start);
        let mut distinct = Vec::with_capacity(cuts.len());
        for &cut in cuts {
            // A cut that just misses a knot would leave a sliver of a span.
            let mut around = knots.span_domain(knots.span_at(cut)).into_iter().chain([start, end]);
            let cut = self.on_curve(around.rfind(|t| (t - cut).abs() <= slack).unwrap_or(cut))?;
            if self.is_closed() || (start < cut && cut < end) {
                distinct.push(cut);
            }
        }
        distinct.sort_by(f64::total_cmp);
        distinct.dedup_by(|later, earlier| *later - *earlier <= slack);
        Ok(distinct)
    }
}
