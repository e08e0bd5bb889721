//! Adding knots until a cubic keeps its tolerance.

use super::samples::{Sample, breaks, correct, densify, ends, knots_at, solve, worst};
use super::target::Target;
use crate::engine::curve::{Curve, CurveError};
use crate::engine::vector::{Point, Vector};

/// The fewest spans that make a closed cubic round.
pub const LEAST_CLOSED_SPANS: usize = 4;

/// A bad span spoils its neighbours. One with less than this share of a neighbour's error waits.
const OWN_FAULT: f64 = 0.5;

/// Each round halves the worst spans, and an `f64` can be halved about fifty times.
const MOST_ROUNDS: usize = 200;

/// The finest tolerance takes about a hundred spans for each of a curve's first samples.
const MOST_SPANS_PER_SAMPLE: usize = 500;

/// A cubic within what each sample allows. `report` hears the share that is done.
pub fn grow<P: Point, T: Target<P>>(
    samples: &mut Vec<Sample<P>>,
    target: &T,
    closed: bool,
    report: &dyn Fn(f64) -> Result<(), CurveError>,
) -> Result<Curve<P>, CurveError> {
    let (start, end) = (samples[0].t, samples[samples.len() - 1].t);
    let count = if closed { LEAST_CLOSED_SPANS } else { 1 };
    let mut spaced: Vec<_> = (0..=count).map(|i| start.mix(end, i as f64 / count as f64)).collect();
    let most_spans = MOST_SPANS_PER_SAMPLE * samples.len();
    for round in 0..MOST_ROUNDS {
        report(round as f64 / (round + 4) as f64)?;
        let (curve, errors) = attempt(samples, target, &spaced, closed)?;
        if worst(&errors) <= 1.0 {
            return Ok(curve);
        }
        spaced = halved(breaks(curve.knots()), &errors);
        if spaced.len() > most_spans || spaced.windows(2).any(|pair| pair[0] >= pair[1]) {
            break;
        }
    }
    Err(CurveError::NoFit(target.tolerance()))
}

/// The nearest cubic with its knots at `spaced`, and the error of each span.
fn attempt<P: Point, T: Target<P>>(
    samples: &mut Vec<Sample<P>>,
    target: &T,
    spaced: &[f64],
    closed: bool,
) -> Result<(Curve<P>, Vec<f64>), CurveError> {
    let (knots, last) = (knots_at(spaced, 3, closed)?, samples.len() - 1);
    // A closed curve's period is a sum, which rounds.
    samples[last].t = knots.domain()[1];
    densify(samples, target, &knots, T::SAMPLES_PER_SPAN);
    let curve = solve(samples, &knots, &ends(samples, closed))?;
    let errors = correct(samples, &curve);
    Ok((curve, errors))
}

fn halved(breaks: &[f64], errors: &[f64]) -> Vec<f64> {
    let mut finer = vec![breaks[0]];
    for (i, ends) in breaks.windows(2).enumerate() {
        let around = worst(&errors[i.saturating_sub(1)..errors.len().min(i + 2)]);
        if errors[i] > 1.0 && errors[i] >= OWN_FAULT * around {
            finer.push(ends[0].mix(ends[1], 0.5));
        }
        finer.push(ends[1]);
    }
    finer
}
