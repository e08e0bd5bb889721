//! Lectures, exported figures, and search.

use std::path::Path;
use std::sync::Arc;

use crate::lessons::board::{Board, Pose, Value};
use crate::lessons::page::{FORMATS, Shot};
use crate::lessons::{Course, Lecture};

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/documents/lecture-1.json");

#[test]
fn a_lecture_keeps_what_this_release_does_not_know() {
    let lecture = Lecture::open(Path::new(FIXTURE)).unwrap();
    assert_eq!(lecture.slides[0].inputs.0["t"], Value::Number(0.25));
    assert!(lecture.unknown_figures().unwrap().contains("of-a-later-release"));
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("copy.json");
    lecture.save(&copy).unwrap();
    let json =
        |path: &Path| serde_json::from_slice::<serde_json::Value>(&std::fs::read(path).unwrap());
    assert_eq!(json(&copy).unwrap(), json(Path::new(FIXTURE)).unwrap());
}

#[test]
fn a_wrong_lecture_is_refused_with_its_cause() {
    let (folder, good) = (tempfile::tempdir().unwrap(), std::fs::read_to_string(FIXTURE).unwrap());
    let path = folder.path().join("wrong.json");
    for (text, cause) in [
        (good.replace("\"version\": 1", "\"version\": 2"), "needs a later Loftsman"),
        (good.replace("0.25", "{}"), "an input must be"),
        (good[..good.len() / 2].to_owned(), "line"),
    ] {
        std::fs::write(&path, text).unwrap();
        assert!(Lecture::is_at(&path));
        let message = Lecture::open(&path).unwrap_err().to_string();
        assert!(message.contains("wrong.json") && message.contains(cause), "{message}");
    }
    assert!(!Lecture::is_at(&Path::new(FIXTURE).with_file_name("version-1.json")));
}

#[test]
fn a_figure_is_exported_with_its_labels() {
    let draw = |board: &mut Board| {
        board.frame([0.0, 0.0], [2.0, 2.0]).no_grid();
        board.tag([1.0, 1.0], "I", crate::lessons::board::Pink);
        Ok(())
    };
    let (board, folder) =
        (Board::run(draw, &Pose::default(), Arc::default()), tempfile::tempdir().unwrap());
    let shot = Shot { size: glam::dvec2(400.0, 40.0), ..Shot::fitted(&board, None) };
    let [svg, pdf, png] = FORMATS.map(|format| {
        let path = folder.path().join("figure").with_extension(format);
        shot.save(&path).unwrap();
        std::fs::read(path).unwrap()
    });
    assert!(String::from_utf8(svg).unwrap().to_lowercase().contains("fill=\"#d6336c\""));
    assert!(String::from_utf8_lossy(&pdf).contains("0.8392157 0.2 0.42352942 rg"));
    let png = tiny_skia::Pixmap::decode_png(&png).unwrap();
    let middle = png.pixel(png.width() / 2, png.height() / 2).unwrap();
    assert_eq!([middle.red(), middle.green(), middle.blue()], [0xD6, 0x33, 0x6C]);
    assert!(shot.save(&folder.path().join("figure.dxf")).is_err());
}

#[test]
fn figures_are_found_by_words_sections_and_near_names() {
    let course = Course::get();
    let finds = |query| course.search(query).iter().any(|figure| figure.name == "de-casteljau");
    let section = course.figure("de-casteljau").unwrap().sections.split([',', '–']).next().unwrap();
    assert!(finds("CASTELJAU algorithm") && finds("bezier") && finds(section) && finds("2"));
    assert!(!finds("casteljau zebra") && !finds("12.2"));
    assert_eq!(course.near("de-castlejau")[0].name, "de-casteljau");
    let found = course.search("T-spline");
    assert!(found[0].chapter == 15 && found.iter().all(|figure| figure.name != "explicit-bspline"));
    assert!(course.near("zzzzzz").is_empty());
}

#[test]
fn a_lecture_is_read_in_utf_16_and_up_to_its_size() {
    let (folder, good) = (tempfile::tempdir().unwrap(), std::fs::read_to_string(FIXTURE).unwrap());
    let path = folder.path().join("lecture.json");
    let wide: Vec<u8> =
        format!("\u{FEFF}{good}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(&path, wide).unwrap();
    assert!(Lecture::is_at(&path));
    assert_eq!(Lecture::open(&path), Lecture::open(Path::new(FIXTURE)));
    std::fs::write(&path, good + &" ".repeat(4 << 20)).unwrap();
    assert!(Lecture::open(&path).unwrap_err().to_string().contains("limit of 4 MB"));
}
