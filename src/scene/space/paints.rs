//! The colours of skins and of maps, in the light theme and the dark.

use super::Ramp;
use crate::document::Rgb;
use crate::scene::{Colour, Palette};

/// Blue through white to red, which every common kind of colour blindness tells apart.
const DIVERGING: [u32; Ramp::STOPS] =
    [0x2159A6, 0x4A94CB, 0xA5CDE6, 0xF4F3F0, 0xF8BD98, 0xE0704F, 0xB01F30];

/// Darker all the way, so it reads without its hues too.
const SEQUENTIAL: [u32; Ramp::STOPS] =
    [0xF4F3F0, 0xFBE6A6, 0xF9BF5E, 0xF08C3E, 0xD9534A, 0xA12D66, 0x57206E];

const GLOW: Colour = Colour::hex(0x4C8DFF);
/// The back of a skin is warmer than its front.
const LINING: Colour = Colour::hex(0xF3DFC2);
pub const MIRROR: Colour = Colour::hex(0xF6F7FA);

/// Lines on a skin are dark in both themes, as the skin is light in both.
pub const ON_SKIN: Palette = Palette::LIGHT;
/// Among stripes they are neither dark nor light, and so show on both.
pub const ON_STRIPES: Colour = Colour::hex(0x2F7DF6);

impl Palette {
    /// The colours of the x, y and z axes.
    pub fn axes(&self) -> [Colour; 3] {
        match self.is_dark() {
            true => [0xF0766B, 0x4CC38A, 0x6BA3FF].map(Colour::hex),
            false => [0xD1483F, 0x1F9464, 0x2563C9].map(Colour::hex),
        }
    }

    pub(super) fn is_dark(&self) -> bool {
        self.paper.0[1] < self.ink.0[1]
    }

    /// A front and a back, with a share of the accent in them.
    pub(super) fn clay(&self, fill: Option<Rgb>, accent: f32) -> [Colour; 2] {
        let plain = Colour::hex(if self.is_dark() { 0xB4BAC6 } else { 0xE2E4EA });
        let front = fill.map_or(plain, |Rgb([r, g, b])| Colour([r, g, b, u8::MAX]));
        [front, front.toward(LINING, 0.4)].map(|side| side.toward(GLOW, accent))
    }
}

impl Ramp {
    pub(super) fn diverging(most: f64) -> Self {
        Self { range: [-most, most], colours: DIVERGING.map(Colour::hex) }
    }

    pub(super) fn sequential(most: f64) -> Self {
        Self { range: [0.0, most], colours: SEQUENTIAL.map(Colour::hex) }
    }

    /// It rises fast, so that the faint rim of a blending function shows too.
    pub(super) fn glow() -> Self {
        let opacities = [0.0, 0.42, 0.66, 0.79, 0.86, 0.91, 0.95];
        Self { range: [0.0, 1.0], colours: opacities.map(|opacity| GLOW.faded(opacity)) }
    }
}
