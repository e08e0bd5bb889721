//! Fills and wide strokes, cut into triangles by lyon.

use egui::epaint::{Mesh, Vertex, WHITE_UV};
use egui::{Color32, Pos2, Stroke, pos2};
use lyon_tessellation::geometry_builder::Positions;
use lyon_tessellation::math::{Point, point};
use lyon_tessellation::path::{Path, Polygon};
use lyon_tessellation::{
    BuffersBuilder, FillOptions, FillTessellator, LineCap, LineJoin, StrokeOptions,
    StrokeTessellator, VertexBuffers,
};

pub fn fill(
    rings: impl Iterator<Item = Vec<Pos2>>,
    even_odd: bool,
    colour: Color32,
    mesh: &mut Mesh,
) {
    let (options, mut triangles) = (
        if even_odd { FillOptions::even_odd() } else { FillOptions::non_zero() },
        VertexBuffers::new(),
    );
    if FillTessellator::new()
        .tessellate_path(
            &path(rings),
            &options,
            &mut BuffersBuilder::new(&mut triangles, Positions),
        )
        .is_ok()
    {
        append(triangles, colour, mesh);
    }
}

pub fn stroke(lines: impl Iterator<Item = Vec<Pos2>>, stroke: Stroke, mesh: &mut Mesh) {
    let options = StrokeOptions::default()
        .with_line_width(stroke.width)
        .with_line_join(LineJoin::Round)
        .with_line_cap(LineCap::Round);
    let mut triangles = VertexBuffers::new();
    if StrokeTessellator::new()
        .tessellate_path(
            &path(lines),
            &options,
            &mut BuffersBuilder::new(&mut triangles, Positions),
        )
        .is_ok()
    {
        append(triangles, stroke.color, mesh);
    }
}

fn path(lines: impl Iterator<Item = Vec<Pos2>>) -> Path {
    let mut builder = Path::builder();
    for line in lines.filter(|line| line.iter().all(|at| at.is_finite())) {
        builder.add_polygon(Polygon {
            points: &line.iter().map(|at| point(at.x, at.y)).collect::<Vec<_>>(),
            closed: false,
        });
    }
    builder.build()
}

fn append(triangles: VertexBuffers<Point, u32>, color: Color32, mesh: &mut Mesh) {
    let vertices = triangles
        .vertices
        .iter()
        .map(|at| Vertex { pos: pos2(at.x, at.y), uv: WHITE_UV, color })
        .collect();
    mesh.append(Mesh { indices: triangles.indices, vertices, texture_id: mesh.texture_id });
}
