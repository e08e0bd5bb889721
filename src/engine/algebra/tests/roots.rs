use crate::engine::algebra::Univariate;
use crate::engine::testing::{assert_near, for_seeds};

#[test]
fn real_roots_come_back_with_their_multiplicities() {
    for_seeds(40, |rng| {
        let mut product = Univariate::new([rng.i64(1..50), 0, 1]);
        let mut wanted = Vec::new();
        let below = rng.i64(1..9);
        for above in -6..7 {
            if rng.u8(0..3) == 0 {
                let multiplicity = rng.usize(1..4);
                product = &product * &Univariate::new([-above, below]).power(multiplicity);
                wanted.push((above as f64 / below as f64, multiplicity));
            }
        }
        assert_eq!(product.real_roots(), wanted);
    });
}

#[test]
fn roots_closer_than_rounding_are_told_apart() {
    let huge = 10_i128.pow(30);
    let product = &Univariate::new([-2, 0, 1]) * &Univariate::new([-2 * huge - 1, 0, huge]);
    let roots = product.real_roots();
    assert_eq!(roots.len(), 4);
    roots.iter().for_each(|root| assert_near(root.0.abs(), 2_f64.sqrt(), 1e-15));
}

#[test]
fn a_common_factor_with_long_coefficients_is_found() {
    for_seeds(20, |rng| {
        let mut random = |degree| Univariate::new((0..=degree).map(|_| rng.i128(..)));
        let (common, a, b) = (random(3), random(4), random(2));
        assert_eq!((&common * &a).gcd(&(&common * &b)), common.primitive());
    });
}
