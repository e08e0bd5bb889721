//! The arc length of a plane cubic, to rounding and with no estimate of the error.
//!
//! As a complex number, the velocity is a quadratic. Its length, the speed, is analytic except at
//! that quadratic's two roots and their conjugates. Over an interval, the error of the n-point
//! Gauss rule falls as ρ⁻²ⁿ, where ρ is the sum of the semi-axes of an ellipse that has the
//! interval's ends ±1 for foci and no such root inside. So the roots tell how long a step may be.

use glam::{DVec2, DVec3};

use crate::engine::curve::power_cubic::PowerCubic;
use crate::engine::lanes::{Lanes, vectorized};
use crate::engine::vector::{Point, Vector};

/// The positive nodes of the 32-point rule on `[−1, 1]`, and their weights.
const GAUSS: [[Lanes; 2]; 4] = [
    [
        Lanes([0.04830766568773832, 0.1444719615827965, 0.23928736225213706, 0.33186860228212767]),
        Lanes([0.0965400885147278, 0.09563872007927486, 0.09384439908080457, 0.09117387869576389]),
    ],
    [
        Lanes([0.42135127613063533, 0.5068999089322294, 0.5877157572407623, 0.6630442669302152]),
        Lanes([0.08765209300440381, 0.08331192422694675, 0.07819389578707031, 0.0723457941088485]),
    ],
    [
        Lanes([0.7321821187402897, 0.7944837959679424, 0.84936761373257, 0.8963211557660521]),
        Lanes([
            0.06582222277636185,
            0.058684093478535544,
            0.050998059262376175,
            0.04283589802222668,
        ]),
    ],
    [
        Lanes([0.9349060759377397, 0.9647622555875064, 0.9856115115452684, 0.9972638618494816]),
        Lanes([
            0.03427386291302143,
            0.02539206530926206,
            0.01627439473090567,
            0.007018610009470096,
        ]),
    ],
];

/// The major semi-axis for ρ = 1.8, whose 64th power is over 2⁵⁴.
const MAJOR: f64 = 0.5 * (1.8 + 1.0 / 1.8);

/// Steps shrink toward a cusp. One this short may cross it, as the error goes with its square.
const SHORTEST_STEP: f64 = 1e-8;

impl<P: Point> PowerCubic<P> {
    /// From 0 to `end`. `None` if z varies, or the velocity has overflowed or vanished.
    pub fn plane_length(&self, end: f64) -> Option<f64> {
        let terms = [self.a, self.b * 2.0, self.c * 3.0];
        let is_plane = terms.iter().all(|term| term.resized::<DVec3>().z == 0.0);
        let [c, b, a]: [DVec2; 3] = [terms[0].resized(), terms[1].resized(), terms[2].resized()];
        // At unit size, no square overflows.
        let size = (c.abs() + b.abs() + a.abs()).element_sum();
        if !(is_plane && size.is_normal()) {
            return None;
        }
        let velocity = [c / size, b / size, a / size];
        let roots = complex_roots(velocity);
        let length = vectorized(
            #[inline(always)]
            || {
                let (mut from, mut sums) = (0.0, Lanes::ZERO);
                while from < end {
                    let step = longest_step(from, roots[0]).min(longest_step(from, roots[1]));
                    let to = (from + step.max(SHORTEST_STEP)).min(end);
                    sums = sums + quadrature(velocity, from, to);
                    from = to;
                }
                sums.sum()
            },
        );
        Some(size * length)
    }
}

/// The step from `from` whose ellipse passes through the root. A root at infinity allows any.
#[inline(always)]
fn longest_step(from: f64, root: DVec2) -> f64 {
    let away = root - DVec2::new(from, 0.0);
    let step = (MAJOR * away.length() - away.x) * (2.0 / (MAJOR * MAJOR - 1.0));
    if step < 1.0 { step } else { 1.0 }
}

#[inline(always)]
fn quadrature([c, b, a]: [DVec2; 3], from: f64, to: f64) -> Lanes {
    let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
    let (value, slope) = (c + (b + a * middle) * middle, (b + a * (2.0 * middle)) * half);
    let bend = a * (half * half);
    let mut sums = Lanes::ZERO;
    for &[nodes, weights] in &GAUSS {
        let squares = nodes * nodes;
        let (even_x, odd_x) = (squares * bend.x + value.x, nodes * slope.x);
        let (even_y, odd_y) = (squares * bend.y + value.y, nodes * slope.y);
        let speeds = hypot(even_x + odd_x, even_y + odd_y) + hypot(even_x - odd_x, even_y - odd_y);
        sums = sums + speeds * weights;
    }
    sums * half
}

#[inline(always)]
fn hypot(x: Lanes, y: Lanes) -> Lanes {
    (x * x + y * y).sqrt()
}

/// Of `c + b·z + a·z²`, by the formula that cancels nothing. A missing root is not finite.
#[inline]
fn complex_roots([c, b, a]: [DVec2; 3]) -> [DVec2; 2] {
    let times = DVec2::rotate;
    let over = |p: DVec2, q: DVec2| times(p, DVec2::new(q.x, -q.y)) / q.length_squared();
    let root = complex_sqrt(times(b, b) - 4.0 * times(a, c));
    let q = -0.5 * (b + root * 1f64.copysign(b.dot(root)));
    [over(q, a), over(c, q)]
}

/// One of the two.
#[inline]
fn complex_sqrt(z: DVec2) -> DVec2 {
    let larger = (0.5 * (z.norm() + z.x.abs())).sqrt();
    let smaller = if larger > 0.0 { 0.5 * z.y / larger } else { 0.0 };
    if z.x >= 0.0 { DVec2::new(larger, smaller) } else { DVec2::new(smaller, larger) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::assert_near;

    #[test]
    fn the_rule_is_exact_up_to_degree_63() {
        for power in (0..64).step_by(2) {
            let terms =
                GAUSS.map(|[nodes, weights]| (nodes.map(|x| x.powi(power)) * weights).sum());
            assert_near(terms.iter().sum::<f64>(), 1.0 / f64::from(power + 1), 4.0 * f64::EPSILON);
        }
    }
}
