//! Integrals by the Gauss–Legendre rule of eight nodes, which is exact up to degree 15.

/// The positive nodes on `[−1, 1]`, with their weights.
const GAUSS: [(f64, f64); 4] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_27),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_48),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_26),
];

#[inline]
pub fn integral([from, to]: [f64; 2], f: impl Fn(f64) -> f64) -> f64 {
    let (middle, radius) = (0.5 * (from + to), 0.5 * (to - from));
    let pair =
        |&(x, weight): &(f64, f64)| weight * (f(middle - radius * x) + f(middle + radius * x));
    radius * GAUSS.iter().map(pair).sum::<f64>()
}

/// The places on `[0, 1]`, with their weights.
pub fn nodes() -> impl Iterator<Item = (f64, f64)> {
    GAUSS.into_iter().flat_map(|(x, weight)| [-x, x].map(|x| (0.5 + 0.5 * x, 0.5 * weight)))
}
