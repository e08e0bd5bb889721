//! CIRCLE, ARC and ELLIPSE.

use std::f64::consts::TAU;

use glam::DVec3;

use super::plane;
use super::record::Record;
use crate::engine::curve::{Curve, Ellipse};
use crate::exchange::Outcome;

/// Files write a full turn with as few as five decimals, rounded either way.
const FULL_TURN_SLACK: f64 = 1e-5;

pub fn circle(record: &Record) -> Outcome<Curve<DVec3>> {
    Ok(whole_circle(record)?.whole()?)
}

pub fn arc(record: &Record) -> Outcome<Curve<DVec3>> {
    let [start, end] = [record.number(50)?, record.number(51)?];
    if start == end {
        return Err("it starts and ends at the same angle".into());
    }
    between(whole_circle(record)?, start.to_radians(), end.to_radians())
}

/// Unlike a circle, it is given in world coordinates. The normal only says which way it runs.
pub fn ellipse(record: &Record) -> Outcome<Curve<DVec3>> {
    let major = record.point(11)?;
    let across = plane::normal(record)?.cross(major).try_normalize();
    let minor = across.ok_or("it has no major axis in its plane")? * major.length();
    let ellipse = Ellipse { centre: record.point(10)?, axes: [major, minor * record.number(40)?] };
    between(ellipse, record.number_or(41, 0.0)?, record.number_or(42, TAU)?)
}

fn whole_circle(record: &Record) -> Outcome<Ellipse<DVec3>> {
    let (to_world, radius) = (plane::to_world(record)?, record.number(40)?);
    if radius <= 0.0 {
        return Err("its radius is not positive".into());
    }
    Ok(Ellipse {
        centre: to_world.transform_point3(record.point(10)?),
        axes: [DVec3::X, DVec3::Y].map(|axis| to_world.transform_vector3(axis * radius)),
    })
}

/// Angles always run forward, through zero if need be.
fn between(ellipse: Ellipse<DVec3>, start: f64, end: f64) -> Outcome<Curve<DVec3>> {
    let sweep = (end - start).rem_euclid(TAU);
    let is_whole = sweep == 0.0 || (end - start - TAU).abs() < FULL_TURN_SLACK;
    Ok(Curve::from_spans(&ellipse.arc(start % TAU, if is_whole { TAU } else { sweep }), is_whole)?)
}
