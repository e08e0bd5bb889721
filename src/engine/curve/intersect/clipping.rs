//! The clipping loop: each of two spans is cut down to the other's fat line, in turn.

use glam::DVec2;

use super::fat_line::{FatLine, common};
use super::tolerance::Tolerance;
use super::{gap, straight};
use crate::engine::curve::Span;

/// A clip that keeps more than this has stalled: there may be several meetings, or a tangency.
const STALLED: f64 = 0.8;

/// One clip, as an observer sees it. The spans' domains are in their pieces' local parameters.
#[derive(Clone, Copy, Debug)]
#[expect(dead_code, reason = "only an observer reads a step")]
pub struct Step<'a> {
    /// The place from which all coordinates here are measured.
    pub origin: DVec2,
    /// The span that the fat line holds.
    pub held: &'a Span<DVec2>,
    pub fat_line: FatLine,
    pub clipped: &'a Span<DVec2>,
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

/// Reports touches, in local parameters, that together cover all contact of two monotone spans.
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
            let Some(kept_of_a) = self.clip(a, b) else { return };
            let Some(kept_of_b) = self.clip(b, a) else { return };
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
    fn clip(&mut self, part: &mut Span<DVec2>, other: &Span<DVec2>) -> Option<f64> {
        let mut kept = self.kept_by(FatLine::along(other), other, part)?;
        // Spans that lie end to end stay in each other's fat lines, but not beside each other.
        if kept[0] == 0.0 || kept[1] == 1.0 {
            kept = common(kept, self.kept_by(FatLine::across(other), other, part)?)?;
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
        clipped: &Span<DVec2>,
    ) -> Option<[f64; 2]> {
        let fat_line = fat_line.widened(self.tolerance.release());
        let kept = fat_line.clip(clipped);
        (self.observe)(Step { origin: self.origin, held, fat_line, clipped, kept });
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
