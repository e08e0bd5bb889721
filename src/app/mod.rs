//! The window.
//!
//! [`editor::Editor`] holds the open document and what is selected. Tools, panels and commands
//! change it, always through an [`Edit`](crate::document::Edit). [`window::App`] runs them in an
//! order that lets every picture in a frame show what that frame's input did.

mod asking;
mod camera;
mod canvas;
mod clipboard;
mod commands;
mod dialogs;
mod driving;
mod editor;
mod examples;
mod files;
mod gpu;
mod launch;
mod layout;
mod lessons;
mod panels;
mod preferences;
mod recovery;
mod sight;
mod task;
mod theme;
mod tmesh;
mod tools;
mod transfer;
mod viewport;
mod widgets;
mod window;

#[cfg(test)]
mod tests;

use crate::scene::format;
pub use launch::{open_editor, open_lessons};
pub use window::App;
