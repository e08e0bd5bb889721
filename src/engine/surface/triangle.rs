//! Triangular Bézier patches.
//!
//! Control point `[i, j]` goes with `uⁱ·vʲ·(1 − u − v)ⁿ⁻ⁱ⁻ʲ`, so row `i` has `n + 1 − i` points.

use glam::{DVec2, DVec3, DVec4};

use super::nurbs::check_controls;
use super::{Patch, SurfaceError, SurfaceSample};
use crate::engine::curve::Control;
use crate::engine::curve::limits::{check_count, check_degree};
use crate::engine::polynomial::Bernstein;
use crate::engine::vector::Point;

#[derive(Clone, Debug, PartialEq)]
pub struct Triangle {
    degree: usize,
    /// Row by row.
    controls: Vec<Control<DVec3>>,
}

/// A triangular net of homogeneous points, as rows.
pub type Rows = Vec<Vec<DVec4>>;

impl Triangle {
    pub fn new(degree: usize, controls: Vec<Control<DVec3>>) -> Result<Self, SurfaceError> {
        check_degree(degree)?;
        check_count("control points", controls.len(), (degree + 1) * (degree + 2) / 2)?;
        check_controls(&controls, |index| places(degree).nth(index).unwrap_or_default())?;
        Ok(Self { degree, controls })
    }

    fn from_fn(degree: usize, at: impl Fn(usize, usize) -> DVec4) -> Result<Self, SurfaceError> {
        let control = |h: DVec4| Control::weighted(DVec3::project(h), h.w);
        Self::new(degree, places(degree).map(|[i, j]| control(at(i, j))).collect())
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn controls(&self) -> &[Control<DVec3>] {
        &self.controls
    }

    pub fn rows(&self) -> Rows {
        let mut controls = self.controls.iter().map(Control::homogeneous);
        (1..=self.degree + 1).rev().map(|length| controls.by_ref().take(length).collect()).collect()
    }

    /// De Casteljau's algorithm: the nets between the control net and the point.
    pub fn levels(&self, at: DVec2) -> Vec<Rows> {
        let shares = at.extend(1.0 - at.x - at.y);
        let lower = |rows: &Rows| {
            let mixed = |i: usize, j: usize| {
                shares.x * rows[i + 1][j] + shares.y * rows[i][j + 1] + shares.z * rows[i][j]
            };
            let row = |i: usize| (0..rows[i + 1].len()).map(|j| mixed(i, j)).collect();
            (rows.len() > 1).then(|| (0..rows.len() - 1).map(row).collect())
        };
        std::iter::successors(lower(&self.rows()), lower).collect()
    }

    /// The three patches that meet at an inner point. They are the sides of de Casteljau's
    /// pyramid.
    pub fn subdivide(&self, at: DVec2) -> Result<Vec<Self>, SurfaceError> {
        let (at, n) = (inside(at)?, self.degree);
        let pyramid: Vec<Rows> = [self.rows()].into_iter().chain(self.levels(at)).collect();
        // A point on an edge leaves one of the three without area.
        let parts = [
            (at.x, Self::from_fn(n, |i, j| pyramid[i][0][j])?),
            (at.y, Self::from_fn(n, |i, j| pyramid[j][i][0])?),
            (1.0 - at.x - at.y, Self::from_fn(n, |i, j| pyramid[n - i - j][i][j])?),
        ];
        Ok(parts.into_iter().filter(|(area, _)| *area > 0.0).map(|(_, part)| part).collect())
    }

    pub fn elevate(&self) -> Result<Self, SurfaceError> {
        let (rows, n) = (self.rows(), self.degree + 1);
        check_degree(n)?;
        let term = |share: usize, i: usize, j: usize| match share {
            0 => DVec4::ZERO,
            _ => rows[i][j] * (share as f64 / n as f64),
        };
        Self::from_fn(n, |i, j| {
            term(i, i.wrapping_sub(1), j) + term(j, i, j.wrapping_sub(1)) + term(n - i - j, i, j)
        })
    }

    /// The same shape as a tensor-product patch whose last row is a point. Its (s, t) is the
    /// triangle's `(s, t·(1 − s))`.
    pub fn patch(&self) -> Patch {
        let elevated = |row: Vec<DVec4>| {
            row.into_iter()
                .collect::<Bernstein<_>>()
                .elevated_to(self.degree)
                .coefficients()
                .to_vec()
        };
        let net = self.rows().into_iter().flat_map(elevated).collect();
        Patch::new([self.degree; 2], net, [[0.0, 1.0]; 2])
    }

    /// The triangle's parameters at those of its [`Self::patch`].
    pub fn from_square(at: DVec2) -> DVec2 {
        DVec2::new(at.x, at.y * (1.0 - at.x))
    }

    pub fn to_square(at: DVec2) -> DVec2 {
        DVec2::new(at.x, if at.x < 1.0 { (at.y / (1.0 - at.x)).min(1.0) } else { 0.0 })
    }

    pub fn sample(&self, at: DVec2) -> Result<SurfaceSample, SurfaceError> {
        let at = inside(at)?;
        if at.x > 0.5 {
            // The patch's pole is not the triangle's, so turn the corners to keep away from it.
            let (rows, n) = (self.rows(), self.degree);
            let turned = Self::from_fn(n, |i, j| rows[n - i - j][i])?;
            let sample = turned.sample(DVec2::new(at.y, (1.0 - at.x - at.y).max(0.0)))?;
            let [first, second] = sample.derivatives;
            return Ok(SurfaceSample { derivatives: [-second, first - second], ..sample });
        }
        let square = Self::to_square(at);
        let sample = self.patch().sample(square);
        let along_v = sample.derivatives[1] / (1.0 - at.x);
        let along_u = sample.derivatives[0] + square.y * along_v;
        Ok(SurfaceSample { derivatives: [along_u, along_v], ..sample })
    }
}

/// `[i, j]` of each control point, in order.
pub fn places(degree: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..=degree).flat_map(move |i| (0..=degree - i).map(move |j| [i, j]))
}

/// The sides of the small triangles of a net, as pairs of positions.
pub fn legs(degree: usize) -> Vec<[usize; 2]> {
    let inner = places(degree).enumerate().filter(|(_, [i, j])| i + j < degree);
    let sides = |(own, [i, _]): (usize, [usize; 2])| {
        let above = own + degree + 1 - i;
        [[own, own + 1], [own, above], [own + 1, above]]
    };
    inner.flat_map(sides).collect()
}

fn inside(at: DVec2) -> Result<DVec2, SurfaceError> {
    let holds = at.x >= 0.0 && at.y >= 0.0 && at.x + at.y <= 1.0 + 4.0 * f64::EPSILON;
    if holds { Ok(at.min(DVec2::ONE)) } else { Err(SurfaceError::OutsideTriangle(at.x, at.y)) }
}
