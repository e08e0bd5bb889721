//! Flattening: a polyline that stays within a tolerance of the curve.

use crate::engine::bounds::Bounds;
use crate::engine::curve::Span;
use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::lanes::{LANES, vectorized};
use crate::engine::vector::Point;

/// A span that needs more even steps than this is halved first, so the steps adapt to its bends.
const MOST_EVEN_STEPS: f64 = 24.0;

/// What takes the vertices.
pub(super) trait Polyline<P> {
    fn add(&mut self, u: f64, point: P);

    /// The vertices at the first `count` parameters of a cubic, whose 0 and 1 are at `range` of its
    /// span. Spare parameters follow, up to a multiple of four.
    fn add_inner(&mut self, cubic: &PowerCubic<P>, range: [f64; 2], at: &[f64], count: usize);
}

impl<P: Point, F: FnMut(f64, P)> Polyline<P> for F {
    #[inline(always)]
    fn add(&mut self, u: f64, point: P) {
        self(u, point);
    }

    #[inline(always)]
    fn add_inner(&mut self, cubic: &PowerCubic<P>, [from, to]: [f64; 2], at: &[f64], count: usize) {
        at[..count].iter().for_each(|&u| self(from + (to - from) * u, cubic.point(u)));
    }
}

impl<P: Point> Polyline<P> for Vec<P> {
    #[inline(always)]
    fn add(&mut self, _: f64, point: P) {
        self.push(point);
    }

    #[inline(always)]
    fn add_inner(&mut self, &cubic: &PowerCubic<P>, _: [f64; 2], at: &[f64], count: usize) {
        let end = self.len() + count;
        for &four in &at.as_chunks().0[..count.div_ceil(LANES)] {
            self.extend(cubic.points(four));
        }
        self.truncate(end);
    }
}

impl<P: Point> Span<P> {
    /// Gives `emit` the local parameter and place of each vertex after the start. Needs positive
    /// weights.
    ///
    /// A span, or a part from halving it, that lies outside `view` becomes a single line.
    pub fn flatten(&self, tolerance: f64, view: Option<&Bounds<P>>, emit: &mut impl FnMut(f64, P)) {
        self.flatten_part([0.0, 1.0], tolerance, view, emit);
    }

    /// [`Self::flatten`], for a caller that wants only the places.
    pub fn flatten_into(&self, tolerance: f64, view: Option<&Bounds<P>>, points: &mut Vec<P>) {
        self.flatten_part([0.0, 1.0], tolerance, view, points);
    }

    fn flatten_part(
        &self,
        range: [f64; 2],
        tolerance: f64,
        view: Option<&Bounds<P>>,
        polyline: &mut impl Polyline<P>,
    ) {
        if view.is_some_and(|view| !view.overlaps(&self.hull_bounds())) {
            return polyline.add(range[1], self.end());
        }
        let is_done = vectorized(
            #[inline(always)]
            || match PowerCubic::of(self) {
                Some(cubic) => cubic.flatten(range, tolerance, polyline),
                None => false,
            },
        );
        if !is_done {
            self.halve_or_step_evenly(range, tolerance, view, polyline);
        }
    }

    #[inline(never)]
    fn halve_or_step_evenly(
        &self,
        [from, to]: [f64; 2],
        tolerance: f64,
        view: Option<&Bounds<P>>,
        polyline: &mut impl Polyline<P>,
    ) {
        let hull = self.hull_bounds();
        // Below the rounding error of a halving, halving would gain nothing and never end.
        let resolution = 8.0 * self.degree() as f64 * f64::EPSILON * hull.magnitude();
        let tolerance = tolerance.max(resolution).max(f64::MIN_POSITIVE);
        // Nor does halving help a span that has overflowed, as a hodograph may.
        let has_overflowed = !(hull.size().is_finite() && self.is_positive());
        let is_moot = has_overflowed || hull.size() <= tolerance;
        let steps = if is_moot { 1.0 } else { self.even_steps(tolerance, &hull) };
        if steps > MOST_EVEN_STEPS {
            let ([left, right], middle) = (self.split(0.5), 0.5 * (from + to));
            left.flatten_part([from, middle], tolerance, view, polyline);
            return right.flatten_part([middle, to], tolerance, view, polyline);
        }
        for u in (1..steps as usize).map(|step| step as f64 / steps) {
            polyline.add(from + (to - from) * u, self.quick_point(u));
        }
        polyline.add(to, self.end());
    }

    /// How many even steps keep the tolerance. A chord over a step δ strays by at most δ²/8 times
    /// the second derivative, which the net's second differences bound.
    pub fn even_steps(&self, tolerance: f64, hull: &Bounds<P>) -> f64 {
        let (centre, radius) = (hull.centre(), 0.5 * hull.size());
        let bend = self.net.coefficients().windows(3).map(|three| {
            let (weighted, weight) = P::unpack((three[2] - three[1]) - (three[1] - three[0]));
            (weighted - centre * weight).norm() + (radius - tolerance).max(0.0) * weight.abs()
        });
        let (n, lightest) = (self.degree() as f64, self.weights().fold(f64::INFINITY, f64::min));
        (n * (n - 1.0) * bend.fold(0.0, f64::max) / (8.0 * lightest * tolerance)).sqrt().ceil()
    }
}
