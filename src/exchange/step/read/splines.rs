//! B-spline curves and surfaces, with their knots listed or implied by their type.

use std::iter::repeat_n;

use glam::DVec3;

use super::entity::{Entity, Field};
use super::place::point;
use crate::engine::curve::Curve;
use crate::engine::curve::limits::{check_count, check_degree};
use crate::engine::surface::Surface;
use crate::exchange::Outcome;
use crate::exchange::cad::Budget;
use crate::exchange::cad::spline::{self, Basis};

#[derive(Clone, Copy)]
enum Form {
    Listed,
    Uniform,
    QuasiUniform,
    Bezier,
}

/// The names of a type of curve and of surface, with how they give their knots.
const FORMS: [([&str; 2], Form); 4] = [
    (["B_SPLINE_CURVE_WITH_KNOTS", "B_SPLINE_SURFACE_WITH_KNOTS"], Form::Listed),
    (["UNIFORM_CURVE", "UNIFORM_SURFACE"], Form::Uniform),
    (["QUASI_UNIFORM_CURVE", "QUASI_UNIFORM_SURFACE"], Form::QuasiUniform),
    (["BEZIER_CURVE", "BEZIER_SURFACE"], Form::Bezier),
];
const CURVE: usize = 0;
const SURFACE: usize = 1;

fn form(entity: Entity<'_>, family: usize) -> Option<Form> {
    FORMS.into_iter().find(|(names, _)| entity.is(names[family])).map(|(_, form)| form)
}

pub fn is_curve(entity: Entity<'_>) -> bool {
    form(entity, CURVE).is_some()
}

pub fn is_surface(entity: Entity<'_>) -> bool {
    form(entity, SURFACE).is_some()
}

pub fn curves(entity: Entity<'_>) -> Outcome<Vec<Curve<DVec3>>> {
    let net = |index| entity.own("B_SPLINE_CURVE", 1, index);
    let listed = [0, 1].map(|index| entity.own("B_SPLINE_CURVE_WITH_KNOTS", 6, index));
    let points = net(1).each(point)?;
    let basis = basis(form(entity, CURVE), net(0).count()?, points.len(), listed)?;
    let weights = weights(entity, "RATIONAL_B_SPLINE_CURVE").map(|list| list.each(Field::number));
    spline::curves(spline::weighted(points, weights.transpose()?)?, &basis)
}

pub fn surfaces(entity: Entity<'_>) -> Outcome<Vec<Surface>> {
    entity.file.budget.spend(Budget::SURFACE)?;
    let net = |index| entity.own("B_SPLINE_SURFACE", 1, index);
    let rows = net(2).each(|row| row.each(point))?;
    let counts = [rows.len(), rows.first().map_or(0, Vec::len)];
    let along = |axis: usize| {
        let listed =
            [axis, axis + 2].map(|index| entity.own("B_SPLINE_SURFACE_WITH_KNOTS", 8, index));
        basis(form(entity, SURFACE), net(axis).count()?, counts[axis], listed)
    };
    let weights = weights(entity, "RATIONAL_B_SPLINE_SURFACE")
        .map(|list| flattened(list.each(|row| row.each(Field::number))?, counts[1]));
    let controls = spline::weighted(flattened(rows, counts[1])?, weights.transpose()?)?;
    spline::surfaces(controls, &[along(0)?, along(1)?])
}

/// Only a complex entity can have both weights and knots.
fn weights<'a>(entity: Entity<'a>, part: &str) -> Option<Field<'a>> {
    entity.is(part).then(|| entity.own(part, 0, 0))
}

fn flattened<T: Clone>(rows: Vec<Vec<T>>, columns: usize) -> Outcome<Vec<T>> {
    rows.iter().try_for_each(|row| check_count("entries in a row", row.len(), columns))?;
    Ok(rows.concat())
}

fn basis(
    form: Option<Form>,
    degree: usize,
    count: usize,
    [repeats, values]: [Field<'_>; 2],
) -> Outcome<Basis> {
    check_degree(degree)?;
    let (length, spans) = (count + degree + 1, count.saturating_sub(degree));
    let knots = match form.ok_or("it is not a B-spline")? {
        Form::Listed => {
            let (repeats, values) = (repeats.each(Field::count)?, values.each(Field::number)?);
            check_count("multiplicities", repeats.len(), values.len())?;
            check_count("knots", repeats.iter().sum(), length)?;
            values.into_iter().zip(repeats).flat_map(|(t, times)| repeat_n(t, times)).collect()
        }
        Form::Uniform => (0..length).map(|k| k as f64 - degree as f64).collect(),
        Form::QuasiUniform => {
            (0..length).map(|k| k.saturating_sub(degree).min(spans) as f64).collect()
        }
        Form::Bezier if count % degree != 1 % degree => {
            return Err(
                format!("{count} control points make no Bézier pieces of degree {degree}").into()
            );
        }
        Form::Bezier => (0..length)
            .map(|k| (k.saturating_sub(1).min(count.saturating_sub(1)) / degree) as f64)
            .collect(),
    };
    Ok(Basis { degree, count, knots })
}
