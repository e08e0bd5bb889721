//! Why an object cannot be made, computed or changed.

use super::Id;
use super::limits::{PIECE_POINTS, POINTS};
use super::links::LONGEST_CHAIN;
use crate::engine::curve::CurveError;
use crate::engine::surface::tspline::TSplineError;
use crate::engine::surface::{BuildError, SurfaceError};

/// What is wrong with an object, or with what was asked of it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("object \"{id}\": {cause}")]
pub struct ObjectError {
    pub id: Id,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Cause {
    #[error(transparent)]
    Curve(#[from] CurveError),
    #[error(transparent)]
    Surface(#[from] SurfaceError),
    #[error(transparent)]
    Build(#[from] BuildError),
    #[error(transparent)]
    TSpline(#[from] TSplineError),
    #[error("it is a surface, and this takes a curve")]
    IsSurface,
    #[error("it is no surface, and this takes one")]
    NotSurface,
    #[error("there is no object with this id")]
    Missing,
    #[error("two objects have this id")]
    Repeated,
    #[error("it is derived from \"{0}\", and there is no object with that id")]
    MissingInput(Id),
    #[error("it is derived from itself, or through more than {LONGEST_CHAIN} other objects")]
    Circular,
    #[error("with it, the live objects pass the limit of {} control points", POINTS.most)]
    TooMuchLive,
    #[error("with it, the Bézier pieces pass the limit of {PIECE_POINTS} control points")]
    TooManyPieces,
    #[error("this release does not know the type \"{0}\"")]
    UnknownType(String),
    #[error("the curve leaves the plane z = 0")]
    NotPlane,
    #[error("it consists of {0} separate curves, and this needs exactly one")]
    NotOneCurve(usize),
    #[error("{0}")]
    Invalid(&'static str),
}

impl Cause {
    pub fn of(self, id: &str) -> ObjectError {
        ObjectError { id: id.into(), cause: self }
    }
}
