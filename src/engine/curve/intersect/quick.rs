//! The search for plain crossings: at a clear angle, and well away from the ends of both spans.
//!
//! Two spans are halved until, for each pair of parts, one of two things is proved:
//!
//! - They are apart, as their boxes are, or as one lies outside the other's fat line.
//! - They cross exactly once. At least once, as each runs right through the other's fat line. At
//!   most once, as no tangent of one is parallel to a tangent of the other. Newton's method then
//!   finds the place.
//!
//! Each proof has room to spare for rounding. Where curves touch, coincide or meet at a knot, no
//! proof ever comes, and the spans are left in [`Doubt`] for the careful search.
//!
//! The test of the tangents is from Sederberg and Meyers, *Loop detection in surface patch
//! intersection* (1988).

use glam::DVec2;

use super::Meeting;
use super::monotone::is_tame;
use super::net::{Cubic, Net, Weighted};
use super::tolerance::Tolerance;
use crate::engine::curve::Span;
use crate::engine::lanes::{larger, smaller};

/// Nine plain crossings of two cubics take fewer halvings. By this many, clipping is the faster
/// way.
const PATIENCE: u32 = 128;

/// The share of a span below which a part is not halved. It is then straight to within rounding.
const SHORTEST: f64 = 1.0 / (1 << 24) as f64;

/// From where the chords cross, five steps are usual. After this many, shorter parts do better.
const NEWTON_STEPS: usize = 8;

/// A curve plainly advances along an axis while the cosine between the two is at least this.
const LEAST_ADVANCE: f64 = 1.0 / 64.0;

/// The quick search could prove nothing.
pub struct Doubt;

type Proof = Result<(), Doubt>;

/// What two spans are known to share.
#[derive(Clone, Copy)]
pub enum Kinship {
    Strangers,
    /// The second starts where the first ends.
    Joined,
    Same,
}

/// Gives `found` each meeting of two spans. After a [`Doubt`], some may be missing.
///
/// Degrees above five are always in doubt, and so are weights that are not tame.
pub fn search(
    spans: [&Span<DVec2>; 2],
    kinship: Kinship,
    tolerance: Tolerance,
    found: &mut dyn FnMut(Meeting),
) -> Proof {
    // Far from the origin, every halving would add the rounding of large coordinates.
    let origin = spans[0].start();
    let mut search = Search { spans, kinship, origin, tolerance, patience: PATIENCE, found };
    if let (Some(a), Some(b)) = (Cubic::of(spans[0], origin), Cubic::of(spans[1], origin)) {
        return search.run(a, b);
    }
    match spans[0].degree().max(spans[1].degree()) {
        _ if !spans.into_iter().all(is_tame) => Err(Doubt),
        1 => search.run_weighted::<2>(),
        2 => search.run_weighted::<3>(),
        3 => search.run_weighted::<4>(),
        4 => search.run_weighted::<5>(),
        5 => search.run_weighted::<6>(),
        _ => Err(Doubt),
    }
}

/// A part of a span, with the box and the fat line that hold it.
struct Part<N> {
    net: N,
    /// The span's local parameters at its ends.
    range: [f64; 2],
    /// The least and the greatest corner of the box.
    corners: [DVec2; 2],
    chord: DVec2,
    /// The least and the greatest cross product of the chord with a point of the fat line.
    levels: [f64; 2],
    /// How far the legs differ from each other.
    bend: f64,
}

impl<N: Net> Part<N> {
    #[inline(always)]
    fn new(net: N, range: [f64; 2], clearance: f64) -> Self {
        let ([start, _], chord) = (net.ends(), net.chord());
        let corners =
            net.controls().iter().fold([start; 2], |[min, max], &p| [min.min(p), max.max(p)]);
        let inner = net.controls()[..net.controls().len() - 1].iter().skip(1);
        let [low, high] = inner.map(|&point| chord.perp_dot(point - start)).fold([0.0; 2], widened);
        let (base, margin) = (chord.perp_dot(start), clearance * chord.abs().element_sum());
        let turns = net.controls().array_windows().map(|&[a, b, c]| ((c - b) - (b - a)).abs());
        Self {
            range,
            corners: [corners[0] - clearance, corners[1] + clearance],
            chord,
            levels: [base - margin + N::REACH * low, base + margin + N::REACH * high],
            bend: turns.fold(DVec2::ZERO, DVec2::max).element_sum(),
            net,
        }
    }

    #[inline(always)]
    fn levels_of(&self, points: &[DVec2]) -> [f64; 2] {
        let level = |&point: &DVec2| self.chord.perp_dot(point);
        points[1..].iter().map(level).fold([level(&points[0]); 2], widened)
    }

    /// Whether `other` lies wholly on one side of the fat line, or of the box.
    #[inline(always)]
    fn shuts_out(&self, other: &Self) -> bool {
        let [low, high] = self.levels_of(other.net.controls());
        (high < self.levels[0])
            | (low > self.levels[1])
            | self.corners[1].cmplt(other.corners[0]).any()
    }

    /// Whether the ends of `other` lie on opposite sides of the fat line.
    #[inline(always)]
    fn is_crossed_by(&self, other: &Self) -> bool {
        let [low, high] = self.levels_of(&other.net.ends());
        (low < self.levels[0]) & (high > self.levels[1])
    }

    #[inline(always)]
    fn is_nowhere_parallel_to(&self, other: &Self) -> bool {
        let sense = self.chord.perp_dot(other.chord).signum();
        let turns_all =
            |a: DVec2| other.net.legs().fold(true, |all, b| all & (a.perp_dot(b) > 0.0));
        self.net.legs().fold(true, |all, leg| all & turns_all(leg * sense))
    }
}

struct Search<'a> {
    spans: [&'a Span<DVec2>; 2],
    kinship: Kinship,
    origin: DVec2,
    tolerance: Tolerance,
    /// The halvings left.
    patience: u32,
    found: &'a mut dyn FnMut(Meeting),
}

impl Search<'_> {
    fn run_weighted<const COUNT: usize>(&mut self) -> Proof {
        let [a, b] = self.spans;
        self.run(Weighted::<COUNT>::of(a, self.origin), Weighted::of(b, self.origin))
    }

    fn run<N: Net>(&mut self, a: N, b: N) -> Proof {
        let clearance = self.tolerance.clearance();
        let whole = |net| Part::new(net, [0.0, 1.0], clearance);
        match self.kinship {
            Kinship::Strangers => self.strangers(&whole(a), &whole(b)),
            Kinship::Joined if self.go_on(&a, &b) => Ok(()),
            Kinship::Joined => self.joined(&whole(a), &whole(b)),
            Kinship::Same if self.advances(&a, a.chord()) => Ok(()),
            Kinship::Same => self.alone(&whole(a)),
        }
    }

    #[inline(always)]
    fn halves<N: Net>(&mut self, part: &Part<N>) -> Result<[Part<N>; 2], Doubt> {
        let [from, to] = part.range;
        if self.patience == 0 || to - from < SHORTEST {
            return Err(Doubt);
        }
        self.patience -= 1;
        let [first, second] = part.net.halves();
        let (middle, clearance) = (0.5 * (from + to), self.tolerance.clearance());
        Ok([
            Part::new(first, [from, middle], clearance),
            Part::new(second, [middle, to], clearance),
        ])
    }

    /// Searches one part for a loop.
    fn alone<N: Net>(&mut self, part: &Part<N>) -> Proof {
        if self.advances(&part.net, part.chord) {
            return Ok(());
        }
        let [first, second] = self.halves(part)?;
        self.alone(&first)?;
        self.alone(&second)?;
        self.joined(&first, &second)
    }

    /// Searches two parts, of which `b` starts where `a` ends.
    fn joined<N: Net>(&mut self, a: &Part<N>, b: &Part<N>) -> Proof {
        if self.go_on(&a.net, &b.net) {
            return Ok(());
        }
        let ([far_a, near_a], [near_b, far_b]) = (self.halves(a)?, self.halves(b)?);
        self.strangers(&far_a, b)?;
        self.strangers(&near_a, &far_b)?;
        self.joined(&near_a, &near_b)
    }

    #[inline(always)]
    fn strangers<N: Net>(&mut self, a: &Part<N>, b: &Part<N>) -> Proof {
        if a.shuts_out(b) | b.shuts_out(a) { Ok(()) } else { self.near(a, b) }
    }

    /// Searches two parts that are not plainly apart.
    fn near<N: Net>(&mut self, a: &Part<N>, b: &Part<N>) -> Proof {
        if a.is_crossed_by(b) & b.is_crossed_by(a)
            && a.is_nowhere_parallel_to(b)
            && let Some(meeting) = self.crossing(a, b)
        {
            (self.found)(meeting);
            Ok(())
        } else if a.bend >= b.bend {
            let [first, second] = self.halves(a)?;
            self.strangers(&first, b)?;
            self.strangers(&second, b)
        } else {
            let [first, second] = self.halves(b)?;
            self.strangers(a, &first)?;
            self.strangers(a, &second)
        }
    }

    /// The one crossing of two parts, by Newton's method. `None` if that strays, or if the angle
    /// is so narrow that the careful search might call it a tangency.
    fn crossing<N: Net>(&self, a: &Part<N>, b: &Part<N>) -> Option<Meeting> {
        let where_lines_cross = |apart: DVec2, along_a: DVec2, along_b: DVec2| {
            DVec2::new(apart.perp_dot(along_b), apart.perp_dot(along_a)) / along_a.perp_dot(along_b)
        };
        let mut at = where_lines_cross(b.net.ends()[0] - a.net.ends()[0], a.chord, b.chord);
        for _ in 0..NEWTON_STEPS {
            let ([p, dp], [q, dq]) =
                (a.net.point_and_velocity(at.x), b.net.point_and_velocity(at.y));
            let step = where_lines_cross(q - p, dp, dq);
            at += step;
            if (q - p).abs().element_sum() <= self.tolerance.negligible() {
                let parameter = |side: usize, [from, to]: [f64; 2]| {
                    self.spans[side].parameter(from + (to - from) * at[side])
                };
                let is_inside = at.cmpgt(DVec2::ZERO).all() && at.cmplt(DVec2::ONE).all();
                return (is_inside && self.is_clear_angle(dp, dq)).then(|| Meeting {
                    s: parameter(0, a.range),
                    t: parameter(1, b.range),
                    point: self.origin + (p + dp * step.x).midpoint(q + dq * step.y),
                    tangent: false,
                });
            }
        }
        None
    }

    /// Whether the sine is more than `√(clearance / speed)`, for the lower of the two speeds.
    fn is_clear_angle(&self, a: DVec2, b: DVec2) -> bool {
        let [speed_a, speed_b] = [a, b].map(|velocity| velocity.abs().element_sum());
        a.perp_dot(b) * a.perp_dot(b)
            > self.tolerance.clearance() * speed_a * speed_b * speed_a.max(speed_b)
    }

    /// Whether a line through the joint of two curves parts them.
    #[inline]
    fn go_on<N: Net>(&self, a: &N, b: &N) -> bool {
        let bisector = a.chord() * b.chord().length() + b.chord() * a.chord().length();
        self.advances(a, bisector) && self.advances(b, bisector)
    }

    /// Whether a curve moves along `axis` all the way, and so never comes back to where it was.
    #[inline]
    fn advances<N: Net>(&self, net: &N, axis: DVec2) -> bool {
        let scale = axis.abs().element_sum();
        let advances =
            |leg: DVec2| leg.dot(axis) >= LEAST_ADVANCE * scale * leg.abs().element_sum();
        net.chord().dot(axis) > self.tolerance.clearance() * scale && net.legs().all(advances)
    }
}

/// The interval that also holds `value`.
#[inline(always)]
fn widened([low, high]: [f64; 2], value: f64) -> [f64; 2] {
    [smaller(low, value), larger(high, value)]
}
