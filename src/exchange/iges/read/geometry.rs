//! The entities that are curves and surfaces, each in its own coordinates.

use glam::{DMat2, DVec2, DVec3, dvec2};

use super::entity::Entity;
use crate::document::limits::POINTS;
use crate::engine::curve::limits::check_degree;
use crate::engine::curve::{Curve, Ellipse};
use crate::engine::surface::Surface;
use crate::exchange::Outcome;
use crate::exchange::cad::spline::{self, Basis};

/// The form of a conic that calls itself a parabola.
const PARABOLA: i64 = 3;

/// Entity 100: counterclockwise, in a plane of constant z.
pub fn arc(entity: &Entity<'_>) -> Outcome<Curve<DVec3>> {
    let [z, x, y, start_x, start_y, end_x, end_y] = entity.array(1)?;
    let (centre, ends) = (dvec2(x, y), [dvec2(start_x, start_y), dvec2(end_x, end_y)]);
    elliptic_arc(centre, DMat2::IDENTITY * centre.distance(ends[0]), ends, z)
}

fn elliptic_arc(centre: DVec2, axes: DMat2, ends: [DVec2; 2], z: f64) -> Outcome<Curve<DVec3>> {
    let angles = ends.map(|end| (axes.inverse() * (end - centre)).to_angle());
    let axes = [axes.x_axis, axes.y_axis].map(|axis| axis.extend(0.0));
    spline::arc(Ellipse { centre: centre.extend(z), axes }, angles)
}

/// Entity 104: an arc of `ax² + bxy + cy² + dx + ey + f = 0`.
pub fn conic(entity: &Entity<'_>) -> Outcome<Curve<DVec3>> {
    let [a, b, c, d, e, f, z, start_x, start_y, end_x, end_y] = entity.array(1)?;
    let ends @ [start, end] = [dvec2(start_x, start_y), dvec2(end_x, end_y)];
    let (hessian, slope) = (DMat2::from_cols_array(&[2.0 * a, b, b, 2.0 * c]), dvec2(d, e));
    let value = |at: DVec2| at.dot(0.5 * (hessian * at) + slope) + f;
    if hessian.determinant() > 0.0 && entity.form != PARABOLA {
        // Completing the square gives two conjugate half-diameters.
        let (centre, shear) = (-(hessian.inverse() * slope), -0.5 * b / a);
        let reach = |square: f64| (-value(centre) / square).sqrt();
        let axes =
            DMat2::from_cols(DVec2::X * reach(a), dvec2(shear, 1.0) * reach(c + 0.5 * b * shear));
        return elliptic_arc(centre, axes, ends, z);
    }
    // In the barycentric coordinates of its control points, a conic is τ₁² = 4w²τ₀τ₂.
    let [first, last] = ends.map(|at| hessian * at + slope);
    let corner = start + first.perp() * (last.dot(end - start) / last.dot(first.perp()));
    let weight = (-value(start.midpoint(end)) / value(corner)).sqrt();
    if !(weight > 0.0 && corner.is_finite()) {
        return Err("no arc of the conic joins its two ends".into());
    }
    spline::conic([start, corner, end].map(|at| at.extend(z)), weight)
}

/// Entity 106: pairs after one z, or triples, or triples that each come with a vector.
pub fn polyline(entity: &Entity<'_>) -> Outcome<Curve<DVec3>> {
    let layout = entity.count(1)?;
    let point = |index: usize| match layout {
        1 => Ok(DVec2::from_array(entity.array(4 + 2 * index)?).extend(entity.number(3)?)),
        2 => entity.array(3 + 3 * index).map(DVec3::from_array),
        3 => entity.array(3 + 6 * index).map(DVec3::from_array),
        _ => Err(format!("{layout} is no layout of points").into()),
    };
    let count = entity.count(2)?;
    // A count that the parameters do not bear out is a fault of this entity alone.
    POINTS.check(count.min(entity.all().len() / 2), || "its list of points".into())?;
    spline::polyline((0..count).map(point).collect::<Outcome<_>>()?)
}

/// Entity 126. Its flags are often wrong, so the numbers decide.
pub fn spline_curves(entity: &Entity<'_>) -> Outcome<Vec<Curve<DVec3>>> {
    let mut next = 7;
    let basis = basis(entity, [1, 2], &mut next)?;
    let (weights, points) =
        (entity.numbers(next, basis.count)?, entity.points(next + basis.count, basis.count)?);
    let whole = spline::curves(spline::weighted(points, Some(weights))?, &basis)?;
    let parts = spline::curves_within(&whole, range(entity, next + 4 * basis.count)?)?;
    if parts.is_empty() { Err(spline::OUTSIDE.into()) } else { Ok(parts) }
}

/// Entity 128, in which u runs fastest.
pub fn spline_surfaces(entity: &Entity<'_>) -> Outcome<Vec<Surface>> {
    let mut next = 10;
    let bases = [basis(entity, [1, 3], &mut next)?, basis(entity, [2, 4], &mut next)?];
    let [rows, columns] = bases.each_ref().map(|basis| basis.count);
    let count = rows * columns;
    let weights = entity.numbers(next, count)?;
    let listed = spline::weighted(entity.points(next + count, count)?, Some(weights))?;
    let controls = (0..count).map(|index| listed[index % columns * rows + index / columns]);
    let ranges = [range(entity, next + 4 * count)?, range(entity, next + 4 * count + 2)?];
    spline::surfaces_within(spline::surfaces(controls.collect(), &bases)?, ranges)
}

/// From the positions of the last index and the degree. `next` moves past the knots.
fn basis(entity: &Entity<'_>, [last, degree]: [usize; 2], next: &mut usize) -> Outcome<Basis> {
    let (count, degree) = (entity.count(last)? + 1, entity.count(degree)?);
    check_degree(degree)?;
    let knots = entity.numbers(*next, count + degree + 1)?;
    *next += knots.len();
    Ok(Basis { degree, count, knots })
}

/// A range that is missing or empty restricts nothing.
fn range(entity: &Entity<'_>, first: usize) -> Outcome<[f64; 2]> {
    let [from, to] = if first + 1 < entity.all().len() { entity.array(first)? } else { [0.0; 2] };
    Ok(if from < to { [from, to] } else { [f64::MIN, f64::MAX] })
}
