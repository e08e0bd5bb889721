mod history;
mod surfaces;

use std::path::Path;
use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::*;
use crate::engine::curve::End;
use crate::engine::testing::{assert_near, for_seeds, random_curve};

const VERSION_1: &str = include_str!("../../../tests/documents/version-1.json");

fn version_1() -> Document {
    json::read(VERSION_1).unwrap().document
}

fn with_objects(objects: &str) -> String {
    format!(r#"{{"format": "loftsman", "version": 1, "objects": [{objects}]}}"#)
}

fn refusal(text: &str) -> String {
    Opened::from_bytes(text.as_bytes(), Path::new("hull.json"))
        .err()
        .expect("a refusal")
        .to_string()
}

fn after(document: &Document, edit: Edit) -> Document {
    document.apply(&edit).unwrap().document
}

#[test]
fn a_version_1_file_opens_whole_and_saves_unchanged() {
    let document = version_1();
    assert_eq!(document.plane_curve("half").unwrap().sample(0.0).unwrap().point, DVec2::Y);
    assert_eq!(
        document.space_curve("ring").unwrap().controls()[1].point(),
        DVec3::new(4.0, 0.0, 1.0)
    );
    assert_eq!(json::write(&document), VERSION_1.replace('\r', ""));
}

#[test]
fn a_version_1_file_of_live_objects_opens_whole_and_saves_unchanged() {
    let text = include_str!("../../../tests/documents/version-1-live.json");
    let document = json::read(text).unwrap().document;
    assert_eq!(json::write(&document), text.replace('\r', ""));
    for (document, scale) in
        [(document.converted_to(Units::Centimetres).unwrap(), 0.1), (document, 1.0)]
    {
        let finish = |id| document.curves(id).unwrap()[0].plan().end_point(End::Finish) / scale;
        assert_near(finish("bridge"), DVec2::new(36.0, 6.0), 1e-12);
        assert_near(finish("wide-rim"), DVec2::new(48.0, 6.0), 1e-12);
    }
}

#[test]
fn edited_curves_survive_saving_bit_for_bit() {
    for_seeds(60, |rng| {
        let curve = random_curve::<DVec3>(rng).halve().unwrap().elevate().unwrap();
        let document = Document::default().holding([Object::new("c".into(), curve)]).unwrap();
        assert_eq!(json::read(&json::write(&document)).unwrap().document, document);
    });
}

#[test]
fn other_encodings_and_letter_cases_read_alike() {
    let text = with_objects(r#"{"id": "é", "type": "bezier", "points": [[0, 0], [1, 1]]}"#);
    let read = |bytes: &[u8]| Opened::from_bytes(bytes, Path::new("-")).unwrap();
    let clean = read(text.as_bytes()).document;
    let utf_16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let western: Vec<u8> = text.chars().map(|c| c as u8).collect();
    let shouted = text.replace("bezier", "Bezier").replace("points", "POINTS").into_bytes();
    let marked = format!("\u{feff}{text}\r\n").into_bytes();
    for bytes in [
        utf_16("\u{feff}", u16::to_be_bytes),
        utf_16("", u16::to_le_bytes),
        western.clone(),
        shouted,
        marked,
    ] {
        assert_eq!(read(&bytes).document, clean);
    }
    assert!(read(&western).notes[0].contains("Windows-1252"));
}

#[test]
fn a_refusal_names_the_file_the_place_and_the_cause() {
    let line = |rest: &str| with_objects(&format!(r#"{{"id": "keel", "type": "bezier", {rest}}}"#));
    let offset = |id: &str, source: &str| {
        format!(r#"{{"id": "{id}", "type": "offset", "source": "{source}", "distance": 1}}"#)
    };
    let cases = [
        (
            line(r#""points": [[0, 0], [1, "1"]]"#),
            r#"object "keel": "points"[1][1] has to be a number, but is "1""#,
        ),
        (
            line(r#""points": [[0, 0], [1, 1e40]]"#),
            "a coordinate of point 1 is not a number between",
        ),
        (line(r#""points": [[0, 0], [1, 1]], "weights": [0, 0]"#), "every weight is zero"),
        (line(r#""points": [], "points": []"#), r#"the field "points" is given twice"#),
        (with_objects(&offset("a", "b")), r#"derived from "b", and there is no object"#),
        (with_objects(&[offset("a", "b"), offset("b", "a")].join(",")), "derived from itself"),
        (with_objects("").replace(": 1", ": 2"), "format version 2"),
        ("{\n\"format\": [".into(), "line 2, column 11: the file is cut short"),
    ];
    for (text, words) in cases {
        let message = refusal(&text);
        assert!(message.starts_with("hull.json: ") && message.contains(words), "{message}");
    }
}

#[test]
fn an_input_that_is_reached_in_a_billion_ways_is_computed_once() {
    let blend = |n: u32| {
        let ends = format!(
            r#""from": "{0}", "from_end": "start", "to": "{0}", "to_end": "finish""#,
            n - 1
        );
        format!(r#", {{"id": "{n}", "type": "blend", "order": 0, {ends}}}"#)
    };
    let line = r#"{"id": "0", "type": "bezier", "points": [[0, 0], [3, 4]]}"#;
    let document = json::read(&with_objects(
        &(1..=30).map(blend).fold(line.to_owned(), |all, next| all + &next),
    ))
    .unwrap()
    .document;
    assert_eq!(
        document.curves("30").unwrap()[0].plan().end_point(End::Finish),
        DVec2::new(3.0, 4.0)
    );
}

#[test]
fn live_objects_cannot_multiply_past_the_limit_by_file_or_by_edit() {
    let points: Vec<[usize; 2]> = (0..1000).map(|x| [x, x % 2]).collect();
    let long = format!(
        r#"{{"id": "long", "type": "bspline", "degree": 1, "points": {points:?}, "intervals": {:?}}}"#,
        [1; 999]
    );
    let mirror = |n| {
        format!(
            r#", {{"id": "m{n}", "type": "mirror", "source": "long", "axis": [[0, 0], [0, 1]]}}"#
        )
    };
    let file = |count| with_objects(&(long.clone() + &(0..count).map(mirror).collect::<String>()));
    assert!(refusal(&file(1001)).contains(r#""m1000": with it, the live objects pass the limit"#));
    let full = json::read(&file(1000)).unwrap().document;
    let another = Object { id: "more".into(), ..Object::clone(&full.objects()[1]) };
    for edit in [Edit::Add(vec![another]), Edit::Curve("long".into(), CurveEdit::InsertKnot(0.5))] {
        assert_eq!(full.apply(&edit).err().unwrap().cause, Cause::TooMuchLive);
    }
    assert!(full.apply(&Edit::Curve("long".into(), CurveEdit::RemovePoints(vec![3]))).is_ok());
}

#[test]
fn an_offset_of_an_offset_stays_put_when_the_first_curve_is_reversed() {
    let text = with_objects(
        r#"{"id": "a", "type": "bezier", "points": [[0, 0], [3, 4]]},
        {"id": "b", "type": "offset", "source": "a", "distance": 1},
        {"id": "c", "type": "offset", "source": "b", "distance": 4}"#,
    );
    let reversed =
        after(&json::read(&text).unwrap().document, Edit::Curve("a".into(), CurveEdit::Reverse));
    let finish = reversed.curves("c").unwrap()[0].plan().end_point(End::Finish);
    assert_near(finish, DVec2::new(-4.0, 3.0), 1e-12);
}

#[test]
fn a_field_is_refused_twice_among_many_and_however_it_is_spelled() {
    let many: String = (0..40).map(|n| format!(r#""f{n}": [{{"f{n}": {n}}}], "#)).collect();
    for (again, name) in [("f3", "f3"), ("f39", "f39"), (r"\u00663", "f3")] {
        let message = refusal(&with_objects(&format!(r#"{{{many}"{again}": 0}}"#)));
        assert!(message.contains(&format!(r#""{name}" is given twice"#)), "{message}");
    }
    let endless: String = (0..=10_000).map(|n| format!(r#""f{n}": 0, "#)).collect();
    assert!(refusal(&format!("{{{endless}")).contains("limit of 10000 fields"));
}

#[test]
fn an_unknown_type_is_kept_and_mentioned() {
    let opened =
        json::read(&with_objects(r#"{"id": "x", "type": "hologram", "beam": [1, 2]}"#)).unwrap();
    assert!(opened.notes[0].contains("hologram"));
    assert!(json::write(&opened.document).contains(r#""beam": [1, 2]"#));
}

#[test]
fn a_failed_save_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hull.json");
    version_1().save(&path).unwrap();
    let mut permissions = std::fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    assert!(Document::default().save(&path).unwrap_err().to_string().contains("read-only"));
    assert_eq!(Document::open(&path).unwrap(), version_1());
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_drag_is_one_step_and_shares_the_objects_that_it_left_alone() {
    let mut history = History::new(version_1());
    for x in 1..=5 {
        history
            .preview(
                "Move",
                &Edit::Transform(
                    vec!["sheer".into()],
                    glam::DAffine2::from_translation(DVec2::X * f64::from(x)),
                ),
            )
            .unwrap();
    }
    assert!(Arc::ptr_eq(&history.document().objects()[0], &history.committed().objects()[0]));
    history.commit();
    let moved = history.document().clone();
    assert_eq!(moved.plane_curve("sheer").unwrap().controls()[1].point(), DVec2::new(15.0, 20.0));
    history.undo();
    assert_eq!((history.document(), history.undo_label()), (&version_1(), None));
    history.redo();
    assert_eq!(history.document(), &moved);
}

#[test]
fn the_second_half_of_a_split_follows_the_first() {
    let split = after(&version_1(), Edit::Curve("sheer".into(), CurveEdit::Split(0.2)));
    assert_eq!(split.ids().collect::<Vec<_>>(), ["half", "sheer", "sheer-2", "plank", "ring"]);
}

#[test]
fn an_offset_stays_put_when_its_source_is_reversed_or_deleted() {
    let end = |document: &Document, end: usize| {
        let plank = document.curves("plank").unwrap()[0].plan().into_owned();
        plank.sample(plank.domain()[end]).unwrap().point
    };
    let reversed = after(&version_1(), Edit::Curve("sheer".into(), CurveEdit::Reverse));
    assert_near(end(&reversed, 0), end(&version_1(), 1), 1e-9);
    let deleted = after(&version_1(), Edit::Remove(vec!["sheer".into()]));
    assert!(deleted.plane_curve("plank").is_some());
    assert_eq!(end(&deleted, 0), end(&version_1(), 0));
}
