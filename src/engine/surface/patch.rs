//! One tensor-product Bézier patch, on homogeneous points with positive weights.

use glam::{DVec2, DVec3, DVec4};

use super::{Direction, Surface, SurfaceError};
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Control, Knots, Span};
use crate::engine::polynomial::{Bernstein, Coefficients};
use crate::engine::vector::{Point, Vector};

/// Its functions take *local* parameters, in `[0, 1]²`.
#[derive(Clone, Debug, PartialEq)]
pub struct Patch {
    pub degree: [usize; 2],
    /// Row by row, with v running fastest.
    pub net: Vec<DVec4>,
    /// The part of its surface's domain that it covers: the range of u, and that of v.
    pub domain: [[f64; 2]; 2],
}

/// A point with its first and second partial derivatives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Jet {
    pub point: DVec3,
    pub u: DVec3,
    pub v: DVec3,
    pub uu: DVec3,
    pub uv: DVec3,
    pub vv: DVec3,
}

impl Patch {
    pub fn new(degree: [usize; 2], net: Vec<DVec4>, domain: [[f64; 2]; 2]) -> Self {
        debug_assert_eq!(net.len(), (degree[0] + 1) * (degree[1] + 1));
        Self { degree, net, domain }
    }

    /// The surface's parameters at local ones.
    pub fn parameter(&self, local: DVec2) -> DVec2 {
        DVec2::from_fn(|axis| self.domain[axis][0].mix(self.domain[axis][1], local[axis]))
    }

    pub fn local(&self, at: DVec2) -> DVec2 {
        (at - self.parameter(DVec2::ZERO)) / self.widths()
    }

    pub fn widths(&self) -> DVec2 {
        self.domain.map(|[start, end]| end - start).into()
    }

    /// The control polygons that run along a direction.
    pub fn rows(&self, along: Direction) -> impl Iterator<Item = Bernstein<DVec4>> {
        let [rows, columns] = self.degree.map(|degree| degree + 1);
        let (count, between, length, step) = match along {
            Direction::U => (columns, 1, rows, columns),
            Direction::V => (rows, columns, columns, 1),
        };
        (0..count).map(move |row| (0..length).map(|k| self.net[row * between + k * step]).collect())
    }

    /// The curve that runs along a direction, where the other local parameter is `at`.
    pub fn isocurve(&self, along: Direction, at: f64) -> Span<DVec3> {
        let net = self.rows(along.other()).map(|row| row.at(at)).collect();
        Span::new(net, self.domain[along as usize])
    }

    pub fn point(&self, at: DVec2) -> DVec3 {
        self.isocurve(Direction::U, at.y).point(at.x)
    }

    /// By the quotient rule, from the derivatives of the homogeneous patch.
    pub fn jet(&self, at: DVec2) -> Jet {
        let along_v: Coefficients<_> = self.rows(Direction::V).map(|row| row.jet(at.y)).collect();
        let along_u = |order: usize| {
            let polygon: Bernstein<DVec4> = along_v.iter().map(|jet| jet[order]).collect();
            polygon.jet(at.x)
        };
        let ([h, hu, huu], [hv, huv, _], [hvv, ..]) = (along_u(0), along_u(1), along_u(2));
        let point = DVec3::project(h);
        let moved = |derivative: DVec4| derivative.truncate() - point * derivative.w;
        let (u, v) = (moved(hu) / h.w, moved(hv) / h.w);
        Jet {
            point,
            u,
            v,
            uu: (moved(huu) - 2.0 * hu.w * u) / h.w,
            uv: (moved(huv) - hu.w * v - hv.w * u) / h.w,
            vv: (moved(hvv) - 2.0 * hv.w * v) / h.w,
        }
    }

    /// De Casteljau's algorithm in both directions at once: the nets between the control net and
    /// the point. Each is one smaller each way, until that way has a single row left.
    pub fn levels(&self, at: DVec2) -> Vec<Self> {
        let lower = |patch: &Self| {
            let step = |patch: Self, along: Direction| match patch.degree[along as usize] {
                0 => patch,
                _ => patch.with_rows(along, |row| row.descended(at[along as usize])),
            };
            (patch.degree != [0, 0]).then(|| Direction::BOTH.into_iter().fold(patch.clone(), step))
        };
        std::iter::successors(lower(self), lower).collect()
    }

    /// The polynomials of one degree less on all but the last point of each row along a direction,
    /// and on all but the first. Done both ways, it leaves a bilinear patch that has this one's
    /// point and tangent plane at those parameters.
    pub fn narrowed(&self, along: Direction, at: f64) -> Self {
        self.with_rows(along, |row| {
            let parts = row.coefficients().windows(row.degree().max(1));
            parts.map(|part| part.iter().copied().collect::<Bernstein<_>>().by_horner(at)).collect()
        })
    }

    /// The patch whose rows along a direction are `change` of this one's.
    pub fn with_rows(
        &self,
        along: Direction,
        change: impl Fn(Bernstein<DVec4>) -> Bernstein<DVec4>,
    ) -> Self {
        let (rows, mut degree): (Vec<_>, _) = (self.rows(along).map(change).collect(), self.degree);
        degree[along as usize] = rows[0].degree();
        let control = |i: usize, j: usize| match along {
            Direction::U => rows[j].coefficients()[i],
            Direction::V => rows[i].coefficients()[j],
        };
        let net = (0..=degree[0]).flat_map(|i| (0..=degree[1]).map(move |j| control(i, j)));
        Self::new(degree, net.collect(), self.domain)
    }

    pub fn points(&self) -> impl Iterator<Item = DVec3> + Clone {
        self.net.iter().map(|&control| DVec3::project(control))
    }

    pub fn corners(&self) -> [DVec3; 4] {
        let (last, row) = (self.net.len() - 1, self.degree[1]);
        [0, row, last - row, last].map(|index| DVec3::project(self.net[index]))
    }

    /// The box around the control points, which holds the patch.
    pub fn hull_bounds(&self) -> Bounds<DVec3> {
        Bounds::of(self.points())
    }

    pub fn to_surface(&self) -> Result<Surface, SurfaceError> {
        let knots = |axis: usize| Knots::clamped_around(self.degree[axis], self.domain[axis], []);
        let controls = self.net.iter().map(|&h| Control::weighted(DVec3::project(h), h.w));
        Surface::new(controls.collect(), [knots(0)?, knots(1)?])
    }
}
