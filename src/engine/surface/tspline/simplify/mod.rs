//! Simplification. From coarse to fine: fit one Bézier patch to the surface, split faces where the
//! fit is worst, and fit again. Then back: shorten each line while the tolerance allows.
//!
//! Faces are split only on the surface's own knot lines. So each fit can be written on the same
//! grid as the surface, where comparing control points bounds the distance at every parameter.

mod choose;
mod cubic;
mod target;

use std::collections::HashSet;

use glam::{DVec3, DVec4};

use super::fit::Fit;
use super::grid::Place;
use super::mesh::{DEGREE, Mesh};
use super::refine::Refinement;
use super::remove::Refit;
use super::spline::{control_of, has_weight};
use super::tensor::{Net, places_in};
use super::{TSpline, TSplineError};
use crate::engine::curve::Control;
use crate::engine::curve::limits::check_tolerance;
use crate::engine::progress::Progress;
use crate::engine::surface::{AnySurface, grid_legs};
use crate::engine::vector::Point;
use choose::{Chooser, KnotLines};
use cubic::cubic_within;
use target::Target;

/// A round mends only the misses that are at least this share of the worst. A least-squares fit
/// spreads a large miss around, and those ripples go when it does.
const URGENT: f64 = 0.5;

/// The share of the tolerance that may go on bringing a higher degree down to three.
const FOR_THE_DEGREE: f64 = 0.1;

impl TSpline {
    /// A T-spline with few control points, within a tolerance of the surface at every parameter.
    /// If none is found with fewer points than [`Self::of`] gives, it is that one. The surface may
    /// have any degree.
    pub fn simplified(
        surface: &AnySurface,
        tolerance: f64,
        progress: &Progress,
    ) -> Result<Self, TSplineError> {
        check_tolerance(tolerance, 0.0)?;
        let (exact, tolerance) = match Self::of(surface) {
            Err(TSplineError::Degree(..)) => {
                let (cubic, error) = cubic_within(
                    surface.to_nurbs()?.as_ref(),
                    FOR_THE_DEGREE * tolerance,
                    progress,
                )?;
                (Self::from_nurbs(&cubic)?, tolerance - error)
            }
            exact => (exact?, tolerance),
        };
        let target = Target::new(&exact.to_nurbs()?.clamped()?);
        let job = Simplification { allowed: tolerance - target.noise, target: &target, progress };
        let start = match job.grown(exact.controls.len())? {
            Some(grown) => grown,
            None if job.can_prune(&exact) => exact.shifted(-target.origin)?,
            None => return Ok(exact),
        };
        let pruned = job.pruned(start)?;
        if pruned.controls.len() == exact.controls.len() {
            return Ok(exact);
        }
        pruned.shifted(target.origin)?.without_empty_lines()
    }

    fn shifted(&self, by: DVec3) -> Result<Self, TSplineError> {
        let shifted = |control: &Control<DVec3>| Control { point: control.point + by, ..*control };
        Ok(self.with_controls(self.controls.iter().map(shifted).collect())?)
    }
}

struct Simplification<'a> {
    target: &'a Target,
    allowed: f64,
    progress: &'a Progress,
}

impl Simplification<'_> {
    /// A fit within the tolerance, if one is reached with fewer than so many control points.
    fn grown(&self, too_many: usize) -> Result<Option<TSpline>, TSplineError> {
        let (target, lines) = (self.target, KnotLines::of(self.target));
        let mut spline = self.one_patch()?;
        while self.allowed > 0.0 && spline.controls.len() < too_many {
            self.progress.report(0.5 * spline.controls.len() as f64 / too_many as f64)?;
            let functions = spline.mesh.expansions();
            let best =
                Fit::new(&functions).best(&target.net, spline.homogeneous(), self.progress)?;
            let weightless =
                spline.places().iter().zip(&best).filter(|(_, new)| !has_weight(**new));
            let weightless: Vec<Place> = weightless.map(|(&place, _)| place).collect();
            // A fit with a weight that is not positive still shows where to split.
            let net = if weightless.is_empty() {
                spline = spline.with_controls(best.into_iter().map(control_of).collect())?;
                Net::sum(target.net.window, &functions, &spline.homogeneous())
            } else {
                Net::sum(target.net.window, &functions, &best)
            };
            let urgent = Some(self.worst_places(&net))
                .filter(|places| !places.is_empty())
                .unwrap_or(weightless);
            if urgent.is_empty() {
                return Ok(Some(spline));
            }
            let residual = Net::from_fn(net.window, |place| {
                DVec3::project(net[place]) - DVec3::project(target.net[place])
            });
            let chooser = Chooser { grid: &spline.mesh.grid, lines: &lines, residual: &residual };
            let Some(finer) = split_near(&spline, &urgent, &chooser)? else { break };
            spline = finer;
        }
        Ok(None)
    }

    /// A Bézier patch among the target's knot lines, on its outermost control points.
    fn one_patch(&self) -> Result<TSpline, TSplineError> {
        let Target { knots, net, .. } = self.target;
        let [s, t] = net.window.map(|[first, last]| [first, first + 1, last - 1, last]);
        let places: Vec<Place> = s.iter().flat_map(|&i| t.map(|j| [i, j])).collect();
        let controls = places.iter().map(|&place| control_of(net[place])).collect();
        TSpline::on(Mesh::new(knots.clone(), places, grid_legs([DEGREE + 1; 2]))?, controls)
    }

    /// Where a net misses by too much and by nearly as much as anywhere, the worst first.
    fn worst_places(&self, net: &Net<DVec4>) -> Vec<Place> {
        let misses = Net::from_fn(net.window, |place| self.target.miss(place, net[place]));
        let worst = places_in(net.window).map(|place| misses[place]).fold(0.0, f64::max);
        let is_urgent = |&place: &Place| misses[place] > self.allowed.max(URGENT * worst);
        let mut places: Vec<Place> = places_in(net.window).filter(is_urgent).collect();
        places.sort_by(|&a, &b| misses[b].total_cmp(&misses[a]));
        places
    }

    /// Whether a spline is on the target's grid, and cannot come apart at a knot when it is pruned.
    fn can_prune(&self, spline: &TSpline) -> bool {
        self.allowed > 0.0 && spline.mesh.knots == self.target.knots && !spline.may_tear()
    }

    /// Tries once to do without each vertex at which a line stops, the newest first. Each that goes
    /// leaves others at the ends of lines.
    fn pruned(&self, mut spline: TSpline) -> Result<TSpline, TSplineError> {
        let (mut net, mut tried) = (spline.net(), HashSet::new());
        loop {
            let is_untried_end = |place: &Place| {
                spline.mesh.grid.missing_edges(*place).next().is_some() && !tried.contains(place)
            };
            let Some(vertex) = spline.places().iter().rposition(is_untried_end) else {
                return Ok(spline);
            };
            tried.insert(spline.places()[vertex]);
            let done = 1.0 - 0.5 * vertex as f64 / spline.controls.len() as f64;
            self.progress.report(done.max(self.progress.share().into()))?;
            let is_near_enough = |refit: &Refit| {
                refit.change.as_ref().is_none_or(|change| {
                    places_in(change.window).all(|place| {
                        self.target.miss(place, net[place] + change[place]) <= self.allowed
                    })
                })
            };
            if let Some(refit) =
                spline.refits_without(&[vertex], None)?.into_iter().find(is_near_enough)
            {
                refit.change.iter().for_each(|change| net.add(change));
                spline = refit.spline;
            }
        }
    }
}

/// Refined by an edge near each of some places. `None` if there is no edge left to add.
fn split_near(
    spline: &TSpline,
    places: &[Place],
    chooser: &Chooser,
) -> Result<Option<TSpline>, TSplineError> {
    let (mut unobserved, mut split) = (|_| {}, HashSet::new());
    let mut refinement = Refinement::new(spline, &mut unobserved);
    for (cell, face) in places.iter().map_while(|&place| chooser.face_near(place)) {
        if split.insert(face) {
            let (start, along) = chooser.split_of(cell, face);
            refinement.request_edge(refinement.grid.bay_around(start, along));
        }
    }
    (!split.is_empty()).then(|| refinement.finish()).transpose()
}
