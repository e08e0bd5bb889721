//! Simplification, from coarse to fine: fit one Bézier patch to the surface, split faces where the
//! fit is worst, and fit again.
//!
//! Faces are split only on the surface's own knot lines. So each fit can be written on the same
//! grid as the surface, where comparing control points bounds the distance at every parameter.

use std::collections::HashSet;

use glam::{DVec3, DVec4};

use super::fit::Fit;
use super::grid::{Face, Grid, Place, moved};
use super::mesh::{DEGREE, Mesh};
use super::refine::Refinement;
use super::spline::control_of;
use super::target::{Target, neighbourhood};
use super::tensor::{Net, places_in};
use super::{TSpline, TSplineError};
use crate::engine::curve::Control;
use crate::engine::curve::limits::{SMALLEST_WEIGHT, check_tolerance};
use crate::engine::progress::Progress;
use crate::engine::surface::{AnySurface, Direction, grid_legs};
use crate::engine::vector::Point;

/// Each fit starts from the last, so it need not go all the way.
const FIT_REDUCTION: f64 = 1e-3;

/// A round mends only the misses that are at least this share of the worst. A least-squares fit
/// spreads a large miss around, and those ripples go when it does.
const URGENT: f64 = 0.5;

impl TSpline {
    /// A T-spline with few control points, within a tolerance of the surface at every parameter.
    /// If none is found with fewer points than [`Self::of`] gives, it is that one.
    pub fn simplified(
        surface: &AnySurface,
        tolerance: f64,
        progress: &Progress,
    ) -> Result<Self, TSplineError> {
        check_tolerance(tolerance, 0.0)?;
        let exact = Self::of(surface)?;
        let target = Target::new(&exact.to_nurbs()?.clamped()?);
        let (allowed, lines) = (tolerance - target.noise, KnotLines::of(&target));
        let (mut spline, mut first_miss) = (one_patch(&target)?, None);
        while allowed > 0.0 && spline.controls.len() < exact.controls.len() {
            let (fitted, misses) = spline.fitted_to(&target, progress)?;
            let worst = misses.iter().map(|miss| miss.distance).fold(0.0, f64::max);
            if worst <= allowed {
                let restored =
                    |c: &Control<DVec3>| Control { point: c.point + target.origin, ..*c };
                return fitted
                    .with_controls(fitted.controls.iter().map(restored).collect())?
                    .without_empty_lines();
            }
            let first_miss = *first_miss.get_or_insert(worst);
            let done = (first_miss / worst).ln() / (first_miss / allowed).ln();
            progress.report(done.max(progress.share().into()))?;

            let mut urgent: Vec<_> = misses
                .into_iter()
                .filter(|miss| miss.distance > allowed.max(URGENT * worst))
                .collect();
            urgent.sort_by(|a, b| b.distance.total_cmp(&a.distance));
            match fitted.split_near(&urgent, &target, &lines)? {
                Some(finer) => spline = finer,
                None => break,
            }
        }
        Ok(exact)
    }

    /// The least-squares fit on this mesh, and how far it misses at each place.
    fn fitted_to(
        &self,
        target: &Target,
        progress: &Progress,
    ) -> Result<(Self, Vec<Miss>), TSplineError> {
        let (functions, start) = (self.mesh.expansions(), self.homogeneous());
        let best =
            Fit::new(&functions).improved(&target.net, start.clone(), FIT_REDUCTION, progress)?;
        // Weights have to stay positive. Going only part of the way to the best fit keeps them so.
        let room = |(old, new): (&DVec4, &DVec4)| {
            if new.w > SMALLEST_WEIGHT { 1.0 } else { 0.5 * old.w / (old.w - new.w) }
        };
        let share = start.iter().zip(&best).map(room).fold(1.0, f64::min);
        let fitted = self.with_controls(
            start.iter().zip(&best).map(|(old, new)| control_of(old.lerp(*new, share))).collect(),
        )?;
        let net = Net::sum(target.net.window, &functions, &fitted.homogeneous());
        let miss = |place| Miss { place, distance: target.miss(place, net[place]) };
        Ok((fitted, self.mesh.active_places().map(miss).collect()))
    }

    /// Refined by an edge near each miss. `None` if there is no edge left to add.
    fn split_near(
        &self,
        misses: &[Miss],
        target: &Target,
        lines: &KnotLines,
    ) -> Result<Option<Self>, TSplineError> {
        let net = self.net();
        let residual = Net::from_fn(net.window, |place| {
            DVec3::project(net[place]) - DVec3::project(target.net[place])
        });
        let chooser = Chooser { grid: &self.mesh.grid, lines, residual: &residual };
        let (mut unobserved, mut split) = (|_| {}, HashSet::new());
        let mut refinement = Refinement::new(self, &mut unobserved);
        for miss in misses {
            let Some((cell, face)) = chooser.face_near(miss.place) else { break };
            if split.insert(face) {
                let (start, along) = chooser.split_of(cell, face);
                refinement.request_edge(refinement.grid.bay_around(start, along));
            }
        }
        (!split.is_empty()).then(|| refinement.finish()).transpose()
    }
}

/// How far a fit may be from the surface, where the B-spline at a place has a say.
struct Miss {
    place: Place,
    distance: f64,
}

/// A Bézier patch among the target's knot lines, on its outermost control points.
fn one_patch(target: &Target) -> Result<TSpline, TSplineError> {
    let [s, t] = target.net.window.map(|[first, last]| [first, first + 1, last - 1, last]);
    let places: Vec<Place> = s.iter().flat_map(|&i| t.map(|j| [i, j])).collect();
    let controls = places.iter().map(|&place| control_of(target.net[place])).collect();
    TSpline::on(Mesh::new(target.knots.clone(), places, grid_legs([DEGREE + 1; 2]))?, controls)
}

/// For each direction, the inner knot lines that the surface needs, in order. Each has its depth in
/// a repeated halving of them all. Taking the shallowest makes the splits of neighbours line up.
struct KnotLines([Vec<(usize, usize)>; 2]);

impl KnotLines {
    fn of(target: &Target) -> Self {
        Self(Direction::BOTH.map(|along| {
            let knots = &target.knots[along as usize];
            let is_needed = |&line: &usize| {
                knots[line] == knots[line - 1] || !target.can_do_without(along, line)
            };
            let needed: Vec<usize> =
                (DEGREE + 1..knots.len() - 1 - DEGREE).filter(is_needed).collect();
            let values: Vec<_> = needed.chunk_by(|&a, &b| knots[a] == knots[b]).collect();
            // A repeated knot is one line at first, and the others come after it.
            let ranked = values
                .iter()
                .enumerate()
                .flat_map(|(k, equal)| equal.iter().copied().zip(depth(k, values.len())..));
            ranked.collect()
        }))
    }

    /// Those strictly inside a face.
    fn inside(&self, face: Face, along: Direction) -> &[(usize, usize)] {
        let (all, [first, last]) = (&self.0[along as usize], face[along as usize]);
        &all[all.partition_point(|&(line, _)| line <= first)
            ..all.partition_point(|&(line, _)| line < last)]
    }
}

/// How often a list has to be halved before an item is in the middle.
fn depth(item: usize, count: usize) -> usize {
    let middle = count / 2;
    match item.cmp(&middle) {
        std::cmp::Ordering::Less => 1 + depth(item, middle),
        std::cmp::Ordering::Equal => 0,
        std::cmp::Ordering::Greater => 1 + depth(item - middle - 1, count - middle - 1),
    }
}

/// Chooses where to split. A *cell* is the square between a place and the next lines each way.
struct Chooser<'a> {
    grid: &'a Grid,
    lines: &'a KnotLines,
    residual: &'a Net<DVec3>,
}

impl Chooser<'_> {
    /// The coarsest of the nearest faces that can be split, with a cell of it.
    fn face_near(&self, place: Place) -> Option<(Place, Face)> {
        let window = self.residual.window;
        let coarseness = |(_, face): &(Place, Face)| {
            Direction::BOTH.map(|along| self.lines.inside(*face, along).len()).iter().sum::<usize>()
        };
        (1..window[0][1].max(window[1][1])).find_map(|radius| {
            let cells = places_in(
                neighbourhood(place, radius, window).map(|[first, last]| [first, last - 1]),
            );
            let faces = cells.map(|cell| (cell, self.grid.face_around(cell)));
            faces.max_by_key(coarseness).filter(|face| coarseness(face) > 0)
        })
    }

    /// A place on the edge that is to split a face, and the direction of that edge. The parameter
    /// gets the knot along which the face is long and the residual changes much.
    fn split_of(&self, cell: Place, face: Face) -> (Place, Direction) {
        let merit = |&along: &Direction| {
            let axis = along as usize;
            let steps = places_in(face).filter(|place| place[axis] < face[axis][1]);
            let change = |place: Place| {
                self.residual[place].distance(self.residual[moved(place, along, place[axis] + 1)])
            };
            let (total, count) = steps
                .map(change)
                .fold((0.0, 0.0), |(total, count), change| (total + change, count + 1.0));
            total / count * ((face[axis][1] - face[axis][0]) as f64).powi(2)
        };
        let possible =
            Direction::BOTH.into_iter().filter(|&along| !self.lines.inside(face, along).is_empty());
        let constant =
            possible.max_by(|a, b| merit(a).total_cmp(&merit(b))).expect("it can be split");
        let &(line, _) = self
            .lines
            .inside(face, constant)
            .iter()
            .min_by_key(|(_, depth)| depth)
            .expect("it has a line");
        (moved(cell, constant, line), constant.other())
    }
}
