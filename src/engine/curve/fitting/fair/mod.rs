//! Fairing: moving the control points as little as will even out the curvature.
//!
//! It minimizes `∫ |C − C₀|² + ℓ⁶ κ′² ds`, the movement plus the change of curvature along the arc.
//! Ripples shorter than about `2πℓ` go. The *reach* `ℓ` is short in tight [`bends`], so that a nose
//! is not taken for one.
//!
//! The knots of a [`spline`] keep its curvature continuous, wherever the control points go. Those
//! of a [`path`] of cubic pieces do not, so there that is a condition to be met at each smooth
//! anchor.

mod bends;
mod descent;
mod energy;
mod leg;
mod node;
mod path;
mod run;
mod spline;
mod stations;

#[cfg(test)]
mod tests;

use crate::engine::curve::{Curve, CurveError};
use crate::engine::progress::Progress;
use crate::engine::vector::Point;

/// At full strength, the reach as a share of the size of the nearest bend.
const FULL_REACH: f64 = 0.6;

/// The reach goes with this power of the strength. A curve with few control points has only long
/// ripples, and would otherwise not move in the lower half of the range.
const RESPONSE: f64 = 2.0 / 3.0;

/// A kink above this is a corner, and stays. One below it is a flaw.
const LEAST_CORNER: f64 = 15_f64.to_radians();

struct Request<'a> {
    strength: f64,
    pinned: &'a [usize],
    progress: &'a Progress,
}

impl Request<'_> {
    /// As a share of the size of the nearest bend.
    fn reach(&self) -> f64 {
        self.strength.powf(RESPONSE) * FULL_REACH
    }
}

impl<P: Point> Curve<P> {
    /// The curve on the same knots and weights with a smoother curvature. `strength` runs from 0,
    /// which changes nothing, to 1. The ends, corners and `pinned` control points stay.
    ///
    /// A path keeps its straight pieces straight. Its smooth anchors become G2, but for any that
    /// pins or straight pieces leave no room for.
    pub(crate) fn fair(
        &self,
        strength: f64,
        pinned: &[usize],
        progress: &Progress,
    ) -> Result<Self, CurveError> {
        if !(0.0..=1.0).contains(&strength) {
            return Err(CurveError::Strength(strength));
        } else if let Some(&index) = pinned.iter().find(|&&index| index >= self.controls().len()) {
            return Err(CurveError::NoSuch { what: "control point", index });
        } else if strength == 0.0 {
            return Ok(self.clone());
        } else if let Some(index) = self.controls().iter().position(|c| c.mass() <= 0.0) {
            return Err(CurveError::CannotFair(index));
        }
        let request = Request { strength, pinned, progress };
        if self.is_path() { self.fair_path(&request) } else { self.fair_spline(&request) }
    }
}
