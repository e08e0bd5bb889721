//! A stretch as Bézier pieces: lines and circular arcs where those are exact, and otherwise cubics.

use glam::DVec2;

use super::cubic::best_cubic;
use super::precision::{FIT_SHARE, Precision, SNAP_SHARE};
use super::stretch::{Base, Stretch};
use super::survey::Survey;
use crate::engine::curve::Span;
use crate::engine::vector::{Vector, distance_to_segment};

/// The cosine of the widest angle between a piece and its chord: just over 45°, so that a quarter
/// circle is one piece. Each piece is thus a graph over its chord, and cannot cross its neighbours.
const WIDEST_COSINE: f64 = 0.7;

/// Halving a piece divides its error by about two to this power.
const ERROR_ORDER: f64 = 5.0;

/// A large error says little about the pieces needed, so no division is finer than this at once.
const WIDEST_DIVISION: f64 = 5.0;

/// A stretch, and pieces that stay within `FIT_SHARE` of a tolerance of it.
pub struct Fitted<'a> {
    pub stretch: Stretch<'a>,
    /// The domain of each is the range of the stretch that it follows.
    pub spans: Vec<Span<DVec2>>,
}

impl<'a> Fitted<'a> {
    pub fn new(stretch: Stretch<'a>, tolerance: f64, precision: &Precision) -> Self {
        let mut spans = Vec::new();
        fit(&stretch, tolerance, precision, &mut spans);
        Self { stretch, spans }
    }
}

fn fit(
    stretch: &Stretch<'_>,
    tolerance: f64,
    precision: &Precision,
    pieces: &mut Vec<Span<DVec2>>,
) {
    let line = || Span::polynomial(stretch.ends(), stretch.range);
    if matches!(stretch.base, Base::Part(part) if part.heading.degree() == 0) {
        return pieces.push(line());
    }
    let (goal, negligible) = (FIT_SHARE * tolerance, SNAP_SHARE * tolerance);
    let survey = Survey::new(stretch, 0.5 * tolerance);
    let exact = precision.blur.min(negligible);
    if is_straight(&survey, precision.slack) {
        return pieces.push(line());
    }
    let mut count = 2.0;
    if is_gentle(&survey) {
        if let Some(arc) = exact_arc(stretch, &survey, exact) {
            return pieces.push(arc);
        }
        let (points, error) = best_cubic(stretch, &survey, goal);
        if error <= goal {
            return pieces.push(Span::polynomial(points, stretch.range));
        }
        count = (error / goal).powf(ERROR_ORDER.recip()).ceil().clamp(2.0, WIDEST_DIVISION);
    }
    let [mut from, to] = stretch.range;
    let mut cuts =
        survey.divide(count as usize).filter(|&u| stretch.range[0] < u && u < to).peekable();
    if survey.length <= negligible || cuts.peek().is_none() {
        return pieces.push(line());
    }
    for cut in cuts.chain([to]) {
        fit(&stretch.over([from, cut]), tolerance, precision, pieces);
        from = cut;
    }
}

fn is_straight(survey: &Survey, within: f64) -> bool {
    let (start, end) = (survey.first().point, survey.last().point);
    survey.stations.iter().all(|station| distance_to_segment(station.point, start, end) <= within)
}

fn is_gentle(survey: &Survey) -> bool {
    let along = (survey.last().point - survey.first().point).normalize_or_zero();
    survey.stations.iter().all(|station| station.tangent.dot(along) >= WIDEST_COSINE)
}

/// The stretch as a rational quadratic, if it is a circular arc. That of a polynomial never is.
fn exact_arc(stretch: &Stretch<'_>, survey: &Survey, within: f64) -> Option<Span<DVec2>> {
    if matches!(stretch.base, Base::Part(part) if part.span.is_polynomial()) {
        return None;
    }
    let (first, last) = (survey.first(), survey.last());
    let half_chord = 0.5 * (last.point - first.point);
    let cosine = 0.5 * (first.tangent + last.tangent).length();
    let sine = 0.5 * first.tangent.perp_dot(last.tangent) / cosine;
    let (middle, radius) = (first.point.mix(last.point, 0.5), half_chord.length());
    // The circle's equation, scaled to measure distance. It needs no centre, which may be far away.
    let distance = |point: DVec2| {
        let p = point - middle;
        (0.5 * sine * (p.length_squared() - radius * radius) - cosine * half_chord.perp_dot(p))
            / radius
    };
    let apex = middle - half_chord.perp() * (sine / cosine);
    let net = [first.point.extend(1.0), apex.extend(1.0) * cosine, last.point.extend(1.0)];
    let is_arc = survey.stations.iter().all(|station| distance(station.point).abs() <= within);
    is_arc.then(|| Span { net: net.into_iter().collect(), domain: stretch.range })
}
