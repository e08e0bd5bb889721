use std::f64::consts::{FRAC_PI_2, FRAC_PI_8};

use fastrand::Rng;
use glam::{DVec2, dvec2};

use super::{Interval, enclose_arc, enclose_sine};
use crate::engine::polynomial::Bernstein;
use crate::engine::testing::{assert_all_near, assert_near, evenly, for_seeds, random_points};
use crate::engine::vector::Vector;

fn holds(rectangle: Interval<DVec2>, point: DVec2, slack: f64) -> bool {
    ((point - rectangle.centre()).abs() - rectangle.radius()).max_element() <= slack
}

fn random_cubic(rng: &mut Rng) -> Bernstein<Interval<DVec2>> {
    let (centres, radii): (Vec<DVec2>, Vec<DVec2>) = (random_points(rng, 4), random_points(rng, 4));
    centres.into_iter().zip(radii).map(|(c, r)| Interval::around(c, 0.1 * r)).collect()
}

#[test]
fn a_sum_holds_what_rounding_loses() {
    let (one, tiny) = (Interval::exactly(1.0), 1e-20);
    let rest = (one + Interval::exactly(tiny)) - one;
    assert!(rest.low() <= tiny && tiny <= rest.high() && rest.radius() < 1e-14);
}

#[test]
fn naming_an_end_twice_widens_the_result() {
    let (a, b) = (Interval::between(1.0, 3.0), Interval::between(6.0, 10.0));
    let ends = |range: Interval<f64>| [range.low(), range.high()];
    assert_all_near(&ends(a.mix(b, 0.5)), &[3.5, 6.5], 1e-13);
    assert_all_near(&ends(a.stepped_toward(b, 0.5)), &[2.5, 7.5], 1e-13);
}

#[test]
fn equal_radii_stay_inside_the_domain_and_grow_outside() {
    let curve: Bernstein<_> =
        [0.0, 5.0, -2.0, 1.0].map(|c| Interval::around(c, 0.5)).into_iter().collect();
    assert_near(curve.at(0.3).radius(), 0.5, 1e-13);
    assert_near(curve.at(1.5).radius(), 0.5 * 8.0, 1e-12);
    assert_near(curve.derivative().at(0.3).radius(), 3.0, 1e-12);
}

#[test]
fn a_curve_and_its_hodograph_hold_those_of_every_member() {
    for_seeds(50, |rng| {
        let curve = random_cubic(rng);
        let member = curve.map(|control| control.corners()[rng.usize(0..4)]);
        let t = 2.0 * rng.f64() - 0.5;
        assert!(holds(curve.at(t), member.at(t), 0.0));
        assert!(holds(curve.derivative().at(t), member.derivative().at(t), 0.0));
    });
}

#[test]
fn the_envelope_reaches_as_far_as_the_region_in_every_direction() {
    for_seeds(20, |rng| {
        let (curve, way) = (random_cubic(rng), DVec2::from_angle(7.0 * rng.f64()));
        let farthest = |points: Vec<DVec2>| points.iter().map(|p| p.dot(way)).fold(-1e9, f64::max);
        let region = evenly([0.0, 1.0], 300).flat_map(|t| curve.at(t).corners());
        let envelope = curve.envelope();
        let arcs = envelope.arcs.iter().flat_map(|arc| evenly([0.0, 1.0], 300).map(|t| arc.at(t)));
        let outline = arcs.chain(envelope.sides.iter().flatten().copied());
        assert_near(farthest(outline.collect()), farthest(region.collect()), 0.01);
    });
}

#[test]
fn the_envelope_of_an_arch_has_a_flat_top() {
    let arch = [dvec2(0.0, 0.0), dvec2(5.0, 8.0), dvec2(10.0, 0.0)];
    let curve: Bernstein<_> = arch.map(|c| Interval::around(c, DVec2::ONE)).into_iter().collect();
    let envelope = curve.envelope();
    assert_eq!((envelope.arcs.len(), envelope.sides.len()), (4, 5));
    assert_all_near(&envelope.sides[0], &[dvec2(6.0, 5.0), dvec2(4.0, 5.0)], 1e-12);
}

#[test]
fn section_12_3_a_quarter_of_the_sine() {
    let enclosure = enclose_sine([0.0, FRAC_PI_2], 2);
    let [low, high] = [Interval::low, Interval::high].map(|end| enclosure.map(end));
    assert_all_near(low.coefficients(), &[0.0, FRAC_PI_8, 0.761799, 1.0, 1.0], 1e-6);
    assert_all_near(high.coefficients(), &[0.0, FRAC_PI_8, 0.804078, 1.0, 1.0], 1e-6);
}

#[test]
fn an_arc_stays_in_its_enclosure() {
    for_seeds(100, |rng| {
        let angles = [(); 2].map(|()| 8.0 * rng.f64() - 4.0);
        let enclosure = enclose_arc(angles, rng.usize(1..=4));
        for t in evenly([0.0, 1.0], 12) {
            assert!(holds(enclosure.at(t), DVec2::from_angle(angles[0].mix(angles[1], t)), 1e-13));
        }
    });
}
