//! Edits of the control polygon. Unlike refinement, they change the curve's shape.

use crate::engine::curve::limits::check_degree;
use crate::engine::curve::{Control, Curve, CurveError, Ends, Knots};
use crate::engine::vector::Point;

impl<P: Point> Curve<P> {
    /// The image under an affine map, which weights do not feel.
    pub(crate) fn mapped(&self, affine: impl Fn(P) -> P) -> Result<Self, CurveError> {
        let origin = affine(P::ZERO);
        let image = |control: &Control<P>| {
            let point = affine(control.point);
            Control { point: if control.at_infinity { point - origin } else { point }, ..*control }
        };
        self.with_controls(self.controls().iter().map(image).collect())
    }

    /// Changes some control points. One that shares a joint with another takes it along.
    pub(crate) fn with_changed(
        &self,
        changes: impl IntoIterator<Item = (usize, impl FnOnce(&mut Control<P>))>,
    ) -> Result<Self, CurveError> {
        let mut controls = self.controls().to_vec();
        for (index, change) in changes {
            change(controls.get_mut(index).ok_or(CurveError::NoSuch { what: "point", index })?);
        }
        for (_, [a, b]) in self.double_joints() {
            if controls[a].point != self.controls()[a].point {
                controls[b].point = controls[a].point;
            } else if controls[b].point != self.controls()[b].point {
                controls[a].point = controls[b].point;
            }
        }
        self.with_controls(controls)
    }

    /// The control points that have a say at `t`, each with its share of the point there: the
    /// rational basis `wᵢ·Nᵢ / Σ wⱼ·Nⱼ`.
    pub(crate) fn shares(&self, t: f64) -> Vec<(usize, f64)> {
        self.shares_in(self.knots().span_at(t), t)
    }

    pub(crate) fn shares_in(&self, span: isize, t: f64) -> Vec<(usize, f64)> {
        self.knots().rational_basis(span, t, |index| self.controls()[index].mass())
    }

    /// Moves the point at `t` by `by`, with the least sum of squared moves of the control points:
    /// each moves in proportion to its share.
    pub(crate) fn pulled(&self, t: f64, by: P) -> Result<Self, CurveError> {
        let shares = self.shares(t);
        let squares: f64 = shares.iter().map(|(_, share)| share * share).sum();
        self.with_changed(shares.into_iter().map(|(index, share)| {
            (index, move |control: &mut Control<P>| {
                control.point = control.point + by * (share / squares)
            })
        }))
    }

    /// One more control point, at position `index`. A Bézier curve gains a degree, and a B-spline
    /// a span.
    pub(crate) fn with_point(&self, index: usize, point: P) -> Result<Self, CurveError> {
        let mut controls = self.controls().to_vec();
        if index > controls.len() {
            return Err(CurveError::NoSuch { what: "point", index });
        }
        controls.insert(index, Control::plain(point));
        if self.is_bezier() {
            return Self::bezier_over(controls, self.domain());
        }
        Self::spline(controls, self.knots().with_span_near(index)?)
    }

    /// Without some control points. The degree falls when too few are left for it.
    pub(crate) fn without_points(&self, indices: &[usize]) -> Result<Self, CurveError> {
        let (kept, gone): (Vec<usize>, Vec<usize>) =
            (0..self.controls().len()).partition(|i| !indices.contains(i));
        let controls: Vec<_> = kept.iter().map(|&index| self.controls()[index]).collect();
        if self.is_bezier() || controls.len() < 2 {
            return Self::bezier_over(controls, self.domain());
        }
        let even = |controls: Vec<_>| {
            let degree = if self.is_closed() {
                self.degree()
            } else {
                self.degree().min(controls.len() - 1)
            };
            let knots = Knots::even(degree, controls.len(), self.knots().ends())?;
            Self::spline(controls, knots)
        };
        // What is left of the intervals may be too few, or be zeros that would tear the curve.
        let fewer = gone
            .iter()
            .rev()
            .try_fold(self.knots().clone(), |knots, &index| knots.without_span_near(index));
        fewer.and_then(|knots| Self::spline(controls.clone(), knots)).or_else(|_| even(controls))
    }

    /// A B-spline keeps its control points and takes even intervals. A Bézier curve has to change
    /// their number, and keeps its shape as far as it can.
    pub(crate) fn with_degree(&self, degree: usize) -> Result<Self, CurveError> {
        check_degree(degree)?;
        if self.is_bezier() && degree < self.degree() {
            self.lowered_to(degree)
        } else if self.is_bezier() || degree == self.degree() {
            (self.degree()..degree).try_fold(self.clone(), |curve, _| curve.elevate())
        } else {
            let knots = Knots::even(degree, self.controls().len(), self.knots().ends())?;
            Self::spline(self.controls().to_vec(), knots)
        }
    }

    /// The same control points with other end conditions. A curve whose ends already touch
    /// closes without changing shape.
    pub(crate) fn with_ends(&self, ends: Ends) -> Result<Self, CurveError> {
        let (knots, controls) = (self.knots(), self.controls());
        if ends == knots.ends() {
            return Ok(self.clone());
        }
        let touches =
            knots.ends() == Ends::Bezier && controls[0].point == controls[controls.len() - 1].point;
        if ends == Ends::Closed && touches && controls.len() > 2 {
            return self.to_bspline()?.closed_at_seam();
        }
        let even = || {
            let degree = self.degree().min(controls.len() - 1);
            Self::spline(controls.to_vec(), Knots::even(degree, controls.len(), ends)?)
        };
        knots
            .with_ends(ends)
            .and_then(|knots| Self::spline(controls.to_vec(), knots))
            .or_else(|_| even())
    }

    /// For a B-spline with Bézier ends whose first and last control point are one.
    pub(crate) fn closed_at_seam(&self) -> Result<Self, CurveError> {
        let mut controls = self.controls().to_vec();
        if controls.pop().map(|last| last.weight) != Some(controls[0].weight) {
            return Self::from_spans(&self.spans(), true);
        }
        controls.rotate_left(self.degree() / 2);
        let intervals = self.knots().intervals().split_off(self.knots().lead());
        Self::spline(controls, Knots::closed(self.degree(), intervals)?)
    }

    pub(crate) fn with_knots(&self, knots: Knots) -> Result<Self, CurveError> {
        self.rebuilt(self.controls().to_vec(), knots)
    }
}
