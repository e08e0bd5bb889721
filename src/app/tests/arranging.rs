//! Whole shapes: picking them by their fill, ordering, aligning and combining them.

use egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::Queryable;
use glam::dvec2;

use super::rig::Rig;
use crate::scene::{Figure, Role};

/// Filled squares, each with its id, its lower left corner and its side.
fn squares(squares: &[(&str, i32, i32, i32)]) -> Rig {
    let square = |&(id, x, y, side): &(&str, i32, i32, i32)| {
        let points = [[x, y], [x + side, y], [x + side, y + side], [x, y + side]];
        format!(
            r##"{{"id": "{id}", "type": "bspline", "degree": 1, "closed": true, "fill": "#c04",
            "intervals": [1, 1, 1, 1], "points": {points:?}}}"##
        )
    };
    let objects = squares.iter().map(square).collect::<Vec<_>>().join(",");
    Rig::showing(&format!(
        r#"{{"format": "loftsman", "version": 1, "objects": [{objects}], "view": {{"overlays": []}}}}"#
    ))
}

fn picked_at(rig: &mut Rig, x: f64, y: f64) -> Vec<String> {
    rig.key(Modifiers::COMMAND | Modifiers::SHIFT, Key::A);
    rig.harness.run_steps(30);
    rig.click_at(x, y);
    rig.app().editor.selected_objects().iter().map(|object| object.id.to_string()).collect()
}

#[test]
fn a_click_picks_the_topmost_fill_and_the_order_can_be_changed() {
    let mut rig = squares(&[("low", 0, 0, 60), ("high", 30, 30, 60)]);
    assert_eq!(picked_at(&mut rig, 75.0, 15.0), [""; 0]);
    assert_eq!(picked_at(&mut rig, 45.0, 45.0), ["high"]);
    rig.tap(Key::End);
    assert_eq!(picked_at(&mut rig, 45.0, 45.0), ["low"]);
    rig.undo();
    assert_eq!(rig.app().document().ids().collect::<Vec<_>>(), ["low", "high"]);

    rig.drag_between([10.0, 10.0], [20.0, 10.0]);
    assert_eq!(rig.point("low", 0), dvec2(0.0, 0.0));
    rig.hold(Modifiers::COMMAND);
    rig.drag_between([10.0, 10.0], [20.0, 10.0]);
    assert_eq!(rig.point("low", 0), dvec2(10.0, 0.0));
}

#[test]
fn combining_makes_a_hole_and_breaking_apart_fills_it() {
    let mut rig = squares(&[("plate", 0, 0, 90), ("other", 100, 0, 20), ("hole", 30, 30, 30)]);
    picked_at(&mut rig, 10.0, 10.0);
    rig.hold(Modifiers::SHIFT);
    rig.click_at(45.0, 45.0);
    rig.hold(Modifiers::NONE);
    rig.command("combine");
    assert_eq!(rig.app().document().ids().collect::<Vec<_>>(), ["plate", "hole", "other"]);
    let fills = rig.drawn(|role| matches!(role, Role::Fill { .. }));
    assert!(matches!(&fills[..], [Figure::Fill { rings, even_odd: true }, _] if rings.len() == 2));
    assert_eq!(picked_at(&mut rig, 45.0, 45.0), [""; 0]);
    assert_eq!(picked_at(&mut rig, 10.0, 10.0), ["plate", "hole"]);
    rig.command("break apart");
    assert_eq!(picked_at(&mut rig, 45.0, 45.0), ["hole"]);
}

#[test]
fn shapes_line_up_with_the_largest_and_spread_between_the_outer_two() {
    let mut rig = squares(&[("a", 0, 7, 10), ("b", 15, 20, 40), ("c", 90, 3, 20)]);
    rig.key(Modifiers::COMMAND, Key::A);
    rig.choose("Place");
    let corners = |rig: &Rig| ["a", "b", "c"].map(|id| rig.point(id, 0).to_array());
    rig.choose("Align centres up");
    assert_eq!(corners(&rig), [[0.0, 35.0], [15.0, 20.0], [90.0, 30.0]]);
    rig.choose("Distribute across");
    assert_eq!(corners(&rig), [[0.0, 35.0], [30.0, 20.0], [90.0, 30.0]]);
    rig.choose("Align right");
    assert_eq!(corners(&rig), [[60.0, 35.0], [30.0, 20.0], [50.0, 30.0]]);
}

#[test]
fn the_list_of_objects_is_dragged_longer() {
    let ids: Vec<String> = (0..15).map(|number| format!("part {number}")).collect();
    let mut rig = squares(&ids.iter().map(|id| (id.as_str(), 0, 0, 9)).collect::<Vec<_>>());
    assert!(rig.harness.query_by_label("part 14").is_none());
    rig.drag(rig.harness.get_by_label("Length of the list").rect().center(), vec2(0.0, 300.0));
    rig.harness.run_steps(2);
    rig.choose("part 14");
    assert_eq!(rig.app().editor.settings.selection, ["part 14".into()]);
}

#[test]
fn a_revolved_profile_shows_its_axis_and_takes_a_wall() {
    let mut rig = Rig::showing(
        r#"{"format": "loftsman", "version": 1, "objects": [{"id": "cup", "type": "bspline",
        "degree": 1, "intervals": [1, 1], "points": [[0, 0], [5, 0], [5, 10]]}]}"#,
    );
    rig.command("revolve");
    rig.fill("Wall", "1");
    let surface = rig.app().editor.active().unwrap().surface.clone().unwrap();
    let has = |point| surface.controls().iter().any(|c| c.point().distance(point) < 1e-9);
    assert!(has(dvec2(4.0, 1.0).extend(0.0)) && has(dvec2(0.0, 1.0).extend(0.0)));

    rig.key(Modifiers::COMMAND, Key::Num1);
    rig.choose("cup");
    let guides = rig.drawn(|role| role == Role::Guide);
    assert!(matches!(&guides[..], [Figure::Path(ends)] if ends.iter().all(|end| end.x == 0.0)));
}

#[test]
fn holes_are_spread_within_their_plate() {
    let mut rig = squares(&[("plate", 0, 0, 99), ("a", 5, 9, 5), ("b", 15, 9, 5), ("c", 85, 9, 5)]);
    rig.key(Modifiers::COMMAND, Key::A);
    rig.command("distribute across");
    assert_eq!(["plate", "a", "b", "c"].map(|id| rig.point(id, 0).x), [0.0, 5.0, 45.0, 85.0]);
}
