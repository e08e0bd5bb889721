//! What every kind of surface can do.

use std::borrow::Cow;
use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::tspline::TSpline;
use super::{Direction, Patch, Surface, SurfaceError, SurfaceSample, Triangle, triangle};
use crate::engine::curve::Control;

#[derive(Clone, Debug, PartialEq)]
pub enum AnySurface {
    Tensor(Surface),
    Triangle(Triangle),
    TSpline(TSpline),
}

impl AnySurface {
    pub fn controls(&self) -> &[Control<DVec3>] {
        match self {
            Self::Tensor(surface) => surface.controls(),
            Self::Triangle(triangle) => triangle.controls(),
            Self::TSpline(spline) => spline.controls(),
        }
    }

    /// The same net with other points and weights.
    pub fn with_controls(&self, controls: Vec<Control<DVec3>>) -> Result<Self, SurfaceError> {
        Ok(match self {
            Self::Tensor(surface) => surface.with_controls(controls)?.into(),
            Self::Triangle(triangle) => Self::Triangle(Triangle::new(triangle.degree(), controls)?),
            Self::TSpline(spline) => spline.with_controls(controls)?.into(),
        })
    }

    /// The image under an affine map, which weights do not feel.
    pub fn mapped(&self, affine: impl Fn(DVec3) -> DVec3) -> Result<Self, SurfaceError> {
        let image = |control: &Control<DVec3>| Control { point: affine(control.point), ..*control };
        self.with_controls(self.controls().iter().map(image).collect())
    }

    /// The lines of the control net, as pairs of positions in [`Self::controls`].
    pub fn legs(&self) -> Vec<[usize; 2]> {
        match self {
            Self::Tensor(surface) => grid_legs(surface.counts()),
            Self::Triangle(triangle) => triangle::legs(triangle.degree()),
            Self::TSpline(spline) => spline.edges().to_vec(),
        }
    }

    /// The range of u, and that of v. A triangle fills half of its square.
    pub fn domain(&self) -> [[f64; 2]; 2] {
        match self {
            Self::Tensor(surface) => surface.domain(),
            Self::Triangle(_) => [[0.0, 1.0]; 2],
            Self::TSpline(spline) => spline.domain(),
        }
    }

    pub fn sample(&self, at: DVec2) -> Result<SurfaceSample, SurfaceError> {
        match self {
            Self::Tensor(surface) => surface.sample(at),
            Self::Triangle(triangle) => triangle.sample(at),
            Self::TSpline(spline) => spline.sample(at),
        }
    }

    /// The same shape as a tensor-product surface. Only a triangle's parameters change.
    pub fn to_nurbs(&self) -> Result<Cow<'_, Surface>, SurfaceError> {
        Ok(match self {
            Self::Tensor(surface) => Cow::Borrowed(surface),
            Self::Triangle(triangle) => Cow::Owned(triangle.patch().to_surface()?),
            Self::TSpline(spline) => Cow::Owned(spline.to_nurbs()?),
        })
    }

    /// The Bézier patches. Their domains are rectangles that tile the whole one.
    pub fn patches(&self) -> Vec<Arc<Patch>> {
        match self {
            Self::Tensor(surface) => {
                surface.spans().map(|at| Arc::new(surface.patch(at))).collect()
            }
            Self::Triangle(triangle) => vec![Arc::new(triangle.patch())],
            Self::TSpline(spline) => spline.patches(),
        }
    }

    /// [`Self::patches`], given those of an earlier state. A patch that the change did not touch
    /// is the very same one, so whatever was computed from it still holds.
    pub fn patches_after(&self, earlier: &Self, patches: &[Arc<Patch>]) -> Vec<Arc<Patch>> {
        match (self, earlier) {
            (Self::Tensor(now), Self::Tensor(before))
                if Direction::BOTH.iter().all(|&along| now.knots(along) == before.knots(along)) =>
            {
                let touched = touched_spans(now, before);
                let patch = |(at @ [i, j], old): ([isize; 2], &Arc<Patch>)| {
                    let is_touched = touched[now.index_of([i as usize, j as usize])];
                    if is_touched { Arc::new(now.patch(at)) } else { old.clone() }
                };
                now.spans().zip(patches).map(patch).collect()
            }
            (Self::TSpline(now), Self::TSpline(before)) => now.patches_after(before, patches),
            _ => self.patches(),
        }
    }
}

/// For each pair of spans, at the position of its first control point: whether one of them changed.
fn touched_spans(now: &Surface, before: &Surface) -> Vec<bool> {
    let (mut touched, [p, q]) = (vec![false; now.controls().len()], now.degree());
    for index in (0..touched.len()).filter(|&k| now.controls()[k] != before.controls()[k]) {
        let [i, j] = now.place_of(index);
        for row in i.saturating_sub(p)..=i {
            touched[now.index_of([row, j.saturating_sub(q)])..=now.index_of([row, j])].fill(true);
        }
    }
    touched
}

/// The lines between neighbours in a grid that is stored row by row.
pub fn grid_legs([rows, columns]: [usize; 2]) -> Vec<[usize; 2]> {
    let across = (columns..rows * columns).map(|index| [index - columns, index]);
    let along = (0..rows * columns).filter(|index| index % columns > 0);
    across.chain(along.map(|index| [index - 1, index])).collect()
}

impl From<TSpline> for AnySurface {
    fn from(spline: TSpline) -> Self {
        Self::TSpline(spline)
    }
}

impl From<Surface> for AnySurface {
    fn from(surface: Surface) -> Self {
        Self::Tensor(surface)
    }
}
