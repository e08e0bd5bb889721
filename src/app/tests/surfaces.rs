//! Gestures in the Surfaces workspace.

use egui::{Event, Key, Modifiers, MouseWheelUnit, PointerButton, Pos2, vec2};
use glam::{DVec2, DVec3, dvec2, dvec3};
use serde_json::json;

use super::rig::Rig;
use crate::app::tools::space::{Gizmo, Handle, labels};
use crate::engine::surface::{AnySurface, Direction};
use crate::engine::testing::assert_near;

/// Six by five control points, with a hill in the middle.
pub fn hill() -> Rig {
    let point =
        |i: i32, j: i32| [20 * i, 20 * j, if (2..4).contains(&i) && j == 2 { 20 } else { 0 }];
    let points: Vec<Vec<_>> = (0..6).map(|i| (0..5).map(|j| point(i, j)).collect()).collect();
    let knots = json!([[0, 0, 0, 1, 2, 3, 3, 3], [0, 0, 0, 1, 2, 2, 2]]);
    with(
        json!([{"id": "hill", "type": "surface", "degree": [3, 3], "knots": knots, "points": points}]),
    )
}

fn with(objects: serde_json::Value) -> Rig {
    Rig::showing(&json!({"format": "loftsman", "version": 1, "objects": objects}).to_string())
}

/// The control point `[2][2]` of the hill.
const TOP: usize = 12;

impl Rig {
    pub fn grip(&self, id: &str, index: usize) -> DVec3 {
        self.app().editor.scene.nodes.get(id).unwrap().space_grips()[index]
    }

    pub fn in_view(&self, point: DVec3) -> Pos2 {
        self.app().in_view(point).unwrap()
    }

    pub fn at_grip(&self, id: &str, index: usize) -> Pos2 {
        self.in_view(self.grip(id, index))
    }

    pub fn surface(&self, id: &str) -> AnySurface {
        self.app().document().geometry(id).unwrap().surface.unwrap()
    }

    pub fn on_surface(&self, id: &str, at: DVec2) -> Pos2 {
        self.in_view(self.surface(id).sample(at).unwrap().point)
    }

    pub fn selected_points(&self) -> Vec<usize> {
        self.app().editor.points.values().flatten().copied().collect()
    }

    fn outline_of(&self, handle: Handle) -> Vec<Pos2> {
        let handles = Gizmo::of(&self.app().editor, true).unwrap().handles;
        handles.into_iter().find(|(each, _)| *each == handle).unwrap().1
    }

    fn space_pixel(&self) -> f64 {
        self.app().editor.sight().lens.pixel()
    }
}

#[test]
fn a_point_is_dragged_in_the_view_plane_and_the_surface_follows_in_that_frame() {
    let mut rig = hill();
    let (start, from) = (rig.grip("hill", TOP), rig.at_grip("hill", TOP));
    let before = rig.app().viewport.stage.as_ref().unwrap().bounds;
    rig.press_at(from);
    rig.move_to(from + vec2(30.0, -90.0));
    assert!(rig.at_grip("hill", TOP).distance(from + vec2(30.0, -90.0)) < 1.0);
    let depth = (rig.grip("hill", TOP) - start).dot(rig.app().editor.sight().toward_viewer());
    assert_near(depth, 0.0, rig.space_pixel());
    assert!(rig.app().viewport.stage.as_ref().unwrap().bounds.max().z > before.max().z + 1.0);
    rig.release();
    rig.undo();
    assert_eq!(rig.grip("hill", TOP), start);
}

#[test]
fn each_arrow_of_the_gizmo_moves_along_its_axis_alone() {
    for axis in 0..3 {
        let mut rig = hill();
        rig.click(rig.at_grip("hill", TOP));
        let start = rig.grip("hill", TOP);
        let tip = rig.outline_of(Handle::Arrow(axis))[1];
        let length = 96.0 * rig.app().editor.sight().lens.pixel_at(start);
        rig.drag(tip, rig.in_view(start + (length + 7.0) * DVec3::AXES[axis]) - tip);
        let moved = rig.grip("hill", TOP) - start;
        assert_eq!(moved * (1.0 - DVec3::AXES[axis]), DVec3::ZERO);
        assert_near(moved[axis], 7.0, rig.space_pixel());
    }
}

#[test]
fn the_gizmo_turns_and_stretches_a_whole_object() {
    let mut rig = hill();
    rig.tap(Key::T);
    rig.tap(Key::M);
    let middle = rig.in_view(dvec3(50.0, 40.0, 0.0));
    let knob = rig.outline_of(Handle::Stretch(0))[1];
    rig.drag(knob, knob - middle);
    assert_near(rig.grip("hill", 0), dvec3(-50.0, 0.0, 0.0), 1e-12);
    rig.undo();
    rig.hold(Modifiers::SHIFT);
    let arc = rig.outline_of(Handle::Turn(2))[6];
    rig.drag(arc, middle + (arc - middle).rot90() + vec2(2.0, 0.0) - arc);
    assert_eq!(rig.grip("hill", 0), dvec3(90.0, -10.0, 0.0));
}

#[test]
fn rows_and_boxes_of_points_are_picked_and_move_together() {
    let mut rig = hill();
    rig.tap(Key::T);
    rig.click(rig.at_grip("hill", 0).lerp(rig.at_grip("hill", 1), 0.5));
    assert_eq!(rig.selected_points(), [0, 1, 2, 3, 4]);
    rig.drag(rig.at_grip("hill", 0), vec2(-40.0, 0.0));
    assert!((0..5).all(|j| rig.grip("hill", j).x < -1.0 && rig.grip("hill", j).z == 0.0));
    assert_eq!(rig.grip("hill", 5).x, 20.0);

    let [from, to] = [dvec3(70.0, 50.0, 0.0), dvec3(105.0, 85.0, 0.0)].map(|at| rig.in_view(at));
    rig.drag(from, to - from);
    assert_eq!(rig.selected_points(), [23, 24, 28, 29]);
    rig.command("Select rows along u");
    assert_eq!(rig.selected_points().len(), 12);
}

#[test]
fn a_click_picks_the_nearer_of_two_surfaces() {
    let level = |id: &str, z: i32| json!({"id": id, "type": "surface", "points": [[[0, 0, z], [0, 9, z]], [[9, 0, z], [9, 9, z]]]});
    let mut rig = with(json!([level("floor", 0), level("roof", 3)]));
    for (view, nearer) in [("From the top", "roof"), ("From below", "floor")] {
        rig.command(view);
        rig.click(rig.in_view(dvec3(4.0, 5.0, 0.0)));
        assert_eq!(rig.app().editor.settings.selection, [nearer.into()]);
    }
}

#[test]
fn a_pole_moves_as_one_point_unless_it_is_torn() {
    let mut rig = Rig::empty();
    rig.command("New sphere");
    let grips = |rig: &Rig| rig.app().editor.active().unwrap().space_grips().to_vec();
    let pole = *grips(&rig)
        .iter()
        .max_by(|a, b| (a.z - a.x.abs() - a.y.abs()).total_cmp(&(b.z - b.x.abs() - b.y.abs())))
        .unwrap();
    let count_at = |rig: &Rig, place| grips(rig).iter().filter(|&&grip| grip == place).count();
    let twins = count_at(&rig, pole);
    assert!(twins > 4);
    rig.drag(rig.in_view(pole), vec2(0.0, -30.0));
    assert_eq!(count_at(&rig, rig.app().editor.selected_in_space().next().unwrap()), twins);
    rig.undo();
    rig.hold(Modifiers::COMMAND);
    rig.drag(rig.in_view(pole), vec2(0.0, -30.0));
    assert_eq!(count_at(&rig, pole), twins - 1);
}

#[test]
fn weights_and_knot_intervals_are_dragged_as_on_curves() {
    let mut rig = hill();
    rig.tap(Key::T);
    let centre = rig.at_grip("hill", TOP);
    rig.click(centre);
    rig.drag(centre + vec2(-28.0, 0.0), vec2(-13.0, 0.0));
    assert_eq!(rig.surface("hill").controls()[TOP].weight(), 2.0);

    let is_wanted = |(along, label): &(_, crate::app::tools::IntervalLabel)| {
        (*along, label.index) == (Direction::U, 2)
    };
    let label = labels(&rig.app().editor).into_iter().find(is_wanted).unwrap().1.rect.center();
    rig.drag(label, vec2(50.0, 0.0));
    let intervals =
        |rig: &Rig| rig.app().document().surface("hill").unwrap().knots(Direction::U).intervals();
    assert_eq!(intervals(&rig), [0.0, 0.0, 1.5, 1.0, 1.0, 0.0, 0.0]);
    rig.double_click(
        labels(&rig.app().editor).into_iter().find(is_wanted).unwrap().1.rect.center(),
    );
    rig.enter("4");
    assert_eq!(intervals(&rig)[2], 4.0);
}

#[test]
fn the_probe_is_dragged_and_says_where_a_knot_goes() {
    let mut rig = hill();
    rig.choose("Net");
    rig.choose("Probe");
    let (from, to) = (
        rig.on_surface("hill", rig.app().editor.probe().unwrap()),
        rig.on_surface("hill", dvec2(2.4, 0.6)),
    );
    rig.drag(from, to - from);
    let probe = rig.app().editor.probe().unwrap();
    assert_near(probe, dvec2(2.4, 0.6), 0.01);
    rig.choose("Insert a knot in u");
    assert!(
        rig.app()
            .document()
            .surface("hill")
            .unwrap()
            .knots(Direction::U)
            .values()
            .contains(&probe.x)
    );
}

#[test]
fn the_right_button_orbits_and_the_wheel_zooms_at_the_pointer() {
    let mut rig = hill();
    let (before, point) =
        (rig.app().editor.sight().eye, rig.surface("hill").sample(dvec2(2.5, 0.4)).unwrap().point);
    let at = rig.in_view(point);
    rig.move_to(at);
    let (unit, phase) = (MouseWheelUnit::Line, egui::TouchPhase::Move);
    rig.send(Event::MouseWheel {
        unit,
        delta: vec2(0.0, 3.0),
        modifiers: Modifiers::NONE,
        phase,
        source: egui::MouseWheelSource::Wheel,
    });
    assert!(rig.in_view(point).distance(at) < 1.0);
    assert_near(rig.app().editor.sight().eye.reach, before.reach / 1.2_f64.powi(3), 1e-9);
    rig.button(PointerButton::Secondary, true);
    rig.move_to(at + vec2(40.0, 0.0));
    rig.move_to(at + vec2(80.0, 0.0));
    rig.button(PointerButton::Secondary, false);
    assert!(rig.app().editor.sight().eye.yaw < before.yaw - 0.2);
    assert!(!egui::Popup::is_any_open(&rig.app().ctx) && !rig.app().has_changes());
}

#[test]
fn a_revolved_surface_follows_its_profile_and_can_be_made_plain() {
    let mut rig =
        with(json!([{"id": "wall", "type": "bezier", "points": [[20, 0], [20, 30], [20, 60]]}]));
    rig.command("Revolve");
    let radius = |rig: &Rig| {
        let node = rig.app().editor.scene.nodes.get("revolution").unwrap();
        (node.patches[0].point(DVec2::splat(0.5)) * dvec3(1.0, 0.0, 1.0)).length()
    };
    assert_near(radius(&rig), 20.0, 1e-12);
    rig.tap(Key::N);
    rig.click(rig.in_view(dvec3(20.0, 15.0, 0.0)));
    rig.press_at(rig.at_grip("wall", 1));
    rig.move_to(rig.in_view(dvec3(30.0, 30.0, 0.0)));
    assert_near(radius(&rig), 25.0, rig.space_pixel());
    rig.release();
    assert!(rig.app().document().plane_curve("wall").is_some(), "it has left its plane");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("vase.step");
    super::exchange::export(&mut rig, "STEP", &path);
    let read = crate::exchange::read(&std::fs::read(&path).unwrap(), &path, &Default::default())
        .unwrap()
        .document;
    let controls = read.objects().iter().find_map(|object| object.surface()).unwrap().controls();
    assert_eq!(
        controls.iter().map(|control| control.point().z).fold(0.0, f64::max),
        60.0,
        "it lies on its side"
    );
    let live = rig.surface("revolution");
    rig.choose("Revolution 1");
    rig.choose("To NURBS");
    assert_eq!(rig.app().document().get("revolution").unwrap().surface(), Some(&live));
}

#[test]
fn curves_drawn_in_space_meet_at_their_ends_and_bound_a_coons_patch() {
    let mut rig = Rig::empty();
    rig.choose("Surfaces");
    let corners = [dvec3(-50.0, -40.0, 0.0), dvec3(50.0, -40.0, 0.0), dvec3(0.0, 50.0, 0.0)];
    for side in 0..3 {
        let (from, to) = (corners[side], corners[(side + 1) % 3]);
        rig.tap(Key::S);
        for point in [from, 0.7 * (from + to), to] {
            rig.harness.run_steps(30);
            rig.click(rig.in_view(point) + vec2(side as f32, 0.0));
        }
        rig.tap(Key::Enter);
    }
    assert_eq!(rig.grip("curve", 2), rig.grip("curve-2", 0));
    rig.key(Modifiers::COMMAND, Key::A);
    rig.choose("Coons patch");
    let controls = rig.surface("coons-patch").controls().to_vec();
    assert!(controls.iter().any(|control| control.point() == rig.grip("curve-3", 0)));
}

#[test]
fn a_lattice_deforms_a_part_and_leaves_the_rest() {
    let mut rig = hill();
    let before = rig.surface("hill");
    rig.choose("Deform");
    rig.fill("Box from x", "50");
    // The far corner of the lowest of its three layers.
    let last = rig.app().editor.active().unwrap().space_grips().len() / 3 - 1;
    rig.drag(rig.at_grip("lattice", last), vec2(0.0, -80.0));
    let moved = |at| {
        rig.surface("hill-deformed")
            .sample(at)
            .unwrap()
            .point
            .distance(before.sample(at).unwrap().point)
    };
    assert!(moved(dvec2(0.5, 1.8)) < 0.1 && moved(dvec2(3.0, 2.0)) > 1.0);
}

#[test]
fn two_patches_are_joined_without_a_crease() {
    let patch = |id: &str, left: i32, slope: i32| {
        let points: Vec<Vec<_>> =
            (0..4).map(|i| (0..4).map(|j| [left + 10 * i, 10 * j, slope * i]).collect()).collect();
        json!({"id": id, "type": "surface", "points": points})
    };
    let mut rig = with(json!([patch("west", 0, 2), patch("east", 35, -3)]));
    rig.key(Modifiers::COMMAND, Key::A);
    rig.choose("Join at C1");
    let [west, east] = [("west", 1.0), ("east", 0.0)]
        .map(|(id, u)| rig.surface(id).sample(dvec2(u, 0.3)).unwrap());
    assert_near(east.point, west.point, 1e-12);
    assert_near(east.derivatives[0], west.derivatives[0], 1e-12);
}

#[test]
fn a_model_is_exported_for_cad_and_as_a_picture() {
    let (mut rig, folder) = (hill(), tempfile::tempdir().unwrap());
    for format in ["STEP", "IGES", "PNG"] {
        let path = folder.path().join(format!("hill.{}", format.to_lowercase()));
        super::exchange::export(&mut rig, format, &path);
        let bytes = std::fs::read(&path).unwrap();
        if format == "PNG" {
            let (picture, view) =
                (tiny_skia::Pixmap::decode_png(&bytes).unwrap(), rig.app().editor.camera.rect);
            assert_eq!(
                [picture.width(), picture.height()],
                [view.width(), view.height()].map(|side| (2.0 * side) as u32)
            );
            continue;
        }
        let read = crate::exchange::read(&bytes, &path, &Default::default()).unwrap().document;
        assert_eq!(read.objects()[0].surface().unwrap().controls(), rig.surface("hill").controls());
    }
}

/// Three half sections that start on the plane x = 5, and their loft.
fn half_hull() -> Rig {
    let section = |z: i32| json!({"id": format!("at-{z}"), "type": "bezier", "points": [[5, 0, z], [30 + z / 9, 0, z], [40 - z / 9, 25, z]]});
    let mut rig = with(json!([section(0), section(45), section(90)]));
    rig.choose("Surfaces");
    rig.key(Modifiers::COMMAND, Key::A);
    rig.command("Loft");
    rig
}

#[test]
fn a_half_hull_lies_on_its_keel_and_is_mirrored_there_with_the_same_side_out() {
    let mut rig = half_hull();
    assert!(rig.app().editor.sight().eye.y_up && rig.notice().contains("y up"));
    rig.choose("Place");
    rig.choose("Mirror copy x");
    let own = rig.surface("loft").sample(dvec2(0.25, 0.4)).unwrap();
    let image = rig.surface("mirror").sample(dvec2(0.75, 0.4)).unwrap();
    assert_near(image.point, own.point.with_x(10.0 - own.point.x), 1e-12);
    assert_near(image.normal.unwrap(), own.normal.unwrap() * dvec3(-1.0, 1.0, 1.0), 1e-12);
}

#[test]
fn the_duplicate_of_a_live_surface_is_flipped_without_its_original() {
    let mut rig = half_hull();
    let before = rig.surface("loft");
    rig.key(Modifiers::COMMAND, Key::D);
    let copy = rig.surface("loft-2");
    rig.command("Flip left–right");
    assert!(rig.surface("loft") == before && rig.surface("loft-2") != copy);
}

#[test]
fn a_flipped_surface_keeps_its_front_up() {
    let mut rig = hill();
    rig.tap(Key::N);
    rig.command("Flip left–right");
    assert!(rig.surface("hill").sample(dvec2(1.0, 1.0)).unwrap().normal.unwrap().z > 0.5);
}

#[test]
fn a_profile_far_from_the_origin_is_revolved_with_its_neck_open_or_its_foot_closed() {
    let neck = json!([[200, 80], [200, 50], [250, 30], [215, 0]]);
    let foot = json!([[220, 80], [250, 50], [250, 0], [200, 0]]);
    for (points, u, is_closed) in [(neck, 0.0, false), (foot, 1.0, true)] {
        let mut rig = with(json!([{"id": "wall", "type": "bezier", "points": points}]));
        rig.command("Revolve");
        let vase = rig.surface("revolution");
        let [start, end] = vase.domain()[1];
        let [a, b] = [start, start.midpoint(end)].map(|v| vase.sample(dvec2(u, v)).unwrap().point);
        assert!(if is_closed { a.distance(b) < 1e-12 } else { a.distance(b) > 10.0 }, "{a} {b}");
    }
}

#[test]
fn the_view_is_fitted_to_the_surfaces_that_can_be_drawn() {
    let square = |id: &str, at: f64| {
        let points = [0.0, 1.0].map(|x| [0.0, 1.0].map(|y| [at + x, y, x * y]));
        json!({"id": id, "type": "surface", "points": points})
    };
    let mut rig = with(json!([square("far", 1e15), square("near", 0.0)]));
    rig.harness.run_steps(3);
    assert!(rig.at_grip("near", 0).distance(rig.at_grip("near", 3)) > 100.0);
}
