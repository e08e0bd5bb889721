//! The triangles of all patches, on one list of points.

use std::collections::HashMap;

use glam::DVec3;

use crate::engine::surface::mesh::PatchMesh;

pub struct Shell {
    /// All different, in the order in which the triangles first use them.
    pub points: Vec<DVec3>,
    pub triangles: Vec<[u32; 3]>,
}

impl Shell {
    /// Joins the vertices that `round` makes equal. The triangles keep their order.
    pub fn welded<'a>(
        meshes: impl Iterator<Item = &'a PatchMesh>,
        round: impl Fn(DVec3) -> DVec3,
    ) -> Self {
        let (mut points, mut triangles) = (Numbering::default(), Vec::new());
        for mesh in meshes {
            let mut numbers = vec![None; mesh.vertices.len()];
            let mut number = |index: u32| {
                let point = mesh.vertices[index as usize].point;
                *numbers[index as usize].get_or_insert_with(|| points.number(round(point)))
            };
            triangles.extend(mesh.triangles.iter().map(|triangle| triangle.map(&mut number)));
        }
        Self { points: points.values, triangles }
    }

    pub fn corners(&self, triangle: [u32; 3]) -> [DVec3; 3] {
        triangle.map(|index| self.points[index as usize])
    }

    /// `None` for a triangle without area.
    pub fn normal(&self, triangle: [u32; 3]) -> Option<DVec3> {
        let [a, b, c] = self.corners(triangle);
        (b - a).cross(c - a).try_normalize()
    }
}

/// Gives equal vectors one number, counting from 0.
#[derive(Default)]
pub struct Numbering {
    pub values: Vec<DVec3>,
    numbers: HashMap<[u64; 3], u32>,
}

impl Numbering {
    pub fn number(&mut self, value: DVec3) -> u32 {
        // Adding zero turns −0 into 0, whose bits differ.
        let value = value + DVec3::ZERO;
        *self.numbers.entry(value.to_array().map(f64::to_bits)).or_insert_with(|| {
            self.values.push(value);
            self.values.len() as u32 - 1
        })
    }
}

/// In the direction in which the triangle runs through them.
pub fn edges([a, b, c]: [u32; 3]) -> [[u32; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}
