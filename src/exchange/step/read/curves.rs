//! Bounded curves: splines, polylines, whole ellipses, trimmed and composite curves, and edges.

use std::f64::consts::TAU;

use glam::{DAffine3, DVec3};

use super::entity::{Entity, Field};
use super::place::{direction, frame, point};
use super::splines;
use crate::document::limits::{DEEPEST, Refusal};
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Curve, Ellipse};
use crate::exchange::Outcome;
use crate::exchange::cad::{Budget, resolution, spline};

type Pieces = Vec<Curve<DVec3>>;

/// Where a curve is cut.
#[derive(Clone, Copy)]
enum Trim {
    Point(DVec3),
    Parameter(f64),
}

pub fn is_bounded(entity: Entity<'_>) -> bool {
    splines::is_curve(entity)
        || is_on_surface(entity)
        || matches!(
            entity.kind(),
            "POLYLINE" | "CIRCLE" | "ELLIPSE" | "TRIMMED_CURVE" | "COMPOSITE_CURVE" | "EDGE_CURVE"
        )
}

fn is_on_surface(entity: Entity<'_>) -> bool {
    matches!(
        entity.kind(),
        "SURFACE_CURVE" | "SEAM_CURVE" | "INTERSECTION_CURVE" | "BOUNDED_SURFACE_CURVE"
    )
}

#[derive(Clone, Copy)]
pub struct Curves {
    /// The file's unit of angle.
    radians: f64,
    depth: usize,
}

impl Curves {
    pub fn new(radians: f64) -> Self {
        Self { radians, depth: 0 }
    }

    fn deeper(self, entity: Entity<'_>) -> Outcome<Self> {
        entity.file.budget.spend(Budget::CURVE)?;
        match self.depth < DEEPEST {
            true => Ok(Self { depth: self.depth + 1, ..self }),
            false => Err(Refusal(format!(
                "{entity} is a part of itself, or nested more than {DEEPEST} deep"
            ))
            .into()),
        }
    }

    /// The pieces, in the order of travel.
    pub fn read(self, entity: Entity<'_>) -> Outcome<Pieces> {
        let (inner, field) = (self.deeper(entity)?, |index| entity.own(entity.kind(), 1, index));
        match entity.kind() {
            _ if splines::is_curve(entity) => splines::curves(entity),
            _ if is_on_surface(entity) => inner.read(field(0).entity()?),
            "POLYLINE" => Ok(vec![spline::polyline(field(0).each(point)?)?]),
            "CIRCLE" | "ELLIPSE" => {
                Ok(vec![spline::arc(ellipse(conic_frame(entity)?), [0.0, TAU])?])
            }
            "COMPOSITE_CURVE" => {
                let segment = |segment: Entity<'_>| {
                    let pieces = inner.read(segment.field(2).entity()?)?;
                    if segment.field(1).is_false() { spline::reversed(&pieces) } else { Ok(pieces) }
                };
                spline::composite(field(0).each(Field::entity)?.into_iter().map(segment))
            }
            "TRIMMED_CURVE" => {
                let basis = field(0).entity()?;
                let prefers_parameter =
                    splines::is_curve(basis) && field(4).choice() == Some("PARAMETER");
                let trims =
                    [trim(field(1), prefers_parameter)?, trim(field(2), prefers_parameter)?];
                inner.trimmed(basis, trims, field(3).is_false())
            }
            "EDGE_CURVE" => {
                let vertex = |index| point(field(index).entity()?.field(1)).map(Trim::Point);
                inner.trimmed(field(2).entity()?, [vertex(0)?, vertex(1)?], field(3).is_false())
            }
            _ => Err(format!("{entity} is a kind of curve that is not read").into()),
        }
    }

    fn trimmed(
        self,
        basis: Entity<'_>,
        [from, to]: [Trim; 2],
        is_backward: bool,
    ) -> Outcome<Pieces> {
        if is_backward {
            return spline::reversed(&self.trimmed(basis, [to, from], false)?);
        }
        let parameters = |unit: f64, of_point: &dyn Fn(DVec3) -> f64| {
            [from, to].map(|trim| match trim {
                Trim::Point(point) => of_point(point),
                Trim::Parameter(t) => t * unit,
            })
        };
        let curve = match basis.kind() {
            _ if is_on_surface(basis) => {
                return self.deeper(basis)?.trimmed(basis.field(1).entity()?, [from, to], false);
            }
            "LINE" => {
                let (origin, vector) = (point(basis.field(1))?, basis.field(2).entity()?);
                let step = direction(vector.field(1))? * vector.field(2).number()?;
                let end = |trim| match trim {
                    Trim::Point(point) => point,
                    Trim::Parameter(t) => origin + step * t,
                };
                spline::polyline(vec![end(from), end(to)])?
            }
            kind @ ("CIRCLE" | "ELLIPSE" | "PARABOLA" | "HYPERBOLA") => {
                let frame = conic_frame(basis)?;
                let local = |point| frame.inverse().transform_point3(point);
                let placed = |points: [[f64; 2]; 3]| {
                    points.map(|[x, y]| frame.transform_point3(DVec3::new(x, y, 0.0)))
                };
                match kind {
                    "PARABOLA" => {
                        let [s, t] = parameters(1.0, &|point| 0.5 * local(point).y);
                        spline::conic(
                            placed([[s * s, 2.0 * s], [s * t, s + t], [t * t, 2.0 * t]]),
                            1.0,
                        )?
                    }
                    "HYPERBOLA" => {
                        let [s, t] = parameters(1.0, &|point| local(point).y.asinh());
                        let (weight, at) = ((0.5 * (t - s)).cosh(), |t: f64| [t.cosh(), t.sinh()]);
                        spline::conic(
                            placed([at(s), at(s.midpoint(t)).map(|x| x / weight), at(t)]),
                            weight,
                        )?
                    }
                    _ => spline::arc(
                        ellipse(frame),
                        parameters(self.radians, &|point| local(point).truncate().to_angle()),
                    )?,
                }
            }
            kind => {
                let mut pieces = self.read(basis)?;
                if !(splines::is_curve(basis) || kind == "POLYLINE") {
                    if !matches!([from, to], [Trim::Point(_), Trim::Point(_)]) {
                        return Err(format!("{basis} can only be trimmed by points").into());
                    }
                    pieces = spline::joined(pieces)?;
                }
                return between(&pieces, [from, to]);
            }
        };
        Ok(vec![curve])
    }
}

/// A trim may be given both ways. Programs disagree on the parameters of conics, so there the
/// point is safer.
fn trim(field: Field<'_>, prefers_parameter: bool) -> Outcome<Trim> {
    let read =
        |it: Field<'_>| it.number().map(Trim::Parameter).or_else(|_| point(it).map(Trim::Point));
    let trims = field.each(read)?;
    let preferred =
        trims.iter().find(|trim| matches!(trim, Trim::Parameter(_)) == prefers_parameter);
    Ok(*preferred.or(trims.first()).ok_or("a trim is missing")?)
}

/// The map from the plane in which the conic has its unit size.
fn conic_frame(conic: Entity<'_>) -> Outcome<DAffine3> {
    let x = conic.field(2).number()?;
    let y = conic.field(3).given().map_or(Ok(x), Field::number)?;
    if x == 0.0 || y == 0.0 {
        return Err(format!("{conic} has no size").into());
    }
    Ok(frame(conic.field(1).entity()?)? * DAffine3::from_scale(DVec3::new(x, y, 1.0)))
}

fn ellipse(frame: DAffine3) -> Ellipse<DVec3> {
    Ellipse { centre: frame.translation, axes: [frame.x_axis, frame.y_axis] }
}

/// Forward from one trim to the other, and across the seam if the curve is closed.
fn between(pieces: &[Curve<DVec3>], [from, to]: [Trim; 2]) -> Outcome<Pieces> {
    let ([first, ..], [.., last]) = (pieces, pieces) else {
        return Err("the curve is empty".into());
    };
    let (start, end) = (first.domain()[0], last.domain()[1]);
    let (head, tail) = (first.sample(start)?.point, last.sample(end)?.point);
    let slack =
        resolution(pieces.iter().map(Curve::control_bounds).fold(Bounds::empty(), Bounds::union));
    let parameter = |trim: Trim, (usual, there): (f64, DVec3)| match trim {
        Trim::Parameter(t) => t,
        Trim::Point(point) if point.distance(there) <= slack => usual,
        Trim::Point(point) => {
            let feet = pieces.iter().map(|piece| piece.spans().nearest(point));
            feet.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(usual, |(t, _)| t)
        }
    };
    let (from, to) = (parameter(from, (start, head)), parameter(to, (end, tail)));
    let within = |range| spline::curves_within(pieces, range);
    let part = match (from < to, head.distance(tail) <= slack) {
        (true, false) => within([from, to])?,
        (true, true) => {
            // The parameter of a closed curve may run on past either end.
            let turn = |turns: f64| within([from, to].map(|t| t + turns * (end - start)));
            [turn(1.0)?, turn(0.0)?, turn(-1.0)?].concat()
        }
        (false, true) => [within([from, end])?, within([start, to])?].concat(),
        (false, false) => spline::reversed(&within([to, from])?)?,
    };
    if part.is_empty() { Err(spline::OUTSIDE.into()) } else { Ok(part) }
}
