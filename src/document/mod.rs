//! Documents: their objects, the edits that change them, their history and their files.

mod built;
mod curve_edit;
mod derived;
mod difference;
mod edit;
mod error;
mod file;
mod geometry;
mod grips;
mod history;
pub mod json;
pub mod limits;
mod links;
mod model;
mod object;
mod space;
mod style;
mod surface_edit;
pub mod text;
mod transform;
mod units;

#[cfg(test)]
mod tests;

pub use built::{Built, SURFACE_TOLERANCE};
pub use curve_edit::CurveEdit;
pub use derived::{Blend, Deformed, Derived, Mirror, Offset, Through};
pub use edit::Edit;
pub use error::{Cause, ObjectError};
pub use file::{FileError, Fingerprint, Opened, read_bytes, read_file, write_safely};
pub use geometry::{Geometry, Input};
pub use history::History;
pub use model::Document;
pub(crate) use object::each_dimension;
pub use object::{AnyCurve, Id, Image, Object, Shape};
pub use style::{Layer, Rgb, Stroke, Style};
pub use surface_edit::SurfaceEdit;
pub use units::Units;
