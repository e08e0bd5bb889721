//! The document format. `docs/format.md` describes it.

mod built;
mod fields;
mod layout;
mod live;
mod parse;
mod read;
mod size;
mod surface;
mod tspline;
mod write;

pub use layout::{layout, number, numbers, point};
pub use read::read;
#[cfg(test)]
pub use write::write;
pub use write::write_file;

const FORMAT: &str = "loftsman";
const VERSION: u64 = 1;
