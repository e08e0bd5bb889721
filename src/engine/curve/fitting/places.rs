//! The distinct places in a list of points.

use crate::engine::curve::CurveError;
use crate::engine::curve::limits::check_points;
use crate::engine::vector::Point;

/// A step below this share of the whole path is a repeated point: as a knot interval it would
/// keep only a few digits.
pub const REPEATED: f64 = 1e-12;

/// Two places or more, each apart from the next.
pub struct Places<P> {
    pub points: Vec<P>,
    /// For each point that was given, its position among the places.
    pub positions: Vec<usize>,
}

impl<P: Point> Places<P> {
    /// On a closed path, the first point is also the one after the last.
    pub fn of(given: &[P], closed: bool) -> Result<Self, CurveError> {
        check_points("a coordinate of point", given.iter().copied())?;
        let least_step = REPEATED * chords(given, closed).sum::<f64>();
        let are_apart = |a: P, b: P| (a - b).norm() > least_step;
        let (mut points, mut positions) = (Vec::new(), Vec::new());
        for &point in given {
            if points.last().is_none_or(|&last| are_apart(last, point)) {
                points.push(point);
            }
            positions.push(points.len() - 1);
        }
        while closed && points.len() > 1 && !are_apart(points[0], points[points.len() - 1]) {
            points.pop();
        }
        positions.iter_mut().filter(|position| **position >= points.len()).for_each(|p| *p = 0);
        if points.len() < 2 { Err(CurveError::NoExtent) } else { Ok(Self { points, positions }) }
    }
}

/// The distance from each point to the next.
pub fn chords<P: Point>(points: &[P], closed: bool) -> impl Iterator<Item = f64> {
    let next = points.iter().skip(1).chain(points.first().filter(|_| closed));
    points.iter().zip(next).map(|(&a, &b)| (b - a).norm())
}
