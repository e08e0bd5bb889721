//! The plain methods, against known answers and against the full search.

use glam::{DVec2, DVec3};

use super::Plane;
use crate::engine::curve::Span;
use crate::engine::curve::intersect::clipping::by_clipping;
use crate::engine::curve::intersect::subdivision::{Monotone, RunTogether, by_subdivision};
use crate::engine::testing::{assert_all_near, bezier, for_seeds, random_bezier};

#[track_caller]
fn assert_all_find(a: &Plane, b: &Plane, want: &[[f64; 2]], within: f64) {
    let spans = [&a.span(0), &b.span(0)];
    for mut found in [
        by_subdivision::<Span<DVec2>>(spans, 1e-9, |_, _, _| {}).unwrap(),
        by_subdivision::<Monotone>(spans, 1e-9, |_, _, _| {}).unwrap(),
        by_clipping(spans, 1e-9, |_| {}),
    ] {
        found.sort_by(|a, b| a[0].total_cmp(&b[0]));
        assert_all_near(found.as_flattened(), want.as_flattened(), within);
    }
}

#[test]
fn crossings_on_the_cuts_are_found_once() {
    let arch = bezier(&[[0.0, 0.0], [2.0, 8.0], [4.0, 0.0]]);
    assert_all_find(&arch, &bezier(&[[0.0, 3.0], [4.0, 3.0]]), &[[0.25; 2], [0.75; 2]], 1e-9);
    assert_all_find(&arch, &bezier(&[[2.0, 0.0], [2.0, 8.0]]), &[[0.5; 2]], 1e-9);
}

#[test]
fn every_method_agrees_with_the_full_search() {
    for_seeds(40, |rng| {
        let [a, b] = [rng.usize(1..=5), rng.usize(2..=5)].map(|degree| random_bezier(rng, degree));
        let want: Vec<_> = a.intersections(&b).points.iter().map(|at| [at.s, at.t]).collect();
        assert_all_find(&a, &b, &want, 1e-7);
    });
}

#[test]
fn subdivision_refuses_curves_that_coincide() {
    let arch = bezier(&[[0.0, 0.0], [2.0, 8.0], [4.0, 0.0]]).span(0);
    assert_eq!(by_subdivision::<Monotone>([&arch; 2], 1e-9, |_, _, _| {}), Err(RunTogether));
}

#[test]
fn substitution_gives_the_meetings_and_their_order() {
    // y = x² for x from −2 to 2, whose circle of curvature at the vertex has radius ½.
    let parabola = bezier(&[[-2.0, 4.0], [0.0, -4.0], [2.0, 4.0]]).span(0);
    assert_all_near(&parabola.in_line(DVec3::new(0.0, 1.0, -1.0)).roots(), &[0.25, 0.75], 1e-15);
    let through_the_vertex = |centre: DVec2| parabola.in_circle(centre, centre.length());
    assert_all_near(&through_the_vertex(DVec2::Y).roots(), &[0.25, 0.5, 0.75], 1e-14);
    let order = |x, y| through_the_vertex(DVec2::new(x, y)).multiplicity(0.5, 1e-12);
    assert_eq!([order(1.0, 1.0), order(0.0, 1.0), order(0.0, 0.5)], [1, 2, 4].map(Some));
}
