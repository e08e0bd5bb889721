//! STEP (ISO 10303-21), in and out.
//!
//! A file is a list of numbered *entities* that refer to each other. A *simple* one has one type,
//! and lists the fields that it inherits before its own. A *complex* one has several types, and
//! lists each with its own fields only.

mod read;
mod write;

#[cfg(test)]
mod tests;

pub use read::read;
pub use write::write;
