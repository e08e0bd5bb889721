//! Seeded inputs and assertions for the tests.

use fastrand::Rng;

use super::curve::{Curve, Knots};
use super::vector::{Point, Vector};

/// Runs `test` once for each seed, and names the seed that fails.
pub fn for_seeds(count: u64, test: impl Fn(&mut Rng)) {
    struct Running(u64);
    impl Drop for Running {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    for seed in 0..count {
        let running = Running(seed);
        test(&mut Rng::with_seed(running.0));
    }
}

#[track_caller]
pub fn assert_near<V: Vector>(got: V, want: V, tolerance: f64) {
    let error = (got - want).norm();
    assert!(error <= tolerance, "{got:?} is {error:e} from {want:?}; allowed {tolerance:e}");
}

#[track_caller]
pub fn assert_all_near<V: Vector>(got: &[V], want: &[V], tolerance: f64) {
    assert_eq!(got.len(), want.len(), "{got:?} is not {want:?}");
    for (&got, &want) in got.iter().zip(want) {
        assert_near(got, want, tolerance);
    }
}

/// `count + 1` evenly spaced parameters, both ends included.
pub fn evenly([start, end]: [f64; 2], count: usize) -> impl Iterator<Item = f64> {
    (0..=count).map(move |i| start.mix(end, i as f64 / count as f64))
}

/// Points in a box of 100.
pub fn random_points<P: Point>(rng: &mut Rng, count: usize) -> Vec<P> {
    let mut point = || {
        let coordinates: [f64; 3] = std::array::from_fn(|_| 100.0 * rng.f64());
        P::from_fn(|axis| coordinates[axis])
    };
    (0..count).map(|_| point()).collect()
}

/// Gives half of all curves positive weights.
fn maybe_rational<P: Point>(rng: &mut Rng, curve: Curve<P>) -> Curve<P> {
    if rng.bool() {
        return curve;
    }
    let weights: Vec<f64> = curve.controls().iter().map(|_| 0.4 + 2.0 * rng.f64()).collect();
    curve.with_weights(&weights).unwrap()
}

pub fn random_bezier<P: Point>(rng: &mut Rng, degree: usize) -> Curve<P> {
    let curve = Curve::bezier(random_points(rng, degree + 1)).unwrap();
    maybe_rational(rng, curve)
}

/// Clamped, floating or closed, with uneven intervals and now and then a double knot.
pub fn random_spline<P: Point>(rng: &mut Rng, degree: usize) -> Curve<P> {
    let count = degree + rng.usize(2..7);
    let form = rng.u8(0..3);
    let length = if form == 0 { count } else { count + degree - 2 };
    let mut intervals: Vec<f64> = (0..length).map(|_| 0.3 + 1.7 * rng.f64()).collect();
    if degree > 1 && count > degree + 2 && rng.bool() {
        intervals[degree] = 0.0;
    }
    if form == 1 {
        intervals[..degree - 1].fill(0.0);
        intervals[length + 1 - degree..].fill(0.0);
    }
    let knots = if form == 0 {
        Knots::closed(degree, intervals)
    } else {
        Knots::from_intervals(degree, &intervals)
    };
    let curve = Curve::bspline(random_points(rng, count), knots.unwrap()).unwrap();
    maybe_rational(rng, curve)
}

/// Any kind of curve with positive weights, of degree one to five.
pub fn random_curve<P: Point>(rng: &mut Rng) -> Curve<P> {
    let degree = rng.usize(1..=5);
    if rng.u8(0..4) == 0 { random_bezier(rng, degree) } else { random_spline(rng, degree) }
}

/// A plane Bézier curve from its coordinates.
pub fn bezier(points: &[[f64; 2]]) -> Curve<glam::DVec2> {
    Curve::bezier(points.iter().map(|&point| point.into())).unwrap()
}
