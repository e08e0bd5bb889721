use glam::DVec2;

use super::{curve, nine_crossings};
use crate::engine::algebra::DoubleKind::{self, Acnode, Crunode, Cusp};
use crate::engine::algebra::Variable::{X, Y};
use crate::engine::algebra::{AlgebraError, ExactCurve, ImplicitBezier, Polynomial, Univariate};
use crate::engine::curve::{Control, Curve, Knots};
use crate::engine::progress::Progress;
use crate::engine::testing::{assert_near, bezier, for_seeds, random_bezier};

/// The terms as powers of x and y with a coefficient.
fn equation(curve: &ExactCurve) -> Vec<(usize, usize, i64)> {
    let f: Polynomial = curve.implicit(&Progress::default()).unwrap();
    f.terms()
        .iter()
        .map(|(m, c)| (m.power(X), m.power(Y), c.to_string().parse().unwrap()))
        .collect()
}

fn doubles(curve: &ExactCurve) -> Vec<([f64; 2], DoubleKind)> {
    let found = curve.double_points(&Progress::default()).unwrap();
    found.iter().map(|double| (double.point.to_array(), double.kind)).collect()
}

fn exact(curve: &Curve<DVec2>) -> ExactCurve {
    ExactCurve::of(curve).unwrap()
}

#[test]
fn worked_equations() {
    let parabola = curve([&[1, 0, 1], &[-2, 2, 1], &[1]]);
    assert_eq!(
        equation(&parabola),
        [(2, 0, 1), (1, 1, -2), (0, 2, 1), (1, 0, -10), (0, 1, 6), (0, 0, 13)]
    );
    let ellipse = curve([&[5, 4, 2], &[4, 1, 3], &[3, 2, 1]]);
    assert_eq!(equation(&ellipse), [(2, 0, 50), (0, 2, 1), (1, 0, -175), (0, 1, -6), (0, 0, 159)]);
    let cubic = exact(&nine_crossings()[0]);
    let coefficients: Vec<i64> = equation(&cubic).iter().map(|term| -term.2).collect();
    let wanted =
        [-156195, 60426, -7056, 224, 2188998, -562500, 33168, -10175796, 1322088, 15631624];
    assert_eq!(coefficients, wanted);
    assert_eq!(doubles(&cubic), [([-6827.0 / 755.0, -246361.0 / 3020.0], Crunode)]);
}

#[test]
fn wasteful_parametrizations_give_the_plain_equation() {
    let parabola = [(2, 0, 1), (0, 1, -1)];
    assert_eq!(equation(&exact(&bezier(&[[0., 0.], [1., 0.], [2., 3.], [3., 9.]]))), parabola);
    assert_eq!(equation(&curve([&[0, 1, 1], &[0, 0, 1, 2, 1], &[1]])), parabola);
    let uneven = bezier(&[[0., 1.], [3., 7.], [-1., -1.], [2., 5.]]);
    assert_eq!(equation(&exact(&uneven)), [(1, 0, 2), (0, 1, -1), (0, 0, 1)]);
    assert_eq!(ExactCurve::of(&bezier(&[[1., 2.]; 3])), Err(AlgebraError::Point));
}

#[test]
fn a_change_of_parameter_changes_neither_equation_nor_double_points() {
    for_seeds(25, |rng| {
        let (degree, inner) = (rng.usize(1..5), rng.usize(1..3));
        let mut random = |degree| Univariate::new((0..=degree).map(|_| rng.i32(-4..5)));
        let Ok(plain) = ExactCurve::new([(); 3].map(|()| random(degree))) else { return };
        let (above, below) = (random(inner), random(inner));
        let composed = plain.0.each_ref().map(|p| {
            let term = |i| (&above.power(i) * &below.power(degree - i)).scaled(&p.coefficient(i));
            (0..=degree).fold(Univariate::default(), |sum, i| &sum + &term(i))
        });
        let Ok(composed) = ExactCurve::new(composed) else { return };
        assert_eq!(equation(&composed), equation(&plain));
        assert_eq!(doubles(&composed), doubles(&plain));
        assert!(plain.implicit(&Progress::default()).unwrap().along(&plain.0).is_zero());
    });
}

#[test]
fn directions_negative_weights_and_floating_ends_are_exact() {
    let circle = [(2, 0, 1), (0, 2, 1), (0, 0, -1)];
    let up = Control { point: DVec2::Y, weight: 7.0, at_infinity: true };
    let half = vec![Control::plain(DVec2::X), up, Control::plain(-DVec2::X)];
    assert_eq!(equation(&exact(&Curve::bezier_over(half, [0.1, 0.7]).unwrap())), circle);
    let rest = bezier(&[[1., 0.], [1., 1.], [0., 1.]]).with_weights(&[1.0, -1.0, 2.0]).unwrap();
    assert_eq!(equation(&exact(&rest)), circle);
    // The polar values of (t, t²) on the knots 0, 1, 4, 7.
    let points = [[0.5, 0.0], [2.5, 4.0], [5.5, 28.0]].map(DVec2::from);
    let span = Curve::bspline(points, Knots::open(2, vec![0.0, 1.0, 4.0, 7.0]).unwrap()).unwrap();
    assert_eq!(equation(&exact(&span)), [(2, 0, 1), (0, 1, -1)]);
}

#[test]
fn singular_points_have_their_kinds() {
    for (constant, kind) in [(-9, Crunode), (0, Cusp), (3, Acnode)] {
        let cubic = curve([&[constant, 0, 3], &[0, constant, 0, 3], &[1]]);
        assert_eq!(doubles(&cubic), [([0.0, 0.0], kind)]);
    }
    // The folium passes its node at t = 0 and t = ∞.
    assert_eq!(doubles(&curve([&[0, 3], &[0, 0, 3], &[1, 0, 0, 1]])), [([0.0, 0.0], Crunode)]);
    let three_petals = curve([&[1, 0, -3], &[0, 1, 0, -3], &[1, 0, 2, 0, 1]]);
    assert_eq!(doubles(&three_petals), [([0.0, 0.0], Crunode)]);
    assert_eq!(doubles(&curve([&[0, 0, 0, 1], &[0, 0, 0, 0, 1], &[1]])), [([0.0, 0.0], Cusp)]);
    assert_eq!(doubles(&curve([&[0, 1], &[0, 0, 0, 1], &[1]])), []);
    // Chebyshev's polynomials of degrees 4 and 5 have all six nodes real.
    assert_eq!(doubles(&curve([&[1, 0, -8, 0, 8], &[0, 5, 0, -20, 0, 16], &[1]])).len(), 6);
}

#[test]
fn every_crossing_that_clipping_finds_is_a_crunode() {
    for_seeds(12, |rng| {
        let degree = rng.usize(3..6);
        let curve: Curve<DVec2> = random_bezier(rng, degree);
        let found = doubles(&exact(&curve));
        // Those that are not real come in pairs.
        assert_eq!(found.len() % 2, (degree - 1) * (degree - 2) / 2 % 2);
        for meeting in curve.self_intersections().points {
            let matches =
                |&(at, kind)| kind == Crunode && meeting.point.distance(DVec2::from(at)) < 1e-8;
            assert!(found.iter().any(matches));
        }
    });
}

#[test]
fn bezout_counts_add_up() {
    let count = |a: &ExactCurve, b: &ExactCurve| {
        let census = a.census(b, &Progress::default())?;
        Ok([census.real, census.complex, census.infinite])
    };
    let circle = |x: i64| curve([&[x + 1, 0, x - 1], &[0, 2], &[1, 0, 1]]);
    assert_eq!(count(&circle(0), &circle(1)), Ok([2, 0, 2]));
    assert_eq!(count(&circle(0), &circle(2)), Ok([2, 0, 2]));
    assert_eq!(count(&circle(0), &circle(3)), Ok([0, 2, 2]));
    assert_eq!(count(&circle(0), &circle(0)), Err(AlgebraError::CommonPart));
    let [p, q] = nine_crossings().each_ref().map(exact);
    assert_eq!(count(&p, &q), Ok([9, 0, 0]));
}

#[test]
fn nine_crossings_in_floating_point() {
    let [p, q] = nine_crossings().map(|curve| curve.span(0));
    let found = ImplicitBezier::new(&p).unwrap().intersections(&q).unwrap();
    let on_q = [0.0369, 0.0888, 0.1330, 0.3490, 0.5339, 0.5944, 0.8463, 0.9219, 0.9389];
    let on_p = [0.9823, 0.4212, 0.1098, 0.0622, 0.6828, 0.8610, 0.9343, 0.3997, 0.1785];
    assert_eq!(found.len(), 9);
    for (i, pair) in found.into_iter().enumerate() {
        assert_near(DVec2::from(pair), DVec2::new(on_p[i], on_q[i]), 1e-4);
    }
}

#[test]
fn implicitization_and_clipping_agree() {
    for_seeds(100, |rng| {
        let [a, b] = [rng.usize(1..6), rng.usize(1..6)].map(|n| random_bezier::<DVec2>(rng, n));
        let found = ImplicitBezier::new(&a.span(0)).unwrap().intersections(&b.span(0)).unwrap();
        let clipped = a.intersections(&b).points;
        assert_eq!(found.len(), clipped.len());
        for meeting in clipped {
            let near = |&[s, t]: &[f64; 2]| (s - meeting.s).hypot(t - meeting.t) < 1e-6;
            assert!(found.iter().any(near));
        }
    });
    let raised = bezier(&[[0., 0.], [1., 0.], [2., 3.], [3., 9.]]).span(0);
    let lost = ImplicitBezier::new(&raised).unwrap().intersections(&nine_crossings()[0].span(0));
    assert_eq!(lost, Err(AlgebraError::LostInRounding));
}
