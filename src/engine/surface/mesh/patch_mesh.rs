//! The triangles of one patch, and where a ray meets them.

use std::sync::Arc;

use glam::{DVec2, DVec3};

use crate::engine::bounds::Bounds;
use crate::engine::surface::Patch;

/// Triangles reach this share past their sides, so that rounding lets no ray through between two.
const OVERLAP: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    pub point: DVec3,
    /// Always a unit vector: at a pole, the limit from inside the patch.
    pub normal: DVec3,
    /// In the patch's `[0, 1]²`.
    pub local: DVec2,
}

#[derive(Debug)]
pub struct PatchMesh {
    pub patch: Arc<Patch>,
    pub vertices: Vec<Vertex>,
    /// Counterclockwise about `Sᵤ × Sᵥ`. Each has an area.
    pub triangles: Vec<[u32; 3]>,
    pub bounds: Bounds<DVec3>,
}

impl PatchMesh {
    pub(super) fn new(patch: Arc<Patch>, vertices: Vec<Vertex>, triangles: Vec<[u32; 3]>) -> Self {
        let bounds = Bounds::of(vertices.iter().map(|vertex| vertex.point));
        Self { patch, vertices, triangles, bounds }
    }

    /// Where the ray first meets a triangle, from either side: how many times `direction` that is
    /// from `origin`, and the local parameters there.
    pub fn hit(&self, origin: DVec3, direction: DVec3) -> Option<(f64, DVec2)> {
        if !crosses(&self.bounds.grown(OVERLAP * self.bounds.size()), origin, direction) {
            return None;
        }
        // Cramer's rule, as Möller and Trumbore arrange it.
        let meeting = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| &self.vertices[index as usize]);
            let (ab, ac, away) = (b.point - a.point, c.point - a.point, origin - a.point);
            let (p, q) = (direction.cross(ac), away.cross(ab));
            let found = DVec3::new(away.dot(p), direction.dot(q), ac.dot(q)) / ab.dot(p);
            let [s, t, along] = found.to_array();
            let local = a.local + s * (b.local - a.local) + t * (c.local - a.local);
            (s >= -OVERLAP && t >= -OVERLAP && s + t <= 1.0 + OVERLAP && along >= 0.0)
                .then(|| (along, local.clamp(DVec2::ZERO, DVec2::ONE)))
        };
        self.triangles.iter().filter_map(meeting).min_by(|a, b| a.0.total_cmp(&b.0))
    }
}

fn crosses(bounds: &Bounds<DVec3>, origin: DVec3, direction: DVec3) -> bool {
    let (mut enters, mut leaves) = (0.0, f64::INFINITY);
    for axis in 0..3 {
        let [a, b] =
            [bounds.min(), bounds.max()].map(|side| (side - origin)[axis] / direction[axis]);
        (enters, leaves) = (a.min(b).max(enters), a.max(b).min(leaves));
    }
    enters <= leaves
}
