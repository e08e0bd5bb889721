//! One Bézier piece on homogeneous points.

use super::{Control, Curve, CurveError};
use crate::engine::bounds::Bounds;
use crate::engine::polynomial::{Bernstein, Coefficients};
use crate::engine::vector::{Point, Vector};

/// One polynomial piece of a curve.
///
/// Its methods take the local parameter `u` in `[0, 1]`. [`Self::parameter`] turns that into the
/// curve's `t`.
#[derive(Clone, Debug, PartialEq)]
pub struct Span<P: Point> {
    pub net: Bernstein<P::Homogeneous>,
    pub domain: [f64; 2],
}

impl<P: Point> Span<P> {
    /// A zero weight at an end makes the curve 0/0 there. The common factor is divided out, which
    /// lowers the degree and moves no point.
    pub fn new(net: Bernstein<P::Homogeneous>, domain: [f64; 2]) -> Self {
        Self { net: net.deflated(), domain }
    }

    pub fn polynomial(points: impl IntoIterator<Item = P>, domain: [f64; 2]) -> Self {
        Self { net: points.into_iter().map(|point| P::pack(point, 1.0)).collect(), domain }
    }

    pub fn degree(&self) -> usize {
        self.net.degree()
    }

    #[inline]
    pub fn parameter(&self, u: f64) -> f64 {
        self.domain[0].mix(self.domain[1], u)
    }

    #[inline]
    pub fn local(&self, t: f64) -> f64 {
        (t - self.domain[0]) / self.width()
    }

    pub fn width(&self) -> f64 {
        self.domain[1] - self.domain[0]
    }

    /// Not finite at a pole.
    #[inline]
    pub fn point(&self, u: f64) -> P {
        P::project(self.net.at(u))
    }

    /// [`Self::point`] to within rounding, for `u` in `[0, 1]` and positive weights. The Bernstein
    /// sum takes fewer steps, but is not exact where the control points agree.
    #[inline(always)]
    pub(super) fn quick_point(&self, u: f64) -> P {
        let s = 1.0 - u;
        P::project(match *self.net.coefficients() {
            [a, b, c] => a * (s * s) + b * (2.0 * s * u) + c * (u * u),
            [a, b, c, d] => (a * s + b * (3.0 * u)) * (s * s) + (c * (3.0 * s) + d * u) * (u * u),
            _ => self.net.at(u),
        })
    }

    pub fn start(&self) -> P {
        P::project(self.net.first())
    }

    pub fn end(&self) -> P {
        P::project(self.net.last())
    }

    /// The point and its first two derivatives by `u`, from the quotient rule.
    #[inline]
    pub fn jet(&self, u: f64) -> [P; 3] {
        let [(h, w), (h1, w1), (h2, w2)] = self.net.jet(u).map(P::unpack);
        let point = h / w;
        let first = (h1 - point * w1) / w;
        [point, first, (h2 - first * (2.0 * w1) - point * w2) / w]
    }

    /// `None` where the curve stands still, or is at infinity.
    pub fn curvature(&self, u: f64) -> Option<f64> {
        let [point, first, second] = self.jet(u);
        let speed = first.norm();
        let noise =
            4.0 * self.degree() as f64 * f64::EPSILON * point.magnitude().max(second.magnitude());
        Some(first.turn(second) / speed.powi(3))
            .filter(|curvature| speed > noise && curvature.is_finite())
    }

    /// The control points. Not finite where a weight is zero.
    pub fn points(&self) -> impl DoubleEndedIterator<Item = P> + Clone {
        self.net.coefficients().iter().map(|&homogeneous| P::project(homogeneous))
    }

    pub fn weights(&self) -> impl Iterator<Item = f64> + Clone {
        self.net.coefficients().iter().map(|&homogeneous| P::unpack(homogeneous).1)
    }

    /// The least and the greatest weight, in absolute value.
    #[inline]
    pub fn weight_range(&self) -> [f64; 2] {
        let sizes = self.weights().map(f64::abs);
        sizes.fold([f64::INFINITY, 0.0], |[least, most], size| [least.min(size), most.max(size)])
    }

    /// The same shape at other parameters: multiplying weight i by a·bⁱ moves no point off the
    /// span. Needs positive weights.
    pub fn with_unit_end_weights(&self) -> Self {
        let [first, last] = [self.net.first(), self.net.last()].map(|end| P::unpack(end).1);
        if first == 1.0 && last == 1.0 {
            return self.clone();
        }
        let base = (first / last).powf(1.0 / self.degree().max(1) as f64);
        let net = self.net.coefficients().iter().zip(0..).map(|(&h, i)| h / first * base.powi(i));
        Self { net: net.collect(), domain: self.domain }
    }

    pub fn is_polynomial(&self) -> bool {
        let first = P::unpack(self.net.first()).1;
        self.weights().all(|weight| weight == first)
    }

    /// With positive weights, the span lies in the convex hull of its control points.
    pub fn is_positive(&self) -> bool {
        self.weights().all(|weight| weight > 0.0)
    }

    /// The box around the control points. It holds the span if that [`Self::is_positive`].
    pub fn hull_bounds(&self) -> Bounds<P> {
        Bounds::of(self.points())
    }

    pub fn split(&self, u: f64) -> [Self; 2] {
        let ((left, right), t) = (self.net.split(u), self.parameter(u));
        [
            Self { net: left, domain: [self.domain[0], t] },
            Self { net: right, domain: [t, self.domain[1]] },
        ]
    }

    pub fn segment(&self, from: f64, to: f64) -> Self {
        Self { net: self.net.segment(from, to), domain: [self.parameter(from), self.parameter(to)] }
    }

    /// The pieces between the sorted local parameters `cuts`.
    pub fn cut_at(&self, cuts: &[f64]) -> Vec<Self> {
        let mut ends = vec![0.0];
        ends.extend(cuts.iter().filter(|&&u| 0.0 < u && u < 1.0));
        ends.push(1.0);
        ends.dedup();
        ends.windows(2).map(|pair| self.segment(pair[0], pair[1])).collect()
    }

    pub fn elevated_to(&self, degree: usize) -> Self {
        Self { net: self.net.elevated_to(degree), domain: self.domain }
    }

    pub fn translated(&self, by: P) -> Self {
        let moved = |homogeneous| {
            let (weighted, weight) = P::unpack(homogeneous);
            P::pack(weighted + by * weight, weight)
        };
        Self { net: self.net.map(moved), domain: self.domain }
    }

    pub fn numerator(&self) -> Bernstein<P> {
        self.net.map(|homogeneous| P::unpack(homogeneous).0)
    }

    pub fn denominator(&self) -> Bernstein<f64> {
        self.weights().collect()
    }

    /// A polynomial that points along the tangent: the derivative times a positive factor.
    pub fn heading(&self) -> Bernstein<P> {
        if self.is_polynomial() {
            self.points().collect::<Bernstein<P>>().derivative()
        } else {
            self.quotient_rule()
        }
    }

    /// `N′·w − N·w′`, the derivative times `w²`.
    fn quotient_rule(&self) -> Bernstein<P> {
        // The result does not depend on the origin, but its rounding does.
        let origin = self.points().find(|point| point.all_finite()).unwrap_or(P::ZERO);
        let (numerator, w) = (self.translated(-origin).numerator(), self.denominator());
        let scale = |point: P, weight: f64| point * weight;
        numerator.derivative().product(&w, scale).minus(&numerator.product(&w.derivative(), scale))
    }

    /// The derivative by `t`, as a curve. That of a rational span has twice its degree.
    pub fn hodograph(&self) -> Self {
        if self.is_polynomial() {
            return Self::polynomial(
                self.heading().coefficients().iter().map(|&v| v / self.width()),
                self.domain,
            );
        }
        let w = self.denominator();
        let squared = w.product(&w, |a, b| a * b);
        let numerator = self.quotient_rule().elevated_to(squared.degree());
        let pairs = numerator.coefficients().iter().zip(squared.coefficients());
        Self {
            net: pairs.map(|(&v, &weight)| P::pack(v / self.width(), weight)).collect(),
            domain: self.domain,
        }
    }

    /// The local parameters at which a coordinate turns back, in order.
    pub fn extrema(&self) -> Coefficients<f64> {
        let heading = self.heading();
        let turns = |axis| heading.map(|v| v.coordinate(axis)).roots();
        let mut all: Coefficients<f64> = (0..P::DIMENSION).flat_map(turns).collect();
        all.sort_by(f64::total_cmp);
        all
    }

    /// The local parameters at which the span is at infinity.
    pub fn poles(&self) -> Coefficients<f64> {
        self.denominator().roots()
    }

    /// Subdivides until all weights have one sign, and makes that sign positive. Needs a span
    /// without poles.
    pub(super) fn push_positive(self, pieces: &mut Vec<Self>) {
        if self.is_positive() {
            pieces.push(self);
        } else if self.weights().all(|weight| weight < 0.0) {
            pieces.push(Self { net: self.net.map(|homogeneous| -homogeneous), ..self });
        } else if !self.domain.contains(&self.parameter(0.5)) {
            self.split(0.5).into_iter().for_each(|half| half.push_positive(pieces));
        }
    }

    /// The parts of the span inside a box, as pieces with positive weights. Poles are outside
    /// every box, so this is how a curve through infinity falls into its branches.
    pub fn clipped(&self, bounds: &Bounds<P>) -> Vec<Self> {
        let mut cuts = self.poles().to_vec();
        for (axis, corner) in
            (0..P::DIMENSION).flat_map(|axis| [(axis, bounds.min()), (axis, bounds.max())])
        {
            cuts.extend(self.translated(-corner).numerator().map(|v| v.coordinate(axis)).roots());
        }
        cuts.sort_by(f64::total_cmp);
        let mut pieces = Vec::new();
        for part in self.cut_at(&cuts).into_iter().filter(|part| bounds.contains(part.point(0.5))) {
            part.push_positive(&mut pieces);
        }
        pieces
    }

    pub fn to_bezier(&self) -> Result<Curve<P>, CurveError> {
        let control = |&homogeneous| Control::from_homogeneous(homogeneous, 0.0, P::ZERO);
        Curve::bezier_over(
            self.net.elevated_to(1).coefficients().iter().map(control).collect(),
            self.domain,
        )
    }
}
