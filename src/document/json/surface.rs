//! Surfaces and triangular patches, read and written side by side.

use glam::DVec3;
use serde_json::Value;

use super::curve::{knot_vector, open_knots};
use super::fields::Fields;
use super::read::Outcome;
use super::write::Out;
use super::{numbers, point};
use crate::engine::curve::limits::{check_count, check_degree};
use crate::engine::curve::{Control, Knots};
use crate::engine::surface::{AnySurface, Direction, Surface, SurfaceError, Triangle};

pub fn read_tensor(fields: &mut Fields) -> Outcome<Surface> {
    let points: Vec<Vec<DVec3>> = fields.required("points")?;
    let counts = [points.len(), points.first().map_or(0, Vec::len)];
    let degree = fields.optional::<[usize; 2]>("degree")?;
    let surface = match (degree, fields.optional::<[Vec<f64>; 2]>("knots")?) {
        (Some(degree), Some([u, v])) => {
            let knots = |along: Direction, values| -> Outcome<Knots> {
                open_knots(degree[along as usize], counts[along as usize], values)
                    .map_err(|cause| format!("along {along}: {cause}").into())
            };
            Surface::bspline(&points, [knots(Direction::U, u)?, knots(Direction::V, v)?])?
        }
        (_, None) if degree.is_none_or(|degree| degree == counts.map(|n| n.saturating_sub(1))) => {
            Surface::bezier(&points)?
        }
        _ => return Err("a surface takes both \"degree\" and \"knots\", or neither".into()),
    };
    Ok(match fields.optional::<Vec<Vec<f64>>>("weights")? {
        Some(weights) => {
            surface.with_weights(&weights).map_err(|cause| format!("\"weights\": {cause}"))?
        }
        None => surface,
    })
}

pub fn read_triangle(fields: &mut Fields) -> Outcome<Triangle> {
    let points: Vec<Vec<DVec3>> = fields.required("points")?;
    let ones = || points.iter().map(|row| vec![1.0; row.len()]).collect();
    let weights: Vec<Vec<f64>> = fields.optional("weights")?.unwrap_or_else(ones);
    let degree = points.len().saturating_sub(1);
    check_degree(degree)?;
    check_count("rows of weights", weights.len(), points.len())?;
    for (row, (points, weights)) in points.iter().zip(&weights).enumerate() {
        let needed = degree + 1 - row;
        if let Some(found) = [points.len(), weights.len()].into_iter().find(|&n| n != needed) {
            return Err(SurfaceError::Row { row, found, needed }.into());
        }
    }
    let controls = points.into_iter().flatten().zip(weights.into_iter().flatten());
    Ok(Triangle::new(degree, controls.map(|(point, w)| Control::weighted(point, w)).collect())?)
}

pub fn write(surface: &AnySurface, out: &mut Out) {
    match surface {
        AnySurface::Tensor(surface) => {
            out.put("type", "surface");
            let knots = Direction::BOTH.map(|along| surface.knots(along));
            let is_implied = surface.is_bezier()
                && knots.iter().all(|knots| knots.domain() == [0.0, 1.0])
                && knots.iter().all(|knots| knots.outermost().is_none());
            if !is_implied {
                out.put("degree", surface.degree());
                out.put("knots", knots.map(knot_vector));
            }
            write_rows(surface.controls().chunks(surface.counts()[1]).collect(), out);
        }
        AnySurface::TSpline(spline) => super::tspline::write(spline, out),
        AnySurface::Triangle(triangle) => {
            out.put("type", "triangle");
            let mut rest = triangle.controls();
            let lengths = (1..=triangle.degree() + 1).rev();
            write_rows(lengths.filter_map(|length| rest.split_off(..length)).collect(), out);
        }
    }
}

fn write_rows(rows: Vec<&[Control<DVec3>]>, out: &mut Out) {
    let points = |row: &&[Control<DVec3>]| row.iter().map(|c| point(c.point())).collect::<Value>();
    out.put("points", rows.iter().map(points).collect::<Value>());
    if rows.iter().copied().flatten().any(|control| control.weight() != 1.0) {
        let weights = rows.iter().map(|row| numbers(row.iter().map(Control::weight)));
        out.put("weights", weights.collect::<Value>());
    }
}
