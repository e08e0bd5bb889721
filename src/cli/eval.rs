//! `eval`: points and curvatures at given parameters.

use serde_json::json;

use super::arguments::Parameter;
use super::job::{Job, Outcome, Product};
use crate::document::json::{number, point};
use crate::document::{AnyCurve, Cause, Geometry, each_dimension};
use crate::engine::surface::AnySurface;

/// A live object may consist of several curves. Their parameters are laid end to end, so each
/// comes with the amount to add to its own.
pub fn end_to_end(curves: Vec<AnyCurve>) -> Vec<(AnyCurve, f64)> {
    let mut reached = None;
    let shifted = |curve: AnyCurve| {
        let [start, end] = curve.knots().domain();
        let shift = reached.map_or(0.0, |reached| reached - start);
        reached = Some(end + shift);
        (curve, shift)
    };
    curves.into_iter().map(shifted).collect()
}

pub fn eval(job: &mut Job, id: &str, parameters: &[Parameter]) -> Outcome {
    match job.document.geometry(id)? {
        Geometry { surface: Some(surface), .. } => on_surface(&surface, id, parameters),
        Geometry { curves, .. } => on_curves(curves, id, parameters),
    }
}

fn on_surface(surface: &AnySurface, id: &str, parameters: &[Parameter]) -> Outcome {
    let mut rows = Vec::new();
    for &parameter in parameters {
        let Parameter::Two(at) = parameter else {
            return Err(format!("object \"{id}\": it is a surface, and takes --at U,V").into());
        };
        let sample = surface.sample(at).map_err(|cause| Cause::from(cause).of(id))?;
        rows.push(json!({
            "at": point(at),
            "point": point(sample.point),
            "normal": sample.normal.map(point),
            "gaussian": sample.bending.map(|bending| number(bending.gaussian)),
            "mean": sample.bending.map(|bending| number(bending.mean)),
        }));
    }
    Ok(Product::Report(rows.into()))
}

fn on_curves(curves: Vec<AnyCurve>, id: &str, parameters: &[Parameter]) -> Outcome {
    let (parts, mut rows) = (end_to_end(curves), Vec::new());
    for &parameter in parameters {
        let Parameter::One(t) = parameter else {
            return Err(format!("object \"{id}\": it is a curve, and takes --at T").into());
        };
        let begun = parts.iter().rfind(|(curve, shift)| curve.knots().domain()[0] + shift <= t);
        let (curve, shift) = begun
            .or(parts.first())
            .ok_or_else(|| format!("object \"{id}\": nothing is left of it"))?;
        rows.push(each_dimension!(curve, curve => {
            let sample = curve.sample(t - shift).map_err(|cause| format!("object \"{id}\": {cause}"))?;
            json!({
                "at": number(t),
                "point": point(sample.point),
                "derivative": point(sample.derivative),
                "curvature": sample.curvature.map(number),
            })
        }));
    }
    Ok(Product::Report(rows.into()))
}
