//! The cubic that best follows a stretch.
//!
//! Its ends and end tangents are the stretch's, which leaves the lengths of two handles. They start
//! as those of Hermite interpolation. Least squares then corrects them, on the errors along the
//! stretch's normals: an error along its tangent changes only the parameters, and costs nothing.
//!
//! The lanes hold either stations of one stretch, or one station each of several stretches.

use glam::DVec2;
use pulp::Simd;
use smallvec::SmallVec;

use super::stretch::Stretch;
use super::survey::{Row, STATIONS, Survey};
use super::wide::{Wide, WideVector, registers};

/// Handles of these lengths, as shares of the chord, keep a cubic from looping or stopping.
const HANDLE_RANGE: [f64; 2] = [0.01, 0.75];

/// Further corrections seldom save a piece.
const CORRECTIONS: usize = 3;

/// Nor does any, once the first has left this many times the error that is allowed.
const HOPELESS: f64 = 6.0;

/// Lengthening one handle and shortening the other hardly changes the shape. This share of damping
/// keeps least squares from running so far in that direction that its linear model fails.
const DAMPING: f64 = 1e-3;

/// The slope of the error at a station is followed for this share of a step, to a Bézier ordinate.
pub const REACH: f64 = 1.0 / 3.0;

/// Beside a short handle the error peaks nearer to the end than a cubic can. So toward an end, its
/// slope is followed further.
pub const END_REACH: f64 = 0.75;

const REACHES_BACK: Row = [REACH, END_REACH, REACH, REACH, REACH, REACH, REACH, REACH];
const REACHES_AHEAD: Row = [REACH, REACH, REACH, REACH, REACH, REACH, END_REACH, REACH];

/// The control points of a cubic within `goal` of the surveyed stretch, or else the least error met.
#[inline(always)]
pub fn best_cubic<S: Simd>(
    simd: S,
    stretch: &Stretch<'_>,
    survey: &Survey,
    goal: f64,
) -> Result<[DVec2; 4], f64> {
    let (first, last, [from, to]) = (survey.first(), survey.last(), stretch.range);
    let hermite = DVec2::new(stretch.speed(from), stretch.speed(to)) * ((to - from) / 3.0);
    // An even pace gives handles of a third of the length each. Far from that, the stretch's own
    // parameters are a poor guide, and length is a better one.
    let is_even = (0.5 * survey.length..0.85 * survey.length).contains(&hermite.element_sum());
    let handles = if is_even { hermite } else { DVec2::splat(survey.length / 3.0) };
    let mut candidate = Candidate::new(
        WideVector::splat(simd, survey.chord()),
        [WideVector::splat(simd, first.tangent), WideVector::splat(simd, last.tangent)],
        [Wide::splat(simd, handles.x), Wide::splat(simd, handles.y)],
    );

    let (mut probes, mut walked) = (SmallVec::<[Probe<S>; 8]>::new(), 0.0);
    for block in survey.blocks() {
        let mut lengths = [0.0; STATIONS];
        for (length, step) in lengths.iter_mut().zip(block.steps) {
            walked += step;
            *length = walked;
        }
        for at in registers::<S>(STATIONS) {
            probes.push(Probe {
                target: block.points(simd, at) - WideVector::splat(simd, first.point),
                tangent: block.tangents(simd, at),
                back: Wide::load(simd, &REACHES_BACK, at) * Wide::load(simd, &block.steps, at),
                ahead: Wide::load(simd, &REACHES_AHEAD, at)
                    * Wide::load(simd, &block.steps, at + 1),
                t: match is_even {
                    true => (Wide::load(simd, &block.u, at) - from) / (to - from),
                    false => Wide::load(simd, &lengths, at) / survey.length,
                },
                aside: Wide::splat(simd, 0.0),
            });
        }
    }

    candidate.slide(&mut probes);
    let mut least_error = f64::INFINITY;
    for _ in 0..CORRECTIONS {
        let error = candidate.improve(&mut probes, Lanes::OneStretch).largest();
        if error <= goal {
            let leaving = first.tangent * candidate.handles[0].largest();
            let arriving = last.tangent * candidate.handles[1].largest();
            return Ok([first.point, first.point + leaving, last.point - arriving, last.point]);
        }
        least_error = least_error.min(error);
        if error > HOPELESS * goal {
            break;
        }
    }
    Err(least_error)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Lanes {
    OneStretch,
    OneStretchEach,
}

/// A station, and the foot at which a cubic crosses its normal.
#[derive(Clone, Copy)]
pub struct Probe<S: Simd> {
    /// The station's point, from the cubic's start.
    pub target: WideVector<S>,
    pub tangent: WideVector<S>,
    /// How far the slope of the error is followed, each way.
    pub back: Wide<S>,
    pub ahead: Wide<S>,
    /// The foot's parameter.
    pub t: Wide<S>,
    /// How far to the left of the station the foot is.
    pub aside: Wide<S>,
}

pub struct Candidate<S: Simd> {
    chord: WideVector<S>,
    /// The length of the chord.
    pub width: Wide<S>,
    tangents: [WideVector<S>; 2],
    /// The lengths of the first and the last leg.
    pub handles: [Wide<S>; 2],
}

impl<S: Simd> Candidate<S> {
    #[inline(always)]
    pub fn new(chord: WideVector<S>, tangents: [WideVector<S>; 2], handles: [Wide<S>; 2]) -> Self {
        let mut candidate = Self { chord, width: chord.length(), tangents, handles };
        candidate.set_handles(handles);
        candidate
    }

    #[inline(always)]
    fn set_handles(&mut self, [first, last]: [Wide<S>; 2]) {
        let (shortest, longest) = (self.width * HANDLE_RANGE[0], self.width * HANDLE_RANGE[1]);
        self.handles = [first.max(shortest).min(longest), last.max(shortest).min(longest)];
    }

    /// Corrects the handles once, and returns the error that is left. Needs feet that have slid.
    #[inline(always)]
    pub fn improve(&mut self, probes: &mut [Probe<S>], lanes: Lanes) -> Wide<S> {
        self.correct(probes, lanes);
        self.slide(probes);
        self.slide(probes)
    }

    /// Moves the feet by one step of Newton's method. Returns the largest error, which includes
    /// what the step has left undone.
    #[inline(always)]
    pub fn slide(&self, probes: &mut [Probe<S>]) -> Wide<S> {
        let (zero, one, three) = (self.width.all(0.0), self.width.all(1.0), self.width.all(3.0));
        // The power basis, from the start point.
        let c1 = self.tangents[0] * (self.handles[0] * three);
        let c2 = (self.chord - self.tangents[1] * self.handles[1]) * three - c1 - c1;
        let c3 = self.chord - c1 - c2;
        let (twice_c2, thrice_c3) = (c2 + c2, c3 * three);
        // No less than half the second derivative, which bounds the remainder of a linear step.
        let at_end = c2 + thrice_c3;
        let curving = (c2.x.abs() + c2.y.abs()).max(at_end.x.abs() + at_end.y.abs());

        let mut error = zero;
        for probe in probes {
            let Probe { target, tangent, back, ahead, t, .. } = *probe;
            let miss = c3.mul_add(t, c2).mul_add(t, c1) * t - target;
            let velocity = thrice_c3.mul_add(t, twice_c2).mul_add(t, c1);
            let slowness = velocity.dot(tangent).recip();
            let next = (t - miss.dot(tangent) * slowness).max(zero).min(one);
            let step = next - t;
            let miss = velocity.mul_add(step, miss);
            let aside = tangent.perp_dot(miss);
            (probe.t, probe.aside) = (next, aside);

            // Between stations the error is nearly a cubic, which its Bézier ordinates bound.
            let velocity = thrice_c3.mul_add(t + next, twice_c2).mul_add(step, velocity);
            let slope = tangent.perp_dot(velocity) * slowness;
            let ordinates = (aside - slope * back).abs().max((aside + slope * ahead).abs());
            let undone = miss.dot(tangent).abs() + step * step * curving;
            let own = aside.abs().max(ordinates) + undone;
            // A NaN must not pass for a small error.
            error = error.max(own.all(f64::INFINITY).exceeds(own).pick(own, f64::INFINITY));
        }
        error
    }

    /// Least squares on the errors at the feet.
    #[inline(always)]
    fn correct(&mut self, probes: &[Probe<S>], lanes: Lanes) {
        let mut sums = [self.width.all(0.0); 5];
        for &Probe { tangent, t, aside, .. } in probes {
            // How far each handle moves the foot to the left, as it grows by 1.
            let rest = t.all(1.0) - t;
            let blend = t * rest * 3.0;
            let by_first = blend * (rest * tangent.perp_dot(self.tangents[0]));
            let by_last = blend * (t * self.tangents[1].perp_dot(tangent));
            sums = [
                by_first.mul_add(by_first, sums[0]),
                by_first.mul_add(by_last, sums[1]),
                by_last.mul_add(by_last, sums[2]),
                by_first.mul_add(aside, sums[3]),
                by_last.mul_add(aside, sums[4]),
            ];
        }
        if lanes == Lanes::OneStretch {
            for sum in &mut sums {
                *sum = sum.all(sum.sum());
            }
        }
        let [first, mixed, last, first_excess, last_excess] = sums;
        let damping = (first + last) * DAMPING;
        let (first, last) = (first + damping, last + damping);
        // Cramer's rule.
        let scale = (first * last - mixed * mixed).max(first.all(f64::MIN_POSITIVE)).recip();
        self.set_handles([
            self.handles[0] - (first_excess * last - last_excess * mixed) * scale,
            self.handles[1] - (last_excess * first - first_excess * mixed) * scale,
        ]);
    }
}
