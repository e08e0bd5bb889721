//! The cubic that best follows a surveyed stretch: a [`Candidate`], corrected a few times.

use glam::DVec2;
use smallvec::SmallVec;

use super::candidate::{Candidate, END_REACH, Layout, Probe, REACH};
use super::stretch::Stretch;
use super::survey::{Row, STATIONS, Survey};
use crate::engine::lanes::{Lanes, Vectors, groups};

/// Further corrections seldom save a piece.
const CORRECTIONS: usize = 3;

/// Nor does any, once the first has left this many times the error that is allowed.
const HOPELESS: f64 = 6.0;

const REACHES_BACK: Row = [REACH, END_REACH, REACH, REACH, REACH, REACH, REACH, REACH];
const REACHES_AHEAD: Row = [REACH, REACH, REACH, REACH, REACH, REACH, END_REACH, REACH];

/// The control points of a cubic within `goal` of the surveyed stretch, or else the least error
/// met.
#[inline(always)]
pub fn best_cubic(stretch: &Stretch<'_>, survey: &Survey, goal: f64) -> Result<[DVec2; 4], f64> {
    let (first, last, [from, to]) = (survey.first(), survey.last(), stretch.range);
    let hermite = DVec2::new(stretch.speed(from), stretch.speed(to)) * ((to - from) / 3.0);
    // An even pace gives handles of a third of the length each. Far from that, the stretch's own
    // parameters are a poor guide, and length is a better one.
    let is_even = (0.5 * survey.length..0.85 * survey.length).contains(&hermite.element_sum());
    let handles = if is_even { hermite } else { DVec2::splat(survey.length / 3.0) };
    let mut candidate = Candidate::new(
        Vectors::splat(survey.chord()),
        [Vectors::splat(first.tangent), Vectors::splat(last.tangent)],
        [Lanes::splat(handles.x), Lanes::splat(handles.y)],
    );

    let (mut probes, mut walked) = (SmallVec::<[Probe; 8]>::new(), 0.0);
    for block in survey.blocks() {
        let mut lengths = [0.0; STATIONS];
        for (length, step) in lengths.iter_mut().zip(block.steps) {
            walked += step;
            *length = walked;
        }
        for at in groups(STATIONS) {
            probes.push(Probe {
                target: block.points(at) - Vectors::splat(first.point),
                tangent: block.tangents(at),
                back: Lanes::load(&REACHES_BACK, at) * Lanes::load(&block.steps, at),
                ahead: Lanes::load(&REACHES_AHEAD, at) * Lanes::load(&block.steps, at + 1),
                t: match is_even {
                    true => (Lanes::load(&block.u, at) - from) / (to - from),
                    false => Lanes::load(&lengths, at) / survey.length,
                },
                ..Probe::default()
            });
        }
    }

    candidate.slide(&mut probes);
    let mut least_error = f64::INFINITY;
    for _ in 0..CORRECTIONS {
        let handles = candidate.corrected(&probes, Layout::OneStretch);
        candidate.change_handles(handles, &mut probes);
        candidate.slide(&mut probes);
        let error = candidate.error(&probes).largest();
        if error <= goal {
            let leaving = first.tangent * candidate.handles[0].0[0];
            let arriving = last.tangent * candidate.handles[1].0[0];
            return Ok([first.point, first.point + leaving, last.point - arriving, last.point]);
        }
        least_error = least_error.min(error);
        if error > HOPELESS * goal {
            break;
        }
    }
    Err(least_error)
}
