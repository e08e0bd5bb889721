//! Opening, saving and leaving, none of which may lose work.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Key, Modifiers, ViewportCommand, vec2};
use egui_kittest::kittest::Queryable;

use super::rig::{Rig, SHEER};
use crate::app::App;
use crate::app::preferences::Preferences;
use crate::document::Document;

fn started_in(folder: &Path) -> Rig {
    let preferences = folder.join("preferences");
    Rig::with(move |ctx| {
        let mut app = App::new(ctx, Preferences::at(preferences.clone()));
        app.start_with(None);
        app
    })
}

fn written(folder: &Path, name: &str, text: &str) -> PathBuf {
    std::fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

fn drop_file(rig: &mut Rig, path: PathBuf) {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    rig.harness.input_mut().dropped_files.push(Arc::new(Dropped(path)));
    rig.finish_work();
}

fn edited() -> Rig {
    let mut rig = Rig::sheer();
    rig.drag(rig.at_point("sheer", 2), vec2(30.0, 0.0));
    rig
}

#[test]
fn a_start_after_a_lecture_opens_that_lecture() {
    let folder = tempfile::tempdir().unwrap();
    let lecture = include_str!("../../../tests/documents/lecture-1.json");
    let mut first = started_in(folder.path());
    first.key(Modifiers::COMMAND, Key::O);
    first.enter(written(folder.path(), "week.json", lecture).to_str().unwrap());
    let preferences = folder.path().join("preferences");
    let mut later = App::new(&egui::Context::default(), Preferences::at(preferences));
    later.start_with(None);
    assert!(later.lessons.is_shown && later.lessons.lecture.edited.slides.len() > 1);
}

#[test]
fn a_first_start_opens_an_example_and_a_later_one_the_last_document() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = started_in(folder.path());
    assert_eq!(first.app().files.name, "Swan");
    first.key(Modifiers::COMMAND, Key::O);
    first.enter(written(folder.path(), "hull.json", SHEER).to_str().unwrap());
    let mut later = started_in(folder.path());
    assert_eq!(later.app().document(), Rig::sheer().app().document());
    later.key(Modifiers::COMMAND, Key::N);
    later.command("recent hull");
    assert_eq!(later.app().files.name, "hull.json");
}

#[test]
fn a_bad_document_gets_a_message_and_leaves_the_open_one_alone() {
    let folder = tempfile::tempdir().unwrap();
    let mut rig = edited();
    let before = rig.app().document().clone();
    drop_file(&mut rig, written(folder.path(), "bad.json", &SHEER.replace("1.5", "-1.5")));
    rig.choose("Don't save");
    rig.harness.get_by_label_contains("bad.json: object \"sheer\": knot interval 4 is negative");
    rig.choose("OK");
    assert!(rig.app().document() == &before && rig.app().has_changes());
}

#[test]
fn leaving_with_changes_asks_first_and_can_save_on_the_way() {
    let folder = tempfile::tempdir().unwrap();
    let mut rig = edited();
    let before = rig.curve("sheer");
    rig.key(Modifiers::COMMAND, Key::N);
    rig.choose("Cancel");
    assert_eq!(rig.curve("sheer"), before);
    rig.key(Modifiers::COMMAND, Key::N);
    rig.choose("Save");
    rig.enter(folder.path().join("kept").to_str().unwrap());
    assert_eq!(rig.app().document().ids().count(), 0);
    assert_eq!(
        Document::open(folder.path().join("kept.json")).unwrap().plane_curve("sheer"),
        Some(&before)
    );
}

#[test]
fn closing_the_window_with_changes_is_held_back() {
    let mut rig = edited();
    rig.harness
        .input_mut()
        .viewports
        .entry(egui::ViewportId::ROOT)
        .or_default()
        .events
        .push(egui::ViewportEvent::Close);
    rig.harness.step();
    assert!(
        rig.harness.output().viewport_output[&egui::ViewportId::ROOT]
            .commands
            .contains(&ViewportCommand::CancelClose)
    );
    rig.harness.step();
    rig.harness.get_by_label("Save the changes to Untitled?");
}

#[test]
fn save_as_asks_before_it_replaces_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = written(folder.path(), "taken.json", "earlier work");
    let mut rig = Rig::sheer();
    rig.key(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    rig.enter(path.to_str().unwrap());
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "earlier work");
    rig.choose("Replace");
    assert_eq!(Document::open(&path).unwrap().ids().count(), 2);
}
