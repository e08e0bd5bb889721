//! A bicubic surface near one of higher degree, for simplification to start from.

use glam::DVec4;

use super::target::miss;
use crate::engine::curve::{Curve, Knots};
use crate::engine::polynomial::Bernstein;
use crate::engine::progress::Progress;
use crate::engine::surface::tspline::TSplineError;
use crate::engine::surface::tspline::mesh::{DEGREE, MOST_PLACES};
use crate::engine::surface::tspline::spline::control_of;
use crate::engine::surface::tspline::tensor::places_in;
use crate::engine::surface::{Direction, Patch, Surface};

/// Each halving divides the error by 16, so this many take it from the surface's size to rounding.
const MOST_HALVINGS: usize = 13;

/// Halves the spans until a Hermite patch for each pair of them is within a tolerance. Gives the
/// surface of those patches, and a bound on its distance at equal parameters.
pub fn cubic_within(
    surface: &Surface,
    tolerance: f64,
    progress: &Progress,
) -> Result<(Surface, f64), TSplineError> {
    let mut fine = surface.clone();
    for _ in 0..=MOST_HALVINGS {
        let (mut cubics, mut error) = (Vec::new(), 0.0_f64);
        for patch in fine.spans().map(|spans| fine.patch(spans)) {
            progress.report(0.0)?;
            let cubic = patch.with_rows(Direction::U, hermite).with_rows(Direction::V, hermite);
            error = error.max(distance_bound(&patch, &cubic));
            cubics.push(cubic);
        }
        if error <= tolerance {
            return Ok((side_by_side(&cubics, &fine)?, error));
        }
        let [p, q] = fine.degree().map(|degree| degree.max(DEGREE) + 1);
        if 4 * cubics.len() * p * q > MOST_PLACES {
            break;
        }
        for along in
            Direction::BOTH.into_iter().filter(|&along| surface.knots(along).degree() > DEGREE)
        {
            fine = fine.along(along, Curve::halve)?;
        }
    }
    Err(TSplineError::TooFine)
}

/// The cubic with the same ends and the same derivatives there.
fn hermite(row: Bernstein<DVec4>) -> Bernstein<DVec4> {
    let slope = row.derivative();
    let (start, end) = (row.first(), row.last());
    [start, start + slope.first() / 3.0, end - slope.last() / 3.0, end].into_iter().collect()
}

fn distance_bound(patch: &Patch, cubic: &Patch) -> f64 {
    // A weight that is not positive can be lost among the others by elevation.
    if cubic.net.iter().any(|control| control.w <= 0.0) {
        return f64::MAX;
    }
    let [p, q] = patch.degree.map(|degree| degree.max(DEGREE));
    let [old, new] = [patch, cubic].map(|patch| {
        let along_u = patch.with_rows(Direction::U, |row| row.elevated_to(p));
        along_u.with_rows(Direction::V, |row| row.elevated_to(q)).net
    });
    let reach = patch.hull_bounds().size();
    old.into_iter().zip(new).map(|(old, new)| miss(old, new, reach)).fold(0.0, f64::max)
}

/// One surface from a bicubic patch for each pair of spans of another.
fn side_by_side(cubics: &[Patch], like: &Surface) -> Result<Surface, TSplineError> {
    let knots = |along: Direction| {
        let knots = like.knots(along);
        let inner = knots.spans().skip(1).flat_map(|span| [knots.knot(span); DEGREE]);
        Knots::clamped_around(DEGREE, knots.domain(), inner)
    };
    let spans = Direction::BOTH.map(|along| like.knots(along).spans().count());
    let control = |[i, j]: [usize; 2]| {
        let (row, column) = ((i / DEGREE).min(spans[0] - 1), (j / DEGREE).min(spans[1] - 1));
        let net = &cubics[row * spans[1] + column].net;
        control_of(net[(i - DEGREE * row) * (DEGREE + 1) + (j - DEGREE * column)])
    };
    let controls = places_in(spans.map(|count| [0, DEGREE * count])).map(control).collect();
    Ok(Surface::new(controls, [knots(Direction::U)?, knots(Direction::V)?])?)
}
