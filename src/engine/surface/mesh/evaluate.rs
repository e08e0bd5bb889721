//! Points and normals on a grid, four at a time, from tables of the Bernstein polynomials.

use glam::{DVec2, DVec3, DVec4};
use smallvec::SmallVec;

use super::Vertex;
use crate::engine::lanes::{LANES, Lanes, vectorized};
use crate::engine::surface::Patch;

/// The Bernstein polynomials of one degree, at several parameters.
#[derive(Default)]
struct Table {
    parameters: SmallVec<[f64; 4 * LANES]>,
    /// For each four parameters, the values and the slopes of each polynomial.
    basis: SmallVec<[[Lanes; 2]; 16]>,
}

impl Table {
    #[inline(always)]
    fn tabulate(&mut self, degree: usize) {
        self.basis.clear();
        for four in self.parameters.chunks(LANES) {
            // The last parameter fills the lanes that are left over.
            let t = Lanes::from_fn(|lane| four[lane.min(four.len() - 1)]);
            let (s, first) = (Lanes::splat(1.0) - t, self.basis.len());
            for _ in 0..=degree {
                self.basis.push([Lanes::splat(1.0), Lanes::ZERO]);
            }
            let basis = &mut self.basis[first..][..=degree];
            for level in 1..degree + 1 {
                let (mut before, n) = (Lanes::ZERO, level as f64);
                for entry in &mut basis[..level] {
                    let lower = entry[0];
                    *entry = [t * before + s * lower, (before - lower) * n];
                    before = lower;
                }
                basis[level] = [t * before, before * n];
            }
        }
    }
}

pub struct Evaluator<'a> {
    patch: &'a Patch,
    noise: f64,
    along: Table,
    across: Table,
}

/// A control point of an isocurve, and its derivative across the curve.
type Control = [Lanes; 2];

impl<'a> Evaluator<'a> {
    #[inline]
    pub fn new(patch: &'a Patch) -> Self {
        Self { patch, noise: patch.noise(), along: Table::default(), across: Table::default() }
    }

    /// Adds a row of vertices along an axis for each of the local parameters `across` it.
    pub fn grid(
        &mut self,
        axis: usize,
        along: impl IntoIterator<Item = f64>,
        across: impl IntoIterator<Item = f64>,
        vertices: &mut Vec<Vertex>,
    ) {
        self.along.parameters.clear();
        self.along.parameters.extend(along);
        self.across.parameters.clear();
        self.across.parameters.extend(across);
        self.evaluate(axis, vertices);
    }

    fn evaluate(&mut self, axis: usize, vertices: &mut Vec<Vertex>) {
        vectorized(
            #[inline(always)]
            || match self.patch.degree {
                // With the degrees known, the compiler unrolls the sums.
                [3, 3] => self.rows([3, 3], axis, &mut [[Lanes::ZERO; 2]; 4], vertices),
                degree => {
                    let controls = &mut vec![[Lanes::ZERO; 2]; degree[axis] + 1];
                    self.rows([degree[axis], degree[1 - axis]], axis, controls, vertices);
                }
            },
        );
    }

    /// The degrees are those along the rows and across them.
    #[inline(always)]
    fn rows(
        &mut self,
        [p, q]: [usize; 2],
        axis: usize,
        controls: &mut [Control],
        vertices: &mut Vec<Vertex>,
    ) {
        self.along.tabulate(p);
        self.across.tabulate(q);
        let net = &self.patch.net[..(p + 1) * (q + 1)];
        let strides = if axis == 0 { [q + 1, 1] } else { [1, p + 1] };
        let (parameters, bases) = (&self.along.parameters[..], &self.along.basis[..]);
        vertices.reserve(parameters.len() * self.across.parameters.len());
        for (row, &at) in self.across.parameters.iter().enumerate() {
            let (basis, lane) = (&self.across.basis[row / LANES * (q + 1)..][..q + 1], row % LANES);
            // Here the lanes are the homogeneous coordinates.
            for (k, control) in controls.iter_mut().enumerate() {
                let [mut h, mut across] = [Lanes::ZERO; 2];
                for (i, [values, slopes]) in basis.iter().enumerate() {
                    let point = Lanes(DVec4::to_array(&net[k * strides[0] + i * strides[1]]));
                    h = h + point * values.0[lane];
                    across = across + point * slopes.0[lane];
                }
                *control = [h, across];
            }
            for (four, basis) in parameters.chunks(LANES).zip(bases.chunks_exact(p + 1)) {
                let [x, y, z, nx, ny, nz, sureness] = &self.four(controls, basis, axis);
                for (lane, &t) in four.iter().enumerate() {
                    let local = if axis == 0 { DVec2::new(t, at) } else { DVec2::new(at, t) };
                    let normal = match sureness.0[lane] > 0.0 {
                        true => DVec3::new(nx.0[lane], ny.0[lane], nz.0[lane]),
                        false => self.limit_normal(local),
                    };
                    let point = DVec3::new(x.0[lane], y.0[lane], z.0[lane]);
                    vertices.push(Vertex { point, normal, local });
                }
            }
        }
    }

    /// The coordinates of four points and of their normals, and last a number that is positive
    /// where the normal is more than rounding.
    #[inline(always)]
    fn four(&self, controls: &[Control], basis: &[[Lanes; 2]], axis: usize) -> [Lanes; 7] {
        let [w, w_along, w_across] = sums(controls, basis, 3);
        let scale = Lanes::splat(1.0) / w;
        let [mut point, mut u, mut v] = [[Lanes::ZERO; 3]; 3];
        for k in 0..3 {
            let [h, along, across] = sums(controls, basis, k);
            point[k] = h * scale;
            u[k] = (along - point[k] * w_along) * scale;
            v[k] = (across - point[k] * w_across) * scale;
        }
        let [x, y, z] =
            [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
        let (area, lost) =
            (squared([x, y, z]), (squared(u) + squared(v)) * (self.noise * self.noise));
        // Rows along v have the partials in the other order.
        let unit = Lanes::splat(if axis == 0 { 1.0 } else { -1.0 }) / area.sqrt();
        [point[0], point[1], point[2], x * unit, y * unit, z * unit, area - lost]
    }

    /// Where a patch has shrunk to a curve any normal will do, since no triangle is left.
    #[cold]
    fn limit_normal(&self, local: DVec2) -> DVec3 {
        let normal = self.patch.limit_normal(local, &self.patch.jet(local), self.noise);
        normal.filter(|normal| normal.is_finite()).unwrap_or(DVec3::Z)
    }
}

/// One homogeneous coordinate, with its derivatives along the row and across it.
#[inline(always)]
fn sums(controls: &[Control], basis: &[[Lanes; 2]], coordinate: usize) -> [Lanes; 3] {
    let [mut h, mut along, mut across] = [Lanes::ZERO; 3];
    for ([control, derivative], &[values, slopes]) in controls.iter().zip(basis) {
        h = h + values * control.0[coordinate];
        along = along + slopes * control.0[coordinate];
        across = across + values * derivative.0[coordinate];
    }
    [h, along, across]
}

#[inline(always)]
fn squared([x, y, z]: [Lanes; 3]) -> Lanes {
    x * x + y * y + z * z
}
