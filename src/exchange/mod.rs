//! Other programs' files, in and out. Each format has a module, and a line in [`read`] or [`write`].

mod bpt;
mod cad;
mod dxf;
mod iges;
mod mesh;
mod picture;
mod quote;
mod seam;
mod step;
mod svg;
pub mod table;
mod tally;

use std::error::Error;
use std::path::Path;

use crate::document::{Document, FileError, Opened, json, write_safely};
use crate::engine::bounds::Bounds;
use crate::scene::{Colour, Drawing, Settings};
pub use mesh::DEFAULT_MESH_TOLERANCE;
pub use picture::view::ViewShot;
#[cfg(test)]
pub use picture::view::render;
pub use picture::{Outline, Segment};

/// An error names the place and the cause. The caller adds the file.
pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// Where no tolerance is given, an export keeps this share of the drawing's size.
pub const DEFAULT_TOLERANCE: f64 = 1e-5;

const NO_UNIT: &str = "The file names no unit, and was read as millimetres.";

/// In all the polylines of one export: more than a cutter takes, and few enough to refuse a
/// mistyped tolerance soon.
const MOST_VERTICES: usize = 2_000_000;

const WRITTEN: &str = ".json, .svg, .dxf, .step, .iges, .pdf, .png, .obj or .stl";

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ImportOptions {
    /// For an SVG that gives no physical size.
    pub pixels_per_inch: f64,
}

impl Default for ImportOptions {
    fn default() -> Self {
        Self { pixels_per_inch: 96.0 }
    }
}

pub struct Imported {
    pub document: Document,
    /// Sentences on what was guessed, and on what was left out.
    pub notes: Vec<String>,
    /// Whether the size rests on [`ImportOptions::pixels_per_inch`].
    pub is_size_assumed: bool,
}

impl From<Opened> for Imported {
    fn from(Opened { document, notes }: Opened) -> Self {
        Self { document, notes, is_size_assumed: false }
    }
}

/// What the program at the other end can take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CurveForm {
    /// Exact wherever the format allows.
    #[default]
    Exact,
    /// Lines and polynomial cubics.
    Cubics,
    Polylines,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ExportOptions {
    /// In the document's unit.
    pub tolerance: Option<f64>,
    pub curves: CurveForm,
    /// Makes a figure for slides, with these overlays.
    pub figure: Option<Settings>,
    /// Makes a PNG show the 3D view.
    pub view: Option<ViewShot>,
}

pub struct Exported {
    pub bytes: Vec<u8>,
    /// Sentences on what the format could not hold.
    pub notes: Vec<String>,
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Whether a file of this name is one of Loftsman's own.
pub fn is_document(path: &Path) -> bool {
    extension(path) == "json"
}

/// Whether a file of this name is a table of points.
pub fn is_table(path: &Path) -> bool {
    matches!(extension(path).as_str(), "csv" | "dat" | "txt" | "tsv" | "xyz")
}

/// Reads by the extension of `name`. Anything unknown is tried as a document.
pub fn read(bytes: &[u8], name: &Path, options: &ImportOptions) -> Result<Imported, FileError> {
    let read = match extension(name).as_str() {
        "svg" => svg::read(bytes, options),
        "dxf" => dxf::read(bytes),
        "step" | "stp" => step::read(bytes),
        "iges" | "igs" => iges::read(bytes),
        "bpt" => bpt::read(bytes),
        _ if is_table(name) => table::import(bytes, false, None),
        _ => return Opened::from_bytes(bytes, name).map(Imported::from),
    };
    read.map_err(|cause| FileError::new(name, cause))
}

/// Writes in the format that the extension of `name` names.
pub fn write(
    document: &Document,
    name: &Path,
    options: &ExportOptions,
) -> Result<Exported, FileError> {
    let written: Outcome<Exported> = match extension(name).as_str() {
        "json" => json::write_file(document)
            .map(|text| Exported { bytes: text.into_bytes(), notes: Vec::new() })
            .map_err(Into::into),
        "svg" => svg::write(document, options),
        "dxf" => dxf::write(document, options),
        "step" | "stp" => step::write(document, options),
        "iges" | "igs" => iges::write(document, options),
        "pdf" => picture::pdf::write(document, options),
        "png" => picture::png::write(document, options),
        "obj" => mesh::obj::write(document, options),
        "stl" => mesh::stl::write(document, options),
        _ => {
            Err(format!("the extension names no format that can be written; use {WRITTEN}").into())
        }
    };
    written.map_err(|cause| FileError::new(name, cause))
}

/// Writes a drawing that is measured in points, with words over it as outlines.
pub fn save_page(
    drawing: &Drawing,
    words: Vec<(Vec<Outline>, Colour)>,
    page: Bounds<glam::DVec2>,
    path: &Path,
) -> Result<(), FileError> {
    let picture = picture::page(drawing, words, page);
    let written = match extension(path).as_str() {
        "svg" => svg::write_picture(picture, &Document::default(), true),
        "pdf" => picture::pdf::write_picture(picture),
        "png" => picture::png::write_picture(picture),
        _ => Err("a figure is written as .svg, .pdf or .png".into()),
    };
    write_safely(path, &written.map_err(|cause| FileError::new(path, cause))?.bytes)
}

/// Returns the notes.
pub fn save(
    document: &Document,
    path: &Path,
    options: &ExportOptions,
) -> Result<Vec<String>, FileError> {
    let Exported { bytes, notes } = write(document, path, options)?;
    write_safely(path, &bytes).map(|()| notes)
}
