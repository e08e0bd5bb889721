//! The clipping loop: each of two spans is cut down to the other's fat line, in turn.

use glam::DVec2;

use super::fat_line::{FatLine, common};
use super::tolerance::Tolerance;
use super::{gap, straight};
use crate::engine::curve::Span;

/// A clip that keeps more than this has stalled: there may be several meetings, or a tangency.
pub const STALLED: f64 = 0.8;

/// One clip, as an observer sees it. The spans' domains are in their pieces' local parameters.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    /// The place from which all coordinates here are measured.
    pub origin: DVec2,
    /// The span that the fat line holds.
    pub held: &'a Span<DVec2>,
    pub fat_line: FatLine,
    pub clipped: &'a Span<DVec2>,
    /// Which of the two curves `clipped` is part of.
    pub side: usize,
    /// The local parameters of `clipped` that may lie in the fat line.
    pub kept: Option<[f64; 2]>,
}

/// A stretch, however short, along which two spans are no farther apart than
/// [`Tolerance::release`].
#[derive(Clone, Copy, Debug)]
pub struct Touch {
    /// The parameters that it covers on each span.
    pub ranges: [[f64; 2]; 2],
    pub same_way: bool,
    /// The parameters at which the spans come nearest, and how near.
    pub nearest: [f64; 2],
    pub gap: f64,
}

/// Clipping alone, on two whole spans with positive weights: the pairs of local parameters at which
/// they come within `distance` of each other, or within rounding if that is more.
///
/// Unlike [`Indexed`](super::Indexed), it may report a tangency or an overlap as several places.
pub fn by_clipping(
    spans: [&Span<DVec2>; 2],
    distance: f64,
    mut observe: impl FnMut(Step),
) -> Vec<[f64; 2]> {
    let degree = spans[0].degree().max(spans[1].degree());
    let magnitude = spans[0].hull_bounds().union(spans[1].hull_bounds()).magnitude();
    let tolerance = Tolerance::of_rounding(degree, magnitude).at_least(distance);
    let mut touches: Vec<Touch> = Vec::new();
    find_touches(spans, tolerance, &mut observe, &mut |new| {
        // A meeting on the cut between two halves is found in both.
        let adjoins = |old: &Touch| (0..2).all(|k| common(old.ranges[k], new.ranges[k]).is_some());
        if !touches.iter().any(adjoins) {
            touches.push(new);
        }
    });
    touches.into_iter().map(|touch| touch.nearest).collect()
}

/// Reports touches, in local parameters, that together cover all contact of two spans.
pub(super) fn find_touches(
    [a, b]: [&Span<DVec2>; 2],
    tolerance: Tolerance,
    observe: &mut impl FnMut(Step),
    found: &mut impl FnMut(Touch),
) {
    const WHOLE: [f64; 2] = [0.0, 1.0];
    if a.net == b.net {
        return found(Touch { ranges: [WHOLE; 2], same_way: true, nearest: [0.0; 2], gap: 0.0 });
    }
    // Far from the origin, every clip would add the rounding of large coordinates.
    let origin = a.start();
    let parts = [a, b].map(|span| Span { domain: WHOLE, ..span.translated(-origin) });
    Search { origin, tolerance, observe, found }.narrow(parts);
}

struct Search<'a, O, F> {
    origin: DVec2,
    tolerance: Tolerance,
    observe: &'a mut O,
    found: &'a mut F,
}

impl<O: FnMut(Step), F: FnMut(Touch)> Search<'_, O, F> {
    fn narrow(&mut self, mut parts: [Span<DVec2>; 2]) {
        while !parts.iter().all(|part| straight::is_straight(part, self.tolerance)) {
            let [a, b] = &mut parts;
            let Some(kept_of_a) = self.clip(0, a, b) else { return };
            let Some(kept_of_b) = self.clip(1, b, a) else { return };
            if kept_of_a.min(kept_of_b) > STALLED {
                match gap::touches(&parts, self.tolerance) {
                    Some(touches) => touches.into_iter().for_each(|one| self.report(&parts, one)),
                    None => self.halve(parts),
                }
                return;
            }
        }
        if let Some(touch) = straight::touch(&parts, self.tolerance) {
            self.report(&parts, touch);
        }
    }

    /// Cuts away what cannot touch `other`, and returns the share that is left.
    fn clip(&mut self, side: usize, part: &mut Span<DVec2>, other: &Span<DVec2>) -> Option<f64> {
        let mut kept = self.kept_by(FatLine::along(other), other, side, part)?;
        // Spans that lie end to end stay in each other's fat lines, but not beside each other.
        if kept[0] == 0.0 || kept[1] == 1.0 {
            kept = common(kept, self.kept_by(FatLine::across(other), other, side, part)?)?;
        }
        if kept != [0.0, 1.0] {
            *part = part.segment(kept[0], kept[1]);
        }
        Some(kept[1] - kept[0])
    }

    fn kept_by(
        &mut self,
        fat_line: FatLine,
        held: &Span<DVec2>,
        side: usize,
        clipped: &Span<DVec2>,
    ) -> Option<[f64; 2]> {
        let fat_line = fat_line.widened(self.tolerance.release());
        let kept = fat_line.clip(clipped);
        (self.observe)(Step { origin: self.origin, held, fat_line, clipped, side, kept });
        kept
    }

    /// Halves the longer part, unless that is straight already.
    fn halve(&mut self, [a, b]: [Span<DVec2>; 2]) {
        let need = |part: &Span<DVec2>| {
            (!straight::is_straight(part, self.tolerance), part.start().distance(part.end()))
        };
        if need(&a) >= need(&b) {
            a.split(0.5).into_iter().for_each(|half| self.narrow([half, b.clone()]));
        } else {
            b.split(0.5).into_iter().for_each(|half| self.narrow([a.clone(), half]));
        }
    }

    fn report(&mut self, parts: &[Span<DVec2>; 2], touch: Touch) {
        (self.found)(Touch {
            ranges: [0, 1].map(|k| touch.ranges[k].map(|u| parts[k].parameter(u))),
            nearest: [0, 1].map(|k| parts[k].parameter(touch.nearest[k])),
            ..touch
        });
    }
}
