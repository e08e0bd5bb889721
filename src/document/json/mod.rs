//! The document format. `docs/format.md` describes it.
//!
//! Reading goes from `size` through `parse` and `fields` to `read`, and writing from `write` to
//! `layout`. Each kind of object has a module that does both.

mod built;
mod curve;
mod fields;
mod layout;
mod live;
mod parse;
mod read;
mod size;
mod surface;
mod tree;
mod tspline;
mod write;

pub use layout::{layout, number, numbers, point};
pub use read::read;
#[cfg(test)]
pub use write::write;
pub use write::write_file;

const FORMAT: &str = "loftsman";
const VERSION: u64 = 1;
