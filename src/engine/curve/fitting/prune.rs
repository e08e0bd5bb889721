//! Taking out the knots that a cubic can spare.
//!
//! A window slides along the curve. The stretch in it is fitted again with one knot fewer, and
//! kept if it is within the tolerance. The rest of the curve does not move, so the tolerance holds
//! after every step, and a sweep takes linear time.

use super::grow::LEAST_CLOSED_SPANS;
use super::samples::{Sample, breaks, correct, covers, respace, solve, worst};
use crate::engine::curve::{Curve, CurveError, Knots};
use crate::engine::vector::Point;

/// So many control points at each side of a window also shape the curve outside it.
const SHARED: usize = 3;

/// No window moves the knots at a closed curve's seam. Up to this many control points they are
/// worth fitting the whole curve again.
const MOST_FOR_WHOLE: usize = 48;

/// The error of a cubic goes with the fourth power of the width. Once the knots are about right,
/// they move half as boldly as that suggests, or they would swing to and fro.
const ORDERS: [f64; 2] = [5.0, 8.0];

/// How hard to try.
#[derive(Clone, Copy)]
pub struct Effort {
    /// The control points in the window, for each sweep.
    pub windows: &'static [usize],
    /// For each try at a window, the error past which no later try is likely to succeed.
    pub patience: &'static [f64],
}

pub struct Pruner<'a, P> {
    pub samples: &'a mut [Sample<P>],
    /// Knots may not move to where a span has fewer samples than this.
    pub least_per_span: f64,
    pub effort: Effort,
}

impl<P: Point> Pruner<'_, P> {
    pub fn prune(
        &mut self,
        mut curve: Curve<P>,
        report: &dyn Fn(f64) -> Result<(), CurveError>,
    ) -> Result<Curve<P>, CurveError> {
        let windows = self.effort.windows;
        for (done, &window) in windows.iter().enumerate() {
            let report = |share| report((done as f64 + share) / windows.len() as f64);
            curve = self.sweep(&curve, window, &report)?;
        }
        while curve.is_closed()
            && (LEAST_CLOSED_SPANS + 1..=MOST_FOR_WHOLE).contains(&curve.controls().len())
            && let Some(simpler) = self.without_a_knot(&curve, [0, 0])
        {
            report(1.0)?;
            curve = simpler;
        }
        Curve::spline(curve.controls().to_vec(), curve.knots().clone().settled())
    }

    /// The window is the tail of the new curve, which takes in the old one a few slots at a time.
    fn sweep(
        &mut self,
        curve: &Curve<P>,
        window: usize,
        report: &dyn Fn(f64) -> Result<(), CurveError>,
    ) -> Result<Curve<P>, CurveError> {
        let (knots, closed) = (curve.knots(), curve.is_closed());
        let slots = knots.all_spans().end + 3;
        let (mut points, mut values) = (Vec::new(), vec![knots.knot(-2), knots.knot(-1)]);
        let (mut taken, mut wanted) = (0, window);
        loop {
            report(taken as f64 / slots as f64)?;
            while points.len() < wanted && taken < slots {
                points.push(curve.controls()[knots.control_in(taken)].point);
                values.push(knots.knot(taken));
                taken += 1;
            }
            let first = points.len().saturating_sub(window);
            let stretch = Knots::open(3, values[first..].to_vec())?;
            let stretch = Curve::bspline(points[first..].iter().copied(), stretch)?;
            let held =
                [first == 0, taken == slots].map(|end| if end && !closed { 1 } else { SHARED });
            match self.without_a_knot(&stretch, held) {
                Some(simpler) => {
                    points.splice(first.., simpler.controls().iter().map(|control| control.point));
                    values.splice(first.., simpler.knots().values().iter().copied());
                }
                None if taken == slots => break,
                None => wanted = points.len() + window / 4,
            }
        }
        if closed {
            values = values[2..values.len() - 2].to_vec();
            points = points[1..points.len() - 2].to_vec();
        }
        Curve::bspline(points, knots.respaced(3, values)?)
    }

    /// The same stretch with one knot fewer and its outer control points `held`, if that keeps the
    /// tolerance. The samples then take their new parameters.
    fn without_a_knot(&mut self, stretch: &Curve<P>, held: [usize; 2]) -> Option<Curve<P>> {
        // The knots in the labels of held control points stay as well.
        let fixed = held.map(|count| count.saturating_sub(1));
        let mut knots = stretch.knots().clone();
        let count = knots.all_spans().len().checked_sub(fixed[0] + fixed[1] + 1)?;
        if count == 0 {
            return None;
        }
        let controls = stretch.controls();
        let held = [&controls[..held[0]], &controls[controls.len() - held[1]..]]
            .map(|controls| controls.iter().map(|control| control.point).collect());
        let [start, end] = stretch.domain();
        let first = self.samples.partition_point(|sample| sample.t < start).saturating_sub(1);
        let last =
            self.samples.partition_point(|sample| sample.t <= end).min(self.samples.len() - 1);
        let mut samples = self.samples[first..=last].to_vec();
        let mut errors = correct(&mut samples, stretch);
        for (attempt, &hopeless) in self.effort.patience.iter().enumerate() {
            let (from, to) = (fixed[0], errors.len() - fixed[1]);
            let order = ORDERS[attempt.min(1)];
            let spaced = respace(&breaks(&knots)[from..=to], &errors[from..to], count, order);
            let mut values = knots.values().to_vec();
            values.splice(knots.lead() + from..=knots.lead() + to, spaced);
            knots = knots.respaced(3, values).ok()?;
            if !covers(&samples, &knots, self.least_per_span) {
                return None;
            }
            let simpler = solve(&samples, &knots, &held).ok()?;
            errors = correct(&mut samples, &simpler);
            if worst(&errors) <= 1.0 && covers(&samples, &knots, self.least_per_span) {
                self.samples[first..=last].copy_from_slice(&samples);
                return Some(simpler);
            } else if worst(&errors) > hopeless {
                return None;
            }
        }
        None
    }
}
