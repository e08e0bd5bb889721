//! Curves from points, and simpler or fairer curves from curves. `docs/fitting.md` has the methods.

mod interpolate;
mod places;

pub use interpolate::Parametrization;
