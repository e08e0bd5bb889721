//! The course as live figures.
//!
//! A figure is a short function of a [`board::Board`]. Start reading there. [`chapters`] holds the
//! figures, [`page`] lays a board out as a drawing, and [`typesetting`] sets its words.

pub mod board;
mod chapters;
mod course;
mod lecture;
pub mod page;
mod search;
pub mod typesetting;

#[cfg(test)]
mod tests;

pub use course::{Course, Figure};
pub use lecture::{Lecture, Slide};

/// What the Lessons workspace starts on.
pub enum Opening {
    Course,
    Figure(&'static Figure),
    Lecture(Lecture, std::path::PathBuf),
}
