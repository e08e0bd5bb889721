//! Parts of an exact size, and curves typed from a page.

use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;
use glam::{DVec2, dvec2};

use super::rig::Rig;
use crate::engine::testing::assert_near;

fn corners(rig: &Rig, id: &str) -> [DVec2; 2] {
    let bounds = rig.computed(id).bounds().unwrap();
    [bounds.min(), bounds.max()]
}

/// A plate of 120 by 80, with a hole 20 across in its middle.
fn gasket() -> Rig {
    let mut rig = Rig::empty();
    for (key, at, size) in [(Key::R, [40.0, 10.0], "120,80"), (Key::O, [100.0, 50.0], "1 cm")] {
        rig.tap(key);
        rig.click_at(at[0], at[1]);
        rig.move_to(rig.at(at[0] + 7.0, at[1] + 9.0));
        rig.enter(size);
    }
    rig
}

#[test]
fn a_size_is_typed_while_drawing_and_a_circle_keeps_its_centre() {
    let mut rig = gasket();
    assert_eq!(corners(&rig, "rectangle"), [dvec2(40.0, 10.0), dvec2(160.0, 90.0)]);
    assert_near(corners(&rig, "circle")[1], dvec2(110.0, 60.0), 1e-12);
    rig.fill("Diameter", "10-6/2");
    assert_near(corners(&rig, "circle")[1], dvec2(103.5, 53.5), 1e-12);
    rig.choose("Place");
    rig.fill("Width", "40");
    assert_near(corners(&rig, "circle")[0], dvec2(80.0, 30.0), 1e-12);
}

#[test]
fn a_digit_of_a_size_switches_no_overlay() {
    let mut rig = Rig::empty();
    let overlays = rig.app().editor.settings.overlays.clone();
    rig.tap(Key::L);
    rig.click_at(40.0, 10.0);
    let (key, modifiers) = (Key::Num1, Modifiers::NONE);
    let press = Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers };
    rig.harness.input_mut().events.push(press);
    rig.send(Event::Text("1".into()));
    assert_eq!(rig.app().editor.settings.overlays, overlays);
}

#[test]
fn corners_and_centres_of_unselected_curves_attract() {
    let mut rig = gasket();
    rig.key(Modifiers::COMMAND | Modifiers::SHIFT, Key::A);
    rig.app_mut().preferences.snapping.grid = false;
    rig.tap(Key::L);
    rig.drag_between([100.6, 50.4], [159.3, 89.5]);
    assert_near(rig.point("line", 0), dvec2(100.0, 50.0), 1e-12);
    assert_eq!(rig.point("line", 1), dvec2(160.0, 90.0));
}

#[test]
fn the_kerf_grows_outlines_and_shrinks_holes_whichever_way_they_run() {
    for reverses in [false, true] {
        let mut rig = gasket();
        if reverses {
            rig.command("reverse");
        }
        rig.key(Modifiers::COMMAND, Key::A);
        rig.command("kerf");
        rig.fill("Distance", "0.5");
        assert_near(corners(&rig, "rectangle-cut")[1], dvec2(160.5, 90.5), 1e-9);
        assert_near(corners(&rig, "circle-cut")[1], dvec2(109.5, 59.5), 1e-9);
        assert_eq!(rig.app().editor.scene.nodes.visible().count(), 2);

        rig.key(Modifiers::COMMAND, Key::D);
        rig.choose("Place");
        rig.fill("x", "300");
        assert_near(corners(&rig, "circle-cut-2")[1].x, 309.5, 1e-9);
        assert_near(corners(&rig, "circle-cut")[1].x, 109.5, 1e-9);
        assert_eq!(rig.app().editor.scene.nodes.visible().count(), 4);
    }
}

#[test]
fn a_stroke_is_scaled_with_its_curve_and_takes_a_colour_from_the_chart() {
    let mut rig = gasket();
    rig.choose("Paint");
    rig.fill("Width, mm", "2");
    rig.choose("More colours for Fill");
    let shade = rig.harness.get_all_by_label_contains("#").last().unwrap().rect().center();
    rig.click(shade);
    rig.choose("Place");
    rig.fill("Scale by", "0.25");
    rig.fill("Rotate by °", "33");
    let style = &rig.app().document().get("circle").unwrap().style;
    assert_eq!(style.width, Some(0.5));
    assert!(style.fill.is_some_and(|grey| grey.0 == [grey.0[0]; 3]));
}

#[test]
fn a_homework_spline_is_typed_and_an_inserted_knot_names_its_points() {
    for knots in ["[0,0,0,0,1,3,4,4,4,4]", "0 0 0 1 3 4 4 4"] {
        let mut rig = Rig::empty();
        rig.command("knot vector");
        rig.send(Event::Text("(0,0), (1,3), (4,4), (6,1), (8,3), (9,0)".into()));
        rig.click(egui::pos2(100.0, 700.0));
        rig.fill("Knots", knots);
        assert_eq!(rig.curve("curve").knots().values(), [0.0, 0.0, 0.0, 1.0, 3.0, 4.0, 4.0, 4.0]);
        rig.fill("t", "2");
        rig.click_at(8.0, 4.0);
        rig.choose("Curve 1");
        rig.tap(Key::K);
        assert!(rig.notice().ends_with("New: P₂, P₃, P₄."), "{}", rig.notice());
        // f(0, 1, 2), two thirds of the way from f(0, 0, 1) to f(0, 1, 3).
        assert_near(rig.point("curve", 2), dvec2(3.0, 11.0 / 3.0), 1e-14);
    }
}

#[test]
fn wrong_knots_are_named_and_looking_changes_nothing() {
    let mut rig = Rig::sheer();
    rig.command("knot vector");
    rig.choose("Apply");
    assert!(!rig.app().has_changes());
    rig.command("knot vector");
    rig.fill("Knots", " 9");
    rig.harness.get_by_label("7 points of degree 3 take 9 or 11 knots, not 10.");
    assert!(!rig.app().has_changes());
}

#[test]
fn a_line_drawn_nearly_level_is_level_and_a_dragged_radius_is_round() {
    let mut rig = Rig::empty();
    rig.tap(Key::L);
    rig.drag_between([40.0, 10.5], [125.0, 10.5]);
    assert_eq!([0, 1].map(|end| rig.point("line", end).y), [10.0; 2]);
    rig.tap(Key::O);
    rig.drag_between([100.0, 70.0], [137.5, 70.4]);
    assert_near(corners(&rig, "circle")[1], dvec2(137.5, 107.5), 1e-12);
}

/// A path that runs on with a kink of 1°, turns a corner and comes back to its start.
const KINKED: &str = r#"{"format": "loftsman", "version": 1, "objects": [{"id": "path",
    "type": "bspline", "degree": 3, "knots": [0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3], "points":
    [[0, 0], [10, 9], [20, 10], [30, 10], [40, 10.17], [50, 9], [60, 0], [40, -9], [20, -9], [0, 0]]}]}"#;

#[test]
fn slight_kinks_are_smoothed_together_and_corners_stay() {
    let mut rig = Rig::showing(KINKED);
    rig.tap(Key::J);
    rig.choose("Smooth one such kink");
    let orders = rig.curve("path").inner_joints().into_iter().map(|(_, joint)| joint.geometric);
    assert_eq!(orders.collect::<Vec<_>>(), [Some(1), Some(0)]);
}

#[test]
fn closing_a_curve_whose_ends_meet_keeps_its_shape() {
    let mut rig = Rig::showing(KINKED);
    let area = rig.curve("path").area().unwrap();
    rig.command("close curve");
    assert!(rig.curve("path").is_closed());
    assert_near(rig.curve("path").area().unwrap(), area, 1e-9);
}

#[test]
fn outside_is_outside_for_every_selected_loop() {
    let mut rig = gasket();
    rig.command("reverse");
    rig.key(Modifiers::COMMAND, Key::A);
    rig.choose("Offset");
    rig.fill("Offset by", "1");
    rig.command("keep offset");
    assert_near(corners(&rig, "rectangle-offset")[1], dvec2(161.0, 91.0), 1e-9);
    assert_near(corners(&rig, "circle-offset")[1], dvec2(111.0, 61.0), 1e-9);
}

#[test]
fn a_dragged_rectangle_stays_one_and_a_circle_is_moved_by_its_centre() {
    let mut rig = gasket();
    rig.drag_between([70.0, 10.0], [80.0, 20.0]);
    assert_eq!(corners(&rig, "rectangle"), [dvec2(50.0, 20.0), dvec2(170.0, 100.0)]);
    rig.choose("Circle 1");
    rig.tap(Key::M);
    rig.drag_between([101.0, 51.0], [52.0, 22.0]);
    assert_near(corners(&rig, "circle")[1], dvec2(60.0, 30.0), 1e-12);
}

#[test]
fn a_mirror_takes_its_axis_as_numbers_and_copies_are_numbered() {
    let mut rig = gasket();
    rig.command("live mirror");
    rig.fill("Axis x", "60");
    assert_near(corners(&rig, "circle-mirror")[0], dvec2(10.0, 40.0), 1e-12);
    rig.choose("Circle 1");
    (0..2).for_each(|_| rig.key(Modifiers::COMMAND, Key::D));
    assert_eq!(rig.app().editor.active().unwrap().object.title(), "Circle 3");
}
