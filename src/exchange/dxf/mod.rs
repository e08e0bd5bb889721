//! DXF, in and out.
//!
//! A file is a list of *groups*, each a numeric code and a value. Code 0 starts a *record*: a
//! section, an entry of a table, or an *entity* of the drawing.

mod bulge;
mod colour;
mod read;
mod units;
mod write;

#[cfg(test)]
mod tests;

pub use read::read;
pub use write::write;

/// The layer that every file has. Here it stands for having none.
const DEFAULT_LAYER: &str = "0";

/// Bits of group 70, on a spline or a polyline.
const CLOSED: i64 = 1;
const POLYLINE_IN_SPACE: i64 = 8;

/// Names of layers or blocks that differ only in case are one name.
fn name_key(name: &str) -> String {
    name.to_lowercase()
}
