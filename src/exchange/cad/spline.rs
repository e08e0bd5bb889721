//! Curves and surfaces from the numbers in a file. Curves stay open here, so that they can be
//! trimmed and joined.

use std::f64::consts::TAU;

use glam::{DAffine3, DVec3};

use super::{border, resolution};
use crate::engine::bounds::Bounds;
use crate::engine::curve::limits::{check_count, check_degree};
use crate::engine::curve::{Control, Curve, CurveError, Ellipse, Ends, Knots};
use crate::engine::surface::{Direction, Surface, SurfaceError};
use crate::exchange::{Outcome, seam};

/// A parameter this near a knot, as a share of the span, is that knot written with fewer digits.
const AT_KNOT: f64 = 1e-6;

/// Angles that differ from a full turn by less than this make one.
const FULL_TURN_SLACK: f64 = 1e-7;

/// Joining raises every piece to the highest degree among them, which gets slow past this.
const HIGHEST_JOINED: usize = 9;

/// Composite curves may hold each other twice over, and so double with each line of a file.
const MOST_PIECES: usize = 20_000;

/// One direction of a spline, as a file gives it.
pub struct Basis {
    pub degree: usize,
    pub count: usize,
    /// The full knot vector.
    pub knots: Vec<f64>,
}

impl Basis {
    fn check(&self) -> Result<(), CurveError> {
        check_degree(self.degree)?;
        check_count("knots", self.knots.len(), self.count + self.degree + 1)?;
        Knots::open_full(self.degree, &self.knots).map(drop)
    }
}

pub fn weighted(points: Vec<DVec3>, weights: Option<Vec<f64>>) -> Outcome<Vec<Control<DVec3>>> {
    let weights = weights.unwrap_or_else(|| vec![1.0; points.len()]);
    check_count("weights", weights.len(), points.len())?;
    Ok(points.into_iter().zip(weights).map(|(at, weight)| Control::weighted(at, weight)).collect())
}

/// One curve, or several if it has gaps.
pub fn curves(controls: Vec<Control<DVec3>>, basis: &Basis) -> Outcome<Vec<Curve<DVec3>>> {
    basis.check()?;
    Ok(seam::unbroken_parts(controls, basis.degree, &basis.knots)?)
}

/// One surface, or several if it has gaps. The control points come row by row, v fastest.
pub fn surfaces(mut controls: Vec<Control<DVec3>>, bases: &[Basis; 2]) -> Outcome<Vec<Surface>> {
    let counts @ [rows, columns] = bases.each_ref().map(|basis| basis.count);
    check_count("control points", controls.len(), rows * columns)?;
    let slack = seam::slack(Bounds::of(controls.iter().map(Control::point)));
    let mut runs = |along: Direction| {
        let (basis, across) = (&bases[along as usize], counts[along.other() as usize]);
        let index = |step: usize, row: usize| match along {
            Direction::U => step * columns + row,
            Direction::V => row * columns + step,
        };
        let join = |before: usize, after: usize| {
            let side = |step| (0..across).map(|row| controls[index(step, row)]).collect::<Vec<_>>();
            let is_joined = border::coincide(&side(before), &side(after), slack);
            for row in (0..across).filter(|_| is_joined) {
                controls[index(after, row)].point = controls[index(before, row)].point;
            }
            is_joined
        };
        seam::unbroken_runs(basis.degree, &basis.knots, join)
    };
    for (basis, along) in bases.iter().zip(Direction::BOTH) {
        basis.check().map_err(|cause| SurfaceError::Along(along, cause))?;
    }
    let (along_u, along_v) = (runs(Direction::U)?, runs(Direction::V)?);
    let mut parts = Vec::new();
    for (rows, u) in &along_u {
        for (run, v) in &along_v {
            let net = rows.clone().flat_map(|row| &controls[row * columns..][run.clone()]);
            parts.push(Surface::new(net.copied().collect(), [u.clone(), v.clone()])?);
        }
    }
    Ok(parts)
}

/// The full knot vector of open knots.
pub fn full_knots(knots: &Knots) -> Vec<f64> {
    let short = knots.values();
    [&short[..1], short, &short[short.len() - 1..]].concat()
}

/// The same shape, with the outer rows of its net as its borders.
pub fn with_bezier_ends(surface: &Surface) -> Result<Surface, SurfaceError> {
    let is_clamped = |knots: &Knots| {
        let spans = knots.all_spans();
        let has_length = |span: isize| knots.knot(span) < knots.knot(span + 1);
        knots.ends() == Ends::Bezier && has_length(spans.start) && has_length(spans.end - 1)
    };
    match Direction::BOTH.into_iter().all(|along| is_clamped(surface.knots(along))) {
        true => Ok(surface.clone()),
        false => surface.clamped(),
    }
}

/// The part of the domain that lies in `range`, if any does.
fn overlap(knots: &Knots, range: [f64; 2]) -> Option<[f64; 2]> {
    let [start, end] = knots.domain();
    let [from, to] = range.map(|t| {
        let (t, span @ [low, high]) = (t.clamp(start, end), knots.span_domain(knots.span_at(t)));
        span.into_iter().find(|knot| (knot - t).abs() <= AT_KNOT * (high - low)).unwrap_or(t)
    });
    (from < to).then_some([from, to])
}

/// What lies in a range of parameters. A curve that is all inside it keeps its knots.
pub fn curves_within(curves: &[Curve<DVec3>], range: [f64; 2]) -> Outcome<Vec<Curve<DVec3>>> {
    let part = |curve: &Curve<DVec3>| {
        let part @ [from, to] = overlap(curve.knots(), range)?;
        Some(if part == curve.domain() { Ok(curve.clone()) } else { curve.segment(from, to) })
    };
    Ok(curves.iter().filter_map(part).collect::<Result<_, _>>()?)
}

/// What lies in a range of u and one of v.
pub fn surfaces_within(surfaces: Vec<Surface>, ranges: [[f64; 2]; 2]) -> Outcome<Vec<Surface>> {
    let mut parts = Vec::new();
    for mut surface in surfaces {
        let within = |along: Direction| overlap(surface.knots(along), ranges[along as usize]);
        let [Some(u), Some(v)] = Direction::BOTH.map(within) else { continue };
        for (along, part @ [from, to]) in Direction::BOTH.into_iter().zip([u, v]) {
            if part != surface.knots(along).domain() {
                surface = surface.along(along, |row| row.segment(from, to))?;
            }
        }
        parts.push(surface);
    }
    if parts.is_empty() { Err(OUTSIDE.into()) } else { Ok(parts) }
}

pub const OUTSIDE: &str = "its range of parameters lies outside its knots";

pub fn polyline(points: Vec<DVec3>) -> Outcome<Curve<DVec3>> {
    let knots = Knots::even(1, points.len(), Ends::Bezier)?;
    Ok(if points.len() == 2 { Curve::bezier(points)? } else { Curve::bspline(points, knots)? })
}

/// The arc forward from one angle to the next. Equal angles make a full turn.
pub fn arc(ellipse: Ellipse<DVec3>, [start, end]: [f64; 2]) -> Outcome<Curve<DVec3>> {
    let sweep = (end - start).rem_euclid(TAU);
    if !sweep.is_finite() {
        return Err("it has no size".into());
    }
    let is_whole = sweep.min(TAU - sweep) < FULL_TURN_SLACK;
    Ok(Curve::from_spans(&ellipse.arc(start % TAU, if is_whole { TAU } else { sweep }), false)?)
}

/// An arc of a conic, from its ends, the meeting of their tangents, and the weight there.
pub fn conic(points: [DVec3; 3], weight: f64) -> Outcome<Curve<DVec3>> {
    Ok(Curve::bezier(points)?.with_weights(&[1.0, weight, 1.0])?)
}

/// The pieces of a composite curve, given those of each member.
pub fn composite(
    members: impl Iterator<Item = Outcome<Vec<Curve<DVec3>>>>,
) -> Outcome<Vec<Curve<DVec3>>> {
    let mut pieces = Vec::new();
    for member in members {
        pieces.extend(member?);
        if pieces.len() > MOST_PIECES {
            return Err(format!("a composite curve has more than {MOST_PIECES} pieces").into());
        }
    }
    if pieces.is_empty() { Err("a composite curve is empty".into()) } else { Ok(pieces) }
}

pub fn reversed(chain: &[Curve<DVec3>]) -> Outcome<Vec<Curve<DVec3>>> {
    Ok(chain.iter().rev().map(Curve::reverse).collect::<Result<_, _>>()?)
}

/// Makes one curve of each run in which a curve starts where the one before it ends.
pub fn joined(chain: Vec<Curve<DVec3>>) -> Outcome<Vec<Curve<DVec3>>> {
    let degrees = || chain.iter().map(Curve::degree);
    if chain.len() < 2 || degrees().max() > degrees().min().max(Some(HIGHEST_JOINED)) {
        return Ok(chain);
    }
    let slack =
        resolution(chain.iter().map(Curve::control_bounds).fold(Bounds::empty(), Bounds::union));
    let clamped = |curve: &Curve<DVec3>| curve.segment(curve.domain()[0], curve.domain()[1]);
    let chain: Vec<_> = chain.iter().map(clamped).collect::<Result<_, _>>()?;
    let meet = |a: &Curve<DVec3>, b: &Curve<DVec3>| {
        a.controls()[a.controls().len() - 1].point.distance(b.controls()[0].point) <= slack
    };
    let join = |run: &[Curve<DVec3>]| match run {
        [only] => Ok(only.clone()),
        _ => Curve::spliced(run, meet(&run[run.len() - 1], &run[0])),
    };
    Ok(chain.chunk_by(meet).map(join).collect::<Result<_, _>>()?)
}

/// Without a transform, even the sign of a zero stays.
pub fn moved(transform: DAffine3) -> impl Fn(DVec3) -> DVec3 {
    let is_identity = transform == DAffine3::IDENTITY;
    move |point| if is_identity { point } else { transform.transform_point3(point) }
}

pub fn mapped(surface: &Surface, transform: DAffine3) -> Result<Surface, SurfaceError> {
    let moved = moved(transform);
    let image = |control: &Control<DVec3>| Control { point: moved(control.point), ..*control };
    surface.with_controls(surface.controls().iter().map(image).collect())
}
