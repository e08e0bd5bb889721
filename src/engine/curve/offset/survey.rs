//! Stations along a stretch, close enough that nothing hides between them.

use smallvec::SmallVec;

use super::stretch::{Station, Stretch};
use crate::engine::vector::Vector;

/// A cubic's error has up to four humps, and each should hold a station.
const EVEN_STEPS: usize = 6;

/// No step may take more than this share of the whole length.
const LONGEST_STEP: f64 = 1.0 / 3.0;

/// Nor may the tangent turn by more than about this, in radians.
const WIDEST_TURN: f64 = 0.5;

/// Nor may the pace change by more than this factor.
const STEEPEST_PACE: f64 = 1.6;

/// Stations in order, from one end of a stretch to the other.
pub struct Survey {
    pub stations: SmallVec<[Station; 12]>,
    /// Along the chords between them.
    pub length: f64,
}

impl Survey {
    /// Detail smaller than `negligible` gets no stations of its own.
    pub fn new(stretch: &Stretch<'_>, negligible: f64) -> Self {
        let [from, to] = stretch.range;
        let even: [Station; EVEN_STEPS + 1] =
            std::array::from_fn(|i| stretch.station(from.mix(to, i as f64 / EVEN_STEPS as f64)));
        let length: f64 = even.windows(2).map(|step| step[0].point.distance(step[1].point)).sum();
        let mut survey = Self { stations: SmallVec::from_slice(&even[..1]), length: 0.0 };
        for &next in &even[1..] {
            survey.step_to(next, stretch, LONGEST_STEP * length, negligible);
        }
        survey
    }

    pub fn first(&self) -> Station {
        self.stations[0]
    }

    pub fn last(&self) -> Station {
        self.stations[self.stations.len() - 1]
    }

    fn step_to(&mut self, next: Station, stretch: &Stretch<'_>, longest: f64, negligible: f64) {
        let last = self.last();
        let chord = next.point - last.point;
        let length = chord.length();
        // On an even bend the chord halves the angle between the tangents. Beside a near-cusp, all
        // the turning is at one end.
        let (leaving, arriving) = (last.tangent.perp_dot(chord), chord.perp_dot(next.tangent));
        let (lesser, greater) =
            (leaving.abs().min(arriving.abs()), leaving.abs().max(arriving.abs()));
        let is_lopsided = greater > 3.0 * lesser + negligible;
        let is_bent = last.tangent.distance(next.tangent) > WIDEST_TURN;
        let is_uneven = last.pace.max(next.pace) > STEEPEST_PACE * last.pace.min(next.pace);
        let may_hide = length > longest || is_lopsided || is_bent || is_uneven;
        let middle = 0.5 * (last.u + next.u);
        if may_hide && length > negligible && last.u < middle && middle < next.u {
            self.step_to(stretch.station(middle), stretch, longest, negligible);
            return self.step_to(next, stretch, longest, negligible);
        }
        self.stations.push(next);
        self.length += length;
    }

    /// The parameters that divide the stretch into `count` pieces about equally hard to fit. The
    /// effort of a step is the root of its length times its angle, as in flattening.
    pub fn divide(&self, count: usize) -> impl Iterator<Item = f64> {
        let effort = |step: &[Station]| {
            let length = step[0].point.distance(step[1].point);
            // A straight step counts too, as if it had its share of a slight bend.
            let angle = step[0].tangent.distance(step[1].tangent) + 0.25 * length / self.length;
            (length * angle).sqrt()
        };
        let each = self.stations.windows(2).map(effort).sum::<f64>() / count as f64;
        let mut cuts = SmallVec::<[f64; 8]>::new();
        let mut spent = 0.0;
        for step in self.stations.windows(2) {
            let own = effort(step);
            while cuts.len() + 1 < count && (cuts.len() + 1) as f64 * each < spent + own {
                let share = ((cuts.len() + 1) as f64 * each - spent) / own;
                cuts.push(step[0].u.mix(step[1].u, share));
            }
            spent += own;
        }
        cuts.into_iter()
    }
}
