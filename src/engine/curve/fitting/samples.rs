//! The three steps that every approximation repeats: least squares for the control points,
//! Hoschek's correction of the parameters, and de Boor's respacing of the knots.

use std::ops::Range;

use super::target::Target;
use crate::engine::curve::{Curve, CurveError, Knots, Span};
use crate::engine::least_squares::LeastSquares;
use crate::engine::polynomial::Bernstein;
use crate::engine::vector::{Point, Vector};

/// In a span that misses a sample by this many times what is allowed, the parameters stay: the
/// nearest points may belong to another stretch.
const FAR: f64 = 10.0;

/// A parameter moves by at most so many tolerances, or this share of the way to its neighbour.
/// Nor does it move by more than that share of its span. A longer step would tear the
/// parametrization, and knots would be spent on the tear.
const LONGEST_STEP: f64 = 2.0;
const LONGEST_STEP_IN_GAP: f64 = 0.25;

/// Parameters stay apart by this share of the way between their samples, so they keep their order
/// and knots can always part them.
const LEAST_PACE: f64 = 0.25;

/// In respacing, no span counts as having less than this share of the largest error, so that a
/// straight stretch does not lose all its knots at once.
const LEAST_ERROR_SHARE: f64 = 0.01;

/// A place that the curve should pass near.
#[derive(Clone, Copy, Debug)]
pub struct Sample<P> {
    /// The way from the start of the target.
    pub along: f64,
    /// Where the curve passes it.
    pub t: f64,
    pub point: P,
    pub allowed: f64,
    pub weight: f64,
}

impl<P> Sample<P> {
    pub fn new(along: f64, point: P, allowed: f64) -> Self {
        Self { along, t: along, point, allowed, weight: 1.0 }
    }
}

/// The knots of the domain. Approximations have no multiple knots inside it.
pub fn breaks(knots: &Knots) -> &[f64] {
    &knots.values()[knots.lead()..=knots.lead() + knots.all_spans().len()]
}

/// Bézier ends, or a closed curve, with these knots in its domain.
pub fn knots_at(breaks: &[f64], degree: usize, closed: bool) -> Result<Knots, CurveError> {
    let last = breaks.len() - 1;
    if closed {
        Knots::closed(degree, breaks.windows(2).map(|pair| pair[1] - pair[0]).collect())
    } else {
        Knots::clamped_around(degree, [breaks[0], breaks[last]], breaks[1..last].iter().copied())
    }
}

/// For each span, the positions of its samples.
fn by_span<P>(samples: &[Sample<P>], knots: &Knots) -> impl Iterator<Item = Range<usize>> {
    let breaks = breaks(knots);
    let mut first = samples.partition_point(|sample| sample.t < breaks[0]);
    breaks[1..].iter().map(move |&end| {
        let is_last = end == breaks[breaks.len() - 1];
        let own = samples[first..].partition_point(|s| s.t < end || (is_last && s.t == end));
        first += own;
        first - own..first
    })
}

/// Moves `span` on to the one that holds `t`.
fn advance(span: &mut usize, breaks: &[f64], t: f64) {
    while *span + 2 < breaks.len() && breaks[*span + 1] <= t {
        *span += 1;
    }
}

/// The width of the narrowest span between two parameters, the first of them in `span`.
fn narrowest(breaks: &[f64], span: usize, until: f64) -> f64 {
    let later = breaks[span + 1..].windows(2).take_while(|ends| ends[0] < until);
    later.fold(breaks[span + 1] - breaks[span], |least, ends| least.min(ends[1] - ends[0]))
}

/// Adds samples of the target wherever a span has fewer than `per_span` to its width.
pub fn densify<P: Point>(
    samples: &mut Vec<Sample<P>>,
    target: &impl Target<P>,
    knots: &Knots,
    per_span: f64,
) {
    let (breaks, mut span) = (breaks(knots), 0);
    let mut ahead: Vec<_> = samples.drain(1..).rev().collect();
    while let (Some(&last), Some(&next)) = (samples.last(), ahead.last()) {
        advance(&mut span, breaks, last.t);
        let t = last.t.mix(next.t, 0.5);
        let is_wide = (next.t - last.t) * per_span > narrowest(breaks, span, next.t);
        if is_wide && last.t < t && t < next.t {
            // A curve's speed varies, so its sample need not lie midway.
            let sample = target.between(last.along.mix(next.along, 0.5));
            let [before, after] = [last, next].map(|end| (end.point - sample.point).norm());
            let share = before / (before + after).max(f64::MIN_POSITIVE);
            let share = share.clamp(LEAST_PACE, 1.0 - LEAST_PACE);
            ahead.push(Sample { t: last.t.mix(next.t, share), ..sample });
        } else {
            samples.extend(ahead.pop());
        }
    }
}

/// Whether every span has `per_span` samples to its width.
pub fn covers<P>(samples: &[Sample<P>], knots: &Knots, per_span: f64) -> bool {
    let (breaks, mut span) = (breaks(knots), 0);
    samples.windows(2).all(|pair| {
        advance(&mut span, breaks, pair[0].t);
        (pair[1].t - pair[0].t) * per_span <= narrowest(breaks, span, pair[1].t)
    })
}

/// The control points that an open curve starts and ends with: its first and last sample.
pub fn ends<P: Point>(samples: &[Sample<P>], closed: bool) -> [Vec<P>; 2] {
    [0, samples.len() - 1].map(|i| if closed { Vec::new() } else { vec![samples[i].point] })
}

/// The curve on these knots that is nearest to the samples, with its first and last control
/// points `held`. Samples outside the domain are ignored.
pub fn solve<P: Point>(
    samples: &[Sample<P>],
    knots: &Knots,
    [head, tail]: &[Vec<P>; 2],
) -> Result<Curve<P>, CurveError> {
    let (closed, degree) = (knots.is_closed(), knots.degree());
    let free = knots.control_count() - head.len() - tail.len();
    let mut system = LeastSquares::cyclic(free, if closed { degree } else { 0 });
    // Working relative to a sample keeps the digits of a curve far from the origin.
    let origin = samples[0].point;
    let mut coefficients = Vec::new();
    for (span, own) in by_span(samples, knots).enumerate() {
        // Every span has the same say, or the error would gather where the samples are few.
        let say = (own.len() as f64).sqrt().recip();
        for sample in &samples[own] {
            let (weight, mut rest) = (say * sample.weight, sample.point - origin);
            coefficients.clear();
            for (&share, slot) in knots.basis(span as isize, sample.t).iter().zip(span..) {
                if slot < head.len() {
                    rest = rest - (head[slot] - origin) * share;
                } else if closed || slot < head.len() + free {
                    coefficients.push(share * weight);
                } else {
                    rest = rest - (tail[slot - head.len() - free] - origin) * share;
                }
            }
            system.add(span.saturating_sub(head.len()), &coefficients, rest * weight);
        }
    }
    let mut solved: Vec<P> = system.solve().into_iter().map(|point| point + origin).collect();
    solved.rotate_left(knots.slot_of(0) as usize);
    Curve::bspline(head.iter().chain(&solved).chain(tail).copied(), knots.clone())
}

/// Slides each parameter but the first and last toward the curve's nearest point. Returns each
/// span's error: the largest distance of a sample, over what is allowed.
pub fn correct<P: Point>(samples: &mut [Sample<P>], curve: &Curve<P>) -> Vec<f64> {
    let knots = curve.knots();
    let pieces: Vec<_> = knots.all_spans().map(|span| Piece::of(&curve.span(span))).collect();
    let mut steps = vec![0.0; samples.len()];
    for (piece, own) in pieces.iter().zip(by_span(samples, knots)) {
        let found =
            own.clone().try_for_each(|i| piece.step(&samples[i]).map(|step| steps[i] = step));
        if found.is_none() {
            steps[own].fill(0.0);
        }
    }
    slide(samples, &steps, knots.domain());
    let error = |(piece, own): (&Piece<P>, Range<usize>)| {
        samples[own].iter().map(|sample| piece.error(sample)).fold(0.0, f64::max)
    };
    pieces.iter().zip(by_span(samples, knots)).map(error).collect()
}

/// A polynomial span, without the weights that would slow its evaluation.
struct Piece<P> {
    net: Bernstein<P>,
    start: f64,
    width: f64,
}

impl<P: Point> Piece<P> {
    fn of(span: &Span<P>) -> Self {
        Self { net: span.numerator(), start: span.domain[0], width: span.width() }
    }

    fn error(&self, sample: &Sample<P>) -> f64 {
        (sample.point - self.net.at((sample.t - self.start) / self.width)).norm() / sample.allowed
    }

    /// The change of parameter toward the sample's foot on the tangent, unless the sample is far.
    fn step(&self, sample: &Sample<P>) -> Option<f64> {
        let [on_curve, velocity, _] = self.net.jet((sample.t - self.start) / self.width);
        let miss = sample.point - on_curve;
        let step = miss.inner(velocity) / velocity.inner(velocity).max(f64::MIN_POSITIVE);
        let is_near = (miss - velocity * step).norm() <= FAR * sample.allowed;
        is_near.then(|| step.clamp(-LONGEST_STEP_IN_GAP, LONGEST_STEP_IN_GAP) * self.width)
    }
}

/// Each sample waits for the one that it moves toward, and stops short of it.
fn slide<P>(samples: &mut [Sample<P>], steps: &[f64], [start, end]: [f64; 2]) {
    let inner = 1..samples.len() - 1;
    let back = inner.clone().filter(|&i| steps[i] < 0.0).map(|i| (i, i - 1));
    let on = inner.rev().filter(|&i| steps[i] > 0.0).map(|i| (i, i + 1));
    for (i, toward) in back.chain(on) {
        let (own, other) = (&samples[i], &samples[toward]);
        let gap = (other.along - own.along).abs();
        let longest = (LONGEST_STEP * own.allowed * own.weight).max(LONGEST_STEP_IN_GAP * gap);
        let room = ((other.t - own.t).abs() - LEAST_PACE * gap).max(0.0).min(longest);
        samples[i].t = (own.t + steps[i].clamp(-room, room)).clamp(start, end);
    }
}

pub fn worst(errors: &[f64]) -> f64 {
    errors.iter().copied().fold(0.0, f64::max)
}

/// `count` spans between the same ends, narrower where the error is larger. A span's error goes
/// with its width to the power `order`; a higher order moves the knots more cautiously.
pub fn respace(breaks: &[f64], errors: &[f64], count: usize, order: f64) -> Vec<f64> {
    let floor = (LEAST_ERROR_SHARE * worst(errors)).max(f64::MIN_POSITIVE);
    let needs: Vec<f64> = errors.iter().map(|error| error.max(floor).powf(order.recip())).collect();
    let step = needs.iter().sum::<f64>() / count as f64;
    let (mut spaced, mut met) = (vec![breaks[0]], 0.0);
    for (need, ends) in needs.iter().zip(breaks.windows(2)) {
        while spaced.len() < count && spaced.len() as f64 * step < met + need {
            spaced.push(ends[0].mix(ends[1], (spaced.len() as f64 * step - met) / need));
        }
        met += need;
    }
    spaced.push(breaks[breaks.len() - 1]);
    spaced
}
