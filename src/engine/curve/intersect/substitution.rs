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

impl Bernstein<f64> {
    /// How many derivatives vanish at `t`, counting the value: the order of a contact there.
    /// Each is judged against `tolerance` times its largest coefficient. `None` if all do.
    pub fn multiplicity(&self, t: f64, tolerance: f64) -> Option<usize> {
        let derivatives = std::iter::successors(Some(self.clone()), |p| Some(p.derivative()));
        derivatives.take(self.degree() + 1).position(|derivative| {
            let largest = derivative.coefficients().iter().fold(0.0, |most, c| c.abs().max(most));
            derivative.at(t).abs() > tolerance * largest
        })
    }
}
