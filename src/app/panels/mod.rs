//! The panels around the canvas.

mod bars;
mod form;
mod graphs;
mod inspector;
mod menus;
mod objects;
mod overlay_settings;

pub use graphs::Graphs;
pub use menus::menu_style;
pub use objects::ObjectList;
