//! Binary STL: a list of triangles in single precision.

use std::sync::Arc;

use glam::DVec3;

use super::shell::Shell;
use super::{Model, unit_note};
use crate::document::Document;
use crate::engine::surface::mesh::rounded_up;
use crate::exchange::{ExportOptions, Exported, Outcome};

const HEADER_LENGTH: usize = 80;

pub fn write(document: &Document, options: &ExportOptions) -> Outcome<Exported> {
    let mut model = Model::of(document, options, false)?;
    let farthest = model.bounds.min().abs().max(model.bounds.max().abs()).length();
    let rounding = (0.5 * f64::from(f32::EPSILON) * farthest).max(f32::MIN_POSITIVE.into());
    // At least half of the tolerance is left for the triangles.
    if !model.parts.is_empty() && model.tolerance < 2.0 * rounding {
        return Err(format!(
            "STL has seven digits, too few for the tolerance {:.1e} at these coordinates; allow at \
             least {:e}, move the model nearer to the origin, or write OBJ",
            model.tolerance,
            rounded_up(2.0 * rounding)
        )
        .into());
    }
    let meshes = model.meshes(if model.parts.is_empty() { 0.0 } else { rounding })?;
    let meshes = meshes.iter().flat_map(|part| part.iter()).map(Arc::as_ref);
    let mut shell = Shell::welded(meshes, |point| point.as_vec3().as_dvec3());
    shell.drop_collapsed();
    let survey = shell.orient();
    shell.flip_flattened();
    if shell.triangles.is_empty() {
        return Err(model.nothing("surface with an area").into());
    }

    // A header that starts with "solid" is taken for a text file's.
    let header = format!("Binary STL from Loftsman, unit {}", document.units.symbol());
    let mut bytes = format!("{header:HEADER_LENGTH$}").into_bytes();
    bytes.extend((shell.triangles.len() as u32).to_le_bytes());
    for &triangle in &shell.triangles {
        let [a, b, c] = shell.corners(triangle);
        // A triangle that could not be flipped stays, to keep the mesh closed. It faces no way.
        for vector in [shell.normal(triangle).unwrap_or(DVec3::Z), a, b, c] {
            bytes.extend(vector.as_vec3().to_array().map(f32::to_le_bytes).as_flattened());
        }
        bytes.extend([0, 0]);
    }
    model.notes.extend(survey.notes().into_iter().chain(unit_note("STL", document.units)));
    Ok(Exported { bytes, notes: model.notes })
}
