//! Chapter 16: resultants, implicitization, inversion and Gröbner bases.

mod curves;
mod ideals;
mod patches;
mod resultants;

use crate::lessons::board::Entry;

pub const FIGURES: &[Entry] = &[
    ("implicit-equation", curves::implicit_equation),
    ("brute-force", curves::brute_force),
    ("resultant", resultants::resultant),
    ("common-root", resultants::common_root),
    ("inversion", curves::inversion),
    ("nine-intersections", curves::nine_intersections),
    ("patch-equation", patches::equation),
    ("base-points", patches::base_points),
    ("buchberger", ideals::buchberger),
];
