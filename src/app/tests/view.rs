//! The camera, and what is drawn at its extremes.

use egui::{Event, Key, Modifiers, MouseWheelUnit, PointerButton, TouchPhase, Vec2, vec2};

use super::rig::Rig;
use crate::scene::{Figure, Role};

fn scroll(rig: &mut Rig, unit: MouseWheelUnit, delta: Vec2) {
    rig.send(Event::MouseWheel {
        unit,
        delta,
        phase: TouchPhase::Move,
        source: egui::MouseWheelSource::Wheel,
        modifiers: Modifiers::NONE,
    });
}

#[test]
fn the_wheel_zooms_at_the_pointer_and_f_fits_again() {
    let mut rig = Rig::sheer();
    let (fitted, anchor) = (rig.app().editor.camera, rig.at(20.0, 5.0));
    rig.move_to(anchor);
    scroll(&mut rig, MouseWheelUnit::Line, vec2(0.0, 5.0));
    rig.send(Event::Zoom(2.0));
    assert!(rig.pixel() < 0.25 * fitted.pixel() && rig.at(20.0, 5.0).distance(anchor) < 0.01);
    rig.tap(Key::F);
    assert_eq!(rig.app().editor.camera, fitted);
}

#[test]
fn space_the_middle_button_two_fingers_and_the_pan_tool_pan() {
    let mut rig = Rig::sheer();
    let (start, by) = (rig.at_point("sheer", 2), vec2(30.0, 20.0));
    rig.harness.key_down(Key::Space);
    rig.drag(start, by);
    rig.harness.key_up(Key::Space);
    rig.button(PointerButton::Middle, true);
    rig.move_to(start + 2.0 * by);
    rig.button(PointerButton::Middle, false);
    scroll(&mut rig, MouseWheelUnit::Point, by);
    rig.tap(Key::H);
    rig.drag(start + 3.0 * by, by);
    assert!(rig.at_point("sheer", 2).distance(start + 4.0 * by) < 0.01);
    assert!(!rig.app().has_changes());
}

#[test]
fn at_the_deepest_zoom_the_curve_is_still_in_place_and_short() {
    let mut rig = Rig::sheer();
    let point = rig.curve("sheer").sample(3.8).unwrap().point;
    for _ in 0..60 {
        rig.move_to(rig.app().on_screen(point));
        rig.send(Event::Zoom(2.0));
    }
    let [Figure::Path(path)] = &rig.drawn(|role| role == Role::SelectedCurve)[..] else {
        panic!("one path")
    };
    let passes = |line: &[glam::DVec2]| {
        crate::engine::vector::distance_to_segment(point, line[0], line[1]) < 0.2 * rig.pixel()
    };
    assert!(rig.pixel() < 1e-10 && path.len() < 300 && path.windows(2).any(passes));
}

#[test]
fn a_curve_through_infinity_has_no_line_between_its_branches() {
    let rig = Rig::showing(
        r#"{"format": "loftsman", "version": 1, "objects": [
        {"id": "h", "type": "bezier", "points": [[-50, 0], [0, 20], [50, 0]], "weights": [1, -2, 1]}]}"#,
    );
    let (branches, curve) = (rig.drawn(|role| role == Role::SelectedCurve), rig.curve("h"));
    assert_eq!(branches.len(), 3);
    for branch in branches {
        let Figure::Path(path) = branch else { panic!("a curve is a path") };
        for middle in path.windows(2).map(|line| line[0].midpoint(line[1])) {
            assert!(
                curve.sample(curve.nearest(middle)).unwrap().point.distance(middle) < rig.pixel()
            );
        }
    }
}

#[test]
fn extreme_curves_are_drawn_with_every_overlay_and_can_be_dragged() {
    let curves = [
        r#""points": [[5, 5], [5, 5], [5, 5]]"#,
        r#""points": [[-1e30, 0], [0, 1e30], [1e30, -1e30]]"#,
        r#""points": [[0, 0], [1e-200, 2e-200], [3e-200, 0]]"#,
        r#""points": [[1e15, 1e15], [1000000000000001, 1e15], [1e15, 1000000000000001]]"#,
        r#""points": [[0, 0], [5, 9], [9, 0]], "weights": [1e-30, 1e30, 1]"#,
        r#""points": [[0, 0], [5, 9], [9, 0]], "weights": [0, 1, 0]"#,
        r#""points": [[0, 0], [5, 9], [9, 0]], "weights": [1, -1, 1], "domain": [1, 1.0000000000000004]"#,
        r#""points": [[1, 0], [0, 1], [9, 0]], "directions": [0, 1], "domain": [0, 1e-300]"#,
    ];
    let overlays = r#"["polygon", "construction", "pieces", "comb", "offset", "intersections", "hull", "hodograph"]"#;
    for curve in curves {
        let mut rig = Rig::showing(&format!(
            r#"{{"format": "loftsman", "version": 1, "objects": [{{"id": "c", "type": "bezier", {curve}}}],
            "view": {{"selection": ["c"], "overlays": {overlays}}}}}"#
        ));
        let before = rig.curve("c");
        rig.drag(rig.at_point("c", 2), vec2(-30.0, -20.0));
        assert_ne!(rig.curve("c"), before, "{curve}");
    }
}

#[test]
fn an_idle_window_asks_for_no_repaint() {
    let mut rig = Rig::sheer();
    rig.drag(rig.at_point("sheer", 2), vec2(30.0, 0.0));
    rig.harness.run();
    rig.harness.step();
    assert!(!rig.harness.ctx.has_requested_repaint());
}

#[test]
fn a_clicker_moves_t_and_edits_nothing() {
    let mut rig = Rig::sheer();
    rig.tap(Key::F5);
    rig.tap(Key::ArrowRight);
    assert_eq!((rig.app().editor.t(), rig.app().has_changes()), (1.8, false));
    rig.tap(Key::PageDown);
    assert!(rig.app().lessons.is_shown);
}
