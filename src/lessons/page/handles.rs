//! How each kind of handle looks.

use std::f64::consts::TAU;

use glam::DVec2;

use super::painter::{HANDLE, Painter};
use super::{pen, ring_radius};
use crate::lessons::board::{Grip, Handle, Style, digits};
use crate::scene::Marker;

/// A label stands outside a smaller ring, and inside a larger one.
const ROOMY_RING: f64 = 34.0;
/// A handle behind a surface can still be dragged, so it fades less than a line does.
const HIDDEN_OPACITY: f32 = 0.45;

impl Painter<'_> {
    pub(super) fn handle(&mut self, Handle { label, at, ink, grip, .. }: &Handle) {
        let opacity = if self.screen.hides(*at) { HIDDEN_OPACITY } else { 1.0 };
        let at = self.view.project(*at);
        if !self.clip.contains(at) {
            return;
        }
        let look = pen(ink.colour(&self.page.palette).faded(opacity), 1.6 * self.boldness);
        let (marker, radius) = match *grip {
            Grip::Free { .. } if self.sheet.handles.len() > 24 => (Marker::Square, HANDLE - 1.5),
            Grip::Free { .. } => (Marker::Square, HANDLE),
            Grip::Slide { .. } => (Marker::Diamond, HANDLE + 2.0),
            Grip::Bead(_) | Grip::Spot(_) => (Marker::Bead, HANDLE + 2.0),
            Grip::Ring { weight, range } => {
                let radius = ring_radius(weight, range);
                let around = |i| at + DVec2::from_angle(f64::from(i % 48) * TAU / 48.0) * radius;
                let ring: Vec<_> = (0..=48).map(around).collect();
                let style = Style { is_dashed: weight <= 0.0, opacity: 0.6, ..ink.thin() };
                self.page.line_within(&self.clip, &ring, self.look(style));
                self.crowd.add_line(&ring, 0.5);
                if weight != 1.0 && !label.is_empty() {
                    let text = format!("{label} = {}", digits(weight, 3));
                    self.label(&text, *ink, vec![at], Some(radius));
                }
                return;
            }
        };
        let radius = radius * self.boldness.sqrt();
        self.page.markers(&[at], marker, radius, look);
        self.crowd.add_spot(at, radius + 1.0);
        let ring_here = |other: &Handle| match other.grip {
            Grip::Ring { weight, range } if self.view.project(other.at) == at => {
                Some(ring_radius(weight, range)).filter(|&ring| ring < ROOMY_RING)
            }
            _ => None,
        };
        let clearance = self.sheet.handles.iter().find_map(ring_here).unwrap_or(radius + 1.5);
        self.label(label, *ink, vec![at], Some(clearance));
    }
}
