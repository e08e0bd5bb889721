//! The gestures of the Select tool.

use egui::{Key, Modifiers, Pos2, pos2, vec2};
use egui_kittest::kittest::Queryable;
use glam::dvec2;

use super::rig::Rig;
use crate::app::editor::Link;
use crate::engine::testing::assert_near;
use crate::scene::Role;

#[test]
fn escape_cancels_a_drag_and_leaves_no_step() {
    let mut rig = Rig::sheer();
    let before = rig.curve("sheer");
    rig.press_at(rig.at_point("sheer", 2));
    rig.move_to(rig.at(20.0, 20.0));
    assert_ne!(rig.curve("sheer"), before);
    rig.tap(Key::Escape);
    rig.move_to(rig.at(25.0, 25.0));
    rig.release();
    assert_eq!((rig.curve("sheer"), rig.app().editor.history().undo_label()), (before, None));
}

#[test]
fn several_points_are_selected_by_shift_or_a_box_and_move_together() {
    let mut rig = Rig::sheer();
    rig.drag(rig.at(25.0, 53.0), rig.at(68.0, 37.0) - rig.at(25.0, 53.0));
    rig.hold(Modifiers::SHIFT);
    rig.click(rig.at_point("sheer", 5));
    assert_eq!(rig.app().editor.points["sheer"], [2, 3, 5].into());
    // Shift is still down, and holds the axis.
    rig.drag(rig.at_point("sheer", 2), vec2(60.0, 9.0));
    let moved = rig.point("sheer", 2) - dvec2(33.0, 50.0);
    assert!(moved.x > 0.0 && moved.y == 0.0);
    assert_near(rig.point("sheer", 5), dvec2(100.0, -5.0) + moved, 1e-12);
    assert_eq!(rig.point("sheer", 4), dvec2(70.0, 3.0));
}

#[test]
fn arrows_nudge_the_selected_point_or_else_whole_curves() {
    let mut rig = Rig::sheer();
    let square = rig.app().editor.camera.grid().0;
    rig.click(rig.at_point("sheer", 1));
    rig.tap(Key::ArrowUp);
    assert_eq!(
        [rig.point("sheer", 0), rig.point("sheer", 1)],
        [dvec2(0.0, 0.0), dvec2(6.0, 30.0 + 0.1 * square)]
    );
    rig.key(Modifiers::COMMAND, Key::A);
    rig.key(Modifiers::SHIFT, Key::ArrowRight);
    assert_eq!(
        [rig.point("sheer", 0), rig.point("water", 0)],
        [dvec2(square, 0.0), dvec2(square - 5.0, 17.0)]
    );
}

#[test]
fn a_point_snaps_to_points_curves_and_the_grid_unless_alt_is_down() {
    let mut rig = Rig::sheer();
    let drop_near = |rig: &mut Rig, x, y| {
        let from = rig.at_point("sheer", 0);
        rig.drag(from, rig.at(x, y) + vec2(2.0, 2.0) - from);
        rig.point("sheer", 0)
    };
    assert_eq!(drop_near(&mut rig, -5.0, 17.0), dvec2(-5.0, 17.0));
    assert_eq!(drop_near(&mut rig, 42.0, 17.0).y, 17.0);
    assert_eq!(drop_near(&mut rig, 20.0, 10.0), dvec2(20.0, 10.0));
    rig.hold(Modifiers::ALT);
    assert_ne!(drop_near(&mut rig, 30.0, 0.0), dvec2(30.0, 0.0));
}

#[test]
fn a_new_point_snaps_to_an_intersection() {
    let mut rig = Rig::sheer();
    let crossing = rig.curve("sheer").intersections(&rig.curve("water")).points[1].point;
    rig.tap(Key::B);
    rig.click(rig.app().on_screen(crossing) + vec2(3.0, -3.0));
    rig.click(rig.at(90.0, 45.0));
    assert_eq!(rig.point("bezier", 0), crossing);
}

#[test]
fn a_knot_interval_has_a_detent_at_zero_and_takes_a_typed_value() {
    let mut rig = Rig::sheer();
    rig.drag(rig.at_interval(4), vec2(-300.0, 0.0));
    assert_eq!(rig.curve("sheer").knots().intervals()[4], 0.0);
    rig.double_click(rig.at_interval(4));
    rig.enter("3/4");
    assert_eq!(rig.curve("sheer").knots().intervals()[4], 0.75);
}

/// Where a parameter of the sheer, whose domain ends at 4.5, is on the ruler.
fn on_ruler(rig: &Rig, t: f32) -> Pos2 {
    let area = rig.harness.get_by_label("Knot ruler").rect().shrink2(vec2(10.0, 0.0));
    pos2(area.left() + area.width() * t / 4.5, area.top() + 32.0)
}

#[test]
fn a_knot_dragged_on_the_ruler_snaps_onto_its_neighbour() {
    let mut rig = Rig::sheer();
    rig.drag(on_ruler(&rig, 2.0), on_ruler(&rig, 2.5) - on_ruler(&rig, 2.0));
    assert_eq!(rig.curve("sheer").knots().values()[3..6], [1.0, 2.5, 3.5]);
    rig.drag(on_ruler(&rig, 2.5), on_ruler(&rig, 3.48) - on_ruler(&rig, 2.5));
    assert_eq!(rig.curve("sheer").knots().values()[3..6], [1.0, 3.5, 3.5]);
    rig.undo();
    assert_eq!(rig.curve("sheer").knots().values()[4], 2.5);
}

#[test]
fn double_clicks_insert_a_knot_in_the_curve_and_a_point_in_a_leg() {
    let mut rig = Rig::sheer();
    let before = rig.curve("sheer");
    rig.double_click(rig.on_curve("sheer", 3.8));
    assert_near(rig.curve("sheer").knots().values()[6], 3.8, 0.005);
    assert_near(
        rig.curve("sheer").sample(3.3).unwrap().point,
        before.sample(3.3).unwrap().point,
        1e-12,
    );
    rig.undo();
    rig.double_click(rig.at(28.0, 46.3));
    assert_near(rig.point("sheer", 2), dvec2(28.0, 46.3), rig.pixel());
}

#[test]
fn the_bead_slides_plays_and_runs_past_a_beziers_end() {
    let mut rig = Rig::sheer();
    rig.drag(rig.on_curve("sheer", 1.45), rig.on_curve("sheer", 3.0) - rig.on_curve("sheer", 1.45));
    assert_near(rig.app().editor.t(), 3.0, 0.01);
    rig.choose("Play");
    assert!(rig.app().editor.t() > 3.01);

    rig.tap(Key::T);
    rig.choose("Water");
    rig.drag(
        rig.on_curve("water", 0.42),
        rig.on_curve("water", 1.04) - rig.on_curve("water", 0.42),
    );
    assert_near(rig.app().editor.t(), 1.04, 0.002);
    assert_eq!(rig.drawn(|role| role == Role::Extension).len(), 1);
}

#[test]
fn dragging_an_offset_sets_its_distance_on_either_side() {
    let mut rig = Rig::sheer();
    let sample = rig.curve("sheer").sample(0.8).unwrap();
    let beside = |rig: &Rig, left: f64| {
        rig.app().on_screen(sample.point + sample.derivative.perp().normalize() * left)
    };
    rig.drag(beside(&rig, -4.0), beside(&rig, 9.0) - beside(&rig, -4.0));
    assert_near(rig.app().editor.settings.offset_distance.unwrap(), 9.0, rig.pixel());
    rig.choose("Keep offset");
    rig.drag(beside(&rig, 9.0), beside(&rig, -3.0) - beside(&rig, 9.0));
    assert_near(rig.app().editor.active_offset().unwrap().1.distance, -3.0, rig.pixel());
}

#[test]
fn dragging_the_curve_bends_it_and_with_ctrl_moves_it() {
    let mut rig = Rig::sheer();
    let (from, by) = (rig.on_curve("sheer", 3.8), vec2(-20.0, -45.0));
    rig.hold(Modifiers::ALT);
    rig.drag(from, by);
    assert!(rig.on_curve("sheer", 3.8).distance(from + by) < 1.0);
    assert_eq!(rig.point("sheer", 2), dvec2(33.0, 50.0));

    rig.hold(Modifiers::ALT | Modifiers::COMMAND);
    let start = rig.at_point("sheer", 0);
    rig.drag(from + by, by);
    assert!(rig.at_point("sheer", 0).distance(start + by) < 1.0);
}

#[test]
fn hovering_links_the_canvas_and_the_graphs() {
    let mut rig = Rig::sheer();
    rig.move_to(rig.at_point("sheer", 1));
    let editor = &rig.app().editor;
    assert_eq!(editor.link.unwrap().stretches(&editor.active().unwrap().parts[0]), [[0.0, 2.0]]);
    rig.move_to(on_ruler(&rig, 2.7));
    assert_eq!(rig.app().editor.link, Some(Link::Interval(4)));
    // High up at the far right, the last basis function is the only one.
    rig.move_to(on_ruler(&rig, 4.45) + vec2(0.0, 30.0));
    assert_eq!(rig.app().editor.link, Some(Link::Point(6)));
}
