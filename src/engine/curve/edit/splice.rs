//! Splicing whole curves into one B-spline. Each keeps its inner knots.

use std::iter::repeat_n;

use crate::engine::curve::{Control, Curve, CurveError, Knots};
use crate::engine::vector::Point;

impl<P: Point> Curve<P> {
    /// The B-spline along [`Self::clamped`] curves. Two ends that follow each other meet halfway.
    ///
    /// Its degree is the highest of theirs, and each takes as much of the domain as it has spans.
    pub(crate) fn spliced(chain: &[Self], closed: bool) -> Result<Self, CurveError> {
        let degree = chain.iter().map(Self::degree).fold(1, usize::max);
        let first = |curve: &Self| curve.controls()[0].point;
        let last = |curve: &Self| curve.controls()[curve.controls().len() - 1].point;
        let joint_before = |i: usize| match (i % chain.len(), closed) {
            (0, false) if i == 0 => first(&chain[0]),
            (0, false) => last(&chain[i - 1]),
            (0, true) => last(&chain[chain.len() - 1]).mix(first(&chain[0]), 0.5),
            _ => last(&chain[i - 1]).mix(first(&chain[i]), 0.5),
        };
        let mut controls = vec![Control::plain(joint_before(0))];
        let mut intervals = vec![0.0; degree - 1];
        for (i, member) in chain.iter().enumerate() {
            // Moving the ends before elevating keeps a line straight.
            let member = member.with_ends_at([joint_before(i), joint_before(i + 1)])?;
            let member = member.with_degree_at_least(degree)?.with_unit_end_weights()?;
            let inner = &member.controls()[1..member.controls().len() - 1];
            controls.extend(inner.iter().copied().chain([Control::plain(joint_before(i + 1))]));
            let (own, [start, end]) = (member.knots().intervals(), member.domain());
            let scale = member.knots().spans().count() as f64 / (end - start);
            let within = own[degree - 1..own.len() + 1 - degree].iter();
            intervals.extend(within.map(|width| width * scale).chain(repeat_n(0.0, degree - 1)));
        }
        let open = Self::spline(controls, Knots::from_intervals(degree, &intervals)?)?;
        if closed { open.closed_at_seam() } else { Ok(open) }
    }

    /// A collapsed handle goes along with its end.
    pub(crate) fn with_ends_at(&self, places: [P; 2]) -> Result<Self, CurveError> {
        let (old, mut controls) = (self.controls(), self.controls().to_vec());
        let last = old.len() - 1;
        for (end, place) in [0, last].into_iter().zip(places) {
            let inward = (0..self.degree()).map(|i| end.abs_diff(i));
            for index in inward.take_while(|&index| old[index].point == old[end].point) {
                controls[index].point = place;
            }
        }
        self.with_controls(controls)
    }

    /// The same shape, with weights of 1 at both ends.
    ///
    /// The Möbius map `s = ρu / (1 − u + ρu)` of the domain moves the knots, and divides each
    /// weight by `1 − u + ρu` for every knot in its label.
    pub(crate) fn with_unit_end_weights(self) -> Result<Self, CurveError> {
        let mut controls = self.controls().to_vec();
        let (first, last) = (controls[0].weight, controls[controls.len() - 1].weight);
        if first == 1.0 && last == 1.0 {
            return Ok(self);
        }
        let (degree, [start, end]) = (self.degree(), self.domain());
        let rho = (last / first).powf((degree as f64).recip());
        let knots: Vec<f64> =
            self.knots().values().iter().map(|t| (t - start) / (end - start)).collect();
        let divisor = |&u: &f64| 1.0 - u + rho * u;
        for (control, label) in controls.iter_mut().zip(knots.windows(degree)) {
            control.weight /= first * label.iter().map(divisor).product::<f64>();
        }
        // Rounding must not put two near knots out of order.
        let moved = knots.iter().scan(0.0, |reached: &mut f64, u| {
            *reached = reached.max(rho * u / divisor(u));
            Some(*reached)
        });
        Self::spline(controls, Knots::open(degree, moved.collect())?)
    }
}
