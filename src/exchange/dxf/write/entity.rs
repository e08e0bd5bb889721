//! The entities that are written, and their groups.

use std::f64::consts::TAU;
use std::iter::once;

use glam::{DVec2, DVec3};

use super::frame::MODEL_SPACE;
use super::groups::{Groups, Handle};
use super::recognise::Arc;
use crate::document::Rgb;
use crate::engine::curve::{Curve, CurveError};
use crate::exchange::dxf::bulge::Segment;
use crate::exchange::dxf::{CLOSED, POLYLINE_IN_SPACE};

/// Bits of a spline's flags.
const RATIONAL: i64 = 4;
const PLANAR: i64 = 8;

/// The bit of a vertex that belongs to a polyline in space.
const VERTEX_IN_SPACE: i64 = 32;

/// Readers merge knots by an absolute tolerance, so a shorter domain is stretched.
const SHORTEST_DOMAIN: f64 = 1e-2;

pub enum Entity {
    Line(DVec3, DVec3),
    /// Or a part of one, at a height.
    Circle(Arc, f64),
    Ellipse(Arc, f64),
    Polyline {
        segments: Vec<Segment>,
        height: f64,
        is_closed: bool,
    },
    /// A closed one repeats its first point.
    SpacePolyline {
        points: Vec<DVec3>,
        is_closed: bool,
    },
    Spline {
        clamped: Curve<DVec3>,
        is_closed: bool,
    },
}

pub struct Pen<'a> {
    pub layer: &'a str,
    pub colour: Option<Rgb>,
    pub line_weight: Option<u8>,
}

impl Pen<'_> {
    fn begin(&self, out: &mut Groups, kind: &str, class: &str, owner: Handle) {
        out.fresh_record(kind, owner).put(100, "AcDbEntity").put(8, self.layer);
        if let Some(colour) = self.colour {
            out.colour(colour);
        }
        out.put_all(self.line_weight.map(|weight| (370, weight))).put(100, class);
    }
}

impl Entity {
    /// Programs disagree about periodic and floating ends, and about knots that repeat more often
    /// than the degree. All read Bézier ends alike.
    pub fn spline(curve: &Curve<DVec3>) -> Result<Self, CurveError> {
        let mut spline = curve.to_bspline()?;
        if !spline.double_joints().is_empty() {
            spline = Curve::from_spans(&spline.spans(), curve.is_closed())?;
        }
        let [start, end] = spline.domain();
        let mut clamped = match curve.is_closed() {
            true => spline.split(start)?.swap_remove(0),
            false => spline.segment(start, end)?,
        };
        if end - start < SHORTEST_DOMAIN {
            clamped = clamped.with_domain(0.0, 1.0)?;
        }
        Ok(Self::Spline { clamped, is_closed: curve.is_closed() })
    }

    pub fn write(&self, out: &mut Groups, pen: &Pen) {
        match self {
            Self::Line(start, end) => {
                pen.begin(out, "LINE", "AcDbLine", MODEL_SPACE);
                out.point(10, *start).point(11, *end);
            }
            Self::Circle(arc, height) => circle(out, pen, arc, *height),
            Self::Ellipse(arc, height) => ellipse(out, pen, arc, *height),
            Self::Polyline { segments, height, is_closed } => {
                polyline(out, pen, segments, *height, *is_closed)
            }
            Self::SpacePolyline { points, is_closed } => {
                space_polyline(out, pen, points, *is_closed)
            }
            Self::Spline { clamped, is_closed } => spline(out, pen, clamped, *is_closed),
        }
    }
}

fn flag(is_set: bool, bit: i64) -> i64 {
    if is_set { bit } else { 0 }
}

fn circle(out: &mut Groups, pen: &Pen, arc: &Arc, height: f64) {
    let is_whole = arc.sweep == TAU;
    pen.begin(out, if is_whole { "CIRCLE" } else { "ARC" }, "AcDbCircle", MODEL_SPACE);
    out.point(10, arc.ellipse.centre.extend(height)).number(40, arc.radii()[0]);
    if !is_whole {
        let start = arc.ellipse.axes[0].to_angle() + arc.start;
        let degrees = |angle: f64| angle.to_degrees().rem_euclid(360.0);
        out.put(100, "AcDbArc").number(50, degrees(start)).number(51, degrees(start + arc.sweep));
    }
}

fn ellipse(out: &mut Groups, pen: &Pen, arc: &Arc, height: f64) {
    let [start, end] = match arc.sweep == TAU {
        true => [0.0, TAU],
        false => [arc.start, arc.start + arc.sweep].map(|angle| angle.rem_euclid(TAU)),
    };
    pen.begin(out, "ELLIPSE", "AcDbEllipse", MODEL_SPACE);
    out.point(10, arc.ellipse.centre.extend(height)).point(11, arc.ellipse.axes[0].extend(0.0));
    out.point(210, DVec3::Z).number(40, arc.radii()[1] / arc.radii()[0]);
    out.number(41, start).number(42, end);
}

fn polyline(out: &mut Groups, pen: &Pen, segments: &[Segment], height: f64, is_closed: bool) {
    let last = segments.last().filter(|_| !is_closed).map(|last| (last.end, 0.0));
    let vertices: Vec<(DVec2, f64)> =
        segments.iter().map(|segment| (segment.start, segment.bulge)).chain(last).collect();
    pen.begin(out, "LWPOLYLINE", "AcDbPolyline", MODEL_SPACE);
    out.put(90, vertices.len()).put(70, flag(is_closed, CLOSED)).number(38, height);
    for (point, bulge) in vertices {
        out.number(10, point.x).number(20, point.y);
        if bulge != 0.0 {
            out.number(42, bulge);
        }
    }
}

fn space_polyline(out: &mut Groups, pen: &Pen, points: &[DVec3], is_closed: bool) {
    pen.begin(out, "POLYLINE", "AcDb3dPolyline", MODEL_SPACE);
    out.put(66, 1).point(10, DVec3::ZERO).put(70, POLYLINE_IN_SPACE | flag(is_closed, CLOSED));
    let owner = out.last_handle;
    for &point in &points[..points.len() - usize::from(is_closed)] {
        pen.begin(out, "VERTEX", "AcDbVertex", owner);
        out.put(100, "AcDb3dPolylineVertex").point(10, point).put(70, VERTEX_IN_SPACE);
    }
    out.fresh_record("SEQEND", owner).put(100, "AcDbEntity").put(8, pen.layer);
}

fn spline(out: &mut Groups, pen: &Pen, curve: &Curve<DVec3>, is_closed: bool) {
    let (controls, knots, [start, end]) =
        (curve.controls(), curve.knots().values(), curve.domain());
    let (is_level, is_rational) = (curve.control_bounds().extent().z == 0.0, curve.is_rational());
    pen.begin(out, "SPLINE", "AcDbSpline", MODEL_SPACE);
    if is_level {
        out.point(210, DVec3::Z);
    }
    out.put(70, flag(is_closed, CLOSED) | flag(is_rational, RATIONAL) | flag(is_level, PLANAR));
    out.put_all([(71, curve.degree()), (72, knots.len() + 2), (73, controls.len()), (74, 0)]);
    for &knot in once(&start).chain(knots).chain([&end]) {
        out.number(40, knot);
    }
    for control in controls {
        out.point(10, control.point);
        if is_rational {
            out.number(41, control.weight);
        }
    }
}
