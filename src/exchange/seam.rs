//! What a file's numbers say, whatever its flags do: that a curve is closed, broken or plane.

use std::ops::Range;

use glam::DVec3;

use crate::document::AnyCurve;
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Control, Curve, CurveError, Knots};

/// Points this near, relative to the curve's size, are one point that was computed twice.
const SAME_POINT: f64 = 1e-9;

/// Knot intervals that agree to this share of the period are one interval that was rounded twice.
const SAME_INTERVAL: f64 = 1e-9;

/// A z below this share of the other coordinates is the rounding of a rotation, and not a height.
const HEIGHT_NOISE: f64 = 1e-13;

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

/// Cuts a spline where a knot repeats more often than the degree and the two sides part.
pub fn unbroken_parts(
    mut controls: Vec<Control<DVec3>>,
    degree: usize,
    knots: &[f64],
) -> Result<Vec<Curve<DVec3>>, CurveError> {
    // Checked whole, so that an error counts from the first knot.
    Knots::open_full(degree, knots)?;
    let slack = slack(Bounds::of(controls.iter().map(Control::point)));
    let runs = unbroken_runs(degree, knots, |before, after| {
        let is_joined = controls[before].point.distance(controls[after].point) <= slack;
        if is_joined {
            controls[after].point = controls[before].point;
        }
        is_joined
    })?;
    runs.into_iter().map(|(run, knots)| Curve::spline(controls[run].to_vec(), knots)).collect()
}

/// The runs of control points between the gaps of a full knot vector, each with its knots. `join`
/// is given the two control points that share a parameter, and says whether they are one place.
pub fn unbroken_runs(
    degree: usize,
    knots: &[f64],
    mut join: impl FnMut(usize, usize) -> bool,
) -> Result<Vec<(Range<usize>, Knots)>, CurveError> {
    let count = knots.len() - degree - 1;
    let (mut runs, mut first, mut end) = (Vec::new(), 0, 0);
    for equal in knots.chunk_by(|a, b| a == b) {
        let start = end;
        end += equal.len();
        let is_inner = start > degree && end <= count;
        if equal.len() > degree && is_inner && !join(start - 1, end - degree - 1) {
            runs.push(first..start);
            first = end - degree - 1;
        }
    }
    runs.push(first..count);
    let with_knots = |run: Range<usize>| {
        Knots::open_full(degree, &knots[run.start..=run.end + degree]).map(|knots| (run, knots))
    };
    runs.into_iter().map(with_knots).collect()
}

/// A plane curve, if z is 0 throughout.
pub fn plane_if_level(curve: Curve<DVec3>) -> AnyCurve {
    let noise = HEIGHT_NOISE * curve.control_bounds().magnitude();
    match curve.controls().iter().all(|control| control.point.z.abs() <= noise) {
        true => AnyCurve::Plane(curve.resized()),
        false => AnyCurve::Space(curve),
    }
}
