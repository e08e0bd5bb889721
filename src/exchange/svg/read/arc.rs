//! SVG gives an arc by its ends. This finds its centre and its angles.

use std::f64::consts::{PI, TAU};

use glam::DVec2;

use crate::engine::curve::{Ellipse, Span};

/// A chord this near to the diameter, as a share of it, is one. The centre moves by the square
/// root of the difference, which would turn rounding into a visible error.
const DIAMETER_SLACK: f64 = 1e-14;

pub struct Arc {
    pub radii: DVec2,
    pub degrees: f64,
    pub is_large: bool,
    /// Whether the angle grows along the arc.
    pub is_positive: bool,
}

impl Arc {
    /// Exact pieces between two different points. Radii too small to reach are scaled up.
    pub fn pieces(&self, from: DVec2, to: DVec2) -> Vec<Span<DVec2>> {
        let (radii, axis) = (self.radii.abs(), DVec2::from_angle(self.degrees.to_radians()));
        // Where the ellipse is the unit circle, half the chord is the sine of half the sweep.
        let half = 0.5 * (to - from);
        let half = DVec2::new(half.dot(axis), half.dot(axis.perp())) / radii;
        let reach = half.length();
        if !reach.is_normal() {
            return vec![Span::polynomial([from, to], [0.0, 1.0])];
        }
        let (radii, sine) =
            if reach > 1.0 - DIAMETER_SLACK { (radii * reach, 1.0) } else { (radii, reach) };
        let small = if sine == 1.0 { PI } else { 2.0 * sine.asin() };
        let sweep = if self.is_large { TAU - small } else { small };
        let side = if self.is_large == self.is_positive { -1.0 } else { 1.0 };
        let along = half / reach;
        let start = -along * sine - along.perp() * side * (1.0 - sine * sine).sqrt();
        let stretched = |unit: DVec2| axis.rotate(unit * radii);
        let axes = [stretched(start), stretched(start.perp())];
        let sweep = if self.is_positive { sweep } else { -sweep };
        if sweep.abs() < 0.5 * PI {
            // One piece, found without the centre, which for a flat arc is too far to be exact.
            let weight = (0.5 * sweep).cos();
            let corner = from + axes[1] * (0.5 * sweep).tan();
            let net = [from.extend(1.0), (corner * weight).extend(weight), to.extend(1.0)];
            return vec![Span::new(net.into_iter().collect(), [0.0, 1.0])];
        }
        Ellipse { centre: from - axes[0], axes }.arc(0.0, sweep)
    }
}
