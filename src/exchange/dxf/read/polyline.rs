//! LWPOLYLINE, and POLYLINE with its VERTEX records.

use glam::{DAffine3, DVec3};

use super::record::Record;
use super::{plane, spline};
use crate::document::limits::POINTS;
use crate::engine::curve::{Control, Curve};
use crate::exchange::dxf::bulge::Segment;
use crate::exchange::dxf::{CLOSED, POLYLINE_IN_SPACE};
use crate::exchange::{Outcome, seam};

/// Bits of a POLYLINE that is a grid or a set of faces.
const MESH: i64 = 16 | 64;

/// The bit of a vertex that is a control point of a spline-fit polyline, and not on it.
const FRAME: i64 = 16;

/// Group 75 of a polyline that is fitted with a quadratic.
const QUADRATIC: i64 = 5;

const BULGE: u16 = 42;

pub fn is_mesh(record: &Record) -> bool {
    record.setting(70).is_some_and(|flags| flags & MESH != 0)
}

pub fn has_width(records: &[Record]) -> bool {
    let mut groups = records.iter().flat_map(|record| &record.groups);
    groups.any(|group| matches!(group.code, 40 | 41 | 43) && group.number().is_ok_and(|w| w > 0.0))
}

pub fn light(record: &Record) -> Outcome<Curve<DVec3>> {
    in_plane(record, record.points(10, BULGE)?, record.number_or(38, 0.0)?)
}

pub fn heavy(record: &Record, followers: &[Record]) -> Outcome<Curve<DVec3>> {
    let flags = record.flags()?;
    let (is_closed, is_in_space) = (flags & CLOSED != 0, flags & POLYLINE_IN_SPACE != 0);
    let (mut vertices, mut frame) = (Vec::new(), Vec::new());
    for vertex in followers.iter().filter(|follower| follower.kind == "VERTEX") {
        let mut read = || -> Outcome<()> {
            vertex.check()?;
            let point = vertex.point(10)?;
            let row = if is_in_space { point } else { point.with_z(vertex.number_or(BULGE, 0.0)?) };
            if vertex.flags()? & FRAME == 0 {
                vertices.push(row)
            } else {
                frame.push(point)
            }
            Ok(())
        };
        read().map_err(|cause| format!("{vertex}: {cause}"))?;
    }
    // Some programs give the height on the vertices alone.
    let height = match (record.number_or(30, 0.0)?, followers.first()) {
        (0.0, Some(first)) => first.number_or(30, 0.0)?,
        (height, _) => height,
    };
    if vertices.is_empty() && !frame.is_empty() {
        let degree = if record.setting(75) == Some(QUADRATIC) { 2 } else { 3 };
        let to_world = if is_in_space { DAffine3::IDENTITY } else { plane::to_world(record)? };
        let placed = |point: DVec3| if is_in_space { point } else { point.with_z(height) };
        let control = |point| Control::plain(to_world.transform_point3(placed(point)));
        return spline::uniform(frame.into_iter().map(control).collect(), degree, is_closed);
    }
    if !is_in_space {
        return in_plane(record, vertices, height);
    }
    vertices.dedup();
    let is_closed = seam::drop_repeated_start(&mut vertices, |point| point) || is_closed;
    spline::uniform(vertices.into_iter().map(Control::plain).collect(), 1, is_closed)
}

/// Each vertex is x, y, and the bulge of the segment that starts there.
fn in_plane(record: &Record, mut vertices: Vec<DVec3>, height: f64) -> Outcome<Curve<DVec3>> {
    let place = |vertex: DVec3| vertex.with_z(0.0);
    let is_closed =
        seam::drop_repeated_start(&mut vertices, place) || record.flags()? & CLOSED != 0;
    let ends = vertices.iter().skip(1).chain(vertices.first().filter(|_| is_closed));
    let segments = (vertices.iter().zip(ends).filter(|(a, b)| place(**a) != place(**b))).map(
        |(start, end)| Segment { start: start.truncate(), end: end.truncate(), bulge: start.z },
    );
    let count: usize = segments.clone().map(|segment| segment.span_count()).sum();
    let degree = 1 + usize::from(segments.clone().any(|segment| segment.bulge != 0.0));
    POINTS.check(degree * count + usize::from(!is_closed), || record.to_string())?;
    let mut spans = Vec::with_capacity(count);
    segments.for_each(|segment| segment.push_spans(&mut spans));
    if spans.is_empty() {
        return Err("it has no two distinct vertices".into());
    }
    let to_world = plane::to_world(record)?;
    let curve = Curve::from_spans(&spans, is_closed)?.resized::<DVec3>();
    Ok(curve.mapped(|point| to_world.transform_point3(point.with_z(height)))?)
}
