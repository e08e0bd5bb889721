//! Bézier curves and B-splines, read and written side by side.

use glam::{DVec2, DVec3};
use serde_json::Value;
use smallvec::SmallVec;

use super::fields::Fields;
use super::read::Outcome;
use super::write::Out;
use super::{numbers, point};
use crate::document::AnyCurve;
use crate::engine::curve::limits::{check_count, check_degree};
use crate::engine::curve::{Control, Curve, CurveError, Knots};
use crate::engine::vector::Point;

/// The coordinates of a point, however many the file gives.
type Row = SmallVec<[f64; 3]>;

pub fn read(fields: &mut Fields, is_bezier: bool) -> Outcome<AnyCurve> {
    let rows: Vec<Row> = fields.required("points")?;
    let dimension = rows.first().map_or(2, Row::len);
    if let Some((index, row)) = rows.iter().enumerate().find(|(_, row)| row.len() != dimension) {
        return Err(format!(
            "point {index} has {} coordinates, but point 0 has {dimension}",
            row.len()
        )
        .into());
    }
    match dimension {
        2 => Ok(curve::<DVec2>(fields, &rows, is_bezier)?.into()),
        3 => Ok(curve::<DVec3>(fields, &rows, is_bezier)?.into()),
        _ => {
            Err(format!("a point has two or three coordinates, but point 0 has {dimension}").into())
        }
    }
}

fn curve<P: Point>(fields: &mut Fields, rows: &[Row], is_bezier: bool) -> Outcome<Curve<P>> {
    let weights: Vec<f64> = fields.optional("weights")?.unwrap_or_else(|| vec![1.0; rows.len()]);
    check_count("weights", weights.len(), rows.len())?;
    let control =
        |(row, weight): (&Row, f64)| Control::weighted(P::from_fn(|axis| row[axis]), weight);
    let mut controls: Vec<_> = rows.iter().zip(weights).map(control).collect();
    let directions: Vec<usize> = fields.optional("directions")?.unwrap_or_default();
    let closed = fields.optional("closed")?.unwrap_or(false);
    if !is_bezier {
        if !directions.is_empty() {
            return Err("only a Bézier curve can have \"directions\"".into());
        }
        return Ok(Curve::spline(controls, knots(fields, rows.len(), closed)?)?);
    }
    // Fields that describe a B-spline would be wrong to keep, and wrong to drop without a word.
    let degree = fields
        .optional::<usize>("degree")?
        .filter(|degree| degree.checked_add(1) != Some(rows.len()));
    let has_knots = ["knots", "intervals"].iter().any(|name| fields.has(name));
    if closed || has_knots || degree.is_some() {
        return Err("a Bézier curve is open, has no knots, and has a degree one less than its number of points; \
                    for anything else use the type \"bspline\"".into());
    }
    for index in directions {
        let missing = || format!("\"directions\" names point {index}, and there is none");
        controls.get_mut(index).ok_or_else(missing)?.at_infinity = true;
    }
    Ok(Curve::bezier_over(controls, fields.optional("domain")?.unwrap_or([0.0, 1.0]))?)
}

fn knots(fields: &mut Fields, count: usize, closed: bool) -> Outcome<Knots> {
    let degree = fields.required("degree")?;
    match (fields.optional::<Vec<f64>>("knots")?, fields.optional::<Vec<f64>>("intervals")?) {
        (None, Some(intervals)) if closed => {
            check_count("knot intervals", intervals.len(), count)?;
            Ok(Knots::closed(degree, intervals)?)
        }
        (None, Some(intervals)) => {
            check_count("knot intervals", intervals.len(), short_count(degree, count)? - 1)?;
            Ok(Knots::from_intervals(degree, &intervals)?)
        }
        _ if closed => Err("a closed B-spline takes \"intervals\", and no \"knots\"".into()),
        (Some(knots), None) => open_knots(degree, count, knots),
        _ => Err("a B-spline takes either \"knots\" or \"intervals\"".into()),
    }
}

/// The short form or the full one: their number tells which.
pub fn open_knots(degree: usize, count: usize, knots: Vec<f64>) -> Outcome<Knots> {
    let short = short_count(degree, count)?;
    match (knots.len(), short + 2) {
        (found, _) if found == short => Ok(Knots::open(degree, knots)?),
        (found, full) if found == full => Ok(Knots::open_full(degree, &knots)?),
        (found, full) => Err(format!(
            "there are {found} knots, but {count} points of degree {degree} take {short} or {full}"
        )
        .into()),
    }
}

fn short_count(degree: usize, count: usize) -> Outcome<usize> {
    check_degree(degree)?;
    if count <= degree {
        let cause = CurveError::TooFewPoints { found: count, needed: degree + 1 };
        return Err(format!("for degree {degree}, {cause}").into());
    }
    Ok(count + degree - 1)
}

/// In the form that it was read in.
pub fn knot_vector(knots: &Knots) -> Value {
    let [first, last] = knots.outermost().map_or([None; 2], |outermost| outermost.map(Some));
    numbers(first.into_iter().chain(knots.values().iter().copied()).chain(last))
}

pub fn write<P: Point>(curve: &Curve<P>, out: &mut Out) {
    let (controls, knots) = (curve.controls(), curve.knots());
    if curve.is_bezier() {
        out.put("type", "bezier");
        out.put("domain", numbers(curve.domain()));
    } else {
        out.put("type", "bspline");
        out.put("degree", curve.degree());
        if curve.is_closed() {
            out.put("closed", true);
            out.put("intervals", numbers(knots.intervals()));
        } else {
            out.put("knots", knot_vector(knots));
        }
    }
    out.put("points", controls.iter().map(|control| point(control.point())).collect::<Value>());
    if controls.iter().any(|control| control.weight() != 1.0) {
        out.put("weights", numbers(controls.iter().map(|control| control.weight())));
    }
    let directions: Vec<usize> =
        (0..controls.len()).filter(|&index| controls[index].is_at_infinity()).collect();
    out.put_some("directions", Some(directions).filter(|directions| !directions.is_empty()));
}
