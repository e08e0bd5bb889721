//! Curves from points, and simpler or fairer curves from curves. `docs/fitting.md` has the methods.
//!
//! Every approximation follows a [`target::Target`] by least squares ([`samples`]). A fit to a
//! tolerance adds knots until it is kept ([`grow`]), then takes out those it can spare ([`prune`]).

mod approximate;
mod corners;
mod deviation;
mod fair;
mod grow;
mod interpolate;
mod places;
mod polyline;
mod prune;
mod rebuild;
mod samples;
mod smoothing;
mod target;

#[cfg(test)]
mod tests;

pub use deviation::Deviation;
pub use interpolate::Parametrization;
pub use smoothing::Data;
