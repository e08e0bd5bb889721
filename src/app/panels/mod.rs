//! The panels around the canvas.

mod colours;
pub mod form;
mod graphs;
mod inspector;
mod layers;
mod live;
mod menus;
mod objects;
mod overlay_settings;
mod paint;
mod place;
mod sidebar;
mod space;
mod status;
mod toolbar;

pub use graphs::Graphs;
pub use menus::menu_style;
pub use objects::ObjectList;
pub use place::{Pivot, Placing};
pub use sidebar::Tab;
pub use toolbar::toolbar_width;
