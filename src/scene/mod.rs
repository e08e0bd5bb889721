//! Everything that is computed from a document, as a [`Drawing`] in world coordinates.
//!
//! Each object has a [`Node`], which is replaced when the object or one of its inputs changes.
//! All else is remembered under the serial numbers of the nodes that it came from, so a frame
//! recomputes only what an edit touched. In the plane, nodes are drawn in runs, on [`Sheet`]s that
//! outlast a pan or a zoom.

mod arrangement;
mod atlas;
pub mod clip;
mod comb;
mod compose;
mod construction;
mod crossings;
mod drawing;
mod fills;
pub mod format;
mod frame;
mod guides;
mod hodograph;
mod look;
mod meetings;
mod memo;
mod node;
mod nodes;
mod offsets;
mod paintwork;
mod part;
mod polygon;
mod runs;
mod settings;
mod sheets;
pub mod space;
pub mod story;
mod view;

#[cfg(test)]
mod tests;

pub use compose::Scene;
pub use drawing::{Drawing, Figure, Role};
pub use hodograph::Hodograph;
pub use look::{Colour, Form, Look, Marker, Palette};
pub use memo::Memo;
pub use node::Node;
pub use nodes::Nodes;
pub use part::Part;
pub use settings::{Overlay, Settings};
pub use sheets::Sheet;
pub use view::{Focus, View};
