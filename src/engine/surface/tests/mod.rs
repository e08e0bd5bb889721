//! Seeded surfaces for the tests, and the tests of this module.

mod identities;

use fastrand::Rng;
use glam::{DVec2, DVec3, dvec2};

use super::Surface;
use crate::engine::curve::{Control, Ends, Knots};
use crate::engine::testing::{evenly, random_spline};

/// A wavy sheet about 100 wide, of degree one to four each way: clamped or floating, with uneven
/// intervals and now and then a double knot. Half of them are rational.
pub fn random_surface(rng: &mut Rng) -> Surface {
    let knots = [(); 2].map(|()| {
        let degree = rng.usize(1..=4);
        let knots = random_spline::<DVec2>(rng, degree).knots().clone();
        if knots.is_closed() { knots.with_ends(Ends::Bezier).unwrap() } else { knots }
    });
    random_on(rng, knots)
}

pub fn random_on(rng: &mut Rng, knots: [Knots; 2]) -> Surface {
    let ([rows, columns], is_rational) = (knots.each_ref().map(Knots::control_count), rng.bool());
    let control = |index: usize| {
        let place = dvec2((index / columns) as f64, (index % columns) as f64);
        let place =
            (place + 0.4 * dvec2(rng.f64(), rng.f64())) / dvec2(rows as f64, columns as f64);
        let point: DVec3 = (100.0 * place).extend(25.0 * rng.f64());
        Control::weighted(point, if is_rational { 0.5 + 1.5 * rng.f64() } else { 1.0 })
    };
    Surface::new((0..rows * columns).map(control).collect(), knots).unwrap()
}

/// `(count + 1)²` parameters, the borders included.
pub fn grid([u, v]: [[f64; 2]; 2], count: usize) -> impl Iterator<Item = DVec2> {
    evenly(u, count).flat_map(move |u| evenly(v, count).map(move |v| dvec2(u, v)))
}
