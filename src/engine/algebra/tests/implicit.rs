use glam::{DVec2, dvec3};

use super::{curve, nine_crossings, typed};
use crate::engine::algebra::DoubleKind::{Acnode, Crunode, Cusp};
use crate::engine::algebra::Variable::T;
use crate::engine::algebra::parametric::{common_factor, cross};
use crate::engine::algebra::*;
use crate::engine::progress::Progress;
use crate::engine::testing::for_seeds;

fn anatomy(text: &str) -> Anatomy {
    Anatomy::of(&typed(text), &Progress::default()).unwrap()
}

fn random_curve(rng: &mut fastrand::Rng, degree: usize) -> Option<ExactCurve> {
    let triple = [(); 3].map(|()| Univariate::new((0..=degree).map(|_| rng.i32(-2..3))));
    ExactCurve::new(triple).ok().map(|curve| curve.proper())
}

#[test]
fn three_cubics_and_their_pencils() {
    for (text, value, kind, x) in [
        ("x³ + 9x² - 12y²", 432.0, Crunode, [-9, 0, 12]),
        ("x³ - 3y²", 0.0, Cusp, [0, 0, 3]),
        ("x³ - 3x² - 3y²", -36.0, Acnode, [3, 0, 3]),
    ] {
        assert_eq!(anatomy(text).singular[0].real, [(DVec2::ZERO, Some(kind))]);
        assert_eq!(tangent_discriminant(&typed(text)).at(&exact_point(DVec2::ZERO)), exact(value));
        let pencil = Pencil::of(&typed(text), &Progress::default()).unwrap();
        assert_eq!(pencil.curve, curve([&x, &[0, x[0], 0, x[2]], &[1]]));
    }
}

#[test]
fn hidden_singular_points_count_toward_the_genus() {
    for (text, genus) in [
        ("x + y", 0),
        ("y² = x³ - x", 1),
        ("x^4 + y^4 = 1", 3),
        ("y = x³", 0),
        ("y = x^6", 0),
        ("y² = x^5 - x", 2),
        ("y² = x^6 - 1", 2),
        ("y³ = x^4", 0),
        ("y² = x^4 - x^5", 0),
        ("(x² + y²)² = x² - y²", 0),
        ("(x² + y²)² = x³ - 3xy²", 0),
        ("(x² + y²)³ = 4x²y²", 0),
        ("(x² + y² - 1)³ + 27x²y² = 0", 0),
        ("(x² + y²)² - 2x² + 2y² = 1", 1),
        ("y² = x(x² + 1)²", 0),
    ] {
        assert_eq!(anatomy(text).genus(), Some([genus; 2]), "{text}");
    }
}

#[test]
fn reducible_curves_have_no_genus() {
    for (text, parts) in
        [("x² + y²", 2), ("x² = 2", 2), ("(x² + y² - 1)(y² - x³ + x)", 2), ("x³ - 2y³", 3)]
    {
        assert_eq!((anatomy(text).components, anatomy(text).genus()), (parts, None), "{text}");
    }
    let repeated = Anatomy::of(&typed("(x - 1)²y"), &Progress::default());
    assert_eq!(repeated.err(), Some(AlgebraError::RepeatedFactor));
}

#[test]
fn a_parametric_curve_has_genus_zero_and_the_resultant_of_its_mu_basis_for_equation() {
    for_seeds(20, |rng| {
        let (progress, degree) = (Progress::default(), rng.usize(1..5));
        let Some(curve) = random_curve(rng, degree) else { return };
        let f = curve.implicit(&progress).unwrap();
        let anatomy = Anatomy::of(&f, &progress).unwrap();
        assert_eq!(anatomy.genus(), Some([0, 0]), "{f}");
        let real: usize = anatomy.singular.iter().map(|singular| singular.real.len()).sum();
        assert_eq!(real, curve.double_points(&progress).unwrap().len(), "{f}");
        let [p, q] = curve.mu_basis(&progress).unwrap();
        assert_eq!(ExactCurve::new(cross(&p, &q)).unwrap(), curve);
        assert_eq!(resultant(&equation(&p), &equation(&q), T, &progress).unwrap().primitive(), f);
        if let Ok(twice) = curve.reciprocal().and_then(|reciprocal| reciprocal.reciprocal()) {
            assert_eq!(twice, curve);
        }
    });
}

#[test]
fn a_cubics_lowest_moving_line_turns_about_its_node_and_inverts_it() {
    let cubic = ExactCurve::of(&nine_crossings()[0]).unwrap();
    let [p, _] = cubic.mu_basis(&Progress::default()).unwrap();
    assert_eq!(equation(&p).primitive(), typed("(156t - 1089)x + (172 - 8t)y + 758t + 4184"));
    let node = axis(&p);
    assert_eq!(place_of(&node).unwrap().map(|c| c.to_string()), ["-6827/755", "-246361/3020"]);
    assert_eq!(cubic.joined_to(&node).1, 2);
    let passes = common_factor(&cross(cubic.triple(), &node)).real_roots();
    assert!((passes[0].0 + 0.233790).abs() < 1e-6 && (passes[1].0 - 1.29737).abs() < 1e-5);
}

#[test]
fn implicit_curves_meet_as_often_as_bezout_says() {
    let count = |f, g| {
        let census = Census::of(&typed(f), &typed(g), &Progress::default()).unwrap();
        [census.points.len(), census.real, census.complex, census.infinite]
    };
    assert_eq!(count("x² + y² = 5", "xy = 2"), [4, 4, 0, 0]);
    assert_eq!(count("x² + y² = 2", "xy = 1"), [2, 4, 0, 0]);
    assert_eq!(count("x² + y² = 1", "xy = 2"), [0, 0, 4, 0]);
    assert_eq!(count("x² + y² = 1", "x² + y² = 4"), [0, 0, 0, 4]);
    assert_eq!(count("y² = x³", "x² = y³"), [2, 5, 4, 0]);
}

#[test]
fn conditions_determine_a_curve() {
    let points = |all: &[[f64; 2]]| all.iter().map(|&p| exact_point(p.into())).collect::<Vec<_>>();
    let on_it = points(&[[-1., 0.], [3., 6.], [3., -6.], [8., 24.], [-0.75, 0.375], [15., 60.]]);
    let found = curves_through(3, &on_it, &points(&[[0., 0.]]), &Progress::default()).unwrap();
    assert_eq!(found, [typed("x³ + x² - y²")]);
}

#[test]
fn each_base_point_lowers_a_patchs_degree() {
    let progress = Progress::default();
    let saddle = [0., 1.].map(|x| [0., 2.].map(|y| (dvec3(x, y, x * y), 1.0)).to_vec());
    assert_eq!(patch_equation(&saddle, &progress).unwrap(), typed("xy - z"));
    let rows =
        [[[0., 0., 1.], [1., 3., 0.]], [[2., 1., 3.], [2., 4., 1.]], [[4., 0., 0.], [5., 3., 3.]]];
    let mut net = rows.map(|row| row.map(|point| (point.into(), 1.0)).to_vec());
    assert_eq!(patch_equation(&net, &progress).unwrap().degree(), 4);
    net[0][0].1 = 0.0;
    assert_eq!(patch_equation(&net, &progress).unwrap().degree(), 3);
    net[2][1].1 = 0.0;
    assert_eq!(patch_equation(&net, &progress).unwrap().degree(), 2);
}
