//! A grid of points with unit normals on bicubic NURBS surfaces. Our time includes Bézier
//! extraction. Curvo has two ways to do it, and the ratio is to the faster.

use std::hint::black_box;

use curvo::prelude::NurbsSurface3D;
use loftsman::{DVec3, Knots, Surface, internal};
use nalgebra::Vector3;

use crate::nurbs::{self, DEGREE};
use crate::race::{race, report};

const SURFACES: usize = 8;

/// Each way.
const CONTROLS: usize = 20;
const POINTS: usize = 100;

/// Points with their normals.
type Grid = Vec<[DVec3; 2]>;

struct Case {
    knots: [Vec<f64>; 2],
    ours: Surface,
    curvos: NurbsSurface3D<f64>,
}

pub fn row() -> f64 {
    let mut rng = fastrand::Rng::with_seed(8);
    let cases: Vec<_> = (0..SURFACES).map(|_| Case::random(&mut rng)).collect();
    let parameters: Vec<_> = (0..POINTS).map(|i| i as f64 / (POINTS - 1) as f64).collect();
    let within = |[from, to]: [f64; 2]| {
        let index = |end: f64| parameters.partition_point(|&t| t < end || end == 1.0);
        &parameters[index(from)..index(to)]
    };

    let by_us = |case: &Case| {
        let locals =
            |[from, to]: [f64; 2]| within([from, to]).iter().map(move |t| (t - from) / (to - from));
        let mut vertices = Vec::with_capacity(POINTS * POINTS);
        internal::grids(&case.ours, locals, &mut vertices);
        vertices
    };
    let by_grid = |case: &Case| -> Grid {
        let rows = case.curvos.regular_sample_rational_derivatives(POINTS - 1, POINTS - 1, 1);
        let mut grid = Vec::with_capacity(POINTS * POINTS);
        grid.extend(rows.iter().flatten().map(|d| with_normal(d)));
        grid
    };
    let by_point = |case: &Case| -> Grid {
        let (mut evaluator, mut grid) =
            (case.curvos.evaluator(), Vec::with_capacity(POINTS * POINTS));
        for (u, v) in pairs(&parameters, &parameters) {
            grid.push(with_normal(&evaluator.rational_derivatives(u, v, 1)));
        }
        grid
    };
    let [us, grid, point] = race(
        SURFACES * POINTS * POINTS,
        [
            &mut || cases.iter().for_each(|case| _ = black_box(by_us(case))),
            &mut || cases.iter().for_each(|case| _ = black_box(by_grid(case))),
            &mut || cases.iter().for_each(|case| _ = black_box(by_point(case))),
        ],
    );

    // Our vertices come patch by patch.
    let our_errors = |case: &Case| {
        let [us, vs] = case.knots.each_ref().map(|knots| {
            let spans = knots[DEGREE..=CONTROLS].windows(2);
            spans.map(|span| within([span[0], span[1]])).collect::<Vec<_>>()
        });
        let places = pairs(&us, &vs).flat_map(|(us, vs)| pairs(us, vs));
        case.errors(
            places,
            by_us(case).iter().map(|vertex| [vertex.point, vertex.normal]).collect(),
        )
    };
    let findings = |errors: &dyn Fn(&Case) -> [f64; 2]| {
        let [point, normal] = cases.iter().map(errors).fold([0.0; 2], worse);
        format!("a point, worst error {point:.1e}, of a normal {normal:.1e}")
    };
    let in_rows = || pairs(&parameters, &parameters);
    report("loftsman", us, &findings(&our_errors));
    report("curvo grid", grid, &findings(&|case| case.errors(in_rows(), by_grid(case))));
    report("curvo each", point, &findings(&|case| case.errors(in_rows(), by_point(case))));
    grid.min(point) / us
}

fn pairs<T: Copy>(firsts: &[T], seconds: &[T]) -> impl Iterator<Item = (T, T)> {
    firsts.iter().flat_map(move |&first| seconds.iter().map(move |&second| (first, second)))
}

fn with_normal(derivatives: &[Vec<Vector3<f64>>]) -> [DVec3; 2] {
    let (point, cross) = (derivatives[0][0], derivatives[1][0].cross(&derivatives[0][1]));
    [DVec3::from_array(point.into()), DVec3::from_array(cross.into()).normalize()]
}

fn worse(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0].max(b[0]), a[1].max(b[1])]
}

impl Case {
    fn random(rng: &mut fastrand::Rng) -> Self {
        let knots = [(); 2].map(|()| nurbs::random_knots(rng, CONTROLS));
        let mut row = || -> (Vec<_>, Vec<_>) {
            (0..CONTROLS).map(|_| (nurbs::random_point(rng), nurbs::random_weight(rng))).unzip()
        };
        let (points, weights): (Vec<_>, Vec<_>) = (0..CONTROLS).map(|_| row()).unzip();
        let weighted = |i: usize| {
            (0..CONTROLS).map(|j| nurbs::for_curvo(points[i][j], weights[i][j])).collect()
        };
        let [us, vs] = knots.clone();
        let curvos =
            NurbsSurface3D::new(DEGREE, DEGREE, us, vs, (0..CONTROLS).map(weighted).collect());
        let both = knots.each_ref().map(|knots| Knots::open_full(DEGREE, knots).expect("knots"));
        let ours = Surface::bspline(&points, both).and_then(|plain| plain.with_weights(&weights));
        Self { knots, ours: ours.expect("a surface"), curvos }
    }

    fn errors(&self, places: impl Iterator<Item = (f64, f64)>, grid: Grid) -> [f64; 2] {
        assert_eq!(grid.len(), POINTS * POINTS);
        let error = |((u, v), found): (_, [DVec3; 2])| {
            let exact = self.exact(u, v);
            [0, 1].map(|k| found[k].distance(exact[k]))
        };
        places.zip(grid).map(error).fold([0.0; 2], worse)
    }

    fn exact(&self, u: f64, v: f64) -> [DVec3; 2] {
        let [mut h, mut hu, mut hv] = [DVec3::ZERO.extend(0.0); 3];
        for (i, [in_u, by_u]) in nurbs::basis(&self.knots[0], u) {
            for (j, [in_v, by_v]) in nurbs::basis(&self.knots[1], v) {
                let control = self.ours.controls()[i * CONTROLS + j];
                let weighted = control.point().extend(1.0) * control.weight();
                h += in_u * in_v * weighted;
                hu += by_u * in_v * weighted;
                hv += in_u * by_v * weighted;
            }
        }
        let point = h.truncate() / h.w;
        let [along_u, along_v] = [hu, hv].map(|partial| partial.truncate() - point * partial.w);
        [point, along_u.cross(along_v).normalize()]
    }
}
