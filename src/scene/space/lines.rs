//! The lines that are drawn on a patch.

use glam::DVec3;

use crate::engine::curve::Span;
use crate::engine::surface::Direction;
use crate::engine::surface::mesh::PatchMesh;

type Domain = [[f64; 2]; 2];

#[derive(Clone, Copy, PartialEq)]
pub enum Lines {
    Triangles,
    /// About this many each way across the surface, and those at the knots.
    Isocurves(usize),
    Borders,
}

impl Lines {
    /// `whole` is the surface's domain.
    pub fn add(self, mesh: &PatchMesh, whole: Domain, tolerance: f64, to: &mut Vec<[DVec3; 2]>) {
        match self {
            Self::Triangles => {
                // An inner edge is run both ways, so it is taken once. Borders are taken whole.
                let edges = mesh.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
                let ends =
                    edges.filter(|[a, b]| a < b).map(|e| e.map(|k| mesh.vertices[k as usize]));
                let is_border = |a: f64, b: f64| a == b && (a == 0.0 || a == 1.0);
                to.extend(
                    ends.filter(|[a, b]| {
                        !(0..2).any(|axis| is_border(a.local[axis], b.local[axis]))
                    })
                    .map(|[a, b]| [a.point, b.point]),
                );
            }
            Self::Isocurves(count) => {
                for along in Direction::BOTH {
                    let across = along.other() as usize;
                    let share = mesh.patch.widths()[across] / (whole[across][1] - whole[across][0]);
                    // Powers of two let the lines run on from a patch into a smaller one.
                    let strips = (share * count as f64).log2().round().exp2();
                    for strip in 1..strips as usize {
                        let curve = mesh.patch.isocurve(along, strip as f64 / strips);
                        to.extend(segments(&flattened(&[curve], tolerance)));
                    }
                }
            }
            Self::Borders => {}
        }
        // The far sides are the near sides of the next patches.
        for (along, end) in SIDES {
            if end == 0 || is_outer(mesh, whole, along, end) {
                to.extend(segments(&side(mesh, along, end)));
            }
        }
    }
}

/// Each runs along a direction, at the start or the end of the other.
pub const SIDES: [(Direction, usize); 4] =
    [(Direction::U, 0), (Direction::U, 1), (Direction::V, 0), (Direction::V, 1)];

pub fn is_outer(mesh: &PatchMesh, whole: Domain, along: Direction, end: usize) -> bool {
    let across = along.other() as usize;
    mesh.patch.domain[across][end] == whole[across][end]
}

/// Through the mesh's own vertices, so that the line is exactly where the triangles stop.
pub fn side(mesh: &PatchMesh, along: Direction, end: usize) -> Vec<DVec3> {
    let (curve, axis) = (mesh.patch.isocurve(along, end as f64), along as usize);
    let mut inner: Vec<_> = (mesh.vertices.iter())
        .filter(|vertex| vertex.local[1 - axis] == end as f64 && vertex.local[axis].fract() != 0.0)
        .collect();
    inner.sort_unstable_by(|a, b| a.local[axis].total_cmp(&b.local[axis]));
    let inner = inner.into_iter().map(|vertex| vertex.point);
    [curve.start()].into_iter().chain(inner).chain([curve.end()]).collect()
}

/// The polyline of spans that follow one another.
pub fn flattened(spans: &[Span<DVec3>], tolerance: f64) -> Vec<DVec3> {
    let mut points: Vec<_> = spans.first().map(Span::start).into_iter().collect();
    spans.iter().for_each(|span| span.flatten_into(tolerance, None, &mut points));
    points
}

pub fn segments(polyline: &[DVec3]) -> impl Iterator<Item = [DVec3; 2]> {
    polyline.windows(2).map(|pair| [pair[0], pair[1]]).filter(|[from, to]| from != to)
}
