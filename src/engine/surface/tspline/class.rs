//! Whether the blending functions can add up to 1, so that the surface can be a polynomial one.

use super::fit::Fit;
use super::tensor::Net;
use super::{TSpline, TSplineError};
use crate::engine::progress::Progress;

/// A sum this near to 1 is 1, but for the rounding of a least-squares fit.
const UNITY: f64 = 1e-10;

/// A property of the mesh and its knots. The weights that the spline has play no part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// `Σ Bᵢ = 1` everywhere.
    Standard,
    /// `Σ wᵢ·Bᵢ = 1` everywhere for some weights, but not for weights of 1.
    SemiStandard,
    /// No weights do that.
    NonStandard,
}

impl TSpline {
    /// Fails only when it is cancelled.
    pub fn class(&self, progress: &Progress) -> Result<Class, TSplineError> {
        let (window, functions) = (self.mesh.window(), self.mesh.expansions());
        // The B-splines of the full grid are independent and add up to 1, so each has to get 1.
        let add_up = |weights: &[f64]| {
            let sum = Net::sum(window, &functions, weights);
            self.mesh.active_places().all(|place| (sum[place] - 1.0).abs() <= UNITY)
        };
        if add_up(&vec![1.0; functions.len()]) {
            return Ok(Class::Standard);
        }
        // Refining a polynomial surface leaves it with just the weights that are sought.
        let own: Vec<f64> = self.controls.iter().map(|control| control.weight()).collect();
        let ones = Net::from_fn(window, |_| 1.0);
        let fitted = || Fit::new(&functions).best(&ones, vec![1.0; functions.len()], progress);
        Ok(if add_up(&own) || add_up(&fitted()?) {
            Class::SemiStandard
        } else {
            Class::NonStandard
        })
    }
}
