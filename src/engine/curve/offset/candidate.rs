//! A cubic that may follow a stretch, with its error and its correction.
//!
//! Its ends and end tangents are the stretch's, which leaves the lengths of two handles. They start
//! as those of Hermite interpolation. Least squares then corrects them, on the errors along the
//! stretch's normals: an error along its tangent changes only the parameters, and costs nothing.
//!
//! The error is the distance along those normals. It is measured at a few stations, and estimated
//! between them from its slopes there.

use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::lanes::{Lanes, Vectors};

/// Handles of these lengths, as shares of the chord, keep a cubic from looping or stopping.
const HANDLE_RANGE: [f64; 2] = [0.01, 0.75];

/// Lengthening one handle and shortening the other hardly changes the shape. This share of damping
/// keeps least squares from running so far in that direction that its linear model fails.
const DAMPING: f64 = 1e-3;

/// The slope of the error at a station is followed for this share of a step, to a Bézier ordinate.
pub const REACH: f64 = 1.0 / 3.0;

/// Beside a short handle the error peaks nearer to the end than a cubic can. So toward an end, its
/// slope is followed further.
pub const END_REACH: f64 = 0.75;

/// What the lanes hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// Stations of one stretch.
    OneStretch,
    /// One station each of several stretches.
    OneStretchEach,
}

/// A station, and the foot at which a cubic crosses its normal.
#[derive(Clone, Copy, Default)]
pub struct Probe {
    /// The station's point, from the cubic's start.
    pub target: Vectors,
    pub tangent: Vectors,
    /// How far the slope of the error is followed, each way.
    pub back: Lanes,
    pub ahead: Lanes,
    /// The foot's parameter.
    pub t: Lanes,
    /// How far to the left of the station the foot is.
    pub aside: Lanes,
    /// The last step of `t`, and how far along the tangent it has still left the foot.
    pub step: Lanes,
    pub along: Lanes,
    /// Before that step: the cubic's velocity to the left, and one over that along the tangent.
    pub drift: Lanes,
    pub slowness: Lanes,
}

/// A cubic in each lane, with its start at the origin.
pub struct Candidate {
    chord: Vectors,
    /// The length of the chord.
    pub width: Lanes,
    tangents: [Vectors; 2],
    /// The lengths of the first and the last leg.
    pub handles: [Lanes; 2],
}

impl Candidate {
    #[inline(always)]
    pub fn new(chord: Vectors, tangents: [Vectors; 2], handles: [Lanes; 2]) -> Self {
        let mut candidate = Self { chord, width: chord.length(), tangents, handles };
        candidate.set_handles(handles);
        candidate
    }

    #[inline(always)]
    fn set_handles(&mut self, [first, last]: [Lanes; 2]) {
        let (shortest, longest) = (self.width * HANDLE_RANGE[0], self.width * HANDLE_RANGE[1]);
        self.handles = [first.max(shortest).min(longest), last.max(shortest).min(longest)];
    }

    /// Moves the feet along with the handles, to first order. That spares a step of Newton's
    /// method.
    #[inline(always)]
    pub fn change_handles(&mut self, handles: [Lanes; 2], probes: &mut [Probe]) {
        let old = self.handles;
        self.set_handles(handles);
        let first = self.tangents[0] * ((self.handles[0] - old[0]) * 3.0);
        let last = self.tangents[1] * ((self.handles[1] - old[1]) * 3.0);
        for probe in probes {
            let (t, rest) = (probe.t, Lanes::splat(1.0) - probe.t);
            let shift = (first * rest - last * t).dot(probe.tangent) * (t * rest * probe.slowness);
            probe.t = within_the_cubic(t - shift);
        }
    }

    /// From its start.
    #[inline(always)]
    fn cubic(&self) -> PowerCubic<Vectors> {
        let a = self.tangents[0] * (self.handles[0] * 3.0);
        let b = (self.chord - self.tangents[1] * self.handles[1]) * 3.0 - (a + a);
        PowerCubic { start: Vectors::default(), a, b, c: self.chord - a - b, end: self.chord }
    }

    /// Moves the feet by one step of Newton's method.
    #[inline(always)]
    pub fn slide(&self, probes: &mut [Probe]) {
        let cubic = self.cubic();
        for probe in probes {
            let Probe { target, tangent, t, .. } = *probe;
            let (miss, velocity) = (cubic.point(t) - target, cubic.velocity(t));
            let (along, pace) = (miss.dot(tangent), velocity.dot(tangent));
            (probe.drift, probe.slowness) = (tangent.perp_dot(velocity), pace.recip());
            probe.t = within_the_cubic(t - along * probe.slowness);
            probe.step = probe.t - t;
            probe.along = along + pace * probe.step;
            probe.aside = tangent.perp_dot(miss) + probe.drift * probe.step;
        }
    }

    /// After a [`Self::slide`], the largest error. It includes what the step has left undone.
    #[inline(always)]
    pub fn error(&self, probes: &[Probe]) -> Lanes {
        let cubic = self.cubic();
        // No less than half the second derivative, which bounds the remainder of a linear step.
        let (first, last) = (cubic.b, cubic.b + cubic.c * 3.0);
        let curving = (first.x.abs() + first.y.abs()).max(last.x.abs() + last.y.abs());

        let mut error = Lanes::ZERO;
        for &Probe { tangent, back, ahead, t, aside, step, along, drift, slowness, .. } in probes {
            // Between stations the error is nearly a cubic, which its Bézier ordinates bound.
            let bend = tangent.perp_dot(cubic.acceleration(t - step * 0.5));
            let slope = (drift + bend * step) * slowness;
            let ordinates = (aside - slope * back).abs().max((aside + slope * ahead).abs());
            let own = aside.abs().max(ordinates) + (along.abs() + step * step * curving);
            // A NaN must not pass for a small error.
            error = error.max(own.min(Lanes::splat(f64::INFINITY)));
        }
        error
    }

    /// After a [`Self::slide`], better handles, by least squares on the errors at the feet.
    #[inline(always)]
    pub fn corrected(&self, probes: &[Probe], layout: Layout) -> [Lanes; 2] {
        let mut sums = [Lanes::ZERO; 5];
        for &Probe { tangent, t, aside, .. } in probes {
            // How far each handle moves the foot to the left, as it grows by 1.
            let rest = Lanes::splat(1.0) - t;
            let blend = t * rest * 3.0;
            let by_first = blend * (rest * tangent.perp_dot(self.tangents[0]));
            let by_last = blend * (t * self.tangents[1].perp_dot(tangent));
            sums = [
                sums[0] + by_first * by_first,
                sums[1] + by_first * by_last,
                sums[2] + by_last * by_last,
                sums[3] + by_first * aside,
                sums[4] + by_last * aside,
            ];
        }
        if layout == Layout::OneStretch {
            for sum in &mut sums {
                *sum = Lanes::splat(sum.sum());
            }
        }
        let [first, mixed, last, first_excess, last_excess] = sums;
        let damping = (first + last) * DAMPING;
        let (first, last) = (first + damping, last + damping);
        // Cramer's rule.
        let scale = (first * last - mixed * mixed).max(Lanes::splat(f64::MIN_POSITIVE)).recip();
        [
            self.handles[0] - (first_excess * last - last_excess * mixed) * scale,
            self.handles[1] - (last_excess * first - first_excess * mixed) * scale,
        ]
    }
}

#[inline(always)]
fn within_the_cubic(t: Lanes) -> Lanes {
    t.max(Lanes::ZERO).min(Lanes::splat(1.0))
}
