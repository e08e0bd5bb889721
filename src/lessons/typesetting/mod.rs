//! Setting the markup of [`super::board`] in type, alike for the window and for exported figures.

mod block;
mod font;
mod lines;
mod markup;
mod table;

#[cfg(test)]
mod tests;

pub use block::{Block, Face, Word};
pub use font::FONT_FILES;
pub use lines::{formula, line, paragraph, phrases};
pub use markup::{escaped, plain};
pub use table::table;
