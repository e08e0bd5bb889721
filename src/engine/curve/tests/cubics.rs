//! Conversion to cubics.

use glam::DVec2;

use crate::engine::curve::{Curve, CurveError, Ellipse, Spans};
use crate::engine::testing::{assert_near, bezier, evenly, for_seeds, random_curve};

/// The largest distance from samples of either curve to the other.
fn distance(a: &Spans<DVec2>, b: &Spans<DVec2>) -> f64 {
    let one_way = |from: &Spans<DVec2>, to: &Spans<DVec2>| {
        let samples = from.iter().flat_map(|span| evenly([0.0, 1.0], 7).map(|u| span.point(u)));
        samples.map(|point| to.point(to.nearest(point).0).distance(point)).fold(0.0, f64::max)
    };
    one_way(a, b).max(one_way(b, a))
}

#[test]
fn a_circle_takes_few_cubics() {
    // A cubic over a quarter strays by 2·10⁻⁴ of the radius, and over an eighth by 64 times less.
    let circle = Ellipse::circle(DVec2::ZERO, 1.0).whole().unwrap();
    for (tolerance, count) in [(4e-4, 4), (1e-5, 8)] {
        let cubics = circle.to_cubics(tolerance).unwrap();
        assert_eq!(cubics.len(), count);
        for (cubic, next) in cubics.iter().zip(cubics.iter().cycle().skip(1)) {
            assert_eq!(cubic.end(), next.start());
            assert_near(cubic.jet(1.0)[1].angle_to(next.jet(0.0)[1]), 0.0, 1e-12);
            evenly([0.0, 1.0], 50)
                .for_each(|u| assert_near(cubic.point(u).length(), 1.0, tolerance));
        }
    }
}

#[test]
fn low_degrees_and_rational_lines_stay_exact() {
    let parabola = bezier(&[[0.0, 0.0], [1.0, 2.0], [3.0, 0.0]]);
    assert_eq!(parabola.to_cubics(1e-30).unwrap(), parabola.spans().to_vec());
    let line = bezier(&[[0.0, 0.0], [1.0, 2.0]]);
    let weighted = line.with_weights(&[1.0, 4.0]).unwrap().elevate().unwrap();
    assert_eq!(weighted.to_cubics(1e-30).unwrap(), line.spans().to_vec());
}

#[test]
fn poles_and_bad_tolerances_are_refused() {
    let arch = bezier(&[[0.0, 0.0], [1.0, 2.0], [3.0, 0.0]]);
    let with_middle = |weight| arch.with_weights(&[1.0, weight, 1.0]).unwrap();
    assert!(matches!(with_middle(-2.0).to_cubics(0.1), Err(CurveError::Pole(_))));
    assert!(matches!(arch.to_cubics(f64::NAN), Err(CurveError::Tolerance(_))));
    assert!(matches!(with_middle(2.0).to_cubics(1e-20), Err(CurveError::ToleranceTooFine { .. })));
    assert!(with_middle(1e25).to_cubics(1e-6).unwrap().len() < 40);
}

#[test]
fn cubics_keep_the_tolerance_both_ways() {
    let check = |curve: Curve<DVec2>, tolerance| {
        let cubics = Spans::new(curve.to_cubics(tolerance).unwrap(), false);
        assert_near(distance(&curve.spans(), &cubics), 0.0, tolerance);
    };
    check(bezier(&[[0.0, 0.0], [9.0, 0.0], [7.0, 0.0], [-6.0, 0.0], [4.0, 0.0]]), 1e-3);
    for_seeds(20, |rng| check(random_curve(rng), 10f64.powf(-3.0 * rng.f64())));
}
