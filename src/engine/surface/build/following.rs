//! Following a function by a spline: interpolate, check, and halve the spans that stray.

use std::iter::repeat_n;

use glam::{DVec3, DVec4};

use super::interpolation::{CHECKS, Sites};
use crate::engine::curve::{CurveError, Knots, Span};

/// The share of a tolerance that the error may take at the checks. The rest is for what lies
/// between them.
pub const CHECKED_SHARE: f64 = 0.6;

/// Finer than this share of a shape's size, the rounding of interpolation would show.
pub const FINEST: f64 = 1e-9;

/// Knots this near, as a share of the domain, are one knot that was computed in two ways.
const SAME_KNOT: f64 = 1e-11;

/// Weights further apart than this can rush through a stretch that lies between two checks.
const TRUSTED_WEIGHT_RATIO: f64 = 8.0;

/// The most control points that halving may add to one row.
const MOST_ADDED: usize = 4096;

/// Knots of degree three or more, closed or with Bézier ends, for a function of a spline on
/// `knots` that has `lost` continuous derivatives fewer than that spline.
pub fn knots_after(knots: &Knots, lost: usize) -> Result<Knots, CurveError> {
    let (degree, breaks) = (knots.degree().max(3), knots.breaks());
    let more = degree - knots.degree() + lost;
    // The two ends of a closed domain are one knot, and its repeats go last.
    let counted = &breaks[1..breaks.len() - usize::from(!knots.is_closed())];
    let values =
        counted.iter().flat_map(|knot| repeat_n(knot.t, (knot.multiplicity + more).min(degree)));
    match knots.is_closed() {
        true => knots.respaced(degree, [0.0].into_iter().chain(values).collect()),
        false => Knots::clamped_around(degree, knots.domain(), values),
    }
}

/// The same knots, with at least so many repeats of each of these.
pub fn with_knots(
    knots: &Knots,
    wanted: impl IntoIterator<Item = (f64, usize)>,
) -> Result<Knots, CurveError> {
    let (mut values, [start, end]) = (knots.values().to_vec(), knots.domain());
    let reach = SAME_KNOT * (end - start);
    for (t, repeats) in wanted {
        let t = if knots.is_closed() && t <= reach { end } else { t };
        let place = values.partition_point(|&knot| knot < t - reach);
        let t = values.get(place).copied().filter(|&knot| knot <= t + reach).unwrap_or(t);
        let present = values[place..].iter().take_while(|&&knot| knot == t).count();
        values.splice(place..place, repeat_n(t, repeats.saturating_sub(present)));
    }
    knots.respaced(knots.degree(), values)
}

/// More knots, so that no span of a rational curve rushes past the checks. `None` if its weights
/// are too far apart for that.
pub fn paced_for(knots: &Knots, curve: &[Span<DVec3>]) -> Option<Knots> {
    let (mut open, mut cuts, [start, end]) = (curve.to_vec(), Vec::new(), knots.domain());
    while let Some(span) = open.pop() {
        let lightest = span.weights().fold(f64::INFINITY, f64::min);
        if span.weights().any(|weight| weight > TRUSTED_WEIGHT_RATIO * lightest) {
            if span.width() <= SAME_KNOT * (end - start) {
                return None;
            }
            cuts.push((span.parameter(0.5), 1));
            open.extend(span.split(0.5));
        }
    }
    with_knots(knots, cuts).ok()
}

/// One more knot in the middle of each marked span. `None` if one is too short to have a middle.
pub fn halved(knots: &Knots, marked: &[bool]) -> Option<Knots> {
    let spans = knots.spans().zip(marked).filter(|(_, marked)| **marked);
    let middles = spans.map(|(span, _)| (knots.knot(span).midpoint(knots.knot(span + 1)), 1));
    let middles: Vec<_> = middles.collect();
    let count = knots.control_count() + middles.len();
    with_knots(knots, middles).ok().filter(|finer| finer.control_count() == count)
}

/// The knots and the control values of splines that are `near` to each of the `N` parts of a
/// function at all checks. `None` if that takes too many knots.
pub fn follow<const N: usize>(
    mut knots: Knots,
    function: impl Fn(f64) -> [DVec4; N],
    near: impl Fn([DVec4; N], [DVec4; N]) -> bool,
) -> Option<(Knots, [Vec<DVec4>; N])> {
    let most = knots.control_count() + MOST_ADDED;
    loop {
        let (sites, checks) = (Sites::to_follow(&knots), Sites::to_check(&knots));
        let values: Vec<_> = sites.at.iter().map(|&t| function(t)).collect();
        let parts: [_; N] = std::array::from_fn(|part| sites.solve(|site| values[site][part]));
        let strays = |(check, &t): (usize, &f64)| {
            !near(parts.each_ref().map(|part| checks.value(check, |i| part[i])), function(t))
        };
        let strays: Vec<bool> = checks.at.iter().enumerate().map(strays).collect();
        if !strays.contains(&true) {
            return Some((knots, parts));
        }
        let spans = strays.windows(CHECKS + 1).step_by(CHECKS);
        let marked: Vec<bool> = spans.map(|checks| checks.contains(&true)).collect();
        knots = halved(&knots, &marked).filter(|finer| finer.control_count() <= most)?;
    }
}
