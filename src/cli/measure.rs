//! `eval`.

use serde_json::json;

use super::job::{Job, Outcome, Product};
use crate::document::json::{number, point};
use crate::document::{AnyCurve, each_dimension};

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

pub fn eval(job: &mut Job, id: &str, parameters: &[f64]) -> Outcome {
    let parts = end_to_end(job.document.curves(id)?);
    let mut rows = Vec::new();
    for &t in parameters {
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
