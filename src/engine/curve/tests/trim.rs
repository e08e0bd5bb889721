//! Trimming between cuts.

use glam::DVec2;

use crate::engine::curve::{Curve, Knots};
use crate::engine::testing::{assert_near, bezier, evenly, for_seeds, random_curve};

/// The domain of what is removed, then those of what is kept.
fn domains(curve: &Curve<DVec2>, t: f64, cuts: &[f64]) -> Vec<[f64; 2]> {
    let cut = curve.cut_around(t, cuts).unwrap();
    [cut.removed].iter().chain(&cut.kept).map(Curve::domain).collect()
}

#[test]
fn an_open_curve_is_cut_to_the_next_cut_or_end() {
    let line = bezier(&[[0.0, 0.0], [1.0, 0.0]]);
    let cuts = [0.75, 1.0, 0.25, -1e-13, 0.75 + 1e-13];
    assert_eq!(domains(&line, 0.5, &cuts), [[0.25, 0.75], [0.0, 0.25], [0.75, 1.0]]);
    assert_eq!(domains(&line, 1.0, &cuts), [[0.75, 1.0], [0.0, 0.75]]);
    assert_eq!(domains(&line, 0.5, &[0.0, 1.0]), [[0.0, 1.0]]);
    assert!(line.cut_around(0.5, &[f64::NAN]).is_err() && line.cut_around(2.0, &[]).is_err());
}

#[test]
fn a_closed_curve_is_cut_across_its_seam() {
    let corners = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y];
    let square = Curve::bspline(corners, Knots::closed(1, vec![1.0; 4]).unwrap()).unwrap();
    assert_eq!(domains(&square, 0.2, &[3.5, 1.5]), [[3.5, 5.5], [1.5, 3.5]]);
    assert_eq!(domains(&square, 3.0, &[4.0, 1.5]), [[1.5, 4.0], [0.0, 1.5]]);
    assert_eq!(domains(&square, 3.0, &[0.0, 4.0 - 1e-13]), [[0.0, 4.0]]);
}

#[test]
fn the_parts_are_the_whole() {
    for_seeds(100, |rng| {
        let curve: Curve<DVec2> = random_curve(rng);
        let [start, end] = curve.domain();
        let [t, cuts @ ..] = [(); 4].map(|()| start + (end - start) * rng.f64());
        let cut = curve.cut_around(t, &cuts).unwrap();
        let mut covered = 0.0;
        for part in cut.kept.iter().chain([&cut.removed]) {
            covered += part.domain()[1] - part.domain()[0];
            for t in evenly(part.domain(), 4) {
                assert_near(part.sample(t).unwrap().point, curve.sample(t).unwrap().point, 1e-10);
            }
        }
        assert_near(covered, end - start, 1e-13);
    });
}
