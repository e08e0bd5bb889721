//! The product's main job: what follows from a drag is right in the frame that shows the drag.

use std::sync::Arc;

use egui::{Key, Modifiers, Pos2, Vec2, vec2};

use super::rig::Rig;
use crate::app::App;
use crate::document::Document;
use crate::engine::testing::assert_near;
use crate::scene::{Figure, Role};

/// Subdivision, pieces, offset, comb and intersections.
fn results(rig: &Rig) -> [Vec<Figure>; 5] {
    [
        rig.drawn(|role| matches!(role, Role::Level(_) | Role::Half { .. })),
        rig.drawn(|role| matches!(role, Role::Piece { .. })),
        rig.drawn(|role| role == Role::Offset),
        rig.drawn(|role| role == Role::CombTooth),
        rig.drawn(|role| role == Role::Crossing),
    ]
}

/// Drags in one frame; then checks the picture, undo, redo, saving and reopening.
fn drag_and_follow(mut rig: Rig, from: Pos2, by: Vec2) -> Rig {
    let (original, before) = (rig.app().document().clone(), results(&rig));
    rig.press_at(from);
    rig.move_to(from + by);
    let (dragged, during) = (rig.app().document().clone(), results(&rig));
    for (index, (before, during)) in before.iter().zip(&during).enumerate() {
        assert!(!during.is_empty() && before != during, "result {index} did not follow");
    }
    // They are not merely different, but those of the curve as it is now.
    let (sheer, water) = (rig.curve("sheer"), rig.curve("water"));
    let crossings =
        sheer.intersections(&water).points.iter().map(|meeting| meeting.point).collect();
    assert_eq!(during[4], [Figure::Marks(crossings)]);
    let Figure::Path(offset) = &during[2][0] else { panic!("an offset is a path") };
    for &point in offset {
        assert_near(sheer.sample(sheer.nearest(point)).unwrap().point.distance(point), 4.0, 0.02);
    }
    rig.harness.step();
    assert_eq!(results(&rig), during, "a second frame had something to catch up on");

    rig.release();
    rig.undo();
    assert_eq!(rig.app().document(), &original);
    rig.key(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(rig.app().document(), &dragged);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sheer.json");
    rig.key(Modifiers::COMMAND, Key::S);
    rig.enter(path.to_str().unwrap());
    let reopened = Rig::with(move |ctx| App::showing(ctx, Document::open(&path).unwrap()));
    assert_eq!(reopened.app().document().objects(), dragged.objects());
    assert_eq!(reopened.app().editor.settings, rig.app().editor.settings);
    reopened
}

#[test]
fn dragging_a_point() {
    let rig = Rig::sheer();
    let (from, pixel) = (rig.at_point("sheer", 3), rig.pixel());
    let rig = drag_and_follow(rig, from, vec2(50.0, -30.0));
    assert_near(
        rig.point("sheer", 3),
        glam::dvec2(64.0 + 50.0 * pixel, 40.0 + 30.0 * pixel),
        5.0 * pixel,
    );
}

#[test]
fn dragging_a_weight() {
    let mut rig = Rig::sheer();
    let point = rig.at_point("sheer", 3);
    rig.click(point);
    // The ring of weight 1 has radius 28, and 13 more doubles the weight.
    let rig = drag_and_follow(rig, point + vec2(28.0, 0.0), vec2(13.0, 0.0));
    assert_eq!(rig.curve("sheer").controls()[3].weight(), 2.0);
}

#[test]
fn dragging_a_knot_interval() {
    let rig = Rig::sheer();
    let label = rig.at_interval(4);
    // A hundred points are worth one average span, which is 1.125 here.
    let rig = drag_and_follow(rig, label, vec2(80.0, 0.0));
    assert_near(rig.curve("sheer").knots().intervals()[4], 2.4, 1e-12);
}

#[test]
fn a_drag_redraws_only_the_curve_that_it_touches() {
    let mut rig = Rig::sheer();
    let water = |rig: &Rig| {
        let is_water = |sheet: &&Arc<crate::scene::Sheet>| {
            sheet.drawing.figures.iter().any(|(role, _)| *role == Role::BackgroundCurve)
        };
        rig.app().sheets.iter().find(is_water).unwrap().clone()
    };
    let before = water(&rig);
    rig.drag(rig.at_point("sheer", 3), vec2(40.0, 0.0));
    assert!(Arc::ptr_eq(&before, &water(&rig)));
}

#[test]
fn a_kept_offset_follows_its_source_in_the_same_frame() {
    let mut rig = Rig::sheer();
    rig.choose("Keep offset");
    rig.choose("Sheer");
    let before = rig.drawn(|role| role == Role::Offset);
    rig.press_at(rig.at_point("sheer", 2));
    rig.move_to(rig.at(30.0, 60.0));
    assert_eq!(rig.app().document().ids().collect::<Vec<_>>(), ["sheer", "sheer-offset", "water"]);
    assert_ne!(rig.drawn(|role| role == Role::Offset), before);
}
