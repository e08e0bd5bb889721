//! What can be seen and read on a figure's page.

use std::sync::Arc;

use crate::lessons::Course;
use crate::lessons::board::{Board, Form, Ink, Note, Pose, Value};
use crate::lessons::page::{Area, Shot, column};
use crate::lessons::typesetting::{Block, plain};

fn posed(name: &str, inputs: &[(&str, Value)]) -> Board {
    let mut pose = Pose::default();
    inputs.iter().for_each(|(key, value)| pose.set(key, value.clone()));
    Board::run(Course::get().figure(name).unwrap().draw, &pose, Arc::default())
}

#[test]
fn each_clip_fills_a_good_part_of_the_canvas() {
    let [_, count] = posed("bezier-clipping", &[]).stepping.unwrap();
    assert!(count > 5);
    for step in 1..count - 1 {
        let board = posed("bezier-clipping", &[(Pose::STEP, Value::Number(step as f64))]);
        let view = Shot::fitted(&board, None).spread().views[0];
        // The whole curves are drawn faintly, and the parts in play are not.
        let in_play = board.marks.iter().filter(|mark| mark.style.opacity == 1.0);
        let ends = in_play.flat_map(|mark| match &mark.form {
            Form::Curve(spans) => vec![spans[0].start(), spans[0].end()],
            _ => Vec::new(),
        });
        let seen = Area::of(ends.map(|end| view.project(end)));
        assert!(view.area.encloses(&seen) && seen.size() > 0.15 * view.area.size(), "step {step}");
    }
}

#[test]
fn the_numbers_of_close_knots_stand_apart() {
    let knots =
        [("#knot 2", 3.9), ("#knot 4", 4.1)].map(|(key, t)| (key, Value::Point(vec![t, 0.0])));
    let board = posed("polar-labels", &knots);
    let shot = Shot::fitted(&board, None);
    let (ruler, words) = (shot.spread().views[1].area, shot.page().0.words);
    let [a, b, c] = ["3.9", "4", "4.1"].map(|text| {
        let word = words.iter().find(|word| word.text == text && ruler.contains(word.at)).unwrap();
        let size = Block::word(text, word.face).size();
        (word.at + 0.5 * size, size)
    });
    for ((middle, size), (other, its_size)) in [(a, b), (b, c), (a, c)] {
        assert!((middle - other).abs().cmpge(0.5 * (size + its_size)).any());
    }
}

#[test]
fn a_typed_common_root_is_in_sight() {
    let typed = [("f", "(t - 7)(t² + 1)"), ("g", "t² - 49")];
    let board = posed("common-root", &typed.map(|(key, text)| (key, Value::Text(text.into()))));
    assert!(board.framed.unwrap().contains([7.0, 0.0, 0.0].into()));
}

#[test]
fn a_typed_circle_gets_its_equation() {
    let typed = [
        ("Curve", "Typed"),
        ("x(t)", "1 - t²"),
        ("y(t)", "2t"),
        ("w(t), the denominator", "1 + t²"),
    ];
    let board =
        posed("implicit-equation", &typed.map(|(key, text)| (key, Value::Text(text.into()))));
    let Note::Line(equation) = &board.notes[3] else { panic!("{:?}", board.notes) };
    assert!(
        ["x2 + y2 − 1 = 0", "x² + y² − 1 = 0"].contains(&plain(equation).as_str()),
        "{equation}"
    );
}

#[test]
fn a_note_has_scripts_and_keeps_its_other_signs() {
    let words = column::lecture_note("P_0 in {a} x^{", Ink::Black, 500.0).words;
    let [base, script, rest @ ..] = &words[..] else { panic!("{words:?}") };
    assert!(script.text == "0" && script.at.y > base.at.y);
    assert_eq!(String::from_iter(rest.iter().map(|word| word.text.as_str())), "in{a}x^{");
}
