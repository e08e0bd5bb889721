//! The pen, freehand, curves through points, and the exact shapes.

use std::f64::consts::PI;

use egui::{Key, Modifiers, Vec2};
use glam::{DVec2, dvec2};

use super::rig::Rig;
use crate::document::json;
use crate::engine::curve::{AnchorKind, Curve};
use crate::engine::testing::{assert_near, evenly};

fn distance(curve: &Curve<DVec2>, point: DVec2) -> f64 {
    curve.sample(curve.nearest(point)).unwrap().point.distance(point)
}

/// A corner, a symmetric anchor at (60, 60) with a handle at (80, 60), and a corner.
fn penned() -> Rig {
    let mut rig = Rig::empty();
    rig.tap(Key::P);
    rig.click_at(0.0, 0.0);
    rig.drag_between([60.0, 60.0], [80.0, 60.0]);
    rig.click_at(120.0, 0.0);
    rig
}

#[test]
fn the_pen_places_corners_and_smooth_anchors_and_closes() {
    let mut rig = penned();
    rig.click_at(0.0, 0.0);
    let path = rig.curve("path");
    let anchors: Vec<_> =
        (0..9).filter(|&index| path.is_anchor(index)).map(|index| path.anchor(index)).collect();
    let apex = anchors.iter().find(|anchor| anchor.point == dvec2(60.0, 60.0)).unwrap();
    assert_eq!((apex.before, apex.after), (dvec2(40.0, 60.0), dvec2(80.0, 60.0)));
    assert_eq!(anchors.iter().filter(|anchor| anchor.kind() == AnchorKind::Corner).count(), 2);
    assert!(path.is_closed());
}

#[test]
fn the_pen_goes_on_from_either_end_of_a_path() {
    let mut rig = penned();
    rig.tap(Key::Enter);
    rig.tap(Key::P);
    rig.click_at(0.0, 0.0);
    rig.click_at(20.0, -10.0);
    rig.tap(Key::Enter);
    assert_eq!([0, 3, 6, 9].map(|index| rig.point("path", index).x), [120.0, 60.0, 0.0, 20.0]);
}

#[test]
fn an_anchor_carries_its_handles_and_a_handle_its_twin() {
    let mut rig = penned();
    rig.tap(Key::Enter);
    rig.drag_between([60.0, 60.0], [60.0, 80.0]);
    assert_eq!(
        [rig.point("path", 2), rig.point("path", 4)],
        [dvec2(40.0, 80.0), dvec2(80.0, 80.0)]
    );
    rig.drag_between([80.0, 80.0], [90.0, 100.0]);
    assert_eq!(rig.point("path", 2), dvec2(30.0, 60.0));
    rig.hold(Modifiers::COMMAND);
    rig.drag_between([90.0, 100.0], [100.0, 80.0]);
    rig.hold(Modifiers::NONE);
    assert_eq!(
        (rig.point("path", 2), rig.curve("path").anchor(3).kind()),
        (dvec2(30.0, 60.0), AnchorKind::Corner)
    );
    rig.choose("Smooth");
    assert_eq!(rig.curve("path").anchor(3).kind(), AnchorKind::Smooth);
}

#[test]
fn anchors_are_inserted_without_moving_the_path_and_deleted_with_their_handles() {
    let mut rig = penned();
    rig.tap(Key::Enter);
    let before = rig.curve("path");
    rig.double_click(rig.on_curve("path", 1.6));
    assert!(rig.curve("path").is_path() && rig.curve("path").controls().len() == 10);
    assert_near(
        rig.curve("path").sample(1.3).unwrap().point,
        before.sample(1.3).unwrap().point,
        1e-12,
    );
    rig.click_at(60.0, 60.0);
    rig.tap(Key::Delete);
    assert!(rig.curve("path").is_path() && rig.curve("path").controls().len() == 7);
}

#[test]
fn a_freehand_stroke_is_fitted_while_it_is_drawn() {
    let mut rig = Rig::empty();
    let wave =
        |step: i32| dvec2(f64::from(step) * 2.0, 50.0 + 30.0 * (f64::from(step) / 12.0).sin());
    rig.tap(Key::N);
    rig.press_at(rig.app().on_screen(wave(0)));
    (1..=80).for_each(|step| rig.move_to(rig.app().on_screen(wave(step)).round()));
    let during = rig.curve("stroke");
    rig.release();
    assert_eq!(rig.curve("stroke"), during);
    assert!(
        during.controls().len() < 15
            && (0..=80).all(|step| distance(&during, wave(step)) < 4.0 * rig.pixel())
    );
    rig.undo();
    assert_eq!(rig.app().document().ids().count(), 0);
}

#[test]
fn a_curve_through_points_keeps_them_and_its_tangent_as_handles_after_reopening() {
    let mut rig = Rig::empty();
    rig.tap(Key::C);
    [(0.0, 0.0), (40.0, 60.0), (100.0, 40.0), (160.0, 80.0)]
        .into_iter()
        .for_each(|(x, y)| rig.click_at(x, y));
    rig.tap(Key::Enter);
    rig.choose("Centripetal");
    rig.click_at(100.0, 40.0);
    rig.choose("Tangent at this point");

    let mut rig = Rig::showing(&json::write(rig.app().document()));
    let tip = rig.app().editor.active().unwrap().grips[4];
    rig.hold(Modifiers::ALT);
    rig.drag_between(tip.into(), [100.0, 70.0]);
    rig.drag_between([40.0, 60.0], [30.0, 50.0]);
    let curve = rig.computed("curve");
    assert!(distance(&curve, dvec2(30.0, 50.0)) < rig.pixel());
    assert_near(
        curve.sample(curve.nearest(dvec2(100.0, 40.0))).unwrap().derivative.normalize(),
        DVec2::Y,
        0.01,
    );
}

fn drawn(tool: &str, clicks: &[(f64, f64)]) -> Curve<DVec2> {
    let mut rig = Rig::empty();
    rig.choose(tool);
    clicks.iter().for_each(|&(x, y)| rig.click_at(x, y));
    rig.curve(&tool.to_lowercase())
}

#[test]
fn shapes_are_exact() {
    assert_near(drawn("Line", &[(0.0, 0.0), (30.0, 40.0)]).length(1e-12).unwrap(), 50.0, 1e-12);
    assert_near(drawn("Rectangle", &[(50.0, 40.0), (10.0, 10.0)]).area().unwrap(), 1200.0, 1e-10);
    assert_near(drawn("Circle", &[(50.0, 50.0), (80.0, 90.0)]).area().unwrap(), 2500.0 * PI, 1e-8);
    assert_near(drawn("Ellipse", &[(0.0, 0.0), (80.0, 40.0)]).area().unwrap(), 800.0 * PI, 1e-8);
    let arc = drawn("Arc", &[(0.0, 0.0), (100.0, 0.0), (20.0, 40.0)]);
    evenly(arc.domain(), 9).for_each(|t| {
        assert_near(arc.sample(t).unwrap().point.distance(dvec2(50.0, 0.0)), 50.0, 1e-12)
    });
    let conic = drawn("Conic", &[(0.0, 0.0), (100.0, 0.0), (50.0, 80.0), (50.0, 60.0)]);
    assert_near(conic.sample(0.5).unwrap().point, dvec2(50.0, 60.0), 1e-12);
}

#[test]
fn a_shape_is_also_dragged_out_and_escape_leaves_none() {
    let mut rig = Rig::empty();
    rig.tap(Key::R);
    rig.hold(Modifiers::SHIFT);
    rig.drag_between([0.0, 0.0], [60.0, 20.0]);
    rig.hold(Modifiers::NONE);
    assert_eq!(rig.curve("rectangle").bounds().unwrap().max(), DVec2::splat(60.0));
    rig.tap(Key::O);
    rig.click_at(100.0, 50.0);
    rig.move_to(rig.at(100.0, 50.0) + Vec2::splat(40.0));
    rig.tap(Key::Escape);
    assert_eq!(rig.app().document().ids().count(), 1);
}
