//! The image of a curve or a surface under a cage.
//!
//! The exact image of a bicubic patch in a cubic cage has degree 27 each way. So a spline of low
//! degree interpolates it, on knots that are halved where it strays. The spline takes on the
//! input's weights, which makes it exact wherever the cage's map is affine.

use glam::{DVec3, DVec4};

use super::cage::Field;
use super::interpolation::{CHECKED_SHARE, CHECKS, Sites, following, halved};
use super::net::{MOST_CONTROLS, noise, opened};
use super::{BuildError, Cage};
use crate::engine::bounds::Bounds;
use crate::engine::curve::limits::check_tolerance;
use crate::engine::curve::{Control, Curve, Knots};
use crate::engine::surface::{Direction, Surface};
use crate::engine::vector::Point;

/// Finer than this share of the size, the rounding of interpolation would show.
const FINEST: f64 = 1e-10;

impl Cage {
    /// The image of a curve, within `tolerance` at equal parameters.
    pub fn deform_curve(
        &self,
        curve: &Curve<DVec3>,
        tolerance: f64,
    ) -> Result<Curve<DVec3>, BuildError> {
        check_tolerance(tolerance, 0.0)?;
        let open = opened(curve)?;
        let controls = open.controls().iter().flat_map(|&c| [c; 2]).collect();
        let strip = Surface::new(controls, [open.knots().clone(), Knots::clamped(1, 2)?])?;
        Ok(self.deform_surface(&strip, tolerance)?.curves(Direction::U)?.swap_remove(0))
    }

    /// The image of a surface, within `tolerance` at equal parameters.
    pub fn deform_surface(&self, surface: &Surface, tolerance: f64) -> Result<Surface, BuildError> {
        let bounds = Bounds::of(surface.controls().iter().map(|control| control.point));
        check_tolerance(tolerance, FINEST * bounds.size() + noise(bounds))?;
        let origin = self.bounds().min();
        let Some(field) = self.field(origin) else { return Ok(surface.clone()) };
        let net: Vec<DVec4> =
            surface.controls().iter().map(|c| (c.point - origin).extend(1.0) * c.weight).collect();
        let image = |at: &[Sites; 2]| {
            let sites = [0, 1]
                .map(|axis| Sites::new(surface.knots(Direction::BOTH[axis]), at[axis].at.clone()));
            let mut values = on_grid(&net, surface.counts()[1], &sites);
            values.iter_mut().for_each(|h| *h += moved(&field, *h));
            values
        };
        let mut knots = [
            following(surface.knots(Direction::U), 0)?,
            following(surface.knots(Direction::V), 0)?,
        ];
        loop {
            let (sites, checks) =
                (knots.each_ref().map(Sites::to_follow), knots.each_ref().map(Sites::to_check));
            let (values, columns) = (image(&sites), sites[1].at.len());
            let rows: Vec<_> =
                values.chunks(columns).map(|row| sites[1].solve(|j| row[j])).collect();
            let solved: Vec<_> = (0..columns).map(|j| sites[0].solve(|i| rows[i][j])).collect();
            let fit: Vec<DVec4> =
                (0..rows.len()).flat_map(|i| solved.iter().map(move |c| c[i])).collect();
            let mut marked = knots.each_ref().map(|knots| vec![false; knots.spans().count()]);
            let width = checks[1].at.len();
            for (index, (got, wanted)) in
                on_grid(&fit, columns, &checks).into_iter().zip(image(&checks)).enumerate()
            {
                if DVec3::project(got).distance(DVec3::project(wanted)) > CHECKED_SHARE * tolerance
                {
                    for (marks, check) in marked.iter_mut().zip([index / width, index % width]) {
                        marks[check.saturating_sub(1) / CHECKS] = true;
                    }
                }
            }
            if !marked[0].contains(&true) {
                let controls =
                    fit.iter().map(|&h| Control::weighted(origin + DVec3::project(h), h.w));
                return Ok(Surface::new(controls.collect(), knots)?);
            }
            knots = match [0, 1].map(|axis| halved(&knots[axis], &marked[axis])) {
                [Some(u), Some(v)] if u.control_count() * v.control_count() <= MOST_CONTROLS => {
                    [u, v]
                }
                _ => return Err(BuildError::TooFine(tolerance)),
            };
        }
    }
}

fn moved(field: &Field, h: DVec4) -> DVec4 {
    (field.at(DVec3::project(h)) * h.w).extend(0.0)
}

fn on_grid(net: &[DVec4], columns: usize, [us, vs]: &[Sites; 2]) -> Vec<DVec4> {
    let mut values = Vec::with_capacity(us.at.len() * vs.at.len());
    for u in 0..us.at.len() {
        let row: Vec<DVec4> = (0..columns).map(|j| us.value(u, |i| net[i * columns + j])).collect();
        values.extend((0..vs.at.len()).map(|v| vs.value(v, |j| row[j])));
    }
    values
}
