//! The bead: the parameter t on the active curve.

use super::Editor;
use crate::app::format::{power_of_ten_below, rounded};
use crate::engine::vector::Vector;
use crate::scene::Part;

/// Where the bead starts, as a share of the domain: off the middle, which is often a knot.
const FIRST_BEAD: f64 = 0.42;

/// Where the curve barely moves, t is still set to this share of a span.
const COARSEST_SLIDE: f64 = 0.01;

impl Editor {
    pub fn t(&self) -> f64 {
        self.settings.t.unwrap_or_default()
    }

    /// The curve that the bead is on.
    pub(super) fn track<R>(&self, read: impl FnOnce(&Part) -> R) -> Option<R> {
        self.active()?.parts.first().map(read)
    }

    pub fn set_t(&mut self, t: f64) {
        self.settings.t = self.track(Part::reach).map(|[start, end]| t.clamp(start, end));
    }

    /// Sets t, rounded to a number that reads well. It settles on a knot that is as near.
    pub fn slide_bead(&mut self, t: f64, resolution: f64) {
        let ends = self.track(|part| part.spans.locate(t).0.domain).into_iter().flatten();
        let knot = ends.into_iter().find(|knot| (knot - t).abs() <= resolution);
        self.set_t(knot.unwrap_or_else(|| rounded(t, power_of_ten_below(resolution))));
    }

    /// Sets t as finely as the pointer can on the canvas.
    pub fn slide_bead_on_canvas(&mut self, t: f64) {
        let resolution = self.track(|part| {
            let (span, u) = part.spans.locate(t);
            // At a pole the speed is not a number, which `min` passes over.
            span.width()
                * COARSEST_SLIDE
                    .min(self.camera.pixel() / span.jet(u)[1].length())
                    .max(f64::EPSILON)
        });
        resolution.inspect(|&resolution| self.slide_bead(t, resolution));
    }

    pub fn reset_bead(&mut self) {
        if let Some([start, end]) = self.track(|part| part.curve.domain()) {
            self.set_t(rounded(
                start.mix(end, FIRST_BEAD),
                power_of_ten_below((end - start) / 100.0),
            ));
        }
    }

    /// To the next tenth of the domain.
    pub fn step_bead(&mut self, forward: bool) {
        if let Some([start, end]) = self.track(|part| part.curve.domain()) {
            let tenths = (10.0 * (self.t() - start) / (end - start)).round();
            let next = (tenths + if forward { 1.0 } else { -1.0 }).clamp(0.0, 10.0);
            self.set_t(start + (end - start) * next / 10.0);
        }
    }

    /// Moves the bead on for one frame of play. At the end it starts again.
    pub fn play(&mut self, seconds: f64) {
        let Some(([start, end], spans)) =
            self.track(|part| (part.curve.domain(), part.spans.len()))
        else {
            self.playing = false;
            return;
        };
        let lap_seconds = (4.0 + spans as f64).min(20.0);
        let share = (self.t() - start) / (end - start) + seconds / lap_seconds;
        self.set_t(start.mix(end, if (0.0..=1.0).contains(&share) { share } else { 0.0 }));
    }
}
