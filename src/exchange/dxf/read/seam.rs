//! Outlines that return to their start, whether or not the file calls them closed.

use glam::DVec3;

use crate::engine::bounds::Bounds;
use crate::engine::curve::{Curve, CurveError, Knots};

/// Points this near, relative to the curve's size, are one point that was computed twice.
const SAME_POINT: f64 = 1e-9;

/// Knot intervals that agree to this share of the period are one interval that was rounded twice.
const SAME_INTERVAL: f64 = 1e-9;

/// How far apart two copies of one point may lie, on a curve with these bounds.
pub fn slack(bounds: Bounds<DVec3>) -> f64 {
    SAME_POINT * bounds.size() + 8.0 * f64::EPSILON * bounds.magnitude()
}

/// Takes off the last point if it repeats the first, and says whether it did.
pub fn drop_repeated_start(points: &mut Vec<DVec3>, place: impl Fn(DVec3) -> DVec3) -> bool {
    let &[first, _, .., last] = &points[..] else { return false };
    let slack = slack(Bounds::of(points.iter().copied().map(&place)));
    points.pop_if(|_| place(first).distance(place(last)) <= slack).is_some()
}

/// The same shape, as a closed curve if its ends meet.
pub fn closed_if_touching(curve: Curve<DVec3>) -> Result<Curve<DVec3>, CurveError> {
    let ([start, end], slack) = (curve.domain(), slack(curve.control_bounds()));
    let gap = curve.sample(start)?.point.distance(curve.sample(end)?.point);
    if curve.is_closed() || gap > slack || curve.controls().len() < 3 {
        return Ok(curve);
    }
    match unwrapped(&curve, slack) {
        Some(periodic) => Ok(periodic),
        None => Ok(curve.segment(start, end)?.closed_at_seam().unwrap_or(curve)),
    }
}

/// A periodic curve is written as an open one whose last `degree` control points repeat its first.
fn unwrapped(curve: &Curve<DVec3>, slack: f64) -> Option<Curve<DVec3>> {
    let (degree, controls, intervals) =
        (curve.degree(), curve.controls(), curve.knots().intervals());
    let (count, [start, end]) = (controls.len() - degree, curve.domain());
    let points_repeat = (controls.iter().zip(&controls[count..]))
        .all(|(a, b)| a.point.distance(b.point) <= slack && a.weight == b.weight);
    let intervals_repeat = (intervals.iter().zip(intervals.iter().skip(count)))
        .all(|(a, b)| (a - b).abs() <= SAME_INTERVAL * (end - start));
    if !(points_repeat && intervals_repeat) {
        return None;
    }
    let mut controls = controls[..count].to_vec();
    controls.rotate_left(degree / 2 % count);
    let knots = Knots::closed(degree, intervals[degree - 1..][..count].to_vec()).ok()?;
    Curve::spline(controls, knots).ok()
}
