//! T-splines, read and written side by side.

use serde_json::{Value, json};

use super::fields::Fields;
use super::read::Outcome;
use super::write::Out;
use super::{number, numbers, point};
use crate::engine::curve::Control;
use crate::engine::surface::Direction;
use crate::engine::surface::tspline::TSpline;

pub fn read(fields: &mut Fields) -> Outcome<TSpline> {
    let knots = fields.required("knots")?;
    let vertex = |fields: &mut Fields| -> Result<_, String> {
        let (at, point) = (fields.required("at")?, fields.required("point")?);
        Ok((at, Control::weighted(point, fields.optional("weight")?.unwrap_or(1.0))))
    };
    let mut listed: Vec<Fields> = fields.required("vertices")?;
    let vertices = listed
        .iter_mut()
        .enumerate()
        .map(|(index, fields)| vertex(fields).map_err(|cause| format!("vertex {index}: {cause}")));
    Ok(TSpline::new(knots, vertices.collect::<Result<_, _>>()?, fields.required("edges")?)?)
}

pub fn write(spline: &TSpline, out: &mut Out) {
    out.put("type", "tspline");
    out.put("knots", Direction::BOTH.map(|along| numbers(spline.knots(along).iter().copied())));
    let vertices = spline.places().iter().zip(spline.controls()).map(|(at, control)| {
        json!({"at": at, "point": point(control.point()), "weight": number(control.weight())})
    });
    out.put("vertices", vertices.collect::<Value>());
    out.put("edges", spline.edges().iter().copied().collect::<Value>());
}
