//! Intersection by halving: keep the pairs of parts whose bounds overlap, and halve them again
//! until their chords can stand in for them. Each round gains one bit, where a clip doubles them.

use glam::DVec2;

use super::fat_line::common;
use crate::engine::bounds::Bounds;
use crate::engine::curve::Span;
use crate::engine::polynomial::Coefficients;

/// Curves that cross keep a few pairs for each crossing. Curves that run together double their
/// pairs in every round.
pub const MOST_PAIRS: usize = 2000;

/// A crossing at the very end of a chord must not slip between it and the next by rounding.
const CHORD_OVERHANG: f64 = 1.0 / 1024.0;

/// Finer than this share of the coordinates, chords are mostly rounding.
const FINEST: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the curves run together: more than {MOST_PAIRS} pairs of parts overlap")]
pub struct RunTogether;

/// A part of a span, with a way to bound it.
pub trait Part: Clone {
    /// The parts to begin with.
    fn first_parts(whole: &Span<DVec2>) -> Vec<Self>;
    fn halves(&self, whole: &Span<DVec2>) -> [Self; 2];
    fn may_meet(&self, other: &Self) -> bool;
    fn range(&self) -> [f64; 2];
    fn ends(&self) -> [DVec2; 2];
}

/// Bézier subdivision: de Casteljau halves a part, and the hull of its control points bounds it.
impl Part for Span<DVec2> {
    fn first_parts(whole: &Span<DVec2>) -> Vec<Self> {
        vec![Span { domain: [0.0, 1.0], ..whole.clone() }]
    }

    fn halves(&self, _: &Span<DVec2>) -> [Self; 2] {
        self.split(0.5)
    }

    fn may_meet(&self, other: &Self) -> bool {
        self.hull_bounds().overlaps(&other.hull_bounds())
            && !has_parting_side(self, other)
            && !has_parting_side(other, self)
    }

    fn range(&self) -> [f64; 2] {
        self.domain
    }

    fn ends(&self) -> [DVec2; 2] {
        [self.start(), self.end()]
    }
}

/// Hulls that are apart are parted along a side of one, and each side joins two control points.
fn has_parting_side(own: &Span<DVec2>, other: &Span<DVec2>) -> bool {
    let [own, other] = [own, other].map(|span| span.points().collect::<Coefficients<_>>());
    let parts = |from: DVec2, to: DVec2| {
        let shadow = |points: &[DVec2]| {
            let levels = points.iter().map(|&point| (to - from).perp_dot(point - from));
            levels.fold([f64::INFINITY, f64::NEG_INFINITY], |[a, b], d| [a.min(d), b.max(d)])
        };
        common(shadow(&own), shadow(&other)).is_none()
    };
    (1..own.len()).any(|j| (0..j).any(|i| parts(own[i], own[j])))
}

/// Interval subdivision: where neither x nor y turns back, the two ends span a box that holds the
/// part. So halving it takes one point of the curve, and no control points.
#[derive(Clone, Copy, Debug)]
pub struct Monotone {
    range: [f64; 2],
    ends: [DVec2; 2],
}

impl Part for Monotone {
    fn first_parts(whole: &Span<DVec2>) -> Vec<Self> {
        let mut cuts: Vec<f64> = [0.0].into_iter().chain(whole.extrema()).chain([1.0]).collect();
        cuts.dedup();
        let part = |range: [f64; 2]| Self { range, ends: range.map(|u| whole.point(u)) };
        cuts.windows(2).map(|pair| part([pair[0], pair[1]])).collect()
    }

    fn halves(&self, whole: &Span<DVec2>) -> [Self; 2] {
        let (Self { range: [from, to], ends: [start, end] }, u) = (*self, middle(self.range));
        let point = whole.point(u);
        [
            Self { range: [from, u], ends: [start, point] },
            Self { range: [u, to], ends: [point, end] },
        ]
    }

    fn may_meet(&self, other: &Self) -> bool {
        Bounds::of(self.ends).overlaps(&Bounds::of(other.ends))
    }

    fn range(&self) -> [f64; 2] {
        self.range
    }

    fn ends(&self) -> [DVec2; 2] {
        self.ends
    }
}

fn middle([from, to]: [f64; 2]) -> f64 {
    0.5 * (from + to)
}

/// The pairs of local parameters at which two spans with positive weights cross, after each is
/// replaced by chords that keep within `tolerance` of it. A tangency may be missed or doubled.
///
/// `observe` sees every pair that is compared: its round from 0, and whether it is kept.
pub fn by_subdivision<T: Part>(
    spans: [&Span<DVec2>; 2],
    tolerance: f64,
    mut observe: impl FnMut(usize, [&T; 2], bool),
) -> Result<Vec<[f64; 2]>, RunTogether> {
    let chords = spans.map(|span| {
        let hull = span.hull_bounds();
        span.even_steps(tolerance.max(FINEST * hull.magnitude()), &hull)
    });
    let last_round = chords[0].max(chords[1]).max(1.0).log2().ceil() as usize;
    let mut compare = |round, ours: &[T], theirs: &[T], kept: &mut Vec<[T; 2]>| {
        for (a, b) in ours.iter().flat_map(|a| theirs.iter().map(move |b| (a, b))) {
            let may_meet = a.may_meet(b);
            observe(round, [a, b], may_meet);
            kept.extend(may_meet.then(|| [a.clone(), b.clone()]));
        }
    };
    let mut pairs = Vec::new();
    compare(0, &T::first_parts(spans[0]), &T::first_parts(spans[1]), &mut pairs);
    for round in 1..=last_round {
        for [a, b] in std::mem::take(&mut pairs) {
            compare(round, &a.halves(spans[0]), &b.halves(spans[1]), &mut pairs);
        }
        if pairs.len() > MOST_PAIRS {
            return Err(RunTogether);
        }
    }
    // Neighbouring chords both report a crossing at their joint.
    let same = 2.0 * CHORD_OVERHANG * 0.5f64.powi(last_round as i32);
    let mut crossings: Vec<[f64; 2]> = Vec::new();
    for new in pairs.iter().filter_map(chord_crossing) {
        if !crossings.iter().any(|old| (0..2).all(|k| (old[k] - new[k]).abs() <= same)) {
            crossings.push(new);
        }
    }
    Ok(crossings)
}

fn chord_crossing<T: Part>(parts: &[T; 2]) -> Option<[f64; 2]> {
    let [[a, a_end], [b, b_end]] = parts.each_ref().map(T::ends);
    let (along_a, along_b) = (a_end - a, b_end - b);
    let shares =
        [along_b, along_a].map(|chord| (b - a).perp_dot(chord) / along_a.perp_dot(along_b));
    let parameter = |k: usize| {
        let [from, to] = parts[k].range();
        from + (to - from) * shares[k].clamp(0.0, 1.0)
    };
    let on_both = shares.iter().all(|share| (share - 0.5).abs() <= 0.5 + CHORD_OVERHANG);
    on_both.then(|| [parameter(0), parameter(1)])
}
