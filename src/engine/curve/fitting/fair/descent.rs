//! The least sum of squares of residuals that are not linear, by Levenberg and Marquardt's method.
//!
//! Each step solves the problem as if it were linear, with a *damping* that holds the unknowns
//! back. That grows when a step fails, and shrinks when one succeeds.

use std::ops::Range;

use crate::engine::curve::CurveError;
use crate::engine::least_squares::LeastSquares;

/// The step of the differences that stand in for derivatives: about the root of the rounding error.
const NUDGE: f64 = 1e-7;

/// The damping of the first step, and its bounds. Past the most, no step gains anything.
const FIRST_DAMPING: f64 = 0.1;
const LEAST_DAMPING: f64 = 1e-3;
const MOST_DAMPING: f64 = 1e6;

/// The factor by which the damping changes.
const DAMPING_CHANGE: f64 = 4.0;

/// A step that gains less than this share of the sum is the last.
const LEAST_GAIN: f64 = 1e-4;

/// A dozen steps are usual. Those after this many only creep along a valley.
const MOST_STEPS: usize = 40;

/// Residuals in blocks, each of which depends on a few neighbouring unknowns of about unit size.
pub trait Problem {
    fn block_count(&self) -> usize;

    /// The unknowns that a block depends on. They may run on past the last, to the first.
    fn window(&self, block: usize) -> Range<usize>;

    /// Adds as many residuals for one block, whatever the unknowns are.
    fn residuals(&self, block: usize, unknowns: &[f64], residuals: &mut Vec<f64>);

    /// About how much a unit of this unknown changes the residuals that must not be large.
    fn scale(&self, unknown: usize) -> f64;
}

/// Moves the `unknowns` downhill. `go_on` is asked before each step.
pub fn descend(
    problem: &impl Problem,
    unknowns: &mut Vec<f64>,
    go_on: &dyn Fn() -> Result<(), CurveError>,
) -> Result<(), CurveError> {
    let (mut sum, mut damping) = (sum_of_squares(problem, unknowns), FIRST_DAMPING);
    for _ in 0..MOST_STEPS {
        let blocks: Vec<_> =
            (0..problem.block_count()).map(|block| linearized(problem, block, unknowns)).collect();
        let before = sum;
        while sum == before && damping < MOST_DAMPING {
            go_on()?;
            let trial = stepped(problem, &blocks, unknowns, damping);
            let found = sum_of_squares(problem, &trial);
            if found < sum {
                (*unknowns, sum) = (trial, found);
                damping = (damping / DAMPING_CHANGE).max(LEAST_DAMPING);
            } else {
                damping *= DAMPING_CHANGE;
            }
        }
        let has_gained = sum < (1.0 - LEAST_GAIN) * before;
        if !has_gained {
            break;
        }
    }
    Ok(())
}

fn sum_of_squares(problem: &impl Problem, unknowns: &[f64]) -> f64 {
    let mut all = Vec::new();
    (0..problem.block_count()).for_each(|block| problem.residuals(block, unknowns, &mut all));
    all.iter().map(|residual| residual * residual).sum()
}

/// A block's residuals, and their slopes by the unknowns of its window, row by row.
struct Linear {
    window: Range<usize>,
    residuals: Vec<f64>,
    slopes: Vec<f64>,
}

/// The `unknowns` are nudged one by one, and put back.
fn linearized(problem: &impl Problem, block: usize, unknowns: &mut [f64]) -> Linear {
    let (window, mut residuals, mut nudged) = (problem.window(block), Vec::new(), Vec::new());
    problem.residuals(block, unknowns, &mut residuals);
    let mut slopes = vec![0.0; residuals.len() * window.len()];
    for (column, unknown) in window.clone().enumerate() {
        let unknown = unknown % unknowns.len();
        let value = unknowns[unknown];
        unknowns[unknown] += NUDGE;
        nudged.clear();
        problem.residuals(block, unknowns, &mut nudged);
        unknowns[unknown] = value;
        for (row, (new, old)) in nudged.iter().zip(&residuals).enumerate() {
            slopes[row * window.len() + column] = (new - old) / NUDGE;
        }
    }
    Linear { window, residuals, slopes }
}

fn stepped(problem: &impl Problem, blocks: &[Linear], unknowns: &[f64], damping: f64) -> Vec<f64> {
    let wrapping = blocks.iter().filter(|block| block.window.end > unknowns.len());
    let overlap = wrapping.map(|block| block.window.len() - 1).max().unwrap_or(0);
    let mut system = LeastSquares::cyclic(unknowns.len(), overlap);
    for unknown in 0..unknowns.len() {
        system.add(unknown, &[damping * problem.scale(unknown)], 0.0);
    }
    for Linear { window, residuals, slopes } in blocks {
        for (row, residual) in slopes.chunks(window.len()).zip(residuals) {
            system.add(window.start, row, -residual);
        }
    }
    system.solve().into_iter().zip(unknowns).map(|(step, value)| value + step).collect()
}
