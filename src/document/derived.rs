//! Live objects. They store their inputs and parameters, and their curves are computed.

use super::model::Cause;
use super::{AnyCurve, Id};
use crate::engine::curve::CurveError;
use crate::engine::curve::limits::check_tolerance;

/// Where no tolerance is given, it is this share of the size of the result.
const DEFAULT_TOLERANCE: f64 = 1e-4;

#[derive(Clone, Debug, PartialEq)]
pub enum Derived {
    Offset(Offset),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Offset {
    pub source: Id,
    /// Positive to the left of travel.
    pub distance: f64,
    pub tolerance: Option<f64>,
    pub trim: bool,
}

impl Derived {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Offset(_) => "offset",
        }
    }

    pub fn inputs(&self) -> Vec<&Id> {
        match self {
            Self::Offset(offset) => vec![&offset.source],
        }
    }

    pub fn inputs_mut(&mut self) -> Vec<&mut Id> {
        match self {
            Self::Offset(offset) => vec![&mut offset.source],
        }
    }

    /// Refuses parameters that no input could make good.
    pub fn check(&self) -> Result<(), CurveError> {
        match self {
            Self::Offset(offset) => {
                offset.tolerance.map_or(Ok(()), |tolerance| check_tolerance(tolerance, 0.0))
            }
        }
    }

    /// The curves, given those of each of [`Self::inputs`].
    pub fn compute(&self, inputs: &[&[AnyCurve]]) -> Result<Vec<AnyCurve>, Cause> {
        match self {
            Self::Offset(offset) => offset.compute(inputs[0]),
        }
    }
}

impl Offset {
    /// The tolerance on a source of this size.
    pub fn tolerance_for(&self, size: f64) -> f64 {
        self.tolerance
            .unwrap_or((DEFAULT_TOLERANCE * size.max(self.distance.abs())).max(f64::MIN_POSITIVE))
    }

    pub fn compute(&self, source: &[AnyCurve]) -> Result<Vec<AnyCurve>, Cause> {
        let mut parts = Vec::new();
        for curve in source {
            if !curve.is_plane() {
                return Err(Cause::NotPlane);
            }
            let curve = curve.plan();
            let tolerance = self.tolerance_for(curve.bounds()?.size());
            let offset = match self.trim {
                true => curve.offset(self.distance, tolerance)?,
                false => curve.offset_untrimmed(self.distance, tolerance)?,
            };
            parts.extend(offset.into_iter().map(AnyCurve::Plane));
        }
        Ok(parts)
    }
}
