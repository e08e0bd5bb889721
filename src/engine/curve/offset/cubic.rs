//! The cubic that best follows a stretch.
//!
//! Its ends and end tangents are the stretch's, which leaves the lengths of two handles. They start
//! as those of Hermite interpolation. Least squares then corrects them, on the errors along the
//! stretch's normals: an error along its tangent changes only the parameters, and costs nothing.

use glam::DVec2;
use smallvec::SmallVec;

use super::stretch::{Station, Stretch};
use super::survey::Survey;

/// Handles of these lengths, as shares of the chord, keep a cubic from looping or stopping.
const HANDLE_RANGE: [f64; 2] = [0.01, 0.75];

/// Further corrections seldom save a piece.
const CORRECTIONS: usize = 3;

/// Newton steps that slide a point of the cubic onto a station's normal.
const SLIDES: usize = 4;

/// Lengthening one handle and shortening the other hardly changes the shape. This share of damping
/// keeps least squares from running away in that direction.
const DAMPING: f64 = 1e-7;

/// Beside a short handle the error peaks nearer to the end than a cubic can. So toward an end, its
/// slope is followed for this share of the step, rather than for a third.
const END_REACH: f64 = 0.75;

/// The control points of the best cubic found, and its error. The search ends once that is within
/// `goal`.
pub fn best_cubic(stretch: &Stretch<'_>, survey: &Survey, goal: f64) -> ([DVec2; 4], f64) {
    let mut candidate = Candidate::new(stretch, survey);
    let mut best = (candidate.points(), f64::INFINITY);
    for _ in 0..=CORRECTIONS {
        let (error, correction) = candidate.measure(goal);
        if error < best.1 {
            best = (candidate.points(), error);
        }
        if error <= goal || !correction.is_finite() {
            break;
        }
        candidate.set_handles(candidate.handles + correction);
    }
    best
}

struct Candidate<'a> {
    survey: &'a Survey,
    chord: DVec2,
    /// The lengths of the first and the last leg.
    handles: DVec2,
    /// Where the cubic crosses each station's normal.
    parameters: SmallVec<[f64; 12]>,
}

impl<'a> Candidate<'a> {
    fn new(stretch: &Stretch<'_>, survey: &'a Survey) -> Self {
        let (first, last) = (survey.first(), survey.last());
        let width = last.u - first.u;
        let hermite = DVec2::new(stretch.speed(first.u), stretch.speed(last.u)) * (width / 3.0);
        // An even pace gives handles of a third of the length each. Far from that, the stretch's own
        // parameters are a poor guide, and length is a better one.
        let is_even = (0.5..0.85).contains(&(hermite.element_sum() / survey.length));
        let (mut walked, mut previous) = (0.0, first.point);
        let guess = |station: &Station| {
            if is_even {
                return (station.u - first.u) / width;
            }
            walked += std::mem::replace(&mut previous, station.point).distance(station.point);
            walked / survey.length
        };
        let parameters = survey.stations.iter().map(guess).collect();
        let mut candidate =
            Self { survey, chord: last.point - first.point, handles: hermite, parameters };
        candidate.set_handles(if is_even { hermite } else { DVec2::splat(survey.length / 3.0) });
        candidate
    }

    fn set_handles(&mut self, handles: DVec2) {
        let [shortest, longest] =
            HANDLE_RANGE.map(|share| DVec2::splat(share * self.chord.length()));
        self.handles = handles.max(shortest).min(longest);
    }

    fn legs(&self) -> [DVec2; 2] {
        [self.survey.first().tangent * self.handles.x, self.survey.last().tangent * self.handles.y]
    }

    fn points(&self) -> [DVec2; 4] {
        let (start, end, legs) = (self.survey.first().point, self.survey.last().point, self.legs());
        [start, start + legs[0], end - legs[1], end]
    }

    /// The largest error, and the change of the handles that would lessen it.
    fn measure(&mut self, goal: f64) -> (f64, DVec2) {
        let (first, last, legs) = (self.survey.first(), self.survey.last(), self.legs());
        // The power basis, from the start point.
        let c1 = 3.0 * legs[0];
        let c2 = 3.0 * (self.chord - legs[1]) - 6.0 * legs[0];
        let c3 = self.chord - c1 - c2;
        let point_at = |t: f64| ((c3 * t + c2) * t + c1) * t;
        let velocity_at = |t: f64| (c3 * (3.0 * t) + 2.0 * c2) * t + c1;

        let mut error: f64 = 0.0;
        let (mut normal_matrix, mut right_side) = ([DVec2::ZERO; 2], DVec2::ZERO);
        let stations = &self.survey.stations;
        for (around, t) in stations.windows(3).zip(&mut self.parameters[1..]) {
            let Station { point, tangent, .. } = around[1];
            let target = point - first.point;
            let mut miss = point_at(*t) - target;
            for _ in 0..SLIDES {
                if miss.dot(tangent).abs() <= 0.125 * goal {
                    break;
                }
                *t = (*t - miss.dot(tangent) / velocity_at(*t).dot(tangent)).clamp(0.0, 1.0);
                miss = point_at(*t) - target;
            }
            // Between stations the error is nearly a cubic, which its Bézier ordinates bound.
            let (aside, velocity) = (tangent.perp_dot(miss), velocity_at(*t));
            let slope = tangent.perp_dot(velocity) / tangent.dot(velocity);
            let ordinate = |to: Station| {
                let is_end = to.u == first.u || to.u == last.u;
                let reach = if is_end { END_REACH } else { 1.0 / 3.0 };
                (aside + slope * reach * (to.point - point).dot(tangent)).abs()
            };
            let own = miss.length().max(ordinate(around[0])).max(ordinate(around[2]));
            error = error.max(if miss.is_finite() { own } else { f64::INFINITY });

            let effects = DVec2::new(
                (1.0 - *t) * tangent.perp_dot(first.tangent),
                -*t * tangent.perp_dot(last.tangent),
            ) * (3.0 * *t * (1.0 - *t));
            normal_matrix[0] += effects * effects.x;
            normal_matrix[1] += effects * effects.y;
            right_side -= effects * aside;
        }
        (error, solve_damped(normal_matrix, right_side))
    }
}

/// Cramer's rule.
fn solve_damped([first, second]: [DVec2; 2], right_side: DVec2) -> DVec2 {
    let damping = DAMPING * (first.x + second.y);
    let (first, second) = (first + damping * DVec2::X, second + damping * DVec2::Y);
    DVec2::new(right_side.perp_dot(second), first.perp_dot(right_side)) / first.perp_dot(second)
}
