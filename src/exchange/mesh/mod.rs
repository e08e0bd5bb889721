//! Triangle meshes: OBJ and binary STL.

mod flips;
pub mod obj;
mod orient;
mod shell;
pub mod stl;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use glam::DVec3;

use super::quote::quoted;
use super::tally::Tally;
use super::{ExportOptions, Outcome};
use crate::document::{Document, Geometry, Units};
use crate::engine::bounds::Bounds;
use crate::engine::curve::Spans;
use crate::engine::curve::limits::check_tolerance;
use crate::engine::surface::Patch;
use crate::engine::surface::mesh::{Fineness, MeshError, Mesher, PatchMesh, hull};

/// Where no tolerance is given, a mesh keeps this share of the model's size.
pub const DEFAULT_MESH_TOLERANCE: f64 = 1.0 / 5000.0;

/// What a mesh file takes from a document.
struct Model<'a> {
    parts: Vec<Part<'a>>,
    bounds: Bounds<DVec3>,
    tolerance: f64,
    notes: Vec<String>,
}

/// One object.
struct Part<'a> {
    title: &'a str,
    patches: Arc<[Arc<Patch>]>,
    /// With positive weights.
    curves: Vec<Spans<DVec3>>,
}

impl<'a> Model<'a> {
    fn of(document: &'a Document, options: &ExportOptions, takes_curves: bool) -> Outcome<Self> {
        options.tolerance.map_or(Ok(()), |tolerance| check_tolerance(tolerance, 0.0))?;
        let (mut parts, mut bounds, mut tally) = (Vec::new(), Bounds::empty(), Tally::default());
        for object in document.objects() {
            let title = quoted(object.title());
            match document.geometry(&object.id) {
                Ok(Geometry { curves, surface: None }) if curves.is_empty() => {}
                _ if object.hidden => tally.add("Hidden objects were left out", &title),
                Err(error) => {
                    let named = format!("{title}: {}", error.cause);
                    tally.add("Objects with errors were left out", &named);
                }
                Ok(Geometry { curves, surface }) => {
                    let patches = surface.map(|surface| surface.patches()).unwrap_or_default();
                    bounds = bounds.union(hull(patches.iter().map(Arc::as_ref)));
                    let mut kept = Vec::new();
                    for curve in curves {
                        match curve.in_space().spans().positive() {
                            _ if !takes_curves => tally.add("Curves were left out", &title),
                            Err(_) => tally.add("Curves through infinity were left out", &title),
                            Ok(spans) => {
                                bounds = bounds.union(spans.bounds()?);
                                kept.push(spans);
                            }
                        }
                    }
                    if !(patches.is_empty() && kept.is_empty()) {
                        parts.push(Part {
                            title: object.title(),
                            patches: patches.into(),
                            curves: kept,
                        });
                    }
                }
            }
        }
        let mut notes: Vec<String> = tally.notes().collect();
        if options.figure.is_some() {
            notes.push("A mesh holds the model alone, without overlays.".into());
        }
        // A model that is a single point is exact at any tolerance.
        let size = Some(bounds.size()).filter(|&size| size > 0.0).unwrap_or(1.0);
        let tolerance = options.tolerance.unwrap_or(DEFAULT_MESH_TOLERANCE * size);
        Ok(Self { parts, bounds, tolerance, notes })
    }

    /// Those of each part. `rounding` is how far writing will move a vertex.
    fn meshes(&self, rounding: f64) -> Result<Vec<Arc<[Arc<PatchMesh>]>>, MeshError> {
        let surfaces: Vec<_> = self.parts.iter().map(|part| part.patches.clone()).collect();
        let fineness = Fineness { tolerance: self.tolerance - rounding, least_steps: 1 };
        Mesher::default().update(&surfaces, fineness).map_err(|error| error.allowing(rounding))
    }

    /// The error for a file that would be empty, with the reasons.
    fn nothing(&self, what: &str) -> String {
        let sentences = [format!("there is no {what} to write")].into_iter();
        sentences.chain(self.notes.iter().cloned()).collect::<Vec<_>>().join(". ")
    }
}

fn unit_note(format: &str, units: Units) -> Option<String> {
    (units != Units::Millimetres).then(|| {
        format!(
            "{format} has no unit, and the numbers are in {}. Slicers take them for millimetres, \
             so scale by {} there.",
            units.symbol(),
            units.millimetres()
        )
    })
}
