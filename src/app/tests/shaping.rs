//! Transforming, trimming, joining, matching, fitting and deforming.

use egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::Queryable;
use glam::{DVec2, dvec2};

use super::rig::Rig;
use crate::document::json;
use crate::engine::curve::End;
use crate::engine::testing::assert_near;

fn with_beziers(curves: &[(&str, &str)]) -> Rig {
    let objects: Vec<_> = curves
        .iter()
        .map(|(id, points)| format!(r#"{{"id": "{id}", "type": "bezier", "points": {points}}}"#))
        .collect();
    Rig::showing(&format!(
        r#"{{"format": "loftsman", "version": 1, "objects": [{}]}}"#,
        objects.join(",")
    ))
}

fn corners(rig: &Rig, id: &str) -> [DVec2; 2] {
    let bounds = rig.computed(id).bounds().unwrap();
    [bounds.min(), bounds.max()]
}

/// Saves and reopens, which has to give the same objects.
fn reopened(rig: &Rig) -> Rig {
    let again = Rig::showing(&json::write(rig.app().document()));
    assert_eq!(again.app().document(), rig.app().document());
    again
}

#[test]
fn handles_move_scale_and_rotate_and_numbers_do_it_exactly() {
    let mut rig = Rig::empty();
    rig.tap(Key::R);
    rig.drag_between([20.0, 20.0], [60.0, 40.0]);
    rig.tap(Key::M);
    rig.drag_between([40.0, 30.0], [50.0, 40.0]);
    assert_eq!(corners(&rig, "rectangle"), [dvec2(30.0, 30.0), dvec2(70.0, 50.0)]);
    rig.drag(rig.at(70.0, 50.0) + vec2(9.0, -9.0), rig.at(110.0, 70.0) - rig.at(70.0, 50.0));
    assert_eq!(corners(&rig, "rectangle"), [dvec2(30.0, 30.0), dvec2(110.0, 70.0)]);
    let knob = rig.at(70.0, 70.0) - vec2(0.0, 35.0);
    rig.drag(knob, rig.at(20.0, 50.0) - knob);
    assert_eq!(corners(&rig, "rectangle"), [dvec2(50.0, 10.0), dvec2(90.0, 90.0)]);
    rig.choose("Corner");
    rig.fill("Width", "10");
    rig.fill("x", "-5");
    assert_eq!(corners(&rig, "rectangle"), [dvec2(-5.0, 10.0), dvec2(5.0, 30.0)]);
    rig.choose("cm");
    assert_near(corners(&rig, "rectangle")[1], dvec2(0.5, 3.0), 1e-15);
}

#[test]
fn a_live_mirror_follows_its_source_and_its_axis() {
    let mut rig = with_beziers(&[("side", "[[0, 0], [40, 30], [10, 60]]")]);
    rig.command("live mirror");
    let mut rig = reopened(&rig);
    rig.drag_between([40.0, 30.0], [50.0, 20.0]);
    assert_near(rig.computed("side-mirror").controls()[1].point(), dvec2(-50.0, 20.0), 1e-12);
    rig.choose("side mirror");
    rig.key(Modifiers::SHIFT, Key::ArrowLeft);
    let square = rig.app().editor.camera.grid().0;
    assert_near(
        rig.computed("side-mirror").controls()[0].point(),
        dvec2(-2.0 * square, 0.0),
        1e-12,
    );
}

#[test]
fn trimming_overhangs_and_joining_makes_a_closed_contour() {
    let mut rig = with_beziers(&[
        ("a", "[[-20, 0], [60, 0]]"),
        ("b", "[[0, -20], [0, 80]]"),
        ("c", "[[60, 0], [-15, 100]]"),
    ]);
    rig.tap(Key::X);
    [(-10.0, 0.0), (0.0, -10.0), (-7.5, 90.0)].into_iter().for_each(|(x, y)| rig.click_at(x, y));
    rig.command("join all");
    assert_eq!(rig.app().document().ids().count(), 1);
    assert!(rig.curve("a").is_closed());
    rig.harness.get_by_label("2400 mm²");
}

#[test]
fn the_joints_tool_matches_ends_and_blends_loose_ones() {
    let mut rig = with_beziers(&[
        ("a", "[[0, 0], [20, 30], [40, 40], [60, 40]]"),
        ("b", "[[60, 40], [80, 30], [100, 10], [110, 10]]"),
        ("c", "[[140, 30], [150, 50], [170, 50]]"),
    ]);
    rig.tap(Key::J);
    rig.click_at(60.0, 40.0);
    rig.harness.get_by_label("26.6°");
    rig.choose("Match G2");
    assert_eq!(rig.curve("a").joint(End::Finish, &rig.curve("b"), End::Start).geometric, Some(2));

    rig.click_at(110.0, 10.0);
    rig.click_at(140.0, 30.0);
    rig.choose("Blend G2");
    let mut rig = reopened(&rig);
    rig.choose("c");
    rig.drag_between([150.0, 50.0], [140.0, 55.0]);
    rig.command("reverse");
    assert_eq!(
        rig.computed("blend").joint(End::Finish, &rig.curve("c"), End::Finish).geometric,
        Some(2)
    );
}

#[test]
fn a_kink_inside_a_path_is_mended_where_it_is() {
    let mut rig = Rig::showing(
        r#"{"format": "loftsman", "version": 1, "objects": [{"id": "logo", "type": "bspline", "degree": 3,
        "intervals": [0, 0, 1, 0, 0, 1, 0, 0], "points": [[0, 0], [0, 30], [30, 48], [50, 50], [70, 47], [100, 30], [100, 0]]}]}"#,
    );
    rig.tap(Key::J);
    rig.click_at(50.0, 50.0);
    rig.choose("Match G1");
    let logo = rig.curve("logo");
    assert_near(logo.sample(1.0).unwrap().point, dvec2(50.0, 50.0), 1e-12);
    assert!(logo.inner_joints()[0].1.geometric >= Some(1));
}

#[test]
fn measuring_reads_a_distance_and_scales_the_selection_to_a_typed_one() {
    let mut rig = with_beziers(&[("rule", "[[0, 0], [30, 40]]")]);
    rig.tap(Key::D);
    rig.drag_between([0.0, 0.0], [30.0, 40.0]);
    rig.harness.get_by_label("50 mm");
    rig.fill("Should be", "5");
    assert_near(rig.point("rule", 1), dvec2(3.0, 4.0), 1e-14);
}

#[test]
fn fit_rebuild_and_fair_preview_and_apply_in_one_step() {
    let mut rig = Rig::sheer();
    rig.command("halve");
    rig.command("halve");
    let dense = rig.curve("sheer");
    rig.choose("Rebuild…");
    rig.fill("Points", "6");
    rig.finish_work();
    assert_eq!(rig.curve("sheer").controls().len(), 6);
    rig.tap(Key::Escape);
    assert_eq!(rig.curve("sheer"), dense);

    rig.choose("Fit…");
    rig.fill("Tolerance", "0.2");
    rig.finish_work();
    rig.choose("Apply");
    assert!(
        rig.curve("sheer").controls().len() < 12
            && rig.curve("sheer").deviation_from(&dense).distance <= 0.2
    );
    rig.undo();

    rig.choose("Fair…");
    rig.finish_work();
    rig.click(rig.at_point("sheer", 8));
    rig.finish_work();
    rig.tap(Key::Enter);
    let moved: Vec<bool> =
        rig.curve("sheer").controls().iter().zip(dense.controls()).map(|(a, b)| a != b).collect();
    assert_eq!((moved[0], moved[7], moved[8]), (false, true, false));
    assert_eq!(rig.app().editor.history().undo_label(), Some("Fair"));
}

#[test]
fn fairing_takes_the_steps_out_of_a_pen_path() {
    let mut rig = Rig::empty();
    rig.tap(Key::P);
    rig.click_at(10.0, 10.0);
    rig.drag_between([35.0, 40.0], [45.0, 42.0]);
    rig.drag_between([70.0, 25.0], [85.0, 20.0]);
    rig.click_at(110.0, 45.0);
    rig.tap(Key::Enter);
    let orders = |rig: &Rig| -> Vec<_> {
        rig.curve("path").inner_joints().iter().map(|(_, joint)| joint.geometric).collect()
    };
    assert_eq!(orders(&rig), [Some(1); 2]);
    rig.command("fair");
    rig.finish_work();
    rig.tap(Key::Enter);
    assert_eq!(rig.app().editor.history().undo_label(), Some("Fair"));
    assert_eq!(orders(&rig), [Some(2); 2]);
    assert!(rig.curve("path").is_path());
}

#[test]
fn a_lattice_deforms_live_and_bakes_to_a_plain_curve() {
    let mut rig = with_beziers(&[("top", "[[0, 40], [100, 40]]"), ("foot", "[[0, 0], [100, 0]]")]);
    rig.key(Modifiers::COMMAND, Key::A);
    rig.command("deform");
    let mut rig = reopened(&rig);
    rig.choose("Lattice 1");
    rig.drag_between([50.0, 40.0], [50.0, 30.0]);
    // The middle of three Bernstein weights is one half.
    assert_near(corners(&rig, "top-deformed")[0].y, 35.0, 0.011);
    let live = rig.computed("top-deformed");
    rig.choose("Bake");
    assert_eq!(rig.app().document().ids().collect::<Vec<_>>(), ["top-deformed", "foot-deformed"]);
    assert_eq!(rig.curve("top-deformed"), live);
}
