//! Crashes, other windows and other programs, none of which may lose work.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::Queryable;

use super::rig::{Rig, SHEER};
use crate::app::App;
use crate::app::preferences::Preferences;
use crate::document::Document;

/// Names the folder in which this test's second process is to work.
const VICTIM: &str = "LOFTSMAN_TEST_VICTIM";

fn window(folder: &Path, file: Option<&str>) -> Rig {
    let (preferences, file) = (folder.join("preferences"), file.map(|name| folder.join(name)));
    let mut rig = Rig::with(move |ctx| {
        let mut app = App::new(ctx, Preferences::at(preferences.clone()));
        app.start_with(file.clone());
        app
    });
    rig.finish_work();
    rig
}

fn editing(folder: &Path, name: &str, by: f32) -> Rig {
    std::fs::write(folder.join(name), SHEER).unwrap();
    let mut rig = window(folder, Some(name));
    rig.drag(rig.at_point("sheer", 2), vec2(by, 0.0));
    rig
}

fn kept(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder.join("unsaved")).into_iter().flatten();
    let paths = paths.map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|own| own == "json")).collect()
}

fn is_offering(rig: &Rig) -> bool {
    rig.harness.query_by_label("Recover").is_some()
}

#[test]
fn work_survives_a_kill_and_is_not_offered_while_its_window_lives() {
    if let Some(folder) = std::env::var_os(VICTIM) {
        let _window = editing(folder.as_ref(), "hull.json", 60.0);
        // Until it is killed, or the test that started it is gone.
        return drop(std::io::stdin().read_line(&mut String::new()));
    }
    let folder = tempfile::tempdir().unwrap();
    let (folder, this_test) = (folder.path(), std::thread::current().name().unwrap().to_owned());
    let mut victim = Command::new(std::env::current_exe().unwrap());
    victim.args(["--exact", &this_test]).env(VICTIM, folder);
    let mut victim = victim.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
    while kept(folder).is_empty() {
        assert!(victim.try_wait().unwrap().is_none(), "the other window ended by itself");
        std::thread::sleep(Duration::from_millis(50));
    }
    let beside = editing(folder, "keel.json", -40.0);
    assert!(!is_offering(&beside));
    victim.kill().unwrap();
    victim.wait().unwrap();

    let mut next = window(folder, None);
    assert!(next.harness.query_by_label_contains("changes to hull.json").is_some());
    next.choose("Recover");
    let elsewhere = tempfile::tempdir().unwrap();
    let wanted = editing(elsewhere.path(), "hull.json", 60.0).curve("sheer");
    assert_ne!(wanted, Rig::sheer().curve("sheer"));
    assert!(next.curve("sheer") == wanted && next.app().has_changes());
    next.key(Modifiers::COMMAND, Key::S);
    let saved = Document::open(folder.join("hull.json")).unwrap();
    assert_eq!(saved.plane_curve("sheer"), Some(&wanted));

    drop((next, beside));
    let [other] = &kept(folder)[..] else { panic!("only the other window had work unsaved") };
    assert_ne!(Document::open(other).unwrap().plane_curve("sheer"), Some(&wanted));
}

#[test]
fn work_stays_until_it_is_recovered_discarded_or_given_up() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    drop(editing(folder, "hull.json", 60.0));
    let mut next = window(folder, None);
    next.choose("Later");
    assert!(!is_offering(&next) && kept(folder).len() == 1);
    next.command("recover unsaved");
    next.choose("Recover");
    drop(next);

    let mut again = window(folder, None);
    again.choose("Discard");
    assert!(kept(folder).is_empty());
    again.drag(again.at_point("sheer", 2), vec2(30.0, 0.0));
    again.command("quit");
    again.choose("Don't save");
    drop(again);
    assert_eq!(std::fs::read_dir(folder.join("unsaved")).unwrap().count(), 0);
}

#[test]
fn an_unsaved_lecture_comes_back() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = window(folder.path(), None);
    first.choose("Lessons");
    first.finish_work();
    first.tap(Key::A);
    let lecture = first.app().lessons.unsaved().unwrap().0.clone();
    drop(first);
    let mut next = window(folder.path(), None);
    next.choose("Later");
    next.choose("Lessons");
    next.finish_work();
    next.command("recover unsaved");
    next.choose("Recover");
    assert_eq!(next.app().lessons.unsaved(), Some((&lecture, None)));
}

#[test]
fn a_file_that_another_program_changed_is_not_replaced_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let (mut rig, path) = (editing(folder.path(), "a.json", 60.0), folder.path().join("a.json"));
    // Of the same length, and within the same second.
    let theirs = SHEER.replace("Water", "Level");
    std::fs::write(&path, &theirs).unwrap();
    rig.key(Modifiers::COMMAND, Key::S);
    rig.choose("Cancel");
    assert!(std::fs::read_to_string(&path).unwrap() == theirs && rig.app().has_changes());
    rig.key(Modifiers::COMMAND, Key::S);
    rig.choose("Replace");
    assert_eq!(Document::open(&path).unwrap().plane_curve("sheer"), Some(&rig.curve("sheer")));

    rig.undo();
    rig.key(Modifiers::COMMAND, Key::S);
    assert!(!rig.app().has_changes(), "its own save was taken for another program's");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported_and_the_document_stays_open() {
    let folder = tempfile::tempdir().unwrap();
    let mut rig = editing(folder.path(), "hull.json", 60.0);
    let before = rig.app().document().clone();
    rig.app_mut().files.path = Some("/dev/full".into());
    rig.key(Modifiers::COMMAND, Key::S);
    assert!(rig.harness.query_by_label_contains("no space left").is_some());
    assert!(*rig.app().document() == before && rig.app().has_changes());
}
