//! What the 3D view shows, as a [`Stage`] that the window and the PNG export both draw.
//!
//! A stage is made of *skins* (the triangles of surfaces), *wires* and *dots*. `compose` asks
//! `ground`, `surfaces`, `curves` and `nets` for theirs, and each keeps what has not changed since
//! the last frame. An [`Eye`] says where it is seen from, and its [`Lens`] maps space to pixels.

mod body;
mod compose;
mod curves;
mod dye;
mod eye;
mod ground;
mod lens;
mod lines;
mod meshing;
mod nets;
mod paints;
mod settings;
pub mod shading;
mod stage;
mod surfaces;

#[cfg(test)]
pub mod tests;

pub use compose::{Hit, Space, SpaceFocus};
pub use dye::{Tint, TintStyle};
pub use eye::{Eye, STANDOFF, Viewpoint};
pub use lens::{Lens, NEAREST};
pub use settings::{Layer, Measure, SpaceSettings};
pub use stage::{Corner, Dots, Facets, Ground, Legend, Ramp, Skin, Stage, Stripes, Wires};
