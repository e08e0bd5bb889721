//! The Lessons workspace, on a figure of the course and on small ones of its own.

use std::path::Path;
use std::time::Duration;

use egui::{Key, Modifiers, Pos2, vec2};
use egui_kittest::kittest::Queryable;

use super::rig::Rig;
use crate::app::asking::Purpose;
use crate::app::commands::Workspace;
use crate::app::dialogs::Dialog;
use crate::app::lessons::Study;
use crate::lessons::board::{Blue, Board, Draw, Note, Outcome, Value, num};
use crate::lessons::{Course, Figure, Lecture, Opening};

const LECTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/documents/lecture-1.json");

impl Rig {
    fn lesson(name: &str) -> Self {
        let mut rig = Self::sheer();
        rig.app_mut().start_lessons(Opening::Figure(Course::get().figure(name).unwrap()));
        rig.settle();
        rig
    }

    fn drawing_with(draw: Draw) -> Self {
        let (paragraphs, formulas, to_try) = Default::default();
        let figure = Figure {
            name: "own",
            chapter: 1,
            title: "Own",
            sections: "",
            paragraphs,
            formulas,
            to_try,
            draw,
        };
        let mut rig = Self::sheer();
        rig.app_mut().start_lessons(Opening::Course);
        rig.app_mut().lessons.study = Study::new(Box::leak(Box::new(figure)));
        rig.settle();
        rig
    }

    fn study(&self) -> &Study {
        &self.app().lessons.study
    }

    fn settle(&mut self) {
        self.harness.step();
        while !self.study().is_current() {
            self.harness.step();
        }
        self.harness.run_steps(2);
    }

    fn press_key(&mut self, key: Key) {
        self.tap(key);
        self.settle();
    }

    fn handle(&self, sheet: usize, key: &str) -> Pos2 {
        self.app().lessons.canvas.handle(sheet, key).unwrap().1
    }

    fn step(&self) -> usize {
        self.study().board.as_ref().unwrap().stepping.unwrap()[0]
    }

    fn readout(&self) -> &str {
        match &self.study().board.as_ref().unwrap().notes[0] {
            Note::Readout { value, .. } => value,
            other => panic!("{other:?}"),
        }
    }
}

fn every_input(board: &mut Board) -> Outcome {
    board.frame([0.0, 0.0], [10.0, 10.0]);
    let point = board.point("P", [2.0, 8.0], Blue);
    board.weight("w", point, 1.0, [0.0, 9.0], Blue);
    board.bead("t", 0.5, [0.0, 1.0], |t| [10.0 * t, 10.0 * t * t], Blue);
    board.graph("Graph", [0.0, 1.0], [0.0, 100.0]).height("h", 0.5, 50.0, [0.0, 100.0], Blue);
    let chosen = board.choice("Kind", &["First", "Second"]);
    let on = board.switch("Twice", false);
    let text = board.field("Typed", "", |text| Ok(text.to_owned()))?;
    board.readout("All", format!("{} {chosen} {on} {text}", num(point.x)));
    if text == "wrong" { Err("that is wrong".into()) } else { Ok(()) }
}

#[test]
fn handles_follow_the_pointer_and_can_be_cancelled_undone_and_reset() {
    let mut rig = Rig::drawing_with(every_input);
    let start = rig.handle(0, "P");
    rig.drag(start + vec2(3.0, 2.0), vec2(60.0, 35.0));
    rig.settle();
    assert!(rig.handle(0, "P").distance(start + vec2(60.0, 35.0)) < 1.0);
    assert!(!rig.readout().starts_with("2 "));
    let moved = rig.study().pose.clone();

    rig.press_at(rig.handle(0, "P"));
    rig.move_to(start - vec2(40.0, 0.0));
    rig.tap(Key::Escape);
    rig.move_to(start);
    rig.release();
    assert_eq!(rig.study().pose, moved);
    rig.settle();

    let (bead, height) = (rig.handle(0, "t"), rig.handle(1, "h"));
    let unit = (bead.x - start.x) / 3.0;
    rig.drag(bead, vec2(3.0 * unit, -3.9 * unit));
    rig.drag(height, vec2(80.0, -500.0));
    rig.drag(rig.handle(0, "P") + vec2(26.0, 0.0), vec2(-22.0, 0.0));
    let values = ["t", "h", "w"].map(|key| rig.study().pose.0[key].clone());
    assert_eq!(values, [0.8, 100.0, 0.0].map(Value::Number));
    (0..3).for_each(|_| rig.undo());
    assert_eq!(rig.study().pose, moved);
    rig.press_key(Key::R);
    assert_eq!(rig.handle(0, "P"), start);
    rig.drag(start + vec2(200.0, 0.0), vec2(30.0, 10.0));
    assert!(rig.handle(0, "P").distance(start + vec2(30.0, 10.0)) < 0.01);
    rig.press_key(Key::F);
    assert_eq!(rig.handle(0, "P"), start);
    rig.harness.run();
}

#[test]
fn controls_change_the_figure_and_an_error_leaves_its_handles() {
    let mut rig = Rig::drawing_with(every_input);
    rig.choose("Second");
    let tick = rig.harness.get_by_role(egui::Role::CheckBox).rect().center();
    rig.click(tick);
    rig.fill("Typed", "wrong");
    rig.settle();
    assert_eq!(rig.readout(), "2 1 true wrong");
    rig.harness.get_by_label("That is wrong.");
    rig.handle(0, "P");
    rig.harness.check_accessibility();
}

#[test]
fn in_space_a_drag_moves_a_point_or_turns_the_view() {
    let mut rig = Rig::drawing_with(|board| {
        board.polygon3("P", [[0.0, 0.0, 0.0], [4.0, 1.0, 3.0], [1.0, 5.0, 1.0]], Blue);
        Ok(())
    });
    let start = rig.handle(0, "P_1");
    rig.drag(start, vec2(-50.0, 40.0));
    rig.settle();
    let (moved, pose) = (rig.handle(0, "P_1"), rig.study().pose.clone());
    assert!(moved.distance(start + vec2(-50.0, 40.0)) < 1.5);
    rig.drag(Pos2::new(280.0, 80.0), vec2(90.0, 0.0));
    assert!(rig.handle(0, "P_1").distance(moved) > 20.0 && rig.study().pose == pose);
}

#[test]
fn a_slow_figure_leaves_the_window_live_and_is_cancelled() {
    let mut rig = Rig::drawing_with(|board| {
        while board.switch("Forever", false) {
            board.progress().report(0.5)?;
            std::thread::sleep(Duration::from_millis(5));
        }
        Ok(())
    });
    rig.app_mut().lessons.study.change("Forever", Value::Switch(true));
    while rig.harness.query_by_label("Working").is_none() {
        rig.harness.step();
    }
    rig.harness.run_steps(2);
    rig.choose("Cancel");
    rig.harness.run();
    assert!(rig.study().is_cancelled);
    rig.undo();
    rig.settle();
}

#[test]
fn keys_step_and_page_and_the_document_stays_untouched() {
    let mut rig = Rig::lesson("de-casteljau");
    let document = rig.app().document().clone();
    (0..9).for_each(|_| rig.press_key(Key::ArrowLeft));
    rig.press_key(Key::ArrowRight);
    rig.press_key(Key::PageDown);
    assert_eq!((rig.step(), rig.study().figure.name), (2, "de-casteljau"));
    for key in [Key::Delete, Key::K, Key::ArrowUp, Key::ArrowDown] {
        rig.press_key(key);
    }
    rig.command("Raise degree");
    assert!(rig.notice().contains("for the document"));
    assert_eq!(*rig.app().document(), document);

    rig.key(Modifiers::COMMAND, Key::F);
    rig.enter("de-casteljau 2");
    rig.settle();
    assert_eq!((rig.step(), rig.study().figure.name), (2, "de-casteljau"));
    rig.app_mut().files.path = Some("own work.json".into());
    rig.choose("Open in the editor");
    assert_eq!(rig.app().workspace(), Workspace::Curves);
    assert!(rig.app().document().ids().count() > document.ids().count());
    rig.undo();
    assert_eq!(*rig.app().document(), document);
    rig.key(Modifiers::COMMAND, Key::Num3);
    assert_eq!(rig.app().workspace(), Workspace::Lessons);
}

#[test]
fn a_lecture_is_made_saved_and_not_lost() {
    let (mut rig, folder) = (Rig::lesson("de-casteljau"), tempfile::tempdir().unwrap());
    rig.press_key(Key::A);
    rig.harness.run_steps(2);
    rig.tap(Key::Escape);
    rig.drag(rig.handle(0, "P_1"), vec2(40.0, 20.0));
    rig.settle();
    rig.press_key(Key::A);
    rig.harness.run_steps(2);
    rig.send(egui::Event::Text("Moved".into()));
    rig.choose("Up");
    rig.choose("Remove");
    rig.choose("Put the entry back");

    rig.key(Modifiers::COMMAND, Key::Q);
    assert!(matches!(rig.app().dialog, Some(Dialog::UnsavedLecture(_))));
    rig.choose("Cancel");
    let path = folder.path().join("week.json");
    rig.key(Modifiers::COMMAND, Key::S);
    rig.enter(path.to_str().unwrap());
    let slides = Lecture::open(&path).unwrap().slides;
    let kept = slides.iter().map(|slide| (slide.note.as_str(), slide.inputs.0.contains_key("P_1")));
    assert_eq!(Vec::from_iter(kept), [("Moved", true), ("", false)]);
    assert!(!rig.app().lessons.has_changes());

    rig.command("Export figure as SVG");
    rig.enter(folder.path().join("figure").to_str().unwrap());
    assert!(folder.path().join("figure.svg").exists());
}

#[test]
fn a_clicker_pages_through_an_opened_lecture() {
    let mut rig = Rig::sheer();
    rig.app_mut().path_chosen(Purpose::Open, Path::new(LECTURE).into());
    rig.settle();
    assert!(rig.notice().contains("of-a-later-release"));
    rig.harness.get_by_label_contains("an input of a later release");
    assert_eq!((rig.step(), rig.app().lessons.lecture.current), (1, Some(0)));
    rig.tap(Key::F5);
    (0..12).for_each(|_| rig.press_key(Key::PageDown));
    assert_eq!(rig.app().lessons.lecture.current, Some(2));
    rig.harness.get_by_label("The whole construction.");
    assert!(!rig.app().lessons.has_changes() && !rig.app().has_changes());
}

#[test]
fn page_up_takes_back_each_page_down() {
    let mut rig = Rig::sheer();
    rig.app_mut().path_chosen(Purpose::Open, Path::new(LECTURE).into());
    rig.settle();
    let shown = |rig: &Rig| (rig.app().lessons.lecture.current, rig.step());
    let mut way = Vec::new();
    while shown(&rig).0 != Some(2) {
        way.push(shown(&rig));
        rig.press_key(Key::PageDown);
    }
    for earlier in way.into_iter().rev() {
        rig.press_key(Key::PageUp);
        assert_eq!(shown(&rig), earlier);
    }
}

#[test]
fn an_example_that_was_typed_over_comes_back_at_a_click() {
    let mut rig = Rig::lesson("genus");
    rig.choose("Equation");
    rig.enter(" + 1");
    rig.settle();
    assert_eq!(rig.app().lessons.study.typed_fields().len(), 1);
    rig.choose("Lemniscate");
    rig.settle();
    assert!(rig.app().lessons.study.typed_fields().is_empty());
}

#[test]
fn a_fault_in_a_polynomial_is_told_under_its_field() {
    let mut rig = Rig::lesson("implicit-intersections");
    rig.fill("g", " + sin(x)");
    rig.settle();
    let field = rig.harness.get_by_role_and_label(egui::Role::MultilineTextInput, "g").rect();
    let message = rig.harness.get_by_label_contains("“sin” cannot be used").rect();
    assert!((0.0..12.0).contains(&(message.top() - field.bottom())));
    assert_eq!(message.left(), field.left());
}

#[test]
fn a_class_sees_what_to_try_under_a_long_note() {
    let mut rig = Rig::lesson("bezier-clipping");
    rig.harness.set_size(vec2(1280.0, 720.0));
    rig.press_key(Key::A);
    rig.app_mut().lessons.lecture.edited.slides[0].note = "Watch the strip. ".repeat(30);
    rig.press_key(Key::F5);
    rig.harness.run_steps(3);
    let task = rig.harness.get_by_label_contains("Try this").rect();
    let figure = rig.harness.get_by_role_and_label(egui::Role::Canvas, "Figure").rect();
    assert!(rig.app().presenting && task.bottom() <= figure.bottom());
}

#[test]
fn a_handle_takes_typed_numbers_and_a_fit_brings_it_into_sight() {
    let mut rig = Rig::lesson("de-casteljau");
    for (key, text) in [("t", "1/2"), ("P_1", "(1, 14)")] {
        rig.double_click(rig.handle(0, key));
        rig.harness.run_steps(2);
        rig.enter(text);
        rig.settle();
    }
    // (P₀ + 3·P₁ + 3·P₂ + P₃) / 8, with P₂ = (6, 5) and P₃ = (8, 0.5).
    rig.harness.get_by_label_contains("7.19)");
    assert!(rig.app().lessons.canvas.rect.unwrap().contains(rig.handle(0, "P_1")));
}

#[test]
fn a_figure_takes_the_place_of_an_untouched_example() {
    let mut rig = Rig::lesson("de-casteljau");
    rig.choose("Open in the editor");
    assert_eq!(rig.app().document().ids().count(), 1);
    assert!(!rig.app().has_changes() && rig.app().editor.settings.t == Some(0.4));
}

#[test]
fn an_entry_says_that_its_figure_has_changed_and_undo_takes_out_a_new_one() {
    let mut rig = Rig::lesson("de-casteljau");
    let add = |rig: &mut Rig| {
        rig.press_key(Key::A);
        rig.press_key(Key::Escape);
    };
    add(&mut rig);
    assert!(rig.harness.query_by_label_contains("Update keeps").is_none());
    rig.drag(rig.handle(0, "P_1"), vec2(40.0, 20.0));
    rig.settle();
    rig.harness.get_by_label_contains("Update keeps");
    add(&mut rig);
    let pose = rig.study().pose.clone();
    rig.undo();
    assert_eq!((rig.app().lessons.lecture.edited.slides.len(), &rig.study().pose), (1, &pose));
}

#[test]
fn a_clicker_with_arrows_misses_no_step_and_a_lecture_goes_on_after_a_detour() {
    let mut rig = Rig::lesson("centre-of-mass");
    rig.press_key(Key::F5);
    for key in [Key::B, Key::ArrowRight, Key::ArrowRight] {
        rig.press_key(key);
    }
    // The first arrow only ended the blank screen.
    assert_eq!((rig.study().figure.name, rig.step()), ("de-casteljau", 0));
    rig.press_key(Key::F5);

    rig.app_mut().path_chosen(Purpose::Open, Path::new(LECTURE).into());
    rig.press_key(Key::ArrowDown);
    rig.choose("Course");
    rig.press_key(Key::ArrowDown);
    rig.choose("Lecture (3)");
    rig.press_key(Key::PageDown);
    assert_eq!(rig.app().lessons.lecture.current, Some(2));
}

#[test]
fn a_surface_is_put_beside_the_work_that_would_bury_it() {
    let mut rig = Rig::lesson("bezier-patch");
    rig.choose("Open in the editor");
    rig.app_mut().files.path = Some("own work.json".into());
    rig.key(Modifiers::COMMAND, Key::Num3);
    rig.settle();
    rig.choose("Open in the editor");
    let [own, added] = rig.app().editor.scene.nodes.all() else { panic!("there are not two") };
    assert!(own.space_bounds().max().x < added.space_bounds().min().x);
}

#[test]
fn a_tap_on_a_slider_sets_it() {
    let mut rig = Rig::lesson("de-casteljau");
    let rail = rig.harness.get_by_role(egui::Role::Slider).rect();
    let (pos, button) = (rail.right_center() - vec2(4.0, 0.0), egui::PointerButton::Primary);
    rig.move_to(pos);
    let event =
        |pressed| egui::Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE };
    rig.harness.input_mut().events.extend([true, false].map(event));
    rig.settle();
    assert_eq!(rig.study().pose.0["Degree"], Value::Number(5.0));
}
