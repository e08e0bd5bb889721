//! Fills, cut into triangles by lyon.

use egui::Pos2;
use lyon_tessellation::geometry_builder::Positions;
use lyon_tessellation::math::{Point, point};
use lyon_tessellation::path::{Path, Polygon};
use lyon_tessellation::{BuffersBuilder, FillOptions, FillTessellator, VertexBuffers};

pub fn triangles(rings: impl Iterator<Item = Vec<Pos2>>, even_odd: bool) -> Vec<[Pos2; 3]> {
    let mut path = Path::builder();
    for ring in rings.filter(|ring| ring.iter().all(|at| at.is_finite())) {
        let points: Vec<_> = ring.iter().map(|at| point(at.x, at.y)).collect();
        path.add_polygon(Polygon { points: &points, closed: false });
    }
    let options = if even_odd { FillOptions::even_odd() } else { FillOptions::non_zero() };
    let mut mesh = VertexBuffers::<Point, u32>::new();
    let mut builder = BuffersBuilder::new(&mut mesh, Positions);
    if FillTessellator::new().tessellate_path(&path.build(), &options, &mut builder).is_err() {
        return Vec::new();
    }
    let corner = |index: u32| Pos2::from(mesh.vertices[index as usize].to_array());
    mesh.indices.as_chunks().0.iter().map(|three| three.map(corner)).collect()
}
