//! Light and shade. The window's shader follows these functions, and is given these constants.
//!
//! Directions are in the viewer's frame, so the lamps move with the eye. Colours are mixed as they
//! are stored, which keeps the shade soft.

use std::f64::consts::PI;

use glam::{DVec3, DVec4};

use super::{Ramp, Skin, Stripes};
use crate::scene::Colour;

/// Toward the main lamp, above the viewer's left shoulder.
pub const KEY: DVec3 = DVec3::new(-0.48, 0.64, 0.6);
pub const KEY_LIGHT: DVec3 = DVec3::new(0.56, 0.545, 0.5);
/// Toward a weak lamp that keeps shape in the shade.
pub const FILL: DVec3 = DVec3::new(0.8, -0.48, 0.36);
pub const FILL_LIGHT: DVec3 = DVec3::new(0.11, 0.11, 0.115);
pub const AMBIENT_LIGHT: DVec3 = DVec3::new(0.45, 0.465, 0.505);
/// How far the main lamp's light creeps past the edge of its half, as a cosine.
pub const WRAP: f64 = 0.45;
/// How much darker a skin is where it is seen edge on. This parts it from the paper.
pub const OUTLINE: f64 = 0.26;
pub const GLOSS: f64 = 0.08;
pub const SHININESS: f64 = 40.0;
/// The share of light that a dark stripe leaves.
pub const DARK_STRIPE: f64 = 0.14;

/// A wire or a dot is brought forward by this many pixels, and by this many times its half width,
/// so that a slanted skin that it lies on does not cut it.
pub const LIFT: f64 = 2.5;
pub const LIFT_BY_WIDTH: f64 = 2.0;
/// The width of a dot's rim, as a share of its radius.
pub const RIM: f64 = 0.34;
/// The share of the ground's radius at which it starts to fade.
pub const GROUND_CORE: f64 = 0.2;

pub fn channels(Colour(bytes): Colour) -> DVec4 {
    DVec4::from(bytes.map(f64::from)) / 255.0
}

impl Skin {
    /// `normal` is on the side that is seen, and `sight` points to the viewer.
    pub fn shade(&self, is_front: bool, value: f64, normal: DVec3, sight: DVec3) -> DVec3 {
        let clay = channels(self.colours[usize::from(!is_front)]).truncate();
        let over = self.ramp.map_or(DVec4::ZERO, |ramp| ramp.at(value));
        let key = ((normal.dot(KEY) + WRAP) / (1.0 + WRAP)).max(0.0);
        let light = AMBIENT_LIGHT + KEY_LIGHT * key + FILL_LIGHT * normal.dot(FILL).max(0.0);
        let light = light * (1.0 - OUTLINE * (1.0 - normal.dot(sight).abs()).powi(3));
        let gloss = GLOSS * normal.dot((KEY + sight).normalize()).max(0.0).powf(SHININESS);
        let paint = clay.lerp(over.truncate(), over.w);
        paint.lerp(paint * light + gloss, self.relief.into())
    }
}

impl Ramp {
    pub fn at(&self, value: f64) -> DVec4 {
        let ([low, high], last) = (self.range, Self::STOPS - 1);
        let place = ((value - low) / (high - low)).clamp(0.0, 1.0) * last as f64;
        let stop = (place as usize).min(last - 1);
        channels(self.colours[stop]).lerp(channels(self.colours[stop + 1]), place - stop as f64)
    }
}

impl Stripes {
    /// Which stripe the mirrored line of sight meets. It depends on the normal, so stripes break
    /// where the normal jumps and kink where its derivative does.
    pub fn phase(&self, normal: DVec3, sight: DVec3) -> f64 {
        let mirrored = (-sight).reflect(normal);
        self.count * mirrored.dot(self.axis).clamp(-1.0, 1.0).acos() / PI
    }

    /// The light that is left in a pixel over which the phase changes by `blur`.
    pub fn light(phase: f64, blur: f64) -> f64 {
        // A triangle wave is the integral of the stripes, so its difference is their mean.
        let (wave, blur) = (|at: f64| (at - at.floor() - 0.5).abs(), blur.max(LEAST_BLUR));
        let mean = (wave(phase + 0.5 * blur) - wave(phase - 0.5 * blur)) / blur;
        DARK_STRIPE + (1.0 - DARK_STRIPE) * (0.5 + 0.5 * mean)
    }
}

/// Over less of a stripe than this, that difference would be rounding in single precision.
pub const LEAST_BLUR: f64 = 1e-3;

/// How much of the ground shows at a share of its radius.
pub fn ground_fade(share: f64) -> f64 {
    let inward = ((1.0 - share) / (1.0 - GROUND_CORE)).clamp(0.0, 1.0);
    inward * inward * (3.0 - 2.0 * inward)
}
