//! IGES 5.3, in and out.
//!
//! A file has lines of 80 columns in five sections: start, global, directory, parameters and
//! terminate. An *entity* has two lines in the directory, and is known by the number of the first.

mod read;
mod write;

#[cfg(test)]
mod tests;

pub use read::read;
pub use write::write;

/// The columns before a line's section letter, and those of them that hold parameters.
const LINE_WIDTH: usize = 72;
const PARAMETER_WIDTH: usize = 64;
const FIELD_WIDTH: usize = 8;

/// Types of entity.
const SPLINE_CURVE: i64 = 126;
const SPLINE_SURFACE: i64 = 128;
const PROPERTY: i64 = 406;

/// The form of the property that is a name.
const NAME: i64 = 15;

/// The flag, the name and the size in millimetres of each unit.
const UNITS: [(i64, &str, f64); 11] = [
    (1, "INCH", 25.4),
    (1, "IN", 25.4),
    (2, "MM", 1.0),
    (4, "FT", 304.8),
    (5, "MI", 1_609_344.0),
    (6, "M", 1e3),
    (7, "KM", 1e6),
    (8, "MIL", 0.0254),
    (9, "UM", 1e-3),
    (10, "CM", 10.0),
    (11, "UIN", 2.54e-5),
];
