//! Points, frames and units.

use glam::{DAffine3, DVec3};

use super::entity::{Entity, Field};
use crate::document::limits::DEEPEST;
use crate::exchange::Outcome;

const PREFIXES: [(&str, i32); 16] = [
    ("EXA", 18),
    ("PETA", 15),
    ("TERA", 12),
    ("GIGA", 9),
    ("MEGA", 6),
    ("KILO", 3),
    ("HECTO", 2),
    ("DECA", 1),
    ("DECI", -1),
    ("CENTI", -2),
    ("MILLI", -3),
    ("MICRO", -6),
    ("NANO", -9),
    ("PICO", -12),
    ("FEMTO", -15),
    ("ATTO", -18),
];

/// The coordinates of the point or direction that a field refers to.
pub fn point(field: Field<'_>) -> Outcome<DVec3> {
    let entity = field.entity()?;
    if !matches!(entity.kind(), "CARTESIAN_POINT" | "DIRECTION") {
        return Err(format!("{entity} is not a Cartesian point").into());
    }
    match entity.own(entity.kind(), 1, 0).each(Field::number)?[..] {
        [x, y] => Ok(DVec3::new(x, y, 0.0)),
        [x, y, z] => Ok(DVec3::new(x, y, z)),
        _ => Err(format!("{entity} has neither two coordinates nor three").into()),
    }
}

pub fn direction(field: Field<'_>) -> Outcome<DVec3> {
    let key = field.key()?;
    Ok(point(field)?.try_normalize().ok_or_else(|| format!("the direction #{key} is zero"))?)
}

/// The map from the coordinates of a placement, or the one that a transformation operator is.
pub fn frame(entity: Entity<'_>) -> Outcome<DAffine3> {
    let axis = |index: usize| entity.field(index).given().map(direction).transpose();
    let (origin, [x, y, z], scale) = match entity.kind() {
        "AXIS2_PLACEMENT_3D" => (1, [axis(3)?, None, axis(2)?], None),
        "AXIS2_PLACEMENT_2D" => (1, [axis(2)?, None, None], None),
        "CARTESIAN_TRANSFORMATION_OPERATOR_3D" => {
            // Programs disagree on how many names come first.
            let first = entity.field_count().saturating_sub(5);
            let axes = [axis(first)?, axis(first + 1)?, axis(first + 4)?];
            (first + 2, axes, entity.field(first + 3).given())
        }
        _ => return Err(format!("{entity} is not a placement").into()),
    };
    let z = z.unwrap_or(DVec3::Z);
    let across = |x: DVec3| x.reject_from_normalized(z).try_normalize();
    let x = x.and_then(across).or(across(DVec3::X)).unwrap_or(DVec3::Y);
    let is_mirrored = y.is_some_and(|y| y.dot(z.cross(x)) < 0.0);
    let y = if is_mirrored { x.cross(z) } else { z.cross(x) };
    let scale = scale.map_or(Ok(1.0), Field::number)?;
    Ok(DAffine3::from_cols(x * scale, y * scale, z * scale, point(entity.field(origin))?))
}

/// The size of a representation's unit of length, in millimetres.
pub fn length_unit(representation: Entity<'_>) -> Outcome<Option<f64>> {
    unit(representation, "LENGTH_UNIT", 3)
}

/// The size of a representation's unit of angle, in radians.
pub fn angle_unit(representation: Entity<'_>) -> Outcome<Option<f64>> {
    unit(representation, "PLANE_ANGLE_UNIT", 0)
}

/// In the SI unit, times ten to the power of `shift`.
fn unit(representation: Entity<'_>, kind: &str, shift: i32) -> Outcome<Option<f64>> {
    let Some(context) = representation.own("REPRESENTATION", 0, 2).given() else { return Ok(None) };
    let units = context.entity()?.own("GLOBAL_UNIT_ASSIGNED_CONTEXT", 2, 0).given();
    let units = units.map_or(Ok(Vec::new()), |units| units.each(Field::entity))?;
    let Some(mut unit) = units.into_iter().find(|unit| unit.is(kind)) else { return Ok(None) };
    let mut size = 1.0;
    for _ in 0..DEEPEST {
        if unit.is("SI_UNIT") {
            let prefix = unit.own("SI_UNIT", 1, 0).choice();
            let power =
                PREFIXES.iter().find(|(name, _)| Some(*name) == prefix).map_or(0, |it| it.1);
            size *= 10_f64.powi(power + shift);
            if size > 0.0 && size.is_finite() {
                return Ok(Some(size));
            }
            break;
        }
        let measure = unit.own("CONVERSION_BASED_UNIT", 1, 1).entity()?;
        size *= measure.own("MEASURE_WITH_UNIT", 0, 0).number()?;
        unit = measure.own("MEASURE_WITH_UNIT", 0, 1).entity()?;
    }
    Err(format!("the unit {unit} has no size").into())
}
