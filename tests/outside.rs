//! The crate from outside: its library, its command line, and the direction of its imports.

mod released;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

const ARC_AND_LINE: &str = r#"{"format": "loftsman", "version": 1, "objects": [
    {"id": "arc", "type": "bezier", "points": [[5, 0], [5, 5], [0, 5]], "weights": [1, 1, 2], "domain": [-1, 1]},
    {"id": "line", "type": "bspline", "degree": 1, "points": [[0, 0], [3, 4], [3, 8]], "intervals": [1, 1]},
    {"id": "beside", "type": "offset", "source": "arc", "distance": 1}]}"#;

fn run(arguments: &str, input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_loftsman"));
    command
        .args(arguments.split('|'))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that is refused at once does not read its input.
    drop(child.stdin.take().unwrap().write_all(input.as_bytes()));
    child.wait_with_output().unwrap()
}

fn ask(arguments: &str) -> Value {
    let output = run(&arguments.replace(' ', "|"), ARC_AND_LINE);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn assert_near(value: &Value, want: f64, tolerance: f64) {
    assert!((value.as_f64().unwrap() - want).abs() <= tolerance, "{value} is not {want}");
}

#[test]
fn eval_takes_negative_parameters_and_live_objects() {
    let rows = ask("eval - arc --at -1 --at 0");
    assert_eq!([&rows[0]["derivative"], &rows[1]["point"]], [&json!([0, 5]), &json!([3, 4])]);
    assert_near(&rows[1]["curvature"], 0.2, 1e-15);
    assert_near(&ask("eval - beside --at 0.5")[0]["curvature"], 0.25, 0.01);
}

#[test]
fn intersect_reports_a_meeting_at_a_knot_once() {
    let found = ask("intersect -");
    let pairs: Vec<_> =
        found["points"].as_array().unwrap().iter().map(|row| [&row["a"], &row["b"]]).collect();
    assert_eq!(pairs, [["arc", "line"], ["line", "beside"]]);
    assert_near(&found["points"][0]["t"], 1.0, 1e-14);
}

#[test]
fn extract_offset_and_edit_print_documents() {
    assert_eq!(ask("extract - line")["objects"][1]["domain"], json!([1, 2]));
    assert_near(
        &ask("offset - arc --distance -2 --tolerance 1e-6")["objects"][0]["points"][0][0],
        7.0,
        1e-6,
    );
    let split = ask("edit - arc split -5e-1");
    assert_eq!(
        [&split["objects"][1]["domain"], &split["objects"][3]["type"]],
        [&json!([-0.5, 1]), &json!("offset")]
    );
    let removal = run("edit|-|line|remove-knot|1", ARC_AND_LINE);
    assert!(String::from_utf8_lossy(&removal.stderr).contains("deviation is 1.5 mm"));
}

#[test]
fn eval_extract_and_edit_take_surfaces() {
    let file = "tests/documents/version-1-surfaces.json";
    let answer = |arguments: String| -> Value {
        serde_json::from_slice(&run(&arguments, "").stdout).unwrap()
    };
    assert_near(&answer(format!("eval|{file}|patch|--at|1,1"))[0]["point"][2], 0.1, 0.0);
    // An extrusion bends one way only.
    assert_near(&answer(format!("eval|{file}|wall|--at|0.5,0.5"))[0]["gaussian"], 0.0, 1e-15);
    assert_eq!(answer(format!("extract|{file}|strip"))["objects"].as_array().unwrap().len(), 2);
    let edited = answer(format!("edit|{file}|strip|insert-knot|2|--along|u"));
    assert_eq!(edited["objects"][1]["knots"][0], serde_json::json!([0, 0, 1, 2, 3, 3]));
    let refused = run(&format!("eval|{file}|patch|--at|0.5"), "");
    assert!(String::from_utf8_lossy(&refused.stderr).contains("takes --at U,V"));
}

#[test]
fn a_failure_exits_1_and_writes_nothing_and_wrong_usage_exits_2() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("out.json");
    let failed = run(&format!("edit|-|arc|split|7|-o|{}", target.display()), ARC_AND_LINE);
    let message = String::from_utf8_lossy(&failed.stderr);
    assert_eq!((failed.status.code(), target.exists()), (Some(1), false));
    assert!(
        message.contains("standard input: object \"arc\": the parameter 7 is outside the domain"),
        "{message}"
    );
    assert_eq!(run("eval|-|arc", ARC_AND_LINE).status.code(), Some(2));

    assert!(run(&format!("convert|-|{}", target.display()), ARC_AND_LINE).status.success());
    assert_eq!(loftsman::Document::open(target).unwrap().ids().count(), 3);
}

#[test]
fn a_message_stays_one_line_whatever_a_name_holds() {
    let twice = ARC_AND_LINE.replace("\"line\"", "\"arc\"").replace("arc", r"a\n\u001b[2J");
    let message = String::from_utf8(run("convert|-|-", &twice).stderr).unwrap();
    assert_eq!(message, "loftsman: standard input: object \"a  [2J\": two objects have this id\n");
}

#[test]
fn a_domain_too_narrow_to_subdivide_is_named() {
    let folder = tempfile::tempdir().unwrap();
    for domain in ["[0, 5e-324]", "[1e16, 10000000000000002]"] {
        let input = ARC_AND_LINE.replace("[-1, 1]", domain).replace("[1, 1, 2]", "[1, -0.4, 1]");
        let output = run(&format!("convert|-|{}", folder.path().join("a.svg").display()), &input);
        assert!(String::from_utf8_lossy(&output.stderr).contains("domain is too narrow"));
    }
}

#[test]
fn lesson_lists_and_writes_figures_and_suggests_a_name() {
    let listed = String::from_utf8(run("lesson|--list", "").stdout).unwrap();
    assert!(listed.lines().any(|line| line.starts_with("de-casteljau ")));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("figure.pdf");
    assert!(
        run(&format!("lesson|de-casteljau|--step|1|-o|{}", path.display()), "").status.success()
    );
    assert!(std::fs::read(&path).unwrap().starts_with(b"%PDF"));
    let refused = run("lesson|de-castlejau", "");
    assert_eq!(refused.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&refused.stderr).contains("try de-casteljau"));
}

#[test]
fn imports_point_one_way() {
    /// A layer may name those before it, and none after.
    const LAYERS: [&str; 7] = ["engine", "document", "scene", "exchange", "lessons", "app", "cli"];
    fn sources(folder: &Path) -> Vec<(String, String)> {
        let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        let read =
            |path: &Path| (path.display().to_string(), std::fs::read_to_string(path).unwrap());
        paths
            .flat_map(|path| if path.is_dir() { sources(&path) } else { vec![read(&path)] })
            .collect()
    }
    for (rank, layer) in LAYERS.into_iter().enumerate() {
        let later = LAYERS[rank + 1..].iter().map(|later| format!("crate::{later}"));
        let mut forbidden: Vec<String> = later.chain(["crate::{".into()]).collect();
        forbidden.extend((layer != "app").then(|| "egui".into()));
        for (path, text) in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer))
        {
            assert!(
                !forbidden.iter().any(|name| text.contains(name)),
                "{path} names one of {forbidden:?}"
            );
        }
    }
}
