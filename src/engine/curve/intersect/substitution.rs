//! A parametric curve against an implicit one: put the first into the equation of the second, and
//! the roots of what comes out are the meetings.

use glam::{DVec2, DVec3};

use crate::engine::curve::Span;
use crate::engine::polynomial::Bernstein;

impl Span<DVec2> {
    /// `a·x + b·y + c` along the span, times its denominator.
    pub fn in_line(&self, line: DVec3) -> Bernstein<f64> {
        self.net.map(|homogeneous| line.dot(homogeneous))
    }

    /// `|P − centre|² − radius²` along the span, times the square of its denominator.
    pub fn in_circle(&self, centre: DVec2, radius: f64) -> Bernstein<f64> {
        let net = self.translated(-centre).net;
        net.product(&net, |a, b| a.truncate().dot(b.truncate()) - radius * radius * a.z * b.z)
    }
}
