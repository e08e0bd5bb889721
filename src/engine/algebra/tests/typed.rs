use super::typed;
use crate::engine::algebra::Variable::{T, X, Y};
use crate::engine::algebra::{
    AlgebraError, Polynomial, Variable, bezout_matrix_of, determinant, discriminant,
    groebner_basis, null_space, resultant,
};
use crate::engine::curve::CurveError;
use crate::engine::progress::Progress;
use crate::engine::testing::for_seeds;

#[test]
fn polynomials_are_read_as_people_type_them() {
    for (text, meaning) in [
        ("X² + 3xy − 2*y**2", "x^2 + 3xy − 2y^2"),
        ("0.1x + .25 = y/3", "1/10 x − 1/3 y + 1/4"),
        ("f(x, y) = -(x - 1)[x + 1]", "−x^2 + 1"),
        ("2^3 x^(2) y^{0} · -1.5e-1", "−6/5 x^2"),
        ("-x^2y + 1/2x", "−x^2y + 1/2 x"),
        ("x = x", "0"),
    ] {
        assert_eq!(typed(text).to_string(), meaning);
        assert_eq!(typed(meaning), typed(text));
    }
}

#[test]
fn a_coordinate_as_a_function_of_t_is_no_product() {
    assert_eq!(typed("x(t) = t^2 + 1"), typed("x - t*t - 1"));
    assert_eq!(typed("x(t) + 1"), typed("x*t + 1"));
}

#[test]
fn a_fault_is_named_with_its_place() {
    for (text, at, cause) in [
        ("", 1, "missing"),
        ("x + (y", 5, "not closed"),
        ("x + y)", 6, "never opened"),
        ("x² + a", 6, "use x, y"),
        ("y = sin(x)", 5, "“sin” cannot be used"),
        ("2xSqrt y", 3, "“sqrt” cannot be used"),
        ("2√x", 2, "“√” cannot be used"),
        ("x - pi", 5, "3.1416"),
        ("x2", 2, "sign is missing"),
        ("1/x", 2, "only by a number"),
        ("x/(1 - 1)", 2, "by zero"),
        ("x^-1", 2, "whole number"),
        ("x^0.5", 2, "whole number"),
        ("(x + y)^999", 8, "limit is 6"),
        ("9^9999", 2, "digits"),
        ("1e999", 1, "digits"),
        ("x = y = 1", 7, "one equals"),
        (&"(".repeat(5000), 401, "characters"),
    ] {
        let error = Polynomial::parse(text, &[X, Y]).unwrap_err();
        let AlgebraError::Typed { place, cause: said } = error else { panic!("{error}") };
        assert!(place == at && said.contains(cause), "{text}: {place}, {said}");
    }
}

#[test]
fn whatever_is_read_can_be_written_and_read_again() {
    let signs: Vec<char> = "xxyy0123 +-*/^²().=e,é".chars().collect();
    for_seeds(3000, |rng| {
        let text: String = (0..rng.usize(1..9)).map(|_| signs[rng.usize(..signs.len())]).collect();
        if let Ok(polynomial) = Polynomial::parse(&text, &[X, Y]) {
            assert_eq!(typed(&polynomial.to_string()), polynomial);
        }
    });
}

#[test]
fn worked_resultants_and_a_common_root() {
    let progress = Progress::default();
    let (f, g) = (typed("t³ - 2t² + 3t + 1"), typed("2t³ + 3t² - t + 4"));
    let by_bezout = determinant(&bezout_matrix_of(&f, &g, T), &progress).unwrap();
    for value in [by_bezout, resultant(&f, &g, T, &progress).unwrap()] {
        assert_eq!(value.to_string().trim_start_matches('−'), "1611");
    }
    let matrix = bezout_matrix_of(&typed("t³ - t² - 11t - 4"), &typed("2t³ - 7t² - 5t + 4"), T);
    assert_eq!(null_space(&matrix, &progress).unwrap(), [[1, 4, 16].map(Into::into)]);
    let cubic = discriminant(&typed("y³ + xy + 2"), Y, &progress).unwrap();
    assert_eq!(cubic, typed("-4x³ - 108"));
}

fn basis(text: &str, progress: &Progress) -> Result<String, AlgebraError> {
    let basis = groebner_basis(&Polynomial::parse_list(text, &Variable::ALL)?, |_| {}, progress)?;
    Ok(basis.iter().map(|polynomial| format!("{polynomial:#}")).collect::<Vec<_>>().join(", "))
}

#[test]
fn groebner_bases_eliminate() {
    let progress = Progress::default();
    for (ideal, wanted) in [
        ("x² + y² = 5, xy = 2", "2x + y^3 − 5y, y^4 − 5y^2 + 4"),
        ("x = t² + 1; y = t² + 2t - 2", "2t + x − y − 3, x^2 − 2xy − 10x + y^2 + 6y + 13"),
        ("t³ - t² - 11t - 4, 2t³ - 7t² - 5t + 4", "t − 4"),
        ("xy = 1, x = 0", "1"),
        ("x = s + t, y = s - t, z = st", "2s − x − y, 2t − x + y, x^2 − y^2 − 4z"),
    ] {
        assert_eq!(basis(ideal, &progress).unwrap(), wanted);
    }
    let vast = "x^6 + 7y^5z + 3z^4 - 11, y^6 + 5x^5 - 13xz + 2, z^6 + 17x^3y^3 - y";
    assert!(matches!(basis(vast, &progress), Err(AlgebraError::Grows { .. })));
    progress.cancel();
    assert_eq!(basis(vast, &progress), Err(CurveError::Cancelled.into()));
}
