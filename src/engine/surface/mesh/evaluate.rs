//! Points and normals in rows, from tables of the Bernstein polynomials.

use glam::{DVec2, DVec3, DVec4};

use super::Vertex;
use crate::engine::surface::Patch;

/// The Bernstein polynomials of one degree, at several parameters.
#[derive(Default)]
pub struct Table {
    parameters: Vec<f64>,
    /// For each parameter, the value and the slope of each polynomial.
    basis: Vec<[f64; 2]>,
}

impl Table {
    pub fn fill(&mut self, degree: usize, parameters: impl Iterator<Item = f64>) {
        self.parameters.clear();
        self.parameters.extend(parameters);
        self.basis.resize(self.parameters.len() * (degree + 1), [0.0; 2]);
        for (basis, &t) in self.basis.chunks_exact_mut(degree + 1).zip(&self.parameters) {
            basis[0] = [1.0, 0.0];
            for level in 1..=degree {
                let (mut before, n) = (0.0, level as f64);
                for entry in &mut basis[..level] {
                    let lower = entry[0];
                    *entry = [t * before + (1.0 - t) * lower, n * (before - lower)];
                    before = lower;
                }
                basis[level] = [t * before, n * before];
            }
        }
    }
}

pub struct Evaluator<'a> {
    patch: &'a Patch,
    noise: f64,
    across: Table,
    /// The control points of one isocurve, each with its derivative across the curve.
    row: Vec<[DVec4; 2]>,
}

impl<'a> Evaluator<'a> {
    pub fn new(patch: &'a Patch) -> Self {
        Self { patch, noise: patch.noise(), across: Table::default(), row: Vec::new() }
    }

    /// Adds the vertices at the table's parameters along an axis, where the other one is `at`.
    pub fn row(&mut self, axis: usize, at: f64, along: &Table, vertices: &mut Vec<Vertex>) {
        let (patch, strides) = (self.patch, [self.patch.degree[1] + 1, 1]);
        self.across.fill(patch.degree[1 - axis], [at].into_iter());
        self.row.clear();
        self.row.extend((0..=patch.degree[axis]).map(|k| {
            let terms = self.across.basis.iter().enumerate();
            terms.fold([DVec4::ZERO; 2], |[h, across], (i, &[value, slope])| {
                let control = patch.net[k * strides[axis] + i * strides[1 - axis]];
                [h + control * value, across + control * slope]
            })
        }));
        let places = along.basis.chunks_exact(self.row.len()).zip(&along.parameters);
        vertices.extend(places.map(|(basis, &t)| {
            let [mut h, mut along, mut across] = [DVec4::ZERO; 3];
            for (&[control, derivative], &[value, slope]) in self.row.iter().zip(basis) {
                h += control * value;
                along += control * slope;
                across += derivative * value;
            }
            match axis {
                0 => self.vertex(DVec2::new(t, at), h, along, across),
                _ => self.vertex(DVec2::new(at, t), h, across, along),
            }
        }));
    }

    #[inline]
    fn vertex(&self, local: DVec2, h: DVec4, hu: DVec4, hv: DVec4) -> Vertex {
        let scale = h.w.recip();
        let point = h.truncate() * scale;
        let partial = |derivative: DVec4| (derivative.truncate() - point * derivative.w) * scale;
        let (u, v) = (partial(hu), partial(hv));
        let cross = u.cross(v);
        let lost = self.noise * self.noise * (u.length_squared() + v.length_squared());
        let normal = if cross.length_squared() > lost {
            cross.normalize()
        } else {
            self.limit_normal(local)
        };
        Vertex { point, normal, local }
    }

    /// Where a patch has shrunk to a curve any normal will do, since no triangle is left.
    #[cold]
    fn limit_normal(&self, local: DVec2) -> DVec3 {
        let normal = self.patch.limit_normal(local, &self.patch.jet(local), self.noise);
        normal.filter(|normal| normal.is_finite()).unwrap_or(DVec3::Z)
    }
}
