//! The tools of the Surfaces workspace.
//!
//! `select` is the one to read first: `target` says what the pointer is on, `drag` what a drag of
//! that does, and `carry` which points go along.

mod carry;
mod drag;
mod draw;
mod gizmo;
mod intervals;
mod probe;
mod refine;
mod select;
mod simplify;
mod target;

pub use carry::{Carried, nudge, reweighed};
pub use draw::Draw;
pub use gizmo::{AXIS_NAMES, about, axis_colour, turn};
#[cfg(test)]
pub use gizmo::{Gizmo, Handle};
#[cfg(test)]
pub use intervals::labels;
pub use intervals::{knots_of, set_interval};
pub use probe::parameter_names;
pub use refine::Refine;
pub use select::Select;
pub use simplify::Simplify;
pub use target::{Target, weight_of};
