//! How the curve turns from one part into the next.

use std::f64::consts::TAU;

use glam::DVec2;

use super::bracket::root_between;
use super::part::Part;

/// The two branches of a cusp are compared at this share of the way to their middles.
const NEAR_THE_TIP: f64 = 1.0 / 8.0;

/// A point at which the curve stands while its direction turns. Its offset is a circular arc.
#[derive(Clone, Copy, Debug)]
pub struct Corner {
    pub point: DVec2,
    /// The unit direction before the turn.
    pub arriving: DVec2,
    /// In radians, positive to the left.
    pub turn: f64,
}

impl Corner {
    pub fn between(before: &Part, after: &Part, distance: f64, noise: f64) -> Self {
        let arriving = before.heading(1.0).normalize();
        let leaving = after.heading(0.0).normalize();
        let (sine, cosine) = (arriving.perp_dot(leaving), arriving.dot(leaving));
        let is_smooth = cosine > 0.0 && sine * sine < f64::EPSILON;
        let mut turn = if is_smooth { sine } else { sine.atan2(cosine) };
        if cosine < 0.0
            && sine.abs() <= before.angle_noise(1.0, noise) + after.angle_noise(0.0, noise)
        {
            // A curve that retraces itself has no inside, and gets a cap on either side.
            let side = side_of_cusp(before, after, noise).unwrap_or(-distance.signum());
            if turn * side < 0.0 {
                turn += side * TAU;
            }
        }
        Self { point: before.point(1.0), arriving, turn }
    }

    /// The unit direction after the share `u` of the turn.
    pub fn direction(&self, u: f64) -> DVec2 {
        DVec2::from_angle(u * self.turn).rotate(self.arriving)
    }
}

/// Where the direction reverses, the tangents cannot tell a left turn (1) from a right turn (−1).
/// Two chords of equal length can, unless the branches coincide.
fn side_of_cusp(before: &Part, after: &Part, noise: f64) -> Option<f64> {
    let tip = before.point(1.0);
    let reach = |part: &Part, u: f64| part.point(u).distance(tip);
    let length = NEAR_THE_TIP * reach(before, 0.5).min(reach(after, 0.5));
    let chord = |part: &Part, end: f64| {
        part.point(root_between([end, 0.5], noise, |u| reach(part, u) - length)) - tip
    };
    let apart = chord(after, 0.0).perp_dot(chord(before, 1.0));
    (apart.abs() > 4.0 * noise * length).then(|| apart.signum())
}
