//! Fairing a spline, by linear least squares on its control points.
//!
//! By arc length, `C‴ = κ′N − κ²T`. Only the first term is unfairness; penalizing the second is
//! what shrinks a circle. So each stage minimizes `∫ |C − C₀|² + ℓ⁶ |C‴ + κ²T|² ds`, with the
//! lengths and `κ²T` taken from the stage before, which makes it linear.

use super::Request;
use super::bends::{LEAST_STEP, bend_sizes};
use super::stations::{Station, Stations};
use crate::engine::curve::fitting::polyline::Polyline;
use crate::engine::curve::{Control, Curve, CurveError, Knots};
use crate::engine::least_squares::LeastSquares;
use crate::engine::vector::{Point, along_segment};

/// The share of the reach at each stage. It grows slowly, since `κ²` has to come from a curve
/// that is already smooth at a scale not much shorter.
const STAGES: [f64; 10] = [0.004, 0.016, 0.06, 0.125, 0.25, 0.5, 0.75, 1.0, 1.0, 1.0];

/// From this strength on, nothing is left of a small kink.
const MENDING_STRENGTH: f64 = 0.5;

/// The share of the unevenness between two links that a pass removes. Below a half, a link keeps
/// some length whatever its two neighbours take.
const EVENING: f64 = 0.45;

/// Enough to spread out the rush at a Bézier end, which is three links long.
const EVENING_PASSES: usize = 4;

/// A handle with less say than this at its joint would have to swing too far to straighten it.
const LEAST_LEVER: f64 = 0.05;

impl<P: Point> Curve<P> {
    pub(super) fn fair_spline(&self, request: &Request<'_>) -> Result<Self, CurveError> {
        let mut stations = Stations::of(self);
        request.pinned.iter().for_each(|&index| stations.held[index] = true);
        let original: Vec<P> = self.controls().iter().map(|control| control.point).collect();
        let fairing = Fairing { knots: self.knots(), original: &original, stations };
        let mut points = original.clone();
        for (done, stage) in STAGES.into_iter().enumerate() {
            request.progress.report(done as f64 / STAGES.len() as f64)?;
            points = fairing.stage(&points, stage * request.reach());
        }
        fairing.straighten_joints(&mut points, (request.strength / MENDING_STRENGTH).min(1.0));
        let moved = self.controls().iter().zip(points);
        self.with_controls(moved.map(|(control, point)| Control { point, ..*control }).collect())
    }
}

struct Fairing<'a, P> {
    knots: &'a Knots,
    original: &'a [P],
    stations: Stations,
}

/// `Σ coefficients[k]·(move of slot first + k) ≈ target`
struct Equation<P> {
    first: isize,
    coefficients: Vec<f64>,
    target: P,
}

impl<P: Point> Fairing<'_, P> {
    fn place(&self, station: &Station, points: &[P]) -> P {
        let origin = points[self.knots.control_in(station.first)];
        station.shares.iter().zip(station.first..).fold(origin, |sum, (&share, slot)| {
            sum + (points[self.knots.control_in(slot)] - origin) * share
        })
    }

    fn stage(&self, points: &[P], reach: f64) -> Vec<P> {
        let count = points.len();
        // The length of curve that each slot answers for.
        let mut lengths = vec![0.0; count];
        let mut equations = Vec::new();
        for run in self.stations.runs.iter().filter(|run| run.len() > 3) {
            self.ask_of_run(run, points, reach, &mut lengths, &mut equations);
        }
        let width = equations.iter().map(|equation| equation.coefficients.len()).max().unwrap_or(1);
        let overlap = if self.knots.is_closed() { width - 1 } else { 0 };
        let mut system = LeastSquares::cyclic(count, overlap);
        let least_length = LEAST_STEP * lengths.iter().sum::<f64>() / count as f64;
        for (slot, length) in lengths.into_iter().enumerate() {
            system.add(slot, &[length.max(least_length).sqrt()], P::ZERO);
        }
        let wrapped = |equation: &Equation<P>| equation.first.rem_euclid(count as isize) as usize;
        equations.sort_by_key(wrapped);
        for equation in &equations {
            system.add(wrapped(equation), &equation.coefficients, equation.target);
        }
        let mut moved = self.original.to_vec();
        for (shift, index) in
            system.solve().into_iter().zip((0..).map(|s| self.knots.control_in(s)))
        {
            if !self.stations.held[index] {
                moved[index] = moved[index] + shift;
            }
        }
        moved
    }

    /// One equation for each four stations in a row, on their third divided difference.
    fn ask_of_run(
        &self,
        run: &[Station],
        points: &[P],
        reach: f64,
        lengths: &mut [f64],
        equations: &mut Vec<Equation<P>>,
    ) {
        let is_loop = self.stations.is_loop;
        let distinct = if is_loop { run.len() - 3 } else { run.len() };
        let polyline =
            Polyline::new(run[..distinct].iter().map(|s| self.place(s, points)).collect(), is_loop);
        if distinct < 3 || polyline.length() == 0.0 {
            return;
        }
        let reaches: Vec<f64> =
            bend_sizes(&polyline).into_iter().map(|size| size * reach).collect();
        let steps = even_steps(&polyline, run, &reaches);
        for (station, i) in run[..distinct].iter().zip(0..) {
            let length: f64 = polyline.links_at(i).map(|link| steps[link] / 2.0).iter().sum();
            for (share, slot) in station.shares.iter().zip(station.first..) {
                lengths[slot.rem_euclid(points.len() as isize) as usize] += share * length;
            }
        }
        for (i, four) in run.windows(4).enumerate() {
            let [a, b, c] = [i, i + 1, i + 2].map(|link| steps[link % steps.len()]);
            let whole = a + b + c;
            let factors =
                [-a * (a + b) * whole, a * b * (b + c), -(a + b) * b * c, whole * (b + c) * c]
                    .map(|product| 6.0 / product);
            let third = |place: &dyn Fn(usize) -> P| {
                (1..4).fold(P::ZERO, |sum, k| sum + (place(k) - place(0)) * factors[k])
            };
            let reach = reaches[(i + 1) % distinct].min(reaches[(i + 2) % distinct]);
            let weight = reach.powi(3) * (whole / 3.0).sqrt();
            let tangent = (polyline.vertex(i + 2) - polyline.vertex(i + 1)) / b;
            let squared_curvature = squared_curvature(&polyline, i, &steps).min(reach.powi(-2));
            let unfairness =
                third(&|k| self.place(&four[k], self.original)) + tangent * squared_curvature;
            let first = four.iter().map(|station| station.first).fold(isize::MAX, isize::min);
            let end = four.iter().map(|station| station.first).fold(first, isize::max);
            let mut coefficients = vec![0.0; (end - first) as usize + four[0].shares.len()];
            for (station, factor) in four.iter().zip(factors) {
                for (share, slot) in station.shares.iter().zip(station.first..) {
                    if !self.stations.held[self.knots.control_in(slot)] {
                        coefficients[(slot - first) as usize] += weight * factor * share;
                    }
                }
            }
            equations.push(Equation { first, coefficients, target: -unfairness * weight });
        }
    }

    /// Puts a smooth joint back in line with its two handles, and takes `mending` of a kink away.
    fn straighten_joints(&self, points: &mut [P], mending: f64) {
        for &(slot, is_smooth) in &self.stations.joints {
            let [before, joint, after] =
                [slot - 1, slot, slot + 1].map(|s| self.knots.control_in(s));
            let share = along_segment(points[joint], points[before], points[after]);
            let gap = points[joint] - points[before].mix(points[after], share);
            let gap = if is_smooth { gap } else { gap * mending };
            let is_free = |index: usize| !self.stations.held[index];
            if is_free(joint) {
                points[joint] = points[joint] - gap;
                continue;
            }
            let handles = [(before, 1.0 - share), (after, share)];
            let handles = handles.into_iter().filter(|&(index, _)| is_free(index));
            let say: f64 = handles.clone().map(|(_, say)| say).sum();
            if say > LEAST_LEVER {
                handles.for_each(|(index, _)| points[index] = points[index] + gap / say);
            }
        }
    }
}

/// The product of the curvatures at the two middle vertices of the four from `first`.
fn squared_curvature<P: Point>(polyline: &Polyline<P>, first: usize, steps: &[f64]) -> f64 {
    let curvature = |vertex| {
        let mean_step: f64 = polyline.links_at(vertex).map(|link| steps[link] / 2.0).iter().sum();
        2.0 * (polyline.kink(vertex) / 2.0).sin() / mean_step
    };
    curvature(first + 1) * curvature(first + 2)
}

/// The lengths of the links, with the speed evened out within reach. Unevenly spread control
/// points ripple the curvature even when they lie along a fair line.
fn even_steps<P: Point>(polyline: &Polyline<P>, run: &[Station], reaches: &[f64]) -> Vec<f64> {
    let least = LEAST_STEP * polyline.length() / polyline.link_count() as f64;
    let mut steps: Vec<_> =
        (0..polyline.link_count()).map(|link| polyline.chord(link).max(least)).collect();
    for _ in 0..EVENING_PASSES {
        let old = steps.clone();
        for vertex in (0..reaches.len()).filter(|&vertex| run[vertex].is_plain) {
            let [before, after] = polyline.links_at(vertex);
            let [early, late] = [before, after].map(|link| run[link + 1].t - run[link].t);
            let both = old[before] + old[after];
            let excess = old[before] - both * early / (early + late);
            let shift = EVENING * excess * (2.0 * reaches[vertex] / both).powi(4).min(1.0);
            steps[before] -= shift;
            steps[after] += shift;
        }
    }
    steps
}
