//! SPLINE. Its flags are often wrong, so the knots decide its shape.

use glam::DVec3;

use super::record::Record;
use crate::engine::curve::limits::{check_count, check_degree};
use crate::engine::curve::{Control, Curve, Ends, Knots, Parametrization};
use crate::exchange::cad::spline::weighted;
use crate::exchange::dxf::CLOSED;
use crate::exchange::{Outcome, seam};

const PERIODIC: i64 = 2;

/// One curve, or several if it has gaps. `guess` is told what had to be assumed.
pub fn spline(record: &Record, guess: &mut Option<&'static str>) -> Outcome<Vec<Curve<DVec3>>> {
    let is_closed = record.flags()? & (CLOSED | PERIODIC) != 0;
    let mut controls = controls(record)?;
    if controls.is_empty() {
        return Ok(vec![seam::closed_if_touching(through_fit_points(record, is_closed)?)?]);
    }
    let (degree, count) = (record.number_or(71, 3.0)? as usize, controls.len());
    check_degree(degree)?;
    let mut knots = record.numbers(40)?;
    if knots.is_empty() {
        *guess = Some("Splines without knots were given even ones");
        return Ok(vec![seam::closed_if_touching(uniform(controls, degree, is_closed)?)?]);
    }
    let is_short = knots.len() == count + degree - 1;
    // For a quadratic, one period has as many knots as the short form.
    if is_closed && knots.len() == count + 1 && !(is_short && knots[0] == knots[1]) {
        *guess = Some("Closed splines with too few knots were read as periodic");
        controls.rotate_left(degree / 2 % count);
        let intervals = knots.windows(2).map(|pair| pair[1] - pair[0]).collect();
        return Ok(vec![Curve::spline(controls, Knots::closed(degree, intervals)?)?]);
    }
    if is_short {
        knots.insert(0, knots[0]);
        knots.push(knots[knots.len() - 1]);
    }
    check_count("knots", knots.len(), count + degree + 1)?;
    let parts = seam::unbroken_parts(controls, degree, &knots)?;
    Ok(parts.into_iter().map(seam::closed_if_touching).collect::<Result<_, _>>()?)
}

/// With even knots. The degree falls if there are too few control points for it.
pub fn uniform(
    controls: Vec<Control<DVec3>>,
    degree: usize,
    closed: bool,
) -> Outcome<Curve<DVec3>> {
    let (count, ends) = (controls.len(), if closed { Ends::Closed } else { Ends::Bezier });
    let degree = degree.min(count.saturating_sub(1)).max(1);
    Ok(Curve::spline(controls, Knots::even(degree, count, ends)?)?)
}

fn controls(record: &Record) -> Outcome<Vec<Control<DVec3>>> {
    let (points, weights) = (record.points(10, 30)?, record.numbers(41)?);
    let are_given = !(weights.is_empty() || points.is_empty());
    weighted(points, are_given.then_some(weights))
}

/// The cubic by chord length, with the file's end tangents or else natural ends.
fn through_fit_points(record: &Record, is_closed: bool) -> Outcome<Curve<DVec3>> {
    let mut points = record.points(11, 31)?;
    points.dedup();
    if points.len() < 2 {
        return Err("it has neither control points nor two distinct fit points".into());
    }
    let mut ends = vec![(0, record.point_or_zero(12)?)];
    if is_closed {
        seam::drop_repeated_start(&mut points, |point| point);
    } else {
        ends.push((points.len() - 1, record.point_or_zero(13)?));
    }
    let direction = |(index, tangent): (usize, DVec3)| Some((index, tangent.try_normalize()?));
    let tangents: Vec<_> = ends.into_iter().filter_map(direction).collect();
    Ok(Curve::interpolate(&points, is_closed, Parametrization::Chord, &tangents)?)
}
