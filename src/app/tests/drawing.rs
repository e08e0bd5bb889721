//! The tools that draw curves and add points.

use egui::{Key, PointerButton};
use glam::dvec2;

use super::rig::Rig;

const CLICKS: [(f64, f64); 5] =
    [(0.0, 0.0), (20.0, 80.0), (90.0, 100.0), (160.0, 60.0), (120.0, 0.0)];

fn drawn_with(tool: &str) -> Rig {
    let mut rig = Rig::empty();
    rig.choose(tool);
    CLICKS.into_iter().for_each(|(x, y)| rig.click(rig.at(x, y)));
    rig
}

#[test]
fn clicks_draw_a_cubic_b_spline_and_undo_takes_one_back() {
    let mut rig = drawn_with("Draw a B-spline");
    rig.move_to(rig.at(60.0, -20.0));
    assert_eq!(rig.curve("spline").controls().len(), 6, "the next point is previewed");
    rig.undo();
    rig.tap(Key::Enter);
    let curve = rig.curve("spline");
    assert_eq!(
        curve.controls().iter().map(|control| control.point()).collect::<Vec<_>>(),
        CLICKS.map(|(x, y)| dvec2(x, y))[..4]
    );
    assert_eq!((curve.degree(), curve.is_bezier()), (3, false));
}

#[test]
fn clicking_the_first_point_closes_the_curve() {
    let mut rig = drawn_with("Draw a B-spline");
    rig.click(rig.at(0.0, 0.0));
    assert!(rig.curve("spline").is_closed());
    assert_eq!(rig.curve("spline").knots().intervals(), [1.0; 5]);
}

#[test]
fn each_click_raises_a_beziers_degree_until_a_double_click() {
    let mut rig = drawn_with("Draw a Bézier curve");
    rig.double_click(rig.at(60.0, -20.0));
    rig.click(rig.at(0.0, 120.0));
    assert_eq!((rig.curve("bezier").degree(), rig.app().document().ids().count()), (5, 1));
}

#[test]
fn the_points_tool_adds_extends_and_deletes() {
    let mut rig = Rig::sheer();
    rig.tap(Key::A);
    rig.click(rig.at(50.0, 50.0));
    rig.click(rig.at(125.0, 45.0));
    rig.click(rig.at(6.0, 30.0));
    rig.tap(Key::Escape);
    let xs: Vec<f64> =
        rig.curve("sheer").controls().iter().map(|control| control.point().x).collect();
    assert_eq!(xs, [0.0, 33.0, 50.0, 64.0, 70.0, 100.0, 120.0, 125.0]);
}

#[test]
fn the_right_click_menu_acts_where_it_was_opened() {
    let mut rig = Rig::sheer();
    let right_click = |rig: &mut Rig, at| {
        rig.move_to(at);
        rig.button(PointerButton::Secondary, true);
        rig.button(PointerButton::Secondary, false);
        rig.harness.run_steps(3);
    };
    let point = rig.at_point("sheer", 5);
    right_click(&mut rig, point);
    rig.choose("Delete point");
    assert_eq!(rig.curve("sheer").controls().len(), 6);
    let place = rig.on_curve("sheer", 0.7);
    right_click(&mut rig, place);
    rig.choose("Split at t");
    assert!(rig.at_point("sheer-2", 0).distance(place) < 1.0);
}
