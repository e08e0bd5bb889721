//! From a NURBS to a T-spline and back. The shape and the parameters stay.

use super::grid::FRAME;
use super::mesh::{DEGREE, Mesh};
use super::spline::control_of;
use super::tensor::{is_idle, places_in};
use super::{TSpline, TSplineError};
use crate::engine::surface::{AnySurface, Direction, Surface, SurfaceError, grid_legs};

/// The knots of a surface, with the outermost two that it may leave out.
pub fn full_knots(surface: &Surface) -> [Vec<f64>; 2] {
    Direction::BOTH.map(|along| {
        let short = surface.knots(along).values();
        let [first, last] =
            surface.knots(along).outermost().unwrap_or([short[0], short[short.len() - 1]]);
        [&[first], short, &[last]].concat()
    })
}

impl TSpline {
    /// The same shape at the same parameters. A degree under three is elevated.
    pub fn from_nurbs(surface: &Surface) -> Result<Self, TSplineError> {
        let mut cubic = surface.clone();
        for (along, degree) in Direction::BOTH.into_iter().zip(surface.degree()) {
            if degree > DEGREE {
                return Err(TSplineError::Degree(along, degree));
            }
            cubic = (degree..DEGREE).try_fold(cubic, |surface, _| surface.elevate(along))?;
        }
        let places = places_in(cubic.counts().map(|count| [FRAME, FRAME + count - 1])).collect();
        Self::on(
            Mesh::new(full_knots(&cubic), places, grid_legs(cubic.counts()))?,
            cubic.controls().to_vec(),
        )
    }

    /// A T-spline as it is, and any other surface by way of its NURBS.
    pub fn of(surface: &AnySurface) -> Result<Self, TSplineError> {
        match surface {
            AnySurface::TSpline(spline) => Ok(spline.clone()),
            other => Self::from_nurbs(other.to_nurbs()?.as_ref()),
        }
    }

    /// The same shape at the same parameters, with every knot line carried right across.
    pub fn to_nurbs(&self) -> Result<Surface, SurfaceError> {
        let (window, net) = (self.mesh.window(), self.net());
        // A control point without a say could stand anywhere. It joins the nearest that has one.
        let [rows, columns] = [0, 1].map(|axis| {
            let lines = window[axis][0]..=window[axis][1];
            let active: Vec<_> =
                lines.clone().filter(|&line| !is_idle(&self.mesh.knots[axis], line)).collect();
            let nearest =
                |line| active[active.partition_point(|&other| other < line).min(active.len() - 1)];
            lines.map(nearest).collect::<Vec<_>>()
        });
        let places = rows.iter().flat_map(|&i| columns.iter().map(move |&j| [i, j]));
        Surface::new(
            places.map(|place| control_of(net[place])).collect(),
            self.mesh.tensor_knots.clone(),
        )
    }

    /// The number of control points of [`Self::to_nurbs`].
    pub fn nurbs_count(&self) -> usize {
        self.mesh.tensor_knots.iter().map(|knots| knots.control_count()).product()
    }
}
