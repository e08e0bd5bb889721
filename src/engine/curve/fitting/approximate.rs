//! Cubics with few control points, within a tolerance of points, a stroke or a curve.

use glam::DVec2;

use super::corners;
use super::grow::grow;
use super::polyline::Polyline;
use super::prune::{Effort, Pruner};
use super::samples::{correct, densify, ends, knots_at, solve, worst};
use super::target::{Dots, Outline, Target};
use crate::engine::bounds::Bounds;
use crate::engine::curve::limits::check_tolerance;
use crate::engine::curve::{Curve, CurveError, Knots};
use crate::engine::progress::Progress;
use crate::engine::vector::Point;

/// More would take minutes.
const MOST_POINTS: usize = 1_000_000;

/// The finest tolerance, as a share of the length. Parameters are lengths, and need digits to
/// spare.
const FINEST: f64 = 1e-10;

/// The rounding of a fitted point, as a share of the coordinates.
const ROUNDING: f64 = 1024.0 * f64::EPSILON;

/// The share of the tolerance that points are fitted to. The rest covers rounding, and points
/// that were taken as repeats.
const POINT_MARGIN: f64 = 0.99;

/// The shares of the tolerance that a curve's samples are fitted to, until the whole curve keeps
/// it.
const CURVE_MARGINS: [f64; 4] = [0.95, 0.8, 0.5, 0.25];

/// The share of the time that goes into adding knots.
const GROWING: f64 = 0.2;

const THOROUGH: Effort = Effort {
    windows: &[12, 20, 14],
    patience: &[12.0, 4.0, 2.5, 1.8, 1.5, 1.3, 1.2, 1.15, 1.1, 1.0],
};

/// For a stroke, which is fitted again in every frame.
const HASTY: Effort = Effort { windows: &[16], patience: &[1.5, 1.0] };

impl<P: Point> Curve<P> {
    /// A cubic B-spline with few control points that passes within `tolerance` of every point, in
    /// order. An open one starts and ends on the first and last.
    pub(crate) fn fit(
        points: &[P],
        closed: bool,
        tolerance: f64,
        progress: &Progress,
    ) -> Result<Self, CurveError> {
        let dots = dots(points, closed, tolerance)?;
        let fitted = follow(&dots, &[], THOROUGH, progress)?;
        let count = dots.polyline().points().len();
        let is_wasteful = count > 3 && fitted.controls().len() > count;
        Ok(is_wasteful.then(|| one_for_each(&dots)).flatten().unwrap_or(fitted))
    }

    /// A cubic B-spline with few control points, within `tolerance` of this curve both ways. It
    /// keeps the ends and the real corners. A closed curve with corners starts at one.
    pub(crate) fn refit(&self, tolerance: f64, progress: &Progress) -> Result<Self, CurveError> {
        let mut outline = Outline::new(self, tolerance)?;
        check_fit(outline.polyline(), tolerance)?;
        let corners = corners::of_outline(&outline);
        for margin in CURVE_MARGINS {
            outline.tolerance = margin * tolerance;
            let fitted = follow(&outline, &corners, THOROUGH, progress)?;
            let is_simplest = self.degree() == 3
                && !self.is_rational()
                && self.controls().len() <= fitted.controls().len();
            if is_simplest {
                return self.to_bspline();
            } else if fitted.deviation_from(self).distance <= tolerance {
                return Ok(fitted);
            }
        }
        Err(CurveError::NoFit(tolerance))
    }
}

impl Curve<DVec2> {
    /// As [`Self::fit`] for a freehand stroke: quicker, less sparing, and with its sharp corners.
    pub(crate) fn fit_stroke(points: &[DVec2], tolerance: f64) -> Result<Self, CurveError> {
        let dots = dots(points, false, tolerance)?;
        let corners =
            corners::sharp_turns(dots.polyline(), tolerance, 1..dots.polyline().link_count());
        follow(&dots, &corners, HASTY, &Progress::default())
    }
}

fn dots<P: Point>(points: &[P], closed: bool, tolerance: f64) -> Result<Dots<P>, CurveError> {
    if points.len() > MOST_POINTS {
        let (found, most) = (points.len(), MOST_POINTS);
        return Err(CurveError::Limit { what: "the number of points", found, most });
    }
    check_tolerance(tolerance, 0.0)?;
    let dots = Dots::new(points, closed, POINT_MARGIN * tolerance)?;
    check_fit(dots.polyline(), tolerance).map(|()| dots)
}

/// The cubic with a control point for each point, unless it swings out. Its knots are at the
/// points, but for those next to the ends of an open curve.
fn one_for_each<P: Point>(dots: &Dots<P>) -> Option<Curve<P>> {
    let (closed, links) = (dots.polyline().is_closed(), dots.polyline().link_count());
    let knotted =
        (0..=links).filter(|&i| closed || i == 0 || i == links || (1 < i && i + 1 < links));
    let spaced: Vec<_> = knotted.map(|i| dots.polyline().along(i)).collect();
    let (knots, mut samples) = (knots_at(&spaced, 3, closed).ok()?, dots.samples(0..=links));
    let curve = solve(&samples, &knots, &ends(&samples, closed)).ok()?;
    densify(&mut samples, dots, &knots, Dots::<P>::SAMPLES_PER_SPAN);
    (worst(&correct(&mut samples, &curve)) <= 1.0).then_some(curve)
}

fn check_fit<P: Point>(polyline: &Polyline<P>, tolerance: f64) -> Result<(), CurveError> {
    let magnitude = Bounds::of(polyline.points().iter().copied()).magnitude();
    check_tolerance(tolerance, FINEST * polyline.length() + ROUNDING * magnitude)
}

/// Fits each stretch between the `corners`, which are vertices of the target's polyline.
fn follow<P: Point, T: Target<P>>(
    target: &T,
    corners: &[usize],
    effort: Effort,
    progress: &Progress,
) -> Result<Curve<P>, CurveError> {
    let (closed, links) = (target.polyline().is_closed(), target.polyline().link_count());
    let is_loop = closed && corners.is_empty();
    let stops = match corners.first() {
        Some(first) if closed => [corners, &[first + links]].concat(),
        _ => [&[0], corners, &[links]].concat(),
    };
    let mut stretches = Vec::new();
    for ends in stops.windows(2) {
        let (done, own) = ((ends[0] - stops[0]) as f64, (ends[1] - ends[0]) as f64);
        let report = |share: f64| progress.report((done + own * share) / links as f64);
        let mut samples = target.samples(ends[0]..=ends[1]);
        let grown = grow(&mut samples, target, is_loop, &|share| report(GROWING * share))?;
        let least_per_span = T::SAMPLES_PER_SPAN / 2.0;
        let mut pruner = Pruner { samples: &mut samples, least_per_span, effort };
        stretches.push(pruner.prune(grown, &|share| report(GROWING + (1.0 - GROWING) * share))?);
    }
    if is_loop { Ok(stretches.swap_remove(0)) } else { joined(&stretches, closed) }
}

/// One cubic from those that follow each other in place and parameter, with triple knots between.
fn joined<P: Point>(stretches: &[Curve<P>], closed: bool) -> Result<Curve<P>, CurveError> {
    let mut controls = stretches[0].controls()[..1].to_vec();
    let mut values = stretches[0].knots().values()[..3].to_vec();
    for stretch in stretches {
        controls.extend(&stretch.controls()[1..]);
        values.extend(&stretch.knots().values()[3..]);
    }
    let knots = Knots::open(3, values)?;
    if closed {
        Curve::spline(controls[1..].to_vec(), Knots::closed(3, knots.intervals()[2..].to_vec())?)
    } else {
        Curve::spline(controls, knots)
    }
}
