//! The changes that can be made to one surface.

use glam::DVec2;

use super::Cause;
use crate::engine::curve::{Curve, CurveError};
use crate::engine::progress::Progress;
use crate::engine::surface::tspline::{Mode, Request, TSpline};
use crate::engine::surface::{AnySurface, Direction, Surface};

#[derive(Clone, Debug, PartialEq)]
pub enum SurfaceEdit {
    SetWeights(Vec<(usize, f64)>),
    /// On a T-spline, the interval between that knot line and the next.
    SetInterval(Direction, usize, f64),
    InsertKnot(Direction, f64),
    RemoveKnot(Direction, f64),
    Halve(Direction),
    /// A triangle has one degree, so either direction raises it.
    Elevate(Direction),
    /// Turns the normal around, too.
    Reverse(Direction),
    Split(Direction, f64),
    /// Into four patches around a point, or for a triangle three.
    Subdivide(DVec2),
    ToPieces,
    ToNurbs,
    ToTSpline,
    /// Local refinement of a T-spline.
    Refine(Request, Mode),
    RemoveVertex(usize),
    RemoveEdge(usize),
    /// To a T-spline within this tolerance.
    Simplify(f64),
}

/// The surfaces that take the edited one's place.
pub struct Edited {
    pub surfaces: Vec<AnySurface>,
    /// How far the shape moved, where the edit tries to keep it and may not manage.
    pub deviation: Option<f64>,
}

impl From<AnySurface> for Edited {
    fn from(surface: AnySurface) -> Self {
        Self::from_iter([surface])
    }
}

impl From<(TSpline, f64)> for Edited {
    fn from((spline, deviation): (TSpline, f64)) -> Self {
        Self { surfaces: vec![spline.into()], deviation: Some(deviation) }
    }
}

impl<S: Into<AnySurface>> FromIterator<S> for Edited {
    fn from_iter<I: IntoIterator<Item = S>>(surfaces: I) -> Self {
        Self { surfaces: surfaces.into_iter().map(S::into).collect(), deviation: None }
    }
}

impl SurfaceEdit {
    pub fn apply(&self, surface: &AnySurface) -> Result<Edited, Cause> {
        Ok(match (self, surface) {
            (Self::SetWeights(weights), _) => {
                let mut controls = surface.controls().to_vec();
                for &(index, weight) in weights {
                    let missing = CurveError::NoSuch { what: "point", index };
                    controls.get_mut(index).ok_or(missing)?.weight = weight;
                }
                surface.with_controls(controls)?.into()
            }
            (Self::ToNurbs, _) => Edited::from_iter([surface.to_nurbs()?.into_owned()]),
            (Self::ToTSpline, _) => Edited::from_iter([TSpline::of(surface)?]),
            (&Self::Refine(request, mode), _) => {
                Edited::from_iter([tspline(surface)?.refined(request, mode, &mut |_| {})?.spline])
            }
            (&Self::RemoveVertex(vertex), _) => tspline(surface)?.without_vertex(vertex)?.into(),
            (&Self::RemoveEdge(edge), _) => tspline(surface)?.without_edge(edge)?.into(),
            (&Self::Simplify(tolerance), _) => {
                Edited::from_iter([TSpline::simplified(surface, tolerance, &Progress::default())?])
            }
            (&Self::SetInterval(along, line, length), AnySurface::TSpline(spline)) => {
                Edited::from_iter([spline.with_interval(along, line, length)?])
            }
            (Self::Elevate(_), AnySurface::Triangle(triangle)) => {
                AnySurface::Triangle(triangle.elevate()?).into()
            }
            (&Self::Subdivide(at), AnySurface::Triangle(triangle)) => {
                triangle.subdivide(at)?.into_iter().map(AnySurface::Triangle).collect()
            }
            (Self::ToPieces, AnySurface::Triangle(_)) => surface.clone().into(),
            (_, AnySurface::Tensor(surface)) => self.apply_to_tensor(surface)?,
            (Self::ToPieces, _) => {
                let patches = surface.patches();
                patches.iter().map(|patch| patch.to_surface()).collect::<Result<_, _>>()?
            }
            _ => return Err(Cause::Invalid("this takes a NURBS surface; convert it to one first")),
        })
    }

    fn apply_to_tensor(&self, surface: &Surface) -> Result<Edited, Cause> {
        let edited = match *self {
            Self::SetInterval(along, index, length) => {
                surface.with_knots(along, surface.knots(along).with_interval(index, length)?)?
            }
            Self::InsertKnot(along, t) => surface.insert_knot(along, t)?,
            Self::RemoveKnot(along, t) => {
                let (removed, deviation) = surface.remove_knot(along, t)?;
                return Ok(Edited { surfaces: vec![removed.into()], deviation: Some(deviation) });
            }
            Self::Halve(along) => surface.along(along, Curve::halve)?,
            Self::Elevate(along) => surface.elevate(along)?,
            Self::Reverse(along) => surface.along(along, Curve::reverse)?,
            Self::Split(along, t) => return Ok(surface.split(along, t)?.into_iter().collect()),
            Self::Subdivide(at) => {
                let [first, second] = surface.split(Direction::U, at.x)?;
                let parts = [first.split(Direction::V, at.y)?, second.split(Direction::V, at.y)?];
                return Ok(parts.into_iter().flatten().collect());
            }
            Self::ToPieces => return Ok(surface.bezier_pieces()?.into_iter().collect()),
            _ => surface.clone(),
        };
        Ok(Edited::from_iter([edited]))
    }
}

fn tspline(surface: &AnySurface) -> Result<&TSpline, Cause> {
    match surface {
        AnySurface::TSpline(spline) => Ok(spline),
        _ => Err(Cause::Invalid("this takes a T-spline; convert it to one first")),
    }
}
