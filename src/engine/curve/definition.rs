//! What a curve is, and what makes one well formed.

use super::limits::{LARGEST_NUMBER, SMALLEST_WEIGHT, check_count, check_numbers, check_points};
use super::{Control, CurveError, Knots};
use crate::engine::bounds::Bounds;
use crate::engine::vector::{Point, Vector};

/// Two control points this near, relative to the curve's size, leave no gap. Files that write
/// each side of a joint separately agree to about this.
const JOINT_TOLERANCE: f64 = 1e-9;

/// A Bézier curve or a B-spline, polynomial or rational, in the plane or in space.
///
/// A Bézier curve is a B-spline of one span, with one freedom more: its weights may be zero or
/// negative, and its control points may lie at infinity.
///
/// ```
/// use loftsman::{Curve, DVec2};
///
/// let corner = [DVec2::new(1.0, 0.0), DVec2::new(1.0, 1.0), DVec2::new(0.0, 1.0)];
/// let quarter_circle = Curve::bezier(corner)?.with_weights(&[1.0, 1.0, 2.0])?;
/// assert_eq!(quarter_circle.sample(0.5)?.point, DVec2::new(0.6, 0.8));
/// # Ok::<(), loftsman::CurveError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Curve<P> {
    controls: Vec<Control<P>>,
    knots: Knots,
    bezier: bool,
}

impl<P: Point> Curve<P> {
    /// A polynomial Bézier curve over `[0, 1]`, of a degree one less than the number of points.
    pub fn bezier(points: impl IntoIterator<Item = P>) -> Result<Self, CurveError> {
        Self::bezier_over(points.into_iter().map(Control::plain).collect(), [0.0, 1.0])
    }

    /// A polynomial B-spline, closed if its knots are.
    pub fn bspline(points: impl IntoIterator<Item = P>, knots: Knots) -> Result<Self, CurveError> {
        Self::spline(points.into_iter().map(Control::plain).collect(), knots)
    }

    /// The same control points with these weights. A B-spline's have to be positive.
    pub fn with_weights(&self, weights: &[f64]) -> Result<Self, CurveError> {
        check_count("weights", weights.len(), self.controls.len())?;
        let weighted = self.controls.iter().zip(weights);
        self.with_controls(
            weighted.map(|(control, &weight)| Control { weight, ..*control }).collect(),
        )
    }

    /// The same shape with its knots moved and stretched onto another parameter interval.
    ///
    /// A closed curve's domain always starts at 0, and takes only the interval's length.
    pub fn with_domain(&self, start: f64, end: f64) -> Result<Self, CurveError> {
        if start >= end {
            return Err(CurveError::EmptyDomain);
        }
        let [from, to] = self.domain();
        let [start, end] = if self.is_closed() { [0.0, end - start] } else { [start, end] };
        let moved = |&t: &f64| start.mix(end, (t - from) / (to - from));
        let knots =
            self.knots.respaced(self.degree(), self.knots.values().iter().map(moved).collect())?;
        self.rebuilt(self.controls.clone(), knots.settled())
    }

    pub(crate) fn bezier_over(
        controls: Vec<Control<P>>,
        domain: [f64; 2],
    ) -> Result<Self, CurveError> {
        if controls.len() < 2 {
            return Err(CurveError::TooFewPoints { found: controls.len(), needed: 2 });
        }
        if domain[0] >= domain[1] {
            return Err(CurveError::EmptyDomain);
        }
        let knots = Knots::clamped_around(controls.len() - 1, domain, [])?;
        Self { controls, knots, bezier: true }.validated()
    }

    pub(crate) fn spline(controls: Vec<Control<P>>, knots: Knots) -> Result<Self, CurveError> {
        Self { controls, knots, bezier: false }.validated()
    }

    /// Bézier pieces end to end, over a unit interval each. Needs whole pieces, one or more, with
    /// moderate positive weights. Then only the coordinates are left to check.
    pub(super) fn of_pieces(controls: Vec<Control<P>>, degree: usize) -> Result<Self, CurveError> {
        let knots = Knots::of_pieces(degree, (controls.len() - 1) / degree);
        let is_near = controls.iter().all(|c| c.point.inner(c.point) < LARGEST_NUMBER);
        let curve = Self { controls, knots, bezier: false };
        if is_near { Ok(curve) } else { curve.validated() }
    }

    /// A Bézier curve stays one for as long as its knots allow.
    pub(crate) fn rebuilt(
        &self,
        controls: Vec<Control<P>>,
        knots: Knots,
    ) -> Result<Self, CurveError> {
        let bezier = self.bezier && knots.is_bezier();
        Self { controls, knots, bezier }.validated()
    }

    pub(crate) fn with_controls(&self, controls: Vec<Control<P>>) -> Result<Self, CurveError> {
        self.rebuilt(controls, self.knots.clone())
    }

    /// Puts back control points that a curve with these knots once had, and so needs no check.
    pub(crate) fn restore_controls(&mut self, earlier: Vec<(usize, Control<P>)>) {
        earlier.into_iter().for_each(|(index, control)| self.controls[index] = control);
    }

    /// The same curve in another dimension: seen from above, or lying in the plane z = 0.
    pub(crate) fn resized<Q: Point>(&self) -> Curve<Q> {
        let resized = |c: &Control<P>| Control {
            point: c.point.resized(),
            weight: c.weight,
            at_infinity: c.at_infinity,
        };
        Curve {
            controls: self.controls.iter().map(resized).collect(),
            knots: self.knots.clone(),
            bezier: self.bezier,
        }
    }

    fn validated(self) -> Result<Self, CurveError> {
        let controls = &self.controls;
        check_count("control points", controls.len(), self.knots.control_count())?;
        check_points("a coordinate of point", controls.iter().map(|control| control.point))?;
        check_numbers("weight", controls.iter().map(|control| control.weight))?;
        if let Some(index) =
            controls.iter().position(|c| c.weight != 0.0 && c.weight.abs() < SMALLEST_WEIGHT)
        {
            return Err(CurveError::WeightTooSmall(index));
        }
        if self.bezier {
            let has_weight = controls.iter().any(|control| control.mass() != 0.0);
            return if has_weight { Ok(self) } else { Err(CurveError::NoWeight) };
        }
        if let Some(index) = controls.iter().position(|control| control.mass() <= 0.0) {
            return Err(CurveError::WeightNotPositive(index));
        }
        let bounds = self.control_bounds();
        let allowed = JOINT_TOLERANCE * bounds.size() + 8.0 * f64::EPSILON * bounds.magnitude();
        let apart = |&(_, [a, b]): &(f64, [usize; 2])| {
            (controls[a].point - controls[b].point).norm() > allowed
        };
        match self.double_joints().into_iter().find(apart) {
            Some((t, _)) => Err(CurveError::Gap(t)),
            None => Ok(self),
        }
    }

    /// Where a knot repeats more often than the degree, two control points share one place on the
    /// curve: the parameter, and those two.
    pub(crate) fn double_joints(&self) -> Vec<(f64, [usize; 2])> {
        let (knots, degree) = (&self.knots, self.degree() as isize);
        let starts = knots.spans().skip(usize::from(!self.is_closed()));
        starts
            .filter(|&span| knots.knot(span - degree) == knots.knot(span))
            .map(|span| {
                let t = knots.knot(span);
                (t, [knots.span_before(t) + degree, span].map(|slot| knots.control_in(slot)))
            })
            .collect()
    }

    /// The control points, in order. A closed curve repeats none.
    pub fn controls(&self) -> &[Control<P>] {
        &self.controls
    }

    /// The knots. A Bézier curve's are the ends of its domain, each as often as the degree.
    pub fn knots(&self) -> &Knots {
        &self.knots
    }

    /// The degree of the curve's pieces.
    pub fn degree(&self) -> usize {
        self.knots.degree()
    }

    /// The first and last parameter.
    pub fn domain(&self) -> [f64; 2] {
        self.knots.domain()
    }

    /// Whether this is a Bézier curve, as opposed to a B-spline.
    pub fn is_bezier(&self) -> bool {
        self.bezier
    }

    /// Whether the curve is periodic. An open curve whose ends happen to touch is not.
    pub fn is_closed(&self) -> bool {
        self.knots.is_closed()
    }

    /// Whether any weight differs from 1.
    pub fn is_rational(&self) -> bool {
        self.controls.iter().any(|control| control.mass() != 1.0)
    }

    /// The box around the finite control points.
    pub(crate) fn control_bounds(&self) -> Bounds<P> {
        Bounds::of(self.controls.iter().filter(|c| !c.at_infinity).map(|control| control.point))
    }
}
