//! Constructions that the lessons show, and on which no other algorithm rests.

mod bezier;
mod blending;
mod evolute;
mod explicit;
mod pixels;

pub use blending::Blending;
