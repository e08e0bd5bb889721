//! Lofting: the sections get the same knots, and a spline runs through each set of control points.

use glam::{DVec3, DVec4};

use super::BuildError;
use super::align::{Outline, aligned};
use super::compatible::{compatible, with_seam_at};
use super::corners::corners;
use super::interpolation::Sites;
use super::net::{LEAST_WEIGHT_SHARE, Row, check_size, is_point, looped, noise, opened};
use crate::engine::curve::{Control, Curve, Knots};
use crate::engine::surface::{Direction, Surface};
use crate::engine::vector::Point;

impl Surface {
    /// The surface through the sections in their order, and if `closed` back to the first. Both
    /// parameters run from 0 to 1, and v in step with the distance between the sections.
    pub(crate) fn lofted(sections: &[Curve<DVec3>], closed: bool) -> Result<Self, BuildError> {
        let (found, needed) = (sections.len(), if closed { 3 } else { 2 });
        if found < needed {
            return Err(BuildError::TooFewSections { found, needed });
        }
        let sections = paired_up(sections)?;
        let is_tube = sections[0].is_closed();
        let stations = stations(&sections, closed)?;
        let columns: Vec<Row> = (0..sections[0].controls().len())
            .map(|i| sections.iter().map(|section| section.controls()[i]).collect())
            .collect();
        check_size(columns.len(), 2 * found)?;

        let knots = knots_across(&stations, closed)?;
        let sites = Sites::new(&knots, stations[..found].to_vec());
        let smooth: Option<Vec<Row>> = columns.iter().map(|c| through(c, &sites, closed)).collect();
        let loft = match smooth {
            Some(rows) => Self::of_rows(rows, [sections[0].knots(), &knots])?,
            None => {
                let rows = columns.iter().map(|c| with_level_weights(c, &sites, &knots, &stations));
                let rows = rows.collect::<Result<Vec<_>, _>>()?;
                let inner = stations[1..stations.len() - 1].iter().flat_map(|&v| [v; 2]);
                let doubled = Knots::clamped_around(3, [0.0, 1.0], inner)?;
                Self::of_rows(rows, [sections[0].knots(), &doubled])?
            }
        };
        if is_tube || closed { loft.facing_out(Direction::U) } else { Ok(loft) }
    }
}

/// The sections, running the same way on the same knots, with weights of about 1.
pub(super) fn paired_up(sections: &[Curve<DVec3>]) -> Result<Vec<Curve<DVec3>>, BuildError> {
    let positive = |(index, section): (usize, &Curve<DVec3>)| {
        looped(section).map_err(|cause| BuildError::Input { what: "section", index, cause })
    };
    let sections = sections.iter().enumerate().map(positive).collect::<Result<Vec<_>, _>>()?;
    let proper = || sections.iter().filter(|section| !is_point(section));
    let all_closed = proper().all(Curve::is_closed);
    let mut chain: Vec<Curve<DVec3>> = Vec::new();
    for section in proper() {
        let section = if all_closed { section.clone() } else { opened(section)? };
        chain.push(match (chain.last(), corners(&section).first()) {
            (Some(leader), _) => aligned(&section, leader)?,
            (None, Some(&(corner, _))) if all_closed => with_seam_at(&section, corner)?,
            (None, _) => section,
        });
    }
    if chain.is_empty() {
        return Err(BuildError::OnlyPoints);
    }
    let (chain, mut done) = (compatible(&chain)?, 0);
    let mut paired = Vec::new();
    for section in &sections {
        // A point takes its neighbour's weights, which makes the surface between them a cone.
        let pole = is_point(section).then(|| section.controls()[0].point);
        done += usize::from(pole.is_none());
        let model = &chain[done.saturating_sub(1)];
        let weights = model.controls().iter().map(|control| control.weight);
        let heaviest = weights.fold(0.0, f64::max);
        let control =
            |c: &Control<DVec3>| Control::weighted(pole.unwrap_or(c.point), c.weight / heaviest);
        let controls = model.controls().iter().map(control).collect();
        paired.push(Curve::spline(controls, chain[0].knots().clone())?);
    }
    Ok(paired)
}

/// The v of each section, and on a closed loft that of the first once more.
pub(super) fn stations(sections: &[Curve<DVec3>], closed: bool) -> Result<Vec<f64>, BuildError> {
    let outlines: Vec<Outline> = sections.iter().map(Outline::of).collect();
    let mut stations = vec![0.0];
    for from in 0..sections.len() - usize::from(!closed) {
        let to = (from + 1) % sections.len();
        let distance = outlines[from].distance(&outlines[to]);
        if distance <= noise(sections[from].control_bounds()) {
            return Err(BuildError::SameSections(from, to));
        }
        stations.push(stations[from] + distance);
    }
    Ok(stations.iter().map(|station| station / stations[stations.len() - 1]).collect())
}

/// An open loft has no knot at its second and its last but one section. Its ends then keep bending
/// as the sections suggest, where natural ends would go flat.
fn knots_across(stations: &[f64], closed: bool) -> Result<Knots, BuildError> {
    if closed {
        return Ok(Knots::closed(3, stations.windows(2).map(|pair| pair[1] - pair[0]).collect())?);
    }
    let inner = stations.iter().copied().take(stations.len() - 2).skip(2);
    Ok(Knots::clamped_around((stations.len() - 1).min(3), [0.0, 1.0], inner)?)
}

/// The control points of the spline through homogeneous points, unless its weights dip too low.
fn through(column: &[Control<DVec3>], sites: &Sites, closed: bool) -> Option<Row> {
    let origin = column[0].point;
    let net = sites
        .solve(|k| DVec3::pack((column[k].point - origin) * column[k].weight, column[k].weight));
    let least = column.iter().map(|control| control.weight).fold(f64::INFINITY, f64::min);
    let control = |&h: &DVec4| {
        (h.w >= LEAST_WEIGHT_SHARE * least)
            .then(|| Control::weighted(origin + DVec3::project(h), h.w))
    };
    let mut row = net.iter().map(control).collect::<Option<Row>>()?;
    if !closed {
        let last = row.len() - 1;
        (row[0], row[last]) = (column[0], column[last]);
    }
    Some(row)
}

/// The handles of a C1 cubic through the same points. Each has its point's weight, so no weight is
/// less than a given one.
fn with_level_weights(
    column: &[Control<DVec3>],
    sites: &Sites,
    knots: &Knots,
    stations: &[f64],
) -> Result<Row, BuildError> {
    let guide = Curve::bspline(sites.solve(|k| column[k].point), knots.clone())?;
    let (last, mut controls) = (stations.len() - 1, Vec::new());
    for (k, &station) in stations.iter().enumerate() {
        let own = column[k % column.len()];
        let slope = guide.sample(stations[k % column.len()])?.derivative;
        let handle = |toward: usize| {
            Control::weighted(own.point + slope * ((stations[toward] - station) / 3.0), own.weight)
        };
        controls.extend([handle(k.saturating_sub(1)), handle((k + 1).min(last))]);
    }
    Ok(controls)
}
