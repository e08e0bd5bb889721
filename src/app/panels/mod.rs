//! The panels around the canvas.

mod bars;
pub mod form;
mod graphs;
mod inspector;
mod live;
mod menus;
mod objects;
mod overlay_settings;
mod paint;
mod place;
mod sidebar;
mod space;

pub use bars::toolbar_width;
pub use graphs::Graphs;
pub use menus::menu_style;
pub use objects::ObjectList;
pub use place::Placing;
pub use sidebar::Tab;
