//! `implicitize`: a plane curve's exact equation and double points.

use serde_json::json;

use super::job::{Job, Outcome, Product};
use crate::document::Geometry;
use crate::document::json::point;
use crate::engine::algebra::{AlgebraError, ExactCurve, Variable};
use crate::engine::progress::Progress;

pub fn implicitize(job: &mut Job, id: &str) -> Outcome {
    report(&job.document.geometry(id)?, id)
        .map_err(|cause| format!("object \"{id}\": {cause}").into())
}

fn report(geometry: &Geometry, id: &str) -> Outcome {
    let pieces: usize = geometry.curves.iter().map(|curve| curve.knots().spans().count()).sum();
    if pieces > 1 {
        let advice = format!("`loftsman extract` gives them as \"{id}-1\" to \"{id}-{pieces}\"");
        return Err(format!("{}; {advice}", AlgebraError::Pieces(pieces)).into());
    }
    let curve = match geometry.curves.first() {
        Some(curve) if curve.is_plane() => ExactCurve::of(&curve.plan())?,
        Some(_) => return Err("it is not in the plane z = 0".into()),
        None if geometry.surface.is_some() => {
            return Err("it is a surface, not a plane curve".into());
        }
        None => return Err("it has no curve".into()),
    };
    let progress = Progress::default();
    let double_points: Vec<_> = (curve.double_points(&progress)?.iter())
        .map(|double| json!({"point": point(double.point), "kind": double.kind.name()}))
        .collect();
    let equation = curve.implicit(&progress)?;
    let terms: Vec<_> = (equation.terms().iter())
        .map(|(powers, c)| {
            let fraction = format!("{}/{}", c.numer(), c.denom());
            json!([powers.power(Variable::X), powers.power(Variable::Y), fraction])
        })
        .collect();
    Ok(Product::Report(
        json!({"degree": equation.degree(), "terms": terms, "double_points": double_points}),
    ))
}
