//! What the 3D view shows, as a [`Stage`] that the window and the PNG export both draw.

mod compose;
mod eye;
mod lens;
mod settings;
mod stage;

pub use compose::{Hit, Space, SpaceFocus, Tint, TintStyle};
pub use eye::{Eye, Viewpoint};
pub use lens::{Lens, NEAREST};
pub use settings::{Layer, Measure, SpaceSettings};
pub use stage::{Corner, Dots, Facets, Ground, Legend, Ramp, Skin, Stage, Stripes, Wires};
