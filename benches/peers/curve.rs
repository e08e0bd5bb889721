//! Evenly spaced points on cubic NURBS curves in space. Our time includes Bézier extraction.

use std::hint::black_box;

use curvo::prelude::NurbsCurve3D;
use loftsman::internal::Pieces;
use loftsman::{Curve, DVec3, Knots};

use crate::nurbs::{self, DEGREE};
use crate::race::{race, report};

const CURVES: usize = 100;
const CONTROLS: usize = 100;
const POINTS: usize = 1000;

struct Case {
    knots: Vec<f64>,
    ours: Curve<DVec3>,
    curvos: NurbsCurve3D<f64>,
}

pub fn row() -> f64 {
    let mut rng = fastrand::Rng::with_seed(7);
    let cases: Vec<_> = (0..CURVES).map(|_| Case::random(&mut rng)).collect();

    let by_us = |case: &Case| Pieces::of(&case.ours).points(parameters());
    let by_curvo = |case: &Case| case.curvos.sample_regular_range(0.0, 1.0, POINTS);
    let [us, curvo] = race(
        CURVES * POINTS,
        [&mut || cases.iter().for_each(|case| _ = black_box(by_us(case))), &mut || {
            cases.iter().for_each(|case| _ = black_box(by_curvo(case)))
        }],
    );

    let findings = |points: &dyn Fn(&Case) -> Vec<DVec3>| {
        let worst = cases.iter().map(|case| case.error(&points(case))).fold(0.0, f64::max);
        format!("a point, worst error {worst:.1e}")
    };
    let converted =
        |case: &Case| by_curvo(case).iter().map(|p| DVec3::new(p.x, p.y, p.z)).collect();
    report("loftsman", us, &findings(&by_us));
    report("curvo", curvo, &findings(&converted));
    curvo / us
}

fn parameters() -> impl Iterator<Item = f64> {
    (0..POINTS as u32).map(|i| f64::from(i) * (1.0 / (POINTS - 1) as f64))
}

impl Case {
    fn random(rng: &mut fastrand::Rng) -> Self {
        let knots = nurbs::random_knots(rng, CONTROLS);
        let (points, weights): (Vec<_>, Vec<_>) =
            (0..CONTROLS).map(|_| (nurbs::random_point(rng), nurbs::random_weight(rng))).unzip();
        let weighted = points.iter().zip(&weights).map(|(&p, &w)| nurbs::for_curvo(p, w)).collect();
        let curvos = NurbsCurve3D::try_new(DEGREE, weighted, knots.clone()).expect("a curve");
        let ours = Knots::open_full(DEGREE, &knots)
            .and_then(|knots| Curve::bspline(points, knots)?.with_weights(&weights));
        Self { knots, ours: ours.expect("a curve"), curvos }
    }

    fn error(&self, points: &[DVec3]) -> f64 {
        assert_eq!(points.len(), POINTS);
        let exact = |t: f64| {
            let (mut sum, mut weight) = (DVec3::ZERO, 0.0);
            for (i, [value, _]) in nurbs::basis(&self.knots, t) {
                let control = self.ours.controls()[i];
                sum += value * control.weight() * control.point();
                weight += value * control.weight();
            }
            sum / weight
        };
        parameters().zip(points).map(|(t, point)| point.distance(exact(t))).fold(0.0, f64::max)
    }
}
