//! What STEP and IGES have in common: exact B-splines, faces, and nested instances of them.

mod assembly;
pub mod border;
mod budget;
mod gather;
pub mod spline;
pub mod text;

#[cfg(test)]
pub mod tests;

use glam::DVec3;

pub use assembly::{Instance, Item, Key, Node, Source, assemble};
pub use budget::Budget;
pub use gather::{Gathered, gather};

use crate::document::Units;
use crate::engine::bounds::Bounds;

/// Headings of an import's notes.
pub const BROKEN: &str = "Left out what is broken";
pub const FACES_LEFT_OUT: &str = "Left out faces that are not B-spline surfaces";
pub const OTHERS_LEFT_OUT: &str = "Left out what is neither a face nor a bounded curve";
pub const UNTRIMMED: &str = "Trimmed faces came in untrimmed";

/// Open CASCADE, on which many programs are built, takes no higher degree.
const USUAL_DEGREE: usize = 25;

/// CAD programs take points as one that are about this share of a part's size apart.
const RESOLUTION: f64 = 1e-7;

/// Files give the size of a unit to seven digits or more.
const SAME_UNIT: f64 = 1e-6;

/// The distance below which two points within these bounds are one.
pub fn resolution(bounds: Bounds<DVec3>) -> f64 {
    RESOLUTION * bounds.size() + super::seam::slack(bounds)
}

/// The document's unit for a file whose unit is this many millimetres, and a note if they differ.
pub fn document_unit(millimetres: Option<f64>) -> (Units, Option<String>) {
    let Some(size) = millimetres else {
        return (Units::Millimetres, Some(super::NO_UNIT.into()));
    };
    match known_unit(size) {
        Some(units) => (units, None),
        None => {
            let note = format!("The file's unit is {size} mm, and it was converted to mm.");
            (Units::Millimetres, Some(note))
        }
    }
}

/// What numbers in a unit of this many millimetres are multiplied by, to be in `units`.
pub fn unit_factor(millimetres: Option<f64>, units: Units) -> f64 {
    let exact = |size: f64| known_unit(size).map_or(size, Units::millimetres);
    millimetres.map_or(1.0, |size| exact(size) / units.millimetres())
}

fn known_unit(millimetres: f64) -> Option<Units> {
    Units::ALL.into_iter().find(|units| (millimetres / units.millimetres() - 1.0).abs() < SAME_UNIT)
}
