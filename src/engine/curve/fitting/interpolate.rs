//! The cubic spline through points.
//!
//! The unknowns are the derivatives at the points. Asking the second derivative to agree on both
//! sides of each point gives a tridiagonal system, which wraps around on a closed curve.

use super::places::{Places, chords};
use crate::engine::curve::{Curve, CurveError, Knots};
use crate::engine::least_squares::LeastSquares;
use crate::engine::vector::Point;

/// How long the knot interval between two points is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Parametrization {
    /// One.
    Uniform,
    /// Their distance.
    #[default]
    Chord,
    /// The square root of their distance, which turns more tightly at sharp bends.
    Centripetal,
}

impl Parametrization {
    pub(super) fn interval(self, chord: f64) -> f64 {
        match self {
            Self::Uniform => 1.0,
            Self::Chord => chord,
            Self::Centripetal => chord.sqrt(),
        }
    }
}

/// The way from one point to the next.
#[derive(Clone, Copy)]
struct Leg<P> {
    interval: f64,
    /// The mean derivative.
    slope: P,
}

impl<P: Point> Curve<P> {
    /// The cubic B-spline through `points`. An end without a tangent is natural: it does not bend.
    ///
    /// A tangent is the position of a point and a direction, taken at unit speed per chord length.
    /// One of zero length is ignored. At an inner point it doubles the knot, so the curvature may
    /// jump there. A point that repeats the one before it counts once.
    pub(crate) fn interpolate(
        points: &[P],
        closed: bool,
        parametrization: Parametrization,
        tangents: &[(usize, P)],
    ) -> Result<Self, CurveError> {
        let Places { points, positions } = Places::of(points, closed)?;
        let mut directions = vec![None; points.len()];
        for &(index, tangent) in tangents {
            let position =
                positions.get(index).ok_or(CurveError::NoSuch { what: "point", index })?;
            if !tangent.all_finite() {
                return Err(CurveError::OutOfRange { what: "the tangent at point", index });
            } else if tangent != P::ZERO {
                let scaled = tangent / tangent.magnitude();
                directions[*position] = Some(scaled / scaled.norm());
            }
        }
        let leg = |(i, chord)| {
            let interval = parametrization.interval(chord);
            Leg { interval, slope: (points[(i + 1usize) % points.len()] - points[i]) / interval }
        };
        let legs = chords(&points, closed).enumerate().map(leg).collect();
        Route { points, directions, legs, closed }.spline()
    }
}

struct Route<P> {
    points: Vec<P>,
    directions: Vec<Option<P>>,
    legs: Vec<Leg<P>>,
    closed: bool,
}

impl<P: Point> Route<P> {
    /// The legs that arrive at a point and leave it.
    fn legs_at(&self, i: usize) -> [Option<Leg<P>>; 2] {
        let before = i.checked_sub(1).or(self.closed.then_some(self.legs.len() - 1));
        [before.map(|leg| self.legs[leg]), self.legs.get(i).copied()]
    }

    fn derivatives(&self) -> Vec<P> {
        let count = self.points.len();
        let mut system = LeastSquares::cyclic(count, if self.closed { 2 } else { 0 });
        let seam = usize::from(self.closed);
        for turn in seam..count + seam {
            let legs = self.legs_at(turn % count);
            match (self.directions[turn % count], legs) {
                (Some(direction), _) => {
                    let legs = legs.iter().flatten();
                    let length: f64 = legs.clone().map(|l| l.slope.norm() * l.interval).sum();
                    let speed = length / legs.map(|leg| leg.interval).sum::<f64>();
                    system.add(turn % count, &[1.0], direction * speed);
                }
                (None, [Some(before), Some(after)]) => {
                    let share = before.interval / (before.interval + after.interval);
                    let slope = before.slope.mix(after.slope, share);
                    system.add(turn - 1, &[1.0 - share, 2.0, share], slope * 3.0);
                }
                (None, [None, Some(first)]) => system.add(0, &[2.0, 1.0], first.slope * 3.0),
                (None, [Some(last), None]) => system.add(turn - 1, &[1.0, 2.0], last.slope * 3.0),
                (None, [None, None]) => {}
            }
        }
        system.solve()
    }

    /// Reads the control points off the Bézier form of each leg.
    fn spline(&self) -> Result<Curve<P>, CurveError> {
        let (derivatives, count) = (self.derivatives(), self.points.len());
        let handle =
            |i: usize, reach: f64| self.points[i % count] + derivatives[i % count] * (reach / 3.0);
        let (mut controls, mut intervals) = (Vec::new(), Vec::new());
        for i in 0..count {
            let [before, after] = self.legs_at(i).map(|leg| leg.map_or(0.0, |leg| leg.interval));
            let (arriving, leaving) = (handle(i, -before), handle(i, after));
            if self.directions[i].is_some() || before == 0.0 || after == 0.0 {
                controls.extend([arriving, leaving]);
                intervals.push(0.0);
            } else if before < after {
                // Extend the middle of the longer leg's polygon, which magnifies no rounding.
                controls.push(leaving.mix(handle(i + 1, -after), -before / after));
            } else {
                controls.push(arriving.mix(handle(i + count - 1, before), -after / before));
            }
            intervals.push(after);
        }
        let knots = if self.closed {
            Knots::closed(3, intervals)
        } else {
            intervals.insert(0, 0.0);
            Knots::from_intervals(3, &intervals)
        };
        Curve::bspline(controls, knots?)
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, DVec3, dvec2};

    use super::*;
    use crate::engine::testing::{assert_all_near, assert_near, for_seeds, random_points};

    fn polygon(curve: &Curve<DVec2>) -> Vec<DVec2> {
        curve.controls().iter().map(|control| control.point()).collect()
    }

    #[test]
    fn a_closed_curve_through_a_square_has_a_square_half_as_large_again() {
        let square = [DVec2::X, DVec2::Y, DVec2::Y, -DVec2::X, -DVec2::Y, DVec2::X];
        let curve = Curve::interpolate(&square, true, Parametrization::Uniform, &[]).unwrap();
        let larger = [DVec2::X, DVec2::Y, -DVec2::X, -DVec2::Y].map(|corner| corner * 1.5);
        assert_all_near(&polygon(&curve), &larger, 1e-14);
    }

    #[test]
    fn two_points_give_a_line_or_a_hermite_cubic() {
        let ends = [DVec2::ZERO, dvec2(3.0, 0.0)];
        let through = |tangents| Curve::interpolate(&ends, false, Parametrization::Chord, tangents);
        let line = [0.0, 1.0, 2.0, 3.0].map(|x| dvec2(x, 0.0));
        assert_all_near(&polygon(&through(&[]).unwrap()), &line, 1e-14);
        let tangents = [(0, dvec2(0.0, 7.0)), (1, dvec2(0.0, -0.1))];
        let arch = [ends[0], dvec2(0.0, 1.0), dvec2(3.0, 1.0), ends[1]];
        assert_all_near(&polygon(&through(&tangents).unwrap()), &arch, 1e-14);
        let one = Curve::interpolate(&[DVec2::X; 3], false, Parametrization::Chord, &[]);
        assert_eq!(one, Err(CurveError::NoExtent));
    }

    #[test]
    fn passes_through_its_points_along_its_tangents() {
        for_seeds(100, |rng| {
            let (count, closed) = (rng.usize(2..9), rng.bool());
            let (points, at) = (random_points::<DVec3>(rng, count), rng.usize(..count));
            let curve = Curve::interpolate(
                &points,
                closed,
                Parametrization::Chord,
                &[(at, DVec3::Z * 4.0)],
            )
            .unwrap();
            let mut t = 0.0;
            for (i, &point) in points.iter().enumerate() {
                let sample = curve.sample(t).unwrap();
                assert_near(sample.point, point, 1e-10);
                if i == at {
                    assert_near(sample.derivative, DVec3::Z, 1e-10);
                } else if !closed && (i == 0 || i == count - 1) {
                    assert_near(sample.curvature.unwrap(), 0.0, 1e-9);
                }
                t += point.distance(points[(i + 1) % count]);
            }
        });
    }
}
